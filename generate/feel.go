package generate

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/model"
)

// FEEL's null, and, or and not are the plan's three-valued logic as they stand.

// enoughCount stands for an absent count: it is above every limit.
const enoughCount = "1000000000000"

var escapeBeforeHex = regexp.MustCompile(`(\\\\)|(\\u[0-9a-f]{4})([0-9a-fA-F])`)

// feelString quotes text. A hex digit after an escape is escaped too, as some engines read up to six.
func feelString(text string) string {
	quoted := literal(text)
	for {
		next := escapeBeforeHex.ReplaceAllStringFunc(quoted, func(match string) string {
			if match == `\\` {
				return match
			}
			return fmt.Sprintf(`%s\u%04x`, match[:6], match[6])
		})
		if next == quoted {
			return quoted
		}
		quoted = next
	}
}

func feelSource(s model.Source) string {
	members := fmt.Sprintf("article: %s, label: %s, quote: %s", feelString(s.Article), feelString(s.Label), feelString(s.Quote))
	if s.Page != 0 {
		members += fmt.Sprint(", page: ", s.Page)
	}
	if s.Document != "" {
		members += ", document: " + feelString(s.Document)
	}
	if s.Corrected {
		members += ", corrected: true"
	}
	return "{" + members + "}"
}

func feelType(f model.Field) string {
	switch f.Type {
	case model.ChoiceField:
		return "string"
	case model.FlagField:
		return "boolean"
	}
	return "number"
}

// feelChoices lists the values that a choice can have among the facts.
func feelChoices(f model.Field) []string {
	values := mapped(f.Choices, func(c model.Choice) string { return c.Value })
	if f.Absent == model.AbsentNone && f.Name != model.FactApprover {
		values = append(values, "none")
	}
	return values
}

func feelFact(fact model.Fact) string {
	if fact == model.FactApprover {
		return "approval.approver"
	}
	return "facts." + string(fact)
}

func feelLimit(t *model.Test) string {
	if t.Amount != nil {
		return t.Amount.String()
	}
	return fmt.Sprint(*t.Count)
}

var opWords = map[model.Op]string{model.Above: "gt", model.AtLeast: "ge", model.Below: "lt", model.AtMost: "le"}

// feelTestName names a test that is worked out among the facts: amount_gt_5_per_1000_net_assets.
func feelTestName(t *model.Test) string {
	if !t.Op.Compares() {
		return string(t.Fact) + "_" + string(t.Op)
	}
	num, den := decimalTerms(*t.Ratio)
	return strings.TrimSuffix(fmt.Sprintf("%s_%s_%d_per_%d_%s", t.Fact, opWords[t.Op], num, den, t.Base), "_")
}

// isNamed reports whether a test is worked out among the facts, as it needs more than the fact's own value.
func isNamed(t *model.Test) bool {
	return t.Ratio != nil || t.Op == model.IsUnspecified || t.Op == model.IsNegative || t.Op == model.IsAbsent && t.Fact != model.FactApprover
}

func feelCondition(c model.Cond) string {
	switch t := c.Test; {
	case c.IsAlways():
		return "true"
	case c.Not != nil:
		return "not(" + feelCondition(*c.Not) + ")"
	case t == nil:
		parts, isAny := members(c)
		joint := " and "
		if isAny {
			joint = " or "
		}
		return "(" + strings.Join(mapped(parts, feelCondition), joint) + ")"
	case isNamed(t):
		return "facts." + feelTestName(t)
	case t.Op == model.In:
		return fmt.Sprintf("list contains([%s], %s)", literals(t.Values), feelFact(t.Fact))
	case t.Op == model.Is:
		return feelFact(t.Fact)
	case t.Op == model.IsAbsent:
		return "false"
	default:
		return fmt.Sprintf("(if %s = null then null else %[1]s %s %s)", feelFact(t.Fact), t.Op, feelLimit(t))
	}
}

// feelNeeds gives nested lists of the figures in the tests that leave a condition unknown, or "" if it never is.
func feelNeeds(c model.Cond) string {
	var lists []string
	switch {
	case c.Not != nil:
		return feelNeeds(*c.Not)
	case c.Test != nil && c.Test.Op.Compares() && c.Test.Base != "":
		lists = []string{literal(string(c.Test.Fact)), literal(string(c.Test.Base))}
	case c.Test != nil && c.Test.Op.Compares() && c.Test.Fact.Field().Absent == model.AbsentUnknown:
		lists = []string{literal(string(c.Test.Fact))}
	default:
		parts, _ := members(c)
		lists = slices.DeleteFunc(mapped(parts, feelNeeds), func(list string) bool { return list == "" })
	}
	if len(lists) == 0 {
		return ""
	}
	return fmt.Sprintf("(if %s = null then [%s] else [])", feelCondition(c), strings.Join(lists, ", "))
}

