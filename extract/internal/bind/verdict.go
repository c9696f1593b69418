package bind

import (
	"cmp"
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
)

// Verdict is a statement's outcomes taken together, with those of its lead-in.
type Verdict struct {
	// Body is who approves; it is empty where the statement names nobody.
	Body syntax.Body
	// Approval is the outcome that names Body, or whose verb has no body.
	Approval *syntax.Approval
	// OtherBody names an approver that the model does not know.
	OtherBody string
	Duties    []model.Duty
	// From is the lowest body whose deals have the duties, where the statement only follows deals up the ladder.
	From       model.Approver
	Excuse     *syntax.Excuse
	Ban        *syntax.Ban
	Definition *syntax.Definition
	Amendment  *syntax.Amendment
	Borrowing  *syntax.Borrowing
	// FromLead: some of it comes from the lead-in.
	FromLead bool

	// voters is the highest body whose majority is asked for, and reckons tells a statement on which amount counts.
	voters  model.Approver
	reckons bool
	owner   *syntax.Body
	// byVote: the body is only named by its majority.
	byVote bool
	// namesTier is the words by which the statement names the body whose tier it spells out.
	namesTier *syntax.Pointing
}

func (v *Verdict) decides() bool {
	return v.Body.Approver != "" || len(v.Duties) > 0 || v.Excuse != nil || v.Ban != nil || v.OtherBody != ""
}

func (v *Verdict) isEmpty() bool {
	bearsOnOthers := v.Definition != nil || v.Amendment != nil || v.Borrowing != nil
	tellsProcedure := v.reckons || v.From != "" || v.voters != ""
	return !v.decides() && !bearsOnOthers && !tellsProcedure
}

// leavesBodyOpen tells 提交董事会或股东会审议.
func (v *Verdict) leavesBodyOpen() bool { return v.Approval != nil && v.Approval.Either }

func (v *Verdict) form() syntax.Form {
	if v.Approval == nil {
		return syntax.Plain
	}
	return v.Approval.Form
}

func (v *Verdict) take(outcomes []syntax.Outcome) {
	var counts []*syntax.Count
	for _, outcome := range outcomes {
		switch o := outcome.(type) {
		case *syntax.Approval:
			v.takeApproval(o)
		case *syntax.Owing:
			v.Duties = lists.Union(v.Duties, o.Duty)
		case *syntax.Count:
			counts = append(counts, o)
		case *syntax.Excuse:
			v.takeExcuse(o)
		case *syntax.Ban:
			v.Ban = o
		case *syntax.Definition:
			v.Definition = o
		case *syntax.Amendment:
			v.Amendment = o
		case *syntax.Borrowing:
			v.Borrowing = o
		case *syntax.Reckoning:
			v.reckons = true
		default:
			panic("an outcome of unknown type")
		}
	}
	v.takeCounts(counts)
	v.keepReviewByBody()
	v.settleReckoning()
}

// keepReviewByBody reads 由总经理决定，不再提交董事会 as no exemption: somebody still approves.
func (v *Verdict) keepReviewByBody() {
	if e := v.Excuse; e != nil && e.Review && !e.OnApplication && v.Body.Approver != "" {
		v.Excuse = nil
		if e.Meeting || len(e.Duties) > 0 {
			v.Excuse = &syntax.Excuse{Meeting: e.Meeting, Duties: e.Duties}
		}
	}
}

// settleReckoning drops the body of a statement that only sends deals along the ladder.
func (v *Verdict) settleReckoning() {
	if v.leavesBodyOpen() && v.Body.Approver == model.Management {
		v.reckons = true
	}
	listsLowerBodies := v.Approval != nil && len(v.Approval.Bodies) > 1 && v.Body.Approver != model.Shareholders
	if v.reckons && (v.leavesBodyOpen() || listsLowerBodies) {
		v.Body, v.Approval = syntax.Body{}, nil
	}
	if v.Body.Approver != "" {
		v.From = ""
	} else if v.reckons {
		v.From = model.Directors
	}
}

