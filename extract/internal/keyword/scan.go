package keyword

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

// letter is a character of a token, after which the cuts between tokens are forgotten.
type letter struct {
	char uint16
	// form is set on the first letter of a figure or a reference.
	form Class
	// at is its offset in the folded text of its passage.
	at int32
}

// charOf gives one code to all characters past U+FFFF, which no keyword has.
func charOf(r rune) uint16 { return uint16(min(r, 0xFFFF)) }

func spelling(letters []letter) string {
	var word strings.Builder
	for _, l := range letters {
		word.WriteRune(rune(l.char))
	}
	return word.String()
}

// Scanner makes phrases, which hold until it is closed. It is for one goroutine.
type Scanner struct {
	*Vocabulary
	written []letter
	matches []match
	widened []Hit
	// letters, hits and commas are the stores that the phrases share.
	letters []letter
	hits    []Hit
	commas  []int32
	// covered holds, for each class, how far its last word reached, counted over all the letters scanned so far.
	covered [maxClasses]int
	scanned int
}

// Open gives a scanner.
func (v *Vocabulary) Open() *Scanner {
	if s, kept := v.scanners.Get().(*Scanner); kept {
		return s
	}
	return &Scanner{Vocabulary: v}
}

// Close keeps the scanner's memory for the next document.
func (s *Scanner) Close() {
	s.letters, s.hits, s.commas = s.letters[:0], s.hits[:0], s.commas[:0]
	s.scanners.Put(s)
}

// Scan finds the keywords in tokens of one passage. Within one class, a word hides those that begin inside it.
func (s *Scanner) Scan(tokens lex.Tokens) Phrase {
	s.written = spell(s.written[:0], tokens)
	first := len(s.letters)
	s.letters = s.respell(s.letters, s.written)
	letters := slices.Clip(s.letters[first:])
	p := Phrase{Tokens: tokens, Size: int32(len(letters)), letters: letters}
	firstHit, firstComma, depth := len(s.hits), len(s.commas), 0
	for i, l := range letters {
		switch l.char {
		case ',':
			s.commas = append(s.commas, int32(i))
		case '(':
			depth++
		case ')':
			depth = max(0, depth-1)
		}
		if l.form != none {
			s.addForm(&p, i, depth > 0)
		}
		if s.words.first[l.char] != 0 {
			s.addWordsAt(&p, &s.words, i, depth > 0)
		}
	}
	s.scanned += len(letters)
	p.Hits, p.commas = slices.Clip(s.hits[firstHit:]), slices.Clip(s.commas[firstComma:])
	return p
}

// Detail adds to a phrase the words of the sets that are too common to be worth finding in every one.
func (s *Scanner) Detail(p *Phrase) {
	if p.detailed {
		return
	}
	first, rest := len(s.hits), p.Hits
	for i, l := range p.letters {
		for ; len(rest) > 0 && int(rest[0].Start) == i; rest = rest[1:] {
			s.hits = append(s.hits, rest[0])
		}
		if s.details.first[l.char] != 0 {
			s.addWordsAt(p, &s.details, i, false)
		}
	}
	s.scanned += len(p.letters)
	p.Hits, p.detailed = slices.Clip(s.hits[first:]), true
}

func (s *Scanner) addWordsAt(p *Phrase, words *trie, start int, aside bool) {
	s.matches = words.prefixes(s.matches[:0], p.letters[start:])
	for i := len(s.matches) - 1; i >= 0; i-- {
		end := start + int(s.matches[i].size)
		for at := s.matches[i].payload; at != 0; at = s.senses[at].next {
			sense := &s.senses[at]
			if s.scanned+start < s.covered[sense.class] {
				continue
			}
			switch s.covered[sense.class] = s.scanned + end; {
			case sense.hides:
			case s.placed.Has(sense.class):
				s.add(p, sense.class, start, end, aside)
			default:
				p.Holds.add(sense.class)
			}
		}
	}
}

func (s *Scanner) addForm(p *Phrase, start int, aside bool) {
	letters := p.letters
	token, end := p.tokenAt(letters[start].at), start+1
	for end < len(letters)-1 && int(letters[end].at) < token.End() {
		end++
	}
	s.add(p, letters[start].form, start, end, aside)
	if letters[start].form == Percent {
		if class, named := s.classes["@"+PercentOf(token)]; named {
			s.add(p, class, start, end, aside)
		}
	}
}

func (s *Scanner) add(p *Phrase, class Class, start, end int, aside bool) {
	from, to := p.letters[start].at, p.Offset(int32(end))
	s.hits = append(s.hits, Hit{Class: class, Aside: aside, Start: int32(start), End: int32(end), From: from, To: to})
	p.Holds.add(class)
}

// PercentOf writes a percentage as "5%".
func PercentOf(t *lex.Token) string { return t.Figure.Value.Shift(2).String() + "%" }

// spell lists the letters of tokens between < and >, without the marks at their end.
func spell(letters []letter, tokens lex.Tokens) []letter {
	var start, end int32
	if len(tokens) > 0 {
		start, end = int32(tokens[0].Start), int32(tokens[len(tokens)-1].End())
	}
	letters = append(letters, letter{char: '<', at: start})
	for i := range tokens {
		t := &tokens[i]
		form := formOf(t)
		for at := 0; at < len(t.Text); {
			r, size := decode(t.Text[at:])
			if r != ',' || t.Figure == nil { // the comma of 3,000 parts nothing
				letters, form = append(letters, letter{charOf(r), form, int32(t.Start + at)}), none
			}
			at += size
		}
	}
	for last := len(letters) - 1; strings.ContainsRune("。;:,.、", rune(letters[last].char)); last-- {
		end, letters = letters[last].at, letters[:last]
	}
	return append(letters, letter{char: '>', at: end})
}

// decode takes the short way with Chinese characters.
func decode(text string) (rune, int) {
	if len(text) >= 3 && text[0]-0xE4 <= 5 {
		return rune(text[0]&0x0F)<<12 | rune(text[1]&0x3F)<<6 | rune(text[2]&0x3F), 3
	}
	return utf8.DecodeRuneInString(text)
}

func formOf(t *lex.Token) Class {
	switch {
	case t.Is(lex.Title):
		return Title
	case t.Figure == nil && t.Cited == nil:
		return none
	case t.Is(lex.Reference):
		return Reference
	case t.Is(lex.Citation):
		return Citation
	case t.Is(lex.Money):
		return Money
	case t.Is(lex.Percent):
		return Percent
	case t.Is(lex.Fraction):
		return Fraction
	case t.Is(lex.People):
		return People
	case t.Is(lex.Number):
		return Number
	case t.Figure.Value.IsInteger() && (strings.HasSuffix(t.Figure.Unit, "月") || strings.Contains(t.Figure.Unit, "年")):
		return Period
	}
	return none
}

// respell appends the letters with the longest respelling made at each place. What it puts in stands where the
// words that it replaces began.
func (v *Vocabulary) respell(out, letters []letter) []letter {
	var store [8]match
	for i := 0; i < len(letters); {
		var found []match
		if v.respellings.first[letters[i].char] != 0 {
			found = v.respellings.prefixes(store[:0], letters[i:])
		}
		if len(found) == 0 {
			out, i = append(out, letters[i]), i+1
			continue
		}
		longest, next := found[len(found)-1], letters[i]
		for _, r := range v.spellings[longest.payload] {
			next.char = charOf(r)
			out, next.form = append(out, next), none
		}
		i += int(longest.size)
	}
	return out
}
