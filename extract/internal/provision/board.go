package provision

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/keyword"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
)

// board tells the company's board from the rules that the document is or cites, and failing that from a stock code.
func (r *reader) board() model.Board {
	if boards := boardsIn(&r.title.Holds); len(boards) == 1 {
		return boards[0]
	}
	cited := boardsIn(&r.words)
	if len(cited) == 1 {
		return cited[0]
	}
	if coded := r.boardOfCode(); len(cited) == 0 || slices.Contains(cited, coded) {
		return coded
	}
	return ""
}

// outranked lists for a board those that its companies also mention: the exchange's main rules, or where they were
// quoted before.
var outranked = map[model.Board][]model.Board{
	model.STAR:     {model.SSEMain, model.NEEQ},
	model.ChiNext:  {model.SZSEMain, model.NEEQ},
	model.BSE:      {model.NEEQ},
	model.SSEMain:  {model.NEEQ},
	model.SZSEMain: {model.NEEQ},
}

func boardsIn(words *keyword.Set) []model.Board {
	named := slices.DeleteFunc(model.Boards(), func(b model.Board) bool { return !words.Has(set("@" + string(b))) })
	return slices.DeleteFunc(slices.Clone(named), func(b model.Board) bool {
		return slices.ContainsFunc(named, func(other model.Board) bool { return slices.Contains(outranked[other], b) })
	})
}

// codePrefixes leaves out 43, 83 and 87, which both the Beijing exchange and NEEQ have used.
var codePrefixes = []struct {
	prefix string
	board  model.Board
}{
	{"68", model.STAR}, {"60", model.SSEMain}, {"900", model.SSEMain}, {"00", model.SZSEMain}, {"20", model.SZSEMain},
	{"30", model.ChiNext}, {"92", model.BSE},
}

const (
	// headBytes is how far into a document its own stock code stands.
	headBytes  = 1500
	codeDigits = 6
)

// boardOfCode has the lexicon cut the head of the file, since the lines above the title belong to no passage.
func (r *reader) boardOfCode() model.Board {
	body := r.doc.Text.Doc.Source.Body
	tokens := syntax.Builtin().Lexicon.Scan(strings.ToValidUTF8(body[:min(len(body), headBytes)], ""))
	head := r.Scan(tokens)
	label := head.First(0, head.Size, set("@stock_code"))
	if label == nil {
		return ""
	}
	code := strings.TrimLeft(tokens.String()[label.To:], ":为是()SHZBJ\t")
	if len(code)-len(strings.TrimLeft(code, "0123456789")) != codeDigits {
		return ""
	}
	for _, c := range codePrefixes {
		if strings.HasPrefix(code, c.prefix) {
			return c.board
		}
	}
	return ""
}
