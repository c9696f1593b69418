package correct

import (
	"cmp"
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/lower"
	"github.com/zhidu-go/zhidu/extract/internal/pipeline"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// mender applies a file to its own copy of a document.
type mender struct {
	*File
	doc *segment.Document
	// first is the reading without corrections. It quotes the copy, and so cannot quote once that is rewritten.
	first, second *pipeline.Reading

	edits     []*edit
	cuts      []*cut
	sentences []*placed
	// named holds the rules that are replaced or dropped by their IDs, and untouched those that nothing acts on.
	named     []model.Rule
	untouched []*lower.Made
	rewritten
}

// Apply reads a document with the corrections, and leaves the document as it was.
func (f *File) Apply(doc *segment.Document) (*model.Policy, error) {
	if err := f.checkIdentity(doc); err != nil {
		return nil, err
	}
	m := &mender{File: f, doc: segment.Parse(doc.Source)}
	if m.first = pipeline.Read(m.doc, syntax.Builtin().Lexicon); f.Empty() {
		return m.first.Policy, nil
	}
	if err := m.plan(); err != nil {
		return nil, err
	}
	m.rewrite()
	m.readAgain()
	if err := cmp.Or(m.checkCuts(), m.checkSentences(), m.checkLosses()); err != nil {
		return nil, err
	}
	return m.policy(), nil
}

// plan turns the corrections into edits and cuts, while the tree is still as it was.
func (m *mender) plan() error {
	parts := partsOf(m.doc)
	for _, c := range m.corrections {
		p, err := m.locate(c, parts)
		if err != nil {
			return err
		}
		switch {
		case !c.removes():
		case len(c.rules) > 0:
			err = m.planRules(c, p)
		case c.passage != "":
			err = m.planPassage(c, p)
		default:
			m.planPart(c, p)
		}
		if err != nil {
			return err
		}
		m.put(c, p, stretch{}, m.place(c.add, m.givenBy(p)))
	}
	m.untouched = slices.DeleteFunc(slices.Clone(m.first.Made), func(rule *lower.Made) bool {
		return rule.Then.Effect == model.Remark || m.touches(rule.From)
	})
	return cmp.Or(m.checkOverlaps(), m.checkReferences(), m.checkWords())
}

// touches reports whether a correction acts on a ruling of the first reading, or on a lead-in to it.
func (m *mender) touches(r *bind.Ruling) bool {
	for s := r.At; s != nil; s = s.Lead {
		if slices.ContainsFunc(m.edits, func(e *edit) bool { return e.overlaps(stretchOf(s)) }) {
			return true
		}
	}
	return slices.ContainsFunc(m.cuts, func(k *cut) bool { return k.ruling == r })
}

func (m *mender) readAgain() {
	words := cmp.Or(m.lexicon, syntax.Builtin().Lexicon)
	text := words.Read(m.doc)
	passages := slices.Clone(text.Passages)
	for _, s := range m.sentences {
		if s.standIn != nil {
			p := words.Beside(text, s.standIn.after.node, s.text+"。")
			s.stretch, s.standIn.Passages = stretch{p.Node, 0, len(s.text)}, append(s.standIn.Passages, p)
			passages = append(passages, p)
		}
	}
	words.Respell(text, passages, m.phrases)
	m.mendReferences(text)

	mends := &bind.Mends{Written: func(st *bind.Statement) *bind.Given {
		if s := m.authorOf(st); s != nil {
			return s.given
		}
		return nil
	}}
	for _, k := range m.cuts {
		k.At.Offset = m.moved(k.At.Node, k.At.Offset)
		mends.Cuts = append(mends.Cuts, &k.Cut)
	}
	kept := *m.first.Policy
	kept.Boundaries = m.boundaries(kept.Boundaries)
	m.second = pipeline.ReadAgain(kept, text, mends)
}

// mendReferences makes 前款 in an added paragraph the paragraph before it. The tree only knows the places of its own.
func (m *mender) mendReferences(text *lex.Text) {
	for node, before := range m.added {
		for _, s := range text.Of(node).Sentences {
			for _, t := range s.Tokens {
				if t.Cited != nil && t.Text == "前款" && before != nil {
					t.Cited.Targets, t.Cited.Dangling = []*segment.Node{before}, false
				}
			}
		}
	}
}

// authorOf returns the new sentence that a statement of the second reading stands in, or nil.
func (m *mender) authorOf(st *bind.Statement) *placed {
	p := st.Sentence.Passage
	for _, s := range m.sentences {
		if s.holds(p.Node, p.Offset(st.Start)) {
			return s
		}
	}
	return nil
}
