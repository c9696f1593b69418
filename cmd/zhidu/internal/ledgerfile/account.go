package ledgerfile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile/internal/grid"
	"github.com/zhidu-go/zhidu/internal/say"
)

// Entry is one line of the account of a file.
type Entry struct {
	Topic Topic
	Text  say.Text
}

// Topic sorts the entries of an account.
type Topic string

// The topics, in the order in which an account has them.
const (
	Used Topic = "used"
	// LeftOut is what was passed over as harmless.
	LeftOut Topic = "left_out"
	// Caution is what a person should look at.
	Caution Topic = "caution"
)

// Label heads the entries of a topic.
func (t Topic) Label() say.Text {
	return map[Topic]say.Text{
		Used: say.T("已读取", "used"), LeftOut: say.T("未计入", "left out"), Caution: say.T("注意", "warning"),
	}[t]
}

func (r *reader) say(topic Topic, text say.Text) { r.account = append(r.account, Entry{topic, text}) }

func (s *sheetReader) sayWithin(text say.Text) say.Text {
	if s.Name == "" {
		return text
	}
	return say.Both("工作表“%s”：%v", "sheet %q: %v", s.Name, text)
}

// mostListed is how many things one entry names.
const mostListed = 20

func listOf(items []say.Text) say.Text {
	var zh, en []string
	for _, item := range items[:min(len(items), mostListed)] {
		zh, en = append(zh, item.Zh), append(en, item.En)
	}
	list := say.T(strings.Join(zh, "、"), strings.Join(en, ", "))
	if len(items) > mostListed {
		return say.Both("%v 等 %d 项", "%v (%d in all)", list, len(items))
	}
	return list
}

func same(text string) say.Text { return say.T(text, text) }

// finalAccount says what became of every sheet, column, note and row.
func (r *reader) finalAccount() []Entry {
	later := r.account
	r.account = nil
	var lastColumns say.Text
	blocks := map[*sheetReader][]*block{}
	for _, b := range r.blocks {
		blocks[b.sheet] = append(blocks[b.sheet], b)
	}
	for _, s := range r.sheets {
		read := false
		for i, b := range blocks[s] {
			if i == mostListed {
				r.say(Used, s.sayWithin(say.Both("另有 %d 个表头，不再逐一列出",
					"%d further headers are not listed", len(blocks[s])-i)))
				break
			}
			if b.table != unknown {
				read = true
				b.accountForUse(&lastColumns)
				b.accountForRest()
			}
		}
		s.accountForSheet(read, blocks[s])
	}
	r.account = append(r.account, later...)
	if unused := r.mapping.unused(); len(unused) > 0 && r.wanted == deals {
		r.say(Caution,
			say.Both("指定的这些在文件中没有出现：%v", "these were given but are not in the file: %v", listOf(unused)))
	}
	order := []Topic{Used, LeftOut, Caution}
	slices.SortStableFunc(r.account, func(a, b Entry) int {
		return slices.Index(order, a.Topic) - slices.Index(order, b.Topic)
	})
	return slices.Compact(r.account)
}

func (b *block) accountForUse(lastColumns *say.Text) {
	s := b.sheet
	if b.taken == 0 {
		s.say(LeftOut, s.sayWithin(say.Both("%v是空的", "its table of %v is empty", b.table.label())))
		return
	}
	var used []say.Text
	for _, c := range b.columns {
		switch role := roleLabel(c.role); {
		case !c.used:
		case keyOf(c.header) == role.Zh || c.header == role.En:
			used = append(used, same(c.label()))
		default:
			used = append(used, say.Both("%s（作%v）", "%s (as %v)", c.label(), role))
		}
	}
	if b.party != "" && b.col[colCounterparty] == nil {
		used = append(used, say.T("交易对方取自标题", "the counterparty from the title"))
	}
	columns := say.Both("所用的列：%v", "columns: %v", listOf(used))
	if columns == *lastColumns {
		columns = say.T("各列同上", "columns as above")
	} else {
		*lastColumns = columns
	}
	s.say(Used, s.sayWithin(say.Both("%v第 %d 至 %d 行，共 %d 行%v；%v", "%v, rows %d to %d, %d in all%v; %v",
		b.table.label(), b.firstLine, b.lastLine, b.taken, b.unitText(), columns)))
	if b.table == deals && b.col[colKind] == nil {
		s.say(Caution, s.sayWithin(say.T("没有“交易类型”列，各行均按购买或出售资产判断",
			"there is no kind column, so every row is taken as buying or selling assets")))
	}
	if b.table == deals && !b.has(colApprovedBy, colBody) {
		s.say(Caution, s.sayWithin(say.T("没有“审批机构”列，无法判断审批层级是否足够",
			"there is no approved_by column, so no approval can be found too low")))
	}
}

