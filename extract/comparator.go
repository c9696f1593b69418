package extract

import (
	"strings"

	"github.com/zhidu-go/zhidu/model"
)

// takeTrailing takes in the comparator and brackets after a figure, and returns the place of the last.
func (s *limitScanner) takeTrailing(i int, l *limit) int {
	for ; ; i++ {
		j := i + 1
		if s.sentence.at(j).is(comma, of, absolute) || s.sentence.at(j).isIdleBracket() || s.sentence.at(j).class == between && l.end == upperEnd {
			j++
		}
		if pick := s.sentence.skip(i+1, 1, filler, of); s.sentence.at(pick).is(lowerOf, higherOf) && s.sentence.at(pick+1).class == cmpAfter && l.after.value == "" {
			l.after, l.word = s.sentence[pick+1].meaning, s.sentence[pick+1].text // 二者中较高者以上
		}
		switch t := s.sentence.at(j); {
		case t.class == cmpAfter && l.after.value == "" && s.sentence.at(i+1).class != comma:
			l.after = t.meaning
			if word := strings.TrimLeft(t.text, "及或者"); l.before.value == "" || l.before.value == string(model.AtLeast) {
				l.word = word
			}
		case j == i+1 && l.before.value == "" && l.after.value == "" && t.class == cmpBefore && isSymbol(t.text) && s.sentence.at(j+1).class != quantity:
			// 30万元≤金额 says of the amount what 金额≥30万元 does.
			op := model.Op(t.value)
			l.before, l.word = meaning{cmpBefore, string(comparison(!op.Upward(), op.Inclusive()))}, t.text
		case t.is(include, exclude) && t.value == inBracket:
			s.settleByBracket(t, l)
		case t.is(include, exclude) && s.sentence.at(j+1).class == itself:
			l.settled = t.class
			j++
		default:
			// 高于4000万元之间 has lost the other end of a range.
			l.leftOver = t.class == between && l.end != upperEnd && j == i+1
			return i
		}
		s.sentence[i+1 : j+1].mute()
		i = j - 1
	}
}

func isSymbol(word string) bool { return strings.ContainsAny(word, "<>≤≥≦≧") }

// settleByBracket gives a bracket to the figure that it names, or else to the one before it.
func (s *limitScanner) settleByBracket(bracket token, l *limit) {
	named := bracket.figure
	if named != nil && !named.Value.Equal(l.figure.Value) && s.last != nil && named.Value.Equal(s.last.figure.Value) {
		s.last.settled = bracket.class
		s.last.settle()
		return
	}
	l.settled = bracket.class
	if bracket.text == "(均含本数)" && s.last != nil && s.last.settled == unknown {
		s.last.settled = bracket.class
		s.last.settle()
	}
}

// markRange reports whether a range mark follows the token at i, and if so makes l its lower end.
func (s *limitScanner) markRange(i int, l *limit) bool {
	j := s.sentence.skip(i+1, 1, comma)
	if s.sentence.at(j).text == "起" {
		j++
	}
	if j >= len(s.sentence) || l.end == upperEnd {
		return false
	}
	_, end := s.sentence.phrase(j)
	ahead := s.sentence[j:end]
	upper := ahead.index(quantity)
	if upper < 0 || !ahead[1:max(upper, 1)].only(filler, base, absolute, of, cmpBefore, or) {
		return false
	}
	closed := ahead.at(ahead.skip(upper+1, 1, include, exclude)).class == between
	if ahead[0].class != rangeMark && (!ahead[0].is(also, enum) || !closed) {
		return false
	}
	s.sentence[j].class, l.end = tight, lowerEnd
	return true
}

// settle works out the comparison from the words around the figure.
func (l *limit) settle() {
	before, after := model.Op(l.before.value), model.Op(l.after.value)
	l.vague = false
	switch {
	case l.end == upperEnd && before == model.AtLeast:
		l.op, l.word, l.vague = model.AtMost, "", after == ""
	case before == "" && after == "" && l.end != noEnd:
		l.op, l.vague = comparison(l.end == lowerEnd, true), true
	case before == "" || before == model.AtLeast && after != "":
		l.op = after
	default:
		l.op, l.vague = before, after != "" && before != after && before.Upward() == after.Upward()
	}
	l.vague = (l.vague || l.leftOver) && l.settled == unknown
}

// shareComparators gives a limit with no comparator that of its neighbour: 高于600万元或净资产的6%.
func shareComparators(sentence tokens) {
	neighbour := func(i, step int) *limit {
		for i += step; i >= 0 && i < len(sentence) && sentence[i].class != semicolon; i += step {
			if sentence[i].class == limitTest && sentence[i].limit.op != "" {
				return sentence[i].limit
			}
		}
		return &limit{}
	}
	for i, t := range sentence {
		if t.class != limitTest || t.limit.op != "" {
			continue
		}
		l := t.limit
		switch previous, next := neighbour(i, -1), neighbour(i, 1); {
		case previous.before.value != "":
			l.op, l.word, l.before, l.capped = previous.op, previous.word, previous.before, previous.capped
		case next.after.value != "":
			l.op, l.word = model.Op(next.after.value), next.word
		case previous.op != "" || next.op != "":
			l.op = comparison(previous.op.Upward() || previous.op == "" && next.op.Upward(), true)
			l.vague = l.settled == unknown
		case strings.Contains(l.noun, "起点") || strings.Contains(l.noun, "下限") || strings.Contains(l.noun, "门槛") || strings.Contains(l.noun, "最低"):
			l.op, l.vague = model.AtLeast, l.settled == unknown
		case strings.Contains(l.noun, "限") || strings.Contains(l.noun, "额度"):
			l.op, l.vague = model.AtMost, l.settled == unknown
		default:
			l.unread = true
		}
	}
}
