package extract

import (
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// Bounds that keep reading quick on any input. Each is several times what the listing rules need. What lies past
// one is not read, and the model says so.
const (
	maxSentenceTokens  = 900
	maxSentenceFigures = 60
	// maxRuled bounds the statements that have a threshold or a ruling.
	maxRuled = 3000
	// maxSized bounds those that have a threshold, and maxManagerTiers the managers' rules among them.
	maxSized        = 500
	maxManagerTiers = 40
	maxDrafts       = 2000
	maxDoubts       = 500
	// maxLinkedTests, maxLinkTargets and maxLinkDepth bound a condition that is built from other conditions.
	maxLinkedTests = 400
	maxLinkTargets = 60
	maxLinkDepth   = 6
)

// withinBounds reports whether a sentence may be parsed.
func (r *reader) withinBounds(p *passage, sentence tokens) bool {
	figures, size := 0, len(sentence)
	sentence.eachFigure(func(*noted) { figures++ })
	for _, t := range sentence {
		if t.class == bracket {
			size += len(t.text) / len("字")
		}
	}
	if size <= maxSentenceTokens && figures <= maxSentenceFigures && r.ruled < maxRuled && r.sizedCount < maxSized {
		return true
	}
	if sentence.has(body) || figures > 0 {
		r.overflowAt(p)
		sentence.account(model.NotRead)
	}
	return false
}

func (r *reader) overflowAt(p *passage) {
	if r.overflow == nil {
		r.overflow = p
	}
}

// doubtOverflow makes every decision uncertain where some of the text lay past a bound.
func (r *reader) doubtOverflow() {
	if p := r.overflow; p != nil {
		r.policy.Doubts = append(r.policy.Doubts, model.Doubt{
			Kind: model.Unread, Matter: r.matters.main(),
			Source: model.Source{Article: articleNumber(p.node), Label: p.node.Citation(), Page: r.doc.PageOf(p.node, 0)},
			Reason: say.T("此处起句子过长或规则过多，超出了可读的限度，未能读完。", "From here on a sentence is too long or the rules are too many, and not all was read."),
		})
	}
}
