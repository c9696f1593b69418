package syntax

import (
	"sync"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

// coverCache keeps the covers of the clauses seen so far. Most real clauses are the exchanges' own, and a cover
// depends only on a clause's words, not on its figures.
type coverCache struct {
	sync.RWMutex
	covers map[string][]edge
}

// maxCached bounds the cache at a few tens of megabytes.
const maxCached = 50_000

// caching is set to "off" by the linker for the benchmark, whose policies share more clauses than a market's would.
var caching = "on"

func (g *Grammar) cachedCover(clause lex.Tokens) []edge {
	if caching == "off" {
		return g.cover(clause)
	}
	key := make([]byte, 0, 2*maxClause)
	for i := range clause {
		key = append(key, byte(clause[i].ID), byte(clause[i].ID>>8))
	}
	g.covers.RLock()
	edges, seen := g.covers.covers[string(key)]
	g.covers.RUnlock()
	if seen {
		return edges
	}
	edges = g.cover(clause)
	g.covers.Lock()
	defer g.covers.Unlock()
	if g.covers.covers == nil || len(g.covers.covers) >= maxCached {
		g.covers.covers = map[string][]edge{}
	}
	g.covers.covers[string(key)] = edges
	return edges
}
