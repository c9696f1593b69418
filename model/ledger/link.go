package ledger

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// linker finds the pools and the estimate that each row belongs to.
type linker struct {
	rule    *model.Aggregation
	routine []model.Kind
	// groups holds the group that each counterparty is listed under.
	groups    map[string]membership
	pools     map[poolKey]*pool
	estimates map[estimateKey]*allowance
}

type membership struct {
	group   string
	several bool
}

type poolKey struct {
	basis Basis
	name  string
}

type estimateKey struct {
	year  int
	kind  model.Kind
	party string
}

// allowance is an estimate as it is used up.
type allowance struct {
	*Estimate
	left   model.Money
	excess pool
}

// nameKey makes one name of its spellings in any width, script, spacing or case.
func nameKey(name string) string { return fold.Lower(name) }

func newLinker(policy *model.Policy, book *Book) (*linker, error) {
	l := &linker{
		rule: cmp.Or(policy.Aggregation, &model.Aggregation{}), routine: policy.Routine.KindsOrUsual(),
		groups: map[string]membership{}, pools: map[poolKey]*pool{}, estimates: map[estimateKey]*allowance{},
	}
	for i := range book.Rows {
		if row := &book.Rows[i]; row.Group != "" && row.Counterparty != "" {
			l.enrol(nameKey(row.Counterparty), row.Group)
		}
	}
	for i := range book.Estimates {
		if err := l.allow(&book.Estimates[i]); err != nil {
			return nil, err
		}
	}
	return l, nil
}

func (l *linker) enrol(party, group string) {
	switch known, listed := l.groups[party]; {
	case !listed:
		l.groups[party] = membership{group: group}
	case known.group != group && nameKey(known.group) != nameKey(group):
		l.groups[party] = membership{several: true}
	}
}

func (l *linker) allow(e *Estimate) error {
	if e.Kind != "" && !slices.Contains(l.routine, e.Kind) {
		return say.Err("年度预计第 %d 行：%s在该制度下不是日常关联交易", "estimate on row %d: %s is no routine deal under this policy",
			e.Line, say.T(e.Kind.Label(say.Zh), e.Kind.Label(say.En)))
	}
	key := estimateKey{e.Year, e.Kind, nameKey(e.Party)}
	if other := l.estimates[key]; other != nil {
		return say.Err("年度预计第 %d 行与第 %d 行的年度、类型和关联方相同，请合并为一行",
			"the estimates on rows %d and %d have the same year, kind and party; merge them", other.Line, e.Line)
	}
	l.estimates[key] = &allowance{Estimate: e, left: e.Amount, excess: pool{basis: OverEstimate, name: strconv.Itoa(e.Year)}}
	return nil
}

// estimateFor finds the narrowest estimate that covers a row.
func (l *linker) estimateFor(row *Row, kind model.Kind) *allowance {
	if len(l.estimates) == 0 || !slices.Contains(l.routine, kind) {
		return nil
	}
	year, _, _ := row.Date.Parts()
	party := nameKey(row.Counterparty)
	for _, name := range []string{party, nameKey(cmp.Or(row.Group, l.groups[party].group))} {
		if found := l.estimateOf(year, kind, name); found != nil && name != "" {
			return found
		}
	}
	return l.estimateOf(year, kind, "")
}

func (l *linker) estimateOf(year int, kind model.Kind, party string) *allowance {
	return cmp.Or(l.estimates[estimateKey{year, kind, party}], l.estimates[estimateKey{year, "", party}])
}

// poolsFor lists the pools of a row; unused places are nil.
func (l *linker) poolsFor(row *Row, kind model.Kind) (pools [4]*pool) {
	party := cmp.Or(row.Counterparty, row.Group)
	if l.rule.SameParty && l.rule.WholeGroup {
		member := l.groups[nameKey(party)]
		pools[0] = l.pool(ByGroup, cmp.Or(row.Group, member.group, party))
		if member.several { // a party that changes hands takes its own deals along
			pools[1] = l.pool(ByParty, party)
		}
	} else if l.rule.SameParty {
		pools[1] = l.pool(ByParty, party)
	}
	if l.rule.Subject != "" {
		pools[2] = l.pool(BySubject, row.Subject)
	}
	isLeftOut := l.rule.WealthOnly && kind == model.Investment && !row.WealthManagement
	if slices.Contains(l.rule.ByKind, kind) && !isLeftOut {
		pools[3] = l.pool(ByKind, string(kind))
	}
	return pools
}

func (l *linker) pool(basis Basis, name string) *pool {
	key := poolKey{basis, nameKey(name)}
	if key.name == "" {
		return nil
	}
	p := l.pools[key]
	if p == nil {
		p = &pool{basis: basis, name: name}
		l.pools[key] = p
	}
	return p
}
