package correct

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/lower"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

func (m *mender) checkOverlaps() error {
	for i, e := range m.edits {
		for _, other := range m.edits[:i] {
			if e.node != nil && other.by != e.by && e.overlaps(other.stretch) {
				return m.overlapError(e.by.line, other.by.line)
			}
		}
		for _, k := range m.cuts {
			if e.overlaps(k.words) {
				return m.overlapError(e.by.line, k.line)
			}
		}
	}
	return nil
}

func (m *mender) overlapError(line, other int) error {
	return m.errorAt(max(line, other), "此项与第 %d 行的更正改的是同一段文字；请合为一项",
		"this and the correction on line %d change the same words; make them one", min(line, other))
}

// checkReferences refuses to replace a whole article where a rule elsewhere cites one of its paragraphs or items: the
// new sentences do not say which of them stands for it.
func (m *mender) checkReferences() error {
	emptied := map[*segment.Node]*edit{}
	for _, e := range m.edits {
		if e.node != nil && !e.by.drop && len(e.sentences) == 0 && e.to-e.from == len(e.node.Text) {
			emptied[e.node] = e
		}
	}
	for _, rule := range m.untouched {
		at := stretchOf(rule.From.At)
		for _, ref := range m.doc.References(at.node) {
			for _, target := range ref.Targets {
				if e := emptied[target]; e != nil && at.holds(at.node, ref.Start) {
					return m.errorAt(e.by.line, "%s引用了%s，整条改写后便无从对应；请用“%v”或“%v”逐项更正，或一并更正%[1]s",
						"%s cites %s, which would be lost; correct item by item with %v or %v, or correct %[1]s too",
						at.node.Citation(), target.Citation(), keyPassage, keyRule)
				}
			}
		}
	}
	return nil
}

// checkWords catches a mistyped word. A list of words for no document in particular may hold any.
func (m *mender) checkWords() error {
	if m.company+m.title+m.file == "" || len(m.words) == 0 {
		return nil
	}
	text := fold.String(m.doc.Source.Body)
	for _, s := range m.sentences {
		text += fold.String(s.text)
	}
	for _, w := range m.words {
		if !strings.Contains(text, w.text) {
			return m.errorAt(w.line, "制度中没有“%s”这个词", "the word %s is not in the policy", w.text)
		}
	}
	return nil
}

func (m *mender) checkCuts() error {
	for _, k := range m.cuts {
		if !k.Found() {
			return m.errorAt(k.line, "其他更正或新增的词语改变了这句话的读法，规则编号已无法对应；请改用“%v”",
				"other corrections or the new words change how this sentence reads, "+
					"so its rules' IDs no longer hold; use %v",
				keyPassage)
		}
	}
	return nil
}

// checkSentences refuses the first new sentence that left a doubt, became no rule, or does not mean what it says.
func (m *mender) checkSentences() error {
	effective := effectiveStatements(m.second.Made)
	for _, s := range m.sentences {
		statements := slices.DeleteFunc(slices.Clone(m.second.Bound.Statements), func(st *bind.Statement) bool {
			return m.authorOf(st) != s
		})
		takesEffect := func(st *bind.Statement) bool { return effective[st] || st.Used && s.standIn == nil }
		for _, st := range statements {
			if err := m.checkStatement(s, st, takesEffect(st)); err != nil {
				return err
			}
		}
		if !slices.ContainsFunc(statements, takesEffect) {
			return m.errorAt(s.line, "从“%s”中读不出规则。%v", `no rule can be read in "%s". %v`, s.text, m.advice(s))
		}
	}
	return nil
}

// effectiveStatements holds those that give a rule, lead in to one, or say which deals one is about.
func effectiveStatements(rules []*lower.Made) map[*bind.Statement]bool {
	effective := map[*bind.Statement]bool{}
	for _, rule := range rules {
		for s := rule.From.At; s != nil; s = s.Lead {
			effective[s] = true
		}
		for _, tier := range syntax.Find[*bind.Tier](rule.From.Test) {
			for _, target := range tier.Targets {
				effective[target.At] = true
			}
		}
	}
	return effective
}

func (m *mender) checkStatement(s *placed, st *bind.Statement, takesEffect bool) error {
	source := st.Source()
	for _, doubt := range m.second.Policy.Doubts {
		if isOnReading(doubt) && doubt.Source == source {
			return m.errorAt(s.line, "未能确切读懂“%s”：%v请换一种更平实的写法。",
				`"%s" cannot be read without doubt: %v Word it more plainly.`, s.text, doubt.Reason)
		}
	}
	for _, t := range st.Sentence.Tokens {
		if !takesEffect && t.Is(lex.Threshold) && st.Start <= t.Start && t.Start < st.End {
			return m.errorAt(s.line, "未能读懂“%s”中 %s 所设的标准。%v",
				`in "%s", the test set by %s cannot be read. %v`, s.text, t.Text, m.advice(s))
		}
	}
	for _, r := range st.Rulings {
		if i := slices.IndexFunc(r.Joined, func(o *bind.Statement) bool { return o.Verdict.Amendment != nil }); i >= 0 {
			return m.errorAt(s.line, "%s会改动“%s”中的数额；请一并删除它", `%s would change the figure in "%s"; drop it too`,
				m.ownLabel(r.Joined[i].Source().Label), s.text)
		}
	}
	return nil
}

// isOnReading tells the doubts that a correction can settle. That net assets may be negative is a doubt about the
// policy, and a scan's is about the file.
func isOnReading(doubt model.Doubt) bool {
	return doubt.Kind != model.NoAbsoluteValue && doubt.Kind != model.Scanned && doubt.OnDecisions()
}

// advice names the words of a new sentence that the lexicon lacks, and shows a sentence that reads well.
func (m *mender) advice(s *placed) say.Text {
	const example = "公司与关联法人发生的交易金额超过300万元的，由董事会审议"
	advice := say.Both("请写明是哪些交易、由谁审批或有何义务，例如“%s”。",
		`Say which deals, and who approves or what is due, as in "%s".`, example)
	var words []string
	for _, sentence := range m.second.Bound.Sentences {
		for _, t := range sentence.Tokens {
			if t.Is(lex.Unknown) && s.holds(sentence.Node(), sentence.Passage.Offset(t.Start)) {
				words = append(words, t.Text)
			}
		}
	}
	if len(words) == 0 {
		return advice
	}
	return say.Both("词库中没有“%s”，可在“%v”中补充。%v", `The lexicon lacks "%s", which %v can supply. %v`,
		strings.Join(words, "、"), keyWords, advice)
}

// checkLosses refuses a replacement that would silently take away a rule which rested on the old words. After a
// drop, or with new words, that may be just what is meant.
func (m *mender) checkLosses() error {
	if len(m.words) > 0 || slices.ContainsFunc(m.corrections, func(c *correction) bool { return c.drop }) {
		return nil
	}
	for _, old := range m.untouched {
		if !slices.ContainsFunc(m.second.Made, func(now *lower.Made) bool { return carriesOn(now, old) }) {
			return m.errorAt(0, "%s的规则 %s（%v）依附于被改写的文字，更正后将不复存在；请一并改写或删除它",
				"%s has rule %s (%v), which rests on the replaced words and would be lost; replace or drop it too",
				old.Source.Label, old.ID, say.T(old.Then.Describe(say.Zh), old.Then.Describe(say.En)))
		}
	}
	return nil
}

func carriesOn(now, old *lower.Made) bool {
	return now.Then == old.Then && now.From.At.Sentence.Node() == old.From.At.Sentence.Node() &&
		(len(classTiers(now.From)) > 0 || len(classTiers(old.From)) == 0)
}
