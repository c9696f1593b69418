package syntax

import (
	"slices"

	"github.com/zhidu-go/zhidu/model"
)

// term is a test with what joins it to the one before.
type term struct {
	test  Expr
	joint joint
}

// joint is the words between two tests. A comma, 但 and 虽 bind more loosely than a bare 且 or 或.
type joint struct {
	// word is And, Or, List, or Words for none.
	word  Type
	comma bool
	// enumerated: the mark is 、.
	enumerated bool
}

func (j *joint) add(p *Phrase) {
	switch {
	case p.is(Comma, Although):
		j.comma = true
	case p.is(But):
		j.comma, j.word = true, And
	case p.is(List) && p.says("、"):
		j.comma, j.enumerated = true, true
	default:
		j.word = p.Type
	}
}

func (t term) threshold() *Threshold {
	limit, _ := t.test.(*Threshold)
	return limit
}

// thresholdAt returns nil past either end, and for a term that is no limit.
func thresholdAt(terms []term, i int) *Threshold {
	if i < 0 || i >= len(terms) {
		return nil
	}
	return terms[i].threshold()
}

// isTight reports whether a word joins two tests with no comma.
func (j joint) isTight() bool { return !j.comma && j.word != Words }

// isBareEnumeration reports whether 、 alone joins two tests.
func (j joint) isBareEnumeration() bool { return j.enumerated && j.word == Words }

// pick reads 以较低者为准 of the last two limits: under the lower of two figures is under both.
func pick(terms []term, lower bool) {
	if len(terms) < 2 {
		return
	}
	shareComparators(terms)
	first, second := terms[len(terms)-2].threshold(), terms[len(terms)-1].threshold()
	if first == nil || second == nil || first.Upward != second.Upward {
		return
	}
	if terms[len(terms)-1].joint = (joint{word: Or}); lower != first.Upward {
		terms[len(terms)-1].joint.word = And
	}
}

// shareComparators gives a limit with no boundary word that of its neighbour: 高于300万元或净资产的5%.
func shareComparators(terms []term) {
	for i := range terms {
		t, before, after := thresholdAt(terms, i), thresholdAt(terms, i-1), thresholdAt(terms, i+1)
		switch {
		case t == nil || t.hasComparator():
		case before == nil && after.hasComparator() && terms[i+1].joint.isTight():
			t.compareLike(after)
		case before.hasComparator():
			t.compareLike(before)
		case after.hasComparator() && after.Upward:
			t.compareLike(after)
		case t.Includes != nil:
			t.Op, t.Upward = model.AtLeast, true
		}
	}
}

// joinAroundWords lets unknown words at either end of a case govern all its tests, unless 或 sets them beside one.
func joinAroundWords(terms []term) Expr {
	var before, after Expr
	if len(terms) > 2 {
		if words, ok := terms[0].test.(*Unknown); ok && terms[1].joint.word != Or {
			before, terms = words, terms[1:]
		}
		last := terms[len(terms)-1]
		if words, ok := last.test.(*Unknown); ok && last.joint.word != Or {
			after, terms = words, terms[:len(terms)-1]
		}
	}
	return AllOf(before, joinTerms(terms), after)
}

// joinTerms groups tests by their joints.
func joinTerms(terms []term) Expr {
	shareComparators(terms)
	terms = pairRanges(negateHalves(listAlternatives(slices.Clone(terms))))
	var groups []term
	for start := 0; start < len(terms); {
		end := start + 1
		for end < len(terms) && !terms[end].joint.comma {
			end++
		}
		groups, start = append(groups, term{joinLevel(terms[start:end], true), terms[start].joint}), end
	}
	return joinLevel(groups, false)
}

// listAlternatives reads 单笔超过…、总额超过… as "or": floors on different measures are separate tests.
func listAlternatives(terms []term) []term {
	for i := 1; i < len(terms); i++ {
		a, b := terms[i-1].threshold(), terms[i].threshold()
		bothFloors := a != nil && b != nil && a.Upward && b.Upward
		if bothFloors && terms[i].joint.isBareEnumeration() && measuresDiffer(a, b) {
			terms[i].joint.word = Or
		}
	}
	return terms
}

