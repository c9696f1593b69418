// Package floor holds a decision against the least that the company's exchange demands. It is a second net under the
// reader: it catches a lax policy and a wrong reading alike, and so changes neither the approver nor its certainty.
package floor

import (
	"slices"
	"time"

	"github.com/zhidu-go/zhidu/compare/exchange"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// Floor is the ladder of one board on one day. A nil Floor demands nothing.
type Floor struct {
	title     string
	evaluator *model.Evaluator
	// waivers are the remarks that the exchange may excuse a deal on application.
	ladder, moves, waivers []step
}

type step struct {
	model.Rule
	holds func(*model.Deal, model.Approver) bool
}

// On loads one board's rules. It returns nil where the board, or its rules on that day, are not known.
func On(board model.Board, day time.Time) *Floor { return of(inForce(board, day)) }

func inForce(board model.Board, day time.Time) *exchange.Rulebook {
	book, _ := exchange.InForce(board, day) // the only errors are no board, and a day before the first edition
	return book
}

func of(book *exchange.Rulebook) *Floor {
	if book == nil {
		return nil
	}
	plan := book.Policy.Plan()
	waivers := slices.DeleteFunc(slices.Clone(book.Policy.Rules), func(r model.Rule) bool {
		return r.Then.Remark != model.ExemptOnApplication && r.Then.Remark != model.MeetingOnApplication
	})
	return &Floor{book.Policy.Title, book.Policy.Compile(), steps(plan.Ladder), steps(plan.Moves), steps(waivers)}
}

func steps(rules []model.Rule) []step {
	all := make([]step, len(rules))
	for i, rule := range rules {
		all[i] = step{rule, rule.When.Matcher()}
	}
	return all
}

// Demand is what an exchange asks of a deal beyond what the policy does.
type Demand struct {
	floor        *Floor
	rule, waiver *step
}

// Above finds the demand on a deal that the policy gives to approver. A test that lacks a figure demands nothing.
func (f *Floor) Above(deal *model.Deal, approver model.Approver) (demand Demand, found bool) {
	if f == nil || approver == model.Undetermined {
		return demand, false
	}
	isHigher := func(other model.Approver) bool { return other.Rank() > max(approver.Rank(), model.Management.Rank()) }
	if theirs, _ := f.evaluator.Approver(deal); theirs != model.Undetermined && !isHigher(theirs) {
		return demand, false
	}
	// Where a missing figure leaves the meeting open, the board may be needed all the same.
	rule := firstTrue(f.ladder, deal, "")
	for i := 0; rule != nil && i < len(f.moves); i++ {
		if move := &f.moves[i]; move.Then.From == rule.Then.Approver && move.holds(deal, "") {
			rule = move
		}
	}
	if rule == nil || !isHigher(rule.Then.Approver) {
		return demand, false
	}
	return Demand{f, rule, f.waiver(deal, rule.Then.Approver)}, true
}

func firstTrue(steps []step, deal *model.Deal, approver model.Approver) *step {
	for i := range steps {
		if steps[i].holds(deal, approver) {
			return &steps[i]
		}
	}
	return nil
}

func (f *Floor) waiver(deal *model.Deal, approver model.Approver) *step {
	waiver := firstTrue(f.waivers, deal, approver)
	if waiver != nil && waiver.Then.Remark == model.MeetingOnApplication && approver != model.Shareholders {
		return nil
	}
	return waiver
}

// Hold adds to a decision what the exchange demands beyond it, if anything.
func (f *Floor) Hold(deal *model.Deal, decision *model.Decision, lang say.Lang) {
	if demand, found := f.Above(deal, decision.Approver); found {
		demand.Note(decision, lang)
	}
}

// Approver is the body that the exchange names, or its ban.
func (d Demand) Approver() model.Approver { return d.rule.Then.Approver }

// Note puts the demand first among a decision's notes.
func (d Demand) Note(decision *model.Decision, lang say.Lang) {
	asks := lang.F("此交易须由%s审批", "this deal goes to the %s", d.Approver().Label(lang))
	if d.Approver() == model.Prohibited {
		asks = lang.Pick("此交易被禁止", "this deal is prohibited")
	}
	note := lang.F("交易所规则更严：按《%s》%s，%s。", "The exchange is stricter: under 《%s》%s, %s.",
		d.floor.title, d.rule.Source.Cite(lang), asks)
	if d.waiver != nil {
		note += lang.F("按%s可以申请豁免。", " A waiver may be applied for under %s.", d.waiver.Source.Cite(lang))
	}
	decision.ExchangeApprover, decision.Notes = d.Approver(), slices.Insert(decision.Notes, 0, note)
}
