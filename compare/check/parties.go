package check

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// families gives, for each category of close family, the kind of party whose it is.
var families = map[string]string{
	"family_of_holders":                "holder_individual",
	"family_of_directors_officers":     "directors_officers",
	"family_of_controlling_individual": "controlling_individual",
	"family_of_controllers_officers":   "controllers_directors_officers",
}

func relatedParties(p *pass) *verdict {
	onTopic := func(v model.Provision) bool { return v.Topic == model.TopicRelatedParties }
	theirs := lists.Where(p.book.Policy.Provisions, func(v model.Provision) bool { return onTopic(v) && isKindOfParty(v.Category) })
	if len(theirs) == 0 || p.reach[model.RelatedParty] != governs {
		return nil
	}
	basis, unread := []model.Source{theirs[0].Source}, p.unreadOn(model.RelatedParty, model.TopicRelatedParties)
	if reference, ok := p.policy.Provision(model.TopicRelatedParties, model.ByReference); ok && !p.listsParties() {
		return p.weigh(basis, point{say.T("按交易所规则认定关联人", "who is related, by reference to outside rules"), Conforms, []model.Source{reference.Source}, nil})
	}
	if !p.listsParties() {
		return p.weigh(basis, point{say.T("谁是关联人", "who is related"), Missing, nil, unread})
	}
	var points []point
	for _, wanted := range theirs {
		points = append(points, p.partyPoint(wanted))
		basis = append(basis, wanted.Source)
	}
	v := p.weigh(basis, points...)
	switch v.Status {
	case Conforms:
		v.Message = say.T("交易所列为关联人的各类主体都已列入。", "Every kind of party that the exchange counts as related is listed.")
	case Missing: // a list that leaves a kind out says that it is not related
		var lacking []model.Text
		for _, pt := range lists.Where(points, func(pt point) bool { return pt.status == Missing }) {
			lacking = append(lacking, pt.label)
		}
		v.Status, v.Message = Laxer, say.Both("制度所列的关联人中没有：%s。", "The policy's list of related parties lacks: %s.", joined(lacking))
		v.Suggestion = say.Both("在关联人的范围中补入：%s。", "Add to the list: %s.", joined(lacking))
	}
	return v
}

// isKindOfParty leaves out the categories that narrow or explain the list, which listing rules that were read as a policy have too.
func isKindOfParty(category string) bool {
	return !strings.HasSuffix(category, "carve_out") && category != "family_defined" && category != "reporting_duty" && category != model.ByReference
}

// listsParties tells a list from a passing mention of one or two kinds.
func (p *pass) listsParties() bool {
	return len(lists.Where(p.policy.Provisions, func(v model.Provision) bool {
		return v.Topic == model.TopicRelatedParties && isKindOfParty(v.Category)
	})) >= 3
}

func (p *pass) partyPoint(wanted model.Provision) point {
	pt := point{label: inBoth(wanted.Label), status: Missing,
		unread: p.unreadOn(model.RelatedParty, wanted.Topic, wanted.Category)}
	ours, found := p.policy.Provision(wanted.Topic, wanted.Category)
	if !found {
		if whose, isFamily := families[wanted.Category]; isFamily { // it is named by pointing at the item for its kind
			pt.unread = p.unreadOn(model.RelatedParty, wanted.Topic, wanted.Category, whose)
		}
		return pt
	}
	pt.status, pt.cites = byOrder(compareWidth(ours.Value, wanted.Value)), []model.Source{ours.Source}
	if pt.status != Conforms {
		pt.label = say.Both("%s（制度为 %s，交易所规则为 %s）", "%s (%s in the policy, %s in the exchange's rules)",
			pt.label, inBoth(ours.ValueLabel), inBoth(wanted.ValueLabel))
	}
	return pt
}

// compareWidth orders two values by how many parties they take in: more for a longer period, and for a smaller holding.
func compareWidth(a, b string) int {
	monthsA, errA := monthsOf(a)
	monthsB, errB := monthsOf(b)
	if errA == nil && errB == nil {
		return cmp.Compare(monthsA, monthsB)
	}
	shareA, errA := model.ParseRatio(strings.TrimLeft(a, ">="))
	shareB, errB := model.ParseRatio(strings.TrimLeft(b, ">="))
	if errA == nil && errB == nil {
		return shareB.Compare(shareA)
	}
	return 0
}

func monthsOf(period string) (int, error) {
	if years, inYears := strings.CutSuffix(period, "y"); inYears {
		count, err := strconv.Atoi(years)
		return 12 * count, err
	}
	return strconv.Atoi(strings.TrimSuffix(period, "m"))
}
