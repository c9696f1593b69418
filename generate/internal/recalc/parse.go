package recalc

import (
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// A term gives its value when asked, so that IF works out only the branch that it takes.
type term func() Value

var (
	tokens = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`"(?:[^"]|"")*"|(?:'[^']*'!)?[\w$.:]+\(?|<>|<=|>=|\S`)
	})
	reference = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(?:'([^']*)'!)?\$?([A-Z])\$?(\d+)(?::\$?([A-Z])\$?(\d+))?$`)
	})
)

// operators lists the loosest first.
var operators = [][]string{{"=", "<>", "<", "<=", ">", ">="}, {"&"}, {"+", "-"}, {"*", "/"}, {"^"}}

type parser struct {
	*Book
	sheet string
	rest  []string
}

func (b *Book) parse(formula Formula, sheet string) term {
	p := parser{b, sheet, append(tokens().FindAllString(string(formula), -1), "")}
	parsed := p.expression(0)
	if p.rest[0] != "" {
		panic("unexpected " + p.rest[0])
	}
	return parsed
}

func (p *parser) next() (token string) {
	token, p.rest = p.rest[0], p.rest[1:]
	return token
}

func (p *parser) expression(level int) term {
	if level == len(operators) {
		return p.operand()
	}
	left := p.expression(level + 1)
	for slices.Contains(operators[level], p.rest[0]) {
		first, operator, second := left, p.next(), p.expression(level+1)
		left = func() Value { return operate(p.single(first()), operator, p.single(second())) }
	}
	return left
}

func constant(v Value) term { return func() Value { return v } }

func (p *parser) operand() term {
	switch token := p.next(); {
	case token == "-":
		negated := p.operand()
		return func() Value { return operate(nil, "-", p.single(negated())) }
	case token[0] == '"':
		return constant(strings.ReplaceAll(token[1:len(token)-1], `""`, `"`))
	case token == "TRUE", token == "FALSE":
		return constant(token == "TRUE")
	case token[0] >= '0' && token[0] <= '9':
		value, _ := new(big.Rat).SetString(token)
		return constant(value)
	case strings.HasSuffix(token, "("):
		arguments := []term{p.expression(0)}
		for p.next() == "," {
			arguments = append(arguments, p.expression(0))
		}
		return func() Value { return p.call(strings.TrimSuffix(token, "("), arguments) }
	case p.Names[token] != "":
		return p.parse(p.Names[token], p.sheet)
	default:
		return constant(p.area(token))
	}
}

func (p *parser) area(token string) area {
	parts := reference().FindStringSubmatch(token)
	if parts == nil {
		panic("unknown name " + token)
	}
	place := func(column, row string) Place {
		at := Place{Sheet: parts[1], Column: int(column[0]-'A') + 1}
		if at.Row, _ = strconv.Atoi(row); at.Sheet == "" {
			at.Sheet = p.sheet
		}
		return at
	}
	if parts[4] == "" {
		parts[4], parts[5] = parts[2], parts[3]
	}
	return area{place(parts[2], parts[3]), place(parts[4], parts[5])}
}

func operate(a Value, operator string, b Value) Value {
	if failed, ok := firstFailure(a, b); ok {
		return failed
	}
	switch operator {
	case "&":
		return Text(a) + Text(b)
	case "+":
		return new(big.Rat).Add(number(a), number(b))
	case "-":
		return new(big.Rat).Sub(number(a), number(b))
	case "*", "/", "^":
		panic("no figure has been typed, and yet there is arithmetic")
	}
	sign := order(a, b)
	return sign < 0 && strings.Contains(operator, "<") || sign > 0 && strings.Contains(operator, ">") ||
		sign == 0 && strings.Contains(operator, "=")
}

func firstFailure(values ...Value) (failure, bool) {
	for _, v := range values {
		if failed, ok := v.(failure); ok {
			return failed, true
		}
	}
	return "", false
}
