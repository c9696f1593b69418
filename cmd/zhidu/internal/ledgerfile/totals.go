package ledgerfile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile/internal/grid"
	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// rowSort is what a row under a header is.
type rowSort int

const (
	dataRow rowSort = iota
	// doubtfulRow is read as a deal, but may be a total.
	doubtfulRow
	totalRow
	noteRow
	emptyRow
)

// label is how far a cell says that its row is a total or a balance.
type label uint8

const (
	noLabel label = iota
	// endingLabel ends as a total does, but so may a deal's name: 松风集团及其子公司合计.
	endingLabel
	// bareLabel is 合计 or the like alone, and sureLabel one that is never anything else: 本年累计, 期初余额.
	bareLabel
	sureLabel
)

var (
	bareTotal = pattern(`^(总?合计|总计|共计|累计|汇总|totals?|sum)(金额|发生额|数|额)?$`)
	sureTotal = pattern(`^[\d一二三四五六七八九十本当上下全半年月日季度期页第至份以q]*(合计|总计|小计|共计|累计`,
		`|汇总)(金额|发生额?|数|额)?$`,
		`|^[\d年月度]*(期初|期末|年初|年末|月初|月末)(余额|结存|数)?$|^(上|本)(年|期|月)(余额|结转|结存|结余)+$`,
		`|^(承前页|承上页|过次页|转下页|结转下年|余额)$`,
		`|^(sub|grand)totals?$|^(opening|closing)balance$|^(balance)?(brought|carried)forward$`)
	endingTotal = pattern(`(合计|总计|小计|共计|累计|汇总)(金额|数)?$|total$`,
		`|^(本[年月期])?(小计|合计|总计|累计)|(期初|年初).*余额|上年结转`)
)

func labelOf(text string) label {
	switch key := keyOf(text); {
	case bareTotal().MatchString(key):
		return bareLabel
	case sureTotal().MatchString(key):
		return sureLabel
	case endingTotal().MatchString(key) || chars.ContainsAny(fold.String(text), "(小计)", "(合计)"):
		return endingLabel
	}
	return noLabel
}

// running holds the sums that a total without a sure label would equal.
type running struct {
	all, sinceTotal, sameParty model.Money
	rows                       int
	party                      string
	// dates holds those that have figures already.
	dates map[ledger.Date]bool
}

func (r *running) add(party string, amount model.Money) {
	if party != r.party {
		r.party, r.sameParty = party, 0
	}
	r.all, r.sinceTotal, r.sameParty, r.rows = r.all+amount, r.sinceTotal+amount, r.sameParty+amount, r.rows+1
}

func (r *running) restart() { r.sinceTotal, r.rows = 0, 0 }

// shape is what a row holds of its own, merged cells aside.
type shape struct {
	label     label
	labelCell grid.Cell
	// words and figures count the cells in used columns that are no money, and those that are.
	words, figures int
	// other: some text stands in a column that is not used.
	other, approved, sums bool
}

func (b *block) shapeOf(cells []grid.Cell) (sh shape) {
	for _, cell := range cells {
		var r remark
		numeric := isNumeric(cell.Text)
		if !numeric {
			r = b.sheet.remarkIn(cell.Text)
		}
		if r.label > sh.label {
			sh.label, sh.labelCell = r.label, cell
		}
		switch c := b.at[cell.Column]; {
		case r.placeholder:
		case c == nil || !c.used:
			sh.other = sh.other || !numeric && cell.Kind == grid.Text
		case (c.role == colAmount || isCompanyFigure(c.role)) && b.sheet.isFigure(cell):
			sh.figures, sh.sums = sh.figures+1, sh.sums || cell.Sums
		default:
			sh.words++
			sh.approved = sh.approved || r.label == noLabel && (c.role == colApprovedBy || c.role == colBody)
		}
	}
	return sh
}

var signature = pattern(`^\(?(注|备注|说明|附注|制表|填表|填报|编制|审核|复核|负责人|经办|单位负责人|财务负责人`,
	`|打印|数据来源|必填|选填|#|note|source)`)

