package comparison

import (
	"slices"

	"github.com/zhidu-go/zhidu/compare"
	"github.com/zhidu-go/zhidu/compare/survey"
	"github.com/zhidu-go/zhidu/internal/wording"
	"github.com/zhidu-go/zhidu/model"
)

// HasWordings reports whether any two policies came with their articles.
func (v view) HasWordings() bool {
	return slices.ContainsFunc(v.Matters, func(m survey.Matter) bool { return len(m.Wordings) > 0 })
}

// Chapter is the articles of two policies on one topic.
type Chapter struct {
	Label string
	Open  bool
	Pairs []Pair
}

// Pair is two articles with their differences marked.
type Pair struct {
	survey.Match
	Edits []compare.Edit
	Same  bool
}

// Chapters groups the matches by topic, those of the weightiest rows first.
func (s section) Chapters(wording survey.Wording) (chapters []Chapter) {
	var topics []model.Topic
	for _, row := range s.Rows {
		topics = append(topics, row.Topic)
	}
	topics = append(append(topics, model.Topics()...), "")
	for i, topic := range topics {
		if slices.Index(topics, topic) < i {
			continue
		}
		chapter := Chapter{Label: sentenceCase(topic.Label(s.lang)), Open: len(chapters) == 0}
		if topic == "" {
			chapter.Label = s.lang.Pick("其他条文", "Other articles")
		}
		for _, match := range wording.Matches {
			if match.Topic == topic {
				chapter.Pairs = append(chapter.Pairs, pairOf(match))
			}
		}
		if len(chapter.Pairs) > 0 {
			chapters = append(chapters, chapter)
		}
	}
	return chapters
}

func pairOf(match survey.Match) Pair {
	pair := Pair{Match: match}
	if match.Left != nil && match.Right != nil {
		pair.Edits = wording.Diff(match.Left.Text, match.Right.Text)
		pair.Same = !slices.ContainsFunc(pair.Edits, func(e compare.Edit) bool { return e.Changed })
	}
	return pair
}
