// Package comparison renders a survey of companies. What every format says is worded here, once.
package comparison

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/compare"
	"github.com/zhidu-go/zhidu/compare/survey"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// view is a survey in one language. Its methods are exported for the templates.
type view struct {
	*survey.Survey
	lang say.Lang
}

// Title names the report after its matter, where it has just one.
func (v view) Title() string {
	if len(v.Matters) == 1 {
		return v.lang.F("%s制度比较", "Policies on %s compared", v.Matters[0].Matter.Label(v.lang))
	}
	return v.lang.Pick("公司制度比较", "Company policies compared")
}

// Subtitle says what was compared.
func (v view) Subtitle() string {
	subtitle := v.lang.F("%d 份文件", "Documents: %d", len(v.Policies))
	if len(v.Policies) <= maxNamed {
		subtitle = v.Names(places(len(v.Policies)))
	}
	if v.Checked() {
		subtitle += v.lang.F(" · 对照 %s 有效的交易所规则", " · exchange rules as of %s", v.AsOf)
	}
	return subtitle
}

func places(count int) []int {
	all := make([]int, count)
	for i := range all {
		all[i] = i
	}
	return all
}

// maxNamed is the most policies that a list of names holds.
const maxNamed = 10

// Name is a policy's short name.
func (v view) Name(policy int) string { return v.Policies[policy].Name }

// Names lists policies, and counts them where they are too many.
func (v view) Names(policies []int) string {
	named := policies
	if len(policies) > maxNamed {
		named = policies[:3]
	}
	names := make([]string, len(named))
	for i, policy := range named {
		names[i] = v.Name(policy)
	}
	list := strings.Join(names, v.lang.Pick("、", ", "))
	if len(named) < len(policies) {
		return v.lang.F("%s等 %d 家", "%s and others, %d in all", list, len(policies))
	}
	return list
}

// IsFocus reports whether a policy is the one that is placed among the others.
func (v view) IsFocus(policy int) bool { return v.Focus != nil && *v.Focus == policy }

// LeftOut is a file that is in no comparison, and why.
type LeftOut struct{ File, Cause string }

// LeftOut lists the files that could not be read, that hold no rules, or that have no like.
func (v view) LeftOut() []LeftOut {
	var files []LeftOut
	for _, file := range v.Unreadable {
		cause := file.Cause.In(v.lang)
		for _, prefix := range []string{file.File + "：", file.File + ": "} {
			cause = strings.TrimPrefix(cause, prefix)
		}
		files = append(files, LeftOut{file.File, v.lang.F("无法读取：%s", "unreadable: %s", cause)})
	}
	for i, p := range v.Policies {
		switch file := cmp.Or(p.File, p.Name); {
		case len(p.Matters) == 0:
			files = append(files, LeftOut{file, v.lang.Pick("其中没有审批规则，未参与比较", "holds no approval rules, and was not compared")})
		case !slices.ContainsFunc(v.Matters, func(m survey.Matter) bool { return m.Member(i) != nil }):
			files = append(files, LeftOut{file, v.lang.F("规定的是%s，没有同类文件可比", "governs %s, as no other document does", p.Matters[0].Label(v.lang))})
		}
	}
	return files
}

// Doubted lists the policies that have a passage in doubt, the focus first.
func (v view) Doubted() []int {
	return v.focusFirst(slices.DeleteFunc(places(len(v.Policies)), func(i int) bool { return len(v.Policies[i].Doubts) == 0 }))
}

func (v view) focusFirst(policies []int) []int {
	if i := slices.IndexFunc(policies, v.IsFocus); i > 0 {
		return slices.Concat(policies[i:i+1], policies[:i], policies[i+1:])
	}
	return policies
}

