package extract

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Corrections are a user's mends to the reading of one document. They are safe for use from many goroutines.
type Corrections struct {
	name string
	// company, title and file say which document they are for. Each may be empty.
	company, title, file string
	corrections          []*correction
	words                []newWord
	lexicon              *lexicon
}

// correction acts on some rules of an article, on one passage of it, or else on all of it.
type correction struct {
	line int
	// article is empty for the text that stands in no article. text is what it said when the correction was made.
	article, text string
	rules         []string
	passage       string

	replace, add []*newSentence
	drop         bool
}

func (c *correction) removes() bool { return c.drop || len(c.replace) > 0 }

type newSentence struct {
	line int
	text string
}

// newWord reads as another word, or is passed over where as is empty. Both are folded.
type newWord struct {
	line     int
	text, as string
}

// Empty reports whether the file corrects nothing, like a draft that has not been filled in.
func (c *Corrections) Empty() bool { return len(c.corrections)+len(c.words) == 0 }

// IsFor picks out, among several documents, the one to apply the corrections to. It has their company and title, and
// either their articles' text or their file's name: another version under another name is not meant.
func (c *Corrections) IsFor(doc *segment.Document) bool {
	if c.checkIdentity(doc) != nil {
		return false
	}
	if c.file != "" && stem(c.file) == stem(doc.Source.Name) {
		return true
	}
	if len(c.corrections) == 0 {
		return c.file == "" || c.company != ""
	}
	parts := partsOf(doc)
	return !slices.ContainsFunc(c.corrections, func(one *correction) bool {
		_, err := c.locate(one, parts)
		return err != nil
	})
}

// stem is a file's name without its folder and format.
func stem(name string) string {
	base := baseName(name)
	return strings.TrimSuffix(base, path.Ext(base))
}

