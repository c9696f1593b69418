package syntax

import (
	"fmt"
	"strings"
	"unicode"
)

type operator uint8

const (
	terminal operator = iota
	sequence
	choice
	optional
	repeated // any number of times, or not at all
	captured
	followedBy
	notFollowedBy
	notAfter
	clauseStart
	clauseEnd
	// named stands for a helper until the grammar is linked.
	named
)

// pattern is the right side of a line of the grammar.
type pattern struct {
	op    operator
	parts []*pattern
	// name is that of a helper or a role.
	name string
	// symbols holds, for a terminal, the spellings, @classes and wildcards that it accepts. id is its place in a chart.
	symbols []string
	id      int
	// captures: a role is given somewhere inside.
	captures bool
}

// patternReader reads the notation that the head of grammar.txt describes.
type patternReader struct {
	text string
	at   int
}

func readPattern(text string) (p *pattern, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v in %q", cause, text)
		}
	}()
	r := patternReader{text: strings.TrimSpace(text)}
	if p = r.alternatives(); r.at < len(r.text) {
		panic("a bracket closes nothing")
	}
	return p, nil
}

func (r *patternReader) take(mark string) bool {
	found := strings.HasPrefix(r.text[r.at:], mark)
	if found {
		r.at += len(mark)
	}
	return found
}

func group(op operator, parts []*pattern) *pattern {
	if len(parts) == 1 {
		return parts[0]
	}
	return &pattern{op: op, parts: parts}
}

func (r *patternReader) alternatives() *pattern {
	var alternatives, items []*pattern
	for {
		items = append(items, r.item())
		switch {
		case r.take(" | "):
			alternatives, items = append(alternatives, group(sequence, items)), nil
		case !r.take(" "):
			return group(choice, append(alternatives, group(sequence, items)))
		}
	}
}

func (r *patternReader) item() *pattern {
	around := func(op operator, inner *pattern) *pattern { return &pattern{op: op, parts: []*pattern{inner}} }
	switch {
	case r.take("&"):
		return around(followedBy, r.item())
	case r.take("!"):
		return around(notFollowedBy, r.item())
	case r.take("<"):
		return around(notAfter, r.item())
	}
	if role, _, found := strings.Cut(r.text[r.at:], "="); found && !strings.ContainsFunc(role, isNotLower) {
		r.at += len(role) + 1
		return &pattern{op: captured, name: role, parts: []*pattern{r.item()}}
	}
	choices := []*pattern{r.run()}
	for r.take("|") {
		choices = append(choices, r.run())
	}
	switch p := group(choice, choices); {
	case r.take("?"):
		return around(optional, p)
	case r.take("*"):
		return around(repeated, p)
	case r.take("+"):
		return group(sequence, []*pattern{p, around(repeated, p)})
	default:
		return p
	}
}

func (r *patternReader) run() *pattern {
	parts := []*pattern{r.primary()}
	for r.take("·") {
		parts = append(parts, r.primary())
	}
	return group(sequence, parts)
}

func endsWord(r rune) bool { return r == '·' || r < 0x80 && strings.ContainsRune(" |()?*+", r) }

func isNotLower(r rune) bool { return r < 'a' || r > 'z' }

func (r *patternReader) primary() *pattern {
	switch {
	case r.take("^"):
		return &pattern{op: clauseStart}
	case r.take("$"):
		return &pattern{op: clauseEnd}
	case r.take("("):
		inner := r.alternatives()
		if !r.take(")") {
			panic("a bracket is not closed")
		}
		return inner
	}
	word := r.text[r.at:]
	if end := strings.IndexFunc(word, endsWord); end >= 0 {
		word = word[:end]
	}
	if r.at += len(word); word == "" {
		panic("a word is missing")
	}
	if unicode.IsUpper(rune(word[0])) && word[0] < 0x80 {
		return &pattern{op: named, name: word}
	}
	return &pattern{op: terminal, symbols: []string{strings.TrimPrefix(word, `\`)}}
}