// Caveat says how much is missing from the comparison, or nothing where all was read.
func (v view) Caveat() string {
	var parts []string
	policies, passages := 0, 0
	for _, p := range v.Policies {
		before := passages
		for _, doubt := range p.Doubts {
			// A missing 绝对值 matters only where net assets are negative, and so changes nothing that is compared.
			if doubt.Kind != model.NoAbsoluteValue {
				passages++
			}
		}
		policies += min(passages-before, 1)
	}
	if passages > 0 {
		parts = append(parts, v.lang.F("%d 份制度共有 %d 处未读懂或存在歧义，可能受影响的结论已标为“存疑”。",
			"Passages unread or ambiguous: %[2]d, in %[1]d of the policies. Answers that they could change are marked as in doubt.", policies, passages))
	}
	if left := len(v.LeftOut()); left > 0 {
		parts = append(parts, v.lang.F("%d 个文件未参与比较。", "Files left out: %d.", left))
	}
	return strings.Join(parts, v.lang.Pick("", " "))
}

// Sections lists the matters.
func (v view) Sections() []section {
	sections := make([]section, len(v.Matters))
	for i := range v.Matters {
		sections[i] = section{view: v, Matter: &v.Matters[i], Index: i}
	}
	return sections
}

// section is one matter of a survey.
type section struct {
	view
	*survey.Matter
	Index int
}

// ID names a part of the section in a link.
func (s section) ID(part string) string { return string(s.Matter.Matter) + "-" + part }

// Heading names a part of the section, with its matter where there are several.
func (s section) Heading(zh, en string) string {
	if len(s.Matters) == 1 {
		return s.lang.Pick(zh, en)
	}
	return s.lang.F("%s：%s", "%s: %s", sentenceCase(s.Matter.Matter.Label(s.lang)), s.lang.Pick(zh, strings.ToLower(en[:1])+en[1:]))
}

func sentenceCase(words string) string {
	if words == "" || words[0] < 'a' || words[0] > 'z' {
		return words
	}
	return strings.ToUpper(words[:1]) + words[1:]
}

// Many reports whether there are more members than are shown side by side.
func (s section) Many() bool { return len(s.Members) > len(s.Shown) }

// Lead sums the matter up in a sentence or two.
func (s section) Lead() string {
	if len(s.Members) == 1 {
		return s.lang.F("只有 %s 规定了%s，没有同类文件可比。", "Only %s governs %s, so there is nothing to compare it with.", s.Name(s.Members[0].Policy), s.Matter.Matter.Label(s.lang))
	}
	asked, differing := 0, 0
	for _, row := range s.Rows {
		if row.Key {
			asked, differing = asked+1, differing+min(len(row.Values)-1, 1)
		}
	}
	points := s.lang.F("在 %d 项影响交易如何办理的规定中，有 %d 项不同。", "They differ on %[2]d of the %[1]d points that change how a deal is handled.", asked, differing)
	if differing == 0 {
		points = s.lang.F("%d 项影响交易如何办理的规定全部相同。", "They agree on all %d points that change how a deal is handled.", asked)
	}
	return s.verdict() + s.lang.Pick("", " ") + points
}

func (s section) verdict() string {
	switch {
	case s.Pair != nil && s.Pair.Verdict == compare.Review:
		return s.lang.F("有未读懂的条款可能改变结论，需人工核对；仅就已读懂的部分看，%s", "A passage in doubt could change the verdict, so it needs review. As far as read: %s", s.pairVerdict())
	case s.Pair != nil:
		return s.pairVerdict()
	case len(s.Groups) == 1:
		return s.lang.F("%d 份制度提交董事会和股东会的标准完全相同。", "All %d policies send the same deals to the board and to the meeting.", len(s.Members))
	}
	return s.lang.F("按哪些交易须提交董事会和股东会，%d 份制度分为 %d 组。", "By which deals go to the board and to the meeting, the %d policies fall into %d groups.", len(s.Members), len(s.Groups))
}

