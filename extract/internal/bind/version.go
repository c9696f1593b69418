package bind

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

// The lexicon's values for the marks of a text that sets old wordings beside new ones.
const (
	oldWording = "old"
	newWording = "new"
)

// lastNewWording finds the last sentence that marks a new wording. Past it, nothing can have been replaced.
func lastNewWording(text *lex.Text) (last *lex.Sentence) {
	for _, p := range text.Passages {
		for _, s := range p.Sentences {
			if s.Classes&(lex.Version|lex.Amend) != 0 && hasMark(s.Tokens, newWording) {
				last = s
			}
		}
	}
	return last
}

func hasMark(tokens lex.Tokens, wanted string) bool {
	for i := range tokens {
		if _, version := versionMarkAt(tokens, i); version == wanted {
			return true
		}
	}
	return false
}

// current returns the words of a sentence that are in force.
func (b *binder) current(s *lex.Sentence) lex.Tokens {
	if b.lastNew == nil {
		return s.Tokens
	}
	start, end := 0, len(s.Tokens)
	if b.superseded {
		start = end
	}
	for i := range s.Tokens {
		switch past, version := versionMarkAt(s.Tokens, i); {
		case version == newWording && (b.superseded || s.Tokens[i].Is(lex.Version)):
			b.superseded, start, end = false, past, len(s.Tokens)
		case version == oldWording && !b.superseded:
			b.superseded, end = true, i
		}
	}
	if s == b.lastNew {
		b.lastNew, b.superseded = nil, false
	}
	return s.Tokens[min(start, end):end]
}

// versionMarkAt reads a mark such as 修订前：, 原第三条： or 新增第五条：, and returns the place past it.
func versionMarkAt(tokens lex.Tokens, i int) (past int, version string) {
	const longestMark = 6
	t, rest := &tokens[i], tokens[i+1:]
	nextIs := func(classes lex.Class) bool { return len(rest) > 0 && rest[0].Is(classes) }
	switch version = t.Value(lex.Version); {
	case strings.HasSuffix(t.Text, "原") && nextIs(lex.Reference|lex.Title|lex.Citation|lex.Colon):
		version = oldWording
	case t.Text == "新增" && nextIs(lex.Reference), t.Is(lex.Amend) && nextIs(lex.Colon|lex.Quote):
		version = newWording
	case version == "":
		return i, ""
	}
	if end := slices.IndexFunc(rest[:min(len(rest), longestMark)], endsMark); end >= 0 {
		return i + end + 2, version
	}
	standsAlone := i == 0 && len(tokens) <= 2
	opensRule := t.Is(lex.Version) && rest.Classes()&lex.Threshold != 0 && rest[0].Text != "的" && !strings.HasPrefix(t.Text, "变更")
	switch {
	case standsAlone:
		return len(tokens), version
	case opensRule && nextIs(lex.Comma):
		return i + 2, version
	case opensRule:
		return i + 1, version
	}
	return i, ""
}

func endsMark(t lex.Token) bool { return t.Is(lex.Colon | lex.Quote) }

// newColumn finds the new wording in a table of amendments, or returns -1.
func newColumn(headings []lex.Tokens) int {
	marked := func(wanted string) int {
		return slices.IndexFunc(headings, func(h lex.Tokens) bool {
			mark := h.Find(lex.Version)
			return mark != nil && mark.Value(lex.Version) == wanted || wanted == newWording && h.Classes()&lex.Amend != 0
		})
	}
	if column := marked(newWording); column >= 0 {
		return column
	}
	if old := marked(oldWording); old >= 0 && old+1 < len(headings) {
		return old + 1
	}
	return -1
}

// holdsTwoWordings reports whether two cells of a row are each a whole rule, as an old and a new wording are.
func holdsTwoWordings(cells []*lex.Sentence) bool {
	const wholeRule = lex.Body | lex.Approve
	rules := 0
	for _, cell := range cells {
		if cell.Classes&wholeRule == wholeRule && cell.Classes&lex.Threshold != 0 {
			rules++
		}
	}
	return rules > 1
}
