package extract

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// mender applies corrections to its own copy of a document.
type mender struct {
	*Corrections
	doc *segment.Document
	// first is the reading without corrections, whose rule IDs the user has seen.
	first *reader

	edits     []*edit
	masks     []*mask
	sentences []*placed
	// named holds the rules that are replaced or dropped by their IDs.
	named []model.Rule
	// untouched holds the rules that no correction acts on.
	untouched []*draft
	// labels leads from a citation that an added paragraph has changed back to the document's own.
	labels map[string]string
}

// edit puts sentences in the place of a stretch. With no node, they become a last paragraph of the part.
type edit struct {
	stretch
	line      int
	part      *part
	sentences []*placed
}

// placed is a new sentence in the tree.
type placed struct {
	*newSentence
	stretch
	// matter is that of the rules which it stands for or among, if they have just one.
	matter model.Matter
	// duties pass to it from the rule that it replaces, and waived ones are kept from passing.
	duties, waived []model.Duty
	// parties are those of the rule that it replaces.
	parties []string
	// class is the name, such as 重大关联交易, that the replaced words gave their deals.
	class string
	// dutyOnly: it replaces a duty, and so takes no body from a lead-in.
	dutyOnly bool
}

// plan turns the corrections into edits and masks, while the tree is still as it was.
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
		m.put(c, p, stretch{}, m.place(c.add, p))
	}
	for _, d := range m.first.drafts {
		if d.ID != "" && d.Then.Effect != model.Remark && !m.touches(d.branch) {
			m.untouched = append(m.untouched, d)
		}
	}
	return cmp.Or(m.checkOverlaps(), m.checkReferences())
}

func (m *mender) place(sentences []*newSentence, p *part) (all []*placed) {
	var matters []model.Matter
	for _, b := range m.first.branches {
		if len(b.limits) > 0 && b.statement.passage.node.Article() == p.article && !slices.Contains(matters, b.matter) {
			matters = append(matters, b.matter)
		}
	}
	for _, s := range sentences {
		all = append(all, &placed{newSentence: s})
		if len(matters) == 1 {
			all[len(all)-1].matter = matters[0]
		}
	}
	m.sentences = append(m.sentences, all...)
	return all
}

func (m *mender) put(c *correction, p *part, at stretch, sentences []*placed) {
	if at.node != nil && at.node.Kind == segment.Row { // a sentence cannot stand in a table
		m.edits, at = append(m.edits, &edit{at, c.line, p, nil}), stretch{}
	}
	if at.node != nil || len(sentences) > 0 {
		m.edits = append(m.edits, &edit{at, c.line, p, sentences})
	}
}

func (m *mender) planPart(c *correction, p *part) {
	p.walk(func(n *segment.Node) { m.put(c, p, stretch{n, 0, len(n.Text)}, nil) })
	if len(p.nodes) == 1 && len(p.nodes[0].Children) == 0 && p.nodes[0].Kind != segment.Row {
		m.edits[len(m.edits)-1].sentences = m.place(c.replace, p)
		return
	}
	m.put(c, p, stretch{}, m.place(c.replace, p))
}

func (m *mender) planPassage(c *correction, p *part) error {
	switch found := p.find(c.passage); len(found) {
	case 0:
		return m.errorAt(c.line, "%v中找不到“%s”；“%v”须照抄同一款或同一项中的整句或整个分句", `%v does not have "%s"; a %v is whole clauses of one paragraph or item, word for word`, p.name(), c.passage, keyPassage)
	case 1:
		sentences := m.place(c.replace, p)
		for _, b := range m.first.branches {
			if b.defines && len(sentences) == 1 && stretchOf(b.statement).overlaps(found[0]) {
				sentences[0].class = b.named
			}
		}
		m.put(c, p, found[0], sentences)
		return nil
	}
	return m.errorAt(c.line, "%v中“%s”不止一处；请多抄一些文字", `%v has "%s" more than once; quote more of it`, p.name(), c.passage)
}

func (m *mender) checkOverlaps() error {
	for i, e := range m.edits {
		other := 0
		for _, o := range m.edits[:i] {
			if e.node != nil && o.line != e.line && e.overlaps(o.stretch) {
				other = o.line
			}
		}
		for _, k := range m.masks {
			if k.line != e.line && e.overlaps(stretchOf(k.branch.statement)) {
				other = k.line
			}
		}
		if other != 0 {
			return m.overlapError(e.line, other)
		}
	}
	return nil
}

func (m *mender) overlapError(line, other int) error {
	return m.errorAt(max(line, other), "此项与第 %d 行的更正改的是同一段文字；请合为一项", "this and the correction on line %d change the same words; make them one", min(line, other))
}

// touches reports whether a correction acts on a branch of the first reading.
func (m *mender) touches(b *branch) bool {
	return slices.ContainsFunc(m.masks, func(k *mask) bool { return k.branch == b }) || slices.ContainsFunc(m.edits, func(e *edit) bool {
		return e.overlaps(stretchOf(b.statement)) || b.statement.lead != nil && e.overlaps(stretchOf(b.statement.lead))
	})
}

