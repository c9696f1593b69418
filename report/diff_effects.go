package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/compare"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/view"
	"github.com/zhidu-go/zhidu/model"
)

type diffMatter struct {
	Name, Summary string
	Verdict       compare.Verdict
	Cases         []diffCase
	Doubts        []string
}

// diffCase is some deals with all that changes for them.
type diffCase struct {
	Deals, Example string
	Shifts         []diffShift
}

// diffShift is one question's old and new answer.
type diffShift struct {
	Question, Old, New, OldCite, NewCite string
	// Trend says whether the new version is stricter or laxer, and Tone is the verdict behind that.
	Trend string
	Tone  compare.Verdict
}

var revisionVerdicts = map[compare.Verdict]say.Text{
	compare.Equivalent:   say.T("不变", "no change"),
	compare.Stricter:     say.T("收紧", "stricter"),
	compare.Laxer:        say.T("放宽", "laxer"),
	compare.Incomparable: say.T("有收紧也有放宽", "stricter in part, laxer in part"),
	compare.Review:       say.T("需人工复核", "needs review"),
}

func (d Diff) matter(effect compare.Effect) diffMatter {
	lang := d.Lang
	m := diffMatter{Name: effect.Matter.Label(lang), Verdict: effect.Verdict, Summary: revisionVerdicts[effect.Verdict].In(lang)}
	if effect.Verdict == compare.Equivalent && len(effect.Differences) > 0 {
		m.Summary = lang.Pick("层级不变，审批人有变", "same levels, another approver")
	}
	if effect.Abridged {
		m.Summary += lang.Pick("（变化过多，以下未列全）", " (too many changes to list them all)")
	}
	for _, difference := range effect.Differences {
		deals := difference.Deals.In(lang)
		i := slices.IndexFunc(m.Cases, func(c diffCase) bool { return c.Deals == deals })
		if i < 0 {
			i = len(m.Cases)
			m.Cases = append(m.Cases, diffCase{Deals: deals, Example: lang.F("例：%s", "Example: %s", difference.Example.Describe(lang))})
		}
		m.Cases[i].Shifts = append(m.Cases[i].Shifts, d.shift(&difference))
	}
	for i, doubts := range [][]model.Doubt{effect.OldDoubts, effect.NewDoubts} {
		version := []say.Text{say.T("修订前", "Old "), say.T("修订后", "New ")}[i]
		for _, doubt := range doubts {
			line := lang.F("%s%s存疑，其影响可能未列全：%s", "%s%s is in doubt, so its effect may be missing: %s", version, doubt.Source.Cite(lang), doubt.Reason)
			if !slices.Contains(m.Doubts, line) {
				m.Doubts = append(m.Doubts, line)
			}
		}
	}
	return m
}

func (d Diff) shift(difference *compare.Difference) diffShift {
	lang := d.Lang
	s := diffShift{
		Question: lang.Pick("审批", "approver"),
		Old:      difference.First.Label(difference.Duty, lang), OldCite: briefCites(difference.First.Cites, lang),
		New: difference.Second.Label(difference.Duty, lang), NewCite: briefCites(difference.Second.Cites, lang),
		Trend: lang.Pick("调整", "moved"),
	}
	if difference.Duty != "" {
		s.Question = difference.Duty.Label(lang)
	}
	// A difference's direction is the old version's against the new.
	if tone, ranked := map[compare.Verdict]compare.Verdict{compare.Stricter: compare.Laxer, compare.Laxer: compare.Stricter}[difference.Direction]; ranked {
		s.Tone, s.Trend = tone, revisionVerdicts[tone].In(lang)
	}
	if !difference.Certain {
		s.Tone, s.Trend = compare.Review, lang.F("%s（存疑）", "%s (in doubt)", s.Trend)
	}
	return s
}

// diffTerm is a change in what was read that no single deal shows: adding up, votes, exemptions on application and the like.
type diffTerm struct {
	Kind    view.SectionKind `json:"kind"`
	Subject string           `json:"subject"`
	// Old and New list what only that version says.
	Old []string `json:"old"`
	New []string `json:"new"`
}

func (d Diff) terms() []diffTerm {
	old, revised := termsOf(d.Revision.Old, d.Lang), termsOf(d.Revision.New, d.Lang)
	terms := []diffTerm{}
	for side, own := range [][]statedTerm{old, revised} {
		other := [][]statedTerm{revised, old}[side]
		for _, term := range own {
			if slices.ContainsFunc(other, func(t statedTerm) bool { return t.subject == term.subject && t.words == term.words }) {
				continue
			}
			i := slices.IndexFunc(terms, func(t diffTerm) bool { return t.Subject == term.subject })
			if i < 0 {
				i, terms = len(terms), append(terms, diffTerm{term.kind, term.subject, []string{}, []string{}})
			}
			list, words := []*[]string{&terms[i].Old, &terms[i].New}[side], withCite(term.words, term.cite, d.Lang)
			if !slices.Contains(*list, words) {
				*list = append(*list, words)
			}
		}
	}
	return terms
}

type statedTerm struct {
	kind                 view.SectionKind
	subject, words, cite string
}

func termsOf(policy *model.Policy, lang say.Lang) (terms []statedTerm) {
	// The other rules are compared on deals.
	rest := *policy
	rest.Rules = slices.DeleteFunc(slices.Clone(policy.Rules), func(r model.Rule) bool { return r.Then.Effect != model.Remark })
	for _, section := range view.Reading(&rest, lang) {
		for _, entry := range section.Entries {
			term := statedTerm{section.Kind, section.Title, lang.F("%s：%s", "%s: %s", entry.Head, entry.Detail), briefCites(entry.Sources, lang)}
			switch section.Kind {
			case view.Provisions, view.Exemptions, view.Votes:
				term.subject, term.words = entry.Head, entry.Detail
			case view.Aggregation, view.Routine, view.Boundaries:
			default:
				continue
			}
			terms = append(terms, term)
		}
	}
	return terms
}

// briefCites names only the articles where the places are many.
func briefCites(sources []model.Source, lang say.Lang) string {
	if sources = slices.Clone(sources); len(sources) > 2 {
		for i := range sources {
			if article, _, found := strings.Cut(sources[i].Label, "条"); found {
				sources[i].Label = article + "条"
			}
		}
	}
	return view.Entry{Sources: sources}.Cite(lang)
}

func withCite(words, cite string, lang say.Lang) string {
	if cite == "" {
		return words
	}
	return lang.F("%s（%s）", "%s (%s)", words, cite)
}

// termCell puts one side of a term in one cell.
func termCell(lines []string) string { return cmp.Or(strings.Join(lines, "\n"), "—") }
