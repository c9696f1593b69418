package extract_test

import (
	"fmt"
	"hash/fnv"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/zhidu-go/zhidu/model"
)

// dice makes a generator's choices. Each kind of choice has a stream of its own, so that one kind can be held at its
// first, plainest option without disturbing the others. That is how a failing text is shrunk.
type dice struct {
	seed    uint64
	plain   map[string]bool
	streams map[string]*rand.Rand
	// varied lists the kinds that took another option than the first.
	varied []string
}

func newDice(seed uint64, plain map[string]bool) *dice {
	return &dice{seed: seed, plain: plain, streams: map[string]*rand.Rand{}}
}

func (d *dice) roll(kind string, n int) int {
	if d.plain[kind] {
		return 0
	}
	if d.streams[kind] == nil {
		name := fnv.New64a()
		name.Write([]byte(kind))
		d.streams[kind] = rand.New(rand.NewPCG(d.seed, name.Sum64()))
	}
	i := d.streams[kind].IntN(n)
	if i > 0 && !slices.Contains(d.varied, kind) {
		d.varied = append(d.varied, kind)
	}
	return i
}

func (d *dice) oneIn(kind string, n int) bool { return d.roll(kind, n) == n-1 }

func pick[T any](d *dice, kind string, options ...T) T { return options[d.roll(kind, len(options))] }

const (
	yuan = 100
	wan  = 10_000 * yuan
	// whole is 100% in the hundredths of a percent that ratios are kept in.
	whole = 10_000
)

// line is one threshold, seen from below: the measure reaches the value, or that share of one of the bases.
type line struct {
	measure model.Fact
	bases   []model.Fact
	// value is in fen, or in hundredths of a percent for a ratio.
	value     int64
	inclusive bool
}

func (l line) isRatio() bool { return len(l.bases) > 0 || l.measure == model.DebtorDebtRatio }

// figures are a deal's, in the units of line.value.
type figures map[model.Fact]int64

func (l line) reachedBy(f figures) bool {
	passes := func(order int) bool { return order > 0 || order == 0 && l.inclusive }
	product := func(a, b int64) *big.Int { return new(big.Int).Mul(big.NewInt(a), big.NewInt(b)) }
	if len(l.bases) == 0 {
		return passes(big.NewInt(f[l.measure]).Cmp(big.NewInt(l.value)))
	}
	return slices.ContainsFunc(l.bases, func(base model.Fact) bool {
		return passes(product(f[l.measure], whole).Cmp(product(f[base], l.value)))
	})
}

// floor is where a tier begins: at all of its lines, or at either.
type floor struct {
	lines  []line
	either bool
}

func (fl floor) reachedBy(f figures) bool {
	if fl.either {
		return slices.ContainsFunc(fl.lines, func(l line) bool { return l.reachedBy(f) })
	}
	return !slices.ContainsFunc(fl.lines, func(l line) bool { return !l.reachedBy(f) })
}

type organ struct {
	name     string
	approver model.Approver
	delegate string
}

// tier gives a body the deals that reach any of the floors for their party. The lowest tier has none.
type tier struct {
	organ
	floors map[string][]floor
}

// ladder is the truth that a text is written from. Its tiers go upward.
type ladder struct {
	kind    model.Kind
	parties []string
	tiers   []tier
	write   func(*writer) string
}

func (l *ladder) decide(party string, f figures) organ {
	for _, t := range slices.Backward(l.tiers[1:]) {
		if slices.ContainsFunc(t.floors[party], func(fl floor) bool { return fl.reachedBy(f) }) {
			return t.organ
		}
	}
	return l.tiers[0].organ
}

func (l *ladder) lines() (lines []line) {
	for _, t := range l.tiers {
		for _, party := range l.parties {
			for _, fl := range t.floors[party] {
				lines = append(lines, fl.lines...)
			}
		}
	}
	return lines
}

var (
	nobody   = organ{approver: model.Unassigned}
	manager  = organ{"总经理", model.Management, model.GeneralManager}
	chairman = organ{"董事长", model.Management, model.Chairman}
	board    = organ{"董事会", model.Directors, ""}
)