// checkReferences refuses to replace a whole article where a rule elsewhere cites one of its paragraphs or items: the
// new sentences do not say which of them stands for it.
func (m *mender) checkReferences() error {
	emptied := map[*segment.Node]*edit{}
	for _, e := range m.edits {
		if e.node != nil && len(e.sentences) == 0 && e.to-e.from == len(e.node.Text) {
			emptied[e.node] = e
		}
	}
	for _, d := range m.first.drafts {
		at := stretchOf(d.branch.statement)
		if m.touches(d.branch) {
			continue
		}
		for _, ref := range m.doc.References(at.node) {
			for _, target := range ref.Targets {
				e := emptied[target]
				if e == nil || !at.overlaps(stretch{at.node, ref.Start, ref.End}) {
					continue
				}
				if slices.ContainsFunc(m.corrections, func(c *correction) bool { return c.line == e.line && !c.drop }) {
					return m.errorAt(e.line, "%s引用了%s，整条改写后便无从对应；请用“%v”或“%v”逐项更正，或一并更正%[1]s",
						"%s cites %s, which would be lost; correct item by item with %v or %v, or correct %[1]s too", at.node.Citation(), target.Citation(), keyPassage, keyRule)
				}
			}
		}
	}
	return nil
}

// rewrite makes the edits, and notes where each new sentence has come to stand.
func (m *mender) rewrite() {
	m.labels = map[string]string{}
	byNode := map[*segment.Node][]*edit{}
	for _, e := range m.edits {
		if e.node == nil {
			e.node = m.addParagraph(e.part)
		}
		byNode[e.node] = append(byNode[e.node], e)
	}
	for node, edits := range byNode {
		slices.SortStableFunc(edits, func(a, b *edit) int { return cmp.Or(a.from-b.from, a.to-b.to) })
		text, kept := "", 0
		for _, e := range edits {
			text, kept = e.appendTo(text+node.Text[min(kept, e.from):e.from]), max(kept, e.to)
		}
		if node.Text = text + node.Text[kept:]; node.Kind == segment.Row {
			siblings := m.childrenOf(node.Parent)
			*siblings = slices.DeleteFunc(slices.Clone(*siblings), func(n *segment.Node) bool { return n == node })
		}
	}
}

// appendTo closes the text so far, so that no sentence runs into another, and adds the edit's own.
func (e *edit) appendTo(text string) string {
	if open := strings.TrimRight(text, "，,；; "); open != "" && strings.TrimRight(open, "。：:（(") == open {
		text = open + "。"
	}
	for _, s := range e.sentences {
		s.stretch = stretch{e.node, len(text), len(text) + len(s.text)}
		if text += s.text; strings.TrimRight(s.text, "：:") == s.text {
			text += "。"
		}
	}
	return text
}

func (m *mender) childrenOf(parent *segment.Node) *[]*segment.Node {
	if parent == nil {
		return &m.doc.Nodes
	}
	return &parent.Children
}

func (m *mender) addParagraph(p *part) *segment.Node {
	before := map[*segment.Node]string{}
	p.walk(func(n *segment.Node) { before[n] = n.Citation() })
	siblings := m.childrenOf(p.article)
	node := &segment.Node{Kind: segment.Paragraph, Number: strconv.Itoa(len(*siblings) + 1), Parent: p.article}
	if *siblings = append(slices.Clip(*siblings), node); p.article == nil {
		m.labels[node.Citation()] = "补充条款"
		return node
	}
	node.Start, node.End = p.article.Start, p.article.End
	before[node] = p.article.Citation()
	for n, label := range before {
		if n.Citation() != label {
			m.labels[n.Citation()] = label
		}
	}
	return node
}

func (m *mender) relabel(source *model.Source) {
	source.Label = cmp.Or(m.labels[source.Label], source.Label)
}

// covers reports whether an offset in a passage's folded text lies in the sentence.
func (s *placed) covers(p *passage, at int) bool {
	return p.node == s.node && s.from <= int(p.offsetMap()[at]) && int(p.offsetMap()[at]) < s.to
}

func (s *placed) holds(st *statement) bool { return st != nil && s.covers(st.passage, st.from) }

func (s *placed) isCitedBy(source model.Source) bool {
	return source.Label == s.node.Citation() && slices.ContainsFunc(strings.Split(source.Quote, "\n"), func(line string) bool {
		return strings.Contains(s.text, strings.TrimRight(line, clauseMarks))
	})
}

// advice names the words of the sentence that the lexicon lacks, and shows a sentence that reads well.
func (s *placed) advice(p *passage) say.Text {
	const example = "公司与关联法人发生的交易金额超过300万元的，由董事会审议"
	var words []string
	end := -1
	for _, t := range slices.Concat(p.sentences...) {
		if t.class != unknown || !s.covers(p, t.at) {
			continue
		}
		if t.at != end {
			words = append(words, "")
		}
		words[len(words)-1], end = words[len(words)-1]+t.text, t.end()
	}
	advice := say.Both("请写明是哪些交易、由谁审批或有何义务，例如“%s”。", `Say which deals, and who approves or what is due, as in "%s".`, example)
	if len(words) == 0 {
		return advice
	}
	return say.Both("词库中没有“%s”，可在“%v”中补充。%v", `The lexicon lacks "%s", which %v can supply. %v`, strings.Join(words, "、"), keyWords, advice)
}
