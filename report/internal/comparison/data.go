package comparison

import (
	"slices"
	"strconv"

	"github.com/zhidu-go/zhidu/compare/survey"
)

// Data is what the page's script draws the directory and the quotes from; report.js declares the same shapes.
// A whole market must open quickly, so each passage stands once and is referred to by its place.
type Data struct {
	Policies []dataPolicy      `json:"policies"`
	Sections []dataSection     `json:"sections"`
	Passages [][2]string       `json:"passages"`
	Checks   []string          `json:"checks"`
	Words    map[string]string `json:"words"`
	Abridged bool              `json:"abridged"`

	places map[[2]string]int
}

type dataPolicy struct {
	Name    string `json:"name"`
	Company string `json:"company"`
	File    string `json:"file"`
	Board   string `json:"board"`
	// Statuses is in the order of Checks, each as its place in the view's statuses, or -1.
	Statuses []int `json:"statuses,omitempty"`
	// Doubts holds passages, whose citation is followed by the reason.
	Doubts []int `json:"doubts,omitempty"`
}

type dataSection struct {
	Rows    []dataRow    `json:"rows"`
	Members []dataMember `json:"members"`
	Shown   []int        `json:"shown"`
}

type dataRow struct {
	Label  string   `json:"label"`
	Key    bool     `json:"key"`
	Values []string `json:"values"`
	// Rare lists the policies that are outliers on the row.
	Rare []int `json:"rare,omitempty"`
}

type dataMember struct {
	Policy   int           `json:"policy"`
	Group    int           `json:"group"`
	Values   []int         `json:"values"`
	Doubtful []int         `json:"doubtful,omitempty"`
	Passages map[int][]int `json:"passages"`
}

// Data gathers what the script needs.
func (v view) Data() *Data {
	d := &Data{
		Policies: []dataPolicy{}, Sections: []dataSection{}, Passages: [][2]string{}, Checks: []string{},
		Words: v.scriptWords(), Abridged: v.Abridged, places: map[[2]string]int{},
	}
	tallies := v.Tallies()
	for _, tally := range tallies {
		d.Checks = append(d.Checks, tally.Title)
	}
	for i := range v.Policies {
		d.Policies = append(d.Policies, d.policy(v, i, tallies))
	}
	for _, s := range v.Sections() {
		section := dataSection{Shown: s.Shown}
		for i, row := range s.Rows {
			values := make([]string, len(row.Values))
			for n := range values {
				values[n] = s.Says(i, n)
			}
			section.Rows = append(section.Rows, dataRow{Label: s.Question(i), Key: row.Key, Values: values})
		}
		for _, o := range s.Outliers {
			section.Rows[o.Row].Rare = append(section.Rows[o.Row].Rare, o.Policy)
		}
		for _, member := range s.Members {
			section.Members = append(section.Members, d.member(v, member))
		}
		d.Sections = append(d.Sections, section)
	}
	return d
}

func (d *Data) policy(v view, i int, tallies []Tally) dataPolicy {
	p, statuses := &v.Policies[i], v.Statuses()
	entry := dataPolicy{Name: p.Name, Company: p.Company, File: p.File, Board: p.Board.Label(v.lang)}
	for _, tally := range tallies {
		if p.Conformity == nil {
			break
		}
		entry.Statuses = append(entry.Statuses, slices.Index(statuses, v.Status(i, tally.ID)))
	}
	for _, doubt := range p.Doubts {
		entry.Doubts = append(entry.Doubts, d.passage(doubt.Source.Cite(v.lang)+" · "+doubt.Reason.In(v.lang), doubt.Source.Quote))
	}
	return entry
}

func (d *Data) member(v view, member survey.Member) dataMember {
	entry := dataMember{Policy: member.Policy, Group: member.Group, Values: make([]int, len(member.Answers)), Passages: map[int][]int{}}
	for row, answer := range member.Answers {
		entry.Values[row] = answer.Value
		if answer.Doubtful {
			entry.Doubtful = append(entry.Doubtful, row)
		}
		for _, source := range answer.Sources {
			cite := source.Cite(v.lang)
			if source.Page > 0 {
				cite += v.lang.F("，第 %d 页", ", page %d", source.Page)
			}
			entry.Passages[row] = append(entry.Passages[row], d.passage(cite, source.Quote))
		}
	}
	return entry
}

func (d *Data) passage(cite, quote string) int {
	passage := [2]string{cite, quote}
	place, known := d.places[passage]
	if !known {
		place, d.places[passage], d.Passages = len(d.Passages), len(d.Passages), append(d.Passages, passage)
	}
	return place
}

func (v view) scriptWords() map[string]string {
	t := v.lang.Pick
	words := map[string]string{
		"doubtful": t("存疑", "in doubt"),
		"doubts":   t("未读懂或存在歧义的条款", "Passages unread or ambiguous"),
		"checks":   t("与交易所规则的对照", "Conformity to exchange rules"),
		"others":   t("其他公司", "The others"),
		"noQuote":  t("本报告未收录这段原文。", "This report does not hold these words."),
		"noSource": t("没有可引用的条文。", "There is no passage to cite."),
		"rare":     t("少见的规定", "outliers"),
		"found":    t("符合条件的有 {} 家", "Matching: {}"),
		"group":    t("第 {} 组", "Group {}"),
		"details":  t("其他条款", "Other provisions"),
	}
	for i, status := range v.Statuses() {
		words["status"+strconv.Itoa(i)], words["class"+strconv.Itoa(i)] = status.Label(v.lang), string(status)
	}
	return words
}
