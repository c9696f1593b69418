package view

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/terminal"
	"github.com/zhidu-go/zhidu/model"
)

// PrintModel writes a model as tables. Doubts come last, where a terminal leaves them in sight.
func PrintModel(w io.Writer, policy *model.Policy, lang say.Lang) error {
	p := terminal.New(w)
	p.Heading(cmp.Or(policy.Title, policy.File))
	if subtitle := Subtitle(policy, lang); subtitle != "" {
		p.Text(subtitle)
	}
	if !policy.HasRules() {
		p.Item(terminal.Warning, "", NoRules.In(lang))
	}
	var doubted Section
	for _, section := range Reading(policy, lang) {
		if section.Kind == Doubts {
			doubted = section
			continue
		}
		p.Heading(section.Title)
		p.Table(sectionTable(section, lang))
	}
	if accounting := Accounting(policy, lang); accounting != "" {
		p.Heading(lang.Pick("数字的去向", "Figures accounted for"))
		p.Text(accounting)
	}
	if counts := SentenceCounts(policy, lang); counts != "" {
		p.Heading(lang.Pick("句子的去向", "Sentences accounted for"))
		p.Text(counts)
	}
	printDoubts(p, doubted, lang)
	return p.Err()
}

func sectionTable(section Section, lang say.Lang) *terminal.Table {
	header := []string{lang.Pick("事项", "Subject"), lang.Pick("内容", "What it says"), lang.Pick("条款", "Article")}
	entries := section.Entries
	switch section.Kind {
	case Ladder, Duties, Exemptions, Remarks:
		header = []string{lang.Pick("结果", "Then"), lang.Pick("条件", "When"), header[2], lang.Pick("编号", "Rule")}
	case Provisions:
		entries = byTopic(entries, lang)
	}
	table := &terminal.Table{Header: header}
	for _, entry := range entries {
		table.Add([]string{entry.Head, entry.Detail, entry.Cite(lang), entry.Rule}[:len(header)]...)
	}
	return table
}

// byTopic folds a topic's many provisions into one row, which cites whole articles.
func byTopic(entries []Entry, lang say.Lang) (rows []Entry) {
	for _, entry := range entries {
		entry.Sources = slices.Clone(entry.Sources)
		for i, source := range entry.Sources {
			if source.Article != "" {
				entry.Sources[i].Label = source.Article
			}
		}
		if last := len(rows) - 1; last >= 0 && rows[last].Head == entry.Head {
			rows[last].Detail = clauses([]string{rows[last].Detail, entry.Detail}, lang)
			rows[last].Sources = append(rows[last].Sources, entry.Sources...)
		} else {
			rows = append(rows, entry)
		}
	}
	return rows
}

func printDoubts(p *terminal.Printer, doubted Section, lang say.Lang) {
	if len(doubted.Entries) > 0 {
		p.Heading(doubted.Title)
	}
	for _, entry := range doubted.Entries {
		var places, lines []string
		for _, source := range entry.Sources {
			places = lists.Union(places, Place(source, lang))
			for line := range strings.Lines(source.Quote) { // items share their lead-in
				lines = lists.Union(lines, strings.TrimSuffix(line, "\n"))
			}
		}
		doubt := lang.F("【%s】%s", "[%s] %s", entry.Head, entry.Detail)
		p.Item(terminal.Warning, "!! ", spaced(list(places, lang), doubt))
		for _, line := range lines {
			p.Item(terminal.Plain, "   ", line)
		}
	}
}

// Place cites a source, with its page where it has one.
func Place(source model.Source, lang say.Lang) string {
	if source.Page == 0 {
		return source.Cite(lang)
	}
	return lang.F("%s（第 %d 页）", "%s (p. %d)", source.Cite(lang), source.Page)
}

func spaced(first, second string) string {
	if first == "" || second == "" {
		return first + second
	}
	return first + " " + second
}
