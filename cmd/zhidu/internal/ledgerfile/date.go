package ledgerfile

import (
	"cmp"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// calendar is what a sheet's dates leave unsaid.
type calendar struct {
	from1904 bool
	// year is the one that the title names, or 0.
	year int
	// periodEnd: a month or a quarter stands for its last day.
	periodEnd bool
}

var (
	monthAndDay = pattern(`^(\d{1,2})(?:月(\d{1,2})[日号]?|[-/](1[3-9]|[23]\d))$`)
	shortYear   = pattern(`^(\d\d)(年\d{1,2}月\d{1,2}[日号]?|[-./]\d{1,2}[-./]\d{1,2})$`)
	months      = pattern(`^(?:(\d{4})年|(\d{4})[-./])?(?:\d{1,2}月?[-至到])?(\d{1,2})(?:月份?|期)$`,
		`|^(\d{4})(?:[-./]|\.\d{1,2}-|/\d{1,2}-)?(\d\d?)$`)
	quarter = pattern(`^(?:(\d{4})[-年]?)?(?:第?([1-4一二三四])季度?|[Qq]([1-4]))$`)
	// span finds 1-3月, 1-5日 and the like, whose numbers would pass for a day's.
	span = pattern(`[至到]|[\d月][-、,]\d+[月日号]$|\d[-、,]\d+月|^\d{4}[./年]\d+-\d+$`)
)

// parse reads a day however it is written, but refuses one that can be read in two ways.
func (c calendar) parse(cell string) (ledger.Date, error) {
	compact := strings.ReplaceAll(fold.String(cell), " ", "")
	if serial, _, _ := strings.Cut(compact, "."); len(serial) == 5 && strings.Trim(compact, "0123456789.") == "" {
		days, _ := strconv.Atoi(serial)
		if c.from1904 {
			days += 1462
		}
		return dateOf(cell, time.Date(1899, time.December, 30+days, 0, 0, 0, 0, time.UTC))
	}
	if year, month, isPeriod := c.period(compact); isPeriod && strings.HasSuffix(compact, ".1") {
		return 0, say.Err("%q 分不清是 1 月还是 10 月", "%q could be January or October", cell)
	} else if isPeriod && c.periodEnd {
		return dateOf(cell, time.Date(year, time.Month(month+1), 0, 0, 0, 0, 0, time.UTC))
	} else if isPeriod {
		return 0, say.Err("%q 是期间而不是某一天；请填日期，或选择“月份、季度按最后一天计”（--period-end）",
			"%q is a period and no day; give the date, or take each period's last day (--period-end)", cell)
	}
	if found := monthAndDay().FindStringSubmatch(compact); found != nil && c.year == 0 {
		return 0, say.Err("%q 没有年份；请写成 2025-03-01，或在表头上方写明“2025年度”",
			"%q has no year; write it as 2025-03-01, or put the year in a title, as in 2025年度", cell)
	} else if found != nil {
		return calendarDate(cell, c.year, number(found[1]), number(found[2]+found[3]))
	}
	found := shortYear().FindStringSubmatch(compact)
	switch {
	case span().MatchString(compact):
		return calendarDate(cell, 0, 0, 0)
	case found != nil && (2000+number(found[1]) == c.year || strings.Contains(compact, "年")):
		return parseDay(cell, "20"+compact)
	}
	return parseDay(cell, fold.String(strings.Join(strings.Fields(cell), "/")))
}

// withoutTime takes the time of day off the usual forms, so that a day's rows have one text.
func withoutTime(cell string) string {
	const digits = "0123456789"
	day, clock, _ := strings.Cut(cell, " ")
	if strings.Contains(clock, ":") && strings.Trim(clock, digits+":.") == "" {
		return day
	}
	serial, fraction, _ := strings.Cut(cell, ".")
	if len(serial) == len("45000") && strings.Trim(serial, digits) == "" && strings.Trim(fraction, digits) == "" {
		return serial
	}
	return cell
}

func number(text string) int {
	n, _ := figure.Numeral(text) // 0 where it is none, which no date has
	return n
}

// period gives the last month of a month, a run of months or a quarter.
func (c calendar) period(text string) (year, month int, ok bool) {
	if found := months().FindStringSubmatch(text); found != nil {
		year, month = number(found[1]+found[2]+found[4]), number(found[3]+found[5])
	} else if found := quarter().FindStringSubmatch(text); found != nil {
		year, month = number(found[1]), 3*number(found[2]+found[3])
	}
	return cmp.Or(year, c.year), month, month >= 1 && month <= 12
}

func parseDay(cell, text string) (ledger.Date, error) {
	parts, named := dateParts(text)
	timed := strings.Contains(text, ":")
	oneNumber := len(parts) == 1 || len(parts) > 1 && (timed || parts[1] == 0)
	switch {
	case oneNumber && parts[0] > 1000_00_00:
		return calendarDate(cell, parts[0]/10000, parts[0]/100%100, parts[0]%100)
	case len(parts) < 3 || timed && len(parts) < 5 || !timed && len(parts) > 3:
	case parts[0] > 31 && (len(parts) < 4 || parts[3] < 60):
		return calendarDate(cell, parts[0], parts[1], parts[2])
	case parts[2] < 100:
	case named == 0 || named < 0 && parts[1] > 12:
		return calendarDate(cell, parts[2], parts[0], parts[1])
	case named == 1 || parts[0] > 12 || parts[0] == parts[1]:
		return calendarDate(cell, parts[2], parts[1], parts[0])
	default:
		return 0, say.Err("日期 %q 分不清月和日，请写成 2025-03-01",
			"the date %q could be day or month first; write it as 2025-03-01", cell)
	}
	return calendarDate(cell, 0, 0, 0)
}

func dateOf(cell string, day time.Time) (ledger.Date, error) {
	return calendarDate(cell, day.Year(), int(day.Month()), day.Day())
}

var (
	namedYear = pattern(`(?:^|\D)((?:19|20)\d\d)(?:年|[-./]\d|$)`)
	// madeOn finds when a table was drawn up, which may be the year after its deals.
	madeOn = pattern(`(?:制表|填表|填报|编制|打印|导出|更新)(?:日期|时间)[^\d]{0,3}[\d年月日./-]+`)
)

// onlyYear gives the year that some titles name, or 0 where they name none or several.
func onlyYear(titles ...string) (year int) {
	for _, title := range titles {
		title = madeOn().ReplaceAllString(fold.String(title), "")
		for _, found := range namedYear().FindAllStringSubmatch(title, -1) {
			if year != 0 && year != number(found[1]) {
				return 0
			}
			year = number(found[1])
		}
		if yearRange().MatchString(title) {
			return 0
		}
	}
	return year
}

var yearRange = pattern(`20\d\d[-至、/]20\d\d`)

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
		return 0, say.Err("%q 不是有效的日期，请写成 2025-03-01 或 2025年3月1日",
			"%q is not a date; write it as 2025-03-01 or 2025年3月1日", cell)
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
