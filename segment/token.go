package segment

import (
	"math"
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/go-ego/gse"
)

// Tokenizer cuts text into the words of a domain lexicon. It is safe for use from many goroutines.
// A general dictionary is slow to load, and splits 不超过 in two.
//
// The dictionary is gse's, and the cut is the one that gse's Segment would make. The shortest path is found here,
// because Segment allocates for every character.
type Tokenizer struct {
	dictionary *gse.Dictionary
	entries    []entry
	// pairs has a bit for the first two letters of each word, and for each word of one letter. Most places in a text
	// begin no word, and this spares them the look-up.
	pairs [1 << pairBits / 64]uint64
}

const pairBits = 17

// pairOf hashes two letters by the last bytes of each. The second is empty for a word of one letter.
func pairOf(first, second gse.Text) uint32 {
	const golden = 2654435769
	return (tailOf(first)<<16 | tailOf(second)) * golden >> (32 - pairBits)
}

func tailOf(letter gse.Text) uint32 {
	if len(letter) < 3 {
		return 0
	}
	return uint32(letter[1])<<8 | uint32(letter[2])
}

func (t *Tokenizer) hasPair(pair uint32) bool { return t.pairs[pair/64]>>(pair%64)&1 != 0 }

// mayBegin is false where no word begins with the letters.
func (t *Tokenizer) mayBegin(letters []gse.Text) bool {
	return len(letters) > 1 && t.hasPair(pairOf(letters[0], letters[1])) || t.hasPair(pairOf(letters[0], nil))
}

// entry is what a word adds to a path.
type entry struct {
	letters int32
	cost    float32
}

// With frequencies this close, the cut with the fewest unknown characters and then the fewest words wins.
const (
	wordFrequency      = 100
	minorFrequency     = 50
	characterFrequency = 2
	unknownCost        = 32
)

// NewTokenizer builds a tokenizer for these words, none of which may hold white space. Where two cuts have
// as many words, the one with fewer of the minor words wins. Latin letters match in either case.
func NewTokenizer(words []string, minor ...string) *Tokenizer {
	all := slices.Concat(words, minor)
	loader := gse.Segmenter{Dict: gse.NewDict()}
	loader.Dict.Tokens = make([]gse.Token, 0, len(all))
	t := &Tokenizer{dictionary: loader.Dict, entries: make([]entry, len(all))}
	var split lattice
	var total float64
	for i, word := range all {
		frequency := float64(wordFrequency)
		if utf8.RuneCountInString(word) < 2 {
			frequency = characterFrequency
		} else if i >= len(words) {
			frequency = minorFrequency
		}
		// A token's frequency is the one number that a look-up gives back, so it carries the word's index.
		known := t.dictionary.NumTokens()
		if word == "" || loader.AddToken(word, float64(i)) != nil || t.dictionary.NumTokens() == known {
			continue
		}
		split.reset(word)
		pair := pairOf(split.letters[0], nil)
		if len(split.letters) > 1 {
			pair = pairOf(split.letters[0], split.letters[1])
		}
		t.pairs[pair/64] |= 1 << (pair % 64)
		t.entries[i] = entry{int32(len(split.letters)), -float32(math.Log2(frequency))}
		total += frequency
	}
	logTotal := float32(math.Log2(total))
	for i := range t.entries {
		t.entries[i].cost += logTotal
	}
	return t
}

// Cut calls yield with the bounds of each word in order, and its index among the words followed by the minor words.
// A character that is in no word stands alone, as does a run of Latin letters and digits, with the index -1.
func (t *Tokenizer) Cut(text string, yield func(start, end, word int)) {
	l := lattices.Get().(*lattice)
	defer lattices.Put(l)
	l.reset(text)
	t.weigh(l)
	for end := int32(len(l.letters)); end > 0; end = l.places[end].from {
		l.places[l.places[end].from].to = end
	}
	for at := int32(0); int(at) < len(l.letters); at = l.places[at].to {
		end := &l.places[l.places[at].to]
		yield(l.places[at].offset, end.offset, int(end.word))
	}
}

// weigh finds the cheapest way to each place.
func (t *Tokenizer) weigh(l *lattice) {
	l.found = slices.Grow(l.found[:0], t.dictionary.MaxTokenLen())
	found := l.found[:cap(l.found)]
	for at := range l.letters {
		base, alone := l.places[at].cost, true
		count := 0
		if t.mayBegin(l.letters[at:]) {
			count = t.dictionary.LookupTokens(l.letters[at:], found)
		}
		for _, token := range found[:count] {
			word := int32(token.Freq())
			e := t.entries[word]
			l.places[at+int(e.letters)].offer(base+e.cost, int32(at), word)
			alone = alone && e.letters > 1
		}
		if alone {
			l.places[at+1].offer(base+unknownCost, int32(at), -1)
		}
	}
}

// lattice is the working memory of one cut.
type lattice struct {
	lowered []byte
	// letters holds what no cut divides: a character, or a run of Latin letters and digits.
	letters []gse.Text
	// places holds the place before each letter, and the end.
	places []place
	found  []*gse.Token
}

var lattices = sync.Pool{New: func() any { return new(lattice) }}

// place is a point between letters, with the last word of the cheapest way to it.
type place struct {
	offset         int
	cost           float32
	from, to, word int32
}

func (p *place) offer(cost float32, from, word int32) {
	if cost < p.cost {
		p.cost, p.from, p.word = cost, from, word
	}
}

func (l *lattice) reset(text string) {
	lowered, letters, places := append(l.lowered[:0], text...), l.letters[:0], append(l.places[:0], place{})
	inRun := false
	for i, r := range text {
		if r >= 'A' && r <= 'Z' {
			lowered[i] += 'a' - 'A'
		}
		wasInRun := inRun
		inRun = r < 0x800 && (unicode.IsLetter(r) || unicode.IsNumber(r))
		if i > 0 && (!inRun || !wasInRun) {
			letters = append(letters, lowered[places[len(places)-1].offset:i])
			places = append(places, place{offset: i, cost: math.MaxFloat32})
		}
	}
	if text != "" {
		letters = append(letters, lowered[places[len(places)-1].offset:])
		places = append(places, place{offset: len(text), cost: math.MaxFloat32})
	}
	l.lowered, l.letters, l.places = lowered, letters, places
}
