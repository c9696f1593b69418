package extract

import (
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/segment"
)

// token is a word, a figure, a reference or a bracket, or what the grammar has built from several.
type token struct {
	meaning
	// text is folded, and at is its offset in the folded text of its node.
	text string
	at   int
	*payload
}

// payload is what only some tokens carry; which field is set goes by the class.
type payload struct {
	figure    *noted
	reference *segment.Reference
	inner     tokens
	limit     *limit
	link      *pointing
	ruling    *verdict
}

// noted is a figure with what became of it.
type noted struct {
	figure.Figure
	text string
	node *segment.Node
	use  use
}

type tokens []token

// is belongs to the class, which a token embeds, so that asking does not copy the token.
func (c class) is(classes ...class) bool { return slices.Contains(classes, c) }

func (t token) end() int { return t.at + len(t.text) }

// isFigure reports whether the token is a quantity of one of these kinds.
func (t token) isFigure(kinds ...figure.Kind) bool {
	return t.class == quantity && slices.Contains(kinds, t.figure.Kind)
}

// isBreak reports whether the token ends a phrase.
func (c class) isBreak() bool { return c == comma || c == semicolon || c == colon }

// at returns the token at i, or a comma past either end, so that looking around needs no bounds checks.
func (ts tokens) at(i int) token {
	if i < 0 || i >= len(ts) {
		return token{meaning: meaning{class: comma}}
	}
	return ts[i]
}

// classSet has a bit for each class.
type classSet [4]uint64

func (s *classSet) add(classes []class) {
	for _, c := range classes {
		s[c/64] |= 1 << (c % 64)
	}
}

func (s *classSet) has(c class) bool { return s[c/64]&(1<<(c%64)) != 0 }

func (ts tokens) index(classes ...class) int {
	var wanted classSet
	wanted.add(classes)
	for i := range ts {
		if wanted.has(ts[i].class) {
			return i
		}
	}
	return -1
}

func (ts tokens) lastIndex(classes ...class) int {
	for i := len(ts) - 1; i >= 0; i-- {
		if slices.Contains(classes, ts[i].class) {
			return i
		}
	}
	return -1
}

func (ts tokens) has(classes ...class) bool { return ts.index(classes...) >= 0 }

// only reports whether every token is of one of these classes.
func (ts tokens) only(classes ...class) bool { return ts.skip(0, 1, classes...) >= len(ts) }

// skip moves from i in the direction of step past tokens of these classes.
func (ts tokens) skip(i, step int, classes ...class) int {
	for i >= 0 && i < len(ts) && slices.Contains(classes, ts[i].class) {
		i += step
	}
	return i
}

// next returns the first token after i that is no filler.
func (ts tokens) next(i int) token { return ts.at(ts.skip(i+1, 1, filler)) }

// previous returns the last token before i that is no filler.
func (ts tokens) previous(i int) token { return ts.at(ts.skip(i-1, -1, filler)) }

// phrase returns the bounds of the phrase around i.
func (ts tokens) phrase(i int) (start, end int) {
	for start = i; start > 0 && start <= len(ts) && !ts[start-1].isBreak(); start-- {
	}
	for end = i; end >= 0 && end < len(ts) && !ts[end].isBreak(); end++ {
	}
	return start, end
}

// mute makes fillers of tokens that the grammar has taken in.
func (ts tokens) mute() {
	for i := range ts {
		ts[i].meaning = meaning{class: filler}
	}
}

func (ts tokens) String() string {
	var text strings.Builder
	for _, t := range ts {
		text.WriteString(t.text)
	}
	return text.String()
}

// island is a stretch of text that is one token whatever the lexicon says.
type island struct {
	start, end int
	class      class
	payload    *payload
}

// scan cuts folded[start:end] into tokens. The islands are in order, and those that overlap an earlier one are passed over.
func (l *lexicon) scan(folded string, start, end int, islands []island) tokens {
	buffer := scanBuffers.Get().(*tokens)
	defer scanBuffers.Put(buffer)
	out := (*buffer)[:0]
	for _, isle := range islands {
		if isle.start < start || isle.end > end {
			continue
		}
		out = l.appendWords(out, folded[start:isle.start], start)
		out = append(out, token{meaning{class: isle.class}, folded[isle.start:isle.end], isle.start, isle.payload})
		if last := &out[len(out)-1]; last.class == dealClass {
			last.value = last.text
		}
		start = isle.end
	}
	*buffer = l.appendWords(out, folded[start:end], start)
	return slices.Clone(nest(*buffer, folded))
}

// scanBuffers lets a sentence be allocated once, at its final size.
var scanBuffers = sync.Pool{New: func() any { return &tokens{} }}

func punctuation(mark string) class {
	switch mark {
	case ",":
		return comma
	case ".", ";":
		return semicolon
	case "、":
		return enum
	case ":":
		return colon
	case "(", ")":
		return bracket
	}
	return unknown
}

// saysNothing tells stray marks and single Latin letters, which number lists and name variables.
func saysNothing(word string) bool {
	if word[0] >= 0xE5 && word[0] <= 0xE9 && len(word) == len("字") { // most Chinese characters
		return false
	}
	first, _ := utf8.DecodeRuneInString(word)
	return len(word) == 1 || !unicode.IsLetter(first)
}

func (l *lexicon) appendWords(out tokens, text string, offset int) tokens {
	l.tokenizer.Cut(text, func(start, end, index int) {
		word := text[start:end]
		var sense meaning
		if index >= 0 && l.spellings[index] == word {
			sense = l.senses[index]
		} else if index >= 0 { // in another case
			sense = l.words[word]
		}
		if sense.class == unknown {
			if sense.class = punctuation(word); sense.class == unknown && saysNothing(word) {
				return
			}
		}
		out = append(out, token{meaning: sense, text: word, at: offset + start})
	})
	return out
}

// maxBracketDepth keeps a flood of brackets from nesting without end.
const maxBracketDepth = 8

// nest makes one token of each pair of brackets, and drops those that have no partner.
func nest(flat tokens, folded string) tokens {
	first := flat.index(bracket)
	if first < 0 {
		return flat
	}
	out := flat[:first]
	var open []int
	for _, t := range flat[first:] {
		switch {
		case t.class != bracket:
			out = append(out, t)
		case t.text == "(" && len(open) < maxBracketDepth:
			open = append(open, len(out))
			out = append(out, token{meaning: meaning{class: filler}, text: t.text, at: t.at})
		case t.text == ")" && len(open) > 0:
			i := open[len(open)-1]
			open = open[:len(open)-1]
			inner := slices.Clone(out[i+1:])
			out = append(out[:i], token{meaning{class: bracket}, folded[out[i].at:t.end()], out[i].at, &payload{inner: inner}})
		}
	}
	return out
}
