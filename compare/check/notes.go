package check

import (
	"slices"
	"strings"
	"time"

	"github.com/zhidu-go/zhidu/compare/exchange"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// notes says what bears on all of a result's findings.
func (p *pass) notes(r *Result) []model.Text {
	switch {
	case len(p.reach) == 0:
		return []model.Text{say.T("文中没有交易的审批规则，只检查了起草问题。", "The text holds no approval rules, so only its drafting was checked.")}
	case p.book == nil:
		return []model.Text{say.T("未能从文中判断板块，只检查了起草问题；请指定板块。", "The text does not tell the board, so only its drafting was checked; name the board.")}
	}
	notes := []model.Text{}
	if stated := p.policy.Board; stated != "" && r.Board != stated {
		notes = append(notes, say.Both("文中所引的是%s的规则，此处按指定的规则检查。", "The text cites the rules of the %s; it was checked against those named instead.", inBoth(stated.Label)))
	}
	if r.Sourcing.Unverified() {
		notes = append(notes, say.T("这一版规则没有原文可据，结论的依据未经核实。", "No text of this edition was at hand, so the source of these findings is unverified."))
	}
	if p.isOlder() {
		notes = append(notes, say.Both("制度（%s）早于这一版规则（%s 起施行）。", "The policy (%s) is older than this edition (in force from %s).", p.policy.Date, p.book.Edition.From))
	} else if p.policy.Date == "" && r.Breach() {
		notes = append(notes, say.T("制度未注明日期，无法判断各项要求是否晚于制度。", "The policy has no date, so it is not known whether a requirement is newer than it."))
	}
	if p.policy.Title == "" && r.Count(Missing) > 0 {
		notes = append(notes, say.T("文本没有标题；如果只是节选，“未作规定”的各项可能写在别处。", "The text has no title. If it is an excerpt, what is missing may stand elsewhere."))
	}
	if !slices.ContainsFunc(model.Matters(), func(m model.Matter) bool { return p.reach[m] == governs }) {
		notes = append(notes, say.T("本文件不是某一事项的专门制度：只检查它已作的规定，不因未作规定而列为问题。",
			"This is not the policy on any one matter: what it says was checked, and its silence is no fault."))
	}
	return notes
}

// isOlder compares dates as text. A policy dated by the month in which the edition came is not known to be older.
func (p *pass) isOlder() bool {
	date, from := p.policy.Date, p.book.Edition.From
	return date != "" && date < from && !strings.HasPrefix(from, date)
}

// age says whether the requirement is newer than the policy, by running the check on the rules of the policy's own day.
func (p *pass) age(c conformity, f *Finding) []model.Text {
	if !p.isOlder() {
		return nil
	}
	for _, clause := range f.Clauses {
		if clause.FromVerified && p.policy.Date < clause.From {
			return []model.Text{say.Both("该要求自 %s 起施行，晚于制度。", "The requirement is in force from %s, and so is newer than the policy.", clause.From)}
		}
		if clause.FromVerified {
			return []model.Text{say.Both("该要求自 %s 起施行，不晚于制度。", "The requirement is in force from %s, and so is not newer than the policy.", clause.From)}
		}
	}
	then := *p
	if then.book = p.bookOfItsDay(); then.book == nil {
		return []model.Text{say.T("不知该要求是否晚于制度。", "It is not known whether the requirement is newer than the policy.")}
	}
	if v := then.judge(c); v != nil && v.Status.Breach() {
		return []model.Text{say.Both("该要求看来并非新增：按制度当时的 %s 版（未经核实）也不符合。",
			"The requirement does not seem to be new: the policy also falls short of the %s edition of its day (unverified).", then.book.Edition.Name)}
	}
	return []model.Text{say.Both("该要求看来晚于制度：按制度当时的 %s 版（未经核实）并无此问题。",
		"The requirement seems newer than the policy, which meets the %s edition of its day (unverified).", then.book.Edition.Name)}
}

func (p *pass) bookOfItsDay() *exchange.Rulebook {
	for _, layout := range []string{time.DateOnly, "2006-01", "2006"} {
		if day, err := time.Parse(layout, p.policy.Date); err == nil {
			return p.book.On(day)
		}
	}
	return nil
}

// deference names the clause, if any, by which the policy leaves a subject to outside rules.
func (p *pass) deference(topic model.Topic) []model.Text {
	if v, ok := p.policy.Provision(topic, model.ByReference); ok {
		return []model.Text{say.Both("%s就此援引了外部规则，但没有写出具体要求。",
			"%s leaves this to outside rules, without spelling it out.", inBoth(v.Source.Cite))}
	}
	for _, category := range []string{"conflicts", "gaps"} {
		if v, ok := p.policy.Provision(model.TopicDeference, category); ok {
			return []model.Text{say.Both("%s有以外部规则为准的兜底条款，但只读制度的人看不到该要求。",
				"%s defers to outside rules, but a reader of the policy alone would miss the requirement.", inBoth(v.Source.Cite))}
		}
	}
	return nil
}