func (v *Verdict) takeExcuse(e *syntax.Excuse) {
	switch {
	case e.Denied:
		v.reckons = true
	case v.Excuse == nil:
		v.Excuse = e
	default:
		both := *v.Excuse
		both.Review, both.Meeting = both.Review || e.Review, both.Meeting || e.Meeting
		both.Duties = lists.Union(both.Duties, e.Duties...)
		v.Excuse = &both
	}
}

// takeApproval keeps the highest body, and of two managers the one who comes later.
func (v *Verdict) takeApproval(a *syntax.Approval) {
	switch {
	case a.Other != "":
		v.OtherBody = a.Other
		return
	case len(a.Bodies) == 0:
		v.Approval = cmp.Or(v.Approval, a)
		return
	}
	body := decidingBodyOf(a)
	onlyRepeats := a.Form == syntax.Parted && v.form() != syntax.Parted && body == v.Body
	switch {
	case a.Form == syntax.Optional:
		v.reckons = true
	case a.Form == syntax.Prior:
		v.From = body.Approver
	case v.Body.Approver == "", body.Approver.Rank() >= v.Body.Approver.Rank() && !onlyRepeats:
		v.Body, v.Approval = body, a
	}
}

// decidingBodyOf is the highest of 董事会和股东会, and the lowest of 董事会或股东会.
func decidingBodyOf(a *syntax.Approval) syntax.Body {
	body := a.Bodies[0]
	for _, other := range a.Bodies[1:] {
		higher := other.Approver.Rank() > body.Approver.Rank()
		if higher != a.Either && other.Approver != body.Approver {
			body = other
		}
	}
	return body
}

func (v *Verdict) takeCounts(counts []*syntax.Count) {
	has := func(voters model.Voters, wanted func(*syntax.Count) bool) bool {
		return slices.ContainsFunc(counts, func(c *syntax.Count) bool { return c.Voters == voters && wanted(c) })
	}
	twoThirds := func(c *syntax.Count) bool { return c.TwoThirds }
	switch {
	case !has(model.VotersBoard, twoThirds):
	case has(model.VotersBoard, func(c *syntax.Count) bool { return !c.TwoThirds && !c.OfPresent }):
		v.Duties = lists.Union(v.Duties, model.BoardDoubleVote)
	default:
		v.Duties = lists.Union(v.Duties, model.BoardTwoThirds)
	}
	if has(model.VotersShareholders, twoThirds) {
		v.Duties = lists.Union(v.Duties, model.SpecialResolution)
	}
	for _, c := range counts {
		if body := model.Approver(c.Voters); body.Rank() > v.voters.Rank() {
			v.voters = body
		}
	}
}

// inherit completes an item's verdict from its lead-in's. A body that the item names beats the lead-in's.
func (v *Verdict) inherit(lead *Verdict) {
	if v.Excuse != nil || v.Ban != nil || v.Amendment != nil || v.Definition != nil && !v.Definition.InPassing {
		return
	}
	hasBody := v.Body.Approver != ""
	if !hasBody && lead.Body.Approver != "" {
		v.Body, v.Approval, v.From = lead.Body, lead.Approval, ""
	}
	if v.Body.Approver.Rank() >= lead.Body.Approver.Rank() {
		v.Duties = lists.Union(lead.Duties, v.Duties...)
	}
	if !hasBody {
		v.Excuse, v.Ban, v.Amendment = lead.Excuse, lead.Ban, lead.Amendment
		v.Definition = cmp.Or(v.Definition, lead.Definition)
		v.OtherBody, v.voters, v.reckons = lead.OtherBody, lead.voters, v.reckons || lead.reckons
		if v.Borrowing == nil {
			v.Borrowing = lead.Borrowing
		}
		if v.Body.Approver == "" && v.From == "" {
			v.From = lead.From
		}
	}
	v.FromLead = true
}
