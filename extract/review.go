package extract

import (
	"strings"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/extract/internal/pipeline"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Review completes a model that has no Drafting, such as one of format 1. The copy that it returns has the slips in
// the text, and a doubt for each passage on totals, votes or a topic that the model does not hold; it decides every
// deal as before. Where doc is nil, the text is that of the model's own articles.
func Review(policy *model.Policy, doc *segment.Document) *model.Policy {
	if policy.Drafting != nil {
		return policy
	}
	if doc != nil {
		return pipeline.Review(policy, doc, false)
	}
	var body strings.Builder
	body.WriteString(policy.Company + "\n" + policy.Title + "\n")
	for _, article := range policy.Articles {
		body.WriteString(article.Label + " " + article.Text + "\n")
	}
	doc = segment.Parse(corpus.Text{Name: policy.File, Body: body.String()})
	if doc.Title, doc.Company = policy.Title, policy.Company; len(policy.Articles) == 0 {
		doc.Nodes = nil
	}
	return pipeline.Review(policy, doc, true)
}
