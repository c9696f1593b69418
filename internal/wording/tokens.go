package wording

import (
	_ "embed"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/segment"
)

// wordToken is the least that is marked as changed: a figure, an ordinal, a word or a character.
type wordToken struct {
	// key is what is compared. text is as the user wrote it, with the white space that follows.
	key, text string
}

// Numeral is an expression for a number in either script.
const Numeral = `[0-9〇零一二三四五六七八九十百千]+`

// unbreakable matches, in folded text, what is one token though it is no figure: 第十二条, (二), 6.3.6 and Latin words.
var unbreakable = regexp.MustCompile(`第` + Numeral + `(?:\.[0-9]+)*[章节条款项目]|第?\(` + Numeral + `\)|[0-9]+(?:\.[0-9]+)*|[A-Za-z]+`)

// wholeTerms lists the words that mislead when marked in part: 股东大会 → 股东会, 超过 → 不超过.
//
//go:embed terms.txt
var wholeTerms string

var termTokenizer = sync.OnceValue(func() *segment.Tokenizer { return segment.NewTokenizer(strings.Fields(wholeTerms)) })

var notWording = strings.NewReplacer(" ", "", "\t", "", "。", ".")

// Key is equal for texts that differ only in wrapping, spacing, width or script.
// Key is the same for texts that differ only in spacing, width or script.
func Key(text string) string { return notWording.Replace(fold.String(text)) }

// TokenKeys cuts a text into the tokens by which [Diff] marks it, each as its [Key].
func TokenKeys(text string) []string {
	tokens := wordTokens(text)
	keys := make([]string, len(tokens))
	for i, token := range tokens {
		keys[i] = token.key
	}
	return keys
}

func wordTokens(text string) []wordToken {
	folded, offsets := fold.Map(text)
	var tokens []wordToken
	from := 0
	for _, cut := range tokenEnds(folded) {
		token := wordToken{notWording.Replace(folded[from:cut]), text[offsets[from]:offsets[cut]]}
		if from == 0 {
			token.text = text[:offsets[cut]]
		}
		if from = cut; token.key == "" && len(tokens) > 0 {
			tokens[len(tokens)-1].text += token.text
		} else {
			tokens = append(tokens, token)
		}
	}
	return tokens
}

func tokenEnds(folded string) []int {
	inside := make([]bool, len(folded)+1)
	bind := func(start, end int) {
		for i := start + 1; i < end; i++ {
			inside[i] = true
		}
	}
	for _, found := range figure.Scan(folded) {
		bind(found.Start, found.End)
	}
	for _, found := range unbreakable.FindAllStringIndex(folded, -1) {
		bind(found[0], found[1])
	}
	termTokenizer().Cut(folded, func(start, end, _ int) { bind(start, end) })
	var ends []int
	for i := 1; i <= len(folded); i++ {
		if i == len(folded) || !inside[i] && utf8.RuneStart(folded[i]) {
			ends = append(ends, i)
		}
	}
	return ends
}

func (t wordToken) endsClause() bool { return t.key == "." || t.key == ";" || t.key == ":" }

// pause tells how natural a place the end of the token is for a change to start or stop.
func (t wordToken) pause() int {
	switch {
	case t.endsClause():
		return 2
	case t.key == "," || t.key == "、":
		return 1
	}
	return 0
}
