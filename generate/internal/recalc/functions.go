package recalc

import (
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"
)

// call runs a function; brackets alone are the function without a name.
func (b *Book) call(name string, arguments []term) Value {
	first := b.single(arguments[0]())
	failed, fails := first.(failure)
	switch {
	case name == "ISERROR":
		return fails
	case name == "ISNUMBER":
		_, isNumber := first.(*big.Rat)
		return isNumber
	case name == "IFERROR" && fails:
		return arguments[1]()
	case fails:
		return failed
	case name == "", name == "IFERROR":
		return first
	case name == "IF" && first.(bool):
		return arguments[1]()
	case name == "IF":
		return arguments[2]()
	}
	given, values := make([]Value, len(arguments)), make([]Value, len(arguments))
	for i, argument := range arguments {
		given[i] = argument()
		values[i] = b.single(given[i])
	}
	if failed, fails := firstFailure(values...); fails {
		return failed
	}
	if result, ok := b.onAreas(name, given); ok {
		return result
	}
	return onValues(name, values)
}

func (b *Book) onAreas(name string, given []Value) (Value, bool) {
	equalTo := func(wanted Value) func(Value) bool {
		return func(v Value) bool { return v != nil && order(v, b.single(wanted)) == 0 }
	}
	switch name {
	case "MIN", "MAX":
		var all []Value
		for _, v := range given {
			all = append(all, b.column(v)...)
		}
		if name == "MIN" {
			return slices.MinFunc(all, order), true
		}
		return slices.MaxFunc(all, order), true
	case "INDEX":
		return b.column(given[0])[integer(b.single(given[1]))-1], true
	case "MATCH", "VLOOKUP":
		row := slices.IndexFunc(b.column(given[1]), equalTo(given[0]))
		if row < 0 {
			return failure("#N/A"), true
		} else if name == "MATCH" {
			return whole(row + 1), true
		}
		corner := given[1].(area).first
		return b.value(Place{corner.Sheet, corner.Column + integer(given[2]) - 1, corner.Row + row}), true
	case "COUNTIFS":
		count, seconds := 0, b.column(given[2])
		for row, v := range b.column(given[0]) {
			if equalTo(given[1])(v) && equalTo(given[3])(seconds[row]) {
				count++
			}
		}
		return whole(count), true
	}
	return nil, false
}

func onValues(name string, v []Value) Value {
	text := []rune(Text(v[0]))
	count := func(i int) int {
		if i >= len(v) {
			return min(1, len(text))
		}
		return min(integer(v[i]), len(text))
	}
	switch name {
	case "AND":
		return !slices.Contains(v, Value(false))
	case "OR":
		return slices.Contains(v, Value(true))
	case "N":
		if n, isNumber := v[0].(*big.Rat); isNumber {
			return n
		}
		return whole(0)
	case "CHAR":
		return string(rune(integer(v[0])))
	case "LEN":
		return whole(len(text))
	case "TRIM":
		return strings.Join(strings.FieldsFunc(string(text), func(r rune) bool { return r == ' ' }), " ")
	case "SUBSTITUTE":
		return strings.ReplaceAll(string(text), Text(v[1]), Text(v[2]))
	case "LEFT":
		return string(text[:count(1)])
	case "RIGHT":
		return string(text[len(text)-count(1):])
	case "MID":
		text = text[min(integer(v[1])-1, len(text)):]
		return string(text[:count(2)])
	case "FIND":
		if before, _, found := strings.Cut(Text(v[1]), string(text)); found {
			return whole(utf8.RuneCountInString(before) + 1)
		}
		return failure("#VALUE!")
	}
	panic("no figure has been typed, and yet " + name + " is called")
}
