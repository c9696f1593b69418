package report

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/compare"
	"github.com/zhidu-go/zhidu/internal/terminal"
)

// WriteText writes the revision for a terminal. Both wordings share one text, with what goes in [- -] and what comes in {+ +}.
func (d Diff) WriteText(w io.Writer) error {
	p, v, lang := terminal.New(w), d.view(), d.Lang
	p.Heading(strings.TrimSpace(v.Company + " " + v.Title))
	p.Text(v.Versions)
	if !v.TableOnly {
		d.printEffects(p, v)
	}
	p.Heading(lang.Pick("条文对照", "Wording"))
	p.Text(v.Count)
	if slices.ContainsFunc(v.Rows, func(row diffRow) bool { return row.Change == compare.Changed }) {
		p.Item(terminal.Dim, "", lang.Pick("[-删去的文字-]{+增加的文字+}", "[-words removed-]{+words added+}"))
	}
	for _, row := range v.Rows {
		labels := slices.Compact(slices.DeleteFunc([]string{row.OldLabel, row.NewLabel}, func(label string) bool { return label == "" }))
		p.Heading(lang.F("%s（%s）", "%s (%s)", strings.Join(labels, " → "), row.Note))
		if text := inlineEdits(row); text != "" && row.Change != compare.Renumbered {
			p.Item(terminal.Plain, "  ", text)
		}
	}
	return p.Err()
}

func (d Diff) printEffects(p *terminal.Printer, v *diffView) {
	lang := d.Lang
	if v.NoEffect != "" {
		p.Blank()
		p.Text(v.NoEffect)
	}
	for _, matter := range v.Matters {
		p.Heading(lang.F("%s：%s", "Effect on %s: %s", matter.Name, matter.Summary))
		for i, c := range matter.Cases {
			p.Item(terminal.Plain, "  "+strconv.Itoa(i+1)+". ", c.Deals)
			for _, s := range c.Shifts {
				style := map[compare.Verdict]terminal.Style{compare.Laxer: terminal.Bad, compare.Review: terminal.Warning}[s.Tone]
				p.Item(style, "     ", lang.F("%s：%s → %s，%s", "%s: %s → %s, %s",
					s.Question, withCite(s.Old, s.OldCite, lang), withCite(s.New, s.NewCite, lang), s.Trend))
			}
			p.Item(terminal.Dim, "     ", c.Example)
		}
		for _, doubt := range matter.Doubts {
			p.Item(terminal.Warning, "  ! ", doubt)
		}
	}
	if len(v.Terms) > 0 {
		p.Heading(lang.Pick("其他规定的变化", "Other terms"))
		table := &terminal.Table{Header: []string{lang.Pick("事项", "Subject"), lang.Pick("修订前", "Old"), lang.Pick("修订后", "New")}}
		for _, term := range v.Terms {
			table.Add(term.Subject, termCell(term.Old), termCell(term.New))
		}
		p.Table(table)
	}
	if len(v.Warnings) > 0 {
		p.Heading(lang.Pick("请核对", "To check"))
	}
	for _, warning := range v.Warnings {
		p.Item(terminal.Warning, "  ! ", warning)
	}
}

func inlineEdits(row diffRow) string {
	var text strings.Builder
	mark := func(opening, words, closing string) {
		if trimmed := strings.TrimRight(words, " \n"); trimmed != "" {
			text.WriteString(opening + trimmed + closing + words[len(trimmed):])
		}
	}
	for i, edit := range row.Edits {
		switch {
		case row.Change == compare.Removed:
			text.WriteString(edit.Old)
		case row.Change == compare.Added || !edit.Changed:
			text.WriteString(edit.New)
			if strings.HasSuffix(edit.Old, "\n") && !strings.HasSuffix(edit.New, "\n") && i+1 < len(row.Edits) {
				text.WriteByte('\n') // a line that was removed stands on its own
			}
		default:
			mark("[-", edit.Old, "-]")
			mark("{+", edit.New, "+}")
		}
	}
	if row.Change != compare.Changed {
		return text.String()
	}
	return withoutUnchangedLines(text.String())
}

// withoutUnchangedLines keeps the first line, which says what the article is about, and those with a mark in or around them.
func withoutUnchangedLines(text string) string {
	const ellipsis = "……"
	lines, open := strings.Split(text, "\n"), 0
	for i, line := range lines {
		opened := strings.Count(line, "[-") + strings.Count(line, "{+")
		if i > 0 && open <= 0 && opened == 0 {
			lines[i] = ellipsis
		}
		open += opened - strings.Count(line, "-]") - strings.Count(line, "+}")
	}
	return strings.Join(slices.CompactFunc(lines, func(a, b string) bool { return a == ellipsis && b == ellipsis }), "\n")
}