func (s section) pairVerdict() string {
	first, second := s.Name(s.Members[0].Policy), s.Name(s.Members[1].Policy)
	switch s.Pair.AsRead {
	case compare.Stricter:
		return s.lang.F("就一般交易的审批层级而言，%s比%s更严。", "On who approves ordinary deals, %s is stricter than %s.", first, second)
	case compare.Laxer:
		return s.lang.F("就一般交易的审批层级而言，%s比%s更宽。", "On who approves ordinary deals, %s is laxer than %s.", first, second)
	case compare.Incomparable:
		return s.lang.F("就一般交易的审批层级而言，%s与%s互有宽严。", "On who approves ordinary deals, %s is stricter than %s in places and laxer in others.", first, second)
	}
	return s.lang.F("就一般交易的审批层级而言，%s与%s等效。", "On who approves ordinary deals, %s and %s are equivalent.", first, second)
}

// maxHeadlines keeps the opening to what is read at a glance.
const maxHeadlines = 8

// Headlines tells the weightiest differences in a sentence each: the ladder's, and then the first on each other topic.
func (s section) Headlines() []Headline {
	var headlines []Headline
	told := map[model.Topic]bool{}
	for _, d := range s.Differences {
		row := &s.Rows[d.Rows[0]]
		switch {
		case row.Line != "" && s.Pair != nil:
		case row.Line != "" && len(headlines) == 0 && len(d.Examples) == 1 && len(d.Sides) == 2:
			headlines = append(headlines, s.headline(d.Examples[0].Sentence, ""))
		case row.Line != "" || !told[row.Topic]:
			headlines = append(headlines, s.headline(d.Sentence, d.Label.In(s.lang)))
		}
		told[row.Topic] = told[row.Topic] || row.Line == ""
	}
	return head(headlines, max(maxHeadlines-len(s.Contrasts()), maxHeadlines/2))
}

// Headline is a sentence, parted after the words that give its subject.
type Headline struct{ Subject, Rest string }

// headline takes the subject to end at the first colon, where none is given.
func (v view) headline(sentence say.Text, subject string) Headline {
	if subject == "" {
		subject, _, _ = strings.Cut(sentence.In(v.lang), v.lang.Pick("：", ": "))
	}
	return Headline{subject, strings.TrimPrefix(sentence.In(v.lang), subject)}
}

// Contrast is a region of deals on which two policies differ.
type Contrast struct{ Sentence, Witness string }

// Contrasts lists where two policies send a deal to different levels.
func (s section) Contrasts() []Contrast {
	if s.Pair == nil {
		return nil
	}
	first, second := s.Name(s.Members[0].Policy), s.Name(s.Members[1].Policy)
	var contrasts []Contrast
	for _, d := range s.Pair.Differences {
		if d.Direction != compare.Equivalent {
			contrasts = append(contrasts, Contrast{d.Sentence(say.T(first, first), say.T(second, second)).In(s.lang), d.Example.Describe(s.lang)})
		}
	}
	return contrasts
}

// Ladder lists a group's thresholds, each after its label.
func (s section) Ladder(group survey.Group) []string {
	var lines []string
	for i, row := range s.Rows {
		if value := &row.Values[s.Member(group.Policies[0]).Answers[i].Value]; row.Line != "" && (!value.IsSilent() || s.Matter.Matter == model.RelatedParty) {
			lines = append(lines, s.lang.F("%s：%s", "%s: %s", s.brief(&row), value.Text))
		}
	}
	return lines
}

var briefLabels = map[string]say.Text{
	"board_natural": say.T("董事会（自然人）", "Board, individuals"),
	"board_legal":   say.T("董事会（法人）", "Board, entities"),
	"meeting":       say.T("股东会", "Meeting"),
}

func (s section) brief(row *survey.Row) string {
	label := cmp.Or(briefLabels[row.ID], row.Label).In(s.lang)
	if body, test, ok := strings.Cut(label, "："); ok {
		return strings.TrimPrefix(body, "提交") + "（" + test + "）"
	}
	return strings.Replace(label, " threshold: ", ", ", 1)
}

