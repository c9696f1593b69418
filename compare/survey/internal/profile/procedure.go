package profile

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

func totalQuestions() []Question {
	const totals, routine = model.TopicAggregation, model.TopicRoutine
	return []Question{
		key("total_same_party", totals, "与同一关联人的交易累计计算", "Adding up deals with one party",
			aggregationOf("same_party", sameParty)).
			in("same_party", "common_control"),
		key("total_across_parties", totals, "与不同关联人的交易累计计算", "Adding up deals across parties",
			aggregationOf("across_parties", acrossParties)).
			in("across_parties"),
		key("total_drop_out", totals, "不再纳入累计的交易", "What leaves a total",
			aggregationOf("drop_out", dropOut)).in("drop_out"),
		detail("total_by_kind", totals, "按交易类型累计", "Totals by kind of deal",
			aggregationOf("by_kind", byKind)).in("by_kind"),
		detail("routine_kinds", routine, "属于日常关联交易的类型", "Kinds that are routine",
			routineOf("", func(r *model.Routine) Answer { return kinds(r.Kinds) })).
			in("kinds"),
		detail("routine_estimate", routine, "年度金额的预计", "Estimating the year", routineOf("annual_estimate", estimate)).
			in("annual_estimate", "excess_only"),
		key("routine_renewal", routine, "长期日常协议的重新审议", "Review of a long routine agreement",
			routineOf("periodic_renewal", renewal)).
			in("periodic_renewal"),
	}
}

// askedElsewhere lists the categories of provision that a question on the rules answers more exactly.
var askedElsewhere = map[model.Topic][]string{
	model.TopicAggregation: {"same_party", "common_control", "across_parties", "drop_out", "by_kind"},
	model.TopicRoutine:     {"annual_estimate", "excess_only", "no_amount", "periodic_renewal"},
}

func aggregationOf(category string, word func(*model.Aggregation) Answer) func(*reader) Answer {
	return func(r *reader) Answer {
		if g := r.policy.Aggregation; g != nil {
			return r.sourced(word(g), model.TopicAggregation, category, g.Sources)
		}
		return silence
	}
}

func routineOf(category string, word func(*model.Routine) Answer) func(*reader) Answer {
	return func(r *reader) Answer {
		if routine := r.policy.Routine; routine != nil {
			return r.sourced(word(routine), model.TopicRoutine, category, routine.Sources)
		}
		return silence
	}
}

// sourced cites the provision that says just this, or else all the passages on its topic.
func (r *reader) sourced(a Answer, topic model.Topic, category string, passages []model.Source) Answer {
	if provision, ok := r.policy.Provision(topic, category); ok {
		a.cite(provision.Source)
	} else if a.Code != Silent {
		a.cite(passages...)
	}
	return a
}

func sameParty(g *model.Aggregation) Answer {
	switch {
	case !g.SameParty:
		return silence
	case g.WholeGroup:
		return answer("whole_group", "累计 %d 个月，含同受控制的关联人", "%d months, with parties under common control", g.Months)
	}
	return answer("same_party", "累计 %d 个月", "%d months", g.Months)
}

func acrossParties(g *model.Aggregation) Answer {
	switch g.Subject {
	case model.SameSubject:
		return answer(string(g.Subject), "仅累计同一标的的交易", "only on the same subject")
	case model.SameCategory:
		return answer(string(g.Subject), "累计标的类别相关的交易", "on any subject of a related category")
	}
	return silence
}

func dropOut(g *model.Aggregation) Answer {
	switch g.DropOut {
	case model.DropOnceApproved:
		return answer(string(g.DropOut), "剔除已履行审议义务的交易", "any deal that has been reviewed")
	case model.DropAfterMeeting:
		return answer(string(g.DropOut), "仅剔除经股东会审议的交易", "only a deal that the meeting has reviewed")
	case model.DropPerLevel:
		return answer(string(g.DropOut), "逐级剔除（仅经董事会审议的仍计入股东会标准）", "a deal that only the board reviewed still counts towards the meeting")
	}
	return answer(Silent, "未规定剔除", "nothing")
}

func byKind(g *model.Aggregation) Answer {
	a := kinds(g.ByKind)
	if g.WealthOnly {
		a.Text = textOf(func(lang say.Lang) string {
			return strings.Join(slices.Sorted(slices.Values(g.ByKindLabels(lang))), lang.Pick("；", "; "))
		})
	}
	return a
}

func estimate(r *model.Routine) Answer {
	switch {
	case !r.AnnualEstimate:
		return silence
	case r.ExcessOnly:
		return answer("excess_only", "可以预计，超出的按超出金额审议", "allowed; an overrun is reviewed on the excess")
	}
	return answer(Stated, "可以预计", "allowed")
}

