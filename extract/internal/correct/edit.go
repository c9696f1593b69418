package correct

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// edit puts sentences in the place of a stretch. With no node, they become a last paragraph of the part.
type edit struct {
	stretch
	by        *correction
	part      *part
	sentences []*placed
}

// placed is a new sentence, with where it has come to stand.
type placed struct {
	*newSentence
	stretch
	given *bind.Given
	// standIn is nil for one that is written into the text.
	standIn *standIn
}

func (m *mender) place(sentences []*newSentence, given *bind.Given) (all []*placed) {
	for _, s := range sentences {
		all = append(all, &placed{newSentence: s, given: given})
	}
	m.sentences = append(m.sentences, all...)
	return all
}

// givenBy gives new sentences the matter of a part's thresholds, if they have just one.
func (m *mender) givenBy(p *part) *bind.Given {
	var matters []model.Matter
	for _, r := range m.first.Bound.Rulings {
		if p.has(r.At.Sentence) && r.Sized() && r.Fate != bind.OffTopic && !slices.Contains(matters, r.Matter) {
			matters = append(matters, r.Matter)
		}
	}
	if len(matters) != 1 {
		return &bind.Given{}
	}
	return &bind.Given{Matter: matters[0]}
}

func (m *mender) put(c *correction, p *part, at stretch, sentences []*placed) {
	if at.node != nil && at.node.Kind == segment.Row { // a sentence cannot stand in a table
		m.edits, at = append(m.edits, &edit{at, c, p, nil}), stretch{}
	}
	if at.node != nil || len(sentences) > 0 {
		m.edits = append(m.edits, &edit{at, c, p, sentences})
	}
}

func (m *mender) planPart(c *correction, p *part) {
	p.walk(func(n *segment.Node) { m.put(c, p, stretch{n, 0, len(n.Text)}, nil) })
	sentences := m.place(c.replace, m.givenBy(p))
	if len(p.nodes) == 1 && len(p.nodes[0].Children) == 0 && p.nodes[0].Kind != segment.Row {
		m.edits[len(m.edits)-1].sentences = sentences
		return
	}
	m.put(c, p, stretch{}, sentences)
}

func (m *mender) planPassage(c *correction, p *part) error {
	at, err := m.passageOf(c, p)
	if err != nil {
		return err
	}
	given := m.givenBy(p)
	for _, r := range m.first.Bound.Rulings {
		if len(c.replace) == 1 && given.Class == "" && at.overlaps(stretchOf(r.At)) {
			given.Class = m.classNamedBy(r)
		}
	}
	m.put(c, p, at, m.place(c.replace, given))
	return nil
}

func (m *mender) passageOf(c *correction, p *part) (stretch, error) {
	switch found := p.find(c.passage); len(found) {
	case 0:
		return stretch{}, m.errorAt(c.line, "%v中找不到“%s”；“%v”须照抄同一款或同一项中的整句或整个分句",
			`%v does not have "%s"; a %v is whole clauses of one paragraph or item, word for word`,
			p.name(), c.passage, keyPassage)
	case 1:
		return found[0], nil
	}
	return stretch{}, m.errorAt(c.line, "%v中“%s”不止一处；请多抄一些文字",
		`%v has "%s" more than once; quote more of it`, p.name(), c.passage)
}
