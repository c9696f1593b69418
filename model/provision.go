package model

// Provision is something that a policy says which is compared, but not run on a deal.
type Provision struct {
	Topic Topic `json:"topic"`
	// Category names the provision in terms common to all companies.
	Category string `json:"category"`
	// Value holds the detail in which companies differ, such as a number of years; most categories have none.
	Value  string `json:"value,omitempty"`
	Source Source `json:"source"`
}

// Topic is a subject that policies deal with.
type Topic string
