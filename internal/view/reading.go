// Package view puts a document's tree, its model and a decision in words, for the terminal and the local web page.
package view

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// Section is one part of what was read from a policy.
type Section struct {
	Kind    SectionKind
	Title   string
	Entries []Entry
}

// SectionKind says what a section holds.
type SectionKind string

// The kinds of section.
const (
	Ladder      SectionKind = "ladder"
	Duties      SectionKind = "duties"
	Exemptions  SectionKind = "exemptions"
	Remarks     SectionKind = "remarks"
	Boundaries  SectionKind = "boundaries"
	Aggregation SectionKind = "aggregation"
	Routine     SectionKind = "routine"
	Votes       SectionKind = "votes"
	Provisions  SectionKind = "provisions"
	Doubts      SectionKind = "doubts"
)

// Entry is one thing that was read: a rule's outcome and its condition, say.
type Entry struct {
	Head, Detail string
	// Rule is the ID of the rule, where the entry is one.
	Rule string
	// Approver is set where the entry gives deals to somebody.
	Approver model.Approver
	Sources  []model.Source
}

// Cite names the entry's places.
func (e Entry) Cite(lang say.Lang) string { return cites(e.Sources, lang) }

func cites(sources []model.Source, lang say.Lang) string {
	var places []string
	for _, source := range sources {
		if place := source.Cite(lang); place != "" && !slices.Contains(places, place) {
			places = append(places, place)
		}
	}
	return list(places, lang)
}

// Reading puts all of a model in words. It leaves out the sections on which the policy is silent.
func Reading(p *model.Policy, lang say.Lang) []Section {
	var sections []Section
	add := func(kind SectionKind, title string, entries []Entry) {
		if len(entries) > 0 {
			sections = append(sections, Section{kind, title, entries})
		}
	}
	plan := p.Plan()
	for _, matter := range model.Matters() {
		add(Ladder, lang.F("审批权限：%s", "Who approves: %s", matter.Label(lang)),
			rules(slices.Concat(plan.Ladder, plan.Moves), lang, func(r model.Rule) bool { return r.Matter == matter && !excuses(r) }))
	}
	add(Duties, lang.Pick("披露及其他义务", "Duties"), rules(slices.Concat(plan.Requires, plan.Waives), lang, func(model.Rule) bool { return true }))
	add(Exemptions, lang.Pick("豁免", "Exemptions"), rules(p.Rules, lang, excuses))
	add(Remarks, lang.Pick("只作提示、不改变结论的条款", "Clauses that leave a note and change no answer"),
		rules(p.Rules, lang, func(r model.Rule) bool { return r.Then.Effect == model.Remark && !excuses(r) }))
	add(Boundaries, lang.Pick("界限用语", "Boundary words"), boundaries(p, lang))
	add(Aggregation, lang.Pick("累计计算", "Adding up"), aggregation(p.Aggregation, lang))
	add(Routine, lang.Pick("日常关联交易", "Routine deals"), routine(p.Routine, lang))
	add(Votes, lang.Pick("表决", "Votes"), votes(p.Votes, lang))
	add(Provisions, lang.Pick("其他条款", "Provisions"), provisions(p.Provisions, lang))
	add(Doubts, lang.Pick("存疑：以下原文请人工核对", "In doubt: check these passages yourself"), doubts(p.Doubts, lang))
	return sections
}

var exemptionLabels = map[model.RemarkKind]say.Text{
	model.ExemptOnApplication:  say.T("可申请豁免", "exempt on application"),
	model.MeetingOnApplication: say.T("可申请免于股东会", "no meeting, on application"),
	model.MeetingWaived:        say.T("免于提交股东会", "no meeting"),
}

var remarkLabels = map[model.RemarkKind]say.Text{
	model.Discretion:      say.T("可酌情上报", "discretionary referral"),
	model.Deferral:        say.T("援引外部规则", "left to outside rules"),
	model.SpecialCase:     say.T("特定情形", "special case"),
	model.ReferenceMended: say.T("条号有误，按文字理解", "reference read by its words"),
	model.Cumulative:      say.T("按累计金额", "running total"),
}

func excuses(r model.Rule) bool {
	_, excused := exemptionLabels[r.Then.Remark]
	return excused && r.Then.Effect != model.Approve || r.Then.Approver == model.Exempt
}

func rules(all []model.Rule, lang say.Lang, wanted func(model.Rule) bool) (entries []Entry) {
	for _, rule := range all {
		if wanted(rule) {
			entries = append(entries, Entry{
				Head: outcome(rule.Then, lang), Detail: rule.When.Describe(lang),
				Rule: rule.ID, Approver: rule.Then.Approver, Sources: []model.Source{rule.Source},
			})
		}
	}
	return entries
}

