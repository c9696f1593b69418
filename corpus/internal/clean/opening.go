package clean

import (
	"strings"

	"github.com/zhidu-go/zhidu/internal/chars"
)

// StartsPolicy reports whether text starts with a first chapter or article, perhaps after a note on the edition.
func StartsPolicy(text string) bool {
	const longestNote = 150
	if text = strings.TrimLeft(text, blanks); prefixIn(text, "（", "(") > 0 {
		note, _, _ := strings.Cut(text[:min(len(text), longestNote)], "\n")
		if chars.ContainsAny(note, "年", "修订", "草案", "试行") {
			text = strings.TrimLeft(text[len(note):], blanks)
		}
	}
	return prefixIn(text, "第一章", "第一条", "第1条", "第1章", "第一條") > 0
}

// HeadsPolicy reports whether a line is the title of a policy that follows, or the company's name above that title.
// Where each policy of a file starts a page, such lines repeat as running titles do.
func HeadsPolicy(line, following string) bool {
	const longestTitle = 200
	line, following = strings.Trim(line, blanks), strings.TrimLeft(following, blanks)
	if suffixIn(line, companyForms...) > 0 {
		line, _, _ = strings.Cut(following[:min(len(following), longestTitle)], "\n")
		following = following[len(line):]
	}
	name, _, _ := strings.Cut(line, "（2")
	return suffixIn(strings.TrimRight(name, blanks), titleEnds...) > 0 && StartsPolicy(following)
}
