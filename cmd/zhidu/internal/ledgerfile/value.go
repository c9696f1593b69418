package ledgerfile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/shopspring/decimal"

	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

// tidy takes off the space around a cell, and the marks that make a spreadsheet keep it as text.
func tidy(cell string) string {
	cell = strings.TrimFunc(cell, func(r rune) bool { return r == '\t' || fold.Rune(r) == ' ' })
	if len(cell) > 2 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`) {
		return cell[2 : len(cell)-1]
	}
	return strings.TrimPrefix(cell, "'")
}

// isPlaceholder finds what people type for "nothing here". As a group or subject, it would link unrelated rows.
func isPlaceholder(cell string) bool {
	if len(cell) > len("不适用") {
		return false
	}
	switch strings.Trim(fold.Lower(cell), `-/\_`) {
	case "", "无", "暂无", "不适用", "空", "n/a", "#n/a", "na", "null", "nan":
		return true
	}
	return false
}

// parseMoney reads an amount in a column's unit, unless the cell has its own. A workbook's numbers are binary,
// and mean what their first 15 digits say.
func parseMoney(cell string, shift int32, binary bool) (model.Money, error) {
	if fen, ok := plainMoney(cell, shift); ok {
		return fen, nil
	}
	text := fold.String(commaGrouped(cell))
	if inner, ok := strings.CutPrefix(text, "("); ok && strings.HasSuffix(inner, ")") {
		text = "-" + inner[:len(inner)-1]
	}
	value, err := decimal.NewFromString(text)
	if err == nil && binary && len(text) < 40 && max(value.Exponent(), -value.Exponent()) < 40 {
		value = value.Round(15 - int32(value.NumDigits()) - value.Exponent())
	} else if value, err = figure.ParseMoney(text); err != nil {
		return 0, err
	}
	if strings.ContainsAny(text, "元圆万亿千仟") {
		shift = 0
	}
	return model.MoneyOf(value.Shift(shift))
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

// parseDate reads a day however it is written, but refuses one that can be read in two ways.
func parseDate(cell string, date1904 bool) (ledger.Date, error) {
	text := fold.String(strings.Join(strings.Fields(cell), "/"))
	if serial, _, _ := strings.Cut(text, "."); len(serial) == 5 && strings.Trim(text, "0123456789.") == "" {
		days, _ := strconv.Atoi(serial)
		if date1904 {
			days += 1462
		}
		day := time.Date(1899, time.December, 30+days, 0, 0, 0, 0, time.UTC)
		return calendarDate(cell, day.Year(), int(day.Month()), day.Day())
	}
	parts, named := dateParts(text)
	switch {
	case len(parts) > 0 && parts[0] > 1000_00_00:
		return calendarDate(cell, parts[0]/10000, parts[0]/100%100, parts[0]%100)
	case len(parts) < 3 || strings.Contains(text, ":") && len(parts) < 5 || strings.ContainsAny(text, "至到"):
	case parts[0] > 31 && (len(parts) < 4 || parts[3] < 60):
		return calendarDate(cell, parts[0], parts[1], parts[2])
	case parts[2] < 100:
	case named == 0 || named < 0 && parts[1] > 12:
		return calendarDate(cell, parts[2], parts[0], parts[1])
	case named == 1 || parts[0] > 12 || parts[0] == parts[1]:
		return calendarDate(cell, parts[2], parts[1], parts[0])
	default:
		return 0, say.Err("日期 %q 分不清月和日，请写成 2025-03-01", "the date %q could be day or month first; write it as 2025-03-01", cell)
	}
	return calendarDate(cell, 0, 0, 0)
}

// dateParts lists the numbers in a date, and says which of them was a month's English name, or -1.
func dateParts(text string) (parts []int, named int) {
	named = -1
	words := strings.FieldsFunc(strings.Replace(text, "OCT", "Oct", 1), func(r rune) bool {
		return strings.ContainsRune("年月日号TZ", r) || !unicode.IsLetter(r) && !unicode.IsNumber(r)
	})
	for _, word := range words {
		if n, ok := figure.Numeral(word); ok {
			parts = append(parts, n)
		} else if month, err := time.Parse("Jan", word[:min(3, len(word))]); err == nil {
			named, parts = len(parts), append(parts, int(month.Month()))
		}
	}
	return parts, named
}

func calendarDate(cell string, year, month, day int) (ledger.Date, error) {
	t := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if year < 1980 || year > 2199 || int(t.Month()) != month || t.Day() != day {
		return 0, say.Err("%q 不是有效的日期，请写成 2025-03-01 或 2025年3月1日", "%q is not a date; write it as 2025-03-01 or 2025年3月1日", cell)
	}
	return ledger.NewDate(year, month, day), nil
}

func parseYear(cell string) (int, error) {
	year, ok := figure.Numeral(strings.TrimSuffix(strings.TrimRight(fold.String(cell), "年度"), ".0"))
	if !ok || year < 1980 || year > 2199 {
		return 0, say.Err("%q 不是年度，请写成 2025", "%q is not a year such as 2025", cell)
	}
	return year, nil
}

// bodies lists the words for each approver, the highest first.
var bodies = []struct {
	approval ledger.Approval
	words    []string
}{
	{ledger.Approval{By: model.Shareholders}, []string{"股东会", "股东大会", "shareholder", "generalmeeting"}},
	{ledger.Approval{By: model.Directors}, []string{"董事会", "board"}},
	{ledger.Approval{By: model.Management, Delegate: model.Chairman}, []string{"董事长", "chair"}},
	{ledger.Approval{By: model.Management, Delegate: model.GeneralManager}, []string{"总经理", "总裁", "generalmanager", "ceo"}},
	{ledger.Approval{By: model.Management}, []string{"管理层", "经营层", "经理层", "经营班子", "办公会", "management"}},
}

// parseApproval takes the highest body that a cell names. It refuses one that is only proposed, denied or delegating.
func parseApproval(cell string) (ledger.Approval, error) {
	text := strings.NewReplacer("_", "", "董事会秘书", "", "董事会办公室", "").Replace(strings.ToLower(fold.String(cell)))
	switch {
	case isPlaceholder(cell) || slices.Contains([]string{"待审批", "待审议", "待定", "审批中", "pending"}, text):
		return ledger.Approval{}, nil
	case slices.Contains([]string{"未审批", "未审议", "未经审批", "未经审议", "未履行", "none", "unassigned"}, text):
		return ledger.Approval{By: model.Unassigned}, nil
	case !chars.ContainsAny(text, "未", "待", "拟", "尚", "需", "须", "否决", "不", "授权", "委员会", "not", "pending"):
		for _, body := range bodies {
			if chars.ContainsAny(text, body.words...) {
				return body.approval, nil
			}
		}
	}
	return ledger.Approval{}, say.Err("无法确定 %q 是哪一级审批；请填 股东会、董事会、董事长、总经理、管理层、未审批，或留空",
		"cannot tell what level %q is; write shareholders, board, chairman, general_manager, management or none, or leave it empty", cell)
}

// setFact gives a field that is no amount, allowing for how cells differ from flags.
func setFact(deal *model.Deal, fact model.Fact, cell string, binary bool) error {
	err := deal.Set(fact, cell)
	if err == nil {
		return nil
	}
	text := fold.String(cell)
	switch fact.Field().Type {
	case model.FlagField:
		text = cmp.Or(ticks[strings.ToLower(text)], text)
	case model.RatioField:
		if value, notNumber := decimal.NewFromString(text); binary && notNumber == nil && value.Exponent() > -40 && value.Exponent() <= 0 &&
			value.LessThan(decimal.NewFromInt(2)) {
			text = value.Round(12).Shift(2).String() + "%"
		}
	case model.ChoiceField:
		text = choiceIn(fact.Field(), text)
	case model.CountField:
		text = strings.TrimRight(text, "人名")
	}
	if text == "" || deal.Set(fact, text) != nil {
		return err
	}
	return nil
}

var ticks = map[string]string{"1": "true", "y": "true", "yes": "true", "√": "true", "✓": "true", "0": "false", "n": "false", "no": "false", "×": "false"}

// choiceIn matches a choice whatever its punctuation, 或 for 或者, or a 向关联人 before it.
func choiceIn(field model.Field, text string) string {
	bare := func(s string) string {
		return strings.NewReplacer("或者", "", "或", "", "和", "", "及", "", "向关联人", "", "向关联方", "", "关联人提供的", "", "关联方提供的", "").Replace(headerKey(s))
	}
	text = bare(text)
	for _, c := range field.Choices {
		if slices.ContainsFunc(append([]string{c.Value, c.Label.Zh}, c.Aliases...), func(word string) bool { return bare(word) == text }) {
			return c.Value
		}
	}
	return ""
}
