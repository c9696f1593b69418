package lower

import (
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/model"
)

// Boundaries collects definitions such as “以上”含本数，“超过”“低于”不含本数.
func Boundaries(text *lex.Text) (defined []model.Boundary) {
	for _, p := range text.Passages {
		for _, s := range p.Sentences {
			if s.Classes&lex.Itself != 0 {
				defined = append(defined, boundariesIn(s)...)
			}
		}
	}
	return defined
}

func boundariesIn(s *lex.Sentence) (defined []model.Boundary) {
	var words []string
	for i := range s.Tokens {
		switch t := &s.Tokens[i]; {
		case t.Is(lex.Threshold):
			return defined // the rest is a rule, whose brackets speak of its own figures
		case isBoundaryWord(t):
			words = append(words, t.Text)
		case isVerbOfIncluding(t):
			excludes := strings.HasPrefix(t.Text, "不") || i > 0 && s.Tokens[i-1].Is(lex.Negation)
			for _, word := range words {
				defined = append(defined, model.Boundary{
					Word: strings.Clone(word), Includes: !excludes, Source: s.Passage.Source(s.Start, s.End),
				})
			}
			words = nil
		}
	}
	return defined
}

func isBoundaryWord(t *lex.Token) bool {
	return t.Is(lex.Before|lex.After) || t.Text == "内" || t.Text == "过" || t.Text == "以外"
}

func isVerbOfIncluding(t *lex.Token) bool {
	return strings.HasSuffix(t.Text, "含") || strings.HasSuffix(t.Text, "包括") || t.Text == "含有"
}
