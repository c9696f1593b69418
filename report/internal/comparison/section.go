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

// maxListed is the most members that a difference names one by one.
const maxListed = 24

// Counted reports whether the members are so many that differences count them.
func (s section) Counted() bool { return len(s.Members) > maxListed }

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
	if s.Pair != nil && s.Pair.Abridged {
		points += s.lang.Pick("审批层级不同的交易类别过多，未全部列出。", " Too many sorts of deal go to different levels to list them all.")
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
const maxHeadlines = 10

// Headlines tells the weightiest differences in a sentence each: two at most on each threshold, and then the first on each other topic.
func (s section) Headlines() []Headline {
	var headlines []Headline
	told, lines := map[model.Topic]bool{}, map[model.Approver]int{}
	for _, d := range s.Differences {
		row := &s.Rows[d.Rows[0]]
		switch lines[row.Line]++; {
		case row.Line != "" && lines[row.Line] > 2:
		case row.Line != "" && s.Pair == nil && len(headlines) == 0 && len(d.Examples) == 1 && len(d.Sides) == 2:
			headlines = append(headlines, s.headline(d.Examples[0].Sentence, ""))
		case row.Line != "" || !told[row.Topic]:
			headlines = append(headlines, s.headline(d.Sentence, d.Label.In(s.lang)))
		}
		told[row.Topic] = told[row.Topic] || row.Line == ""
	}
	return head(headlines, maxHeadlines-len(s.ChiefContrasts()))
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
type Contrast struct {
	Sentence, Witness string
	direction         compare.Verdict
}

// Contrasts lists where two policies send a deal to different levels.
func (s section) Contrasts() []Contrast {
	if s.Pair == nil {
		return nil
	}
	first, second := s.Name(s.Members[0].Policy), s.Name(s.Members[1].Policy)
	var contrasts []Contrast
	for _, d := range s.Pair.Differences {
		if d.Direction != compare.Equivalent {
			contrasts = append(contrasts, Contrast{d.Sentence(say.T(first, first), say.T(second, second)).In(s.lang), d.Example.Describe(s.lang), d.Direction})
		}
	}
	return contrasts
}

// ChiefContrasts lists the plainest in each direction.
func (s section) ChiefContrasts() (chief []Contrast) {
	for _, c := range s.Contrasts() {
		if !slices.ContainsFunc(chief, func(told Contrast) bool { return told.direction == c.direction }) {
			chief = append(chief, c)
		}
	}
	return chief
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
	return strings.NewReplacer("提交", "", "的标准", "", " threshold", "").Replace(cmp.Or(briefLabels[row.ID], row.Label).In(s.lang))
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
