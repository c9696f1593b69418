package view

import (
	"io"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/terminal"
	"github.com/zhidu-go/zhidu/model"
)

// Answer is a decision in words. A part that does not apply is empty.
type Answer struct {
	Approver, Route, Duties, PossibleDuties, Needs string
	// Exchange is what the listing rules demand, where that is more.
	Exchange string
}

// Word puts a decision in words.
func Word(d *model.Decision, lang say.Lang) Answer {
	answer := Answer{
		Approver:       d.Approver.LabelWith(d.Delegate, lang),
		Route:          strings.Join(d.RouteLabels(lang), " → "),
		Duties:         list(labels(d.Duties, lang), lang),
		PossibleDuties: list(labels(d.PossibleDuties, lang), lang),
		Needs:          list(labels(d.Needs, lang), lang),
	}
	if d.ExchangeApprover != "" {
		answer.Exchange = lang.F("交易所规则更严：%s", "the exchange is stricter: %s", d.ExchangeApprover.Label(lang))
	}
	return answer
}

// Verdict words whether a rule or a comparison holds; nil is unknown.
func Verdict(holds *bool, lang say.Lang) string {
	switch {
	case holds == nil:
		return lang.Pick("未知", "unknown")
	case *holds:
		return lang.Pick("满足", "met")
	}
	return lang.Pick("不满足", "not met")
}

// Flag is the command-line flag that gives a field of a deal.
func Flag(fact model.Fact) string { return strings.ReplaceAll(string(fact), "_", "-") }

// PrintDecision writes the answer on one deal, the arithmetic, and the words that it rests on.
func PrintDecision(w io.Writer, deal *model.Deal, d *model.Decision, workings []model.Working, lang say.Lang) error {
	p := terminal.New(w)
	printAnswer(p, deal, d, lang)
	if len(d.Notes) > 0 {
		p.Heading(lang.Pick("说明", "Notes"))
	}
	for _, note := range d.Notes {
		p.Item(terminal.Plain, "  - ", note)
	}
	printWorkings(p, workings, lang)
	if len(d.Cites) > 0 {
		p.Heading(lang.Pick("依据", "Articles"))
	}
	for _, source := range d.Cites {
		if place := Place(source, lang); place != "" {
			p.Item(terminal.Plain, "  ", place)
		}
		if source.Quote != "" {
			p.Item(terminal.Dim, "    ", source.Quote)
		}
	}
	return p.Err()
}

func printAnswer(p *terminal.Printer, deal *model.Deal, d *model.Decision, lang say.Lang) {
	answer := Word(d, lang)
	field := func(style terminal.Style, zh, en, value string) {
		if value != "" {
			p.Item(style, lang.Pick(zh+"：", terminal.Pad(en+":", 10)), value)
		}
	}
	field(terminal.Plain, "交易", "Deal", deal.Describe(lang))
	field(approverStyle(d.Approver), "审批", "Approver", answer.Approver)
	field(terminal.Warning, "注意", "Beware", answer.Exchange)
	if len(d.Route) > 1 {
		field(terminal.Plain, "程序", "Route", answer.Route)
	}
	field(terminal.Plain, "义务", "Duties", answer.Duties)
	if answer.PossibleDuties != "" {
		field(terminal.Warning, "待定", "Possibly", lang.F("%s（取决于未提供的数据）", "%s (depends on a figure that is not given)", answer.PossibleDuties))
	}
	var needs []string
	for _, fact := range d.Needs {
		needs = append(needs, lang.F("%s（--%s）", "%s (--%s)", fact.Label(lang), Flag(fact)))
	}
	field(terminal.Warning, "还需", "Needs", list(needs, lang))
	if !d.Certain {
		field(terminal.Warning, "存疑", "In doubt",
			lang.Pick("有未读懂或有歧义的条款，可能改变这一结论；见下方说明。", "An unread or ambiguous passage could change this answer; see the notes."))
	}
}

func approverStyle(approver model.Approver) terminal.Style {
	switch approver {
	case model.Prohibited:
		return terminal.Bad
	case model.Unassigned, model.Undetermined:
		return terminal.Warning
	}
	return terminal.Bold
}

func printWorkings(p *terminal.Printer, workings []model.Working, lang say.Lang) {
	if len(workings) > 0 {
		p.Heading(lang.Pick("测算", "Tests"))
	}
	for _, working := range workings {
		style := terminal.Plain
		if working.Holds != nil && *working.Holds {
			style = terminal.Good
		}
		p.Item(style, "  ", lang.F("%s：%s", "%s: %s", spaced(working.Source.Cite(lang), working.Outcome.Describe(lang)), Verdict(working.Holds, lang)))
		if len(working.Sums) > 1 {
			p.Item(terminal.Dim, "    ", working.Condition)
		}
		for _, sum := range working.Sums {
			p.Item(terminal.Plain, "    "+terminal.Pad("["+Verdict(sum.Holds, lang)+"]", len(lang.Pick("[......] ", "[unknown] "))), sum.Text)
		}
	}
}

// DecisionLine puts a decision on one line.
func DecisionLine(d *model.Decision, lang say.Lang) string {
	answer := Word(d, lang)
	parts := []string{answer.Approver}
	if !d.Certain {
		parts[0] += lang.Pick("（存疑）", " (in doubt)")
	}
	add := func(zh, en, value string) {
		if value != "" {
			parts = append(parts, lang.Pick(zh, en)+value)
		}
	}
	add("还需：", "needs: ", answer.Needs)
	add("", "", answer.Duties)
	add("待定：", "possibly: ", answer.PossibleDuties)
	add("", "", cites(d.Cites, lang))
	add("", "", strings.Join(d.Notes, " "))
	return strings.ReplaceAll(terminal.Safe(strings.Join(parts, " | ")), "\n", " ")
}

// Explained is the JSON form of a decision with its arithmetic.
type Explained struct {
	model.Decision
	Workings []model.Working `json:"workings"`
}
