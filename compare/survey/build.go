package survey

import (
	"cmp"
	"slices"
	"time"

	"github.com/zhidu-go/zhidu/compare"
	"github.com/zhidu-go/zhidu/compare/survey/internal/profile"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

const (
	// maxShown is the most policies that fit side by side; past it, sampleShown stand for the rest.
	maxShown    = 10
	sampleShown = 6
	// maxContrasted is how many groups are told apart from the first in words.
	maxContrasted = 20
)

// Survey compares the entries, in this order. Call it once, when every Add has returned.
// It fails only where the focus picks no one policy.
func (b *Batch) Survey(entries []*Entry, unreadable []Unreadable) (*Survey, error) {
	focus, err := findFocus(entries, b.options.Focus)
	if err != nil {
		return nil, err
	}
	s := &Survey{
		FormatVersion: FormatVersion, Focus: focus, Abridged: b.count > maxUnabridged,
		Policies: make([]Policy, len(entries)), Unreadable: append([]Unreadable{}, unreadable...), Matters: []Matter{},
	}
	for i, e := range entries {
		s.Policies[i] = e.about
	}
	name(s.Policies)
	for _, matter := range comparedMatters(entries) {
		m := builder{Matter: &Matter{Matter: matter}, survey: s, entries: entries}
		m.build()
		s.Matters = append(s.Matters, *m.Matter)
	}
	if day := b.options.AsOf; !day.IsZero() {
		s.AsOf = day.Format(time.DateOnly)
		s.checkConformity(entries, day)
	}
	if len(entries) == 2 && len(s.Matters) > 0 && s.Matters[0].Pair != nil {
		s.Verdict, s.Witness = s.Matters[0].Pair.Verdict, s.Matters[0].Pair.Witness
	}
	return s, nil
}

// comparedMatters lists the matters that two policies or more govern, or failing that those that any does.
func comparedMatters(entries []*Entry) []model.Matter {
	counts, most := map[model.Matter]int{}, 1
	for _, e := range entries {
		for matter := range e.parts {
			counts[matter]++
			most = max(most, counts[matter])
		}
	}
	return slices.DeleteFunc(model.Matters(), func(m model.Matter) bool { return counts[m] < min(most, 2) })
}

// builder fills in one matter.
type builder struct {
	*Matter
	survey  *Survey
	entries []*Entry
	// focus is nil where there is none, or it does not govern the matter.
	focus *Member
}

func (b *builder) part(policy int) *part { return b.entries[policy].parts[b.Matter.Matter] }

func (b *builder) build() {
	for policy := range b.entries {
		if b.part(policy) != nil {
			b.Members = append(b.Members, Member{Policy: policy})
		}
	}
	if b.survey.Focus != nil {
		b.focus = b.Member(*b.survey.Focus)
	}
	b.tabulate()
	b.group()
	if len(b.Members) == 2 {
		if first, second := b.entries[b.Members[0].Policy].whole, b.entries[b.Members[1].Policy].whole; first != nil && second != nil {
			b.Pair = new(compare.Pair(first, second, b.Matter.Matter))
		}
	}
	b.findDifferences()
	b.findOutliers()
	b.placeFocus()
	b.show()
}

// classes sorts the members by ladder. The exact comparison is slow, so it is made only within a family.
func (b *builder) classes() (classes [][]int) {
	families, holders := map[string][]*model.Policy{}, map[*model.Policy][]int{}
	for _, member := range b.Members {
		ladder := b.part(member.Policy).ladder
		if holders[ladder.Policy] == nil {
			families[ladder.Family] = append(families[ladder.Family], ladder.Policy)
		}
		holders[ladder.Policy] = append(holders[ladder.Policy], member.Policy)
	}
	for _, ladders := range families {
		if len(ladders) == 1 {
			classes = append(classes, holders[ladders[0]])
			continue
		}
		for _, class := range compare.Group(ladders, b.Matter.Matter) {
			var policies []int
			for _, i := range class {
				policies = append(policies, holders[ladders[i]]...)
			}
			classes = append(classes, slices.Sorted(slices.Values(policies)))
		}
	}
	return classes
}

func (b *builder) group() {
	for _, class := range b.classes() {
		b.Groups = append(b.Groups, Group{Policies: class})
	}
	weight := func(g Group) int {
		if b.focus != nil && slices.Contains(g.Policies, b.focus.Policy) {
			return len(b.Members)
		}
		return len(g.Policies)
	}
	slices.SortFunc(b.Groups, func(x, y Group) int { return cmp.Or(weight(y)-weight(x), x.Policies[0]-y.Policies[0]) })
	for i := range b.Groups {
		for _, policy := range b.Groups[i].Policies {
			b.Member(policy).Group = i
		}
		if i > 0 && i < maxContrasted {
			b.contrast(i)
		}
	}
}

func (b *builder) ladderOf(group int) *model.Policy {
	return b.part(b.Groups[group].Policies[0]).ladder.Policy
}

func (b *builder) contrast(i int) {
	// Management and nobody rank alike, so a normal ladder names neither; a sentence reads better with the first.
	withManager := func(group int) *model.Policy {
		rest := model.Rule{Matter: b.Matter.Matter, Then: model.Outcome{Effect: model.Approve, Approver: model.Management, Residual: true}}
		return &model.Policy{Rules: append(slices.Clone(b.ladderOf(group).Rules), rest)}
	}
	pair, group := compare.Pair(withManager(i), withManager(0), b.Matter.Matter), &b.Groups[i]
	group.Verdict = pair.AsRead
	if len(pair.Differences) > 0 {
		// Where groups differ over a whole stretch, that matters more than a boundary word.
		plainest := &pair.Differences[max(slices.IndexFunc(pair.Differences, func(d compare.Difference) bool { return !d.OnLine }), 0)]
		group.Contrast, group.Witness = plainest.Sentence(say.T("本组", "this group"), say.T("第 1 组", "group 1")), &plainest.Witness
	}
}

// show picks the policies to set side by side, and draws and matches them.
func (b *builder) show() {
	b.Shown = []int{}
	add := func(policy int) {
		if b.entries[policy].whole != nil && !slices.Contains(b.Shown, policy) {
			b.Shown = append(b.Shown, policy)
		}
	}
	if b.focus != nil {
		add(b.focus.Policy)
	}
	for i := 0; i < len(b.Members) && len(b.Members) <= maxShown; i++ {
		add(b.Members[i].Policy)
	}
	for i := 0; i < len(b.Groups) && len(b.Shown) < sampleShown; i++ {
		others := slices.DeleteFunc(slices.Clone(b.Groups[i].Policies), func(p int) bool { return b.entries[p].whole == nil || slices.Contains(b.Shown, p) })
		if len(others) > 0 {
			add(others[0])
		}
	}
	for i := 0; i < len(b.Members) && len(b.Shown) < sampleShown; i++ {
		add(b.Members[i].Policy)
	}
	policies := make([]*model.Policy, len(b.Shown))
	for i, policy := range b.Shown {
		policies[i] = b.entries[policy].whole
	}
	b.Charts = profile.Charts(b.Matter.Matter, policies)
	b.matchWordings()
}
