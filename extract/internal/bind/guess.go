package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
)

// guessOpenWords takes unknown words as met where they only qualify deals that the ruling tells by other means, so
// that the rule is run. Where they are all that picks the deals out, or would lift a duty, they are taken as not met.
func (r *Ruling) guessOpenWords() {
	r.Test = guessed(r.Test, r.openWordsOnlyQualify(), r.At)
	if r.Fate != Runs {
		return
	}
	isRelief := func(p *syntax.Phrase) bool { return p.Has(lex.Exempt) }
	if r.Excuse == nil && slices.ContainsFunc(r.At.Stray, isRelief) {
		r.Test = syntax.AllOf(r.Test, &Open{Words: r.At.NotUnderstood(), At: r.At}) // it may say the opposite
	}
	if r.Marks.Has(syntax.Overseas) {
		r.Test = syntax.AllOf(r.Test, &Open{Words: "香港上市规则", At: r.At})
	}
}

func (r *Ruling) openWordsOnlyQualify() bool {
	lifts := r.Excuse != nil || r.Amendment != nil
	isElsewhere := r.Marks.Has(syntax.OtherStage) && !r.hasFact() || r.Marks.Has(syntax.Overseas)
	return r.isToldByKnownWords() && !lifts && !isElsewhere && !r.hasUnknownSubject()
}

func (r *Ruling) isToldByKnownWords() bool {
	byWording := r.Marks.Has(syntax.TheRest|syntax.Regardless) || r.form() == syntax.Precondition
	byPartyAndKind := r.Related && len(r.Kinds) > 0 && len(r.Parties) > 0
	return r.hasKnownTest() || r.Class != "" || byWording || byPartyAndKind
}

// hasUnknownSubject reports whether unknown words are all that says what a limit is a limit on.
func (r *Ruling) hasUnknownSubject() bool {
	hasWord := slices.ContainsFunc(r.At.Cases, func(c *syntax.Case) bool { return len(c.Sorts)+len(c.Parties) > 0 })
	isSizedItem := r.At.Lead != nil && r.Matter == model.MajorTransaction && r.Sized()
	precedesLimit := func(o *Open) bool { return o.At == r.At && o.Start < r.limits()[0].Start }
	return !hasWord && isSizedItem && slices.ContainsFunc(syntax.Find[*Open](r.Test), precedesLimit)
}

// guessed copies a test with the guess set on its unknown words.
func guessed(e syntax.Expr, likely bool, at *Statement) syntax.Expr {
	switch e := e.(type) {
	case *Open:
		if e.At == at || likely {
			own := *e
			own.Likely = likely && !e.head
			return &own
		}
	case syntax.Both:
		parts := slices.Clone(e)
		for i := range parts {
			parts[i] = guessed(parts[i], likely, at)
		}
		return parts
	case syntax.Either:
		parts := slices.Clone(e)
		for i, part := range parts {
			told := hasNode[*Limit](part) || hasNode[*syntax.Pointing](part) || hasNode[*syntax.Holds](part)
			parts[i] = guessed(part, likely && told, at)
		}
		return parts
	case *syntax.Unclear:
		return &syntax.Unclear{Likely: guessed(e.Likely, likely, at), Other: guessed(e.Other, likely, at)}
	}
	return e
}
