// Package terminal lays out Chinese and English text for a terminal: wrapping, tables, colour and progress.
package terminal

import (
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"
)

// cells does not depend on the locale, so that output is the same everywhere.
var cells = &runewidth.Condition{StrictEmojiNeutral: true}

// Safe makes a user's text harmless to print: it keeps line ends, turns tabs into spaces, and replaces
// control characters and those that reorder text.
func Safe(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n':
			return r
		case r == '\t' || r == '\u2028' || r == '\u2029':
			return ' '
		case r == '\r':
			return -1
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// widthOf knows the characters of an ordinary answer. At the first other one, the library builds a table of 2 MB,
// which takes a good part of the time that a single decision has.
func widthOf(r rune) int {
	switch {
	case r >= '一' && r <= '鿿', r >= '、' && r <= '】', r >= '！' && r <= '～':
		return 2
	case r >= '‐' && r <= '…', r >= '←' && r <= '⋿':
		return 1
	}
	return cells.RuneWidth(r)
}

// Width counts the columns that one line takes.
func Width(line string) (width int) {
	for _, r := range line {
		width += widthOf(r)
	}
	return width
}

// Pad fills a line with spaces up to width.
func Pad(line string, width int) string {
	return line + strings.Repeat(" ", max(0, width-Width(line)))
}

// Wrap makes text safe and breaks it into lines of at most width columns. It keeps words and figures whole
// where they fit, and starts no line with closing punctuation.
func Wrap(text string, width int) []string {
	var lines []string
	for paragraph := range strings.SplitSeq(Safe(text), "\n") {
		for {
			end := lineEnd(paragraph, width)
			lines = append(lines, strings.TrimRight(paragraph[:end], " "))
			if paragraph = strings.TrimLeft(paragraph[end:], " "); paragraph == "" {
				break
			}
		}
	}
	return lines
}

// lineEnd returns the offset of the best break within width columns. It takes at least one character.
func lineEnd(text string, width int) int {
	used, best, previous := 0, 0, rune(0)
	for i, r := range text {
		if i > 0 && mayBreak(previous, r) {
			best = i
		}
		if used += widthOf(r); used > width && i > 0 {
			if best > 0 {
				return best
			}
			return i
		}
		previous = r
	}
	return len(text)
}

func mayBreak(before, after rune) bool {
	switch {
	case before == ' ' || after == ' ':
		return true
	case strings.ContainsRune("，。、；：！？）》」』】”’%％／,.;:!?)]", after), strings.ContainsRune("（《「『【“‘([", before):
		return false
	case strings.ContainsRune("万亿元", after) && (unicode.IsDigit(before) || before == '万' || before == '亿'):
		return false
	}
	return widthOf(before) == 2 || widthOf(after) == 2
}