// feelFacts lists the entries of the context of facts.
func (p *program) feelFacts() []string {
	entries := mapped(p.inputs(), func(f model.Field) string { return string(f.Name) + ": " + feelValue(f) })
	for _, s := range p.steps() {
		for _, t := range s.When.Tests() {
			if isNamed(t) {
				entries = append(entries, feelTestName(t)+": "+feelTest(t))
			}
		}
	}
	return distinct(entries)
}

// feelValue gives a fact as tables test it: a figure by its size, and an absent field as what it counts for.
func feelValue(f model.Field) string {
	given, absent := "deal."+string(f.Name), "null"
	switch {
	case f.Type == model.FlagField:
		return given + " = true"
	case f.Absent == model.AbsentFirst:
		absent = literal(f.Choices[0].Value)
	case f.Absent == model.AbsentNone:
		absent = `"none"`
	case f.Absent == model.AbsentSkipped:
		absent = "-1"
	case f.Absent == model.AbsentEnough:
		absent = enoughCount
	}
	switch {
	case f.Signed:
		return fmt.Sprintf("if %s = null then %s else abs(%[1]s)", given, absent)
	case absent == "null":
		return given
	}
	return fmt.Sprintf("if %s = null then %s else %[1]s", given, absent)
}

func feelTest(t *model.Test) string {
	field, given := t.Fact.Field(), "deal."+string(t.Fact)
	switch {
	case t.Op == model.IsUnspecified:
		return "deal.amount_unspecified = true"
	case t.Op == model.IsNegative:
		return fmt.Sprintf("%s != null and %[1]s < 0", given)
	case t.Op == model.IsAbsent && field.Type == model.FlagField:
		return given + " != true"
	case t.Op == model.IsAbsent:
		return given + " = null"
	}
	absent := "null"
	if field.Absent == model.AbsentSkipped {
		absent = fmt.Sprint(!t.Op.Upward())
	}
	if t.Base == "" {
		return fmt.Sprintf("if %s = null then %s else %[1]s %[3]s %d / %d", given, absent, t.Op, t.Ratio.Num, t.Ratio.Den)
	}
	// Whole fen, multiplied out, are exact in an engine that calculates in binary too.
	return fmt.Sprintf("if %s = null then %s else if deal.%s = null then null\n    else floor(abs(%[1]s) * 100 + 0.5) * %[4]d %s floor(abs(deal.%[3]s) * 100 + 0.5) * %[6]d",
		given, absent, t.Base, t.Ratio.Den, t.Op, t.Ratio.Num)
}

// feelFaults lists expressions that each give the names of fields which are unknown, or hold what they cannot.
func (p *program) feelFaults() []string {
	names := append(mapped(model.Fields(), func(f model.Field) string { return string(f.Name) }), "amount_unspecified")
	faults := []string{
		fmt.Sprintf("for e in get entries(deal) return if list contains([%s], e.key) then [] else e.key", literals(names)),
		`if deal.amount_unspecified = null or deal.amount_unspecified = false or (deal.amount_unspecified = true and deal.amount = null) then [] else "amount_unspecified"`,
	}
	for _, f := range p.inputs() {
		given := "deal." + string(f.Name)
		valid := fmt.Sprintf("(%s instance of %s)", given, feelType(f))
		switch {
		case f.Type == model.ChoiceField:
			valid = fmt.Sprintf("list contains([%s], %s)", literals(mapped(f.Choices, func(c model.Choice) string { return c.Value })), given)
		case f.Type != model.FlagField && !f.Signed:
			valid = fmt.Sprintf("(%s and %s >= 0)", valid, given)
		}
		if f.Absent != model.AbsentRefused {
			valid = given + " = null or " + valid
		}
		faults = append(faults, fmt.Sprintf("if %s then [] else %s", valid, literal(string(f.Name))))
	}
	return faults
}

// Unknowable lists the rules that require a duty and can be unknown.
func (p *program) Unknowable() []*step {
	return slices.DeleteFunc(slices.Clone(p.Requires), func(s *step) bool { return feelNeeds(s.When) == "" })
}

// Figures lists the figures that a form asks for.
func (p *program) Figures() []model.Field {
	return slices.DeleteFunc(p.inputs(), func(f model.Field) bool { return feelType(f) != "number" })
}
