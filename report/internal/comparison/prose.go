package comparison

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/compare/survey"
)

// prose is a format that has only headings, paragraphs, lists and tables.
type prose interface {
	heading(title string)
	text(words string)
	// item writes an entry of a list, and under it the details.
	item(mark, words string, details ...string)
	table(header []string, rows [][]string)
}

// limits says how many of each thing a format lists.
type limits struct{ groups, outliers, doubted, examples int }

func (v view) write(out prose, most limits, more func(section)) {
	if len(v.Matters) == 0 {
		out.text(v.lang.Pick("这些文件中没有审批规则，无从比较。", "These documents hold no approval rules, so there is nothing to compare."))
	}
	for _, s := range v.Sections() {
		s.writeStanding(out)
		s.writeDifferences(out, most.examples)
		s.writeGroups(out, most.groups)
		s.writeOutliers(out, most.outliers)
		more(s)
	}
	v.writeConformity(out)
	v.writeDoubts(out, most.doubted)
	if files := v.LeftOut(); len(files) > 0 {
		out.heading(v.lang.Pick("未参与比较的文件", "Files left out"))
		for _, file := range files {
			out.item("-", v.lang.F("%s：%s", "%s: %s", file.File, file.Cause))
		}
	}
}

func (s section) writeDifferences(out prose, mostExamples int) {
	out.heading(s.Heading("主要差异", "Main differences"))
	out.text(s.Lead())
	for _, c := range s.ChiefContrasts() {
		out.item("-", c.Sentence, s.lang.F("例如：%s", "For example: %s", c.Witness))
	}
	for i, d := range s.Differences {
		var details []string
		for _, example := range head(d.Examples, mostExamples) {
			details = append(details, s.lang.F("例如，%s", "Example. %s", example.Sentence))
		}
		out.item(strconv.Itoa(i+1)+".", d.Sentence.In(s.lang), details...)
	}
}

func (v view) doubtMark(answer survey.Answer) string {
	if answer.Doubtful {
		return v.lang.Pick("（存疑）", " (in doubt)")
	}
	return ""
}

func head[T any](items []T, most int) []T { return items[:min(len(items), most)] }

func (v view) writeRest(out prose, count, most int) {
	if count > most {
		out.text(v.lang.F("另有 %d 项，见 xlsx 或 JSON 报告。", "The xlsx and JSON reports hold %d more.", count-most))
	}
}

func (s section) writeStanding(out prose) {
	if s.Standing == nil {
		return
	}
	out.heading(s.Heading(s.Name(*s.Focus)+"的位置", "Where "+s.Name(*s.Focus)+" stands"))
	out.text(s.StandingLead())
	var rows [][]string
	for _, d := range s.Departures(true) {
		own := s.Says(d.Row, d.Value) + s.doubtMark(s.Member(*s.Focus).Answers[d.Row])
		rows = append(rows, []string{s.Question(d.Row), own, s.lang.F("%s（%d 家）", "%s (%d)", s.Says(d.Row, d.Usual), d.UsualCount)})
	}
	out.table([]string{s.lang.Pick("事项", "Point"), s.Name(*s.Focus), s.PeersLabel()}, rows)
}

func (s section) writeGroups(out prose, most int) {
	if len(s.Members) <= 2 {
		return
	}
	out.heading(s.Heading("审批标准的分组", "Groups of equivalent ladders"))
	for i, group := range head(s.Groups, most) {
		title := s.lang.F("第 %d 组：%s", "Group %d: %s", i+1, s.Names(s.focusFirst(group.Policies)))
		if doubted := slices.DeleteFunc(slices.Clone(group.Policies), func(p int) bool { return !s.LadderInDoubt(p) }); len(doubted) > 0 {
			title += s.lang.F("；其中存疑的：%s", "; in doubt: %s", s.Names(doubted))
		}
		if group.Verdict != "" {
			title += s.lang.F("（与第 1 组相比：%s）", " (against group 1: %s)", group.Verdict.Label(s.lang))
		}
		out.item("-", title, s.Ladder(group)...)
	}
	s.writeRest(out, len(s.Groups), most)
}

func (s section) writeOutliers(out prose, most int) {
	if len(s.Outliers) == 0 {
		return
	}
	out.heading(s.Heading("少见的规定", "Outliers"))
	var rows [][]string
	for _, o := range head(s.Outliers, most) {
		rows = append(rows, []string{s.Name(o.Policy), s.Question(o.Row), s.Says(o.Row, o.Value), s.Says(o.Row, o.Usual), s.Direction(o.Direction)})
	}
	t := s.lang.Pick
	out.table([]string{t("公司", "Company"), t("事项", "Point"), t("其规定", "It says"), t("同板块多数", "Most on its board"), t("宽严", "Direction")}, rows)
	s.writeRest(out, len(s.Outliers), most)
}

func (v view) writeConformity(out prose) {
	if !v.Checked() {
		return
	}
	out.heading(v.lang.Pick("与交易所规则的对照", "Conformity to exchange rules"))
	out.text(v.ConformityLead())
	for _, policy := range v.Featured() {
		var details []string
		for _, status := range v.Statuses() {
			var titles []string
			for _, finding := range v.Policies[policy].Conformity.Findings {
				if finding.Status == status {
					titles = append(titles, finding.Title.In(v.lang))
				}
			}
			if len(titles) > 0 {
				details = append(details, v.lang.F("%s：%s", "%s: %s", status.Label(v.lang), strings.Join(titles, v.lang.Pick("；", "; "))))
			}
		}
		if len(details) > 0 {
			out.item("-", v.lang.F("%s（%s）", "%s (%s)", v.Name(policy), v.Policies[policy].Board.Label(v.lang)), details...)
		}
	}
	if v.Tallied() {
		v.writeTallies(out)
	}
}

func (v view) writeTallies(out prose) {
	header := []string{v.lang.Pick("检查项", "Check")}
	for _, status := range v.Statuses() {
		header = append(header, status.Label(v.lang))
	}
	var rows [][]string
	for _, tally := range v.Tallies() {
		row := []string{tally.Title}
		for _, status := range v.Statuses() {
			row = append(row, fmt.Sprint(tally.Counts[status]))
		}
		rows = append(rows, row)
	}
	out.table(header, rows)
}

func (v view) writeDoubts(out prose, most int) {
	doubted := v.Doubted()
	if len(doubted) == 0 {
		return
	}
	out.heading(v.lang.Pick("未读懂或存在歧义的条款", "Passages unread or ambiguous"))
	for _, policy := range head(doubted, most) {
		var details []string
		for _, doubt := range v.Doubts(policy) {
			details = append(details, strings.TrimSpace(v.lang.F("%s［%s］%s", "%s [%s] %s", v.Cites(doubt.Sources), doubt.Kind.Label(v.lang), doubt.Reason)))
		}
		out.item("-", v.Name(policy), details...)
	}
	v.writeRest(out, len(doubted), most)
}
