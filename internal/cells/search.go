package cells

import "github.com/zhidu-go/zhidu/model"

// search splits a zone, one literal at a time, until it comes to a deal of which a formula is true.
type search struct {
	*space
	// barren holds the states below which the formula is false throughout.
	barren map[string]bool
	deal   model.Deal
	found  bool
}

// visit reports whether the formula is false throughout the zone, in real numbers. A state may have no deal in whole fen
// here, and yet have one where it is reached by another path.
func (s *search) visit(f *formula, z zone) (barren bool) {
	open := f.in(z, make([]*formula, len(s.literals)))
	if open == never {
		return true
	}
	var state outline
	if state.add(open); state.next == nil {
		if deal, ok := s.realise(z); ok {
			s.deal, s.found = deal, true
		}
		return false
	}
	key := string(z.appendKey(state.key, state.variables))
	if s.barren[key] {
		return true
	}
	barren = true
	for _, side := range state.next.sides() {
		if !s.found {
			barren = s.visit(open, z.tightened(side)) && barren
		}
	}
	s.barren[key] = barren
	return barren
}

// first returns a deal in the zone of which the formula is true.
func (s *space) first(f *formula, z zone) (model.Deal, bool) {
	search := search{space: s, barren: map[string]bool{}}
	search.visit(f, z)
	return search.deal, search.found
}

// best is like first, but looks among companies of a usual size before the rest.
func (s *space) best(f *formula) (model.Deal, bool) {
	deal, found := s.first(f, s.whole)
	if !found {
		return deal, false
	}
	for _, slack := range slacks {
		if usual, ok := s.first(f, s.usual(s.whole, slack)); ok {
			return usual, true
		}
	}
	return deal, true
}
