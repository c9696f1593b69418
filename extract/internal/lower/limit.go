package lower

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// limit builds a threshold's condition. A floor on several measures or bases needs one of them, and a ceiling all.
func (l *lowerer) limit(limit *bind.Limit, as reading) model.Cond {
	if as.side == floors && !limit.Upward || as.side == ceilings && limit.Upward {
		return model.Always()
	}
	var parts []model.Cond
	for _, test := range testsOf(limit) {
		parts = append(parts, l.comparison(test, limit, as))
	}
	if len(parts) == 0 {
		words := limit.At.Sentence.Passage.Folded
		if limit.End <= len(words) && limit.At.Sentence.Tree.Leaves != nil {
			words = words[limit.Start:limit.End]
		}
		return l.unsure(uncertainty{unreadLimit, limit.At, words}, as, model.Never(), model.Never(), model.Always())
	}
	when := model.All(parts...)
	if limit.Upward {
		when = model.Any(parts...)
	}
	if limit.Unsure != "" && !as.exact {
		return l.unsure(uncertainty{unknownWords, limit.At, limit.Unsure}, as, model.Never(), when, model.Always())
	}
	return when
}

// testsOf returns nothing for a threshold that no field of a deal can be held to.
func testsOf(limit *bind.Limit) (tests []model.Test) {
	f := limit.Figure
	if f == nil || limit.Op == "" || limit.OtherBase != "" || f.Currency != "" {
		return nil
	}
	amount, badAmount := model.MoneyOf(f.Value)
	ratio, badRatio := model.RatioOf(f.Value)
	for _, fact := range limit.Facts {
		switch isDebt := fact == model.DebtorDebtRatio; {
		case f.Kind == figure.Money && badAmount == nil && amount >= 0 && !isDebt:
			tests = append(tests, model.Test{Fact: fact, Amount: &amount})
		case f.Kind != figure.Percent || badRatio != nil:
		case isDebt:
			tests = append(tests, model.Test{Fact: fact, Ratio: &ratio})
		default:
			for _, base := range limit.Bases {
				tests = append(tests, model.Test{Fact: fact, Ratio: &ratio, Base: base})
			}
		}
	}
	return tests
}

func (l *lowerer) comparison(test model.Test, limit *bind.Limit, as reading) model.Cond {
	includes, basis := l.includes(limit)
	test.Word, test.Basis = strings.Clone(limit.Word), basis
	test.NoAbsolute = test.Base == model.NetAssets && !limit.Absolute && !l.takesAbsoluteValues(limit.At)
	with := func(includes bool) model.Cond {
		own := test
		own.Op = operator(limit.Upward, includes)
		return model.Cond{Test: &own}
	}
	when := with(includes)
	if basis == model.ByInference && limit.Contested && !l.higherTierTakes(limit) {
		when = l.unsure(uncertainty{kind: openBoundary, at: limit.At}, as, with(false), when, with(true))
	}
	if test.NoAbsolute && test.Fact == model.FactAmount {
		negative := model.Cond{Test: &model.Test{Fact: model.NetAssets, Op: model.IsNegative}}
		narrow, wide := when, model.Any(when, negative)
		if !limit.Upward {
			narrow, wide = model.All(when, model.Not(negative)), when
		}
		when = l.unsure(uncertainty{kind: noAbsolute, at: limit.At}, as, narrow, when, wide)
	}
	return when
}

func operator(upward, inclusive bool) model.Op {
	switch {
	case upward && inclusive:
		return model.AtLeast
	case upward:
		return model.Above
	case inclusive:
		return model.AtMost
	}
	return model.Below
}

// includes says whether a limit takes in its own figure, and why.
func (l *lowerer) includes(limit *bind.Limit) (bool, model.Basis) {
	if limit.Includes != nil {
		return *limit.Includes, model.ByBracket
	}
	if limit.Contested || limit.Word == "" {
		return limit.Op.Inclusive(), model.ByInference
	}
	boundaries := l.policy.Boundaries
	if i := slices.IndexFunc(boundaries, func(b model.Boundary) bool { return b.Word == limit.Word }); i >= 0 {
		return boundaries[i].Includes, model.ByPolicy
	}
	includes, basis := l.policy.Board.Includes(limit.Word)
	switch {
	case basis == "":
		return limit.Op.Inclusive(), model.ByMeaning
	case includes != limit.Op.Inclusive() && !l.higherTierTakes(limit):
		// The exchange's 以下 would open a gap that the text's own tiers do not have.
		return limit.Op.Inclusive(), model.ByCivilCode
	}
	return includes, basis
}

// higherTierTakes reports whether a ceiling's figure is also the floor of a tier that includes it.
func (l *lowerer) higherTierTakes(ceiling *bind.Limit) bool {
	startsThere := func(o *bind.Limit) bool {
		return isInclusiveFloor(o) && o.Figure != nil && o.Figure.Value.Equal(ceiling.Figure.Value)
	}
	return !ceiling.Upward && slices.ContainsFunc(l.doc.Rulings, func(r *bind.Ruling) bool {
		return givesApprover(r) && slices.ContainsFunc(syntax.Find[*bind.Limit](r.Test), startsThere)
	})
}

func isInclusiveFloor(limit *bind.Limit) bool {
	if limit.Includes != nil {
		return limit.Upward && *limit.Includes
	}
	return limit.Upward && limit.Op.Inclusive() && !limit.Contested
}

// takesAbsoluteValues reports whether the article, or the document for all its articles, says to take 绝对值.
func (l *lowerer) takesAbsoluteValues(at *bind.Statement) bool {
	if l.absolute == nil {
		l.absolute = absoluteValueClauses(l.doc.Text)
	}
	return l.absolute[nil] || l.absolute[at.Sentence.Node().Article()]
}

func absoluteValueClauses(text *lex.Text) map[*segment.Node]bool {
	clauses := map[*segment.Node]bool{}
	for _, p := range text.Passages {
		for _, s := range p.Sentences {
			says := func(word string) bool {
				return slices.ContainsFunc(s.Tokens, func(t lex.Token) bool { return t.Spelling == word })
			}
			switch {
			case s.Classes&lex.Threshold != 0 || !says("绝对值"):
			case s.Classes&lex.Base != 0:
				clauses[nil] = true
			default:
				clauses[p.Node.Article()] = true
			}
		}
	}
	return clauses
}
