// Package field reads the fields of Word that draw something and store no result: EQ and SYMBOL.
package field

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/zhidu-go/zhidu/corpus/internal/flaw"
	"github.com/zhidu-go/zhidu/corpus/internal/symbolfont"
)

func pattern(source string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(source) })
}

var (
	symbol   = pattern(`(?i)^SYMBOL\s+(\w+)(?:.*\\f\s*"([^"]*)")?`)
	fraction = pattern(`(?i)^EQ\s*\\f\s*\(([^(),;\\]+)[,;]([^(),;\\]+)\)([^\\]*)$`)
	enclosed = pattern(`(?i)^EQ\s*\\o\s*\\ac\s*\(([□○])[,;]([^()\\]*)\)$`)
	phonetic = pattern(`(?i)^EQ.*\\o\s*\\a[cdlr]\s*\(\\s\s*\\up\s*\d+\s*\([^()]*\)[,;]([^()]*)\)$`)
)

// Shown returns what a field's code draws, and false for a field whose stored result is to be read instead.
func Shown(code string) (string, bool) {
	code = strings.TrimSpace(code)
	switch name := strings.ToUpper(code[:min(len(code), len("SYMBOL "))]); {
	case name == "SYMBOL ":
		return sign(code)
	case strings.HasPrefix(name, "EQ "), strings.HasPrefix(name, `EQ\`):
		return equation(code), true
	}
	return "", false
}

func sign(code string) (string, bool) {
	parts := symbol().FindStringSubmatch(code)
	if parts == nil {
		return "", false
	}
	number, err := strconv.ParseUint(parts[1], 0, 16)
	return string(symbolfont.Named(parts[2]).Rune(rune(number))), err == nil
}

func equation(code string) string {
	if parts := fraction().FindStringSubmatch(code); parts != nil {
		return Fraction(parts[1], parts[2]) + parts[3]
	}
	if parts := phonetic().FindStringSubmatch(code); parts != nil {
		return parts[1]
	}
	parts := enclosed().FindStringSubmatch(code)
	if parts == nil {
		return flaw.Equation
	}
	if n, err := strconv.Atoi(parts[2]); err == nil && n >= 1 && n <= 20 {
		return string('①' + rune(n-1))
	}
	if strings.TrimSpace(parts[2]) == "" {
		return parts[1]
	}
	return parts[2]
}

// Fraction writes a stacked fraction on one line.
func Fraction(numerator, denominator string) string {
	term := func(text string) string {
		if text = strings.TrimSpace(text); strings.ContainsAny(text, "+-−＋－×*/÷") {
			return "(" + text + ")"
		}
		return text
	}
	return term(numerator) + "/" + term(denominator)
}

// After parts a fraction from a figure before it, which would otherwise join its numerator.
func After(before, fraction string) string {
	isDigit := func(b byte) bool { return b >= '0' && b <= '9' }
	if before != "" && fraction != "" && isDigit(before[len(before)-1]) && isDigit(fraction[0]) {
		return flaw.Equation + " " + fraction
	}
	return fraction
}
