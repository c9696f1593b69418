package syntax

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

//go:embed grammar.txt
var grammarText string

// Grammar parses sentences. It is safe for use from many goroutines.
type Grammar struct {
	Lexicon *lex.Lexicon
	rules   []*rule
	helpers map[string]*pattern
	// terminals counts the distinct terminals, and accepts lists for each word those that it matches.
	terminals int
	accepts   [][]int32
	covers    coverCache
}

// rule is a line that makes a phrase.
type rule struct {
	line    int
	kind    Type
	value   string
	pattern *pattern
	example string
	// needs holds sets of terminals, of each of which a clause must have one for the rule to be worth trying.
	needs [][]int
}

// Builtin returns the grammar of grammar.txt.
var Builtin = sync.OnceValue(func() *Grammar {
	g, err := compile(grammarText)
	if err != nil {
		panic(err)
	}
	return g
})

// A wildcard takes no word that could decide something. The wider one takes those that only name a body or a duty.
const (
	barredFromAll      = lex.Threshold | lex.Break | lex.Exempt | lex.Amend | lex.Limiter
	barredFromWildcard = barredFromAll | lex.Approve | lex.Send | lex.Disclose | lex.Counter | lex.Forbid | lex.Share |
		lex.Fraction
)

func compile(text string) (*Grammar, error) {
	g := &Grammar{helpers: map[string]*pattern{}}
	for i, line := range strings.Split(text, "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		if err := g.addLine(i+1, line); err != nil {
			return nil, fmt.Errorf("grammar.txt:%d: %w", i+1, err)
		}
	}
	l := linker{helpers: g.helpers, linked: map[*pattern]*pattern{}, terminals: map[string]*pattern{}}
	for _, r := range g.rules {
		if r.pattern = l.link(r.pattern); l.err != nil {
			return nil, fmt.Errorf("grammar.txt:%d: %w", r.line, l.err)
		}
		r.needs = needsOf(r.pattern)
	}
	return g, g.index(l.ordered)
}

func (g *Grammar) addLine(number int, line string) error {
	line, example, _ := strings.Cut(line, " # ")
	head, body, found := strings.Cut(line, " = ")
	if !found {
		return fmt.Errorf("no = in %q", line)
	}
	p, err := readPattern(body)
	if err != nil {
		return err
	}
	name, value, _ := strings.Cut(strings.TrimSpace(head), ":")
	switch kind, earlier := slices.Index(typeNames[:], name), g.helpers[name]; {
	case kind >= 0:
		g.rules = append(g.rules, &rule{line: number, kind: Type(kind), value: value, pattern: p, example: example})
	case earlier != nil:
		g.helpers[name] = &pattern{op: choice, parts: []*pattern{earlier, p}}
	default:
		g.helpers[name] = p
	}
	return nil
}

// linker puts helpers in the place of their names, and makes one terminal of each choice between single tokens.
type linker struct {
	helpers   map[string]*pattern
	linked    map[*pattern]*pattern
	terminals map[string]*pattern
	ordered   []*pattern
	err       error
}

func (l *linker) link(p *pattern) *pattern {
	if p.op != named { // only a helper can be met twice
		return l.build(p)
	}
	if p = l.helperOf(p); l.err != nil {
		return p
	}
	if done, seen := l.linked[p]; seen {
		if done == nil {
			l.err = fmt.Errorf("a helper names itself")
			return p
		}
		return done
	}
	l.linked[p] = nil
	l.linked[p] = l.link(p)
	return l.linked[p]
}

func (l *linker) helperOf(p *pattern) *pattern {
	if l.helpers[p.name] == nil {
		l.err = fmt.Errorf("no helper is called %s", p.name)
		return p
	}
	return l.helpers[p.name]
}

func (l *linker) build(p *pattern) *pattern {
	if p.op == terminal {
		return l.terminal(p.symbols)
	}
	built := &pattern{op: p.op, name: p.name, captures: p.op == captured}
	var symbols []string
	for _, part := range p.parts {
		if p.op == choice && part.op == terminal {
			symbols = append(symbols, part.symbols...)
		} else if part = l.link(part); p.op == choice && part.op == terminal {
			symbols = append(symbols, part.symbols...)
		} else {
			built.parts, built.captures = append(built.parts, part), built.captures || part.captures
		}
	}
	if len(symbols) > 0 {
		built.parts = append(built.parts, l.terminal(symbols))
	}
	if p.op == choice && len(built.parts) == 1 {
		return built.parts[0]
	}
	return built
}

func (l *linker) terminal(symbols []string) *pattern {
	key := strings.Join(symbols, " ")
	if l.terminals[key] == nil {
		l.terminals[key] = &pattern{op: terminal, symbols: symbols, id: len(l.ordered)}
		l.ordered = append(l.ordered, l.terminals[key])
	}
	return l.terminals[key]
}

// needsOf lists the sets of terminals that every match of a pattern draws on.
func needsOf(p *pattern) (needs [][]int) {
	const widest = 12
	switch p.op {
	case terminal:
		return [][]int{{p.id}}
	case sequence, captured, followedBy:
		for _, part := range p.parts {
			needs = append(needs, needsOf(part)...)
		}
	case choice:
		var any []int
		for _, part := range p.parts {
			own := needsOf(part)
			if len(own) == 0 {
				return nil
			}
			any = append(any, own[len(own)-1]...)
		}
		if len(any) <= widest {
			needs = [][]int{any}
		}
	}
	return needs
}

// index builds the lexicon, and notes the terminals that each of its words matches.
func (g *Grammar) index(terminals []*pattern) error {
	var spellings []string
	for _, t := range terminals {
		for _, symbol := range t.symbols {
			if symbol[0] != '@' && symbol[0] != '_' {
				spellings = append(spellings, symbol)
			}
		}
	}
	g.Lexicon, g.terminals = lex.New(spellings), len(terminals)
	g.accepts = make([][]int32, len(g.Lexicon.Words()))
	bySymbol, counts := make(map[string][]*lex.Word, len(g.accepts)), make([]int, len(g.accepts))
	for _, t := range terminals {
		for _, symbol := range t.symbols {
			if bySymbol[symbol] == nil {
				if bySymbol[symbol] = g.wordsOf(symbol); bySymbol[symbol] == nil {
					return fmt.Errorf("grammar.txt: %s matches no word", symbol)
				}
			}
			for _, word := range bySymbol[symbol] {
				counts[word.ID]++
			}
		}
	}
	// Growing the lists one terminal at a time would take much of the time that a single decision has.
	for id, count := range counts {
		g.accepts[id] = make([]int32, 0, count)
	}
	for _, t := range terminals {
		for _, symbol := range t.symbols {
			for _, word := range bySymbol[symbol] {
				g.accepts[word.ID] = append(g.accepts[word.ID], int32(t.id))
			}
		}
	}
	return nil
}

func (g *Grammar) wordsOf(symbol string) (words []*lex.Word) {
	var matches func(*lex.Word) bool
	switch {
	case symbol == "_":
		matches = func(w *lex.Word) bool { return !w.Is(barredFromWildcard) }
	case symbol == "__":
		matches = func(w *lex.Word) bool { return !w.Is(barredFromAll) }
	case symbol[0] == '@':
		name, value, _ := strings.Cut(symbol[1:], ":")
		class, _ := lex.ClassNamed(name)
		matches = func(w *lex.Word) bool { return w.Is(class) && (value == "" || w.Value(class) == value) }
	default:
		return []*lex.Word{g.Lexicon.Word(symbol)}
	}
	for _, word := range g.Lexicon.Words() {
		if matches(word) {
			words = append(words, word)
		}
	}
	return words
}
