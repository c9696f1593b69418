package drafting

import (
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

var numberingMessages = map[segment.FaultKind]model.Text{
	segment.Skipped:    say.T("“%s”之前跳号，按顺序应为 %s。", "Numbers are skipped before “%s”; %s was due."),
	segment.Repeated:   say.T("“%s”重号，按顺序应为 %s。", "“%s” is used twice; %s was due."),
	segment.Misprinted: say.T("“%s”似为误写，按顺序应为 %s。", "“%s” seems misprinted; %s was due."),
}

var renumber = say.T("补回缺漏的条款或重新编号，并核对各处引用。", "Restore what is missing or renumber, and then check every reference.")

func (r *reader) checkNumbering() {
	faults := r.text.Doc.NumberingFaults()
	for _, fault := range faults[:min(len(faults), maxFaults)] {
		n, message := fault.Node, numberingMessages[fault.Kind]
		opening, _, _ := strings.Cut(strings.TrimSpace(n.FullText()), "\n")
		source := model.Source{
			Label: strings.Clone(n.Citation()), Quote: strings.TrimSpace(n.Label + " " + opening), Page: r.text.Doc.PageOf(n, 0),
		}
		if article := n.Article(); article != nil {
			source.Article = strings.Clone(article.Number)
		}
		r.add(model.FaultNumbering, say.Both(message.Zh, message.En, n.Label, labelLike(n, fault.Expected)), renumber, source)
	}
}

var units = map[segment.Kind]string{segment.Chapter: "章", segment.Section: "节", segment.Article: "条", segment.Item: "项"}

// labelLike writes a number as the label of a node of the same kind.
func labelLike(n *segment.Node, number string) string {
	if value, err := strconv.Atoi(number); err == nil && units[n.Kind] != "" {
		return "第" + figure.Chinese(value) + units[n.Kind]
	}
	return number
}
