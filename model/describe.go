package model

import (
	"slices"
	"strconv"
	"strings"
)

// Describe puts the condition in words: "关联法人 且 交易金额 > 300万元 且 交易金额 > 净资产的 0.5%".
func (c Cond) Describe(lang Lang) string {
	switch {
	case c.IsAlways():
		return lang.Pick("任何交易", "any deal")
	case c.IsNever():
		return lang.Pick("无", "no deal")
	case c.Test != nil:
		return c.Test.describe(lang)
	case c.Not != nil && c.Not.Test != nil && c.Not.Test.Op == In:
		return lang.F("不属于〔%s〕", "other than [%s]", c.Not.Test.describe(lang))
	case c.Not != nil:
		return lang.F("不属于（%s）", "not (%s)", c.Not.Describe(lang))
	}
	parts, joint := c.All, lang.Pick(" 且 ", " and ")
	if len(c.Any) > 0 {
		parts, joint = c.Any, lang.Pick(" 或 ", " or ")
	}
	words := make([]string, len(parts))
	for i, part := range parts {
		words[i] = part.Describe(lang)
		if len(part.All)+len(part.Any) > 1 {
			words[i] = lang.F("（%s）", "(%s)", words[i])
		}
	}
	return strings.Join(words, joint)
}

func (t *Test) describe(lang Lang) string {
	fact := t.Fact.Label(lang)
	switch t.Op {
	case In:
		return t.describeChoice(lang)
	case Is:
		return fact
	case IsUnspecified:
		return lang.Pick("未约定具体金额", "no amount is stated")
	case IsNegative:
		return lang.F("%s为负", "%s is negative", fact)
	case IsAbsent:
		return lang.F("未提供%s", "%s is not given", fact)
	}
	return fact + " " + t.Op.sign() + " " + t.limit(lang)
}

func (t *Test) describeChoice(lang Lang) string {
	if t.Fact == FactParty && len(t.Values) == 2 && !slices.Contains(t.Values, Unrelated) {
		return lang.Pick("关联人", "related party")
	}
	values, routine := slices.Clone(t.Values), (*Routine)(nil).KindsOrUsual()
	if t.Fact == FactKind && !slices.ContainsFunc(routine, func(k Kind) bool { return !slices.Contains(values, string(k)) }) {
		values = slices.DeleteFunc(values, func(value string) bool { return slices.Contains(routine, Kind(value)) })
		values = append(values, lang.Pick("日常交易", "routine deals"))
	}
	labels := edited(values, func(value *string) { *value = t.Fact.ValueLabel(*value, lang) })
	words := strings.Join(labels, lang.Pick("／", " / "))
	if t.Fact == FactApprover {
		return lang.F("审批结果为%s", "the approver is %s", words)
	}
	return words
}

func (t *Test) limit(lang Lang) string {
	switch {
	case t.Amount != nil:
		return t.Amount.Label(lang)
	case t.Count != nil:
		return strconv.Itoa(*t.Count)
	case t.Base != "":
		return lang.F("%[1]s的 %[2]s", "%[2]s of %[1]s", t.Base.Label(lang), t.Ratio)
	}
	return t.Ratio.String()
}

func (o Op) sign() string {
	switch o {
	case AtLeast:
		return "≥"
	case AtMost:
		return "≤"
	}
	return string(o)
}

// Describe puts the outcome in words.
func (o Outcome) Describe(lang Lang) string {
	approver := o.Approver.LabelWith(o.Delegate, lang)
	switch o.Effect {
	case Move:
		return lang.F("由%s改交%s", "from %s to %s", o.From.Label(lang), approver)
	case Require:
		return o.Duty.Label(lang)
	case Waive:
		return lang.F("免于%s", "no %s", o.Duty.Label(lang))
	case Remark:
		return remarkLabels[o.Remark].In(lang)
	}
	if o.Residual {
		return lang.F("%s（其余交易）", "%s (the rest)", approver)
	}
	return approver
}

// Describe lists the fields that the deal gives, in words.
func (d *Deal) Describe(lang Lang) string {
	var words []string
	for _, f := range fields[:approverIndex] {
		switch {
		case d.Get(f.Name) == "":
		case f.Type == FlagField:
			words = append(words, f.Label.In(lang))
		case f.Type == ChoiceField:
			words = append(words, d.valueLabel(f.Name, lang))
		default:
			words = append(words, d.labelled(f.Name, lang))
		}
	}
	return strings.Join(words, lang.Pick("，", ", "))
}

func (d *Deal) valueLabel(fact Fact, lang Lang) string {
	value := d.Get(fact)
	switch {
	case value == Unspecified:
		return lang.Pick("未约定", "not stated")
	case fact.Field().Type == MoneyField:
		amount, _ := d.Money(fact)
		return amount.Label(lang)
	}
	return fact.ValueLabel(value, lang)
}
