// Package survey compares any number of policies, like with like. It asks each the same questions and groups the
// answers, so that its cost grows with the number of policies and not of pairs.
package survey

import (
	"slices"

	"github.com/zhidu-go/zhidu/compare"
	"github.com/zhidu-go/zhidu/compare/check"
	"github.com/zhidu-go/zhidu/compare/survey/internal/profile"
	"github.com/zhidu-go/zhidu/compare/survey/internal/region"
	"github.com/zhidu-go/zhidu/model"
)

// FormatVersion is the version of the JSON form that this release writes.
const FormatVersion = 1

// Survey is the whole result, which every format of report renders. A policy is referred to by its place in Policies.
type Survey struct {
	FormatVersion int `json:"format_version"`
	// AsOf is the day whose exchange rules were applied; it is empty where none were.
	AsOf string `json:"as_of,omitempty"`
	// Verdict and Witness are those of the first matter, where just two policies were given and they share one.
	Verdict compare.Verdict `json:"verdict,omitempty"`
	Witness *model.Deal     `json:"witness,omitempty"`
	Focus   *int            `json:"focus,omitempty"`
	// Abridged: there were too many policies to keep all their words. All of them are kept for those that are shown,
	// and for the others those of the ladder and of doubts.
	Abridged   bool         `json:"abridged"`
	Policies   []Policy     `json:"policies"`
	Unreadable []Unreadable `json:"unreadable"`
	Matters    []Matter     `json:"matters"`
}

// Compares reports whether a policy takes part in any matter.
func (s *Survey) Compares(policy int) bool {
	return slices.ContainsFunc(s.Matters, func(m Matter) bool { return m.Member(policy) != nil })
}

// Policy is one document that was read.
type Policy struct {
	// Name is short, and unique in the survey.
	Name    string      `json:"name"`
	File    string      `json:"file"`
	Company string      `json:"company"`
	Title   string      `json:"title"`
	Date    string      `json:"date,omitempty"`
	Board   model.Board `json:"board"`
	// Matters is empty for a document that holds no approval rules, which is not compared.
	Matters []model.Matter `json:"matters"`
	Doubts  []Doubt        `json:"doubts"`
	// Conformity is absent where the board is unknown or the policy is not compared, and in an abridged survey for a policy that is not shown.
	Conformity *Conformity `json:"conformity,omitempty"`
}

// Doubt is a passage that was not read, or can be read in two ways.
type Doubt struct {
	Kind   model.DoubtKind `json:"kind"`
	Reason model.Text      `json:"reason"`
	Source model.Source    `json:"source"`
}

// Conformity is how a policy stands to its exchange's rules.
type Conformity struct {
	Edition string       `json:"edition"`
	Notes   []model.Text `json:"notes"`
	// Statuses gives the outcome of each check, by its ID.
	Statuses map[string]check.Status `json:"statuses"`
	// Findings lists those that need attention, worst first.
	Findings []check.Finding `json:"findings"`
}

// Unreadable is a file that gave no policy.
type Unreadable struct {
	File  string     `json:"file"`
	Cause model.Text `json:"cause"`
}

// Matter compares the policies that govern one matter.
type Matter struct {
	Matter model.Matter `json:"matter"`
	// Pair is the exact comparison, where there are just two members.
	Pair *compare.Comparison `json:"pair,omitempty"`
	// Differences lists the weightiest first.
	Differences []Difference `json:"differences"`
	// Groups lists the classes of equivalent ladders: that of the focus, and then the largest first.
	Groups   []Group   `json:"groups"`
	Outliers []Outlier `json:"outliers"`
	Standing *Standing `json:"standing,omitempty"`
	// Rows lists the weightiest first, without those on which every policy is silent.
	Rows    []Row    `json:"rows"`
	Members []Member `json:"members"`
	// Shown lists the policies that are set side by side: all, or the focus and one from each of the largest groups.
	Shown []int `json:"shown"`
	// Charts holds the charts of each of Shown.
	Charts [][]Chart `json:"-"`
	// Wordings sets the first of Shown that has its text beside each of the others.
	Wordings []Wording `json:"-"`
}

// Member returns a policy's answers on the matter, or nil where it does not govern it.
func (m *Matter) Member(policy int) *Member {
	i, found := slices.BinarySearchFunc(m.Members, policy, func(member Member, policy int) int { return member.Policy - policy })
	if !found {
		return nil
	}
	return &m.Members[i]
}

