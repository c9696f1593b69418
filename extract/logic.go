package extract

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/model"
)

// joint is what stands between two limits.
type joint struct {
	// word is and, or, but, tight, or enum for a bare list; unknown where there is none.
	word     class
	comma    bool
	although bool
	// pick is lowerOf or higherOf, where the text chooses between the two.
	pick class
}

// jointOf reads the connective next to the earlier limit. Those further on join nouns: 且单笔或累计金额….
func jointOf(gap tokens) joint {
	j := joint{comma: gap.has(comma, semicolon, colon), although: gap.has(although)}
	at := gap.skip(0, 1, filler, of, deal, kind, exclusion, comma, semicolon, when, between, include, exclude, lowerOf, higherOf)
	first := gap.at(at)
	if first.class == enum && gap.at(at+1).is(and, or, but) {
		first, j.comma = gap[at+1], true
	}
	switch {
	case first.is(and, or, but, tight):
		j.word = first.class
	case gap.has(and, allOf, alsoMust, ifWord):
		j.word = and
	case first.is(also, enum):
		j.word = enum
	case gap.has(or) && !gap.has(window, party, base):
		j.word = or
	}
	return j
}

// variant selects another way to read an unclear wording.
type variant struct {
	// flipped is a limit whose boundary is read the other way.
	flipped *limit
	// regrouped reads the doubtful connectives the other way.
	regrouped bool
}

// binding says how a joint joins its limits, and how tightly; higher binds first.
type binding struct {
	all      bool
	strength int
	doubtful bool
}

func (b *branch) binding(i int) binding {
	j, left, right := b.joints[i], b.limits[i], b.limits[i+1]
	opposed := left.op.Upward() != right.op.Upward()
	looseness := 0
	if j.comma {
		looseness = 10
	}
	switch {
	case j.word == tight || j.word == unknown && opposed && !j.comma:
		return binding{all: true, strength: 30}
	case j.pick != unknown && !opposed && j.word != and:
		// 低于A或低于B（以低者为准） is below both, although it says 或.
		return binding{all: (j.pick == higherOf) == left.op.Upward(), strength: 28}
	case j.word == or && (opposed || j.although):
		return binding{strength: 0}
	case j.word == or && sameFigure(left, right):
		return binding{strength: 28 - looseness}
	case j.word == or:
		return binding{strength: 26 - looseness}
	case opposed || j.word == but:
		return binding{all: true, strength: 25 - looseness}
	case j.word == and:
		return binding{all: true, strength: 27 - looseness, doubtful: b.mixesAtOneLevel(i)}
	case !slices.Equal(left.measures, right.measures) || left.window != right.window || (left.bases == nil) == (right.bases == nil):
		// A bare list of separate tests: any floor is enough, and every ceiling must hold.
		return binding{all: !left.op.Upward(), strength: 26 - looseness}
	}
	return binding{all: true, strength: 27 - looseness, doubtful: (j.comma || j.word == enum) && !b.conjunctive}
}

// mixesAtOneLevel recognises A或B且C with nothing to show the grouping.
func (b *branch) mixesAtOneLevel(i int) bool {
	return i > 0 && b.joints[i-1].word == or && b.joints[i-1].comma == b.joints[i].comma &&
		b.limits[i-1].op.Upward() == b.limits[i].op.Upward() && !sameFigure(b.limits[i-1], b.limits[i]) &&
		(i < 2 || b.joints[i-2].word != and)
}

func sameFigure(a, b *limit) bool {
	return a.figure.Kind == b.figure.Kind && a.figure.Value.Equal(b.figure.Value)
}

func (b *branch) groupingIsDoubtful() bool {
	for i := range b.joints {
		if b.binding(i).doubtful {
			return true
		}
	}
	return false
}

// thresholds joins the branch's limits into one condition.
func (r *reader) thresholds(b *branch, v variant) model.Cond {
	if len(b.limits) == 0 {
		return model.Always()
	}
	if b.halfNegated() {
		return model.Any(r.limitCond(b, b.limits[0], v), model.Not(r.limitCond(b, b.limits[1], v)))
	}
	return r.group(b, 0, len(b.limits), v)
}

// halfNegated recognises 未超过净资产45%且绝对金额超过4000万元, where the negation covers both.
func (b *branch) halfNegated() bool {
	return len(b.limits) == 2 && b.joints[0].word == and && !b.limits[0].op.Upward() &&
		(strings.HasPrefix(b.limits[0].word, "未") || strings.HasPrefix(b.limits[0].word, "不")) &&
		b.limits[0].bases != nil && b.limits[1].floorOfRatio && b.limits[1].op.Upward()
}

