package comparison

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/compare/check"
)

// Checked reports whether any policy was held against its exchange's rules.
func (v view) Checked() bool { return len(v.checked()) > 0 }

// Tally is the outcomes of one check.
type Tally struct {
	ID, Title string
	Counts    map[check.Status]int
}

// Statuses lists those that a check against an exchange can have, worst first.
func (v view) Statuses() []check.Status {
	return slices.DeleteFunc(check.Statuses(), func(s check.Status) bool { return s == check.Warning })
}

// Tallies lists the checks that were made.
func (v view) Tallies() []Tally {
	var tallies []Tally
	for _, info := range check.List() {
		tally := Tally{ID: info.ID, Title: info.Title.In(v.lang), Counts: map[check.Status]int{}}
		for policy := range v.Policies {
			if status := v.Status(policy, info.ID); status != "" {
				tally.Counts[status]++
			}
		}
		if len(tally.Counts) > 0 {
			tallies = append(tallies, tally)
		}
	}
	return tallies
}

// Status is the outcome of a check on a policy; it is empty where the check was not made.
func (v view) Status(policy int, id string) check.Status {
	if c := v.Policies[policy].Conformity; c != nil {
		return c.Statuses[id]
	}
	return ""
}

func (v view) count(policy int, status check.Status) (n int) {
	if c := v.Policies[policy].Conformity; c != nil {
		for _, found := range c.Statuses {
			if found == status {
				n++
			}
		}
	}
	return n
}

func (v view) checked() []int {
	return slices.DeleteFunc(v.compared(), func(policy int) bool { return v.Policies[policy].Conformity == nil })
}

// Featured lists the policies whose findings are given in full: all that were checked, or of many only the focus.
func (v view) Featured() []int {
	tallied := v.Tallied()
	return v.focusFirst(slices.DeleteFunc(v.checked(), func(policy int) bool { return tallied && !v.IsFocus(policy) }))
}

// Crowded reports whether the policies are too many to list.
func (v view) Crowded() bool { return len(v.Policies) > maxNamed }

// Tallied reports whether so many policies were checked that their findings are counted, and not given one by one.
func (v view) Tallied() bool { return len(v.checked()) > maxNamed }

// ConformityLead sums up the checks.
func (v view) ConformityLead() string {
	var laxer, missing, review, unchecked []int
	for policy, p := range v.Policies {
		for status, list := range map[check.Status]*[]int{check.Laxer: &laxer, check.Missing: &missing, check.Review: &review} {
			if v.count(policy, status) > 0 {
				*list = append(*list, policy)
			}
		}
		if p.Conformity == nil && !v.Abridged && v.Compares(policy) && !strings.HasPrefix(p.File, "exchange:") {
			unchecked = append(unchecked, policy)
		}
	}
	lead := v.lang.Pick("已对照的制度中，未发现宽于交易所规则的条款。", "In the policies that were checked, no clause was found laxer than the exchange's rules.")
	if len(laxer) > 0 {
		lead = v.lang.F("有条款宽于交易所规则的：%s。", "Laxer than the exchange somewhere: %s.", v.Names(laxer))
	}
	if v.Abridged {
		lead = v.lang.Pick("公司较多，这里只对照并排展示的几家；全部公司请用 zhidu check。", "Of so many, only those shown side by side are checked here; zhidu check takes them all. ") + lead
	}
	if len(missing) > 0 {
		lead += v.lang.F("对规则的某些要求未作规定的：%s。", " Silent on some requirement: %s.", v.Names(missing))
	}
	if len(review) > 0 {
		lead += v.lang.F("需人工核对的：%s。", " In need of review: %s.", v.Names(review))
	}
	if len(unchecked) > 0 {
		lead += v.lang.F("板块或当日的规则不明、未作对照的：%s。", " Not checked, as the board or its rules on that day are unknown: %s.", v.Names(unchecked))
	}
	return lead
}
