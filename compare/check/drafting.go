package check

import (
	"slices"
	"time"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

func alone(id string, title, doc model.Text, find func(*pass) []Finding) drafting {
	return drafting{Info{ID: id, Title: title, Doc: doc}, find}
}

var draftingChecks = []drafting{
	alone("ladder-gap", say.T("审批权限有空档", "Gap in the ladder"),
		say.T("有的交易不属于任何一级的权限。", "Some deals belong to no tier."), ladderGaps),
	alone("ladder-overlap", say.T("审批权限有重叠", "Overlap in the ladder"),
		say.T("有的关联交易同时属于两级的权限。", "Some related deals belong to two tiers at once."), ladderOverlaps),
	alone("dangling-reference", say.T("引用的条款不存在", "Reference that leads nowhere"),
		say.T("所引的条、款、项在本文件中找不到。",
			"The article, paragraph or item that is cited does not exist."), faults(model.FaultDanglingReference)),
	alone("wrong-reference", say.T("引用的条款不对", "Reference to the wrong subject"),
		say.T("所引条款的内容与引用处所说的不符。", "What is cited is not about the subject that the words name."), wrongReferences),
	alone("numbering", say.T("编号有误", "Broken numbering"),
		say.T("章、节、条、项的编号跳号、重号或印错。", "A number is skipped, repeated or misprinted."), faults(model.FaultNumbering)),
	alone("undefined-boundary", say.T("是否含本数不明", "Undefined boundary word"),
		say.T("标准中的用语未经定义，而各种规则对它的解释不一。", "A word in a threshold is undefined, and the outside definitions do not agree."), undefinedBoundaries),
	alone("no-absolute-value", say.T("净资产未取绝对值", "No absolute value"),
		say.T("关联交易的比例以净资产为基数，但未写明绝对值。", "A related-party ratio to net assets does not say 绝对值."), noAbsoluteValue),
	alone("outdated-term", say.T("用语过时", "Outdated term"),
		say.T("仍称“股东大会”，或仍提到公司自己的监事。", "The text says 股东大会, or speaks of the company's own supervisors."), outdatedTerms),
	alone("name-mismatch", say.T("公司名称不一致", "Company name differs"),
		say.T("正文或落款中的公司名称与标题不同。",
			"The company's name in the body or the signature is not that in the title."), faults(model.FaultName)),
}

// faults reports the slips of one kind that the reader found.
func faults(kind model.FaultKind) func(*pass) []Finding {
	return func(p *pass) (findings []Finding) {
		for _, fault := range p.policy.Drafting.Faults {
			if fault.Kind == kind {
				findings = append(findings,
					Finding{Message: fault.Message, Suggestion: fault.Suggestion, Cites: fault.Sources})
			}
		}
		return findings
	}
}

// wrongReferences adds those that a rule was read in spite of.
func wrongReferences(p *pass) []Finding {
	findings := faults(model.FaultWrongReference)(p)
	for _, rule := range p.policy.Rules {
		inArticle := func(s model.Source) bool { return s.Article == rule.Source.Article }
		reported := func(f Finding) bool { return slices.ContainsFunc(f.Cites[:min(1, len(f.Cites))], inArticle) }
		if rule.Then.Remark == model.ReferenceMended && !slices.ContainsFunc(findings, reported) {
			findings = append(findings, Finding{
				Message: say.T("所引条款的内容与引用处所说的不符。", "What is cited is not about the subject that the words name."),
				Cites:   []model.Source{rule.Source}, Suggestion: say.T("核对并更正条号。", "Check and correct the number."),
			})
		}
	}
	return findings
}

// The days from which terms are out of date.
const (
	meetingRenamed       = "2024-07-01"
	supervisorsAbolished = "2026-01-01"
)

func outdatedTerms(p *pass) []Finding {
	findings := p.outdated(model.FaultOldMeeting, meetingRenamed)
	if p.board() == model.NEEQ { // such a company may keep its supervisors
		return findings
	}
	return append(findings, p.outdated(model.FaultOwnSupervisors, supervisorsAbolished)...)
}

func (p *pass) outdated(kind model.FaultKind, since string) []Finding {
	if p.day.Format(time.DateOnly) < since {
		return nil
	}
	findings := faults(kind)(p)
	for i := range findings {
		if date := p.policy.Date; date != "" && date < since[:len("2006-01")] {
			findings[i].Notes = []model.Text{say.Both("制度的日期（%s）在此之前，当时并无不当。",
				"The policy (%s) is older than that, and was proper at the time.", date)}
		}
	}
	return findings
}

func (p *pass) board() model.Board {
	if p.book != nil && p.book.Policy.Board != "" {
		return p.book.Policy.Board
	}
	return p.policy.Board
}
