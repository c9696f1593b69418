package syntax

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/internal/lists"
)

// caseBuilder reads the phrases of one case from left to right.
type caseBuilder struct {
	*carried
	*Case
	all   phrases
	terms []term
	// joint is what has come since the last term.
	joint joint
	// measured: a limit has used the present measure.
	measured bool
}

func (b *caseBuilder) build() {
	b.measured, b.windows = true, 0
	ownTerms := slices.ContainsFunc(b.all, hasOwnTerms)
	for i := 0; i < len(b.all); i++ {
		switch {
		case b.all[i].is(Even):
			end := endOfClause(b.all, i)
			b.Despite, i = append(b.Despite, new(carried).casesOf(b.all[i+1:end])...), end
		case ownTerms && b.all.onlyDescribes(i): // the user answers for these words
		default:
			b.read(i)
		}
		if b.all.at(i) != nil && b.all[i].Has(lex.Overseas) {
			b.Marks |= Overseas
		}
	}
	if b.all.last().is(Of, When) || b.all.has(If) {
		b.Marks |= Conditional
	}
	if ownTerms {
		b.keepOwnTerms()
	}
	b.Test = joinAroundWords(b.terms)
}

// listedAfter reports whether 、 or 或 joins the phrase at i to an earlier one of these types.
func (ps phrases) listedAfter(i int, types ...Type) bool {
	return ps.at(i-1).is(List, Or) && ps.at(i-2).is(types...)
}

// listedBefore reports whether 、 or 或 joins the phrase at i to a later one of these types.
func (ps phrases) listedBefore(i int, types ...Type) bool {
	return ps.at(i+1).is(List, Or) && ps.at(i+2).is(types...)
}

func (b *caseBuilder) read(i int) {
	switch p := b.all[i]; p.Type {
	case Comma, And, Or, List, But, Although:
		if !b.all.at(i-1).is(Measure, Window) {
			b.joint.add(p)
		}
	case Party:
		b.readParty(i)
	case Sort:
		b.readSort(i)
	case Measure:
		b.readMeasure(i)
	case Window:
		b.readWindow(i)
	case Limit, Range:
		b.readLimit(i)
	case Pick:
		pick(b.terms, p.plays("lower"))
	case Fact, Circumstance:
		b.add(factOf(p))
	case Link:
		b.readLink(p)
	case Despite:
		b.Despite = append(b.Despite, &Case{Span: p.Span, Test: pointingOf(p)})
	case Exclusion:
		b.Except = append(b.Except, new(carried).casesOf(p.inner)...)
	case Words, ExceptClose, Bound:
		b.readWords(i)
	case Rest:
		if endsList := b.all.listedAfter(i, Sort, Words, Party); !endsList {
			b.Marks |= TheRest
		}
	default:
		b.Marks |= markOf(p)
	}
}

func markOf(p *Phrase) Marks {
	switch p.Type {
	case AnyAmount:
		return Everything | Regardless
	case Deferral:
		return Deferred
	case Within:
		return WithinGrant
	case Asset:
		return OnAssets
	case Pointer:
		marks := pointerMarks[p.Value]
		if p.says("之一", "任一") {
			marks |= OneIsEnough
		}
		return marks
	case Frame:
		if title := p.Tokens.Find(lex.Title); title != nil && strings.Contains(title.Text, "香港") {
			return Overseas
		}
	}
	return 0
}

var pointerMarks = map[string]Marks{"any": AnyBelow, "all": AllBelow, "steps": StepsBelow, "contents": ContentsBelow}

func (b *caseBuilder) add(test Expr) {
	b.terms, b.joint = append(b.terms, term{test, b.joint}), joint{}
}

func (b *caseBuilder) readSort(i int) {
	p := b.all[i]
	if p.Value == "other" {
		b.Marks |= OpenList
		return
	}
	sort := sortOf(p)
	if sort.Class == lex.Routine && (p.says("等") || i > 0 && b.all[i-1].says("等")) {
		b.Sorts = nil // the kinds before it are examples
	}
	sort.Listed = b.all.listedAfter(i, Sort, Words) || b.all.listedBefore(i, Sort, Words)
	if p.says("等") && b.all.at(i+1).is(Sort) && b.all[i+1].says("交易") {
		b.Marks |= OpenList
	}
	if p.says("所有", "全部", "一切") {
		b.Marks |= Everything
	}
	if b.all.at(i-1).is(List, Or) && sort.Listed {
		b.joint = joint{}
	}
	b.Sorts = lists.Union(b.Sorts, sort)
}

func sortOf(p *Phrase) SortOfDeal {
	switch word := p.Tokens.Find(lex.Sort &^ lex.Deal); {
	case p.Value == "routine":
		return SortOfDeal{Class: lex.Routine, Value: p.Value, Name: p.Tokens.String()}
	case p.Value != "":
		return SortOfDeal{Class: lex.Kind, Value: p.Value, Name: p.Tokens.String()}
	case word != nil:
		return SortOfDeal{Class: word.Class & lex.Sort, Value: word.Value(lex.Sort), Name: word.Text}
	}
	sort := SortOfDeal{Class: lex.Deal, Name: p.Tokens.Find(lex.Deal).Text}
	for i := range p.Tokens {
		sort.Value += p.Tokens[i].Value(lex.Deal)
	}
	return sort
}
