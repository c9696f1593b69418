package segment

import (
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/fold"
)

// Parse finds the structure of a text. It never fails: what has no numbering comes back as paragraphs.
func Parse(text corpus.Text) *Document {
	s := text.Body
	d := &Document{Source: text, numbered: map[numberKey]*Node{}, annexed: map[*Node][]*Node{}}
	lay := readLayout(s)
	room := markRooms.Get().(*[]mark)
	defer markRooms.Put(room)
	marks := appendMarks((*room)[:0], s, lay.lines)
	*room = marks
	marks, d.whole = chooseHeadings(s, marks)
	marks = d.readMatter(lay, marks)
	screenItems(marks)

	b := builder{doc: d, source: s, layout: lay, oneLine: len(lay.lines) == 1 || isOneLine(marks)}
	for i := range marks {
		b.take(marks, i)
	}
	b.flush(len(s))
	return d
}

func chooseHeadings(s string, marks []mark) (chosen []mark, whole bool) {
	hasArticles := func() bool { return slices.ContainsFunc(marks, func(m mark) bool { return m.role == articleMark }) }
	whole = chooseArticles(s, marks)
	dotted := opensWithClauses(marks)
	if dotted && !whole {
		ignore(marks, articleMark) // they quote other documents
	}
	chooseDivisions(s, marks)
	whole = chooseClauses(s, marks, hasArticles() && !dotted) || whole
	if hasArticles() {
		outlineAsChapters(s, marks)
	} else {
		whole = outlineAsArticles(marks)
	}
	if whole {
		ignore(marks, strayMark)
	}
	skipContents(s, marks)
	return chooseAnnexes(s, marks, whole), whole
}

func ignore(marks []mark, r role) {
	for i := range marks {
		if marks[i].role == r {
			marks[i].role = ignored
		}
	}
}

// isOneLine tells whether the text has had its line ends turned into spaces.
func isOneLine(marks []mark) bool {
	balance := 0
	for i := range marks {
		if m := &marks[i]; m.role == articleMark || m.role == itemMark {
			if m.lineStart {
				balance--
			} else if m.spaceBefore && m.closed() {
				balance++
			}
		}
	}
	return balance > 0
}

// builder grows the tree as the marks go by.
type builder struct {
	doc     *Document
	source  string
	layout  layout
	oneLine bool

	annex, chapter *Node
	// division is the innermost annex, chapter or section.
	division *Node
	article  *Node
	// framed tells that another text quotes the article, and quoted that it ends where its quotation marks do.
	framed, quoted bool
	lists          []level
	// last is the latest paragraph or item, which may lead in to a list or a table.
	last *Node
	// paragraphs and rows count those that each node, or the top level, already has.
	counts map[counted]int

	// from is where the words not yet placed begin. They belong to open, or else make a paragraph.
	from   int
	open   *Node
	strays []Span
}

type counted struct {
	parent *Node
	kind   Kind
}

func (b *builder) take(marks []mark, i int) {
	m := &marks[i]
	if m.role == ignored || m.start < b.from {
		return
	}
	switch m.role {
	case lineEnd:
		if b.hasWords(m.start) && (b.layout.endsBlock(b.source, m.line, b.from) && !b.pausesAt(m) || b.endsBareItem(m)) {
			b.flush(m.start)
		}
	case sentenceEnd:
		if b.endsParagraph(m.start) {
			b.flush(m.start)
		}
	case strayMark:
		b.strays = append(b.strays, Span{m.start, m.end})
	case skippedMark:
		b.flush(m.start)
		b.from = m.end
	case rowMark:
		b.flush(m.start)
		b.addRow(m)
	case itemMark:
		if b.startsItem(m) {
			b.detachLeadIn(m)
			b.flush(m.start)
			b.open, b.from = b.addItem(m), m.end
			b.last = b.open
		}
	case articleMark:
		b.flush(max(b.from, m.from))
		b.addArticle(m)
	default:
		b.flush(m.from)
		b.addDivision(m, titleEnd(b.source, marks, i))
	}
}

// hasWords also moves from past any blanks, so that none is looked at twice.
func (b *builder) hasWords(end int) bool {
	b.from = skipBlanks(b.source[:end], b.from)
	return b.from < end
}

// pausesAt tells whether a line ends on a semicolon in mid-paragraph, and not as one entry of a list.
func (b *builder) pausesAt(m *mark) bool {
	return b.layout.lines[m.line].stop == ';' && b.open == nil && len(b.lists) == 0 && !b.isUnmarkedItem(b.source[b.from:m.start])
}

// endsParagraph tells whether a full stop or colon inside a line ends a paragraph whose line end was lost.
func (b *builder) endsParagraph(i int) bool {
	r, _ := foldedAt(b.source, i)
	if !strings.HasSuffix(b.source[:i], "。") {
		return b.oneLine && b.open == nil && b.hasWords(i)
	}
	if r != ' ' && (b.open == nil || !b.lists[len(b.lists)-1].glued) {
		return false
	}
	following := ahead(b.source, i, 6)
	if r == ' ' && b.oneLine {
		return !strings.ContainsRune(`")`, chars.First(following))
	}
	return (reachingBack.starts(following) || r != ' ' && b.endsGluedItem(following)) && !b.insideBracket(i-len("。"))
}

