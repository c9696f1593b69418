package extract

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// verdict is what a statement says follows: a body, duties, a ban or a relief.
type verdict struct {
	approver model.Approver
	delegate string
	duties   []model.Duty
	relief   *relief
	// otherwise is the body for the deals that a ban excepts.
	otherwise model.Approver

	// leading: the deals are named after it, as in 董事会有权决定….
	leading bool
	// weak: the body only reviews or votes, and approves only where nobody else is named.
	weak bool
	// guessed: it follows a condition, but no verb that is understood says what it does.
	guessed bool
	// either: one of several bodies, of which approver is the lowest.
	either bool
	// granted: the power is given expressly, by 授权 or 有权.
	granted bool
	// powers: it heads a list of all the body's powers, most of which concern no deal.
	powers bool
	// bodiless: a verb whose body is named by the lead-in.
	bodiless bool
	// precondition: 未经…批准，不得….
	precondition bool
}

// relief is what a deal is excused from.
type relief struct {
	from          excused
	duty          model.Duty
	onApplication bool
	references    []*segment.Reference
}

type excused uint8

const (
	fromNothing excused = iota
	fromEverything
	fromMeeting
	fromDuty
	fromReferences
)

func bodyVerdict(t token) *verdict {
	switch t.value {
	case string(model.Shareholders), string(model.Directors):
		return &verdict{approver: model.Approver(t.value)}
	case "named":
		return &verdict{approver: model.Management, delegate: strings.Clone(strings.TrimPrefix(t.text, "公司"))}
	}
	return &verdict{approver: model.Management, delegate: t.value}
}

// level ranks the bodies, the managers among themselves too.
func (v *verdict) level() int {
	switch {
	case v.approver == "":
		return 0
	case v.approver != model.Management:
		return 4 + v.approver.Rank()
	case v.delegate == model.Chairman:
		return 4
	case strings.HasSuffix(v.delegate, "会") || strings.HasSuffix(v.delegate, "会议"):
		return 3
	case v.delegate == model.GeneralManager || v.delegate == "总裁":
		return 2
	}
	return 1
}

func (v *verdict) empty() bool { return v.approver == "" && len(v.duties) == 0 && v.relief == nil }

// add takes in a later ruling of the same statement. The highest body approves; of two managers, the later.
func (v *verdict) add(later *verdict) {
	for _, duty := range later.duties {
		if !slices.Contains(v.duties, duty) {
			v.duties = append(slices.Clip(v.duties), duty)
		}
	}
	if later.relief != nil && (v.relief == nil || v.relief.from == fromNothing) {
		v.relief = later.relief
	}
	v.powers, v.precondition = v.powers || later.powers, v.precondition || later.precondition
	v.granted, v.bodiless = v.granted || later.granted, v.bodiless || later.bodiless
	if v.approver == model.Prohibited && later.approver.Rank() > v.otherwise.Rank() && later.approver != model.Prohibited {
		v.otherwise = later.approver
	}
	outranks := later.approver.Rank() > v.approver.Rank() || v.guessed
	takesOver := outranks || later.approver == v.approver && !later.weak && !later.either || v.weak && !later.weak && v.approver == model.Management
	if later.approver != "" && (v.approver == "" || takesOver) {
		v.approver, v.delegate, v.weak, v.either, v.guessed = later.approver, later.delegate, later.weak, later.either, later.guessed
	}
}

func (ts tokens) rule(i int, v *verdict) {
	ts[i].meaning, ts[i].payload = meaning{class: ruling}, &payload{ruling: v}
}
