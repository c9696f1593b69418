package model

// Sentence says what became of one sentence of the document.
type Sentence struct {
	Source
	// Start and End bound it, in characters, in the words of the paragraph, item or row that Label names.
	Start  int    `json:"start"`
	End    int    `json:"end"`
	Status Status `json:"status"`
	// Reason goes with Inert.
	Reason Inertness `json:"reason,omitempty"`
}

// Status is how far a sentence was understood.
type Status string

// The statuses.
const (
	// StatusRule: it was parsed, and is run.
	StatusRule Status = "rule"
	// StatusProvision: it is a definition or a procedure, which is shown and compared.
	StatusProvision Status = "provision"
	// StatusInert: it is known to bear on no decision.
	StatusInert Status = "inert"
	// StatusUnread: some of it was not understood, and a doubt says what that could change.
	StatusUnread Status = "unread"
)

// Inertness says why a sentence bears on no decision.
type Inertness string

// The reasons.
const (
	// NoOperativeWord: it names no approving body, ban, exemption, duty, figure, total, vote, rule or amendment.
	NoOperativeWord Inertness = "no_operative_word"
	// OnOtherSubject: it, or its article, is about something other than deals.
	OnOtherSubject Inertness = "other_subject"
	// Superseded: it is the old wording beside a new one, or has been repealed.
	Superseded Inertness = "superseded"
)
