package compare

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/internal/wording"
	"github.com/zhidu-go/zhidu/model"
)

// StaleReference is a reference in the new version that still has the old number of an article.
type StaleReference struct {
	// Article and Label name the article in which it stands.
	Article string `json:"article"`
	Label   string `json:"label"`
	// Reference is as written, and Now is the label that the article it named has now; that is empty if it was removed.
	Reference string `json:"reference"`
	Now       string `json:"now,omitempty"`
}

// renumbering gives, by its old number, the new form of each article and chapter. That is zero for one that was removed.
type renumbering map[numbered]model.Article

type numbered struct {
	part   Part
	number string
}

func renumberingOf(old, revised []passage, forward []int) renumbering {
	numbers := renumbering{}
	for i, p := range old {
		key := numbered{p.part, p.Number}
		if _, repeated := numbers[key]; repeated {
			continue
		}
		numbers[key] = model.Article{}
		if forward[i] >= 0 {
			numbers[key] = revised[forward[i]].Article
		}
	}
	return numbers
}

var (
	referenceToken = regexp.MustCompile(`^第(` + wording.Numeral + `(?:\.[0-9]+)*)([章条])$`)
	// ownDocument and otherDocument match the words before a reference; any list of further references may stand between.
	ownDocument   = regexp.MustCompile(`本\p{Han}{0,4}(?:制度|办法|章程|规则|细则|规定|指引)` + referenceList)
	otherDocument = regexp.MustCompile(`(?:》|法|章程|规则|细则|指引|条例|准则|法典)` + referenceList)
)

const referenceList = `的?(?:第?\(?` + wording.Numeral + `(?:\.[0-9]+)*\)?[章节条款项目]?|[、,和及或至与者以])*$`

// referenceAt reads a token as a reference to an article or a chapter of the same document.
func referenceAt(tokens []string, i int) (numbered, bool) {
	found := referenceToken.FindStringSubmatch(tokens[i])
	if found == nil {
		return numbered{}, false
	}
	const lookBack = 40
	if lead := strings.Join(tokens[max(0, i-lookBack):i], ""); otherDocument.MatchString(lead) && !ownDocument.MatchString(lead) {
		return numbered{}, false
	}
	target := numbered{PartArticle, found[1]}
	if found[2] == "章" {
		target.part = PartChapter
	}
	if n, ok := figure.Numeral(found[1]); ok {
		target.number = strconv.Itoa(n)
	}
	return target, true
}

// explains reports whether two texts differ only in references that follow the renumbering.
func (r renumbering) explains(before, after string) bool {
	old, revised := wording.TokenKeys(before), wording.TokenKeys(after)
	if len(old) != len(revised) {
		return false
	}
	for i := range old {
		if old[i] == revised[i] {
			continue
		}
		was, named := referenceAt(old, i)
		is, _ := referenceAt(revised, i)
		if !named || is.part != was.part || r[was].Number != is.number {
			return false
		}
	}
	return true
}

// stale looks only at the words that the revision left alone.
func (r renumbering) stale(article model.Article, edits []Edit) (list []StaleReference) {
	var tokens []string
	for _, edit := range edits {
		start := len(tokens)
		tokens = append(tokens, wording.TokenKeys(edit.New)...)
		for i := start; i < len(tokens) && !edit.Changed; i++ {
			target, named := referenceAt(tokens, i)
			now, existed := r[target]
			found := StaleReference{article.Number, article.Label, tokens[i], now.Label}
			if named && existed && now.Number != target.number && !slices.Contains(list, found) {
				list = append(list, found)
			}
		}
	}
	return list
}
