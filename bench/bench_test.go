package main

import (
	"testing"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/extract"
	"github.com/zhidu-go/zhidu/segment"
)

func TestPoliciesAreDistinctAndOfRealSize(t *testing.T) {
	m, err := newMarket()
	if err != nil {
		t.Fatal(err)
	}
	companies := map[string]bool{}
	for number := range 25 {
		text := m.policy(number)
		policy := extract.Policy(segment.Parse(corpus.Text{Body: text}))
		if len(text) < policyBytes*9/10 || !policy.HasRules() || companies[policy.Company] || text != m.policy(number) {
			t.Errorf("policy %d, of %q: %d bytes, %d rules", number, policy.Company, len(text), len(policy.Rules))
		}
		companies[policy.Company] = true
	}
}

func TestTheEnginesAgree(t *testing.T) {
	if _, err := newDuel(); err != nil {
		t.Error(err)
	}
}

func TestVariationsAreDistinctAndStillRead(t *testing.T) {
	v, err := newVariations("../corpus/samples")
	if err != nil {
		t.Fatal(err)
	}
	companies := map[string]bool{}
	for number := range 25 {
		text, original := v.policy(number), v.models[number%len(v.models)]
		doc := segment.Parse(corpus.Text{Body: text})
		if len(doc.Articles) != len(original.Articles) {
			t.Errorf("policy %d has %d articles, want %d", number, len(doc.Articles), len(original.Articles))
		}
		if !extract.Policy(doc).HasRules() || companies[doc.Company] || text != v.policy(number) {
			t.Errorf("policy %d, of %q, has no rules, is another's, or is not repeatable", number, doc.Company)
		}
		companies[doc.Company] = true
	}
}
