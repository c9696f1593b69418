package comparison

import (
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/compare/check"
	"github.com/zhidu-go/zhidu/compare/survey"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/sheet"
	"github.com/zhidu-go/zhidu/model"
)

// XLSX writes the workbook. A company is a row, so that every sheet can be filtered and holds a whole market.
func XLSX(w io.Writer, s *survey.Survey, lang say.Lang) error {
	v := view{s, lang}
	tables := []sheet.Table{v.differenceSheet(), v.companySheet(), v.limitSheet()}
	for _, s := range v.Sections() {
		for _, topic := range s.Topics() {
			tables = append(tables, s.topicSheet(topic))
		}
	}
	if v.Crowded() {
		tables = append(tables, v.spreadSheet(), v.outlierSheet())
	}
	if v.Checked() {
		tables = append(tables, v.conformitySheet())
	}
	return sheet.Write(w, append(tables, v.quoteSheet(), v.doubtSheet())...)
}

// rows lets a sheet be written as plain calls of add. The workbook stops early only on an error, so the rest is skipped.
func rows(fill func(add func(cells ...any))) iter.Seq[[]any] {
	return func(yield func([]any) bool) {
		wanted := true
		fill(func(cells ...any) { wanted = wanted && yield(cells) })
	}
}

func (v view) column(zh, en string, width int) sheet.Column {
	return sheet.Column{Header: v.lang.Pick(zh, en), Width: width}
}

func (v view) companyColumns(more ...sheet.Column) []sheet.Column {
	return append([]sheet.Column{v.column("公司", "Company", 20), v.column("板块", "Board", 14)}, more...)
}

func (v view) companyCells(policy int, more ...any) []any {
	return append([]any{v.Name(policy), v.Policies[policy].Board.Label(v.lang)}, more...)
}

func (v view) matterColumn() sheet.Column { return v.column("类别", "Matter", 14) }

func (s section) matterLabel() string { return s.Matter.Matter.Label(s.lang) }

func (v view) differenceSheet() sheet.Table {
	return sheet.Table{
		Name: v.lang.Pick("主要差异", "Differences"),
		Columns: []sheet.Column{v.matterColumn(), v.column("序号", "No.", 8), v.column("事项", "Point", 40),
			v.column("规定", "Answer", 56), v.column("家数", "Count", 9), v.column("公司", "Companies", 46)},
		Rows: rows(func(add func(...any)) {
			if caveat := v.Caveat(); caveat != "" {
				add(nil, nil, v.lang.Pick("注意", "Note"), sheet.Toned{Value: caveat, Tone: sheet.Warn})
			}
			for _, s := range v.Sections() {
				add(s.matterLabel(), nil, v.lang.Pick("结论", "In short"), s.Lead(), len(s.Members))
				if s.Standing != nil {
					add(s.matterLabel(), nil, v.Name(*v.Focus), s.StandingLead())
				}
				for _, c := range s.Contrasts() {
					add(s.matterLabel(), nil, v.lang.Pick("结果不同的交易", "Deals decided differently"), c.Sentence, nil, c.Witness)
				}
				for i, d := range s.Differences {
					for _, side := range d.Sides {
						add(s.matterLabel(), i+1, d.Label.In(v.lang), side.Text.In(v.lang), len(side.Policies), v.Names(side.Policies))
					}
				}
			}
		}),
	}
}

func (v view) companySheet() sheet.Table {
	columns := v.companyColumns(v.column("全称", "Full name", 34), v.column("文件标题", "Title", 28), v.column("日期", "Date", 12), v.column("文件", "File", 40))
	for _, s := range v.Sections() {
		columns = append(columns, sheet.Column{Header: s.Heading("审批标准分组", "Ladder group")})
	}
	return sheet.Table{
		Name: v.lang.Pick("公司", "Companies"), Frozen: 1, Columns: append(columns, v.column("存疑条款", "Doubts", 12)),
		Rows: rows(func(add func(...any)) {
			for policy, p := range v.Policies {
				cells := v.companyCells(policy, p.Company, p.Title, p.Date, p.File)
				for i := range v.Matters {
					if cells = append(cells, nil); v.Matters[i].Member(policy) != nil {
						cells[len(cells)-1] = v.Matters[i].Member(policy).Group + 1
					}
				}
				add(append(cells, len(p.Doubts))...)
			}
		}),
	}
}