func (b *block) unitText() say.Text {
	columns := b.moneyColumns()
	if len(columns) == 0 {
		return say.Text{}
	}
	u := cmp.Or(b.col[colAmount], columns[0]).unit
	text := say.Both("%v（据%v）", "%v (from %v)", unitNames[u.shift], u.where)
	switch {
	case b.byCell && u.stated:
		text = say.Both("%v，单元格或该行另有单位的从其单位", "%v, unless the cell or its row has one", text)
	case b.carried:
		text = say.Both("%v（据 %v 的第一行）",
			"%v (from the first row of %v)", unitNames[b.firstRow.shift], b.firstRow.where)
	case b.byCell:
		text = say.T("按各单元格或各行所写，未写的按元", "as each cell or row has it, and otherwise yuan")
	case !u.stated:
		text = say.T("元（表中未写明）", "yuan (none is stated)")
	}
	return say.Both("；金额单位：%v", "; unit: %v", text)
}

func (b *block) accountForRest() {
	s := b.sheet
	var harmless, strange []say.Text
	for _, c := range b.columns {
		switch {
		case c.used || b.taken == 0:
		case c.role == "" && !isUnit(c.header):
			strange = append(strange, same(c.label()))
		default:
			harmless = append(harmless, same(c.label()))
		}
	}
	for _, place := range b.headless {
		strange = append(strange, say.Both("%s（无表头）", "%s (no header)", grid.Letters(place)))
	}
	if len(harmless) > 0 {
		s.say(LeftOut, s.sayWithin(say.Both("未使用的列：%v", "columns not used: %v", listOf(harmless))))
	}
	if len(strange) > 0 {
		s.say(Caution,
			s.sayWithin(say.Both("不认识、未使用的列：%v", "columns not known, and not used: %v", listOf(strange))))
	}
	for why, entry := range []Entry{
		skippedTotal: {LeftOut, say.T("第 %v 行是合计或余额", "rows that are totals or balances: %v")},
		skippedOtherSide: {LeftOut,
			say.T("第 %v 行只在未选用的金额列中有数", "rows with an amount only in a column that was not chosen: %v")},
		skippedUnlinked: {Caution, say.T("第 %v 行的集团或标的是“其他”、0 或公式错误，未据此与别的行累计",
			"rows whose group or subject is 其他, 0 or an error, which links nothing: %v")},
		keptHidden:  {Used, say.T("第 %v 行是隐藏的，已照常计入", "hidden rows, which were counted: %v")},
		keptRounded: {Used, say.T("第 %v 行的金额已四舍五入到分", "rows whose amounts were rounded to the fen: %v")},
	} {
		var lines []say.Text
		for _, line := range b.skipped[skipping(why)] {
			lines = append(lines, same(strconv.Itoa(line)))
		}
		if len(lines) > 0 {
			s.say(entry.Topic, s.sayWithin(say.Both(entry.Text.Zh, entry.Text.En, listOf(lines))))
		}
	}
}

func (s *sheetReader) accountForSheet(read bool, blocks []*block) {
	switch {
	case s.explained && !read:
	case !read && (!s.mapping.reads(s.Name) || !s.mapping.takesDeals(s.Name)):
		s.say(LeftOut, s.sayWithin(say.T("按指定未读取", "not read, as was asked")))
	case !read && len(blocks)+len(s.notes) > 0:
		s.say(LeftOut, s.sayWithin(say.Both("不是逐笔的%v", "it holds no %v row by row", s.wanted.label())))
	case read:
		var notes []say.Text
		for _, note := range s.notes {
			notes = append(notes, unitOf(grid.Note{Line: note.Line, Text: excerpt(note.Text)}, false).where)
		}
		for _, b := range blocks {
			if b.table == unknown && b.taken > 0 && b.known() > 0 {
				notes = append(notes,
					say.Both("第 %d 至 %d 行的另一张表", "another table, in rows %d to %d", b.firstLine, b.lastLine))
			}
		}
		if len(notes) > 0 {
			s.say(LeftOut, s.sayWithin(say.Both("标题、附注等文字：%v", "titles and notes: %v", listOf(notes))))
		}
	}
}
