package extract

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/segment"
)

// Bounds on the names that a document gives to classes of deals.
const (
	maxClassName = 10
	maxClasses   = 12
)

// namedClasses finds the names that the lexicon lacks and the document defines by a threshold: 特别交易，是指金额达…的交易.
func (l *lexicon) namedClasses(doc *segment.Document) (names []string) {
	doc.Walk(func(node *segment.Node) {
		if !fold.Contains(node.Text, "指") || len(names) >= maxClasses {
			return
		}
		for clause := range strings.FieldsFuncSeq(fold.String(node.Text), func(r rune) bool { return r == '。' || r == ';' }) {
			head, definition, found := strings.Cut(strings.Replace(clause, "系指", "是指", 1), "是指")
			name := className(head)
			if _, known := l.words[name]; found && name != "" && !known && !slices.Contains(names, name) && hasAmount(definition) {
				names = append(names, name)
			}
		}
	})
	return names
}

// className returns the noun for deals that ends a text, or "".
func className(head string) string {
	head = strings.TrimRight(head, `,:"`)
	if _, after, found := strings.Cut(head, "所称"); found {
		head = strings.TrimPrefix(after, "的")
	}
	if i := strings.LastIndexFunc(head, func(r rune) bool { return !unicode.IsLetter(r) }); i >= 0 {
		_, size := utf8.DecodeRuneInString(head[i:])
		head = head[i+size:]
	}
	isDeal := strings.HasSuffix(head, "交易") || strings.HasSuffix(head, "担保") || strings.HasSuffix(head, "投资")
	if !isDeal || utf8.RuneCountInString(head) > maxClassName || strings.Contains(head, "的") || strings.Contains(head, "公司") {
		return ""
	}
	return head
}

func hasAmount(text string) bool {
	return slices.ContainsFunc(figure.Scan(text), func(f figure.Figure) bool {
		return f.Kind == figure.Money || f.Kind == figure.Percent && strings.Contains(text, "资产")
	})
}

func classIslands(folded string, names []string) (islands []island) {
	for _, name := range names {
		for at := 0; ; at += len(name) {
			i := strings.Index(folded[at:], name)
			if i < 0 {
				break
			}
			at += i
			islands = append(islands, island{start: at, end: at + len(name), class: dealClass})
		}
	}
	return islands
}
