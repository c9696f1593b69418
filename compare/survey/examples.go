package survey

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/zhidu-go/zhidu/compare/survey/internal/profile"
	"github.com/zhidu-go/zhidu/compare/survey/internal/region"
	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

const (
	maxExamples = 2
	// maxExemplified is how many of the commonest thresholds the examples try to tell apart.
	maxExemplified = 4
)

// examples finds deals that tell the commonest thresholds of a row apart.
func (b *builder) examples(row int) []Example {
	examples := []Example{}
	values := b.Rows[row].Values
	if b.Rows[row].Line == "" {
		return examples
	}
	every := onEveryAxis(values)
	var splits [][]bool
	for second := 1; second < min(len(values), maxExemplified); second++ {
		for first := 0; first < second && len(examples) < maxExamples; first++ {
			if slices.ContainsFunc(splits, func(reaches []bool) bool { return reaches[first] != reaches[second] }) {
				continue
			}
			if deal, extent, found := between(&values[first], &values[second], every); found {
				reaches := make([]bool, len(values))
				for i := range values {
					reaches[i] = values[i].extents[extent].Region.Holds(region.PointOf(&deal))
				}
				splits, examples = append(splits, reaches), append(examples, b.example(row, deal, extent, reaches))
			}
		}
	}
	return examples
}

// known reports whether a threshold was read and worked out.
func (v *Value) known() bool {
	return v.Code != profile.Unread && !slices.ContainsFunc(v.extents, func(e profile.Extent) bool { return e.Region.Intricate() })
}

// onEveryAxis returns few conditions that between them test each figure that any of the thresholds does.
func onEveryAxis(values []Value) (conds []model.Cond) {
	seen := map[region.Axis]bool{}
	for _, value := range values {
		for _, extent := range value.extents {
			before := len(seen)
			if extent.Region.Cuts(func(axis region.Axis, _ model.Ratio) { seen[axis] = true }); len(seen) > before {
				conds = append(conds, extent.Region.Cond())
			}
		}
	}
	return conds
}

func between(first, second *Value, every []model.Cond) (deal model.Deal, extent int, found bool) {
	if !first.known() || !second.known() {
		return deal, 0, false
	}
	for i, e := range first.extents {
		differ := cells.Differ(e.Region.Cond(), second.extents[i].Region.Cond())
		if deal, found = cells.Find(cells.Template(e.Case.Party, e.Case.Kind), differ, every...); found {
			return deal, i, true
		}
	}
	return deal, 0, false
}

func (b *builder) example(row int, deal model.Deal, extent int, reaches []bool) Example {
	e, r := Example{Deal: deal}, &b.Rows[row]
	for _, member := range b.Members {
		switch value := member.Answers[row].Value; {
		case !r.Values[value].known():
		case reaches[value]:
			e.Reaching = append(e.Reaching, member.Policy)
		default:
			e.Short = append(e.Short, member.Policy)
		}
	}
	lines := linesOf(r.Values, extent)
	e.Sentence = inBoth(func(lang say.Lang) string {
		opening, reaching, short := dealWords(&deal, lines, lang), b.names(e.Reaching, row, lang), b.names(e.Short, row, lang)
		if b.Matter.Matter != model.RelatedParty {
			// Another of the matter's tests may yet send the deal there.
			return lang.F("%s：%s须提交%s，%s未触及这项标准。", "%s: it goes to the %[3]s at %[2]s, and does not meet this test at %[4]s.", opening, reaching, r.Line.Label(lang), short)
		}
		return lang.F("%s：%s须提交%s，%s则无须提交。", "%s: it needs the %[3]s at %[2]s, but not at %[4]s.", opening, reaching, r.Line.Label(lang), short)
	})
	return e
}

// linesOf gathers the values at which the commonest thresholds begin.
func linesOf(values []Value, extent int) map[region.Axis][]model.Ratio {
	lines := map[region.Axis][]model.Ratio{}
	for _, value := range values[:min(len(values), maxExemplified)] {
		value.extents[extent].Region.Cuts(func(axis region.Axis, at model.Ratio) { lines[axis] = append(lines[axis], at) })
	}
	return lines
}

// dealWords tells a deal with the sums that matter: "与关联法人交易，交易金额恰为 300万元（占净资产 5亿元的 0.6%）".
func dealWords(deal *model.Deal, lines map[region.Axis][]model.Ratio, lang say.Lang) string {
	var words []string
	if party := deal.Get(model.FactParty); party != model.Unrelated {
		words = append(words, lang.F("与%s交易", "With a %s", model.FactParty.ValueLabel(party, lang)))
	}
	point := region.PointOf(deal)
	onLine := func(axis region.Axis) bool {
		return slices.ContainsFunc(lines[axis], func(at model.Ratio) bool { return at.Compare(point(axis).At) == 0 })
	}
	for _, field := range model.Fields() {
		var shares []string
		for _, base := range model.Fields() {
			if axis := (region.Axis{Fact: field.Name, Base: base.Name}); lines[axis] != nil {
				shares = append(shares, shareWords(deal, axis, onLine(axis), lang))
			}
		}
		axis := region.Axis{Fact: field.Name}
		if lines[axis] == nil && len(shares) == 0 {
			continue
		}
		figure := deal.Get(field.Name)
		if money, _ := deal.Money(field.Name); field.Type == model.MoneyField {
			figure = money.Label(lang)
		}
		verb := " "
		if onLine(axis) {
			verb = lang.Pick("恰为 ", " exactly ")
		}
		if len(shares) > 0 {
			figure += lang.F("（%s）", " (%s)", strings.Join(shares, lang.Pick("，", "; ")))
		}
		words = append(words, field.Label.In(lang)+verb+figure)
	}
	opening := strings.Join(words, lang.Pick("，", ", "))
	if opening == "" {
		return lang.Pick("不论金额", "Whatever the amount")
	}
	if lang == say.En {
		return strings.ToUpper(opening[:1]) + opening[1:]
	}
	return opening
}

func shareWords(deal *model.Deal, axis region.Axis, onLine bool, lang say.Lang) string {
	figure, _ := deal.Money(axis.Fact)
	base, _ := deal.Money(axis.Base)
	share, how := model.NewRatio(int64(figure), int64(max(base, 1))).String(), say.T("占", "")
	switch {
	case onLine:
		how = say.T("恰占", "exactly ")
	case len(share) > len("0.0125%") || !strings.HasSuffix(share, "%"):
		share = decimal.New(int64(figure), 2).DivRound(decimal.NewFromInt(int64(max(base, 1))), 3).String() + "%"
		how = say.T("约占", "about ")
	}
	return lang.F("%s%s %s的 %s", "%[1]s%[4]s of %[2]s of %[3]s", how, axis.Base.Label(lang), base.Label(lang), share)
}
