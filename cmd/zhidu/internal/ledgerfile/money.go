package ledgerfile

import (
	"strings"

	"github.com/shopspring/decimal"

	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// typedMoney is an amount as a cell has it.
type typedMoney struct {
	model.Money
	// ownUnit: the cell named its unit, whose power of ten is shift.
	ownUnit, rounded bool
	shift            int32
}

// parseMoney reads an amount in a column's unit, unless the cell has its own. What a formula left finer than a fen
// is rounded.
func parseMoney(cell string, shift int32, binary bool) (typedMoney, error) {
	if fen, ok := plainMoney(cell, shift); ok {
		return typedMoney{Money: fen}, nil
	}
	text := strings.TrimSuffix(fold.String(commaGrouped(cell)), "(含税)")
	if inner, ok := strings.CutPrefix(text, "("); ok && strings.HasSuffix(inner, ")") {
		text = "-" + inner[:len(inner)-1]
	} else if inner, ok := strings.CutSuffix(text, "-"); ok && inner != "" { // as SAP writes it
		text = "-" + inner
	}
	if inner := strings.TrimRight(text, "wW"); len(inner) == len(text)-1 && inner != "" {
		text = inner + "万"
	}
	value, err := parseNumber(text, binary)
	if err != nil {
		return typedMoney{}, err
	}
	var money typedMoney
	if money.ownUnit = strings.ContainsAny(text, "元圆万亿千仟"); money.ownUnit {
		money.shift, shift = shiftOf(strings.TrimLeft(text, "-0123456789,.")), 0
	}
	value = value.Shift(shift)
	// 1.005 may be a thousand and five, typed the European way.
	if mayBeGrouped := !binary && value.Exponent() == -3; !mayBeGrouped {
		money.rounded, value = !value.Shift(2).IsInteger(), value.Round(2)
	}
	money.Money, err = model.MoneyOf(value)
	return money, err
}

var perPeriod = pattern(`[/每](年|月|季|天|日)`)

// parseNumber takes a binary number to mean what its first 15 digits say.
func parseNumber(text string, binary bool) (decimal.Decimal, error) {
	const longest = 40
	if len(text) < longest {
		value, err := decimal.NewFromString(text)
		if err == nil && binary && max(value.Exponent(), -value.Exponent()) < longest {
			return value.Round(15 - int32(value.NumDigits()) - value.Exponent()), nil
		}
	}
	value, err := figure.ParseMoney(text)
	switch {
	case err == nil:
	case foreignIn(text) != "":
		err = say.Err("金额 %q 是外币，请折算为人民币",
			"the amount %q is in a foreign currency; convert it to yuan", text)
	case perPeriod().MatchString(text):
		err = say.Err("%q 是每期的金额，请填整笔交易的金额", "%q is a rate; give the amount of the whole deal", text)
	}
	return value, err
}

func isUnspecified(cell string) bool {
	if cell == "" || isDigit(cell[0]) {
		return false
	}
	var deal model.Deal
	return deal.Set(model.FactAmount, cell) == nil && deal.Get(model.FactAmount) == model.Unspecified
}

// commaGrouped turns the spaces or apostrophes between digits into commas, whose places are then checked.
func commaGrouped(cell string) string {
	var out strings.Builder
	previous := ""
	for word := range strings.FieldsSeq(strings.ReplaceAll(cell, "'", " ")) {
		if previous != "" && isDigit(previous[len(previous)-1]) && isDigit(word[0]) {
			out.WriteByte(',')
		}
		out.WriteString(word)
		previous = word
	}
	return out.String()
}

// plainMoney reads digits, with well-placed commas and a point, without allocating. It leaves all else to parseMoney.
func plainMoney(cell string, shift int32) (model.Money, bool) {
	whole, fraction, _ := strings.Cut(cell, ".")
	places := 2 + int(shift)
	if whole == "" || len(fraction) > places || len(whole)+places > 17 {
		return 0, false
	}
	var fen model.Money
	grouped := strings.IndexByte(whole, ',') > 0 && whole[0] != '0'
	for i := range len(whole) {
		switch gap := grouped && (len(whole)-i)%4 == 0; {
		case gap && whole[i] == ',':
		case !gap && isDigit(whole[i]):
			fen = fen*10 + model.Money(whole[i]-'0')
		default:
			return 0, false
		}
	}
	for i := range places {
		if fen *= 10; i < len(fraction) {
			if !isDigit(fraction[i]) {
				return 0, false
			}
			fen += model.Money(fraction[i] - '0')
		}
	}
	return fen, true
}
