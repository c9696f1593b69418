package model

import "testing"

func TestCatalogNamesAreUniqueAndLabelled(t *testing.T) {
	seen := map[string]bool{}
	for _, topic := range Topics() {
		for _, c := range append(topic.Categories(), Category{Label: topic.entry().label}) {
			name := string(topic) + "/" + c.Name
			if seen[name] || c.Label.Zh == "" || c.Label.En == "" {
				t.Errorf("%s is repeated or lacks a label", name)
			}
			seen[name] = true
		}
	}
}

func TestProvisionValueLabel(t *testing.T) {
	for _, c := range []struct{ value, zh, en string }{
		{"", "", ""},
		{"10y", "10年", "10 years"},
		{"12m", "12个月", "12 months"},
		{"chairman >5% <=15%; board >15%", "董事长、>5%、≤15%；董事会、>15%", "chairman, >5%, ≤15%; board, >15%"},
	} {
		p := Provision{Value: c.value}
		if zh, en := p.ValueLabel("zh"), p.ValueLabel("en"); zh != c.zh || en != c.en {
			t.Errorf("%q: got %q and %q", c.value, zh, en)
		}
	}
}
