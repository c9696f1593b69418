package provision

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

var omitted = say.T("这句话有所规定，而保存的模型中没有；请从原文件重新提取。",
	"This provides for something that the stored model lacks; extract it again from the document.")

// DoubtOmissions doubts each provision and vote that was found, and that a model which was read in some other way
// does not have.
func (r *Result) DoubtOmissions(policy *model.Policy) {
	add := func(d model.Doubt) {
		d.Kind, d.Reason, d.When = model.Unread, omitted, model.Never()
		policy.Doubts = append(policy.Doubts, d)
	}
	for _, p := range r.Provisions {
		if _, held := policy.Provision(p.Topic, p.Category); !held {
			add(model.Doubt{
				Matter: model.RelatedParty, Source: p.Source, Aspect: aspectOf(p.Topic), Topic: p.Topic,
				Categories: []string{p.Category},
			})
		}
	}
	for _, v := range r.Votes {
		isAlike := func(held model.Vote) bool {
			held.Conditional = v.Conditional
			return sameVote(v, held)
		}
		if !slices.ContainsFunc(policy.Votes, isAlike) {
			add(model.Doubt{Matter: v.Matter, Source: v.Source, Aspect: model.OnVotes, Body: v.Body})
		}
	}
}
