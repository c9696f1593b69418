package model

// Aggregation says how deals are added up over time.
type Aggregation struct {
	Months int `json:"months"`
	// SameParty: deals with the same party are added up.
	SameParty bool `json:"same_party"`
	// WholeGroup: the same party takes in others under common control.
	WholeGroup bool `json:"whole_group"`
	// Subject says which deals with different parties are added up. It is empty where none are.
	Subject SubjectLink `json:"subject,omitempty"`
	// ByKind lists the kinds of deal that are added up by kind, whoever the party.
	ByKind []Kind `json:"by_kind,omitempty"`
	// WealthOnly: of investments, only wealth management (委托理财) is added up by kind.
	WealthOnly bool     `json:"wealth_only,omitempty"`
	DropOut    DropOut  `json:"drop_out"`
	Sources    []Source `json:"sources"`
}

// ByKindLabels names for people the kinds that are added up by kind.
func (a *Aggregation) ByKindLabels(lang Lang) []string {
	labels := make([]string, len(a.ByKind))
	for i, kind := range a.ByKind {
		if labels[i] = kind.Label(lang); kind == Investment && a.WealthOnly {
			labels[i] = lang.Pick("委托理财", "wealth management")
		}
	}
	return labels
}

// SubjectLink is what links deals with different parties.
type SubjectLink string

// The links.
const (
	SameSubject  SubjectLink = "same_subject"
	SameCategory SubjectLink = "same_category"
)

// DropOut says when a deal leaves a total. A manager's approval never takes it out.
type DropOut string

// The ways of dropping out.
const (
	// DropNever: the policy takes nothing out.
	DropNever DropOut = "never"
	// DropOnceApproved: a deal that the board or the meeting approved leaves every total.
	DropOnceApproved DropOut = "once_approved"
	// DropPerLevel: a deal that only the board approved still counts towards the meeting.
	DropPerLevel DropOut = "per_level"
	// DropAfterMeeting: only a deal that the meeting approved leaves the totals.
	DropAfterMeeting DropOut = "after_meeting"
)

// Routine says how routine deals (日常关联交易) are handled. What becomes of one with no stated amount is a Rule.
type Routine struct {
	// Kinds is empty where the policy does not list them.
	Kinds []Kind `json:"kinds,omitempty"`
	// AnnualEstimate: a year's deals may be approved in advance.
	AnnualEstimate bool `json:"annual_estimate"`
	// ExcessOnly: an overrun is reviewed on the excess alone.
	ExcessOnly bool `json:"excess_only"`
	// RenewalYears is how often a long agreement is reviewed again; 0 where the policy is silent.
	RenewalYears int      `json:"renewal_years,omitempty"`
	Sources      []Source `json:"sources"`
}

// KindsOrUsual returns the routine kinds, or the five that every exchange names where the policy lists none.
// The receiver may be nil.
func (r *Routine) KindsOrUsual() []Kind {
	if r != nil && len(r.Kinds) > 0 {
		return r.Kinds
	}
	return []Kind{PurchaseMaterials, SaleProducts, Services, AgencySales, DepositLoan}
}

// Vote is one count that a body must reach. Related members are left out of it where the matter is RelatedParty.
type Vote struct {
	Matter  Matter  `json:"matter"`
	Body    Voters  `json:"body"`
	Purpose Purpose `json:"purpose"`
	// Kinds limits the vote to these kinds of deal; empty means any.
	Kinds []Kind `json:"kinds,omitempty"`
	// OfPresent: the share is of those present, not of all.
	OfPresent bool  `json:"of_present"`
	Share     Ratio `json:"share"`
	// Inclusive: exactly the share is enough (半数以上), where otherwise it must be passed (过半数).
	Inclusive bool `json:"inclusive"`
	// Conditional: it is asked only for some of these deals, which the source's words pick out.
	Conditional bool   `json:"conditional,omitempty"`
	Source      Source `json:"source"`
}

// Voters is a body that votes.
type Voters string

// The bodies that vote.
const (
	VotersIndependent  Voters = "independent_directors"
	VotersBoard        Voters = "board"
	VotersShareholders Voters = "shareholders"
)

// Purpose is what a count decides.
type Purpose string

// The purposes of a count.
const (
	Quorum     Purpose = "quorum"
	Resolution Purpose = "resolution"
	// Special is a count that only special resolutions need.
	Special Purpose = "special_resolution"
)
