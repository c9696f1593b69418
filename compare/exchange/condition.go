package exchange

import (
	"regexp"
	"strconv"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// Limits on one condition, with its terms written out.
const (
	maxNesting = 16
	maxTests   = 500
)

var conditionToken = regexp.MustCompile(`[<>!]?=|[<>(),!]|[^\s<>=!(),]+`)

// conditionParser reads the conditions of a rulebook file. After the first error it has no tokens left.
type conditionParser struct {
	tokens []string
	terms  map[string]model.Cond
	depth  int
	tests  int
	err    error
}

func parseCondition(text string, terms map[string]model.Cond) (model.Cond, error) {
	p := &conditionParser{tokens: conditionToken.FindAllString(text, -1), terms: terms}
	cond := p.or()
	if len(p.tokens) > 0 {
		p.unexpected(p.next())
	}
	return cond, p.err
}

func (p *conditionParser) fail(err error) {
	if p.err == nil && err != nil {
		p.err, p.tokens = err, nil
	}
}

func (p *conditionParser) unexpected(token string) {
	if token == "" {
		p.fail(say.Err("条件不完整", "the condition ends too soon"))
	}
	p.fail(say.Err("条件中的 %q 无法理解", "unexpected %q in the condition", token))
}

func (p *conditionParser) next() string {
	if len(p.tokens) == 0 {
		return ""
	}
	token := p.tokens[0]
	p.tokens = p.tokens[1:]
	return token
}

func (p *conditionParser) take(token string) bool {
	return len(p.tokens) > 0 && p.tokens[0] == token && p.next() != ""
}

func (p *conditionParser) expect(token string) {
	if got := p.next(); got != token {
		p.unexpected(got)
	}
}

func series[T any](p *conditionParser, joint string, item func() T) []T {
	items := []T{item()}
	for p.take(joint) {
		items = append(items, item())
	}
	return items
}

func (p *conditionParser) or() model.Cond  { return model.Any(series(p, "or", p.and)...) }
func (p *conditionParser) and() model.Cond { return model.All(series(p, "and", p.operand)...) }

func (p *conditionParser) operand() model.Cond {
	p.depth++
	defer func() { p.depth-- }()
	if p.depth > maxNesting {
		p.fail(say.Err("条件嵌套超过 %d 层", "a condition is nested more than %d deep", maxNesting))
	}
	token := p.next()
	term, isTerm := p.terms[token]
	if p.tests += max(1, len(term.Tests())); p.tests > maxTests {
		p.fail(say.Err("条件超过 %d 个判断的上限", "the condition is over the limit of %d tests", maxTests))
	}
	switch field := model.Fact(token).Field(); {
	case isTerm:
		return term
	case token == "not":
		return model.Not(p.operand())
	case token == "(":
		defer p.expect(")")
		return p.or()
	case field.Name == "":
		p.unexpected(token)
		return model.Never()
	case field.Type == model.FlagField:
		return model.Flag(field.Name)
	case field.Type == model.ChoiceField:
		return p.choice(field.Name)
	default:
		return model.Cond{Test: p.comparison(field)}
	}
}

func (p *conditionParser) choice(fact model.Fact) model.Cond {
	if p.take("=") {
		return model.OneOf(fact, p.next())
	}
	if p.take("!=") {
		return model.Not(model.OneOf(fact, p.next()))
	}
	p.expect("in")
	p.expect("(")
	defer p.expect(")")
	return model.OneOf(fact, series(p, ",", p.next)...)
}

func (p *conditionParser) comparison(field model.Field) *model.Test {
	if p.take("=") {
		if p.take(string(model.IsAbsent)) {
			return &model.Test{Fact: field.Name, Op: model.IsAbsent}
		}
		p.expect(model.Unspecified)
		return &model.Test{Fact: field.Name, Op: model.IsUnspecified}
	}
	test := &model.Test{Fact: field.Name, Op: model.Op(p.next())}
	if !test.Op.Compares() {
		p.unexpected(string(test.Op))
	}
	limit := p.next()
	if p.take("of") {
		test.Base = model.Fact(p.next())
	}
	switch {
	case test.Base != "" || field.Type == model.RatioField:
		ratio, err := model.ParseRatio(limit)
		test.Ratio = &ratio
		p.fail(err)
	case field.Type == model.CountField:
		count, err := strconv.Atoi(limit)
		test.Count = &count
		if err != nil {
			p.unexpected(limit)
		}
	default:
		amount, err := model.ParseMoney(limit)
		test.Amount = &amount
		p.fail(err)
	}
	return test
}
