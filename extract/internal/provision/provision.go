// Package provision reads what a policy says besides its rules on deals: who is related, who must recuse, how deals
// add up, what majorities it takes, and which board the company is on.
//
// Its wordings are data. keywords.txt recognises provisions, nets.txt catches the passages that speak of one in other
// words, and understood.txt holds the words that a total or a vote may be made of.
package provision

import (
	_ "embed"
	"sync"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/keyword"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

var (
	//go:embed keywords.txt
	keywordsText string
	//go:embed nets.txt
	netsText string

	keywords = sync.OnceValue(func() *keyword.Vocabulary { return keyword.Compile(keywordsText, netsText) })
)

// Prepare compiles the wordings ahead of their first use.
func Prepare() { keywords() }

// set returns a set of words that keywords.txt names.
func set(name string) keyword.Class { return keywords().Class(name) }

// Result is what was read. What was not is added to a model by [Result.Doubt].
type Result struct {
	Board       model.Board
	Aggregation *model.Aggregation
	Routine     *model.Routine
	Votes       []model.Vote
	Provisions  []model.Provision
	Articles    []model.Article
	// Kinds lists the kinds of deal that the text names anywhere.
	Kinds []model.Kind
	// Provided holds the sentences that state a provision, a total or a vote.
	Provided map[*bind.Sentence]bool

	suspicions []suspicion
}

type reader struct {
	Result
	*keyword.Scanner
	*memory
	doc   *bind.Document
	title keyword.Phrase
	units []*unit
	// words holds those of all the units.
	words keyword.Set
	// clauses lists those of all the units.
	clauses []*clause
	// wholeRelated: the document is a related-party policy. hasRelatedPart: one of its chapters or sections is.
	wholeRelated, hasRelatedPart bool
	// isCharter: the document is a charter or a set of rules, most of which is about other things.
	isCharter bool
}

// memory is what a reader needs only while it reads. It is kept for the next document.
type memory struct {
	// sentences and byNode hold the sentences and the clauses of each paragraph, item or row.
	sentences map[*segment.Node][]*bind.Sentence
	byNode    map[*segment.Node][]*clause
	found     map[key]finding
	catches   []catch
	store     []*clause
}

var memories = sync.Pool{New: func() any {
	return &memory{
		sentences: map[*segment.Node][]*bind.Sentence{}, byNode: map[*segment.Node][]*clause{},
		found: map[key]finding{},
	}
}}

func (r *reader) close() {
	for _, c := range r.clauses {
		*c = clause{items: c.items[:0], said: c.said[:0]}
	}
	clear(r.sentences)
	clear(r.byNode)
	clear(r.found)
	r.catches = r.catches[:0]
	memories.Put(r.memory)
	r.Close()
}

// Read reads a document. Of a charter or of listing rules it takes only what concerns related parties, and the votes
// on guarantees, assistance and major transactions.
func Read(doc *bind.Document) *Result {
	r := &reader{Scanner: keywords().Open(), memory: memories.Get().(*memory), doc: doc}
	defer r.close()
	r.Provided, r.title = make(map[*bind.Sentence]bool, len(doc.Sentences)), r.Scan(doc.Text.Title)
	r.cutClauses()
	r.markRelated()
	r.matchUnits()
	r.eachRelated(r.readKinds)
	r.eachRelated(r.readFamily)
	r.readPriceBands()
	r.Board, r.Votes, r.Aggregation, r.Routine = r.board(), r.votes(), r.aggregation(), r.routine()
	r.Provisions, r.Kinds = r.provisions(), r.kindsNamed()
	r.suspectTotals()
	r.suspectAmendments()
	r.haulNets()
	result := r.Result
	return &result
}

// fewestInCharter is the number of articles past which a text with no title is taken for a charter.
const fewestInCharter = 100

// markRelated settles which clauses are about related-party deals.
func (r *reader) markRelated() {
	related, mentions := set("@related"), 0
	for _, u := range r.units {
		if r.words.Merge(&u.words); u.words.Has(related) {
			mentions++
		}
	}
	namesMatter := r.title.Has(related, set("@guarantee"), set("@financial_assistance"), set("@major"))
	longAndUntitled := len(r.title.Tokens) == 0 && len(r.units) > fewestInCharter && 2*mentions < len(r.units)
	r.isCharter = r.title.Has(set("@charter")) && !namesMatter || longAndUntitled
	r.wholeRelated = r.title.Has(related) || !r.isCharter && !namesMatter && 2*mentions > len(r.units)
	definitions := []keyword.Class{
		set("@party_list"), set("@director_list"), set("@holder_list"),
		set("@related_director"), set("@related_holder"), set("@family"),
	}
	for i, c := range r.clauses {
		switch {
		case r.wholeRelated || c.unit.headed:
			c.related = true
		case r.hasRelatedPart && r.isCharter: // only definitions stand apart
			c.related = c.lead.Has(definitions...)
		default:
			c.related = c.lead.Has(related) || i > 0 && r.clauses[i-1].node() == c.node() && r.clauses[i-1].related
		}
	}
}

func (r *reader) eachRelated(visit func(*clause)) {
	for _, c := range r.clauses {
		if c.related {
			visit(c)
		}
	}
}

// matterOf says which deals a clause is about, as far as its words and the title tell.
func (r *reader) matterOf(c *clause) model.Matter {
	switch {
	case c.related:
		return model.RelatedParty
	case r.doc.Subject.Matter != "":
		return r.doc.Subject.Matter
	}
	if kinds := r.votedKinds(c); len(kinds) == 1 {
		return matterOfKind(kinds[0])
	}
	return model.MajorTransaction
}
