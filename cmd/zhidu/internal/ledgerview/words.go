// Package ledgerview writes an audited ledger for the terminal, as a workbook and as JSON Lines.
package ledgerview

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/floor"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// listedRows is how many of a total's rows are named. Naming all would make the output grow with the square of the ledger.
const listedRows = 20

var statuses = []ledger.Status{ledger.Breach, ledger.Unrecorded, ledger.Review, ledger.Fine}

var statusLabels = map[ledger.Status]say.Text{
	ledger.Breach:     say.T("违规", "breach"),
	ledger.Unrecorded: say.T("未填审批", "unrecorded"),
	ledger.Review:     say.T("待核实", "review"),
	ledger.Fine:       say.T("无异常", "fine"),
}

// Count gives the number of rows of each status.
func Count(report *floor.Report) map[ledger.Status]int {
	counts := map[ledger.Status]int{}
	for i := range report.Rows() {
		_, status := report.Outcome(i)
		counts[status]++
	}
	return counts
}

// Summary says how many rows have each status.
func Summary(report *floor.Report, lang say.Lang) string {
	counts := Count(report)
	var parts []string
	for _, status := range statuses {
		if counts[status] > 0 || status == ledger.Breach {
			parts = append(parts, lang.F("%v %d 笔", "%v: %d", statusLabels[status], counts[status]))
		}
	}
	return lang.F("共 %d 笔：%s。", "%d deals; %s.", len(report.Rows()), strings.Join(parts, lang.Pick("，", ", ")))
}

func isUnspecified(row *ledger.Row) bool {
	return row.Amount == 0 && row.Facts.Get(model.FactAmount) == model.Unspecified
}

func amountLabel(row *ledger.Row, amount model.Money, lang say.Lang) string {
	if isUnspecified(row) {
		return lang.Pick("未约定", "unspecified")
	}
	return strings.TrimPrefix(amount.Label(lang), "RMB ")
}

func kindOf(row *ledger.Row) model.Kind {
	return cmp.Or(model.Kind(row.Facts.Get(model.FactKind)), model.AssetTrade)
}

func partyName(row *ledger.Row) string { return cmp.Or(row.Counterparty, row.Group) }

func approvalLabel(approval ledger.Approval, lang say.Lang) string {
	switch approval.By {
	case "":
		return ""
	case model.Unassigned:
		return lang.Pick("未审批", "none")
	}
	return approval.By.LabelWith(approval.Delegate, lang)
}

func totalName(total *ledger.Total, lang say.Lang) string {
	var name string
	switch total.Basis {
	case ledger.BySubject:
		name = lang.Pick("标的“"+total.Name+"”", "subject "+total.Name)
	case ledger.ByKind:
		name = lang.Pick("类型：", "kind: ") + model.Kind(total.Name).Label(lang)
	case ledger.OverEstimate:
		name = lang.Pick("超出 "+total.Name+" 年度预计", "over the "+total.Name+" estimate")
	default:
		name = lang.Pick("关联人“"+total.Name+"”", "party "+total.Name)
	}
	if total.MeetingOnly {
		name += lang.Pick("（股东会标准）", " (towards the meeting)")
	}
	return name
}

// rowLabel is a row's number, after its sheet where the ledger has several: 子公司!12.
func rowLabel(row *ledger.Row) string {
	if row.Sheet == "" {
		return strconv.Itoa(row.Line)
	}
	return row.Sheet + "!" + strconv.Itoa(row.Line)
}

func rowTitle(row *ledger.Row) say.Text {
	if row.Sheet == "" {
		return say.Both("第 %d 行", "Row %d", row.Line)
	}
	return say.Both("“%s”第 %d 行", "Row %[2]d of %[1]q", row.Sheet, row.Line)
}

// lineList names a total's latest rows, and says how many there are in all.
func lineList(rows []ledger.Row, total *ledger.Total, limit int, lang say.Lang) string {
	var list []byte
	var places, lines []int
	if rows[0].Sheet == "" {
		lines = total.AppendLines(make([]int, 0, listedRows), limit)
		slices.Sort(lines)
	} else {
		places = total.AppendPlaces(nil, limit)
		slices.Sort(places)
	}
	comma := lang.Pick("、", ", ")
	for _, line := range lines {
		list = append(strconv.AppendInt(list, int64(line), 10), comma...)
	}
	for _, place := range places {
		list = append(append(list, rowLabel(&rows[place])...), comma...)
	}
	named := strings.TrimSuffix(string(list), comma)
	if count := strconv.Itoa(total.Count()); limit < total.Count() && lang == say.En {
		return "rows " + named + ", the latest of " + count
	} else if limit < total.Count() {
		return "第 " + named + " 行等 " + count + " 行"
	}
	return lang.Pick("第 ", "rows ") + named + lang.Pick(" 行", "")
}

// arithmetic words each total that holds more than the row itself, and the use of an estimate.
func arithmetic(report *floor.Report, place int, result *ledger.Result, limit int, lang say.Lang) (lines []string) {
	row := &report.Rows()[place]
	if e := result.Estimate; e != nil {
		lines = append(lines, lang.F("年度预计（第 %d 行）%s：本笔 %s在预计内，%s超出", "estimate on row %d, %s: %s of this deal is within it, %s over",
			e.Line, e.Amount.Label(lang), result.Covered.Label(lang), (row.Amount-result.Covered).Label(lang)))
	}
	for i := range result.Totals {
		if total := &result.Totals[i]; total.Count() > 1 {
			lines = append(lines, totalName(total, lang)+lang.Pick("累计 ", ": ")+total.Amount.Label(lang)+
				lang.Pick("，", ", ")+lineList(report.Rows(), total, limit, lang))
		}
	}
	return lines
}

// citeList names each article once, by the first of its parts that is cited.
func citeList(sources []model.Source, lang say.Lang) string {
	var cites []string
	for i, source := range sources {
		again := slices.ContainsFunc(sources[:i], func(o model.Source) bool { return o.Article == source.Article && o.Document == source.Document })
		if cite := source.Cite(lang); cite != "" && !again {
			cites = append(cites, cite)
		}
	}
	return strings.Join(cites, lang.Pick("、", ", "))
}
