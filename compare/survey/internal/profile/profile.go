// Package profile puts the same questions to every policy, so that their answers can be set side by side.
package profile

import (
	"slices"
	"strings"
	"sync"

	"github.com/zhidu-go/zhidu/compare"
	"github.com/zhidu-go/zhidu/compare/survey/internal/region"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// Question is one thing that is asked of a policy.
type Question struct {
	ID    string
	Topic model.Topic
	Label say.Text
	// Key: the answer changes what happens to a deal.
	Key bool
	// Line is the approver whose threshold is asked for, if one is.
	Line model.Approver

	ask func(*reader) Answer
	// categories are those in which a doubt on the topic could hold the answer.
	categories []string
}

// Answer is what a policy says. Two answers to a question are the same where their Text is.
type Answer struct {
	Code string
	Text say.Text
	// Extents holds the deals that a threshold takes in.
	Extents []Extent
	Sources []model.Source
	// Doubtful: an unread or ambiguous passage, which is among Sources, could change the answer.
	Doubtful bool

	// open: a passage that was not understood could hold what the answer finds absent.
	open bool
}

// Extent is the deals of one case that reach a threshold.
type Extent struct {
	Case   region.Case
	Region region.Region
}

// The codes that many questions share.
const (
	Silent    = "silent"
	Stated    = "stated"
	Threshold = "threshold"
	Unread    = "unread"
	// asUsual and notWaived say that a special case has no rule of its own.
	asUsual   = "as_usual"
	notWaived = "required"
)

var silence = Answer{Code: Silent, Text: say.T("未规定", "not stated")}

func answer(code, zh, en string, args ...any) Answer {
	if len(args) == 0 {
		return Answer{Code: code, Text: say.T(zh, en)}
	}
	return Answer{Code: code, Text: say.Both(zh, en, args...)}
}

func key(id string, topic model.Topic, zh, en string, ask func(*reader) Answer) Question {
	return Question{ID: id, Topic: topic, Label: say.T(zh, en), Key: true, ask: ask}
}

func detail(id string, topic model.Topic, zh, en string, ask func(*reader) Answer) Question {
	return Question{ID: id, Topic: topic, Label: say.T(zh, en), ask: ask}
}

func (q Question) line(approver model.Approver) Question {
	q.Line = approver
	return q
}

func (q Question) in(categories ...string) Question {
	q.categories = categories
	return q
}

var questions = sync.OnceValue(func() map[model.Matter][]Question {
	return map[model.Matter][]Question{
		model.RelatedParty:     relatedPartyQuestions(),
		model.Guarantees:       guaranteeQuestions(),
		model.Assistance:       assistanceQuestions(),
		model.MajorTransaction: majorQuestions(),
	}
})

// Questions lists what is asked on a matter, the weightiest first. The list is shared.
func Questions(matter model.Matter) []Question { return questions()[matter] }

// Profile is a policy's answers on one matter, in the order of [Questions].
type Profile struct {
	Matter  model.Matter
	Answers []Answer
	Ladder  *Ladder
}

// Ladder decides a matter's ordinary deals as some policy does, with none of its words.
type Ladder struct {
	*model.Policy
	// Ladders with one Key are equivalent. Net assets cannot pass total assets, so some with different keys are too,
	// but only within a Family.
	Key, Family string
}

// Of gives a profile for each matter that the policy governs.
func Of(p *model.Policy) []Profile {
	var profiles []Profile
	for _, matter := range governed(p) {
		r := newReader(p, matter)
		asked := Questions(matter)
		answers := make([]Answer, len(asked))
		for i := range asked {
			answers[i] = r.earned(&asked[i], asked[i].ask(r))
		}
		profiles = append(profiles, Profile{matter, answers, r.normalLadder()})
	}
	return profiles
}

func (r *reader) normalLadder() *Ladder {
	var normal model.Policy
	var key, family strings.Builder
	for _, c := range ordinary(r.matter) {
		l := r.ladder(c)
		regions := []region.Region{l.Given(model.Prohibited), l.Given(model.Exempt), l.meeting, l.board}
		if slices.ContainsFunc(regions, region.Region.Intricate) {
			return &Ladder{Policy: (&model.Policy{Rules: r.policy.Rules}).WithoutText(), Key: compare.Signature(r.policy, r.matter)}
		}
		for i, approver := range []model.Approver{model.Prohibited, model.Exempt, model.Shareholders, model.Directors} {
			key.WriteString(regions[i].Key() + ";")
			if r.matter == model.RelatedParty {
				family.WriteString(regions[i].Flattened().Key() + ";")
			}
			if !regions[i].IsEmpty() {
				when := model.All(model.OneOf(model.FactParty, c.Party), model.OneOf(model.FactKind, c.Kind), regions[i].Cond())
				normal.Rules = append(normal.Rules, model.Rule{Matter: r.matter, When: when, Then: model.Outcome{Effect: model.Approve, Approver: approver}})
			}
		}
	}
	return &Ladder{&normal, key.String(), family.String()}
}

// governed lists the matters whose ordinary deals the policy speaks of, so that one clause on related parties does
// not make a guarantee policy a related-party policy. A stray clause by itself belongs to the matter of its rules.
func governed(p *model.Policy) []model.Matter {
	var wholly, partly []model.Matter
	note := func(matter model.Matter, when *model.Cond) {
		if slices.Contains(wholly, matter) {
			return
		}
		partly = append(partly, matter)
		for _, c := range ordinary(matter) {
			if !region.NewLadder(&model.Plan{}, c).Of(when).IsEmpty() {
				wholly = append(wholly, matter)
			}
		}
	}
	for i := range p.Rules {
		if rule := &p.Rules[i]; rule.Then.Effect == model.Approve || rule.Then.Effect == model.Require {
			note(rule.Matter, &rule.When)
		}
	}
	for i := range p.Doubts {
		if doubt := &p.Doubts[i]; doubt.Kind == model.Unread && doubt.OnDecisions() {
			note(doubt.Matter, &doubt.When)
		}
	}
	if len(wholly) == 0 {
		wholly = partly
	}
	return slices.DeleteFunc(model.Matters(), func(m model.Matter) bool { return !slices.Contains(wholly, m) })
}

// The ordinary deals of each matter.
var (
	natural    = region.Case{Party: model.Natural, Kind: model.AssetTrade}
	legal      = region.Case{Party: model.Legal, Kind: model.AssetTrade}
	guarantee  = region.Case{Party: model.Unrelated, Kind: model.Guarantee}
	assistance = region.Case{Party: model.Unrelated, Kind: model.FinancialAssistance}
	investment = region.Case{Party: model.Unrelated, Kind: model.Investment}
	assetTrade = region.Case{Party: model.Unrelated, Kind: model.AssetTrade}
)

func ordinary(matter model.Matter) []region.Case {
	switch matter {
	case model.Guarantees:
		return []region.Case{guarantee}
	case model.Assistance:
		return []region.Case{assistance}
	case model.MajorTransaction:
		return []region.Case{investment, assetTrade}
	}
	return []region.Case{legal, natural}
}

func with(c region.Case, flag model.Fact) region.Case {
	c.Flag = flag
	return c
}

func ofKind(c region.Case, kind model.Kind) region.Case {
	c.Kind = kind
	return c
}