// outcome is short enough for a table's first column.
func outcome(o model.Outcome, lang say.Lang) string {
	label := exemptionLabels[o.Remark]
	if o.Effect == model.Remark {
		label = cmp.Or(label, remarkLabels[o.Remark])
	}
	return cmp.Or(label.In(lang), o.Describe(lang))
}

// boundaries lists the policy's definitions, and then each other reading of a word that a rule uses.
func boundaries(p *model.Policy, lang say.Lang) (entries []Entry) {
	add := func(word string, includes bool, basis model.Basis, source model.Source) {
		counts := lang.Pick("不含本数", "excludes the figure")
		if includes {
			counts = lang.Pick("含本数", "includes the figure")
		}
		entry := Entry{Head: cmp.Or(word, lang.Pick("（未写明）", "(none)")), Detail: lang.F("%s（%s）", "%s (%s)", counts, basis.Label(lang))}
		if !slices.ContainsFunc(entries, func(e Entry) bool { return e.Head == entry.Head && e.Detail == entry.Detail }) {
			entry.Sources = []model.Source{source}
			entries = append(entries, entry)
		}
	}
	for _, b := range p.Boundaries {
		add(b.Word, b.Includes, model.ByPolicy, b.Source)
	}
	for _, rule := range p.Rules {
		for _, test := range rule.When.Tests() {
			if test.Op.Compares() && test.Basis != "" && test.Basis != model.ByPolicy {
				add(test.Word, test.Op.Inclusive(), test.Basis, rule.Source)
			}
		}
	}
	return entries
}

func provisions(all []model.Provision, lang say.Lang) (entries []Entry) {
	for _, topic := range model.Topics() {
		for _, provision := range all {
			if provision.Topic != topic {
				continue
			}
			detail := provision.Label(lang)
			if provision.Value != "" {
				detail = lang.F("%s（%s）", "%s (%s)", detail, provision.ValueLabel(lang))
			}
			entries = append(entries, Entry{Head: topic.Label(lang), Detail: detail, Sources: []model.Source{provision.Source}})
		}
	}
	return entries
}

var useLabels = []struct {
	use   model.Use
	label say.Text
}{
	{model.UsedInRule, say.T("用于规则", "used in rules")},
	{model.Shareholding, say.T("持股比例", "shareholdings")},
	{model.VoteShare, say.T("表决比例", "shares of a vote")},
	{model.PriceBand, say.T("价格变动区间", "price bands")},
	{model.OtherSubject, say.T("其他事项", "on other subjects")},
	{model.NotRead, say.T("未能读懂", "unread")},
}

// Accounting says in one sentence what became of the text's amounts and percentages. It is empty where there are none.
func Accounting(p *model.Policy, lang say.Lang) string {
	if len(p.Figures) == 0 {
		return ""
	}
	var parts []string
	for _, u := range useLabels {
		var figures []string
		for _, figure := range p.Figures {
			if figure.Use == u.use {
				figures = append(figures, placed(figure, lang))
			}
		}
		part := lang.F("%[1]v %[2]d 处", "%[2]d %[1]v", u.label, len(figures))
		if u.use == model.NotRead && len(figures) > 0 {
			part += lang.Pick("：", ": ") + list(figures, lang)
		}
		if len(figures) > 0 || u.use == model.NotRead {
			parts = append(parts, part)
		}
	}
	return lang.F("全文共 %d 处金额和比例：%s。", "Amounts and percentages in the text: %d. Of these, %s.", len(p.Figures), strings.Join(parts, lang.Pick("，", ", ")))
}

func placed(figure model.Figure, lang say.Lang) string {
	if figure.Article == "" {
		return figure.Text
	}
	return lang.F("%s（第%s条）", "%s in art. %s", figure.Text, figure.Article)
}

// NoRules is what is said of a document that holds none.
var NoRules = say.T("这份文件中没有关于交易审批的规则。", "This document holds no rules on approving deals.")

// Subtitle gives the company, the board and the date, as far as they are known.
func Subtitle(p *model.Policy, lang say.Lang) string {
	parts := []string{p.Company, "", p.Date}
	if p.Board != "" {
		parts[1] = p.Board.Label(lang)
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}

func list(items []string, lang say.Lang) string { return strings.Join(items, lang.Pick("、", ", ")) }

func labels[T interface{ Label(say.Lang) string }](items []T, lang say.Lang) []string {
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = item.Label(lang)
	}
	return words
}
