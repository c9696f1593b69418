package survey

import (
	"regexp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/compare/survey/internal/profile"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

const (
	// maxNamed is the most policies that a sentence names on one side; more are counted.
	maxNamed = 6
	// maxSidesTold is the most sides that a sentence tells.
	maxSidesTold = 4
)

func (b *builder) findDifferences() {
	b.Differences = []Difference{}
	for i := range b.Rows {
		row := &b.Rows[i]
		if !row.Key || len(row.Values) == 1 {
			continue
		}
		twin := slices.IndexFunc(b.Differences, func(d Difference) bool { return b.partAlike(d.Rows[0], i) })
		if twin < 0 {
			b.Differences = append(b.Differences, Difference{Rows: []int{i}, Sides: b.sides(i), Examples: b.examples(i)})
		} else {
			b.Differences[twin].Rows = append(b.Differences[twin].Rows, i)
		}
	}
	for i := range b.Differences {
		d := &b.Differences[i]
		d.Label = inBoth(func(lang say.Lang) string { return b.label(d.Rows, lang) })
		d.Sentence = inBoth(func(lang say.Lang) string { return b.sentence(d, lang) })
	}
}

func inBoth(words func(say.Lang) string) model.Text { return say.T(words(say.Zh), words(say.En)) }

// partAlike reports whether two rows on one topic get the same words from every policy.
func (b *builder) partAlike(x, y int) bool {
	first, second := &b.Rows[x], &b.Rows[y]
	return first.Topic == second.Topic && first.Line == second.Line && !slices.ContainsFunc(b.Members, func(m Member) bool {
		return first.Values[m.Answers[x].Value].Text != second.Values[m.Answers[y].Value].Text
	})
}

func (b *builder) sides(row int) []Side {
	sides := make([]Side, len(b.Rows[row].Values))
	for _, member := range b.Members {
		value := member.Answers[row].Value
		sides[value] = Side{b.Rows[row].Values[value].Text, append(sides[value].Policies, member.Policy)}
	}
	return sides
}

func (b *builder) label(rows []int, lang say.Lang) string {
	labels := make([]string, len(rows))
	for i, row := range rows {
		labels[i] = b.Rows[row].Label.In(lang)
	}
	label := strings.Join(labels, lang.Pick("／", " / "))
	if b.Rows[rows[0]].Topic == model.TopicExemptions {
		return lang.F("%s，能否豁免", "%s, as an exemption", label)
	}
	return label
}

var (
	englishSigns = strings.NewReplacer("≥ ", "at least ", "> ", "over ", "≤ ", "at most ", "< ", "under ")
	chineseSigns = strings.NewReplacer(">", "超过", "≤", "不超过", "<", "低于")
	atLeastShare = regexp.MustCompile(`≥([^且，；）]+的[\d./%]+)`)
	atLeast      = regexp.MustCompile(`≥([^且，；）]+)`)
)

// spelt puts the signs of a threshold in words.
func spelt(text model.Text, lang say.Lang) string {
	switch {
	case lang == say.En:
		return englishSigns.Replace(text.En)
	case !strings.ContainsAny(text.Zh, "≥>≤<"):
		return text.Zh
	}
	words := atLeastShare.ReplaceAllString(strings.ReplaceAll(text.Zh, " ", ""), "占${1}以上")
	return chineseSigns.Replace(atLeast.ReplaceAllString(words, "${1}以上"))
}

// verbs joins names to the Chinese answers that are no predicate by themselves.
var verbs = map[string]string{profile.Threshold: "为", "gap": "的空档在", "routine_to_shareholders": "的"}

func (b *builder) sentence(d *Difference, lang say.Lang) string {
	var clauses []string
	for i, side := range d.Sides {
		if i == maxSidesTold && len(d.Sides) > maxSidesTold+1 {
			clauses = append(clauses, lang.F("另有 %d 种写法", "there are %d more variants", len(d.Sides)-i))
			break
		}
		verb := verbs[b.Rows[d.Rows[0]].Values[i].Code]
		clauses = append(clauses, lang.F("%s%s%s", "%[3]s at %[1]s", b.names(side.Policies, d.Rows[0], lang), verb, spelt(side.Text, lang)))
	}
	return lang.F("%s：%s。", "%s: %s.", d.Label, strings.Join(clauses, lang.Pick("；", "; ")))
}

// names lists policies, or counts them where they are many, marking those whose answer on a row is in doubt.
func (b *builder) names(policies []int, row int, lang say.Lang) string {
	name := func(policy int) string {
		if b.Member(policy).Answers[row].Doubtful {
			return b.survey.Policies[policy].Name + lang.Pick("（存疑）", " (in doubt)")
		}
		return b.survey.Policies[policy].Name
	}
	if len(policies) > maxNamed {
		if b.focus != nil && slices.Contains(policies, b.focus.Policy) {
			return lang.F("%s等 %d 家", "%[2]d companies including %[1]s", name(b.focus.Policy), len(policies))
		}
		return lang.F("%d 家", "%d companies", len(policies))
	}
	words := name(policies[0])
	for i, policy := range policies[1:] {
		joint := lang.Pick("、", ", ")
		if i == len(policies)-2 {
			joint = lang.Pick("、", " and ")
		}
		words += joint + name(policy)
	}
	return words
}
