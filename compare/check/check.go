// Package check holds a policy against its exchange's rules, and against itself.
package check

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/zhidu-go/zhidu/compare/exchange"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Info describes a check.
type Info struct {
	ID    string
	Title model.Text
	// Doc says in one sentence what the check looks for.
	Doc model.Text
	// Matter is empty for a drafting check, which needs no rulebook.
	Matter model.Matter
}

// conformity is a check against the exchange. judge returns nil where the board has no such rule.
type conformity struct {
	Info
	// topic is where a policy would leave this subject to outside rules.
	topic model.Topic
	judge func(*pass) *verdict
}

// drafting is a check of the policy alone. find returns a finding for each fault.
type drafting struct {
	Info
	find func(*pass) []Finding
}

// List describes every check, in the order of a result's findings.
func List() []Info {
	var infos []Info
	for _, c := range conformityChecks {
		infos = append(infos, c.Info)
	}
	for _, c := range draftingChecks {
		infos = append(infos, c.Info)
	}
	return append(infos, documentConflict)
}

// Document is a policy with its tree, which may be nil. The checks work on the model; the tree serves only to complete
// one of format 1, by [extract.Review].
type Document struct {
	Policy *model.Policy
	Tree   *segment.Document
}

// Run checks a policy as of a day. The tree may be nil. With a nil rulebook, only the drafting is checked.
func Run(policy *model.Policy, tree *segment.Document, book *exchange.Rulebook, day time.Time) *Result {
	return Together([]Document{{policy, tree}}, book, day)
}

// Conformity is [Run] without the drafting checks. It needs a rulebook.
func Conformity(policy *model.Policy, tree *segment.Document, book *exchange.Rulebook, day time.Time) *Result {
	p := newPass(Document{policy, tree}, book, day, false)
	result := p.header()
	result.Findings = p.conformity()
	result.Notes = p.notes(result)
	return result
}

// Together checks one or more documents of one company: their conformity as a whole, the drafting of each,
// and whether they agree with one another.
func Together(documents []Document, book *exchange.Rulebook, day time.Time) *Result {
	parts := make([]*pass, len(documents))
	for i, document := range documents {
		parts[i] = newPass(document, book, day, len(documents) > 1)
	}
	whole := combine(parts)
	result := whole.header()
	if book != nil {
		result.Findings = whole.conformity()
	}
	for _, c := range draftingChecks {
		for _, part := range parts {
			for _, finding := range c.find(part) {
				finding.Status, finding.Cites = Warning, part.inDocument(finding.Cites)
				result.Findings = append(result.Findings, finished(c.Info, finding))
			}
		}
	}
	for _, finding := range conflicts(parts) {
		result.Findings = append(result.Findings, finished(documentConflict, finding))
	}
	result.Notes = whole.notes(result)
	return result
}

func (p *pass) header() *Result {
	r := &Result{File: p.policy.File, Company: p.policy.Company, Title: p.policy.Title, Date: p.policy.Date, Findings: []Finding{}}
	r.NeedsBoard = p.book == nil && len(p.reach) > 0
	if p.book != nil {
		r.Board, r.Rulebook = cmp.Or(p.book.Policy.Board, p.policy.Board), p.book.Policy.Title
		r.Edition, r.Sourcing = p.book.Edition.Name, p.book.Edition.Sourcing
	}
	return r
}

func (p *pass) conformity() []Finding {
	findings := []Finding{}
	for _, c := range conformityChecks {
		v := p.judge(c)
		if v == nil {
			continue
		}
		f := v.Finding
		for _, source := range v.basis {
			if clause := p.book.Clause(source); !slices.Contains(f.Clauses, clause) {
				f.Clauses = append(f.Clauses, clause)
				f.Unverified = f.Unverified || clause.Sourcing.Unverified()
			}
		}
		if f.Status.Breach() {
			f.Suggestion = suggestion(&f)
			f.Notes = slices.Concat(f.Notes, p.deference(c.topic), p.age(c, &f))
		}
		if f.Unverified {
			f.Notes = append(f.Notes, say.T("所依据的规则未经原文核实。", "The source of this rule is unverified."))
		}
		findings = append(findings, finished(c.Info, f))
	}
	return findings
}

// judge runs one check, unless the document is not the place for its subject and does not speak of it.
func (p *pass) judge(c conformity) *verdict {
	if p.reach[c.Matter] == ignores {
		return nil
	}
	v := c.judge(p)
	if v == nil || v.silent && p.reach[c.Matter] == touches {
		return nil
	}
	return v
}

func finished(info Info, f Finding) Finding {
	f.ID, f.Title = info.ID, info.Title
	f.Cites, f.Clauses, f.Notes = distinct(f.Cites), distinct(f.Clauses), distinct(f.Notes)
	f.Articles = numbers(f.Cites, func(s model.Source) string { return s.Article })
	f.ExchangeArticles = numbers(f.Clauses, func(c exchange.Clause) string { return c.Article })
	return f
}

func numbers[T any](items []T, number func(T) string) []string {
	var all []string
	for _, item := range items {
		if n := number(item); n != "" {
			all = append(all, n)
		}
	}
	return distinct(all)
}

// distinct keeps the first of each value, and never returns nil.
func distinct[T comparable](items []T) []T {
	kept, seen := []T{}, map[T]bool{}
	for _, item := range items {
		if !seen[item] {
			kept, seen[item] = append(kept, item), true
		}
	}
	return kept
}

// suggestion offers the rulebook's own wording, which is written so as to stand in a policy.
func suggestion(f *Finding) model.Text {
	var wording strings.Builder
	for _, clause := range f.Clauses {
		wording.WriteString(clause.Wording)
	}
	switch {
	case f.Suggestion != model.Text{} || wording.Len() == 0:
		return f.Suggestion
	case f.Status == Missing:
		return say.Both("增加规定：“%s”", "Add: “%s”", wording.String())
	}
	return say.Both("改为下列表述，并相应调整其他条款：“%s”", "Reword as follows, and adjust the other articles to match: “%s”", wording.String())
}

func joined(texts []model.Text) model.Text {
	var zh, en []string
	for _, text := range distinct(texts) {
		zh, en = append(zh, text.Zh), append(en, text.En)
	}
	return say.T(strings.Join(zh, "；"), strings.Join(en, "; "))
}

// inBoth words something in each language.
func inBoth(label func(model.Lang) string) model.Text { return say.T(label(say.Zh), label(say.En)) }
