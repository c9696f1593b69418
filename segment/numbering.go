package segment

import (
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/internal/fold"
)

// FaultKind says what is wrong with a number.
type FaultKind string

// The faults of numbering.
const (
	Skipped    FaultKind = "skipped"    // one or more numbers before it are missing
	Repeated   FaultKind = "repeated"   // the number has been used already
	Misprinted FaultKind = "misprinted" // it is no number, or not the one that its neighbours leave room for
)

// NumberingFault is a chapter, section, article or item whose number does not follow the one before.
type NumberingFault struct {
	Kind FaultKind
	Node *Node
	// Expected is the number that was due, written as Node.Number is.
	Expected string
}

// Whole tells a complete document from an excerpt, in which numbers may skip and references may lead outside the text.
func (d *Document) Whole() bool { return d.whole }

// NumberingFaults lists the faults of the main body: those of chapters, then of articles, then of sections and items.
// An excerpt has none.
func (d *Document) NumberingFaults() []NumberingFault {
	if !d.whole {
		return nil
	}
	faults := faultsIn(ofKind(d.Nodes, Chapter))
	faults = append(faults, faultsIn(d.Articles)...)
	d.Walk(func(n *Node) {
		for _, kind := range []Kind{Section, Item, Subitem} {
			faults = append(faults, faultsIn(ofKind(n.Children, kind))...)
		}
	})
	return faults
}

func ofKind(nodes []*Node, kind Kind) []*Node {
	var out []*Node
	for _, n := range nodes {
		if n.Kind == kind {
			out = append(out, n)
		}
	}
	return out
}

// faultsIn checks one run of numbers. After a fault it goes on from whichever number the next one bears out, so that each is told once.
func faultsIn(run []*Node) []NumberingFault {
	var faults []NumberingFault
	previous := "0"
	for i, n := range run {
		if strings.Contains(n.Number, "-") {
			continue // 第十条之一
		}
		due := successor(previous)
		inTurn := n.Number == due
		if strings.Contains(n.Number, ".") {
			inTurn = succeeds(previous, n.Number) || i == 0 && strings.HasSuffix(n.Number, ".1")
		}
		// A list may go on from the one in the paragraph before, and a chapter may number its articles afresh.
		inTurn = inTurn || i == 0 && n.isItem() && n.Parent.index > 0 || n.Kind == Article && n.Number == "1" && n.index == 0
		fault := NumberingFault{Node: n, Expected: due}
		switch {
		case isMisprint(n.Label):
			fault.Kind = Misprinted
		case inTurn:
		case n.Number == previous:
			fault.Kind = Repeated
		case i+1 < len(run) && run[i+1].Number == successor(due):
			fault.Kind = Misprinted
		case lastPart(n.Number) > lastPart(previous) || strings.Contains(n.Number, "."):
			fault.Kind = Skipped
		default:
			fault.Kind = Repeated
		}
		if previous = n.Number; fault.Kind != "" {
			faults = append(faults, fault)
			if i+1 < len(run) && run[i+1].Number == successor(due) {
				previous = due
			}
		}
	}
	return faults
}

func lastPart(number string) int { return atoi(number[strings.LastIndexByte(number, '.')+1:]) }

func successor(number string) string {
	return number[:strings.LastIndexByte(number, '.')+1] + strconv.Itoa(lastPart(number)+1)
}

func isMisprint(label string) bool {
	rest, ok := strings.CutPrefix(fold.String(label), "第")
	if !ok {
		return false
	}
	digits, _ := readNumerals(rest, 0)
	_, ok = figure.Numeral(digits)
	return !ok && !strings.Contains(digits, ".")
}
