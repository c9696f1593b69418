package extract

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

type use = model.Use

// passage is one node's own text, cut into sentences of tokens.
type passage struct {
	node      *segment.Node
	folded    string
	sentences []tokens
	figures   []*noted
	// offsets leads from the folded text back to the node's. It is made on first use.
	offsets []int32
}

func (l *lexicon) read(doc *segment.Document, node *segment.Node, classes []string) *passage {
	p := &passage{node: node, folded: fold.String(node.Text)}
	islands := slices.Concat(titleIslands(p.folded, "《", "》"), titleIslands(p.folded, "<<", ">>"), p.referenceIslands(doc), p.figureIslands(), classIslands(p.folded, classes))
	slices.SortStableFunc(islands, func(a, b island) int { return cmp.Compare(a.start, b.start) })
	for _, span := range p.spans() {
		first, _ := slices.BinarySearchFunc(islands, span.Start, func(i island, at int) int { return cmp.Compare(i.start, at) })
		last, _ := slices.BinarySearchFunc(islands, span.End, func(i island, at int) int { return cmp.Compare(i.start, at) })
		p.sentences = append(p.sentences, l.scan(p.folded, span.Start, span.End, islands[first:last]))
	}
	return p
}

// spans bounds the sentences, or in a table row the cells.
func (p *passage) spans() []segment.Span {
	if p.node.Kind != segment.Row {
		return segment.Sentences(p.folded)
	}
	var spans []segment.Span
	start := 0
	for cell := range strings.SplitSeq(p.folded, "\t") {
		spans = append(spans, segment.Span{Start: start, End: start + len(cell)})
		start += len(cell) + 1
	}
	return spans
}

func titleIslands(folded, opening, closing string) (islands []island) {
	const longestTitle = 240
	for at := 0; ; {
		open := fold.Index(folded[at:], opening)
		if open < 0 {
			return islands
		}
		at += open
		length := strings.Index(folded[at:min(len(folded), at+longestTitle)], closing)
		if length < 0 {
			at += len(opening)
			continue
		}
		islands = append(islands, island{start: at, end: at + length + len(closing), class: title})
		at += length
	}
}

func (p *passage) referenceIslands(doc *segment.Document) (islands []island) {
	for _, ref := range doc.References(p.node) {
		start, _ := slices.BinarySearch(p.offsetMap(), int32(ref.Start))
		end, _ := slices.BinarySearch(p.offsetMap(), int32(ref.End))
		islands = append(islands, island{start, min(end, len(p.folded)), reference, &payload{reference: &ref}})
	}
	return islands
}

func (p *passage) figureIslands() (islands []island) {
	for _, f := range figure.Scan(p.folded) {
		text := p.folded[f.Start:f.End]
		isle := island{f.Start, f.End, quantity, &payload{figure: &noted{Figure: f, text: text, node: p.node}}}
		switch {
		case f.Kind == figure.Money || f.Kind == figure.Percent:
			p.figures = append(p.figures, isle.payload.figure)
		case f.Kind != figure.Count || f.Unit == "人" || f.Unit == "名":
		case strings.HasPrefix(text, "一") || text == "1年":
			continue // 一年内 and 一次 are words of the lexicon
		case f.Unit == "个月" && f.Value.IntPart() == 12:
			isle.class = window
		default:
			isle.class = filler
		}
		islands = append(islands, isle)
	}
	return islands
}

func (p *passage) offsetMap() []int32 {
	if p.offsets == nil {
		_, p.offsets = fold.Map(p.node.Text)
	}
	return p.offsets
}

// quote returns the node's own words for a stretch of the folded text, with the punctuation that closes it.
func (p *passage) quote(from, to int) (text string, offset int) {
	if p.node.Kind == segment.Row {
		return strings.Clone(p.node.Text), 0
	}
	for _, mark := range []string{")", "。", ";", ":"} {
		if strings.HasPrefix(p.folded[to:], mark) {
			to += len(mark)
		}
	}
	start, end := p.offsetMap()[from], p.offsetMap()[to]
	return strings.Clone(strings.TrimSpace(p.node.Text[start:end])), int(start)
}

// source cites a stretch of the folded text.
func (p *passage) source(doc *segment.Document, from, to int) model.Source {
	quote, offset := p.quote(from, to)
	return model.Source{Article: articleNumber(p.node), Label: p.node.Citation(), Quote: quote, Page: doc.PageOf(p.node, offset)}
}

func articleNumber(node *segment.Node) string {
	if article := node.Article(); article != nil {
		return article.Number
	}
	return ""
}

// eachFigure visits the figures of the tokens, those in brackets too.
func (ts tokens) eachFigure(visit func(*noted)) {
	for _, t := range ts {
		if t.payload == nil {
			continue
		}
		if t.figure != nil {
			visit(t.figure)
		}
		if t.limit != nil {
			visit(t.limit.figure)
		}
		t.inner.eachFigure(visit)
	}
}

// account says what the figures that are still unaccounted for were taken for.
func (ts tokens) account(as use) {
	ts.eachFigure(func(f *noted) { f.use = cmp.Or(f.use, as) })
}

func (ts tokens) hasThreshold() bool {
	return slices.ContainsFunc(ts, func(t token) bool { return t.isFigure(figure.Money, figure.Percent) })
}
