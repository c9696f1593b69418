package lex

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/fold"
)

// A document may coin names for classes of deals (需审议交易，是指…). They are words of that document alone.
const (
	maxNames    = 12
	longestName = 10 * len("字")
)

var (
	// A name stands before one of namesBefore, or after one of namesAfter.
	namesBefore = []string{"是指", "系指"}
	namesAfter  = []string{"称为", "的,为", "的,属于", "的为", "的,是"}
	nameEndings = []string{"交易", "担保", "投资", "事项"}
	nameOpeners = []string{"所称的", "所称", "所指的", "所指", "所说的", "所述", "公司的", "公司", "本行"}
)

func (l *Lexicon) definedNames(passages []*Passage) (names []string) {
	add := func(name string) {
		if len(names) < maxNames && l.isCoined(name) && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	for _, p := range passages {
		for _, cue := range namesBefore {
			eachPlace(p.Folded, cue, func(at int) { add(nameEndingAt(p.Folded[:at])) })
		}
		for _, cue := range namesAfter {
			eachPlace(p.Folded, cue, func(at int) { add(nameStartingAt(p.Folded[at+len(cue):])) })
		}
	}
	slices.SortStableFunc(names, func(a, b string) int { return len(b) - len(a) })
	return names
}

func eachPlace(text, word string, visit func(at int)) {
	for at := 0; ; at += len(word) {
		gap := fold.Index(text[at:], word)
		if gap < 0 {
			return
		}
		at += gap
		visit(at)
	}
}

func isNameBreak(r rune) bool { return strings.ContainsRune(`,;:。"()、`, r) }

func nameEndingAt(text string) string {
	words := strings.FieldsFunc(text[max(0, len(text)-4*longestName):], isNameBreak)
	if len(words) == 0 {
		return ""
	}
	name := words[len(words)-1]
	for _, opener := range nameOpeners {
		if _, rest, found := strings.Cut(name, opener); found {
			name = rest
		}
	}
	return name
}

func nameStartingAt(text string) string {
	text = strings.TrimLeft(text, `"`)
	if end := strings.IndexFunc(text, isNameBreak); end >= 0 {
		return text[:end]
	}
	return text
}

// isCoined tells a new name from the lexicon's own words for deals, and from a description.
func (l *Lexicon) isCoined(name string) bool {
	endsWell := slices.ContainsFunc(nameEndings, func(ending string) bool { return strings.HasSuffix(name, ending) })
	if !endsWell || len(name) > longestName || strings.Contains(name, "的") {
		return false
	}
	tokens := l.Scan(name)
	return !tokens[0].Is(Sort) && tokens.Classes()&(Special|Routine|Named|Party|Body|Topic|Reference) == 0
}

func (s *scanner) classNames(folded string) (tokens Tokens) {
	for _, name := range s.names {
		eachPlace(folded, name, func(at int) {
			tokens = append(tokens, Token{Word: s.byForm[Named], Text: folded[at : at+len(name)], Start: at})
		})
	}
	return tokens
}
