package bind

import (
	"cmp"
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
)

// Suspect is a statement that was not wholly understood, and whose words hint at an outcome that it has not been given.
type Suspect struct {
	At *Statement
	// Deals holds the statement's matter, kinds and parties, and no test.
	Deals Deals
	// Then is what it may say. Relief: it may as well take something away.
	Then   model.Outcome
	Relief bool
	// Faint: the statement reads as procedure, which such words mostly are.
	Faint bool
}

// findSuspects looks through the statements that seem to decide nothing, or less than their words suggest.
func (b *binder) findSuspects() {
	for _, s := range b.Statements {
		deals, onTopic := b.suspectedDeals(s)
		if !onTopic {
			continue
		}
		words, unparsed := s.looseWords()
		if !unparsed {
			continue
		}
		for _, then := range hintedOutcomes(words, &deals) {
			if !slices.ContainsFunc(s.allRulings(), func(r *Ruling) bool { return r.accountsFor(then) }) {
				b.Suspects = append(b.Suspects, Suspect{At: s, Deals: deals, Then: then, Faint: s.hintsFaintly(then)})
			}
		}
		if i := slices.IndexFunc(s.Rulings, (*Ruling).listsKinds); i >= 0 { // an unknown word may be one more kind
			then := model.Outcome{Effect: model.Approve, Approver: model.Management}
			b.Suspects = append(b.Suspects, Suspect{At: s, Deals: Deals{Matter: s.Rulings[i].Matter}, Then: then})
		}
		if s.mayExcuse(words) {
			b.Suspects = append(b.Suspects, Suspect{At: s, Deals: deals, Relief: true, Faint: true})
		}
	}
}

func (r *Ruling) listsKinds() bool {
	rules := r.Fate == Runs || r.Fate == Procedure && r.At.Leads
	return rules && r.Matter == model.MajorTransaction && len(r.Kinds) > 0 && r.Marks.Has(syntax.UnknownKind)
}

func (s *Statement) hintsFaintly(then model.Outcome) bool {
	v := &s.Verdict
	if then.Effect == model.Approve {
		namesInPassing := v.byVote || v.form() == syntax.Parted || s.marks().Has(syntax.OnOccasion)
		return s.Errand || v.Body.Approver != then.Approver || namesInPassing
	}
	return s.Errand || len(v.Duties) > 0 && !slices.Contains(v.Duties, then.Duty)
}

// looseWords returns the words of a statement that the grammar has not shown to be harmless, and whether it has failed
// on any.
func (s *Statement) looseWords() (words lex.Tokens, unparsed bool) {
	for _, leaf := range s.Sentence.Tree.Leaves {
		if s.isLoose(leaf) {
			words, unparsed = append(words, leaf.Tokens...), unparsed || leaf.Type == syntax.Words
		}
	}
	return words, unparsed
}

func (s *Statement) isLoose(leaf *syntax.Phrase) bool {
	switch leaf.Type {
	case syntax.Words, syntax.Agent, syntax.Approve, syntax.Decides, syntax.Reviews, syntax.Duty, syntax.Vote,
		syntax.Grant, syntax.Relief, syntax.Forbid:
		return leaf.Start >= s.Start && leaf.End <= s.End
	default:
		return false
	}
}

func (s *Statement) hasLoose(classes lex.Class) bool {
	return slices.ContainsFunc(s.Sentence.Tree.Leaves, func(leaf *syntax.Phrase) bool {
		return leaf.Has(classes) && s.isLoose(leaf)
	})
}

// suspectedDeals is false for a statement that is known to be about something else.
func (b *binder) suspectedDeals(s *Statement) (Deals, bool) {
	const elsewhere = syntax.OtherTopic | syntax.ThisDocument | syntax.OtherStage | syntax.AtDiscretion |
		syntax.OnStanding
	deals := Deals{Matter: cmp.Or(s.around.Matter, b.Subject.Matter), Kinds: s.around.Kinds}
	marks := s.marks()
	for _, r := range s.Rulings {
		if marks |= r.Marks; r.Special != "" || r.Fate == Repealed {
			return deals, false
		}
		if len(s.Rulings) == 1 {
			deals = Deals{Matter: r.Matter, Kinds: r.Kinds, Routine: r.Routine, Related: r.Related}
		}
	}
	isNamed := deals.Matter != "" && (!b.General || s.namesMatter())
	return deals, isNamed && !marks.Has(elsewhere) && !s.hasLoose(lex.Discretion) && !s.listsContents()
}

func namesDebt(t lex.Token) bool {
	kind := model.Kind(t.Value(lex.Kind))
	isLoan := t.Spelling == "借" || t.Spelling == "借款"
	return kind == model.Guarantee || kind == model.FinancialAssistance || isLoan
}

func hintedOutcomes(words lex.Tokens, deals *Deals) (hinted []model.Outcome) {
	classes := words.Classes()
	has := func(wanted lex.Class) bool { return classes&wanted != 0 }
	owe := func(duty model.Duty, hint bool) {
		if hint {
			hinted = append(hinted, model.Outcome{Effect: model.Require, Duty: duty})
		}
	}
	meeting := false
	for _, word := range only(words, lex.Body) {
		body := syntax.BodyOf(&word).Approver
		if meeting = meeting || body == model.Shareholders; has(lex.Approve | lex.Send) {
			hinted = lists.Union(hinted, model.Outcome{Effect: model.Approve, Approver: body})
		}
	}
	ofShares := spellsAny(words, "股东", "所持") || meeting && !spellsAny(words, "董事")
	opines := spellsAny(words, "意见")
	owe(model.Disclose, has(lex.Disclose))
	owe(model.AuditOrAppraisal, has(lex.Audit) && !isDebtMatter(deals.Matter))
	owe(model.CounterGuarantee, has(lex.Counter))
	owe(model.IndependentConsent, has(lex.Independent) && has(lex.Approve|lex.Review) && !opines)
	owe(model.IndependentOpinion, has(lex.Independent) && opines)
	owe(model.AuditCommittee, has(lex.Committee) && has(lex.Approve|lex.Review))
	owe(model.SpecialResolution, has(lex.Fraction) && ofShares)
	owe(model.BoardTwoThirds, has(lex.Fraction) && !ofShares)
	return hinted
}

// accountsFor reports whether a ruling has the outcome, or is already doubted for want of one.
func (r *Ruling) accountsFor(then model.Outcome) bool {
	switch {
	case r.Fate == Unread || r.Fate == Remarked:
		return true
	case r.Fate != Runs || r.Excuse != nil || r.Ban != nil:
		return r.Fate == Runs
	case then.Duty == model.BoardTwoThirds:
		return overlap(r.Duties, []model.Duty{model.BoardTwoThirds, model.BoardDoubleVote})
	case then.Duty != "":
		return slices.Contains(r.Duties, then.Duty)
	}
	return r.Body.Approver != "" && r.Body.Approver.Rank() >= then.Approver.Rank()
}

// mayExcuse reports whether a statement has a word of relief, and no ruling that gives any.
func (s *Statement) mayExcuse(words lex.Tokens) bool {
	return words.Classes()&lex.Exempt != 0 && !slices.ContainsFunc(s.allRulings(), func(r *Ruling) bool {
		return r.Fate == Unread || r.Excuse != nil && r.Fate != OffTopic
	})
}
