package ledgerfile

import (
	"cmp"

	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// names holds every counterparty and group that a file names.
type names struct {
	// typed lists the spellings in the order met, and keys holds the key of each.
	typed []string
	keys  map[string]string
	// same joins the keys that are surely one party's, and shown holds the spelling that stands for each set.
	same  sets
	shown map[string]string
}

func (n *names) meet(name string) {
	if _, met := n.keys[name]; !met && name != "" {
		n.typed, n.keys[name] = append(n.typed, name), nameKey(name)
	}
}

func (n *names) setOf(name string) string { return n.same.find(n.keys[name]) }

// linkNames gives one spelling to names that are surely one party's, and doubts those that may be.
func (r *reader) linkNames() {
	n := r.gatherNames()
	renamed, groups := map[string]string{}, map[string]string{}
	var joined []say.Text
	for _, name := range n.typed {
		if shown := n.shown[n.setOf(name)]; fold.Lower(shown) != fold.Lower(name) {
			renamed[name] = shown
			joined = append(joined, say.Both("“%s”即“%s”", "%q is %q", excerpt(name), excerpt(shown)))
		}
		if group := r.register.groups[n.keys[name]]; group != "" {
			groups[n.setOf(name)] = group
		}
	}
	rename := func(name *string) { *name = cmp.Or(renamed[*name], *name) }
	for i := 0; i < len(r.rows) && len(renamed)+len(groups) > 0; i++ {
		row := &r.rows[i]
		row.Group = cmp.Or(row.Group, groups[n.setOf(row.Counterparty)])
		rename(&row.Counterparty)
		rename(&row.Group)
	}
	for i := range r.estimates {
		rename(&r.estimates[i].Party)
	}
	if len(joined) > 0 {
		r.say(Used, say.Both("视为同一方：%v", "taken as one party: %v", listOf(joined)))
	}
	r.doubtNames(n)
}

func (r *reader) gatherNames() *names {
	n := &names{keys: map[string]string{}, same: sets{}, shown: map[string]string{}}
	for i := range r.rows {
		n.meet(r.rows[i].Counterparty)
		n.meet(r.rows[i].Group)
	}
	for _, estimate := range r.estimates {
		n.meet(estimate.Party)
	}
	for _, name := range n.typed {
		n.meet(r.register.groups[n.keys[name]])
	}
	for _, pair := range r.register.aliases {
		n.same.join(nameKey(pair[0]), nameKey(pair[1]))
	}
	for _, name := range n.typed {
		if key, alias := splitName(name); alias != "" && !isOneOf(alias, "公司", "本公司", "对方", "甲方", "乙方") {
			n.same.join(alias, key)
		}
		if meant, said := r.mapping.meant(name); said && !isTerm(meant) {
			n.meet(meant)
			n.same.join(n.keys[name], n.keys[meant])
		}
	}
	for _, name := range n.typed { // the plainest spelling of the set's own key is shown
		set := n.setOf(name)
		shown := n.shown[set]
		plainer := len(fold.String(name)) < len(fold.String(shown)) && lettersOf(shown) != set
		if shown == "" || n.keys[name] == set && (n.keys[shown] != set || plainer) {
			n.shown[set] = name
		}
	}
	return n
}

// doubtNames doubts the rows whose party or group may be another's under a different name.
func (r *reader) doubtNames(n *names) {
	isParty, isGroup, grouped, inEstimate := map[string]bool{}, map[string]bool{}, map[string]bool{}, map[string]bool{}
	for i := range r.rows {
		row := &r.rows[i]
		if isParty[row.Counterparty] = true; row.Group != "" {
			isGroup[row.Group], grouped[row.Counterparty] = true, true
		}
	}
	for _, estimate := range r.estimates {
		inEstimate[estimate.Party] = true
	}
	parties := r.alike(n, inEstimate, func(name string) bool { return isParty[name] || inEstimate[name] })
	groups := parties
	if len(isGroup) > 0 {
		groups = r.alike(n, inEstimate, func(name string) bool {
			return isGroup[name] || inEstimate[name] || isParty[name] && !grouped[name]
		})
	}
	for i := 0; i < len(r.rows) && len(parties)+len(groups) > 0; i++ {
		row := &r.rows[i]
		if other, found := parties[row.Counterparty]; found {
			change := func(row *ledger.Row) { row.Counterparty = other.name }
			r.suspects = append(r.suspects, suspect{maybeOneParty, i, change, other.why})
		}
		if other, found := groups[cmp.Or(row.Group, row.Counterparty)]; found && len(isGroup) > 0 {
			change := func(row *ledger.Row) { row.Group = other.name }
			r.suspects = append(r.suspects, suspect{maybeOneParty, i, change, other.why})
		}
	}
}

// likeness is the name that another may stand for.
type likeness struct {
	name string
	why  *say.Text
}

// alike finds which of some names may be one, and what to call them then: an estimate's name, so that it applies.
func (r *reader) alike(n *names, inEstimate map[string]bool, among func(string) bool) map[string]likeness {
	var keys []string
	listed := map[string]bool{}
	for _, name := range n.typed {
		meant, said := r.mapping.meant(name)
		if set := n.setOf(name); among(name) && !listed[set] && (!said || meant != name) {
			keys, listed[set] = append(keys, set), true
		}
	}
	pairs, complete := alikeNames(keys)
	if !complete {
		r.say(Caution,
			say.T("相似的名称太多，未能全部比较是否为同一关联方", "too many names are alike for all to be compared"))
	}
	maybe, why := sets{}, map[string]*say.Text{}
	for _, pair := range pairs {
		short, long := n.shown[pair[0]], n.shown[pair[1]]
		if inEstimate[n.shown[maybe.find(pair[0])]] {
			maybe.join(pair[1], pair[0])
		} else {
			maybe.join(pair[0], pair[1])
		}
		reason := new(say.Both("“%s”与“%s”可能是同一方；可指定其含义（--word）",
			"%q and %q may be one party; say whether they are (--word)",
			excerpt(short), excerpt(long)))
		why[pair[0]], why[pair[1]] = cmp.Or(why[pair[0]], reason), cmp.Or(why[pair[1]], reason)
		r.askName(short, long)
	}
	found := map[string]likeness{}
	for _, name := range n.typed {
		if set := n.setOf(name); why[set] != nil {
			found[name] = likeness{n.shown[maybe.find(set)], why[set]}
		}
	}
	return found
}