// group splits the limits from start to end at their loosest joint.
func (r *reader) group(b *branch, start, end int, v variant) model.Cond {
	if end-start == 1 {
		return r.limitCond(b, b.limits[start], v)
	}
	at, loosest := -1, binding{}
	for i := start; i < end-1; i++ {
		bind := b.binding(i)
		if bind.doubtful && v.regrouped {
			bind.strength -= 2
			bind.all = b.joints[i].word == and
		}
		if at < 0 || bind.strength < loosest.strength {
			at, loosest = i, bind
		}
	}
	left, right := r.group(b, start, at+1, v), r.group(b, at+1, end, v)
	if loosest.all {
		return model.All(left, right)
	}
	return model.Any(left, right)
}

func (r *reader) limitCond(b *branch, l *limit, v variant) model.Cond {
	test, ok := r.limitTest(l, v)
	if !ok {
		return model.Always() // the branch makes no rule, and its doubt covers all that this limit could
	}
	if l.echo {
		return r.echoCond(b, l, test)
	}
	var cases []model.Cond
	for _, measure := range l.measures {
		guarantees := slices.Contains(b.kinds, model.Guarantee) || b.matter == model.Guarantees
		forGuarantee := guaranteeMeasure(measure, l.window)
		switch {
		case !guarantees || forGuarantee == measure:
			cases = append(cases, r.overBases(test, measure, l, b))
		case len(b.kinds) <= 1:
			cases = append(cases, r.overBases(test, forGuarantee, l, b))
		default:
			isGuarantee := model.OneOf(model.FactKind, model.Guarantee)
			cases = append(cases,
				model.All(isGuarantee, r.overBases(test, forGuarantee, l, b)),
				model.All(model.Not(isGuarantee), r.overBases(test, measure, l, b)))
		}
	}
	return eitherMeets(l, cases)
}

// echoCond sets a percentage against each ratio that the rules before it test. Sums beside it would each have to be
// matched to one of those rules, so with any it stays unread.
func (r *reader) echoCond(b *branch, l *limit, test model.Test) model.Cond {
	var cases []model.Cond
	for _, earlier := range r.aforesaid(b) {
		for _, item := range append([]*branch{earlier}, earlier.joined...) {
			for _, theirs := range item.limits {
				for _, measure := range theirs.measures {
					if len(theirs.bases) > 0 {
						echoed := *theirs
						echoed.op = l.op
						cases = append(cases, r.overBases(test, measure, &echoed, item))
					}
				}
			}
		}
	}
	if len(cases) == 0 || slices.ContainsFunc(b.limits, func(o *limit) bool { return !o.echo }) {
		l.unread = true
		return model.Always()
	}
	return eitherMeets(l, cases)
}

// eitherMeets joins the tests of 总资产或市值: a floor is met on either, so a ceiling holds only on both.
func eitherMeets(l *limit, cases []model.Cond) model.Cond {
	if l.op.Upward() {
		return model.Any(cases...)
	}
	return model.All(cases...)
}

func guaranteeMeasure(measure model.Fact, window string) model.Fact {
	switch {
	case measure != model.FactAmount && measure != model.GuaranteesOutstanding:
		return measure
	case window == singleDeal:
		return model.FactAmount
	case window == yearly:
		return model.Guarantees12M
	case window == running:
		return model.GuaranteesOutstanding
	}
	return measure
}

func (r *reader) overBases(test model.Test, measure model.Fact, l *limit, b *branch) model.Cond {
	test.Fact = measure
	if len(l.bases) == 0 {
		return model.Cond{Test: &test}
	}
	var cases []model.Cond
	for _, base := range l.bases {
		t := test
		t.Base = base
		t.NoAbsolute = base == model.NetAssets && !l.absolute && !r.absoluteValues[b.statement.passage.node.Article()]
		cases = append(cases, model.Cond{Test: &t})
	}
	return eitherMeets(l, cases)
}

// limitTest gives the comparison and its limit, without the facts compared.
func (r *reader) limitTest(l *limit, v variant) (test model.Test, ok bool) {
	inclusive, basis := l.op.Inclusive(), model.ByInference
	switch {
	case l.settled != unknown:
		inclusive, basis = l.settled == include, model.ByBracket
	case !l.vague:
		inclusive, basis = r.includes(l.word, l.op)
	}
	test = model.Test{Op: comparison(l.op.Upward(), inclusive != (v.flipped == l)), Word: strings.Clone(l.word), Basis: basis}
	switch f := l.figure; f.Kind {
	case figure.Fraction:
		ratio := model.NewRatio(f.Value.IntPart(), max(f.Denominator, 1))
		test.Ratio = &ratio
	case figure.Percent:
		ratio, err := model.RatioOf(f.Value)
		test.Ratio, l.unread = &ratio, l.unread || err != nil
	default:
		amount, err := model.MoneyOf(f.Value)
		test.Amount, l.unread = &amount, l.unread || err != nil || amount < 0
	}
	return test, !l.unread
}
