package ballot

import (
	"io"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/terminal"
	"github.com/zhidu-go/zhidu/internal/view"
	"github.com/zhidu-go/zhidu/model"
)

var outcomeLabels = map[Outcome]say.Text{
	Passed:    say.T("通过", "passed"),
	Failed:    say.T("未通过", "not passed"),
	NoQuorum:  say.T("出席人数不足，不能作出决议", "no quorum, so no resolution"),
	ToMeeting: say.T("出席的非关联董事过少，应提交股东会审议", "too few unrelated directors were present; it goes to the shareholders' meeting"),
	NotStated: say.T("制度未规定", "not stated in the policy"),
}

func (r *Result) label() say.Text {
	switch {
	case r.Certain:
		return outcomeLabels[r.Outcome]
	case r.Outcome == NotStated:
		return say.T("未能判断，请核对下列原文", "cannot be told; check the words below")
	}
	return say.Both("%v（存疑）", "%v (in doubt)", outcomeLabels[r.Outcome])
}

// Print writes each body's outcome, the arithmetic, and the words that it rests on.
func Print(w io.Writer, results []Result, motion Motion, lang say.Lang) error {
	p := terminal.New(w)
	for _, r := range results {
		style, name := terminal.Bad, model.Approver(r.Body).Label(lang)
		if r.Outcome == Passed {
			style = terminal.Good
		} else if !r.Certain {
			style = terminal.Warning
		}
		if r.Body == model.VotersIndependent {
			name = lang.Pick("独立董事", "independent directors")
		}
		p.Blank()
		p.Item(style, "", lang.F("%s：%v", "%s: %v", name, r.label()))
		for _, t := range r.Tests {
			p.Item(terminal.Plain, "  ["+view.Verdict(&t.Met, lang)+"] ", t.describe(!motion.Unrelated, lang))
		}
		for _, note := range r.Notes {
			p.Item(terminal.Warning, "  - ", note)
		}
		for _, source := range r.Cites {
			p.Item(terminal.Dim, "  ", lang.F("%s：%s", "%s: %s", view.Place(source, lang), source.Quote))
		}
	}
	return p.Err()
}

func (t Test) describe(related bool, lang say.Lang) string {
	members := say.Both("%d 名董事", "%d directors", t.Of)
	switch {
	case t.Body == model.VotersIndependent:
		members = say.Both("%d 名独立董事", "%d independent directors", t.Of)
	case t.Body == model.VotersShareholders && related:
		members = say.Both("非关联股东 %d 票", "%d unrelated votes", t.Of)
	case t.Body == model.VotersShareholders:
		members = say.Both("股东 %d 票", "%d votes", t.Of)
	case related:
		members = say.Both("%d 名非关联董事", "%d unrelated directors", t.Of)
	}
	act, reach, whole := say.T("同意", "in favour"), say.T("超过", "more than"), say.Both("全体 %v", "all %v", members)
	if t.Purpose == model.Quorum {
		act = say.T("出席", "present")
	}
	if t.Inclusive {
		reach = say.T("不少于", "at least")
	}
	if t.OfPresent {
		whole = say.Both("出席的 %v", "the %v present", members)
	}
	only := ""
	if t.Conditional {
		only = lang.Pick("；仅适用于部分交易", "; for some deals only")
	}
	return lang.F("%[1]v %[2]d，至少须 %[3]d（%[4]v%[7]v的 %[5]d/%[6]d）", "%[2]d %[1]v, %[3]d needed (%[4]v %[5]d/%[6]d of %[7]v)",
		act, t.Had, t.Needed, reach, t.Share.Num, t.Share.Den, whole) + only
}
