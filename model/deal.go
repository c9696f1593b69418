package model

import (
	"bytes"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
)

// Unspecified is the amount of an agreement that names none.
const Unspecified = "unspecified"

// Deal is one transaction and the company's figures. The zero value gives no field. Deals copy and compare by value.
type Deal struct {
	// values holds, by place in the table of facts: fen, a count, 1 for true, a choice's place, or a ratio's numerator.
	values      [len(fields)]int64
	ratioDen    int64
	given       uint64
	unspecified bool
}

// Set gives a field as a user types it, in Chinese or English. Empty text takes the field away.
func (d *Deal) Set(fact Fact, text string) error {
	i := fact.index()
	if i < 0 || i == approverIndex {
		return say.Err("未知的字段 %q", "unknown field %q", string(fact))
	}
	if err := d.parse(i, strings.TrimSpace(text)); err != nil {
		return say.Err("字段 %s：%v", "field %s: %v", string(fact), err)
	}
	return nil
}

func (d *Deal) parse(i int, text string) error {
	f := &fields[i]
	if text == "" || i == amountIndex && isOneOf(text, say.UnspecifiedWords...) {
		d.values[i], d.given = 0, d.given&^(1<<i)
		if i == amountIndex {
			d.unspecified = text != ""
		}
		return nil
	}
	switch f.Type {
	case MoneyField:
		amount, err := ParseMoney(text)
		if err != nil {
			return err
		}
		if amount < 0 && !f.Signed {
			return say.Err("%q 不能为负数", "%q cannot be negative", text)
		}
		d.put(i, int64(amount))
	case RatioField:
		ratio, err := ParseRatio(text)
		if err != nil {
			return err
		}
		d.SetRatio(f.Name, ratio)
	case CountField:
		count, err := strconv.ParseUint(text, 10, 16)
		if err != nil {
			return say.Err("%q 不是人数", "%q is not a count", text)
		}
		d.put(i, int64(count))
	case FlagField:
		if !isOneOf(text, say.TrueWords...) && !isOneOf(text, say.FalseWords...) {
			return say.Err("%q 应为 true 或 false（是或否）", "%q must be true or false", text)
		}
		d.SetFlag(f.Name, isOneOf(text, say.TrueWords...))
	case ChoiceField:
		return d.parseChoice(i, text)
	}
	return nil
}

func (d *Deal) parseChoice(i int, text string) error {
	var known []string
	for n, c := range fields[i].Choices {
		if isOneOf(text, c.Value, c.Label.Zh, c.Label.En) || slices.Contains(c.Aliases, text) {
			d.put(i, int64(n))
			return nil
		}
		known = append(known, c.Value+"（"+c.Label.Zh+"）")
	}
	return say.Err("未知的取值 %q，可用：%s", "unknown value %q; use one of %s", text, strings.Join(known, ", "))
}

func isOneOf(text string, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.EqualFold(text, word) })
}

func (d *Deal) put(i int, value int64) {
	d.values[i] = value
	d.given |= 1 << i
	if i == amountIndex {
		d.unspecified = false
	}
}

func (d *Deal) has(i int) bool { return d.given&(1<<i) != 0 }

// SetMoney gives a money field.
func (d *Deal) SetMoney(fact Fact, amount Money) { d.put(fact.index(), int64(amount)) }

// SetRatio gives a ratio field.
func (d *Deal) SetRatio(fact Fact, ratio Ratio) {
	d.put(fact.index(), ratio.Num)
	d.ratioDen = ratio.Den // the table has one ratio field
}

// SetFlag gives a true/false field.
func (d *Deal) SetFlag(fact Fact, on bool) {
	i := fact.index()
	d.values[i], d.given = 0, d.given&^(1<<i)
	if on {
		d.put(i, 1)
	}
}

// Money returns a money field, and whether the deal gives it.
func (d *Deal) Money(fact Fact) (Money, bool) {
	i := fact.index()
	return Money(d.values[i]), d.has(i)
}

// Get returns a field in the form that JSON has, or "" where the deal does not give it.
func (d *Deal) Get(fact Fact) string {
	i := fact.index()
	if i == amountIndex && d.unspecified {
		return Unspecified
	}
	if i < 0 || !d.has(i) {
		return ""
	}
	switch fields[i].Type {
	case MoneyField:
		return Money(d.values[i]).String()
	case RatioField:
		return Ratio{d.values[i], d.ratioDen}.String()
	case ChoiceField:
		return fields[i].Choices[d.values[i]].Value
	case FlagField:
		return "true"
	default:
		return strconv.FormatInt(d.values[i], 10)
	}
}

// Validate reports a field that the deal must give and does not.
func (d *Deal) Validate() error {
	for i := range fields {
		if f := &fields[i]; f.Absent == AbsentRefused && !d.has(i) {
			return say.Err("缺少字段 %s（%s）", "field %s (%s) is missing", string(f.Name), f.Label)
		}
	}
	return nil
}

// MarshalJSON writes the fields that the deal gives, in the order of the table.
func (d Deal) MarshalJSON() ([]byte, error) {
	var members []string
	for i := range fields[:approverIndex] {
		value := d.Get(fields[i].Name)
		if value == "" {
			continue
		}
		if fields[i].Type != FlagField && fields[i].Type != CountField {
			value = strconv.Quote(value)
		}
		members = append(members, strconv.Quote(string(fields[i].Name))+":"+value)
	}
	return []byte("{" + strings.Join(members, ",") + "}"), nil
}

// UnmarshalJSON reads figures exactly, whether strings or numbers. A null is an absent field.
func (d *Deal) UnmarshalJSON(data []byte) error {
	*d = Deal{}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	if open, err := decoder.Token(); err != nil || open != json.Delim('{') {
		return say.Err("交易应为一个 JSON 对象", "a deal must be a JSON object")
	}
	seen := map[string]bool{}
	for decoder.More() {
		key, err := decoder.Token()
		if err != nil {
			return err
		}
		name, _ := key.(string)
		if seen[name] {
			return say.Err("字段 %s 出现了两次", "field %s is given twice", name)
		}
		seen[name] = true
		if err := d.decodeField(decoder, Fact(name)); err != nil {
			return err
		}
	}
	return d.Validate()
}

func (d *Deal) decodeField(decoder *json.Decoder, fact Fact) error {
	token, err := decoder.Token()
	if err != nil {
		return err
	}
	switch value := token.(type) {
	case nil:
		return d.Set(fact, "")
	case string:
		return d.Set(fact, value)
	case json.Number:
		return d.Set(fact, value.String())
	case bool:
		return d.Set(fact, strconv.FormatBool(value))
	}
	return say.Err("字段 %s 不能是列表或对象", "field %s cannot be a list or an object", string(fact))
}