// StandingLead places the focus's ladder among the others.
func (s section) StandingLead() string {
	verdicts := s.Standing.Verdicts
	return s.lang.F("就一般交易的审批层级而言，%s与 %d 家等效，比 %d 家更严，比 %d 家更宽，与 %d 家互有宽严。",
		"On who approves ordinary deals, %s is equivalent to %d of the others, stricter than %d, laxer than %d, and mixed against %d.",
		s.Name(*s.Focus), verdicts[compare.Equivalent], verdicts[compare.Stricter], verdicts[compare.Laxer], verdicts[compare.Incomparable])
}

// PeersLabel names those from whom the focus departs.
func (s section) PeersLabel() string {
	if board := s.Standing.Board; board != "" {
		return s.lang.F("%s其他 %d 家中最常见的", "Commonest among the other %[2]d on %[1]s", board.Label(s.lang), s.Standing.Peers)
	}
	return s.lang.F("其他 %d 家中最常见的", "Commonest among the other %d", s.Standing.Peers)
}

// Departures lists the focus's departures on the key rows, or on the others.
func (s section) Departures(key bool) []survey.Departure {
	return slices.DeleteFunc(slices.Clone(s.Standing.Departures), func(d survey.Departure) bool { return s.Rows[d.Row].Key != key })
}

// Question names a row so that it is clear away from its topic.
func (s section) Question(row int) string {
	r := &s.Rows[row]
	if r.Key && r.Topic != model.TopicExemptions {
		return r.Label.In(s.lang)
	}
	return s.lang.F("%s：%s", "%s: %s", sentenceCase(r.Topic.Label(s.lang)), r.Label)
}

// Says words one of a row's values.
func (s section) Says(row, value int) string { return s.Rows[row].Values[value].Text.In(s.lang) }

// Direction words how a departure stands to the usual answer.
func (v view) Direction(d compare.Verdict) string {
	return map[compare.Verdict]say.Text{compare.Laxer: say.T("更宽", "laxer"), compare.Stricter: say.T("更严", "stricter")}[d].In(v.lang)
}

// Topic is the rows on one subject.
type Topic struct {
	Label string
	Rows  []int
}

// Topics groups the rows, the topic with the weightiest row first.
func (s section) Topics() []Topic { return s.topicsWhere(func(*survey.Row) bool { return true }) }

// KeyTopics groups only the key rows, or only the others.
func (s section) KeyTopics(key bool) []Topic {
	return s.topicsWhere(func(row *survey.Row) bool { return row.Key == key })
}

func (s section) topicsWhere(wanted func(*survey.Row) bool) []Topic {
	var topics []Topic
	for i, row := range s.Rows {
		if !wanted(&row) {
			continue
		}
		label := sentenceCase(row.Topic.Label(s.lang))
		n := slices.IndexFunc(topics, func(t Topic) bool { return t.Label == label })
		if n < 0 {
			n, topics = len(topics), append(topics, Topic{Label: label})
		}
		topics[n].Rows = append(topics[n].Rows, i)
	}
	return topics
}

// Boards lists the members' boards, an unknown one last.
func (s section) Boards() []model.Board {
	return slices.DeleteFunc(append(model.Boards(), ""), func(board model.Board) bool { return s.OnBoard(board) == 0 })
}

// OnBoard counts the members on a board.
func (s section) OnBoard(board model.Board) (count int) {
	for i := 0; len(s.Rows) > 0 && i < len(s.Rows[0].Values); i++ {
		count += s.Rows[0].Values[i].ByBoard[board]
	}
	return count
}

// Cites names the places that sources quote, with any correction marked.
func (v view) Cites(sources []model.Source) string {
	var cites []string
	for _, source := range sources {
		if cite := source.Cite(v.lang); cite != "" && !slices.Contains(cites, cite) {
			cites = append(cites, cite)
		}
	}
	return strings.Join(cites, v.lang.Pick("、", ", "))
}

// Articles is as Cites, but names only the articles.
func (v view) Articles(sources []model.Source) string {
	sources = slices.Clone(sources)
	for i := range sources {
		if end := strings.Index(sources[i].Label, "条"); end >= 0 {
			sources[i].Label = sources[i].Label[:end+len("条")]
		}
	}
	return v.Cites(sources)
}
