package correct

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
)

func classTiers(r *bind.Ruling) []*bind.Tier {
	return slices.DeleteFunc(syntax.Find[*bind.Tier](r.Test), func(t *bind.Tier) bool {
		return t.Class == "" || len(t.Targets) == 0
	})
}

// classNamedBy returns the class of deals that other sentences know only from this ruling, or a bracket in it.
func (m *mender) classNamedBy(r *bind.Ruling) string {
	brackets := bracketedDefinitions(r)
	isElsewhere := func(target *bind.Ruling) bool { return !slices.Contains(brackets, target) }
	for _, other := range m.first.Bound.Rulings {
		for _, tier := range classTiers(other) {
			restsOnIt := r.Definition == nil && slices.Contains(tier.Targets, r) ||
				other.At.Sentence != r.At.Sentence && !slices.ContainsFunc(tier.Targets, isElsewhere)
			if restsOnIt {
				return tier.Class
			}
		}
	}
	return ""
}

// bracketedDefinitions finds the rulings of a bracket that defines a ruling's class: 重大关联交易（指…）.
func bracketedDefinitions(r *bind.Ruling) (found []*bind.Ruling) {
	for _, tier := range classTiers(r) {
		for _, target := range tier.Targets {
			if target.At.Sentence == r.At.Sentence && target.At.Opening == syntax.InBrackets {
				found = append(found, target)
			}
		}
	}
	return found
}

// setsThreshold reports whether new sentences have a figure, and so can stand for a class's definition.
func setsThreshold(sentences []*newSentence) bool {
	return slices.ContainsFunc(sentences, func(s *newSentence) bool {
		return syntax.Builtin().Lexicon.Scan(s.text).Classes()&lex.Threshold != 0
	})
}
