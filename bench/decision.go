package main

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"testing"

	"cel.dev/cel-go/cel"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/corpus/samples"
	"github.com/zhidu-go/zhidu/extract"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// ladderSample is the policy whose ladder for ordinary deals celLadder states, in whole fen. Zhidu runs all of the
// policy, with its guarantees, exemptions and exceptions.
const (
	ladderSample = "云杉智造.txt"
	celLadder    = `amount >= 3000000000 && amount * 20 >= net_assets ? "shareholders"
		: (natural ? amount >= 30000000 : amount >= 300000000 && amount * 200 >= net_assets) ? "board"
		: "management"`
)

// duel holds the two engines, and the same deals in the form that each takes.
type duel struct {
	evaluator *model.Evaluator
	program   cel.Program
	deals     []model.Deal
	inputs    []cel.Activation
}

func newDuel() (*duel, error) {
	text, err := fs.ReadFile(samples.FS, ladderSample)
	if err != nil {
		return nil, err
	}
	d := &duel{evaluator: extract.Policy(segment.Parse(corpus.Text{Body: string(text)})).Compile()}
	if d.program, err = compileCEL(); err != nil {
		return nil, err
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 1024 {
		// Round figures often fall exactly on a line.
		amount := model.Money(1+random.IntN(9)) * []model.Money{10, 100, 1000}[random.IntN(3)] * model.Wan
		netAssets := model.Money(1+random.IntN(20)) * 10_000 * model.Wan
		if err := d.add([]string{model.Natural, model.Legal}[random.IntN(2)], amount, netAssets); err != nil {
			return nil, err
		}
	}
	return d, nil
}

func compileCEL() (cel.Program, error) {
	env, err := cel.NewEnv(cel.Variable("natural", cel.BoolType), cel.Variable("amount", cel.IntType), cel.Variable("net_assets", cel.IntType))
	if err != nil {
		return nil, err
	}
	ast, issues := env.Compile(celLadder)
	if err := issues.Err(); err != nil {
		return nil, err
	}
	return env.Program(ast, cel.EvalOptions(cel.OptOptimize))
}

// add takes a deal on which the two engines agree.
func (d *duel) add(party string, amount, netAssets model.Money) error {
	var deal model.Deal
	if err := deal.Set(model.FactParty, party); err != nil {
		return err
	}
	deal.SetMoney(model.FactAmount, amount)
	deal.SetMoney(model.NetAssets, netAssets)
	input, err := cel.NewActivation(map[string]any{"natural": party == model.Natural, "amount": int64(amount), "net_assets": int64(netAssets)})
	if err != nil {
		return err
	}
	theirs, _, err := d.program.Eval(input)
	if err != nil {
		return err
	}
	if ours, _ := d.evaluator.Approver(&deal); string(ours) != theirs.Value() {
		return fmt.Errorf("%s: Zhidu answers %s, and cel-go %v", deal.Describe("en"), ours, theirs)
	}
	d.deals, d.inputs = append(d.deals, deal), append(d.inputs, input)
	return nil
}

func (b *bench) decision() ([]figure, error) {
	d, err := newDuel()
	if err != nil {
		return nil, err
	}
	var approver, whole, peer []int64
	for range b.runs {
		approver = append(approver, d.nanoseconds(func(i int) { d.evaluator.Approver(&d.deals[i]) }))
		whole = append(whole, d.nanoseconds(func(i int) { d.evaluator.Decide(&d.deals[i], "zh") }))
		peer = append(peer, d.nanoseconds(func(i int) { _, _, _ = d.program.Eval(d.inputs[i]) }))
	}
	ours, theirs := median(approver), median(peer)
	return []figure{{
		name: "one compiled decision", zhidu: fmt.Sprintf("%d ns (%d ns with duties, citations and notes)", ours, median(whole)),
		baseline: fmt.Sprintf("cel-go: %d ns", theirs), result: fmt.Sprintf("%.2f×", float64(ours)/float64(theirs)), target: "< 1×", met: ours < theirs,
	}}, nil
}

func (d *duel) nanoseconds(decide func(deal int)) int64 {
	return testing.Benchmark(func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			decide(i % len(d.deals))
		}
	}).NsPerOp()
}
