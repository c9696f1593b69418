package bind

import (
	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

func isNewMark(t lex.Token) bool { return t.Value(lex.Version) == "new" }

// current returns the words of a sentence that are in force, in a text that sets old wordings beside new ones.
func (b *binder) current(s *lex.Sentence) lex.Tokens {
	if !b.amends {
		return s.Tokens
	}
	start, end := 0, len(s.Tokens)
	if b.superseded {
		start = end
	}
	for i := range s.Tokens {
		switch past, version := versionMarkAt(s.Tokens, i); {
		case version == "new":
			b.superseded, start, end = false, past, len(s.Tokens)
		case version == "old" && !b.superseded:
			b.superseded, end = true, i
		}
	}
	return s.Tokens[min(start, end):end]
}

// versionMarkAt reads a mark such as 修订前：, 原第三条： or 新增第五条：, and returns the place past its colon.
func versionMarkAt(tokens lex.Tokens, i int) (past int, version string) {
	const longestMark = 6
	t := &tokens[i]
	citesNext := i+1 < len(tokens) && tokens[i+1].Is(lex.Reference|lex.Title|lex.Citation)
	switch version = t.Value(lex.Version); {
	case t.Text == "原" && citesNext:
		version = "old"
	case t.Text == "新增" && citesNext, t.Is(lex.Amend) && i+1 < len(tokens) && tokens[i+1].Is(lex.Colon):
		version = "new"
	case version == "":
		return i, ""
	}
	for at := i + 1; at < min(len(tokens), i+longestMark); at++ {
		if tokens[at].Is(lex.Colon | lex.Quote) {
			return at + 1, version
		}
	}
	if i == 0 && len(tokens) <= 2 {
		return len(tokens), version
	}
	return i, ""
}