func delegateNamed(name string) organ { return organ{name, model.Management, name} }

func meeting(d *dice) organ {
	return organ{pick(d, "meeting", "股东会", "股东大会"), model.Shareholders, ""}
}

func amountLine(d *dice, measure model.Fact, wans ...int64) line {
	return line{measure: measure, value: pick(d, "amount", wans...) * wan, inclusive: !d.oneIn("strict", 2)}
}

func ratioLine(d *dice, measure model.Fact, bases []model.Fact, shares ...int64) line {
	return line{measure: measure, bases: bases, value: pick(d, "ratio", shares...), inclusive: !d.oneIn("strict", 2)}
}

func relatedLadder(d *dice) *ladder {
	bases := pick(d, "base", []model.Fact{model.NetAssets}, []model.Fact{model.NetAssets}, []model.Fact{model.TotalAssets},
		[]model.Fact{model.TotalAssets, model.MarketValue})
	amount := func(wans ...int64) floor { return floor{lines: []line{amountLine(d, model.FactAmount, wans...)}} }
	pair := func(fl floor, shares ...int64) floor {
		if d.oneIn("amount alone", 8) {
			return fl
		}
		return floor{append(fl.lines, ratioLine(d, model.FactAmount, bases, shares...)), d.oneIn("either", 5)}
	}
	step := func(o organ, natural, legal floor) tier {
		return tier{o, map[string][]floor{model.Natural: {natural}, model.Legal: {legal}}}
	}
	l := &ladder{kind: model.AssetTrade, parties: []string{model.Natural, model.Legal}}
	if d.oneIn("two steps", 3) {
		l.tiers = []tier{{organ: pick(d, "manager", manager, delegateNamed("总裁"))}, step(chairman, amount(10, 15, 18), amount(100, 80, 150))}
	} else {
		l.tiers = []tier{{organ: pick(d, "manager", manager, chairman, delegateNamed("总裁"), delegateNamed("总经理办公会"), nobody)}}
	}
	top := pair(amount(3000, 1000, 4500, 10000, 15000), 500, 200, 250, 1000)
	topNatural := top
	if d.oneIn("own natural limit", 4) {
		topNatural = amount(300, 500, 850)
	}
	l.tiers = append(l.tiers, step(board, amount(30, 50, 25, 105), pair(amount(300, 200, 500, 650), 50, 20, 10, 100, 75)), step(meeting(d), topNatural, top))
	return l
}

func guaranteeLadder(d *dice) *ladder {
	net, total := []model.Fact{model.NetAssets}, []model.Fact{model.TotalAssets}
	floors := []floor{
		{lines: []line{ratioLine(d, model.FactAmount, net, 1000, 500, 800)}},
		{lines: []line{ratioLine(d, model.GuaranteesOutstanding, net, 5000, 4000, 4500)}},
		{lines: []line{ratioLine(d, model.DebtorDebtRatio, nil, 7000, 6000, 6500)}},
		{lines: []line{ratioLine(d, model.Guarantees12M, total, 3000, 2500, 2000)}},
		{lines: []line{ratioLine(d, model.GuaranteesOutstanding, total, 3000, 3500)}},
		{lines: []line{ratioLine(d, model.Guarantees12M, net, 5000, 4000), amountLine(d, model.Guarantees12M, 5000, 3000)}},
	}
	floors = floors[:1+d.roll("tests", len(floors))]
	first := d.roll("first test", len(floors))
	return &ladder{kind: model.Guarantee, parties: []string{model.Unrelated}, tiers: []tier{
		{organ: board}, {meeting(d), map[string][]floor{model.Unrelated: slices.Concat(floors[first:], floors[:first])}},
	}}
}

// sizeTests are the tests of a major transaction. Each has an amount too, of the board's usual size in 万元.
var sizeTests = []struct {
	measure, base model.Fact
	wans          int64
}{
	{model.FactAmount, model.NetAssets, 1000}, {model.TargetTotalAssets, model.TotalAssets, 0}, {model.TargetRevenue, model.Revenue, 1000},
	{model.TargetNetProfit, model.NetProfit, 100}, {model.DealProfit, model.NetProfit, 100}, {model.TargetNetAssets, model.NetAssets, 1000},
}