func renewal(r *model.Routine) Answer {
	if r.RenewalYears == 0 {
		return silence
	}
	return answer("periodic", "每 %d 年重新审议", "every %d years", r.RenewalYears)
}

func kinds(listed []model.Kind) Answer {
	var labels []say.Text
	for _, choice := range model.FactKind.Field().Choices {
		if slices.Contains(listed, model.Kind(choice.Value)) {
			labels = append(labels, choice.Label)
		}
	}
	if len(labels) == 0 {
		return answer(Silent, "未列明", "none listed")
	}
	return Answer{Code: "listed", Text: join(labels, "；", "; ")}
}

func voteQuestions() []Question {
	const directors, shareholders = model.TopicDirectorRecusal, model.TopicShareholderRecusal
	return []Question{
		detail("board_quorum", directors, "非关联董事的出席比例", "Quorum of unrelated directors", voteOf(model.VotersBoard, model.Quorum)),
		detail("board_majority", directors, "非关联董事的通过比例", "Majority of unrelated directors", voteOf(model.VotersBoard, model.Resolution)),
		detail("meeting_majority", shareholders, "非关联股东的通过比例", "Majority of unrelated shareholders", voteOf(model.VotersShareholders, model.Resolution)),
		detail("boundary_words", model.TopicBoundaryWords, "自行定义的用语", "Words that the policy defines", (*reader).boundaries),
	}
}

func voteOf(body model.Voters, purpose model.Purpose) func(*reader) Answer {
	return func(r *reader) Answer {
		a := silence
		for _, vote := range r.policy.Votes {
			isGeneral := len(vote.Kinds) == 0 && !vote.Conditional
			if vote.Matter == r.matter && vote.Body == body && vote.Purpose == purpose && isGeneral {
				a = share(vote)
				a.cite(vote.Source)
				break
			}
		}
		return r.doubtedVote(a, body)
	}
}

func share(vote model.Vote) Answer {
	whole := say.T("全体的", "of all")
	if vote.OfPresent {
		whole = say.T("出席者的", "of those present")
	}
	half := vote.Share.Compare(model.NewRatio(1, 2)) == 0
	switch {
	case half && vote.Inclusive:
		return answer("half_or_more", "须%s半数以上（恰为一半即可）", "half %s is enough", whole)
	case half:
		return answer("more_than_half", "须%s过半数", "more than half %s", whole)
	case vote.Inclusive:
		return answer("share_or_more", "须%[1]s %[2]s 以上", "%[2]s %[1]s, or more", whole, vote.Share)
	}
	return answer("more_than_share", "须超过%[1]s %[2]s", "more than %[2]s %[1]s", whole, vote.Share)
}

func (r *reader) boundaries() Answer {
	a := silence
	words := map[bool][]string{}
	for _, b := range r.policy.Boundaries {
		words[b.Includes] = append(words[b.Includes], "“"+b.Word+"”")
		a.cite(b.Source)
	}
	var parts []say.Text
	for _, side := range []struct {
		includes bool
		zh, en   string
	}{{true, "%s含本数", "%s: the figure counts"}, {false, "%s不含本数", "%s: it does not"}} {
		if listed := words[side.includes]; len(listed) > 0 {
			slices.Sort(listed)
			parts = append(parts, say.Both(side.zh, side.en, strings.Join(slices.Compact(listed), "")))
		}
	}
	if len(parts) > 0 {
		a.Code, a.Text = Stated, join(parts, "；", "; ")
	}
	return a
}

func provisionQuestions() []Question {
	var asked []Question
	for _, topic := range model.Topics() {
		for _, category := range topic.Categories() {
			if category.Name != model.ByReference && !slices.Contains(askedElsewhere[topic], category.Name) {
				asked = append(asked, detail(string(topic)+"."+category.Name, topic, category.Label.Zh, sentenceCase(category.Label.En),
					func(r *reader) Answer { return r.provision(topic, category.Name) }).in(category.Name))
			}
		}
	}
	return asked
}

func (r *reader) provision(topic model.Topic, category string) Answer {
	for _, provision := range r.provisions[topic] {
		switch {
		case provision.Category != category:
		case provision.Value == model.ByReference:
			return leftOutBy(provision.Source)
		case provision.Value != "":
			return Answer{Code: "specified", Text: textOf(provision.ValueLabel), Sources: []model.Source{provision.Source}}
		default:
			return Answer{Code: Stated, Text: say.T("有", "yes"), Sources: []model.Source{provision.Source}}
		}
	}
	return answer(Silent, "未见", "not found")
}

func sentenceCase(english string) string { return strings.ToUpper(english[:1]) + english[1:] }
