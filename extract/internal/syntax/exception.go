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
			if last := done.last(); last.is(Party, Sort) && all.at(i+1).is(Of) && !done.at(len(done)-2).is(List, Or, Words) {
				done[len(done)-1], i = exclusion(phrases{last}, last.with(p.Span)), i+1
			} else {
				done = append(done, p)
			}
		case Excepted:
			start := startOfExcepted(done)
			span := done[start:].span().with(p.Span)
			inner := done[done.skip(start, But):]
			done = append(slices.Clip(done[:start]), exclusion(inner, span))
			done.last().Value = postposed
			if next := all.at(i + 2); next.is(Link) && next.says("后者", "此种") {
				done, i = append(append(done, holding(Semicolon, nil, Span{})), inner...), i+2
			}
		default:
			done = append(done, p)
		}
	}
	return done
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

// fronted reads 除…外. Before 还 it adds a predicate; otherwise it excepts deals, which may have a ruling of their own.
func fronted(whole, after phrases) phrases {
	inner := slices.Clone(whole[1:])
	if adds := after.at(after.skip(0, Comma, Glue)); adds != nil && adds.says("还", "尚") && len(inner) == 1 && isRouting(inner[0]) {
		return dutyIn(inner[0]) // 除应当经董事会审议并披露外，还应当…
	}
	if last := inner.last(); last.is(Link) && closesException(last) {
		inner[len(inner)-1] = as(Link, last)
		inner.last().Value = string(Meets)
	} else if last.is(ExceptClose, Excepted) {
		inner = inner[:len(inner)-1]
	}
	first := inner.at(inner.skip(0, Glue, Frame))
	next := after.at(after.skip(0, Comma, Glue))
	switch {
	case len(inner) > 0 && inner.last().says("程序", "手续") && next.is(Modal, Approve) && !inner.has(Duty): // 除履行前条的程序外，尚需…
		return nil
	case inner.has(Limit, Range) && (inner.has(Approve) || inner.last().is(Link) && inner.last().Has(lex.Body)):
		rest := holding(Rest, nil, whole.span())
		return phrases{holding(Aside, inner, whole.span()), rest}
	case next.is(Modal, Approve) && next.says("还", "也", "亦", "仍", "另", "尚", "应", "应当", "须", "必须") && startsPredicate(first),
		next != nil && next.says("还") && !inner.only(Link, Sort, Party, Deferral, Of, Glue, List, Or):
		return inner
	}
	return phrases{exclusion(inner, whole.span())}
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

// startOfExcepted finds where the deals before a 除外 begin: at 但, or else with their clause and those that it goes on from.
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
