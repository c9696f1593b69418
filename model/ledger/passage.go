package ledger

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/model"
)

type matcher = func(*model.Deal, model.Approver) bool

// passage is one of the policy's doubts that could change who approves a deal.
type passage struct {
	*model.Doubt
	// why is the note that a decision has for it.
	why          model.Text
	holds, fails matcher
}

// support is a rule that sends deals to the board or higher.
type support struct {
	*model.Rule
	holds matcher
}

// passages tells which rows the policy's doubts touch. One that is only on a duty touches none.
type passages struct {
	doubts   []passage
	supports []support
}

func newPassages(policy *model.Policy) (p passages) {
	for i, note := range policy.Plan().Doubts {
		if d := &policy.Doubts[i]; d.CouldChangeApprover() {
			p.doubts = append(p.doubts, passage{d, note.Text, d.When.Matcher(), model.Not(d.When).Matcher()})
		}
	}
	for i := range policy.Rules {
		if rule := &policy.Rules[i]; rule.Then.Approver.Rank() > 0 {
			p.supports = append(p.supports, support{rule, rule.When.Matcher()})
		}
	}
	return p
}

// touches also holds where an unread passage turns on a figure that the ledger lacks, since no rule asks for that one.
func (p *passage) touches(deal *model.Deal, approver model.Approver) bool {
	if p.Kind == model.Unread || p.Kind == model.SkippedWords {
		return !p.fails(deal, approver)
	}
	return p.holds(deal, approver)
}

// touching lists the doubts on a row's approver. deal holds the amount that was decisive.
func (r *Report) touching(s *state, deal *model.Deal) (found []*passage) {
	if len(r.passages.doubts) == 0 {
		return nil
	}
	// A total towards the meeting is not decisive while it falls short of the meeting's line as that was read.
	towards := *deal
	largest := r.largestTowardsMeeting(s)
	towards.SetMoney(model.FactAmount, largest)
	for i := range r.passages.doubts {
		p := &r.passages.doubts[i]
		if p.touches(deal, s.approver) || largest > s.amount && p.touches(&towards, model.Directors) {
			found = append(found, p)
		}
	}
	return found
}

func (r *Report) largestTowardsMeeting(s *state) (largest model.Money) {
	if r.dropOut == model.DropNever || s.approver.Rank() >= model.Shareholders.Rank() {
		return 0
	}
	for _, slot := range s.tested() {
		if slot.pool != nil {
			largest = max(largest, slot.total(towardsMeeting).Amount)
		}
	}
	return largest
}

// mayBeNoBreach reports that a breach does not hold under every reading: a doubt could exempt the deal, or is on the
// words of each rule that asks for more than the row had.
func (p *passages) mayBeNoBreach(deal *model.Deal, had model.Approver, doubts []*passage) bool {
	mayExempt := func(d *passage) bool { return d.CouldHold(model.TopicExemptions) }
	if len(doubts) == 0 {
		return false
	}
	if slices.ContainsFunc(doubts, mayExempt) {
		return true
	}
	doubted := false
	for _, rule := range p.supports {
		if rule.Then.Approver.Rank() <= had.Rank() || !rule.holds(deal, "") {
			continue
		}
		if !slices.ContainsFunc(doubts, rule.restsOn) {
			return false
		}
		doubted = true
	}
	return doubted
}

// restsOn reports whether a doubt is on the rule's own words. One of format 1 does not say that it could undo the rule.
func (s support) restsOn(d *passage) bool {
	isReading := d.Aspect != "" && d.Kind != model.Unread && d.Kind != model.Scanned
	samePlace := d.Source.Label == s.Source.Label && d.Source.Document == s.Source.Document
	return isReading && samePlace && strings.Contains(s.Source.Quote, d.Source.Quote)
}
