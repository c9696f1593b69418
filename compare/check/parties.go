package check

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// partyStatements marks, for each kind of related party, a sentence that may list it in words that were not recognised.
var partyStatements = map[string]*pattern{
	"controlling_entity":              compile(`^(直接|间接|或者?|地)*控制(本|上市)?公司的[^,;]*法人[^董监高]*$`),
	"controllers_entities":            compile(`(前项|上述|前述|项)[^,;]*法人[^,;]*控制的`),
	"holder_entity":                   compile(`持有[^,;]*(5%|百分之五)[^,;]*(法人|组织)`),
	"concert_parties":                 compile(`(法人|组织)[^;]{0,6}一致行动人`, "一致行动"),
	"individuals_controlled_entities": compile(`自然人[^,;]*控制的[^;]*(法人|组织|企业)`),
	"individuals_served_entities":     compile(`担任[^;]*高级管理人员的[^;]*(以外|之外|除外)`),
	"holder_individual":               compile(`持有[^,;]*(5%|百分之五)[^,;]*(自然人|个人)`),
	"directors_officers":              compile(`^(本|上市)?公司的?董事[^,;]{0,12}人员[;。]?$`),
	"controllers_directors_officers":  compile(`(法人|组织)\)?的董事[^,;]*高级管理人员[^,;]{0,10}[;。]?$`),
	"controllers_supervisors":         compile(`(法人|组织)\)?的董事、监事[^,;]{0,24}[;。]?$`),
	"indirect_holder_entity":          compile(`间接地?持有[^,;]*(5%|百分之五)[^,;]*(法人|组织)`),
	"controlling_individual":          compile(`控制(本|上市)?公司的自然人`),
	"look_back":                       compile(`(过去|之日前|前后)[^,;]{0,4}(12|十二)个月`),
	"look_forward":                    compile(`(未来|生效后|实施后|前后)[^,;]{0,4}(12|十二)个月`),
	"substance_over_form":             compile(`特殊关系`),
}

// partySummaries marks words that take in several kinds of party at once, as a short list does: 控股股东, or 持股5%以上的股东.
// Other articles use them too, so they count only where the list stands.
var partySummaries = map[string]*pattern{
	"controlling_entity":             controllers,
	"controlling_individual":         controllers,
	"controllers_entities":           compile(`(控股股东|实际控制人)[^;]*控制的`),
	"holder_entity":                  largeHolders,
	"holder_individual":              largeHolders,
	"indirect_holder_entity":         compile(`间接地?持[有股][^,;]*(5%|百分之五)[^,;]*股东`),
	"directors_officers":             compile(`(^|,)(本|上市)?公司([及和与][^,;的]{2,10})?的?董事[^,;]{0,12}人员[,;。]`),
	"controllers_directors_officers": compile(`(法人|组织|控股股东)\)?的董事[^,;]*高级管理人员`),
	"controllers_supervisors":        compile(`(法人|组织|控股股东)\)?的董事、监事`),
}

var (
	controllers  = compile(`(^|公司的|、)(控股股东|实际控制人)[、及和以,;。]`)
	largeHolders = compile(`持[有股][^,;]*(5%|百分之五)[^,;]*股东`)
)

// partiesDefined marks the lead-in of a list, or a definition by reference.
var partiesDefined = compile(`为(本|上市)?公司的?关联(法人|自然人|人|方)[:。]|`+
	`关联(人|方)[^,;]{0,12}(按照?|依照|依据|根据|适用|参照|见|以)[^,;]*(规则|准则|办法)[^,;]*(认定|确定|界定|为准|定义)`, "关联")

var familyStatement = compile(`(所述|上述|所列|前述|项)[^,;]*(家庭成员|亲属)`, "家庭成员", "亲属")

func isFamily(v model.Provision) bool {
	return v.Topic == model.TopicRelatedParties && strings.HasPrefix(v.Category, "family_of_")
}

func relatedParties(p *pass) *verdict {
	onTopic := func(v model.Provision) bool { return v.Topic == model.TopicRelatedParties }
	theirs := where(p.book.Policy.Provisions, func(v model.Provision) bool { return onTopic(v) && isKindOfParty(v.Category) })
	if len(theirs) == 0 || p.reach[model.RelatedParty] != governs {
		return nil
	}
	basis := []model.Source{theirs[0].Source}
	if reference, ok := p.policy.Provision(model.TopicRelatedParties, model.ByReference); ok && !p.listsParties() {
		return p.weigh(basis, point{say.T("按交易所规则认定关联人", "who is related, by reference to outside rules"), Conforms, []model.Source{reference.Source}, nil})
	}
	if !p.listsParties() {
		return p.weigh(basis, point{say.T("谁是关联人", "who is related"), Missing, nil, partiesDefined})
	}
	var points []point
	for _, wanted := range theirs {
		points = append(points, p.partyPoint(wanted))
		basis = append(basis, wanted.Source)
	}
	if slices.ContainsFunc(points, func(pt point) bool { return pt.status == Review }) {
		// Family is named by pointing at other items, so it is unknown where they are.
		for i, wanted := range theirs {
			if isFamily(wanted) {
				points[i].statement = familyStatement
			}
		}
	}
	v := p.weigh(basis, points...)
	switch v.Status {
	case Conforms:
		v.Message = say.T("交易所列为关联人的各类主体都已列入。", "Every kind of party that the exchange counts as related is listed.")
	case Missing: // a list that leaves a kind out says that it is not related
		var lacking []model.Text
		for _, pt := range where(points, func(pt point) bool { return pt.status == Missing }) {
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
	return len(where(p.policy.Provisions, func(v model.Provision) bool {
		return v.Topic == model.TopicRelatedParties && isKindOfParty(v.Category)
	})) >= 3
}

func (p *pass) partyPoint(wanted model.Provision) point {
	pt := point{label: inBoth(wanted.Label), status: Missing, statement: partyStatements[wanted.Category]}
	ours, found := p.policy.Provision(wanted.Topic, wanted.Category)
	if !found {
		// Where some family was recognised, the sentence on family was read, and leaves this one out.
		if isFamily(wanted) && !slices.ContainsFunc(p.policy.Provisions, isFamily) {
			pt.statement = familyStatement
		}
		if summaries := where(p.mentions(partySummaries[wanted.Category]), p.standsInListOfParties); len(summaries) > 0 {
			pt.status, pt.cites = Review, summaries[:1]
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

func (p *pass) standsInListOfParties(source model.Source) bool {
	return slices.ContainsFunc(p.policy.Provisions, func(v model.Provision) bool {
		return v.Topic == model.TopicRelatedParties && isKindOfParty(v.Category) && v.Source.Article == source.Article
	})
}

// compareWidth orders two values by how many parties they take in: more for a longer period, and for a smaller holding.
func compareWidth(a, b string) int {
	monthsA, errA := strconv.Atoi(strings.TrimSuffix(a, "m"))
	monthsB, errB := strconv.Atoi(strings.TrimSuffix(b, "m"))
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