// eachAnswer visits every cell of every matrix, company by company.
func (v view) eachAnswer(visit func(s section, policy, row int, answer survey.Answer)) {
	for _, s := range v.Sections() {
		for _, member := range s.Members {
			for row, answer := range member.Answers {
				visit(s, member.Policy, row, answer)
			}
		}
	}
}

func (v view) limitSheet() sheet.Table {
	return sheet.Table{
		Name: v.lang.Pick("审批标准（数值）", "Thresholds as numbers"), Frozen: 1,
		Columns: v.companyColumns(v.matterColumn(), v.column("审批机构", "Approver", 12), v.column("交易对方", "Party", 13), v.column("指标", "Measure", 14),
			v.column("金额（元）", "Amount (RMB)", 17), v.column("金额含本数", "Amount itself counts", 13), v.column("比例", "Ratio", 9),
			v.column("比例含本数", "Ratio itself counts", 13), v.column("比例的基数", "Base", 16), v.column("完整条件", "Whole condition", 48), v.column("依据", "Articles", 22)),
		Rows: rows(func(add func(...any)) {
			v.eachAnswer(func(s section, policy, row int, answer survey.Answer) {
				value, line := &s.Rows[row].Values[answer.Value], s.Rows[row].Line
				if line == "" || value.IsSilent() {
					return
				}
				lead, trail := v.companyCells(policy, s.matterLabel(), line.Label(v.lang)), []any{s.answerCell(row, answer), v.Articles(answer.Sources)}
				for _, limit := range value.Limits {
					add(slices.Concat(lead, v.limitCells(limit), trail)...)
				}
				if len(value.Limits) == 0 {
					add(slices.Concat(lead, make([]any, 7), trail)...)
				}
			})
		}),
	}
}

func (v view) limitCells(limit survey.Limit) []any {
	counts := map[bool]string{true: v.lang.Pick("含", "yes"), false: v.lang.Pick("不含", "no")}
	cells := []any{model.FactParty.ValueLabel(limit.Party, v.lang), limit.Fact.Label(v.lang), nil, nil, nil, nil}
	if limit.Amount != nil {
		cells[2], cells[3] = *limit.Amount, counts[limit.AmountInclusive]
	}
	if limit.Ratio != nil {
		cells[4], cells[5] = *limit.Ratio, counts[limit.RatioInclusive]
	}
	return append(cells, v.bases(limit.Bases))
}

func (v view) bases(facts []model.Fact) string {
	labels := make([]string, len(facts))
	for i, fact := range facts {
		labels[i] = fact.Label(v.lang)
	}
	return strings.Join(labels, v.lang.Pick("或", " or "))
}

// answerCell tints an answer that fewer give than the commonest.
func (s section) answerCell(row int, answer survey.Answer) sheet.Toned {
	cell := sheet.Toned{Value: s.Says(row, answer.Value) + s.doubtMark(answer)}
	if values := s.Rows[row].Values; values[answer.Value].Count < values[0].Count {
		cell.Tone = sheet.Warn
	}
	return cell
}

func (s section) topicSheet(topic Topic) sheet.Table {
	table := sheet.Table{Name: topic.Label, Frozen: 1, Columns: s.companyColumns()}
	if len(s.Matters) > 1 {
		table.Name = s.matterLabel() + "-" + topic.Label
	}
	for _, row := range topic.Rows {
		if column := (sheet.Column{Header: s.Rows[row].Label.In(s.lang), Width: 18}); s.Rows[row].Key {
			column.Width = 38
			table.Columns = append(table.Columns, column, s.column("依据", "Articles", 16))
		} else {
			table.Columns = append(table.Columns, column)
		}
	}
	table.Rows = rows(func(add func(...any)) {
		for _, member := range s.Members {
			cells := s.companyCells(member.Policy)
			for _, row := range topic.Rows {
				if cells = append(cells, s.answerCell(row, member.Answers[row])); s.Rows[row].Key {
					cells = append(cells, s.Articles(member.Answers[row].Sources))
				}
			}
			add(cells...)
		}
	})
	return table
}

