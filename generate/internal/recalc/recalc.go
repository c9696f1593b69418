// Package recalc works out the formulas of a generated workbook as it opens, with no figure typed in yet, so that the
// file can store their results. It knows only what those formulas then use. excelize's own engine gets them wrong.
package recalc

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// A Place is a cell. Columns and rows count from 1.
type Place struct {
	Sheet       string
	Column, Row int
}

// A Formula is a cell's content without its =.
type Formula string

// A Value is nil for an empty cell, or a string, a bool or a *big.Rat. In passing it may be an area or a failure.
type Value = any

// An area is the cells from one corner to another.
type area struct{ first, last Place }

// A failure is an error value, such as #N/A, which IFERROR can catch.
type failure string

// A Book holds what cells contain, each a Formula or a Value, and what each defined name refers to.
type Book struct {
	Cells map[Place]any
	Names map[string]Formula

	results map[Place]Value
}

// Result returns the value of a cell.
func (b *Book) Result(at Place) (result Value, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			result, err = nil, fmt.Errorf("cannot calculate %v: %v", at, cause)
		}
	}()
	result = b.value(at)
	if failed, ok := result.(failure); ok {
		panic(failed)
	}
	return result, nil
}

func (b *Book) value(at Place) Value {
	formula, isFormula := b.Cells[at].(Formula)
	if !isFormula {
		return b.Cells[at]
	}
	if result, known := b.results[at]; known {
		return result
	}
	if b.results == nil {
		b.results = map[Place]Value{}
	}
	b.results[at] = failure("a circular reference")
	result := b.single(b.parse(formula, at.Sheet)())
	if result == nil {
		result = new(big.Rat)
	}
	b.results[at] = result
	return result
}

// single reads the cell that a reference names.
func (b *Book) single(v Value) Value {
	if cells, ok := v.(area); ok {
		return b.value(cells.first)
	}
	return v
}

// column lists the values in the first column of an area.
func (b *Book) column(v Value) (values []Value) {
	cells, ok := v.(area)
	if !ok {
		return []Value{v}
	}
	for at := cells.first; at.Row <= cells.last.Row; at.Row++ {
		values = append(values, b.value(at))
	}
	return values
}

// Text writes a value as joining it to a text does.
func Text(v Value) string {
	switch v := v.(type) {
	case string:
		return v
	case bool:
		return strings.ToUpper(strconv.FormatBool(v))
	case *big.Rat:
		digits, _ := v.FloatPrec()
		return v.FloatString(digits)
	}
	return ""
}

func whole(n int) *big.Rat { return big.NewRat(int64(n), 1) }

func number(v Value) *big.Rat {
	if v == nil {
		return new(big.Rat)
	}
	return v.(*big.Rat)
}

func integer(v Value) int { return int(number(v).Num().Int64()) }

// order compares as a spreadsheet does: numbers come before texts, whose case is ignored, and texts before truths.
func order(a, b Value) int {
	rank := func(v, other Value) int {
		if v == nil {
			v = other
		}
		switch v.(type) {
		case string:
			return 1
		case bool:
			return 2
		}
		return 0
	}
	switch first, second := rank(a, b), rank(b, a); {
	case first != second:
		return first - second
	case first == 0:
		return number(a).Cmp(number(b))
	}
	return strings.Compare(strings.ToLower(Text(a)), strings.ToLower(Text(b)))
}
