package check

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

var documentConflict = Info{
	ID: "document-conflict", Title: say.T("文件之间不一致", "Documents disagree"),
	Doc: say.T("合并检查时，章程与制度把同一笔交易交给不同的机构。", "Checked together, a charter and a policy give one deal to different bodies."),
}

// ByCompany groups documents by their company's name, in the order in which the companies first appear.
// A document that names no company stands alone.
func ByCompany(documents []Document) [][]Document {
	var groups [][]Document
	places := map[string]int{}
	for _, document := range documents {
		name := fold.String(document.Policy.Company)
		if i, known := places[name]; known && name != "" {
			groups[i] = append(groups[i], document)
			continue
		}
		places[name], groups = len(groups), append(groups, []Document{document})
	}
	return groups
}

// conflicts compares each two documents on each matter, level by level.
func conflicts(parts []*pass) []Finding {
	var findings []Finding
	for i, a := range parts {
		for _, b := range parts[i+1:] {
			for _, matter := range model.Matters() {
				for _, template := range cells.Ordinary(matter) {
					findings = append(findings, disagreements(a, b, matter, template)...)
				}
			}
		}
	}
	return findings
}

// disagreements leaves out a level that only one of the documents has, since the other is then silent on it.
func disagreements(a, b *pass, matter model.Matter, template model.Deal) []Finding {
	first, second := a.ours(template).on(matter), b.ours(template).on(matter)
	sure := model.All(a.wellRead(template), b.wellRead(template))
	var findings []Finding
	for _, level := range []model.Approver{model.Shareholders, model.Directors, model.Management} {
		ours, theirs := first.tiers(matter, level), second.tiers(matter, level)
		if len(ours) == 0 || len(theirs) == 0 {
			continue
		}
		differ := cells.Differ(first.AtLeast(level), second.AtLeast(level))
		switch level {
		case model.Directors: // a difference at the meeting's level has been told
			differ = model.All(differ, model.Not(first.Given(model.Shareholders)), model.Not(second.Given(model.Shareholders)))
		case model.Management:
			differ = otherDelegate(first, second)
		}
		if differ = model.All(differ, sure); !first.possible(differ) {
			continue
		}
		// The deal shows the difference best where no other matter's ladder takes it higher.
		plain := model.All(differ, a.keepsTo(first), b.keepsTo(second))
		if first.possible(plain) {
			differ = plain
		}
		if deal := witness(differ, a.ours(template), b.ours(template)); deal != nil {
			findings = append(findings, Finding{
				Status: Warning, Witness: deal,
				Message: say.Both("下列交易按《%s》是：%s；按《%s》是：%s。", "On this deal %s says: %s; and %s says: %s.",
					a.name, first.answer(deal), b.name, second.answer(deal)),
				Cites:      slices.Concat(a.inDocument(first.holding(deal, ours)), b.inDocument(second.holding(deal, theirs))),
				Suggestion: say.T("统一两份文件的标准；在此之前，按要求较高的一份办理。", "Bring the two into line; until then, follow the one that asks for more."),
			})
		}
	}
	return findings
}

// keepsTo holds for the deals that the whole document sends no higher than a part of it does.
func (p *pass) keepsTo(part *view) model.Cond {
	var conds []model.Cond
	for _, level := range []model.Approver{model.Directors, model.Shareholders} {
		conds = append(conds, model.Any(part.AtLeast(level), model.Not(p.ours(part.template).AtLeast(level))))
	}
	return model.All(conds...)
}

// otherDelegate holds for the deals that two documents give to different managers.
func otherDelegate(first, second *view) model.Cond {
	var conds []model.Cond
	for _, a := range first.Answers {
		for _, b := range second.Answers {
			if a.Delegate != "" && b.Delegate != "" && a.Delegate != b.Delegate {
				conds = append(conds, model.All(a.When, b.When))
			}
		}
	}
	return model.Any(conds...)
}
