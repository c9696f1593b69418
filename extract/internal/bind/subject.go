package bind

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
)

// Subject is what a title, a heading or a stretch of text is about.
type Subject struct {
	Matter model.Matter
	// Kinds narrows a major transaction. Special is the sort of investment that a whole document is about.
	Kinds   []model.Kind
	Special string
}

// longestPassage is the most articles that a text with no telling title can have and still be about one matter.
const longestPassage = 30

func (b *binder) readTitle() {
	title := b.Text.Title
	b.Subject = subjectOf(title)
	isCharter := strings.HasSuffix(title.String(), "章程") || title.Classes()&lex.Body != 0
	b.General = b.Subject.Matter == "" && (isCharter || len(b.Text.Doc.Articles) > longestPassage)
	b.owner = ownerOf(title)
	b.lastNew = lastNewWording(b.Text)
}

// ownerOf finds the body in a title such as 董事会议事规则.
func ownerOf(title lex.Tokens) *syntax.Body {
	if t := title.Find(lex.Body); t != nil && strings.Contains(title.String(), "议事规则") {
		body := syntax.BodyOf(t)
		return &body
	}
	return nil
}

// subjectOf returns the one matter that words name, if they name just one.
func subjectOf(words lex.Tokens) (subject Subject) {
	dealsAtLarge := false
	for i := range words {
		named := subjectOfWord(&words[i])
		dealsAtLarge = dealsAtLarge || words[i].Spelling == "交易" || words[i].Value(lex.Named) == "major"
		switch {
		case named.Matter == "":
		case subject.Matter == "":
			subject = named
		case subject.Matter != named.Matter:
			return Subject{}
		default:
			subject.Kinds = lists.Union(subject.Kinds, named.Kinds...)
		}
	}
	if dealsAtLarge {
		subject.Kinds = nil
	}
	return subject
}

func subjectOfWord(t *lex.Token) Subject {
	if !t.Is(lex.Sort) {
		return Subject{}
	}
	switch value := t.Value(lex.Sort); {
	case value == "related", value == relatedGuarantee, t.Is(lex.Routine):
		return Subject{Matter: model.RelatedParty}
	case value == "major":
		return Subject{Matter: model.MajorTransaction}
	case value == "", value == "unrelated":
		return Subject{}
	case t.Is(lex.Special):
		return Subject{Matter: model.MajorTransaction, Kinds: kindsOf(value), Special: t.Text}
	default:
		return subjectOfKinds(kindsOf(value))
	}
}

const relatedGuarantee = "related_guarantee"

// kindsOf lists the kinds of deal that a word of the lexicon covers.
func kindsOf(value string) []model.Kind {
	switch value {
	case string(model.Investment):
		return []model.Kind{model.Investment, model.JointInvestment}
	case relatedGuarantee:
		return []model.Kind{model.Guarantee}
	}
	return []model.Kind{model.Kind(value)}
}

func subjectOfKinds(kinds []model.Kind) Subject {
	switch {
	case slices.Equal(kinds, []model.Kind{model.Guarantee}):
		return Subject{Matter: model.Guarantees}
	case slices.Equal(kinds, []model.Kind{model.FinancialAssistance}):
		return Subject{Matter: model.Assistance}
	}
	return Subject{Matter: model.MajorTransaction, Kinds: kinds}
}

func (s Subject) or(other Subject) Subject {
	if s.Matter == "" {
		return other
	}
	return s
}

// notice follows what a text with no telling title is speaking of.
func (b *binder) notice(s *lex.Sentence) {
	words := outsideBrackets(s.Tokens)
	if title := words.Find(lex.Title); title != nil {
		inside := b.grammar.Lexicon.Scan(strings.Trim(title.Text, "《》<>"))
		words = slices.Concat(words, inside)
		if !b.General {
			b.owner = ownerOf(inside)
		}
	}
	named, related := subjectOf(words), slices.ContainsFunc(words, isRelatedPartyWord)
	switch {
	case related && (named.Matter == "" || named.Matter == model.RelatedParty):
		b.last = Subject{Matter: model.RelatedParty}
	case !related && named.Matter != "" && named.Special == "":
		b.last = named
	}
}

func isRelatedPartyWord(t lex.Token) bool { return t.Is(lex.Party) && strings.HasPrefix(t.Text, "关") }

func outsideBrackets(tokens lex.Tokens) lex.Tokens {
	if tokens.Classes()&lex.Open == 0 {
		return tokens
	}
	depth := 0
	return slices.DeleteFunc(slices.Clone(tokens), func(t lex.Token) bool {
		if t.Is(lex.Open) && t.Start > tokens[0].Start { // a caption does say what follows
			depth++
		} else if t.Is(lex.Close) {
			depth = max(0, depth-1)
		}
		return depth > 0
	})
}