// splitHeading ends a heading at the space that was once the end of its line.
func (b *builder) splitHeading(end int) {
	if !b.oneLine || !b.hasWords(end) {
		return
	}
	words, rest, found := strings.Cut(b.source[b.from:min(end, b.from+3*maxHeadingRunes)], " ")
	if found && readsAsHeading(words) && firmHeadingEnds.ends(fold.String(words)) && !continuing.starts(ahead(rest, 0, 3)) {
		b.place(b.from + len(words))
	}
}

// flush places the words that run up to end.
func (b *builder) flush(end int) {
	b.splitHeading(end)
	b.place(end)
}

func (b *builder) place(end int) {
	start, stop, closesQuote := trimFrame(b.source, b.from, end)
	text := joinLines(b.source, start, stop, b.strays)
	n := b.open
	b.open, b.from, b.strays = nil, end, b.strays[:0]
	if text != "" {
		if n == nil {
			n = b.addUnmarked(text, start)
		}
		n.Text, n.textStart = text, start
		extend(n, stop)
	}
	if closesQuote && b.quoted && !opensQuote(b.source, skipBlanks(b.source, end)) {
		b.closeArticle()
	}
}

func (b *builder) addUnmarked(text string, start int) *Node {
	if b.framed && quotesAnother(text) {
		b.closeArticle()
	}
	if b.isUnmarkedItem(text) {
		m := itemOf(unmarked, 0, start, start)
		b.last = b.addItem(&m)
		return b.last
	}
	b.closeListsBefore(text)
	return b.addParagraph(start)
}

func (b *builder) addParagraph(start int) *Node {
	parent := b.division
	if len(b.lists) > 0 {
		parent = b.lists[len(b.lists)-1].item
	} else if b.article != nil {
		parent = b.article
	}
	b.last = &Node{Kind: Paragraph, Number: b.count(parent, Paragraph), Start: start, End: start, textStart: start}
	b.attach(parent, b.last)
	return b.last
}

func (b *builder) addRow(m *mark) {
	parent := b.last
	if parent == nil && b.article != nil {
		parent = b.addParagraph(m.start)
	} else if parent == nil {
		parent = b.division
	}
	text := b.source[m.start:m.end]
	b.attach(parent, &Node{Kind: Row, Number: b.count(parent, Row), Text: text, Start: m.start, End: m.end, textStart: m.start})
	b.from = m.end
}

func (b *builder) addArticle(m *mark) {
	b.closeArticle()
	b.article = &Node{Kind: Article, Number: m.number, Label: b.label(m), Start: max(b.from, m.from), End: m.to, textStart: m.to}
	b.attach(b.division, b.article)
	if b.annex == nil {
		b.doc.Articles = append(b.doc.Articles, b.article)
	} else {
		b.doc.annexed[b.annex] = append(b.doc.annexed[b.annex], b.article)
	}
	b.register(b.annex, b.article)
	b.from, b.framed, b.quoted = m.to, m.from < m.start || m.to > m.end, m.quoted
}

func (b *builder) closeArticle() {
	b.article, b.last, b.lists, b.framed, b.quoted = nil, nil, b.lists[:0], false, false
}

func (b *builder) addDivision(m *mark, end int) {
	b.closeArticle()
	n := &Node{Number: m.number, Label: b.label(m), Start: m.start, End: m.end}
	var parent *Node
	switch m.role {
	case annexMark:
		n.Kind, n.Number = Annex, b.count(nil, Annex)
		b.annex, b.chapter = n, nil
	case chapterMark:
		n.Kind, parent, b.chapter = Chapter, b.annex, n
	default:
		if n.Kind, parent = Section, b.chapter; parent == nil {
			parent = b.annex
		}
	}
	b.attach(parent, n)
	b.register(parent, n)
	b.division, b.from, n.textStart = n, m.end, m.end
	if start, stop, _ := trimFrame(b.source, m.end, end); start < stop && stop-start <= 200 && !strings.Contains(b.source[start:stop], "。") {
		n.Text, n.textStart, b.from = joinLines(b.source, start, stop, nil), start, end
		extend(n, stop)
	}
}

func (b *builder) register(scope, n *Node) {
	if key := (numberKey{scope, n.Kind, n.Number}); b.doc.numbered[key] == nil {
		b.doc.numbered[key] = n
	}
}

func (b *builder) label(m *mark) string {
	return strings.Map(func(r rune) rune {
		if isBlank(r) {
			return -1
		}
		return r
	}, b.source[m.start:m.end])
}

func (b *builder) count(parent *Node, kind Kind) string {
	if b.counts == nil {
		b.counts = map[counted]int{}
	}
	key := counted{parent, kind}
	b.counts[key]++
	return strconv.Itoa(b.counts[key])
}

func (b *builder) attach(parent, n *Node) {
	siblings := &b.doc.Nodes
	if parent != nil {
		siblings = &parent.Children
	}
	n.Parent, n.index = parent, len(*siblings)
	n.textStart = max(n.textStart, n.Start)
	*siblings = append(*siblings, n)
	extend(n, n.End)
}

func extend(n *Node, end int) {
	for ; n != nil; n = n.Parent {
		n.End = max(n.End, end)
	}
}