func (b *block) sortRow(cells []grid.Cell) rowSort {
	sh, dated := b.shapeOf(cells), b.isDated()
	switch {
	case sh.label >= bareLabel || sh.label == endingLabel && sh.figures > 0:
		return b.sortLabelled(sh, dated)
	case sh.words+sh.figures == 0 && !sh.other || isNumbering(cells):
		return emptyRow
	case sh.words == 0 && !dated && len(b.amounts) > 0 && b.peek(b.amounts[0]).Text == "0" && sh.figures == 1:
		return emptyRow // a formula that waits for the row to be filled in
	case sh.words == 0 && sh.figures > 0 && b.addsUp(sh) && (!dated || sh.sums || b.running.rows > 1):
		return totalRow
	case sh.words > 0 && len(b.amounts) > 0 && b.sheet.isSpanned(b.amounts[0].place):
		return dataRow
	case dated && sh.sums:
		return doubtfulRow
	case dated && (sh.figures > 0 || sh.words > 1 || b.table == parties):
		return dataRow
	case sh.figures == 0 && (sh.words < 2 || isSigned(cells)):
		return noteRow
	case sh.figures > 0 && signature().MatchString(fold.Lower(cells[0].Text)):
		return noteRow
	}
	return dataRow
}

var labelled = pattern(`^\D+[:：]`)

// isSigned finds a footer whose cells happen to stand in used columns.
func isSigned(cells []grid.Cell) bool {
	return signature().MatchString(fold.Lower(cells[0].Text)) ||
		slices.ContainsFunc(cells, func(cell grid.Cell) bool { return isUnit(cell.Text) }) && len(cells) <= 3 ||
		labelled().MatchString(cells[0].Text)
}

// isDated reports that a row has what its table's rows start from.
func (b *block) isDated() bool {
	switch b.table {
	case parties:
		return b.peek(b.col[colCounterparty]).Text != ""
	case estimates:
		_, err := parseYear(b.peek(b.col[colYear]).Text)
		return err == nil
	}
	_, err := b.date()
	return err == nil
}

func (b *block) sortLabelled(sh shape, dated bool) rowSort {
	c := b.at[sh.labelCell.Column]
	switch {
	case sh.label == sureLabel || b.table != deals && (sh.label == bareLabel || !sh.approved):
		return totalRow
	case !dated && (sh.label == bareLabel || !sh.approved):
		return totalRow
	case !dated:
		return dataRow
	case sh.label == bareLabel:
		inRemark := c == nil || !c.used && !strings.Contains(c.header, "摘要")
		if (inRemark || sh.approved && !c.used) && !b.addsUp(sh) {
			return doubtfulRow
		}
		return totalRow
	}
	key := keyOf(sh.labelCell.Text)
	last := b.running.party
	ofLastParty := last != "" && last != sh.labelCell.Text && strings.HasPrefix(key, keyOf(last))
	likely := ofLastParty || chars.ContainsAny(fold.String(sh.labelCell.Text), "小计", "汇总", "期初", "年初", "结转")
	switch addsUp := b.addsUp(sh) && (likely || b.running.rows > 1); {
	case addsUp && !sh.approved:
		return totalRow
	case addsUp || likely:
		return doubtfulRow
	}
	return dataRow
}

// addsUp reports that a row's amount is the sum of rows above it.
func (b *block) addsUp(sh shape) bool {
	if sh.sums {
		return true
	}
	var amount model.Money
	for _, c := range b.amounts {
		money, _ := b.moneyIn(c) // what is no amount adds nothing
		amount += money.Money
	}
	r := &b.running
	return amount == r.all || amount == r.sinceTotal || amount == r.sameParty
}

// isNumbering finds the row under a header that numbers its columns.
func isNumbering(cells []grid.Cell) bool {
	if len(cells) < 3 || len(cells[0].Text) > len("（1）") {
		return false
	}
	for i, cell := range cells {
		if strings.Trim(cell.Text, "()（）") != strconv.Itoa(i+1) {
			return false
		}
	}
	return true
}
