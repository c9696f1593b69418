package correct

import (
	"regexp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// comment is what a draft says of a rule. It outlasts the rule's ID, which changes with the reader.
type comment struct {
	lang model.Lang
	// then and when are the rule's outcome and condition in words, folded but for their spaces.
	then, when string
}

func commentOn(rule model.Rule, lang model.Lang) string {
	return printable(lang.F("规则 %s　%s：%s", "Rule %s, %s: %s", rule.ID, rule.Then.Describe(lang), rule.When.Describe(lang)))
}

var commentLine = regexp.MustCompile(`(?m)^[ \t]*# *(规则|Rule) +([\d.-]+),? +(.+): *(.+?) *$`)

// commentsIn finds the comments on rules in a file, by ID. Drafts that were pasted together may give one ID several.
func commentsIn(text string) map[string][]comment {
	comments := map[string][]comment{}
	for line := range strings.Lines(text) {
		if id, c, found := readComment(line); found && !slices.Contains(comments[id], c) {
			comments[id] = append(comments[id], c)
		}
	}
	return comments
}

func readComment(line string) (id string, c comment, found bool) {
	parts := commentLine.FindStringSubmatch(strings.Map(fold.Rune, line))
	if parts == nil {
		return "", comment{}, false
	}
	if c = (comment{say.Zh, parts[3], parts[4]}); parts[1] == "Rule" {
		c.lang = say.En
	}
	return fullID(parts[2]), c, true
}

// describe gives the comment that a draft would have on a rule.
func describe(then model.Outcome, when model.Cond, lang model.Lang) comment {
	_, c, _ := readComment("# " + commentOn(model.Rule{ID: "0", Then: then, When: when}, lang))
	return c
}

// fullID writes an ID outside any article in one way, 0-2.
func fullID(id string) string {
	if !strings.Contains(id, "-") {
		return "0-" + id
	}
	return id
}

// articleOfID returns the number of an ID's article, or 0.
func articleOfID(id string) string {
	id = fullID(id)
	return id[:strings.LastIndex(id, "-")]
}

var restMarks = strings.NewReplacer("(其余交易)", "", " (the rest)", "")

func (c comment) hasOutcomeOf(other comment) bool {
	return restMarks.Replace(c.then) == restMarks.Replace(other.then)
}

// likeness says how surely two comments are on the same words.
type likeness uint8

const (
	unlike likeness = iota
	// sameFigures: they have the same figures and parties, and differ in what else the deals must be.
	sameFigures
	// sameTerms: they differ only in what they exclude, in how tests are joined, or in whether a figure itself counts.
	sameTerms
	identical
)

func (c comment) likenessTo(other comment) likeness {
	if c == other {
		return identical
	}
	if !c.hasOutcomeOf(other) {
		return unlike
	}
	a, b := termsOf(c.when), termsOf(other.when)
	switch {
	case !slices.Equal(a.figures, b.figures) || !slices.Equal(a.parties, b.parties):
		return unlike
	case slices.Equal(a.others, b.others):
		return sameTerms
	case len(a.figures) > 0:
		return sameFigures
	}
	return unlike
}

// terms are the tests of a condition in words, each sort in order and without repeats.
type terms struct {
	// figures holds each with the side of it that is meant. parties and others leave out what is excluded.
	figures, parties, others []string
}

var (
	termBreak  = regexp.MustCompile(`不属于\(|not \(|other than \(|[()]| (且|或|and|or) `)
	comparison = regexp.MustCompile(`[<>≤≥] \D*([\d.,]+ ?(%|万|亿|million|billion)?)`)
	partyTerm  = regexp.MustCompile(`^(非?关联|related |unrelated )`)
)

func termsOf(when string) (t terms) {
	negated := []bool{false}
	for when != "" {
		term, mark := when, ""
		if at := termBreak.FindStringIndex(when); at != nil {
			term, mark = when[:at[0]], when[at[0]:at[1]]
		}
		when = when[len(term)+len(mark):]
		within := negated[len(negated)-1]
		t.add(strings.TrimSpace(term), within)
		switch {
		case strings.HasSuffix(mark, "("):
			negated = append(negated, within != (mark != "("))
		case mark == ")" && len(negated) > 1:
			negated = negated[:len(negated)-1]
		}
	}
	for _, list := range []*[]string{&t.figures, &t.parties, &t.others} {
		slices.Sort(*list)
		*list = slices.Compact(*list)
	}
	return t
}

func (t *terms) add(term string, negated bool) {
	switch figure := comparison.FindStringSubmatch(term); {
	case figure != nil && strings.ContainsAny(term, ">≥") != negated:
		t.figures = append(t.figures, ">"+figure[1])
	case figure != nil:
		t.figures = append(t.figures, "<"+figure[1])
	case negated || term == "":
	case partyTerm.MatchString(term):
		t.parties = append(t.parties, term)
	default:
		t.others = append(t.others, term)
	}
}