func baseName(name string) string { return name[strings.LastIndexAny(name, `/\`)+1:] }

func (c *Corrections) checkIdentity(doc *segment.Document) error {
	differs := func(wanted, found string) bool { return wanted != "" && wording(wanted) != wording(found) }
	if differs(c.company, doc.Company) || differs(c.title, doc.Title) {
		return c.errorAt(0, "它针对的是“%s%s”，而这份文件是“%s%s”；如确属同一份制度，请修改其中的“%v”和“%v”",
			`it is for "%s%s", and this document is "%s%s"; if they are one policy, mend its %v and %v`,
			c.company, c.title, doc.Company, doc.Title, keyCompany, keyTitle)
	}
	return nil
}

// Apply reads a document with the corrections, and leaves the document as it was. It refuses corrections that are for
// another document or an article that has since changed, and a new sentence that cannot be read without doubt.
//
// The new sentences are put in place in a copy of the tree, which is then read again, so that the rules which rest on
// a corrected one follow it.
func (c *Corrections) Apply(doc *segment.Document) (*model.Policy, error) {
	if err := c.checkIdentity(doc); err != nil {
		return nil, err
	}
	m := &mender{Corrections: c, doc: segment.Parse(doc.Source)}
	m.first = newReader(m.doc, builtinLexicon())
	original := m.first.makeRules()
	if err := m.plan(); err != nil {
		return nil, err
	}
	if err := m.checkWords(); err != nil {
		return nil, err
	}
	m.rewrite()

	r := newReader(m.doc, c.lexicon)
	r.policy.Board, r.policy.Boundaries = original.Board, c.boundaries(original)
	if err := m.adjust(r); err != nil {
		return nil, err
	}
	mended := r.makeRules()
	if err := cmp.Or(m.checkSentences(r), m.checkLosses(r)); err != nil {
		return nil, err
	}
	m.mark(r)
	policy := *original
	policy.Rules, policy.Doubts, policy.Figures, policy.Boundaries = mended.Rules, mended.Doubts, mended.Figures, mended.Boundaries
	return &policy, nil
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

// boundaries keeps the policy's own definitions, even those in a replaced article, and extends them to the new words.
func (c *Corrections) boundaries(original *model.Policy) []model.Boundary {
	all := slices.Clone(original.Boundaries)
	for _, w := range c.words {
		b := model.Boundary{Word: w.text}
		if i := slices.IndexFunc(original.Boundaries, func(o model.Boundary) bool { return o.Word == w.as }); i >= 0 {
			b.Includes, b.Source = original.Boundaries[i].Includes, original.Boundaries[i].Source
			b.Source.Corrected = true
			all = append(all, b)
		}
	}
	return all
}

// checkSentences refuses the first new sentence that became no rule, or left a doubt.
func (m *mender) checkSentences(r *reader) error {
	for _, s := range m.sentences {
		for _, doubt := range r.policy.Doubts {
			// That net assets may be negative is a doubt about the policy, and not about the reading.
			if doubt.Kind != model.NoAbsoluteValue && s.isCitedBy(doubt.Source) {
				return m.errorAt(s.line, "未能确切读懂“%s”：%v请换一种更平实的写法。", `"%s" cannot be read without doubt: %v Word it more plainly.`, s.text, doubt.Reason)
			}
		}
		p := r.passages[s.node]
		for _, f := range p.figures {
			if s.covers(p, f.Start) && (f.use == model.NotRead || f.use == model.OtherSubject) {
				return m.errorAt(s.line, "未能读懂“%s”中 %s 所设的标准。%v", `in "%s", the test set by %s cannot be read. %v`, s.text, f.text, s.advice(p))
			}
		}
		ruled := slices.ContainsFunc(r.drafts, func(d *draft) bool { return s.holds(d.branch.statement) || s.holds(d.branch.statement.lead) })
		used := slices.ContainsFunc(r.branches, func(b *branch) bool { return s.holds(b.statement) && (b.used || b.absorbed) })
		if !ruled && !used {
			return m.errorAt(s.line, "从“%s”中读不出规则。%v", `no rule can be read in "%s". %v`, s.text, s.advice(p))
		}
	}
	return nil
}

// checkLosses refuses a replacement that would silently take away a rule which rested on the old words. After a
// drop, or with new words, that may be just what is meant.
func (m *mender) checkLosses(r *reader) error {
	if len(m.words) > 0 || slices.ContainsFunc(m.corrections, func(c *correction) bool { return c.drop }) {
		return nil
	}
	for _, old := range m.untouched {
		if !slices.ContainsFunc(r.drafts, func(d *draft) bool {
			return d.Then == old.Then && d.branch.statement.passage.node == old.branch.statement.passage.node
		}) {
			return m.errorAt(0, "%s的规则 %s（%v）依附于被改写的文字，更正后将不复存在；请一并改写或删除它",
				"%s has rule %s (%v), which rests on the replaced words and would be lost; replace or drop it too",
				old.Source.Label, old.ID, say.T(old.Then.Describe(say.Zh), old.Then.Describe(say.En)))
		}
	}
	return nil
}

// mark flags the rules that stand in a new sentence, hold a new word, or have changed because they rest on one that does.
func (m *mender) mark(r *reader) {
	written := map[string]bool{}
	for _, d := range r.drafts {
		st := d.branch.statement
		if slices.ContainsFunc(m.sentences, func(s *placed) bool { return s.holds(st) || s.holds(st.lead) }) {
			written[d.ID] = true
		}
	}
	// With a rule gone, a sentence that only restated it may state it afresh.
	r.policy.Rules = slices.DeleteFunc(r.policy.Rules, func(rule model.Rule) bool {
		return !written[rule.ID] && slices.ContainsFunc(m.named, func(o model.Rule) bool { return sameRule(o, rule) })
	})
	for i := range r.policy.Rules {
		rule := &r.policy.Rules[i]
		same := slices.ContainsFunc(m.first.policy.Rules, func(o model.Rule) bool { return sameRule(o, *rule) })
		rule.Source.Corrected = written[rule.ID] || !same || m.settledByWord(rule.Source)
		m.relabel(&rule.Source)
	}
	for i := range r.policy.Doubts {
		source := &r.policy.Doubts[i].Source
		source.Corrected = slices.ContainsFunc(m.sentences, func(s *placed) bool { return s.isCitedBy(*source) })
		m.relabel(source)
	}
}

// settledByWord reports whether a rule holds a new word, and so is read as it is, or without doubt, on the user's say.
func (c *Corrections) settledByWord(source model.Source) bool {
	quote := fold.String(source.Quote)
	return slices.ContainsFunc(c.words, func(w newWord) bool { return strings.Contains(quote, w.text) })
}