func measuresDiffer(a, b *Threshold) bool {
	return a.Measure != b.Measure && b.IsRatio() || a.Balance != b.Balance || a.Windows != b.Windows
}

// negateHalves reads 未超过净资产50%且绝对金额超过5000万元, where the 未 governs both limits.
func negateHalves(terms []term) []term {
	for i := 1; i < len(terms); i++ {
		ratio, floor := terms[i-1].threshold(), terms[i].threshold()
		if ratio == nil || floor == nil || terms[i].joint != (joint{word: And}) {
			continue
		}
		isNegated := ratio.IsRatio() && (ratio.Word == "未超过" || ratio.Word == "未达到")
		if isNegated && !floor.IsRatio() && floor.Op == model.Above {
			floor.Op, floor.Word, floor.Upward = model.AtMost, "未超过", false
			terms[i].joint.word = Or
		}
	}
	return terms
}

// pairRanges binds the two ends of a range before anything else, unless the upper end has an alternative.
func pairRanges(terms []term) []term {
	for i := 1; i < len(terms); i++ {
		a, b := terms[i-1].threshold(), terms[i].threshold()
		if areEnds(a, b) && terms[i].joint.word != Or && !hasOtherCeiling(terms, i) {
			terms[i-1].test = Both{a, b}
			terms = slices.Delete(terms, i, i+1)
		}
	}
	return terms
}

// areEnds reports whether two limits are a floor and a ceiling of one sort, amounts or ratios.
func areEnds(a, b *Threshold) bool {
	return a != nil && b != nil && a.Upward != b.Upward && a.IsRatio() == b.IsRatio()
}

// hasOtherCeiling reports whether the limit at i is the first of 低于3000万元或低于5%.
func hasOtherCeiling(terms []term, i int) bool {
	next := thresholdAt(terms, i+1)
	return next != nil && terms[i+1].joint == (joint{word: Or}) && !next.Upward && !terms[i].threshold().Upward
}

// joinLevel joins tests that are bound equally tightly. 且 goes before 或, which with no comma to show it is unclear.
func joinLevel(terms []term, tight bool) Expr {
	if len(terms) == 0 {
		return nil
	}
	mixed, unjoined := false, false
	for i := 1; i < len(terms); i++ {
		sized := isSized(terms[i-1].test) && isSized(terms[i].test)
		mixed = mixed || sized && terms[i].joint.word == And
		unjoined = unjoined || sized && isLoose(terms[i].joint) && sameSide(terms[i-1].test, terms[i].test)
	}
	isOr := func(j joint) bool { return j.word == Or }
	likely := AnyOf(runs(terms, isOr, AllOf)...)
	switch _, hasOr := likely.(Either); {
	case tight && mixed && hasOr && len(terms) > 1:
		return &Unclear{likely, AllOf(runs(terms, func(j joint) bool { return !isOr(j) }, AnyOf)...)}
	case unjoined:
		return &Unclear{likely, AnyOf(runs(terms, func(j joint) bool { return isOr(j) || isLoose(j) }, AllOf)...)}
	}
	return likely
}

func isLoose(j joint) bool { return j.word == List || j.word == Words }

func isSized(e Expr) bool { return len(Find[*Threshold](e)) > 0 }

func sameSide(a, b Expr) bool {
	limits := append(Find[*Threshold](a), Find[*Threshold](b)...)
	return !slices.ContainsFunc(limits, func(t *Threshold) bool { return t.Upward != limits[0].Upward }) &&
		(limits[0].Upward || limits[0].Windows == limits[len(limits)-1].Windows)
}

// runs cuts terms at some joints, and joins each run.
func runs(terms []term, cuts func(joint) bool, join func(...Expr) Expr) (joinedRuns []Expr) {
	var run []Expr
	for i, t := range terms {
		if i > 0 && cuts(t.joint) {
			joinedRuns, run = append(joinedRuns, join(run...)), nil
		}
		run = append(run, t.test)
	}
	return append(joinedRuns, join(run...))
}