func majorLadder(d *dice) *ladder {
	tests := sizeTests[:1+d.roll("tests", len(sizeTests))]
	first := d.roll("first test", len(tests))
	step := func(o organ, share, times int64) tier {
		var floors []floor
		for _, test := range slices.Concat(tests[first:], tests[:first]) {
			fl := floor{lines: []line{ratioLine(d, test.measure, []model.Fact{test.base}, share)}}
			if test.wans > 0 {
				fl.lines = append(fl.lines, amountLine(d, test.measure, test.wans*times))
			}
			floors = append(floors, fl)
		}
		return tier{o, map[string][]floor{model.Unrelated: floors}}
	}
	return &ladder{kind: pick(d, "kind", model.AssetTrade, model.Investment), parties: []string{model.Unrelated}, tiers: []tier{
		{organ: pick(d, "manager", manager, chairman, delegateNamed("总裁"), nobody)},
		step(board, pick[int64](d, "ratio", 1000, 500, 2000), 1), step(meeting(d), pick[int64](d, "ratio", 5000, 3000, 4000), 5),
	}}
}

// probes lists figures on, just under and just over every line, and each amount against each ratio of its measure.
func probes(lines []line) (all []figures) {
	seen := map[string]bool{}
	add := func(measure model.Fact, value int64, base model.Fact, baseValue int64) {
		if key := fmt.Sprint(measure, value, base, baseValue); !seen[key] {
			seen[key] = true
			all = append(all, figuresWith(measure, value, base, baseValue))
		}
	}
	for _, l := range lines {
		if len(l.bases) == 0 {
			for step := int64(-1); step <= 1; step++ {
				add(l.measure, l.value+step, "", 0)
			}
		}
		for _, base := range l.bases {
			for _, amount := range amountsOf(lines, l.measure) {
				// The nearest amounts of which the ratio can be exact.
				for _, part := range []int64{(amount - 1) / l.value, amount/l.value + 1} {
					for step := int64(-1); step <= 1; step++ {
						add(l.measure, part*l.value, base, part*whole+step)
					}
				}
				for step := int64(-1); step <= 1; step++ {
					add(l.measure, amount+step, base, amount/l.value*whole*9/10)
					add(l.measure, amount+step, base, amount/l.value*whole*11/10)
				}
			}
		}
	}
	return all
}

func amountsOf(lines []line, measure model.Fact) []int64 {
	amounts := []int64{wan, 90_000 * wan}
	for _, l := range lines {
		if l.measure == measure && !l.isRatio() {
			amounts = append(amounts, l.value)
		}
	}
	return amounts
}

// figuresWith describes a tiny deal of a vast company, but for one measure and one base.
func figuresWith(measure model.Fact, value int64, base model.Fact, baseValue int64) figures {
	const vast = 1_000_000_000 * wan
	f := figures{model.FactAmount: yuan, model.DebtorDebtRatio: 1}
	for _, fact := range []model.Fact{model.NetAssets, model.TotalAssets, model.MarketValue, model.Revenue, model.NetProfit} {
		f[fact] = vast
	}
	f[measure] = value
	if base != "" {
		f[base] = baseValue
	}
	for _, total := range []model.Fact{model.GuaranteesOutstanding, model.Guarantees12M} {
		f[total] = max(f[total], f[model.FactAmount])
	}
	return f
}

func (f figures) deal(party string, kind model.Kind) *model.Deal {
	var deal model.Deal
	if deal.Set(model.FactParty, party) != nil || deal.Set(model.FactKind, string(kind)) != nil {
		panic("unknown party or kind")
	}
	for fact, value := range f {
		if fact == model.DebtorDebtRatio {
			deal.SetRatio(fact, model.NewRatio(value, whole))
		} else {
			deal.SetMoney(fact, model.Money(value))
		}
	}
	return &deal
}
