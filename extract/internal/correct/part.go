package correct

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/segment"
)

// part is what a correction is about: an article, or all the text that stands in none.
type part struct {
	// article is nil for the text outside the articles.
	article *segment.Node
	nodes   []*segment.Node
}

func partsOf(doc *segment.Document) []*part {
	var parts []*part
	loose := &part{}
	var visit func(nodes []*segment.Node)
	visit = func(nodes []*segment.Node) {
		for _, node := range nodes {
			switch node.Kind {
			case segment.Article:
				parts = append(parts, &part{node, node.Children})
			case segment.Chapter, segment.Section, segment.Annex:
				visit(node.Children)
			default:
				loose.nodes = append(loose.nodes, node)
			}
		}
	}
	if visit(doc.Nodes); len(loose.nodes) > 0 {
		parts = append(parts, loose)
	}
	return parts
}

func (p *part) number() string {
	if p.article == nil {
		return ""
	}
	return p.article.Number
}

func (p *part) name() say.Text {
	if p.article == nil {
		return say.T("不属于任何条文的文字", "the text outside the articles")
	}
	return say.T(p.article.Citation(), "article "+p.article.Number)
}

func (p *part) walk(visit func(*segment.Node)) {
	for _, node := range p.nodes {
		node.Walk(visit)
	}
}

// lines gives the text, a paragraph or item on each line.
func (p *part) lines() (lines []string) {
	p.walk(func(n *segment.Node) {
		if line := n.Label + n.Text; line != "" {
			lines = append(lines, line)
		}
	})
	return lines
}

var layoutMarks = strings.NewReplacer(" ", "", "\t", "", "|", "", "。", ".", "、", ",")

// wording is a text without what wrapping, width, script or file format can change.
func wording(text string) string { return layoutMarks.Replace(fold.String(text)) }

// says reports whether this is the part's text, with or without the article's label.
func (p *part) says(text string) bool {
	own, given := wording(strings.Join(p.lines(), "")), wording(text)
	return given == own || p.article != nil && given == wording(p.article.Label)+own
}

// locate finds a correction's article, provided that it still says what it did.
func (f *File) locate(one *correction, parts []*part) (*part, error) {
	var numbered *part
	for _, p := range parts {
		if p.number() != one.article {
			continue
		}
		if p.says(one.text) {
			return p, nil
		}
		if numbered == nil {
			numbered = p
		}
	}
	if i := slices.IndexFunc(parts, func(p *part) bool { return p.says(one.text) }); i >= 0 {
		return nil, f.errorAt(one.line, "这段原文现在是%v；请核对后修改“%v”及规则编号，注释中的编号也一并修改",
			"this text is now %v; check it, and mend the %v and any rule's ID, in its comment too",
			parts[i].name(), keyArticle)
	}
	switch {
	case numbered != nil:
		was, now := firstDifference(fold.String(one.text), fold.String(strings.Join(numbered.lines(), "")))
		return nil, f.errorAt(one.line, "%v在更正之后已有改动（原为“%s”，现为“%s”），此项更正不再适用；请用 zhidu corrections 重新生成并核对",
			`%v has changed since it was corrected (it said "%s", and says "%s"), so the correction is refused; `+
				"write it afresh with zhidu corrections", numbered.name(), was, now)
	case one.article == "":
		return nil, f.errorAt(one.line, "缺少“%v”：请写明更正的是哪一条", "%v is missing: say which one is corrected", keyArticle)
	}
	return nil, f.errorAt(one.line, "制度中没有第 %s 条", "the policy has no article %s", one.article)
}

// firstDifference shows a few words of each text around the place where they part.
func firstDifference(a, b string) (string, string) {
	const context = 8
	x, y := []rune(a), []rune(b)
	at := 0
	for at < min(len(x), len(y)) && x[at] == y[at] {
		at++
	}
	around := func(text []rune) string { return string(text[max(0, at-context):min(len(text), at+context)]) }
	return around(x), around(y)
}

// stretch is some of a node's own text.
type stretch struct {
	node     *segment.Node
	from, to int
}

const clauseMarks = "。；;，,：:！？ "

// find lists the places where the part has these words as whole clauses, with the mark that closes them.
func (p *part) find(words string) (found []stretch) {
	p.walk(func(n *segment.Node) {
		folded, offsets := fold.Map(n.Text)
		wanted := strings.TrimRight(fold.String(words), clauseMarks)
		if label := fold.String(n.Label); !strings.Contains(folded, wanted) {
			wanted = strings.TrimPrefix(wanted, label)
		}
		if n.Kind == segment.Row {
			if strings.TrimRight(wording(n.Text), clauseMarks+".") == wording(wanted) {
				found = append(found, stretch{n, 0, len(n.Text)})
			}
			return
		}
		for from := 0; wanted != ""; from += len(wanted) {
			i := strings.Index(folded[from:], wanted)
			if i < 0 {
				return
			}
			from += i
			before, _ := utf8.DecodeLastRuneInString(folded[:from])
			after, size := utf8.DecodeRuneInString(folded[from+len(wanted):])
			opensClause := from == 0 || strings.ContainsRune(clauseMarks+"(", before)
			if opensClause && (size == 0 || strings.ContainsRune(clauseMarks+")", after)) {
				found = append(found, closedStretch(n, int(offsets[from]), int(offsets[from+len(wanted)])))
			}
		}
	})
	return found
}

func closedStretch(n *segment.Node, from, to int) stretch {
	return stretch{n, from, len(n.Text) - len(strings.TrimLeft(n.Text[to:], clauseMarks))}
}

func (s stretch) overlaps(other stretch) bool {
	return s.node == other.node && s.from < other.to && other.from < s.to
}

func (s stretch) holds(node *segment.Node, offset int) bool {
	return s.node == node && s.from <= offset && offset < s.to
}

// stretchOf bounds a statement in its node's own text.
func stretchOf(st *bind.Statement) stretch {
	p := st.Sentence.Passage
	return closedStretch(p.Node, p.Offset(st.Start), p.Offset(st.End))
}

func stretchOfSentence(s *bind.Sentence) stretch {
	return stretch{s.Node(), s.Passage.Offset(s.Start), s.Passage.Offset(s.End)}
}

func (p *part) sentencesIn(doc *bind.Document) []*bind.Sentence {
	return slices.DeleteFunc(slices.Clone(doc.Sentences), func(s *bind.Sentence) bool { return !p.has(s) })
}

func (p *part) has(s *bind.Sentence) bool { return s.Node().Article() == p.article }
