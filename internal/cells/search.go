package cells

import "github.com/zhidu-go/zhidu/model"

// search splits a zone, one literal at a time, until the formulas are settled, and yields a deal for each way of settling them.
type search struct {
	*space
	yield func(model.Deal) bool
	// onlyTrue leaves out the zones in which the first formula is false.
	onlyTrue bool
	// shown holds the ways that have been yielded, and done the states below which every way has.
	shown, done map[string]bool
	stopped     bool
}

// run reports whether the caller wants more.
func (s *search) run(formulas []*formula, z zone) bool {
	s.done = map[string]bool{}
	s.visit(formulas, z)
	return !s.stopped
}

// visit reports whether every way that the zone allows in real numbers has now been shown. One may have no deal in whole fen
// here, and yet have one where the same state is reached by another path.
func (s *search) visit(formulas []*formula, z zone) (complete bool) {
	open, verdicts := make([]*formula, len(formulas)), make([]*formula, len(s.literals))
	var state outline
	for i, f := range formulas {
		open[i] = f.in(z, verdicts)
		state.add(open[i])
	}
	if s.onlyTrue && open[0] == never {
		return true
	}
	if state.next == nil {
		return s.show(string(state.key), z)
	}
	key := string(z.appendKey(state.key, state.variables))
	if s.done[key] {
		return true
	}
	complete = true
	for _, side := range state.next.sides() {
		if !s.stopped {
			complete = s.visit(open, z.tightened(side)) && complete
		}
	}
	s.done[key] = complete
	return complete
}

func (s *search) show(way string, z zone) bool {
	if s.shown[way] {
		return true
	}
	deal, ok := s.realise(z)
	if ok {
		s.shown[way] = true
		s.stopped = !s.yield(deal)
	}
	return ok
}

// first returns a deal in the zone of which the formula is true.
func (s *space) first(f *formula, z zone) (deal model.Deal, found bool) {
	search := search{space: s, onlyTrue: true, shown: map[string]bool{}, yield: func(d model.Deal) bool {
		deal, found = d, true
		return false
	}}
	search.run([]*formula{f}, z)
	return deal, found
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
