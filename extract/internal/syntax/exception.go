package syntax

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/model"
)

// groupExceptions makes one Exclusion of each 除…外, …除外 and 不含….
func groupExceptions(all phrases) phrases {
	if !all.has(ExceptOpen, ExceptClose, Excepted, Excluding) {
		return all
	}
	var done phrases
	for i := 0; i < len(all); i++ {
		switch p := all[i]; p.Type {
		case ExceptOpen:
			end := endOfException(all, i)
			done, i = append(done, fronted(all[i:end], all[end:])...), end-1
		case Excluding:
			end := endOfClause(all, i)
			done, i = append(done, exclusion(all[i+1:end], all[i:end].span())), end-1
		case ExceptClose: // 为子公司以外的对象
			if last := done.last(); done.endsInLoneNoun() && all.at(i+1).is(Of) {
				done[len(done)-1], i = exclusion(phrases{last}, last.with(p.Span)), i+1
			} else {
				done = append(done, p)
			}
		case Excepted:
			var excepted phrases
			done, excepted = closeExcepted(done, p)
			if next := all.at(i + 2); next.is(Link) && next.says("后者", "此种") { // they get a ruling of their own
				done, i = append(append(done, holding(Semicolon, nil, Span{})), excepted...), i+2
			}
		default:
			done = append(done, p)
		}
	}
	return done
}

// endsInLoneNoun reports whether the last phrase is a party or a sort of deal that ends no list.
func (ps phrases) endsInLoneNoun() bool {
	return ps.last().is(Party, Sort) && !ps.at(len(ps)-2).is(List, Or, Words)
}

// closeExcepted makes an Exclusion of the deals that stand before a 除外.
func closeExcepted(done phrases, mark *Phrase) (grouped, excepted phrases) {
	start := startOfExcepted(done)
	excepted = done[done.skip(start, But):]
	group := exclusion(excepted, done[start:].span().with(mark.Span))
	group.Value = postposed
	return append(slices.Clip(done[:start]), group), excepted
}

// postposed is the value of an Exclusion that is worded …除外, and so belongs to what comes before it.
const postposed = "postposed"

func exclusion(inner phrases, span Span) *Phrase { return holding(Exclusion, asSubject(inner), span) }

func endOfClause(all phrases, i int) int {
	if length := all[i:].index(Comma, Semicolon, Colon); length >= 0 {
		return i + length
	}
	return len(all)
}

func closesException(p *Phrase) bool {
	return p.is(ExceptClose, Excepted) || p.is(Link) && p.Value == string(Outside) && p.says("外", "以外", "之外")
}

// endOfException returns the place past the 外 of the 除 at i, or with none the end of its clause.
func endOfException(all phrases, i int) int {
	for at := i + 1; at < len(all) && !all[at].is(Semicolon, Colon, ExceptOpen); at++ {
		if closesException(all[at]) {
			return at + 1
		}
	}
	return endOfClause(all, i)
}

// fronted reads 除…外. Before 还 it adds a predicate. Otherwise it excepts deals, which may have their own ruling.
func fronted(whole, after phrases) phrases {
	inner, next := slices.Clone(whole[1:]), after.at(after.skip(0, Comma, Glue))
	if adds := next != nil && next.says("还", "尚"); adds && len(inner) == 1 && isRouting(inner[0]) {
		return dutyIn(inner[0]) // 除应当经董事会审议并披露外，还应当…
	}
	inner = withoutClosing(inner)
	switch {
	case inner.namesProcedure() && next.is(Modal, Approve): // 除履行前条的程序外，尚需…
		return nil
	case inner.isSized() && inner.namesApprover(): // 除300万元以上的由董事会审议外，…
		rest := holding(Rest, nil, whole.span())
		return phrases{holding(Aside, inner, whole.span()), rest}
	case addsPredicate(inner, next):
		return inner
	}
	return phrases{exclusion(inner, whole.span())}
}

// withoutClosing takes the 外 off an exception, in place.
func withoutClosing(inner phrases) phrases {
	switch last := inner.last(); {
	case last.is(Link) && closesException(last):
		inner[len(inner)-1] = as(Link, last)
		inner.last().Value = string(Meets)
	case last.is(ExceptClose, Excepted):
		return inner[:len(inner)-1]
	}
	return inner
}

func (ps phrases) namesProcedure() bool {
	return len(ps) > 0 && ps.last().says("程序", "手续") && !ps.has(Duty)
}

func (ps phrases) namesApprover() bool {
	return ps.has(Approve) || ps.last().is(Link) && ps.last().Has(lex.Body)
}

// addsPredicate tells 除…外 that means "besides" by what it holds and by the phrase after it.
func addsPredicate(inner phrases, next *Phrase) bool {
	if next == nil {
		return false
	}
	obliges := next.is(Modal, Approve) && next.says("还", "也", "亦", "仍", "另", "尚", "应", "应当", "须", "必须")
	holdsPredicate := startsPredicate(inner.at(inner.skip(0, Glue, Frame)))
	onlyNamesDeals := inner.only(Link, Sort, Party, Deferral, Of, Glue, List, Or)
	return obliges && holdsPredicate || next.says("还") && !onlyNamesDeals
}

func isRouting(p *Phrase) bool {
	return p.is(Link) && p.Has(lex.Body) && !p.says("的") && !p.Has(lex.Reference)
}

func dutyIn(routing *Phrase) phrases {
	if !routing.Has(lex.Disclose) {
		return nil
	}
	duty := as(Duty, routing)
	duty.Value = string(model.Disclose)
	return phrases{as(Modal, routing), duty}
}

// startOfExcepted finds where the deals before a 除外 begin: at 但, or else with their clause and those that it
// goes on from.
func startOfExcepted(done phrases) int {
	start := -1
	for at := len(done) - 1; at >= 0 && !done[at].is(Semicolon, Colon); at-- {
		switch {
		case done[at].is(But):
			return at
		case done[at].is(Comma) && start < 0 && !done.at(at+1).is(And, Or):
			start = at + 1
		case start >= 0 && (isOutcome(done[at]) || done[at].is(Modal, Limit, Range)):
			return start
		}
		if start < 0 && done.at(at-1).is(Semicolon, Colon) {
			return at
		}
	}
	return max(start, 0)
}
