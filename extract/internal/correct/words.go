package correct

import (
	"slices"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/model"
)

// vocabulary is the words that a file adds.
type vocabulary struct {
	words []newWord
	// lexicon has them too. It is nil where there are none.
	lexicon *lex.Lexicon
	// phrases holds those that read as several of the lexicon's words, such as 审议通过.
	phrases map[string]string
}

// newWord reads as another word, or is passed over where as is empty. Both are folded.
type newWord struct {
	line     int
	text, as string
}

const longestWord = 50

func (f *parser) readWord(entry *yaml.Node) {
	values := f.fields(entry, wordKeys)
	w := newWord{entry.Line, fold.String(f.scalar(values[keyWord])), fold.String(f.scalar(values[keyAs]))}
	ignore := f.yes(values[keyIgnore])
	switch {
	case w.text == "" && w.as == "" && !ignore:
		return
	case w.text == "" || ignore == (w.as != ""):
		f.fail(w.line, "每个词语须写“%v”，再写“%v”或“%v: 是”之一",
			`a word needs %v, and either %v or "%v: yes"`, keyWord, keyAs, keyIgnore)
	case !isWord(w.text):
		f.fail(w.line, "“%s”不能作为词语：词语不含数字和标点，且不超过 %d 字",
			"%q cannot be a word: a word has no digits or punctuation, and at most %d characters", w.text, longestWord)
	case slices.ContainsFunc(f.words, func(o newWord) bool { return o.text == w.text }):
		f.fail(w.line, "“%s”已在前面写过", "%s is already listed", w.text)
	case !ignore && !isKnown(w.as):
		f.fail(w.line, "词库中没有“%s”；请换成常用的说法，如 超过、以上、净资产、董事会、总经理、批准",
			"the lexicon does not know %s; use a common word, such as 超过, 以上, 净资产, 董事会, 总经理 or 批准", w.as)
	}
	if f.err == nil {
		f.words = append(f.words, w)
	}
}

func isWord(text string) bool {
	return len([]rune(text)) <= longestWord &&
		!strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
}

// isKnown reports whether a text is a word of the lexicon, or is made up of such words.
func isKnown(text string) bool {
	builtin := syntax.Builtin().Lexicon
	return builtin.Word(text) != nil ||
		len([]rune(text)) <= longestWord && builtin.Scan(text).Classes()&(lex.Unknown|lex.Break|lex.Threshold) == 0
}

func (v *vocabulary) learnWords() {
	if len(v.words) == 0 {
		return
	}
	builtin, synonyms := syntax.Builtin().Lexicon, map[string]string{}
	v.phrases = map[string]string{}
	for _, w := range v.words {
		if synonyms[w.text] = w.as; w.as != "" && builtin.Word(w.as) == nil {
			v.phrases[strings.ToLower(w.text)] = w.as
		}
	}
	v.lexicon = builtin.With(synonyms)
}

// boundaries keeps the policy's own definitions, even those in a replaced article, and extends them to the new words.
func (v *vocabulary) boundaries(defined []model.Boundary) []model.Boundary {
	all := slices.Clone(defined)
	for _, w := range v.words {
		if i := slices.IndexFunc(defined, func(b model.Boundary) bool { return b.Word == w.as }); i >= 0 {
			b := defined[i]
			b.Word, b.Source.Corrected = w.text, true
			all = append(all, b)
		}
	}
	return all
}

// holdsWord reports whether a quote has a new word, and so is read as it is, or without doubt, on the user's say.
func (v *vocabulary) holdsWord(quote string) bool {
	if len(v.words) == 0 {
		return false
	}
	quote = fold.String(quote)
	return slices.ContainsFunc(v.words, func(w newWord) bool { return strings.Contains(quote, w.text) })
}
