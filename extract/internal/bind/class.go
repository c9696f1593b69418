package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
)

// sameTier is the lexicon's value for 这一档, which stands for the tier that its article is about.
const sameTier = "same"

func isSameTier(t lex.Token) bool { return t.Value(lex.Named) == sameTier }

// classMeant returns the class that a name stands for.
func (s *Statement) classMeant(name string) string {
	if !slices.ContainsFunc(s.Sentence.Tokens, func(t lex.Token) bool { return t.Text == name && isSameTier(t) }) {
		return name
	}
	for at := s; at != nil; at = at.Previous {
		if at.Verdict.Definition != nil && at != s && at.Verdict.Definition.Name != "" {
			return at.Verdict.Definition.Name
		}
		if first := at.Sentence.Tokens[0]; first.Is(lex.Named) && !isSameTier(first) {
			return first.Text
		}
	}
	return name
}

// readClassLabel reads 一级：… as the definition of a class, where no body is named for it.
func (s *Statement) readClassLabel() {
	if !s.Leads || len(s.Outcomes) > 0 || s.Agent != nil || len(s.Cases) != 1 || s.Lead != nil && s.Lead.Verdict.decides() {
		return
	}
	if c := s.Cases[0]; len(c.Sorts) == 1 && c.Sorts[0].Class == lex.Named && c.Test == nil {
		s.Verdict.Definition = &syntax.Definition{Name: c.Sorts[0].Name}
	}
}

// nameTier puts the tier's own name into a definition that says 属于这一档.
func (s *Statement) nameTier() {
	if definition := s.Verdict.Definition; definition != nil {
		named := *definition
		named.Name = s.classMeant(definition.Name)
		s.Verdict.Definition = &named
	}
}
