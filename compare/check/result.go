package check

import (
	"cmp"
	"slices"

	"github.com/zhidu-go/zhidu/compare/exchange"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// Status is the outcome of one check.
type Status string

// The statuses.
const (
	// Laxer: somewhere the policy says something weaker than the exchange.
	Laxer Status = "laxer"
	// Missing: the policy is silent.
	Missing Status = "missing"
	// Review: a passage that could matter was not read.
	Review Status = "review"
	// Warning: a fault of drafting.
	Warning  Status = "warning"
	Stricter Status = "stricter"
	Conforms Status = "conforms"
)

// Statuses lists the statuses, worst first.
func Statuses() []Status { return []Status{Laxer, Missing, Review, Warning, Stricter, Conforms} }

var statusLabels = map[Status]model.Text{
	Laxer:    say.T("宽于规则", "laxer"),
	Missing:  say.T("未作规定", "missing"),
	Review:   say.T("需人工核对", "review"),
	Warning:  say.T("起草问题", "warning"),
	Stricter: say.T("严于规则", "stricter"),
	Conforms: say.T("符合", "conforms"),
}

// Label names the status for people.
func (s Status) Label(lang model.Lang) string { return statusLabels[s].In(lang) }

// Breach reports whether the policy falls short of the exchange.
func (s Status) Breach() bool { return s == Laxer || s == Missing }

// NeedsAttention reports whether somebody should look at a finding.
func (s Status) NeedsAttention() bool { return s != Conforms && s != Stricter }

// Finding is what one check found. A drafting check gives one for each fault.
type Finding struct {
	ID      string     `json:"id"`
	Status  Status     `json:"status"`
	Title   model.Text `json:"title"`
	Message model.Text `json:"message"`
	// Articles and ExchangeArticles are the numbers of what Cites and Clauses quote.
	Articles         []string          `json:"articles"`
	ExchangeArticles []string          `json:"exchange_articles"`
	Cites            []model.Source    `json:"cites"`
	Clauses          []exchange.Clause `json:"exchange_clauses"`
	// Witness is a deal that shows the difference, where there is one.
	Witness *model.Deal `json:"witness,omitempty"`
	// Suggestion says how to mend the text. Words for the policy itself are Chinese in both languages.
	Suggestion model.Text `json:"suggestion,omitzero"`
	// Unverified: the finding rests on a clause that was not read in its own text.
	Unverified bool         `json:"unverified"`
	Notes      []model.Text `json:"notes"`
}

// Result is all the findings on one policy, or on one company's documents taken together.
type Result struct {
	File    string `json:"file"`
	Company string `json:"company"`
	Title   string `json:"title"`
	Date    string `json:"date,omitempty"`
	// Board, Rulebook, Edition and Sourcing are empty where only the drafting was checked.
	Board    model.Board       `json:"board"`
	Rulebook string            `json:"rulebook"`
	Edition  string            `json:"edition"`
	Sourcing exchange.Sourcing `json:"sourcing"`
	// NeedsBoard: the text deals with matters on which exchanges have rules, but was held against none.
	NeedsBoard bool         `json:"needs_board,omitempty"`
	Notes      []model.Text `json:"notes"`
	// Findings keeps the order of [List].
	Findings []Finding `json:"findings"`
}

// Name is the company, or failing that the file or the title.
func (r *Result) Name() string { return cmp.Or(r.Company, r.File, r.Title) }

// Count counts the findings that have a status.
func (r *Result) Count(status Status) (n int) {
	for i := range r.Findings {
		if r.Findings[i].Status == status {
			n++
		}
	}
	return n
}

// Breach reports whether any finding is laxer or missing.
func (r *Result) Breach() bool { return r.Count(Laxer)+r.Count(Missing) > 0 }

// Attention lists the findings that somebody should look at, worst first.
func (r *Result) Attention() []Finding {
	findings := slices.DeleteFunc(slices.Clone(r.Findings), func(f Finding) bool { return !f.Status.NeedsAttention() })
	order := Statuses()
	slices.SortStableFunc(findings, func(a, b Finding) int { return slices.Index(order, a.Status) - slices.Index(order, b.Status) })
	return findings
}

// WorstFirst sorts results into a worklist. A ladder that lets deals escape the meeting or the board comes first;
// then the counts of each status decide, from the worst down.
func WorstFirst(results []*Result) {
	slices.SortStableFunc(results, func(a, b *Result) int {
		order := cmp.Compare(b.laxThresholds(), a.laxThresholds())
		for _, status := range []Status{Laxer, Missing, Review, Warning} {
			if order == 0 {
				order = cmp.Compare(b.Count(status), a.Count(status))
			}
		}
		return order
	})
}

func (r *Result) laxThresholds() (n int) {
	for i := range r.Findings {
		if f := &r.Findings[i]; f.Status == Laxer && slices.Contains(thresholdChecks, f.ID) {
			n++
		}
	}
	return n
}

var thresholdChecks = []string{
	"board-threshold", "meeting-threshold", "guarantee-meeting", "external-guarantee-meeting", "assistance-meeting", "major-meeting",
}
