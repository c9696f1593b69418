package extract

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/model"
)

// readBoundaries collects definitions such as “以上”含本数，“超过”“低于”不含本数.
func (r *reader) readBoundaries(p *passage, sentence tokens) {
	for _, t := range sentence {
		if t.class == bracket && t.inner.has(cmpBefore, cmpAfter) {
			r.readBoundaries(p, t.inner)
		}
	}
	if !sentence.has(itself) || sentence.hasThreshold() {
		return
	}
	var words []string
	for i, t := range sentence {
		switch {
		case t.is(cmpBefore, cmpAfter) || t.text == "内" || t.text == "过" || t.text == "以外":
			words = append(words, t.text)
		case t.is(include, exclude):
			for _, word := range words {
				r.policy.Boundaries = append(r.policy.Boundaries, model.Boundary{
					Word: strings.Clone(word), Includes: t.class == include && sentence.previous(i).class != not,
					Source: p.source(r.doc, sentence[0].at, sentence[len(sentence)-1].end()),
				})
			}
			words = nil
		}
	}
}

// includes says whether a boundary word takes in the figure itself, where no bracket does.
func (r *reader) includes(word string, ordinary model.Op) (bool, model.Basis) {
	if i := slices.IndexFunc(r.policy.Boundaries, func(b model.Boundary) bool { return b.Word == word }); i >= 0 {
		return r.policy.Boundaries[i].Includes, model.ByPolicy
	}
	if includes, basis := r.policy.Board.Includes(word); basis != "" {
		return includes, basis
	}
	return ordinary.Inclusive(), model.ByMeaning
}

func comparison(upward, inclusive bool) model.Op {
	switch {
	case upward && inclusive:
		return model.AtLeast
	case upward:
		return model.Above
	case inclusive:
		return model.AtMost
	}
	return model.Below
}
