package model

import "slices"

// OnDecisions reports whether the doubt could change the decision on a single deal.
func (d *Doubt) OnDecisions() bool {
	return d.Aspect == "" || d.Aspect == OnApprover || d.Aspect == OnDuty
}

// CouldChangeApprover reports whether the doubt is on who approves a single deal, and not only on a duty.
func (d *Doubt) CouldChangeApprover() bool { return d.Aspect == "" || d.Aspect == OnApprover }

// CouldHold reports whether the doubted passage could say something on a topic: in one of the categories, or with
// none given in any. Beside the topic's own, a category is a duty, a circumstance, or one of the rules
// "guarantee_meeting", "ban", "whole_ban" and "major_assets".
func (d *Doubt) CouldHold(topic Topic, categories ...string) bool {
	named := func(category string) bool { return slices.Contains(d.Categories, category) }
	return d.Topic == topic &&
		(len(d.Categories) == 0 || len(categories) == 0 || slices.ContainsFunc(categories, named))
}

// CouldHoldDuty reports whether the doubted passage could lay down a duty, whatever its topic.
func (d *Doubt) CouldHoldDuty(duty Duty) bool {
	return d.Aspect == OnDuty && (d.Duty == "" || d.Duty == duty) || slices.Contains(d.Categories, string(duty))
}

// CouldHoldVote reports whether the doubted passage could set a count for a body on any of the matters.
func (d *Doubt) CouldHoldVote(body Voters, matters ...Matter) bool {
	return d.Aspect == OnVotes && (d.Body == "" || d.Body == body) && slices.Contains(matters, d.Matter)
}
