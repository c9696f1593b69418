package correct

import (
	"maps"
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
	then, when := rule.Then.Describe(lang), rule.When.Describe(lang)
	return printable(lang.F("规则 %s　%s：%s", "Rule %s, %s: %s", rule.ID, then, when))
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
	// narrower: one also tests who approves; or they have the same thresholds, and one asks more of the deal.
	narrower
	// sameTerms: they differ only in what they exclude, in how tests are joined, or in whether a figure itself counts.
	sameTerms
	identical
)

func (c comment) likenessTo(other comment) likeness {
	if c == other {
		return identical
	}
	a, b := termsOf(c.when), termsOf(other.when)
	keepsApprovers := a.approvers != "" && strings.Contains(b.approvers, a.approvers)
	switch {
	case !c.hasOutcomeOf(other) || !maps.Equal(a.limits, b.limits):
		return unlike
	case maps.Equal(a.scope, b.scope) && a.approvers == b.approvers:
		return sameTerms
	case maps.Equal(a.scope, b.scope) && (len(a.scope) > 0 || keepsApprovers):
		return narrower
	case len(a.limits) > 0 && (isSubset(a.scope, b.scope) || isSubset(b.scope, a.scope)):
		return narrower
	}
	return unlike
}

func (c comment) sharesLimitWith(other comment) bool {
	limits := termsOf(other.when).limits
	for limit := range termsOf(c.when).limits {
		if limits[limit] {
			return true
		}
	}
	return false
}

func isSubset(some, all map[string]bool) bool {
	for term := range some {
		if !all[term] {
			return false
		}
	}
	return true
}

// terms are the tests of a condition in words.
type terms struct {
	// limits holds the thresholds, each with the side that is meant. scope holds the rest, but for what is excluded.
	limits, scope map[string]bool
	// approvers holds its tests on who approves.
	approvers string
}

var (
	termBreak  = regexp.MustCompile(`不属于\(|not \(|other than \(|[()/]| (且|或|and|or) `)
	comparison = regexp.MustCompile(`[<>≤≥]`)
	onApprover = regexp.MustCompile(`(审批结果为|the approver is )[^()]*?( 且 | 或 | and | or |\)|$)`)
	// anyRelated is a choice of parties that is little more than all related ones.
	anyRelated = regexp.MustCompile(`\((关联人 或|related party or) [^()]*\)`)
)

func termsOf(when string) terms {
	t, negated := terms{limits: map[string]bool{}, scope: map[string]bool{}}, []bool{false}
	t.approvers = strings.Join(onApprover.FindAllString(when, -1), "")
	when = anyRelated.ReplaceAllString(onApprover.ReplaceAllString(when, "$2"), "")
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
	t.forgetAnyParty("关联人", "关联自然人", "关联法人")
	t.forgetAnyParty("related party", "related individual", "related entity")
	return t
}

func (t terms) add(term string, negated bool) {
	switch sign := comparison.FindString(term); {
	case sign != "" && strings.ContainsAny(sign, ">≥") != negated:
		t.limits[strings.Replace(term, sign, ">", 1)] = true
	case sign != "":
		t.limits[strings.Replace(term, sign, "<", 1)] = true
	case !negated && term != "":
		t.scope[term] = true
	}
}

// forgetAnyParty leaves a party in the scope only where it is one kind of related party and not the other.
func (t terms) forgetAnyParty(either, natural, legal string) {
	if delete(t.scope, either); t.scope[natural] && t.scope[legal] {
		delete(t.scope, natural)
		delete(t.scope, legal)
	}
}
