// Package comparison renders a survey of companies. What every format says is worded here, once.
package comparison

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/compare/survey"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// view is a survey in one language. Its methods are exported for the templates.
type view struct {
	*survey.Survey
	lang say.Lang
}

// Title names the report after its matter, where it has just one.
func (v view) Title() string {
	if len(v.Matters) == 1 {
		return v.lang.F("%s制度比较", "Policies on %s compared", v.Matters[0].Matter.Label(v.lang))
	}
	return v.lang.Pick("公司制度比较", "Company policies compared")
}

// Subtitle says what was compared.
func (v view) Subtitle() string {
	subtitle := v.lang.F("%d 份文件", "Documents: %d", len(v.Policies))
	if compared := v.compared(); len(compared) > 0 && len(compared) <= maxNamed {
		subtitle = v.Names(compared)
	}
	if v.Checked() {
		subtitle += v.lang.F(" · 对照 %s 有效的交易所规则", " · exchange rules as of %s", v.AsOf)
	}
	return subtitle
}

func (v view) compared() (policies []int) {
	for policy := range v.Policies {
		if v.Compares(policy) {
			policies = append(policies, policy)
		}
	}
	return policies
}

// maxNamed is the most policies that a list of names holds.
const maxNamed = 10

// Name is a policy's short name.
func (v view) Name(policy int) string { return v.Policies[policy].Name }

// Names lists policies, and counts them where they are too many.
func (v view) Names(policies []int) string {
	named := policies
	if len(policies) > maxNamed {
		named = policies[:3]
	}
	names := make([]string, len(named))
	for i, policy := range named {
		names[i] = v.Name(policy)
	}
	list := strings.Join(names, v.lang.Pick("、", ", "))
	if len(named) < len(policies) {
		return v.lang.F("%s等 %d 家", "%s and others, %d in all", list, len(policies))
	}
	return list
}

// IsFocus reports whether a policy is the one that is placed among the others.
func (v view) IsFocus(policy int) bool { return v.Focus != nil && *v.Focus == policy }

// LeftOut is a file that is in no comparison, and why.
type LeftOut struct{ File, Cause string }

// LeftOut lists the files that could not be read, that hold no rules, or that have no like.
func (v view) LeftOut() []LeftOut {
	var files []LeftOut
	for _, file := range v.Unreadable {
		cause := file.Cause.In(v.lang)
		for _, prefix := range []string{file.File + "：", file.File + ": "} {
			cause = strings.TrimPrefix(cause, prefix)
		}
		files = append(files, LeftOut{file.File, v.lang.F("无法读取：%s", "unreadable: %s", cause)})
	}
	for i, p := range v.Policies {
		switch file := cmp.Or(p.File, p.Name); {
		case len(p.Matters) == 0:
			files = append(files, LeftOut{file, v.lang.Pick("其中没有审批规则，未参与比较", "holds no approval rules, and was not compared")})
		case !v.Compares(i):
			files = append(files, LeftOut{file, v.lang.F("规定的是%s，没有同类文件可比", "governs %s, as no other document does", p.Matters[0].Label(v.lang))})
		}
	}
	return files
}

// Doubted lists the policies that have a passage in doubt, the focus first.
func (v view) Doubted() []int {
	return v.focusFirst(slices.DeleteFunc(v.compared(), func(i int) bool { return len(v.Policies[i].Doubts) == 0 }))
}

// Doubt is the passages of one policy that are in doubt for one reason.
type Doubt struct {
	Kind    model.DoubtKind
	Reason  say.Text
	Sources []model.Source
}

// Doubts gathers a policy's doubts by their reason.
func (v view) Doubts(policy int) (doubts []Doubt) {
	for _, doubt := range v.Policies[policy].Doubts {
		i := slices.IndexFunc(doubts, func(d Doubt) bool { return d.Kind == doubt.Kind && d.Reason == doubt.Reason })
		if i < 0 {
			i, doubts = len(doubts), append(doubts, Doubt{Kind: doubt.Kind, Reason: doubt.Reason})
		}
		doubts[i].Sources = append(doubts[i].Sources, doubt.Source)
	}
	return doubts
}

func (v view) focusFirst(policies []int) []int {
	if i := slices.IndexFunc(policies, v.IsFocus); i > 0 {
		return slices.Concat(policies[i:i+1], policies[:i], policies[i+1:])
	}
	return policies
}

// Caveat says how much is missing from the comparison, or nothing where all was read.
func (v view) Caveat() string {
	var parts []string
	policies, passages := 0, 0
	for _, policy := range v.Doubted() {
		before := passages
		for _, doubt := range v.Policies[policy].Doubts {
			// A missing 绝对值 matters only where net assets are negative, and so changes nothing that is compared.
			if doubt.Kind != model.NoAbsoluteValue {
				passages++
			}
		}
		policies += min(passages-before, 1)
	}
	if passages > 0 {
		parts = append(parts, v.lang.F("%d 份制度共有 %d 处未读懂或存在歧义，可能受影响的结论已标为“存疑”。",
			"Passages unread or ambiguous: %[2]d, in %[1]d of the policies. Answers that they could change are marked as in doubt.", policies, passages))
	}
	if left := len(v.LeftOut()); left > 0 {
		parts = append(parts, v.lang.F("%d 个文件未参与比较。", "Files left out: %d.", left))
	}
	return strings.Join(parts, v.lang.Pick("", " "))
}

// Sections lists the matters.
func (v view) Sections() []section {
	sections := make([]section, len(v.Matters))
	for i := range v.Matters {
		sections[i] = section{view: v, Matter: &v.Matters[i], Index: i}
	}
	return sections
}

// Cites names the places that sources quote, with any correction marked.
func (v view) Cites(sources []model.Source) string {
	var cites []string
	for _, source := range sources {
		if cite := source.Cite(v.lang); cite != "" && !slices.Contains(cites, cite) {
			cites = append(cites, cite)
		}
	}
	return strings.Join(cites, v.lang.Pick("、", ", "))
}

// Articles is as Cites, but names only the articles, in their order.
func (v view) Articles(sources []model.Source) string {
	sources = slices.SortedStableFunc(slices.Values(sources), func(a, b model.Source) int {
		return cmp.Or(len(a.Article)-len(b.Article), cmp.Compare(a.Article, b.Article))
	})
	for i := range sources {
		if end := strings.Index(sources[i].Label, "条"); end >= 0 {
			sources[i].Label = sources[i].Label[:end+len("条")]
		}
	}
	return v.Cites(sources)
}