// Row is one question, with the answers that it got.
type Row struct {
	ID    string      `json:"id"`
	Topic model.Topic `json:"topic"`
	Label model.Text  `json:"label"`
	// Key: the answer changes what happens to a deal.
	Key bool `json:"key"`
	// Line is the approver whose threshold the row gives, if it gives one.
	Line model.Approver `json:"line,omitempty"`
	// Values lists the commonest first.
	Values []Value `json:"values"`
}

// Value is one answer to a question.
type Value struct {
	// Code is the kind of answer: "silent", "threshold", "stated", an approver, and so on.
	Code    string              `json:"code"`
	Text    model.Text          `json:"text"`
	Limits  []Limit             `json:"limits,omitempty"`
	Count   int                 `json:"count"`
	ByBoard map[model.Board]int `json:"by_board"`

	extents []profile.Extent
}

// IsSilent reports whether the answer is that the policy says nothing.
func (v *Value) IsSilent() bool { return v.Code == profile.Silent }

type (
	// Limit is one way to reach a threshold, as figures.
	Limit = region.Limit
	// Chart maps amount against ratio to the approver.
	Chart = profile.Chart
)

// Member is one policy's answers, in the order of the rows.
type Member struct {
	Policy  int      `json:"policy"`
	Group   int      `json:"group"`
	Answers []Answer `json:"answers"`
}

// Answer is one cell of the matrix.
type Answer struct {
	// Value is a place in the row's Values.
	Value int `json:"value"`
	// Doubtful: an unread or ambiguous passage, which is among Sources, could change the answer.
	Doubtful bool           `json:"doubtful,omitempty"`
	Sources  []model.Source `json:"sources,omitempty"`
}

// Difference is a point on which the policies part. Rows that part them in the same way are taken together.
type Difference struct {
	Rows     []int      `json:"rows"`
	Label    model.Text `json:"label"`
	Sentence model.Text `json:"sentence"`
	// Sides is in the order of the first row's Values.
	Sides    []Side    `json:"sides"`
	Examples []Example `json:"examples"`
}

// Side is the policies that give one answer.
type Side struct {
	Text     model.Text `json:"text"`
	Policies []int      `json:"policies"`
}

// Example is a deal that reaches a threshold under some policies and not under others.
type Example struct {
	Deal     model.Deal `json:"deal"`
	Sentence model.Text `json:"sentence"`
	Reaching []int      `json:"reaching"`
	Short    []int      `json:"short"`
}

// Group is the policies whose ladders, as read, send every ordinary deal equally high.
type Group struct {
	Policies []int `json:"policies"`
	// Verdict is of this group against the first. It is empty for the first, and past the largest groups.
	Verdict compare.Verdict `json:"verdict,omitempty"`
	// Contrast tells one difference from the first group, and Witness is a deal that shows it.
	Contrast model.Text  `json:"contrast,omitzero"`
	Witness  *model.Deal `json:"witness,omitempty"`
}

// Outlier is an answer that is rare on the policy's board.
type Outlier struct {
	Policy int `json:"policy"`
	Departure
}

// Departure is an answer other than the commonest among some peers.
type Departure struct {
	Row   int `json:"row"`
	Value int `json:"value"`
	Usual int `json:"usual"`
	// Count and UsualCount are how many of the peers give Value and Usual.
	Count      int `json:"count"`
	UsualCount int `json:"usual_count"`
	// Direction is Stricter or Laxer where one threshold lies wholly within the other.
	Direction compare.Verdict `json:"direction,omitempty"`
}

// Standing places the focus among the others.
type Standing struct {
	// Verdicts counts the other policies by how the focus's ladder, as read, stands to theirs.
	Verdicts map[compare.Verdict]int `json:"verdicts"`
	// Peers is how many others the departures are from: those on Board where it has enough, and otherwise all.
	Peers      int         `json:"peers"`
	Board      model.Board `json:"board,omitempty"`
	Departures []Departure `json:"departures"`
}

// Wording sets the articles of two policies side by side.
type Wording struct {
	Left, Right int
	Matches     []Match
}

// Match is two articles that say the same sort of thing. One is nil where the other has no counterpart.
type Match struct {
	Topic       model.Topic
	Left, Right *model.Article
}
