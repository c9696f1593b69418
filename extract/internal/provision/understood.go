package provision

import (
	_ "embed"
	"strings"
	"sync"

	"github.com/zhidu-go/zhidu/extract/internal/keyword"
)

//go:embed understood.txt
var understoodText string

var understood = sync.OnceValue(func() *keyword.Vocabulary { return keyword.Compile(understoodText) })

// notUnderstood lists the words between two places that some sets of understood.txt do not hold.
func (c *clause) notUnderstood(from, to int32, sets ...string) string {
	scanner := understood().Open()
	defer scanner.Close()
	words := scanner.Scan(c.Tokens)
	known := []keyword.Class{
		scanner.Class("@anywhere"), keyword.Reference, keyword.Citation, keyword.Title, keyword.Fraction,
		keyword.Period, keyword.Percent,
	}
	for _, name := range sets {
		known = append(known, scanner.Class(name))
	}
	at, end := c.Offset(from), c.Offset(to)
	var gaps []string
	skipTo := func(offset int32) {
		if offset = min(offset, end); offset > at {
			gaps = append(gaps, c.sentence.Passage.Quote(int(at), int(offset)))
		}
	}
	for _, h := range words.Hits {
		if h.IsOf(known...) && h.To > at && at < end {
			skipTo(h.From)
			at = h.To
		}
	}
	skipTo(end)
	return strings.Join(gaps, "…")
}
