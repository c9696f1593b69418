package segment

import (
	"strings"

	"github.com/zhidu-go/zhidu/internal/fold"
)

// Reference is a mention of other provisions: one, a list or a range.
type Reference struct {
	// Start and End bound the mention in the node's Text, with a leading 本制度 but without another document's name.
	Start, End int
	// Targets holds the nodes that were found, in the order named.
	Targets []*Node
	// External marks a mention of another document.
	External bool
	// Dangling marks a mention of something that this text does not have. In an excerpt that is no fault.
	Dangling bool
}

// maxRange bounds how many provisions one range can name.
const maxRange = 200

// References lists the references in a node's own Text, in order.
func (d *Document) References(n *Node) []Reference {
	if !mayCite(n.Text) {
		return nil
	}
	folded := fold.String(n.Text)
	var offsets []int32 // made on first use
	var references []Reference
	var named *Node // the article that the text last named
	for i := nextOpener(folded, 0); i < len(folded); i = nextOpener(folded, i) {
		found, ok := readMention(folded, i)
		if !ok {
			found, ok = d.readClauseNumber(n, folded, i)
		}
		if !ok {
			_, i = foldedAt(folded, i)
			continue
		}
		if offsets == nil {
			_, offsets = fold.Map(n.Text)
		}
		r := Reference{Start: int(offsets[i]), External: !found.own && d.namesOther(folded[:i])}
		r.End = len(strings.TrimRightFunc(n.Text[:offsets[found.end]], isBlank))
		if last := len(references) - 1; last >= 0 && references[last].External && !found.own && !found.addresses[0].relative() {
			// In 《公司法》第十条规定及第十二条, the name holds for both.
			r.External = r.External || carriesName().MatchString(fold.String(n.Text[references[last].End:r.Start]))
		}
		if !r.External {
			r.Targets, r.Dangling = d.resolveAll(n, found.addresses)
		}
		if first := found.addresses[0]; first.parts[atArticle] != "" {
			if named = nil; len(r.Targets) > 0 {
				named = r.Targets[0].Article()
			}
		} else if r.Dangling && first.parts[atParagraph] == "" && !first.relative() {
			r = d.underNamed(n, r, found, named, references)
		}
		references, i = append(references, r), found.end
	}
	return references
}

// readClauseNumber reads a bare 4.2.1 as a mention. It could be a date or a decimal, so it must name a clause of this text.
func (d *Document) readClauseNumber(from *Node, folded string, i int) (mention, bool) {
	if !isArabic(rune(folded[i])) || i > 0 && (isArabic(rune(folded[i-1])) || folded[i-1] == '.') {
		return mention{}, false
	}
	number, end := readNumerals(folded, i)
	dots := strings.Count(number, ".")
	if dots == 0 || dots == 1 && !afterClauseNumber.starts(folded[end:]) && !furtherClause().MatchString(folded[end:]) {
		return mention{}, false
	}
	if target := d.articleAt(from, number); target == nil || target == from {
		return mention{}, false
	}
	found := mention{addresses: make([]address, 1), end: end + len(phrases{"条款", "条", "款", "项"}.begin(folded[end:]))}
	found.addresses[0].parts[atArticle] = number
	return found, true
}

// underNamed reads a bare 第（一）项 as part of what the text named before it: 依照第二十三条收购的，属于第（一）项情形的….
func (d *Document) underNamed(n *Node, r Reference, found mention, named *Node, earlier []Reference) Reference {
	if named == nil {
		if len(earlier) > 0 && earlier[len(earlier)-1].External {
			return Reference{Start: r.Start, End: r.End, External: true}
		}
		if named = d.namedInParagraphBefore(n); named == nil {
			return r
		}
	}
	for i := range found.addresses {
		found.addresses[i].parts[atArticle] = named.Number
	}
	r.Targets, r.Dangling = d.resolveAll(n, found.addresses)
	return r
}

// namedInParagraphBefore returns the article whose number the paragraph before a node's own gives last, if any.
func (d *Document) namedInParagraphBefore(n *Node) (named *Node) {
	own := ownParagraph(n)
	if own.Article() == nil || own.Kind != Paragraph || own.index == 0 {
		return nil
	}
	folded := fold.String(d.siblings(own)[own.index-1].Text)
	for i := nextOpener(folded, 0); i < len(folded); i = nextOpener(folded, i) {
		found, ok := readMention(folded, i)
		if !ok {
			_, i = foldedAt(folded, i)
			continue
		}
		if number := found.addresses[0].parts[atArticle]; number != "" && (found.own || !d.namesOther(folded[:i])) {
			named = d.articleAt(n, number)
		}
		i = found.end
	}
	return named
}

func mayCite(text string) bool {
	return phrases{"条", "條", "款", "项", "項", "章", "节", "節", "目", "述", "."}.within(text)
}

var (
	carriesName       = compile(`^(的?规定)?(、|和|及|以及|或者?)$`)
	furtherClause     = compile(`^((、|和|及|或)\d+\.[\d.]+){1,9}(条|款|项|所|规定|的规定)`)
	afterClauseNumber = phrasesOf("条 款 项 所 规定 的规定 的标准 的程序")
	otherDocuments    = phrasesOf("法 规则 指引 准则 条例 办法 细则 制度 指南 意见 通知 协议 合同 规定")
)

// namesOther tells whether the words before a mention end in the name of another document.
func (d *Document) namesOther(before string) bool {
	before = strings.TrimRight(before, `"的中`)
	if open := strings.LastIndexByte(before[max(0, len(before)-90):], '('); strings.HasSuffix(before, ")") && open >= 0 {
		if name := before[:max(0, len(before)-90)+open]; strings.HasSuffix(name, "》") {
			before = name // 《上市规则》(2024年修订)
		}
	}
	name := strings.TrimSuffix(before, "》")
	title := fold.String(d.Title)
	switch {
	case strings.HasSuffix(name, "章程"):
		return !strings.HasSuffix(title, "章程") && (title != "" || d.whole)
	case title != "" && strings.HasSuffix(name, title):
		return false
	}
	return name != before || otherDocuments.ends(name) && !phrases{"无法", "依法", "方法"}.ends(name)
}
