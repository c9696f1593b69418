package syntax

// Walk visits every test that has no parts.
func Walk(e Expr, visit func(Expr)) {
	if e == nil {
		return
	}
	parts := e.Tests()
	if len(parts) == 0 {
		visit(e)
	}
	for _, part := range parts {
		Walk(part, visit)
	}
}

// Find lists the tests of one type.
func Find[T Expr](e Expr) (found []T) {
	Walk(e, func(leaf Expr) {
		if t, ok := leaf.(T); ok {
			found = append(found, t)
		}
	})
	return found
}

// Map returns a test with each leaf replaced. A leaf that becomes nil is left out.
func Map(e Expr, replace func(Expr) Expr) Expr {
	each := func(parts []Expr) (kept []Expr) {
		for _, part := range parts {
			kept = append(kept, Map(part, replace))
		}
		return kept
	}
	switch e := e.(type) {
	case nil:
		return nil
	case Both:
		return AllOf(each(e)...)
	case Either:
		return AnyOf(each(e)...)
	case *Unclear:
		likely, other := Map(e.Likely, replace), Map(e.Other, replace)
		if likely == nil || other == nil {
			return likely
		}
		return &Unclear{likely, other}
	}
	return replace(e)
}

// AllOf joins the tests that are not nil.
func AllOf(parts ...Expr) Expr { return joined[Both](parts) }

// AnyOf joins the tests that are not nil.
func AnyOf(parts ...Expr) Expr { return joined[Either](parts) }

func joined[T interface {
	Both | Either
	Expr
}](parts []Expr) Expr {
	var kept []Expr
	for _, part := range parts {
		if part != nil {
			kept = append(kept, part)
		}
	}
	switch len(kept) {
	case 0:
		return nil
	case 1:
		return kept[0]
	}
	return T(kept)
}
