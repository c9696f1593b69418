package lex

// Class is a set of kinds of word. A word may be of several.
type Class uint64

// The classes that a token has by its form, and not from the lexicon.
const (
	Money Class = 1 << iota
	Percent
	Fraction
	// Number is a run of digits that is no quantity: a bare figure, or part of a date.
	Number
	// People is a count of persons, Year twelve months, and Count any other number with a unit.
	People
	Year
	Count
	// Reference names provisions of this text, and Citation those of another.
	Reference
	Citation
	Title
	Unknown

	Comma
	Semicolon
	Colon
	Stop
	Open
	Close
	Quote

	Before
	After
	Base
	OtherBase
	Unit
	Party
	Deal
	Kind
	Named
	Routine
	Special
	Body
	Independent
	Committee
	Organ
	Approve
	Review
	Send
	Disclose
	Audit
	Counter
	Exempt
	Forbid
	Amend
	Share
	Total
	Negation
	Limiter
	Topic
	Stage
	Standing
	Errand
	Discretion
	Law
	Self
	Overseas
	Itself
	Version
	Ignored
)

// Sets of classes.
const (
	// Threshold is a figure that a rule may test.
	Threshold = Money | Percent
	// Sort is any word for deals.
	Sort = Deal | Kind | Named | Routine | Special
	// Break ends a clause.
	Break = Comma | Semicolon | Colon | Stop
	// Operative holds the words without which a sentence bears on no decision.
	Operative = Threshold | Fraction | Share | Body | Independent | Committee | Approve | Disclose | Audit | Counter |
		Exempt | Forbid | Amend | Total | Reference | Itself
)

var classNames = map[string]Class{
	"money": Money, "percent": Percent, "fraction": Fraction, "number": Number, "people": People, "year": Year,
	"count": Count, "reference": Reference, "citation": Citation, "title": Title, "unknown": Unknown,
	"comma": Comma, "semicolon": Semicolon, "colon": Colon, "stop": Stop, "open": Open, "close": Close, "quote": Quote,
	"before": Before, "after": After, "base": Base, "otherbase": OtherBase, "unit": Unit, "party": Party, "deal": Deal,
	"kind": Kind, "named": Named, "routine": Routine, "special": Special, "body": Body, "independent": Independent,
	"committee": Committee, "organ": Organ, "approve": Approve, "review": Review, "send": Send, "disclose": Disclose,
	"audit": Audit, "counter": Counter, "exempt": Exempt, "forbid": Forbid, "amend": Amend, "share": Share,
	"total": Total, "negation": Negation, "limiter": Limiter, "topic": Topic, "stage": Stage, "standing": Standing,
	"errand": Errand, "discretion": Discretion, "law": Law, "self": Self, "overseas": Overseas, "itself": Itself,
	"version": Version, "word": 0,
}

// ClassNamed finds a class by the name that the lexicon and the grammar give it.
func ClassNamed(name string) (Class, bool) {
	class, known := classNames[name]
	return class, known
}