func (v view) spreadSheet() sheet.Table {
	boards := append(model.Boards(), "")
	columns := []sheet.Column{v.matterColumn(), v.column("事项", "Point", 44), v.column("规定", "Answer", 48), v.column("合计", "All", 9)}
	for _, board := range boards {
		columns = append(columns, sheet.Column{Header: board.Label(v.lang), Width: 13})
	}
	return sheet.Table{Name: v.lang.Pick("按板块分布", "By board"), Columns: columns, Rows: rows(func(add func(...any)) {
		for _, s := range v.Sections() {
			for i, row := range s.Rows {
				for _, value := range row.Values {
					cells := []any{s.matterLabel(), s.Question(i), value.Text.In(v.lang), value.Count}
					for _, board := range boards {
						cells = append(cells, value.ByBoard[board])
					}
					add(cells...)
				}
			}
		}
	})}
}

func (v view) outlierSheet() sheet.Table {
	return sheet.Table{
		Name: v.lang.Pick("少见的规定", "Outliers"), Frozen: 1,
		Columns: v.companyColumns(v.matterColumn(), v.column("事项", "Point", 38), v.column("其规定", "It says", 40), v.column("家数", "Count", 9),
			v.column("同板块多数", "Most on its board", 40), v.column("家数", "Count", 9), v.column("宽严", "Direction", 10)),
		Rows: rows(func(add func(...any)) {
			for _, s := range v.Sections() {
				for _, o := range s.Outliers {
					add(v.companyCells(o.Policy, s.matterLabel(), s.Question(o.Row), s.Says(o.Row, o.Value), o.Count, s.Says(o.Row, o.Usual), o.UsualCount, v.Direction(o.Direction))...)
				}
			}
		}),
	}
}

var statusTones = map[check.Status]sheet.Tone{check.Laxer: sheet.Bad, check.Missing: sheet.Warn, check.Review: sheet.Warn, check.Conforms: sheet.Good, check.Stricter: sheet.Good}

func (v view) conformitySheet() sheet.Table {
	tallies, columns := v.Tallies(), v.companyColumns(v.column("规则版本", "Edition", 24))
	for _, tally := range tallies {
		columns = append(columns, sheet.Column{Header: tally.Title})
	}
	return sheet.Table{Name: v.lang.Pick("交易所规则对照", "Conformity"), Frozen: 1, Columns: columns, Rows: rows(func(add func(...any)) {
		for policy, p := range v.Policies {
			if p.Conformity == nil {
				continue
			}
			cells := v.companyCells(policy, p.Conformity.Edition)
			for _, tally := range tallies {
				status := v.Status(policy, tally.ID)
				cells = append(cells, sheet.Toned{Value: status.Label(v.lang), Tone: statusTones[status]})
			}
			add(cells...)
		}
	})}
}

func (v view) quoteSheet() sheet.Table {
	return sheet.Table{
		Name: v.lang.Pick("原文", "Quotes"), Frozen: 1,
		Columns: v.companyColumns(v.column("事项", "Point", 34), v.column("规定", "Answer", 30), v.column("出处", "Citation", 24), v.column("页", "Page", 7), v.column("原文", "Words", 90)),
		Rows: rows(func(add func(...any)) {
			v.eachAnswer(func(s section, policy, row int, answer survey.Answer) {
				for _, source := range answer.Sources {
					if source.Quote != "" {
						add(v.companyCells(policy, s.Question(row), s.Says(row, answer.Value), source.Cite(v.lang), pageOf(source), source.Quote)...)
					}
				}
			})
		}),
	}
}

func pageOf(source model.Source) any {
	if source.Page == 0 {
		return nil
	}
	return source.Page
}

func (v view) doubtSheet() sheet.Table {
	return sheet.Table{
		Name: v.lang.Pick("存疑与未比较", "Doubts and files left out"), Frozen: 1,
		Columns: []sheet.Column{v.column("公司或文件", "Company or file", 28), v.column("类型", "Kind", 18), v.column("出处", "Citation", 24),
			v.column("原因", "Reason", 50), v.column("原文", "Words", 80)},
		Rows: rows(func(add func(...any)) {
			for _, file := range v.LeftOut() {
				add(file.File, v.lang.Pick("未参与比较", "left out"), nil, file.Cause)
			}
			for _, policy := range v.Doubted() {
				for _, doubt := range v.Policies[policy].Doubts {
					add(v.Name(policy), doubt.Kind.Label(v.lang), doubt.Source.Cite(v.lang), doubt.Reason.In(v.lang), doubt.Source.Quote)
				}
			}
		}),
	}
}
