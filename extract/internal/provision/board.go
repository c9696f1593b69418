package provision

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/model"
)

// board tells the company's board from the rules that the document is or cites, and failing that from a stock code.
func (r *reader) board() model.Board {
	if boards := r.boardsIn(&r.title.holds); len(boards) == 1 {
		return boards[0]
	}
	var all classSet
	for _, u := range r.units {
		all.merge(&u.words)
	}
	cited := r.boardsIn(&all)
	if len(cited) == 1 {
		return cited[0]
	}
	if coded := r.boardOfCode(); len(cited) == 0 || slices.Contains(cited, coded) {
		return coded
	}
	return ""
}

// outranked lists for a board those that its companies also mention: the exchange's main rules, or where they were quoted before.
var outranked = map[model.Board][]model.Board{
	model.STAR:     {model.SSEMain, model.NEEQ},
	model.ChiNext:  {model.SZSEMain, model.NEEQ},
	model.BSE:      {model.NEEQ},
	model.SSEMain:  {model.NEEQ},
	model.SZSEMain: {model.NEEQ},
}

func (r *reader) boardsIn(words *classSet) []model.Board {
	named := slices.DeleteFunc(model.Boards(), func(b model.Board) bool { return !words.has(r.named("@" + string(b))) })
	return slices.DeleteFunc(slices.Clone(named), func(b model.Board) bool {
		return slices.ContainsFunc(named, func(other model.Board) bool { return slices.Contains(outranked[other], b) })
	})
}

// codePrefixes leaves out 43, 83 and 87, which both the Beijing exchange and NEEQ have used.
var codePrefixes = []struct {
	prefix string
	board  model.Board
}{{"68", model.STAR}, {"60", model.SSEMain}, {"900", model.SSEMain}, {"00", model.SZSEMain}, {"20", model.SZSEMain}, {"30", model.ChiNext}, {"92", model.BSE}}

// headBytes is how far into a document its own stock code stands.
const headBytes = 1500

func (r *reader) boardOfCode() model.Board {
	body := r.doc.Source.Body
	head := r.scan(fold.String(body[:min(len(body), headBytes)]))
	at := head.find(r.named("@stock_code"), 0, len(head.text))
	if at < 0 {
		return ""
	}
	_, code, _ := strings.Cut(head.text[at:], "代码")
	code = strings.TrimLeft(code, ":为是()SHZBJ\t")
	if len(code)-len(strings.TrimLeft(code, "0123456789")) != 6 {
		return ""
	}
	for _, c := range codePrefixes {
		if strings.HasPrefix(code, c.prefix) {
			return c.board
		}
	}
	return ""
}
