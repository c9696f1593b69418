package bind

import (
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
)

// Ruling is one sort of deal with what follows for it.
type Ruling struct {
	Deals
	Verdict
	At   *Statement
	Fate Fate
	// Remark goes with Remarked.
	Remark model.RemarkKind
	// Residual: it takes only what no other rule takes.
	Residual bool
	// Less holds the rulings that take deals away from this one.
	Less []Carving
	// Joined holds the further items of a list that make up its condition.
	Joined []*Statement
	// Shaken holds the statements that change it in a way that is not understood.
	Shaken []*Statement
	// Within holds the rulings to whose deals it is confined.
	Within []*Ruling
	// Lowers holds the meeting's rulings whose deals this one excuses, and so leaves to the board.
	Lowers []*Ruling

	// joined is the ruling that this one has become part of.
	joined *Ruling
	spread bool
	// written is the user's statement that it comes from, while it is bound in the place of a ruling of At.
	written *Statement
}

// InOrder compares rulings by their place in the document.
func InOrder(a, b *Ruling) int { return a.At.index - b.At.index }

// Fate is what is to be made of a ruling.
type Fate uint8

// The fates.
const (
	// Runs: it becomes rules.
	Runs Fate = iota
	// Remarked: it is understood, rests on something that a deal has no field for, and leaves a note.
	Remarked
	// Unread: it describes deals, and what follows for them is not understood.
	Unread
	// Procedure: it is understood, and decides nothing.
	Procedure
	// OffTopic: it is about something other than deals.
	OffTopic
	Repealed
)

// Carving takes deals away from a ruling.
type Carving struct {
	By *Ruling
	// Unsure: the text can also be read so that both apply. Contested: it is likelier that they do.
	Unsure, Contested bool
}

// Open is a test that is not understood.
type Open struct {
	syntax.Leaf
	Words string
	At    *Statement
	// Likely is taken for its answer.
	Likely bool
	// classes holds those of the words.
	classes lex.Class
	// attributive: the words stand before 的 and a word for deals.
	attributive bool
	// head: they name the deals themselves.
	head bool
}

// Limit is a threshold with its measure settled.
type Limit struct {
	*syntax.Threshold
	At *Statement
	// Facts holds the measures; a floor needs one, and a ceiling all.
	Facts []model.Fact
	// borrowsBase: its base is that of an earlier sentence.
	borrowsBase bool
}

// Tier is a pointing with its targets found.
type Tier struct {
	*syntax.Pointing
	At      *Statement
	Targets []*Ruling
	// Reaching holds the approvers whose deals are meant, where the text names the deals by who approves them.
	Reaching []model.Approver
	// ScopeOnly: it means the sorts of deal that the targets are about, at any size.
	ScopeOnly bool

	citesFigures bool
}
