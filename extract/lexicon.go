package extract

import (
	_ "embed"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/zhidu-go/zhidu/segment"
)

//go:embed lexicon.txt
var lexiconSource string

// class is the part that a token plays. The lexicon names those up to filler; the others come from the
// scanner or are built by the grammar.
type class uint8

const (
	unknown class = iota
	cmpBefore
	cmpCap
	cmpAfter
	rangeMark
	between
	include
	exclude
	itself
	lowerOf
	higherOf
	base
	foreignBase
	absolute
	measure
	window
	target
	and
	or
	but
	also
	although
	among
	not
	notIn
	party
	who
	kin
	holder
	holding
	conflict
	deal
	dealClass
	kind
	routine
	occasional
	special
	circumstance
	received
	fact
	anyAmount
	etc
	body
	independent
	committee
	directors
	bystander
	approve
	review
	send
	by
	toward
	inform
	propose
	grant
	may
	must
	alsoMust
	forbid
	unless
	power
	powers
	disclose
	audit
	consent
	opinion
	counter
	exempt
	apply
	majority
	present
	specialVote
	except
	excepted
	outside
	pointer
	oneOf
	allOf
	meets
	back
	rest
	define
	of
	when
	prior
	ifWord
	discretion
	deferral
	aside
	topic
	price
	gloss
	even
	likewise
	thing
	regardless
	purpose
	powerless
	proviso
	past
	version
	frame
	unit
	filler

	comma
	enum // 、
	semicolon
	colon
	quantity
	reference
	title // 《…》
	bracket

	limitTest // a figure with its comparator, base and measure
	tight     // joins the two ends of a range
	exclusion
	link // a condition given by pointing at other rules
	ruling
	looseBody // a body among thresholds, with no word to say what it does
)

var classNames = map[string]class{
	"before": cmpBefore, "cap": cmpCap, "after": cmpAfter, "range": rangeMark, "between": between, "include": include,
	"exclude": exclude, "itself": itself, "lower": lowerOf, "higher": higherOf, "base": base, "foreign": foreignBase,
	"absolute": absolute, "measure": measure, "window": window, "target": target, "and": and, "or": or, "but": but,
	"also": also, "although": although, "among": among, "not": not, "notin": notIn, "party": party, "who": who, "kin": kin,
	"holder": holder, "holding": holding, "conflict": conflict, "deal": deal, "class": dealClass, "kind": kind,
	"routine": routine, "occasional": occasional, "special": special, "circumstance": circumstance, "received": received,
	"fact": fact, "anyamount": anyAmount, "etc": etc, "body": body, "independent": independent, "committee": committee,
	"directors": directors, "bystander": bystander, "approve": approve, "review": review, "send": send, "by": by,
	"toward": toward, "inform": inform, "propose": propose, "grant": grant, "may": may, "must": must, "also_must": alsoMust,
	"forbid": forbid, "unless": unless, "power": power, "powers": powers, "disclose": disclose, "audit": audit,
	"consent": consent, "opinion": opinion, "counter": counter, "exempt": exempt, "apply": apply, "majority": majority,
	"present": present, "specialvote": specialVote, "except": except, "excepted": excepted, "outside": outside,
	"pointer": pointer, "one": oneOf, "all": allOf, "meets": meets, "back": back, "rest": rest, "define": define, "of": of,
	"when": when, "prior": prior, "if": ifWord, "discretion": discretion, "deferral": deferral, "aside": aside,
	"topic": topic, "price": price, "gloss": gloss, "even": even, "likewise": likewise, "thing": thing, "regardless": regardless, "purpose": purpose, "powerless": powerless, "proviso": proviso, "past": past, "version": version, "frame": frame, "unit": unit, "filler": filler,
}

// meaning is what the lexicon says of a word.
type meaning struct {
	class
	value string
}

type lexicon struct {
	words     map[string]meaning
	tokenizer *segment.Tokenizer
	// spellings and senses hold the words in the tokenizer's order.
	spellings []string
	senses    []meaning
}

var builtinLexicon = sync.OnceValue(func() *lexicon { return newLexicon(parseLexicon(lexiconSource)) })

func newLexicon(words map[string]meaning) *lexicon {
	// Fillers yield in a tie, so that 证券投资金额 keeps its 证券投资.
	var meaningful, fillers []string
	for _, word := range slices.Sorted(maps.Keys(words)) {
		if words[word].class == filler {
			fillers = append(fillers, word)
		} else {
			meaningful = append(meaningful, word)
		}
	}
	l := &lexicon{words: words, tokenizer: segment.NewTokenizer(meaningful, fillers...), spellings: slices.Concat(meaningful, fillers)}
	l.senses = make([]meaning, len(l.spellings))
	for i, word := range l.spellings {
		l.senses[i] = words[word]
	}
	return l
}

// with returns the lexicon with more words.
func (l *lexicon) with(extra map[string]meaning) *lexicon {
	if len(extra) == 0 {
		return l
	}
	words := maps.Clone(l.words)
	maps.Copy(words, extra)
	return newLexicon(words)
}

func parseLexicon(source string) map[string]meaning {
	words := make(map[string]meaning, 4096)
	for line := range strings.Lines(source) {
		fields := strings.Fields(line)
		if len(fields) == 0 || fields[0] == "#" {
			continue
		}
		name, value, _ := strings.Cut(fields[0], ":")
		c, known := classNames[name]
		if !known {
			panic("lexicon.txt: unknown class " + name)
		}
		for _, pattern := range fields[1:] {
			expand(pattern, func(word string) {
				if _, taken := words[word]; !taken {
					words[word] = meaning{c, value}
				}
			})
		}
	}
	return words
}

// expand yields each word that a pattern with {a,b} choices stands for.
func expand(pattern string, yield func(string)) {
	head, tail, found := strings.Cut(pattern, "{")
	if !found {
		yield(pattern)
		return
	}
	choices, tail, _ := strings.Cut(tail, "}")
	for choice := range strings.SplitSeq(choices, ",") {
		expand(head+choice+tail, yield)
	}
}
