package model

// Rule is one thing that a policy says about deals.
type Rule struct {
	// ID is unique in its policy: the article's number and a count, as in "12-2".
	ID     string  `json:"id"`
	Matter Matter  `json:"matter"`
	When   Cond    `json:"when"`
	Then   Outcome `json:"then"`
	Source Source  `json:"source"`
}

// Outcome is what follows where a rule's condition holds.
type Outcome struct {
	Effect Effect `json:"effect"`
	// Approver goes with Approve and Move.
	Approver Approver `json:"approver,omitempty"`
	// Delegate goes with Management: GeneralManager, Chairman, or another name as the policy writes it.
	Delegate string `json:"delegate,omitempty"`
	// Residual marks an Approve rule that takes only the deals which no other rule takes: 其他关联交易由…决定.
	Residual bool `json:"residual,omitempty"`
	// From goes with Move.
	From Approver `json:"from,omitempty"`
	// Duty goes with Require and Waive.
	Duty Duty `json:"duty,omitempty"`
	// Remark goes with the effect Remark. It may go with Move too, to say why.
	Remark RemarkKind `json:"remark,omitempty"`
}

// Effect is the kind of an outcome.
type Effect string

// The effects, in the order in which they are applied.
const (
	// Approve gives the deal to an approver, or exempts or prohibits it.
	Approve Effect = "approve"
	// Move sends a deal that would rest with From to Approver: a conflicted manager, too few directors, an excused meeting.
	Move Effect = "move"
	// Require adds a duty.
	Require Effect = "require"
	// Waive takes a duty away.
	Waive Effect = "waive"
	// Remark leaves a note, and changes nothing.
	Remark Effect = "remark"
)

// Approver is the answer to who must approve a deal.
type Approver string

// The approvers.
const (
	Prohibited   Approver = "prohibited"
	Exempt       Approver = "exempt"
	Shareholders Approver = "shareholders"
	Directors    Approver = "board"
	Management   Approver = "management"
	Unassigned   Approver = "unassigned"
	Undetermined Approver = "undetermined"
)

// Rank orders approvers by how much they demand: exempt is -1, management and nobody 0, the board 1,
// the shareholders 2 and a ban 3.
func (a Approver) Rank() int {
	switch a {
	case Exempt:
		return -1
	case Directors:
		return 1
	case Shareholders:
		return 2
	case Prohibited:
		return 3
	default:
		return 0
	}
}

// The usual delegates.
const (
	GeneralManager = "general_manager"
	Chairman       = "chairman"
)

// Duty is something that must be done besides approval.
type Duty string

// The duties.
const (
	Disclose           Duty = "disclose"
	IndependentConsent Duty = "independent_consent"
	IndependentOpinion Duty = "independent_opinion"
	AuditCommittee     Duty = "audit_committee_review"
	AuditOrAppraisal   Duty = "audit_or_appraisal"
	BoardDoubleVote    Duty = "board_double_vote"
	BoardTwoThirds     Duty = "board_two_thirds"
	SpecialResolution  Duty = "special_resolution"
	CounterGuarantee   Duty = "counter_guarantee"
)

// Duties lists the duties in the order in which decisions give them.
func Duties() []Duty {
	return []Duty{Disclose, IndependentConsent, IndependentOpinion, AuditCommittee, AuditOrAppraisal,
		BoardDoubleVote, BoardTwoThirds, SpecialResolution, CounterGuarantee}
}

// RemarkKind says what a note is about.
type RemarkKind string

// The kinds of remark.
const (
	// ExemptOnApplication: the company may ask the exchange for a full exemption.
	ExemptOnApplication RemarkKind = "exempt_on_application"
	// MeetingOnApplication: the company may ask the exchange to excuse the meeting.
	MeetingOnApplication RemarkKind = "meeting_waived_on_application"
	// MeetingWaived: the deal is excused from the meeting, and so goes to the board.
	MeetingWaived RemarkKind = "meeting_waived"
	// Discretion: somebody may send the deal higher.
	Discretion RemarkKind = "discretionary_referral"
	// Deferral: the policy leaves the deal to outside rules.
	Deferral RemarkKind = "defers_to_outside_rules"
	// SpecialCase: a rule on a fact that a deal has no field for, such as the use of raised funds.
	SpecialCase RemarkKind = "special_case"
	// ReferenceMended: a reference's words and number disagree, and the words were followed.
	ReferenceMended RemarkKind = "reference_read_by_words"
	// Cumulative: the limit is on a running total, and was tested on the amount given.
	Cumulative RemarkKind = "cumulative_limit"
)

// Matter is a kind of decision that has a ladder of its own.
type Matter string

// The matters.
const (
	RelatedParty     Matter = "related_party"
	Guarantees       Matter = "guarantee"
	Assistance       Matter = "financial_assistance"
	MajorTransaction Matter = "major_transaction"
)

// Matters lists the matters.
func Matters() []Matter { return []Matter{RelatedParty, Guarantees, Assistance, MajorTransaction} }

// Doubt is a passage that could make a decision wrong.
type Doubt struct {
	Kind   DoubtKind `json:"kind"`
	Matter Matter    `json:"matter"`
	Reason Text      `json:"reason"`
	// When holds for the deals whose decision it could change. It may test the approver.
	When   Cond   `json:"when"`
	Source Source `json:"source"`
	// Aspect is what it could change. It is empty in a model of format 1, where that was always the approver.
	Aspect Aspect `json:"aspect,omitempty"`
	// Duty goes with OnDuty, and Body with OnVotes, where they are known.
	Duty Duty   `json:"duty,omitempty"`
	Body Voters `json:"body,omitempty"`
	// Topic is one on which the passage could hold a provision. Categories narrows it; see [Doubt.CouldHold].
	Topic      Topic    `json:"topic,omitempty"`
	Categories []string `json:"categories,omitempty"`
	// Words are those that were not understood.
	Words string `json:"words,omitempty"`
}

// Aspect is the part of an answer that a doubt touches.
type Aspect string

// The aspects. A doubt on totals, votes or a topic changes no single deal's decision, so its When never holds.
const (
	OnApprover Aspect = "approver"
	OnDuty     Aspect = "duty"
	OnTotals   Aspect = "totals"
	OnVotes    Aspect = "votes"
	OnTopic    Aspect = "topic"
)

// DoubtKind says why a passage is doubted.
type DoubtKind string

// The kinds of doubt.
const (
	// Unread: a figure or an approving sentence became no rule.
	Unread DoubtKind = "unread"
	// SkippedWords: a rule was read, but for words that may limit it.
	SkippedWords DoubtKind = "skipped_words"
	// AmbiguousBoundary: the text does not settle whether the figure itself counts.
	AmbiguousBoundary DoubtKind = "ambiguous_boundary"
	// AmbiguousWording: the text can be read in two ways.
	AmbiguousWording DoubtKind = "ambiguous_wording"
	// NoAbsoluteValue: a ratio to net assets does not say 绝对值.
	NoAbsoluteValue DoubtKind = "no_absolute_value"
	// Scanned: the words come from character recognition.
	Scanned DoubtKind = "scanned"
)
