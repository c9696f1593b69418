package model

// Drafting is what the reader saw in the text itself, apart from its meaning.
type Drafting struct {
	// Subjects lists the matters that the title names, and Kinds the kinds of deal that the text does.
	Subjects []Matter `json:"subjects"`
	Kinds    []Kind   `json:"kinds"`
	Faults   []Fault  `json:"faults"`
}

// Fault is a slip in the text.
type Fault struct {
	Kind       FaultKind `json:"kind"`
	Message    Text      `json:"message"`
	Suggestion Text      `json:"suggestion"`
	Sources    []Source  `json:"sources"`
}

// FaultKind says what sort of slip a fault is.
type FaultKind string

// The kinds of fault. The last two are faults only from the day on which the law changed.
const (
	FaultDanglingReference FaultKind = "dangling_reference"
	FaultWrongReference    FaultKind = "wrong_reference"
	FaultNumbering         FaultKind = "numbering"
	FaultName              FaultKind = "name_mismatch"
	FaultOldMeeting        FaultKind = "old_meeting_name"
	FaultOwnSupervisors    FaultKind = "own_supervisors"
)
