package bind

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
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
	hasOutcome := len(s.Outcomes) > 0 || s.Agent != nil || s.Lead != nil && s.Lead.Verdict.decides()
	if !s.Leads || hasOutcome || len(s.Cases) != 1 {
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

// definitionsOf finds what a class of deals is: by a bracket beside its name, by a definition, or by a rule that
// gives the name to the deals over its threshold.
func (b *binder) definitionsOf(class string, r *Ruling) []*Ruling {
	defines := func(t *Ruling) bool {
		return t != r && t.definesClass(class) && len(t.At.Items) == 0 && t.Fate != OffTopic
	}
	for _, wanted := range []func(*Ruling) bool{
		func(t *Ruling) bool {
			return defines(t) && t.At.Sentence == r.At.Sentence && t.At.Opening == syntax.InBrackets
		},
		func(t *Ruling) bool { return defines(t) && t.At.Opening != syntax.InBrackets },
		defines,
		func(t *Ruling) bool { return t != r && t.Class == class && t.Sized() && t.Fate == Runs },
	} {
		if found := b.where(wanted); len(found) > 0 {
			return found
		}
	}
	return nil
}

func (r *Ruling) definesClass(class string) bool {
	return r.Definition != nil && className(r.Definition.Name) == class
}

// linkClass puts a class's definition in the place of its name.
func (b *binder) linkClass(r *Ruling) {
	if r.Class == "" || r.definesClass(r.Class) {
		return
	}
	hasOwnSize := r.Sized() || r.pointsAlong()
	definitions := lists.Where(b.definitionsOf(r.Class, r), func(t *Ruling) bool {
		return t.Definition != nil || !hasOwnSize
	})
	tier := &Tier{Pointing: &syntax.Pointing{Sense: syntax.Meets, Class: r.Class}, At: r.At, Targets: definitions}
	switch {
	case r.Body.Approver == model.Management && slices.ContainsFunc(definitions, (*Ruling).isLowest):
		r.Marks |= syntax.TheRest
	case slices.ContainsFunc(definitions, (*Ruling).tellsClassApart):
		r.Test = syntax.AllOf(tier, r.Test)
	case !r.Sized() && !r.points():
		b.readUndefinedClass(r, tier)
	}
}

func (r *Ruling) tellsClassApart() bool {
	return r.Sized() || r.narrowed() || r.points() && !r.isRest()
}

// readUndefinedClass goes by the name of a class, where nothing else says which deals are in it.
func (b *binder) readUndefinedClass(r *Ruling, tier *Tier) {
	isMajor, hasBody := strings.Contains(r.Class, "重大"), r.Body.Approver != ""
	onlyApproves := hasBody && r.Fate == Runs && len(r.Duties) == 0
	switch {
	case isLesserClass(r.Class):
		r.Marks |= syntax.TheRest
	case r.reckons && !hasBody: // 属于重大交易的，应当履行审议程序
		r.Fate = Procedure
	case isMajor && onlyApproves && len(b.tiersOf([]syntax.Body{r.Body})) > 1:
		r.Fate = r.remark(model.SpecialCase) // the body's own tier says what is major
	case isMajor && !hasBody:
		tier.Reaching = []model.Approver{model.Shareholders}
		r.Test = syntax.AllOf(tier, r.Test)
	default:
		r.Test = syntax.AllOf(&Open{Words: r.Class, At: r.At}, r.Test)
	}
}

func isLesserClass(name string) bool {
	words := []string{"一般", "普通", "小额", "微小", "非重大", "零星"}
	return slices.ContainsFunc(words, func(word string) bool { return strings.HasPrefix(name, word) })
}

// isLowest reports whether a class is defined as what falls short of other classes.
func (r *Ruling) isLowest() bool {
	fallsShort := slices.ContainsFunc(pointingsIn(r.Test), func(p *syntax.Pointing) bool {
		return p.Class != "" && (p.Sense == syntax.Under || p.Sense == syntax.Outside)
	})
	isAllTheRest := r.Marks.Has(syntax.TheRest) && r.Test == nil && !r.narrowed()
	return !r.Sized() && (fallsShort || isAllTheRest)
}

func (r *Ruling) isRest() bool {
	namesOtherRules := func(e *Deals) bool { return e.Class != "" || e.points() }
	return !r.Sized() && (r.Marks.Has(syntax.TheRest) || slices.ContainsFunc(r.Except, namesOtherRules))
}
