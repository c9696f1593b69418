package ledgerfile

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/internal/fold"
)

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

// isNumeric is the quick way to tell a date or an amount from words.
func isNumeric(cell string) bool { return isDigit(cell[0]) && isDigit(cell[len(cell)-1]) }

// pattern compiles on first use, so that other commands start no slower.
func pattern(parts ...string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(strings.Join(parts, "")) })
}

// hasLatinWord finds three lower-case letters in a row. With a test for a few characters it spares most texts a
// pattern, which takes a hundred times as long.
func hasLatinWord(text string) bool {
	run := 0
	for i := 0; i < len(text) && run < 3; i++ {
		if run++; text[i] < 'a' || text[i] > 'z' {
			run = 0
		}
	}
	return run == 3
}

// tidy takes off the space around a cell, and the marks that make a spreadsheet keep it as text.
func tidy(cell string) string {
	cell = strings.TrimFunc(cell, func(r rune) bool { return r == '\t' || fold.Rune(r) == ' ' })
	if len(cell) > 2 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`) {
		return cell[2 : len(cell)-1]
	}
	return strings.TrimPrefix(cell, "'")
}

func isOneOf(text string, words ...string) bool { return slices.Contains(words, text) }

// isPlaceholder finds what people type for "nothing here".
func isPlaceholder(cell string) bool {
	if len(cell) > len("不适用") {
		return false
	}
	return isOneOf(strings.Trim(fold.Lower(cell), `-/\_`), "", "无", "暂无", "不适用", "空", "n/a", "na", "null", "nan")
}

// isErrorValue finds what a spreadsheet shows for a formula that failed.
func isErrorValue(cell string) bool {
	return len(cell) > 3 && cell[0] == '#' &&
		isOneOf(cell, "#REF!", "#N/A", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#CALC!")
}

// namesNothing finds a group or subject that would link rows which have nothing in common.
func namesNothing(cell string) bool {
	return isPlaceholder(cell) || isErrorValue(cell) || isOneOf(fold.Lower(cell),
		"0", "0.0", "0.00", "false", "否", "是", "?", "其他", "其它", "其余", "其他关联方",
		"其他关联人", "其他交易", "其他业务", "杂项",
		"待定", "未知", "不详", "略", "不涉及", "未分组", "未分类", "无集团", "非集团",
		"(空白)", "见合同", "详见合同", "见附件",
		"详见附件", "other", "others", "none", "misc")
}

func isDitto(cell string) bool {
	switch cell {
	case "同上", "同前", "同上行", "(同上)", "（同上）", "〃", "々", "″", `"`, "”", "“", "＂", "ditto", "Ditto":
		return true
	}
	return false
}

// lettersOf folds a text, and keeps only its letters and digits.
func lettersOf(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, fold.Lower(text))
}

var (
	bracketed    = pattern(`\([^()]*(\)|$)`)
	trailingUnit = pattern(`(单位)?(人民币)?([十百千]?[万亿]元?|[百千]?元)(人民币)?$`)
)

// keyOf keeps the letters of a header or a label, less any remark in brackets and any unit.
func keyOf(cell string) string {
	text := fold.String(cell)
	if strings.Contains(text, "(") {
		if outside := bracketed().ReplaceAllString(text, ""); outside != "" {
			text = outside
		}
	}
	text = lettersOf(text)
	if strings.ContainsAny(text, "元万亿") {
		if at := trailingUnit().FindStringIndex(text); at != nil && at[0] > 0 {
			return text[:at[0]]
		}
	}
	return text
}

// excerpt shortens a user's text to quote it on one line.
func excerpt(text string) string {
	const most = 40
	if text = strings.Join(strings.Fields(text), " "); utf8.RuneCountInString(text) > most {
		return string([]rune(text)[:most]) + "…"
	}
	return text
}

// memo remembers what cells meant, as a ledger repeats a few dates, names and words many times.
type memo[T any] map[string]T

func (m memo[T]) of(text string, work func(string) T) T {
	const most = 1 << 16
	value, known := m[text]
	if !known {
		if value = work(text); len(m) >= most {
			clear(m)
		}
		m[text] = value
	}
	return value
}
