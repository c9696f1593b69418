package extract_test

import (
	"context"
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/extract"
	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

var (
	ladders   = flag.Uint64("ladders", 150, "how many ladders of each family to generate")
	firstSeed = flag.Uint64("seed", 1, "the seed of the first generated ladder")
)

func parseText(text string) *segment.Document {
	read, err := corpus.Read(context.Background(), "policy.txt", []byte(text))
	if err != nil {
		panic(err)
	}
	return segment.Parse(read)
}

func modelOf(text string) *model.Policy { return extract.Policy(parseText(text)) }

// misreading says how a text's decisions differ from its ladder's, or is empty. A wrong and certain one comes first.
func misreading(l *ladder, policy *model.Policy) (fault string) {
	evaluator := policy.Compile()
	for _, f := range probes(l.lines()) {
		for _, party := range l.parties {
			deal, want := f.deal(party, l.kind), l.decide(party, f)
			approver, delegate := evaluator.Approver(deal)
			right, certain := approver == want.approver && delegate == want.delegate, evaluator.Certain(deal, approver)
			if right && certain || !certain && fault != "" {
				continue
			}
			fault = fmt.Sprintf("%s %s, want %s %s, on %s", approver, delegate, want.approver, want.delegate, deal.Describe("zh"))
			if certain {
				return "wrong but certain: " + fault
			}
			fault = fmt.Sprintf("not certain: %s %v", fault, evaluator.Decide(deal, "zh").Notes)
		}
	}
	return fault
}

// forEachLadder runs a check on generated texts. It reports a failure in the plainest wording that still fails.
func forEachLadder(t *testing.T, count uint64, check func(d *dice, l *ladder, text string) (fault string)) {
	t.Helper()
	for _, f := range families {
		t.Run(f.name, func(t *testing.T) {
			for seed := *firstSeed; seed < *firstSeed+count; seed++ {
				try := func(plain map[string]bool) (d *dice, text, fault string) {
					d = newDice(seed, plain)
					l, text := f.generate(d)
					return d, text, check(d, l, text)
				}
				d, text, fault := try(nil)
				if fault == "" {
					continue
				}
				for _, kind := range slices.Concat(d.varied, d.varied) {
					plain := map[string]bool{kind: true}
					maps.Copy(plain, d.plain)
					if plainer, shorter, same := try(plain); same != "" && same[0] == fault[0] {
						d, text, fault = plainer, shorter, same
					}
				}
				t.Errorf("seed %d, varying %q\n%s\n%s", seed, d.varied, fault, text)
			}
		})
	}
}

func TestGeneratedLaddersReadBack(t *testing.T) {
	forEachLadder(t, *ladders, func(_ *dice, l *ladder, text string) string {
		doc := parseText(text)
		policy := extract.Policy(doc)
		if fault := misreading(l, policy); fault != "" {
			return fault
		}
		if i := slices.IndexFunc(policy.Figures, func(f model.Figure) bool { return f.Use == model.NotRead }); i >= 0 {
			return fmt.Sprintf("figure unread: %v", policy.Figures[i])
		}
		return unsound(doc, policy)
	})
}

// unsound says which promise a model breaks, of those that hold for any text, or is empty.
func unsound(doc *segment.Document, policy *model.Policy) string {
	if err := policy.Validate(); err != nil {
		return "invalid: " + err.Error()
	}
	var words strings.Builder
	var written []string
	for _, top := range doc.Nodes {
		top.Walk(func(n *segment.Node) {
			words.WriteString(n.Text + "\n")
			folded := fold.String(n.Text)
			for _, f := range figure.Scan(folded) {
				if f.Kind == figure.Money || f.Kind == figure.Percent {
					written = append(written, folded[f.Start:f.End])
				}
			}
		})
	}
	var sources []model.Source
	for _, rule := range policy.Rules {
		if sources = append(sources, rule.Source); rule.Source.Quote == "" {
			return "no quote for rule " + rule.ID
		}
	}
	for _, doubt := range policy.Doubts {
		sources = append(sources, doubt.Source)
	}
	for _, source := range sources {
		for quoted := range strings.SplitSeq(source.Quote, "\n") {
			if !strings.Contains(words.String(), quoted) {
				return fmt.Sprintf("quote not in the text: %q", quoted)
			}
		}
	}
	var accounted []string
	for _, f := range policy.Figures {
		accounted = append(accounted, f.Text)
		if f.Use == model.NotRead && len(policy.Doubts) == 0 {
			return "silence on the unread figure " + f.Text
		}
	}
	if !slices.Equal(written, accounted) {
		return fmt.Sprintf("accounted for %q, of %q", accounted, written)
	}
	return ""
}
