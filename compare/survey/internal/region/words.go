package region

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// Limit is one way into a region, as figures: a floor on a fact, a floor on its ratio to any of some bases, or both.
type Limit struct {
	Party           string       `json:"party,omitempty"`
	Fact            model.Fact   `json:"fact"`
	Amount          *model.Money `json:"amount,omitempty"`
	AmountInclusive bool         `json:"amount_inclusive"`
	Ratio           *model.Ratio `json:"ratio,omitempty"`
	RatioInclusive  bool         `json:"ratio_inclusive"`
	Bases           []model.Fact `json:"bases"`
}

// clause is a box whose last span may be over any of several bases, as in 总资产或市值.
type clause struct {
	box
	bases []model.Fact
}

func (r Region) clauses() []clause {
	var clauses []clause
	for _, b := range r.boxes {
		if len(b) == 0 {
			continue
		}
		base := b[len(b)-1].Base
		if i := slices.IndexFunc(clauses, func(c clause) bool { return c.differsOnlyInBase(b) }); i >= 0 {
			clauses[i].bases = append(clauses[i].bases, base)
		} else {
			clauses = append(clauses, clause{b, []model.Fact{base}})
		}
	}
	return clauses
}

func (b box) differsOnlyInBase(other box) bool {
	last := len(b) - 1
	if len(b) != len(other) || !slices.Equal(b[:last], other[:last]) {
		return false
	}
	x, y := b[last], other[last]
	return x.Base != "" && y.Base != "" && x.Fact == y.Fact && x.from == y.from && x.to == y.to
}

func (c clause) basesOf(i int) []model.Fact {
	if i == len(c.box)-1 {
		return c.bases
	}
	return []model.Fact{c.box[i].Base}
}

// Words describes a region in normal form: "> 300万元 且 ≥ 总资产或市值的 0.1%". The fact that is understood goes unnamed.
func (r Region) Words(understood model.Fact) say.Text {
	switch {
	case r.intricate:
		return say.T("条件过于复杂，请见原文", "too intricate to sum up; see the text")
	case r.IsAll():
		return say.T("不论金额", "whatever the amount")
	}
	clauses := r.clauses()
	in := func(lang say.Lang) string {
		words := make([]string, len(clauses))
		for i, c := range clauses {
			words[i] = c.words(understood, lang)
		}
		return strings.Join(words, lang.Pick("，或 ", ", or "))
	}
	return say.T(in(say.Zh), in(say.En))
}

func (c clause) words(understood model.Fact, lang say.Lang) string {
	var parts []string
	named := understood
	for i, s := range c.box {
		words := s.words(c.basesOf(i), lang)
		if s.Fact != named {
			named, words = s.Fact, s.Fact.Label(lang)+" "+words
		}
		parts = append(parts, words)
	}
	return strings.Join(parts, lang.Pick(" 且 ", " and "))
}

func (s span) words(bases []model.Fact, lang say.Lang) string {
	if s.from.At == s.to.At {
		return lang.Pick("恰为 ", "exactly ") + s.figure(s.from, bases, lang)
	}
	var bounds []string
	if s.from != start {
		bounds = append(bounds, sign(s.from, "≥ ", "> ")+s.figure(s.from, bases, lang))
	}
	if s.to != end {
		bounds = append(bounds, sign(s.to, "< ", "≤ ")+s.figure(s.to, bases, lang))
	}
	return strings.Join(bounds, lang.Pick(" 且 ", " and "))
}

func sign(cut Cut, before, after string) string {
	if cut.After {
		return after
	}
	return before
}

func (s span) isMoney() bool { return s.Base == "" && s.Fact.Field().Type == model.MoneyField }

func (s span) figure(cut Cut, bases []model.Fact, lang say.Lang) string {
	switch {
	case s.isMoney():
		return model.Money(cut.At.Num).Label(lang)
	case s.Base == "":
		return cut.At.String()
	case lang == say.En:
		return cut.At.String() + " of " + BaseWords(bases, lang)
	}
	return BaseWords(bases, lang) + "的 " + cut.At.String()
}

// BaseWords names bases of which any one is enough.
func BaseWords(bases []model.Fact, lang say.Lang) string {
	labels := make([]string, len(bases))
	for i, base := range bases {
		labels[i] = base.Label(lang)
	}
	return strings.Join(labels, lang.Pick("或", " or "))
}

// Limits gives a region in normal form as figures. It gives none where that would leave out part of the condition.
func (r Region) Limits(party string) []Limit {
	var limits []Limit
	for _, c := range r.clauses() {
		limit := Limit{Party: party, Fact: c.box[0].Fact, Bases: []model.Fact{}}
		for i, s := range c.box {
			switch {
			case s.to != end || s.Fact != limit.Fact || limit.Ratio != nil:
				return nil
			case s.isMoney():
				limit.Amount, limit.AmountInclusive = new(model.Money(s.from.At.Num)), !s.from.After
			default:
				limit.Ratio, limit.RatioInclusive = new(s.from.At), !s.from.After
			}
			if s.Base != "" {
				limit.Bases = c.basesOf(i)
			}
		}
		limits = append(limits, limit)
	}
	return limits
}

// Key is the same for regions in normal form that are equal.
func (r Region) Key() string {
	var key []byte
	for _, b := range r.boxes {
		for _, s := range b {
			key = append(append(append(key, s.Fact...), '/'), s.Base...)
			for _, cut := range []Cut{s.from, s.to} {
				key = strconv.AppendBool(binary.AppendVarint(binary.AppendVarint(key, cut.At.Num), cut.At.Den), cut.After)
			}
		}
		key = append(key, '|')
	}
	return string(key)
}

// Cond returns the region as a condition.
func (r Region) Cond() model.Cond {
	var ways []model.Cond
	for _, b := range r.boxes {
		var bounds []model.Cond
		for _, s := range b {
			if s.from != start {
				bounds = append(bounds, s.test(s.from, model.AtLeast, model.Above))
			}
			if s.to != end {
				bounds = append(bounds, s.test(s.to, model.Below, model.AtMost))
			}
		}
		ways = append(ways, model.All(bounds...))
	}
	return model.Any(ways...)
}

func (s span) test(cut Cut, before, after model.Op) model.Cond {
	test := model.Test{Fact: s.Fact, Base: s.Base, Op: before}
	if cut.After {
		test.Op = after
	}
	if s.isMoney() {
		test.Amount = new(model.Money(cut.At.Num))
	} else {
		test.Ratio = new(cut.At)
	}
	return model.Cond{Test: &test}
}
