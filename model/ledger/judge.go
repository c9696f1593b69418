package ledger

import (
	"cmp"
	"maps"
	"slices"
	"sort"

	"github.com/zhidu-go/zhidu/model"
)

// judge asks a policy about amounts.
type judge struct {
	*model.Evaluator
	// meeting tells only whether an amount reaches the meeting's line.
	meeting *model.Evaluator
	// measured holds for the deals that some related-party limit on the amount applies to.
	measured func(*model.Deal, model.Approver) bool
	// exemptible holds for the deals that are exempt at some figures.
	exemptible func(*model.Deal, model.Approver) bool
	// sorts remembers what each set of facts was found to be.
	sorts map[*model.Deal]sorting
}

func newJudge(policy *model.Policy) judge {
	rest := model.Outcome{Effect: model.Approve, Approver: model.Management, Residual: true}
	twoTiers := model.Policy{Rules: []model.Rule{{Then: rest}}}
	var scopes, exemptions []model.Cond
	for _, rule := range policy.Rules {
		if rule.Then.Effect != model.Approve {
			continue
		}
		if rule.Matter == model.RelatedParty && slices.ContainsFunc(rule.When.Tests(), limitsAmount) {
			scopes = append(scopes, rule.When.Scope())
		}
		if rule.Then.Approver == model.Exempt {
			exemptions = append(exemptions, rule.When.Scope())
		}
		if rule.Then.Approver == model.Directors || rule.Then.Approver == model.Management {
			rule.Then.Approver, rule.Then.Delegate = model.Management, ""
		}
		twoTiers.Rules = append(twoTiers.Rules, rule)
	}
	return judge{policy.Compile(), twoTiers.Compile(), model.Any(scopes...).Matcher(), model.Any(exemptions...).Matcher(), map[*model.Deal]sorting{}}
}

// sorting is what holds of a deal whatever its amount.
type sorting struct {
	kind                            model.Kind
	addsUp, exemptible, unspecified bool
}

func (j judge) sort(facts *model.Deal) sorting {
	s, known := j.sorts[facts]
	if !known {
		s = sorting{kindOf(facts), j.addsUp(*facts), j.exemptible(facts, ""), facts.Get(model.FactAmount) == model.Unspecified}
		j.sorts[facts] = s
	}
	return s
}

func limitsAmount(t *model.Test) bool { return t.Fact == model.FactAmount && t.Op.Compares() }

// addsUp reports whether a deal takes part in totals. One that stands outside the limits does not: it is unrelated,
// of a kind that they leave out, or a guarantee that goes to the meeting whatever its size.
func (j judge) addsUp(deal model.Deal) bool {
	if deal.Get(model.FactParty) == model.Unrelated || deal.Get(model.FactAmount) == model.Unspecified || !j.measured(&deal, "") {
		return false
	}
	if kindOf(&deal) == model.Guarantee {
		deal.SetMoney(model.FactAmount, 1)
		approver, _ := j.meeting.Approver(&deal)
		return approver == model.Management || approver == model.Undetermined
	}
	return true
}

func kindOf(deal *model.Deal) model.Kind {
	return cmp.Or(model.Kind(deal.Get(model.FactKind)), model.AssetTrade)
}

// finding is the approver that one amount calls for.
type finding struct {
	approver model.Approver
	amount   model.Money
	// total is the amount's place among the row's totals, or -1.
	total int
}

// gravity puts an open answer above the board, as it may turn out to be the meeting.
func gravity(approver model.Approver) int {
	if approver == model.Undetermined {
		return 2*model.Directors.Rank() + 1
	}
	return 2 * approver.Rank()
}

// gravest tests an amount and each total, and returns the one that calls for the highest body; of equals, the largest.
func (j judge) gravest(deal *model.Deal, amount model.Money, totals []Total) finding {
	best := finding{amount: amount, total: -1}
	deal.SetMoney(model.FactAmount, amount)
	best.approver, _ = j.Approver(deal)
	for i := range totals {
		total := &totals[i]
		if total.Amount == best.amount || total.Amount == amount {
			continue
		}
		deal.SetMoney(model.FactAmount, total.Amount)
		if total.MeetingOnly {
			if approver, _ := j.meeting.Approver(deal); approver == model.Management {
				continue
			}
		}
		approver, _ := j.Approver(deal)
		if cmp.Or(cmp.Compare(gravity(approver), gravity(best.approver)), cmp.Compare(total.Amount, best.amount)) > 0 {
			best = finding{approver, total.Amount, i}
		}
	}
	deal.SetMoney(model.FactAmount, best.amount)
	return best
}

// timeline holds, in order of date, all the company figures that apply from each date.
type timeline []period

type period struct {
	from    Date
	figures []figure
}

type figure struct {
	fact  model.Fact
	value model.Money
}

func newTimeline(dated []Figures) timeline {
	dated = slices.Clone(dated)
	slices.SortStableFunc(dated, func(a, b Figures) int { return cmp.Compare(a.From, b.From) })
	periods := timeline{{}}
	known := map[model.Fact]model.Money{}
	for _, figures := range dated {
		maps.Copy(known, figures.Values)
		next := period{from: figures.From}
		for fact, value := range known {
			next.figures = append(next.figures, figure{fact, value})
		}
		periods = append(periods, next)
	}
	return periods
}

// dealOf joins a row's facts with the company figures of its date.
func (t timeline) dealOf(row *Row) model.Deal {
	deal := *row.Facts
	later := sort.Search(len(t), func(i int) bool { return t[i].from > row.Date })
	for _, f := range t[max(later, 1)-1].figures {
		if _, given := deal.Money(f.fact); !given {
			deal.SetMoney(f.fact, f.value)
		}
	}
	return deal
}
