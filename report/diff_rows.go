package report

import (
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/compare"
	"github.com/zhidu-go/zhidu/internal/say"
)

// diffRow is one row of the table of amendments. A run of articles that were only renumbered shares one.
type diffRow struct {
	Number             int
	Change             compare.Change
	Note               string
	OldLabel, NewLabel string
	// Relabelled: the labels are marked as changed. Not so where nothing else is, which would look like a removal.
	Relabelled bool
	Edits      []compare.Edit
}

var changeLabels = map[compare.Change]say.Text{
	compare.Added:      say.T("新增", "added"),
	compare.Removed:    say.T("删除", "removed"),
	compare.Changed:    say.T("修改", "changed"),
	compare.Renumbered: say.T("仅调整序号", "only renumbered"),
}

func (d Diff) rows() (rows []diffRow) {
	amendments := d.Revision.Amendments()
	for len(amendments) > 0 {
		n := 1
		for n < len(amendments) && continuesRun(&amendments[n-1], &amendments[n]) {
			n++
		}
		row := d.row(&amendments[0], &amendments[n-1])
		row.Number = len(rows) + 1
		rows, amendments = append(rows, row), amendments[n:]
	}
	return rows
}

func continuesRun(last, next *compare.Amendment) bool {
	return last.Change == compare.Renumbered && next.Change == compare.Renumbered && last.Part == compare.PartArticle &&
		next.Part == compare.PartArticle && follows(last.Old, next.Old) && follows(last.New, next.New)
}

// follows reports whether a number such as 12 or 6.3.7 comes straight after another.
func follows(last, next string) bool {
	cut := strings.LastIndexByte(last, '.') + 1
	n, err := strconv.Atoi(last[cut:])
	return err == nil && next == last[:cut]+strconv.Itoa(n+1)
}

func (d Diff) row(first, last *compare.Amendment) diffRow {
	lang := d.Lang
	row := diffRow{
		Change: first.Change, Note: changeLabels[first.Change].In(lang), Edits: first.Edits,
		OldLabel: first.OldLabel, NewLabel: first.NewLabel, Relabelled: first.Old != first.New && first.Change != compare.Renumbered,
	}
	switch {
	case first.ReferencesOnly:
		row.Note = lang.Pick("仅随序号调整引用", "only references follow the renumbering")
	case first.Change == compare.Renumbered && first.Part != compare.PartChapter && first.Part != compare.PartSection:
		omitted := lang.Pick("（略）", "(omitted)")
		row.Edits = []compare.Edit{{Old: omitted, New: lang.Pick("（内容不变）", "(same words)")}}
	}
	if first != last {
		row.OldLabel = lang.F("%s至%s", "%s to %s", first.OldLabel, last.OldLabel)
		row.NewLabel = lang.F("%s至%s", "%s to %s", first.NewLabel, last.NewLabel)
	}
	if first.Part == compare.PartTitle {
		row.Note = lang.F("%s名称", "title %s", row.Note)
	}
	return row
}

// count says in one sentence how many articles were touched.
func (d Diff) count() string {
	r, lang := d.Revision, d.Lang
	switch {
	case !r.WordingCompared:
		return lang.Pick("有一个版本不含条文原文，未对照文字。", "One version comes without its text, so the wording was not compared.")
	case len(r.Articles)+len(r.OtherText) == 0:
		return lang.Pick("条文文字没有变化。", "The wording is unchanged.")
	}
	counts, references := map[compare.Change]int{}, 0
	for _, a := range r.Articles {
		counts[a.Change]++
		if a.ReferencesOnly {
			references++
		}
	}
	var parts []string
	add := func(n int, zh, en string) {
		if n > 0 {
			parts = append(parts, lang.F(zh, en, n))
		}
	}
	add(counts[compare.Changed]-references, "修改 %d 条", "%d changed")
	add(counts[compare.Added], "新增 %d 条", "%d added")
	add(counts[compare.Removed], "删除 %d 条", "%d removed")
	add(references, "仅调整引用 %d 条", "%d changed only in references")
	add(counts[compare.Renumbered], "仅调整序号 %d 条", "%d only renumbered")
	add(r.UnchangedArticles, "%d 条不变", "%d unchanged")
	add(len(r.OtherText), "条文以外的文字改动 %d 处", "changes outside the articles: %d")
	if len(r.Articles)+r.UnchangedArticles > 0 {
		return lang.F("%s。", "Articles: %s.", strings.Join(parts, lang.Pick("，", ", ")))
	}
	return lang.Pick("文本不分条，全文对照如下。", "The text has no articles, and is compared as a whole.")
}
