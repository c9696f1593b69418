package web

import (
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/view"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// readingPage is a text with what was read from it.
type readingPage struct {
	held
	Ladders    []ladder
	Doubts     []*note
	Accounting string
	Sentences  string
	Blocks     []*block
	// Unplaced holds the notes whose words the text does not have, as in a model without quotes.
	Unplaced []*note
}

type ladder struct {
	Title string
	Notes []*note
}

// note is one thing that was read, shown beside its words.
type note struct {
	view.Entry
	ID   string
	Kind view.SectionKind
	// Duties holds those that the same words attach to the same deals.
	Duties []string
}

// Tone is the class that colours a note and its words.
func (n *note) Tone() string {
	switch {
	case n.Kind == view.Doubts:
		return "doubt"
	case n.Kind == view.Provisions:
		return "provision"
	case n.Approver != "":
		return string(n.Approver)
	}
	return "rule"
}

// weight decides whose colour words take where several notes rest on them.
func (n *note) weight() int {
	switch {
	case n.Kind == view.Doubts:
		return 20
	case n.Kind == view.Provisions:
		return 0
	case n.Approver != "":
		return 10 + n.Approver.Rank()
	}
	return 1
}

// block is a heading, an article, or a paragraph outside any article.
type block struct {
	Heading, Label string
	Page           int
	Lines          []*line
	// Notes stand out; Provisions are folded away.
	Notes, Provisions []*note
}

// line is one paragraph or item.
type line struct {
	*view.TreeNode
	Depth int
	marks []mark
	block *block
}

// mark bounds, in bytes, the words on which a note rests.
type mark struct {
	start, end int
	note       *note
}

// piece is a run of words on all of which the same notes rest.
type piece struct{ Text, Tone, Notes string }

// Pieces cuts the line wherever a mark starts or ends, since marks overlap and HTML elements cannot.
func (l *line) Pieces() (pieces []piece) {
	cuts := []int{0, len(l.Text)}
	for _, m := range l.marks {
		cuts = append(cuts, m.start, m.end)
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	for i, end := range cuts[1:] {
		p, weight := piece{Text: l.Text[cuts[i]:end]}, -1
		for _, m := range l.marks {
			if m.start > cuts[i] || m.end < end {
				continue
			}
			if p.Notes = strings.TrimSpace(p.Notes + " " + m.note.ID); m.note.weight() > weight {
				p.Tone, weight = m.note.Tone(), m.note.weight()
			}
		}
		pieces = append(pieces, p)
	}
	return pieces
}

func (s *server) reading(c *call) error {
	h, err := s.find(c, c.query.Get("policy"))
	if err != nil {
		return err
	}
	return c.render("reading", annotate(h, c.lang))
}

func annotate(h held, lang say.Lang) *readingPage {
	page := &readingPage{held: h, Accounting: view.Accounting(h.Policy, lang)}
	page.Sentences = view.SentenceCounts(h.Policy, lang)
	text := layout{byArticle: map[string][]*line{}}
	text.add(view.TreeOf(h.Document, h.Policy).Nodes)
	page.Blocks = text.blocks
	count, alike := 0, map[[2]string]*note{}
	for _, section := range view.Reading(h.Policy, lang) {
		var notes []*note
		for _, entry := range section.Entries {
			// A tier and the duties that go with it are one sentence of the text, and so one note.
			if first := alike[likeness(entry)]; first != nil && section.Kind == view.Duties {
				first.Duties = append(first.Duties, entry.Head)
				continue
			}
			count++
			n := &note{Entry: entry, ID: "note-" + strconv.Itoa(count), Kind: section.Kind}
			if entry.Rule != "" {
				alike[likeness(entry)] = n
			}
			if notes = append(notes, n); !text.place(n) {
				page.Unplaced = append(page.Unplaced, n)
			}
		}
		switch section.Kind {
		case view.Ladder:
			page.Ladders = append(page.Ladders, ladder{section.Title, notes})
		case view.Doubts:
			page.Doubts = notes
		}
	}
	return page
}

func likeness(e view.Entry) [2]string { return [2]string{e.Detail, e.Cite(say.Zh)} }

// layout is a text in blocks.
type layout struct {
	blocks []*block
	// byArticle holds the lines under each article's number, and under "" those outside any.
	byArticle map[string][]*line
}

func (l *layout) add(nodes []*view.TreeNode) {
	for _, node := range nodes {
		b := &block{}
		l.blocks = append(l.blocks, b)
		switch node.Kind {
		case segment.Chapter, segment.Section, segment.Annex:
			b.Heading = node.Label + " " + node.Text
			l.add(node.Children)
		case segment.Article:
			b.Label, b.Page = strings.TrimSpace(node.Label+" "+node.Text), node.Page
			l.addLines(b, node.Number, node.Children, 0)
		default:
			l.addLines(b, "", []*view.TreeNode{node}, 0)
		}
	}
}

func (l *layout) addLines(b *block, article string, nodes []*view.TreeNode, depth int) {
	for _, node := range nodes {
		added := &line{TreeNode: node, Depth: min(depth, 3), block: b}
		b.Lines, l.byArticle[article] = append(b.Lines, added), append(l.byArticle[article], added)
		l.addLines(b, article, node.Children, depth+1)
	}
}

// place marks a note's words, and puts it beside those of its first source. It reports whether the text has a place for it.
func (l *layout) place(n *note) bool {
	var home *block
	for _, source := range n.Sources {
		if found := l.mark(source, n); home == nil {
			home = found
		}
	}
	switch {
	case home == nil:
	case n.Kind == view.Provisions:
		home.Provisions = append(home.Provisions, n)
	case n.Kind == view.Doubts:
		home.Notes = slices.Insert(home.Notes, 0, n)
	default:
		home.Notes = append(home.Notes, n)
	}
	return home != nil
}

func (l *layout) mark(source model.Source, n *note) (home *block) {
	lines := l.byArticle[source.Article]
	// The same words can stand twice in an article, so look first from the place that is cited.
	if cited := slices.IndexFunc(lines, func(x *line) bool { return x.Citation == source.Label }); cited >= 0 {
		before := slices.Clone(lines[:cited])
		slices.Reverse(before)
		lines = slices.Concat(lines[cited:cited+1], before, lines[cited+1:])
	}
	for passage := range strings.SplitSeq(source.Quote, "\n") {
		for _, x := range lines {
			words := strings.TrimSpace(strings.TrimPrefix(passage, x.Label))
			if start := strings.Index(x.Text, words); start >= 0 && words != "" {
				x.marks, home = append(x.marks, mark{start, start + len(words), n}), x.block
				break
			}
		}
	}
	if home == nil && source.Article != "" && len(lines) > 0 {
		return lines[0].block
	}
	return home
}
