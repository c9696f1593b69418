// Package wording matches the articles of two texts by content, and marks where their words differ.
package wording

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sergi/go-diff/diffmatchpatch"
)

// Edit is a stretch of one text with the stretch of another that stands in its place. Where it is not Changed,
// the two are the same but for wrapping, spacing, width or script.
type Edit struct {
	Changed bool   `json:"changed"`
	Old     string `json:"old"`
	New     string `json:"new"`
}

// Diff marks how two texts differ, by token: 300万元 → 3000万元 is one change, not an inserted 0.
// The edits' Old parts add up to before and their New parts to after, unless a text is all white space.
func Diff(before, after string) []Edit {
	var hunks []hunk
	for _, h := range diffTokens(hunk{true, wordTokens(before), wordTokens(after)}, clausesOf) {
		if h.changed && len(h.old) > 0 && len(h.new) > 0 {
			hunks = append(hunks, diffTokens(h, singly)...)
		} else {
			hunks = append(hunks, h)
		}
	}
	hunks = joinHunks(hunks)
	slideHunks(hunks)
	edits := []Edit{}
	for _, h := range joinHunks(absorbChance(joinHunks(hunks))) {
		edits = append(edits, Edit{h.changed, textOf(h.old), textOf(h.new)})
	}
	return edits
}

// hunk is an Edit in tokens.
type hunk struct {
	changed  bool
	old, new []wordToken
}

func textOf(tokens []wordToken) string {
	var text strings.Builder
	for _, token := range tokens {
		text.WriteString(token.text)
	}
	return text.String()
}

func keyOf(tokens []wordToken) string {
	var key strings.Builder
	for _, token := range tokens {
		key.WriteString(token.key)
	}
	return key.String()
}

func singly(tokens []wordToken) [][]wordToken { return slices.Collect(slices.Chunk(tokens, 1)) }

// clausesOf lets whole clauses be matched first, so that a new one is not pieced together from its neighbours' characters.
func clausesOf(tokens []wordToken) (clauses [][]wordToken) {
	start := 0
	for i, token := range tokens {
		if token.endsClause() || i == len(tokens)-1 {
			clauses, start = append(clauses, tokens[start:i+1]), i+1
		}
	}
	return clauses
}

// maxDiffUnits keeps the quadratic search short. A longer stretch with nothing in common at its ends is marked as a whole.
const maxDiffUnits = 20_000

func diffTokens(whole hunk, split func([]wordToken) [][]wordToken) []hunk {
	before, after := split(whole.old), split(whole.new)
	if len(before)+len(after) > maxDiffUnits {
		whole.changed = keyOf(whole.old) != keyOf(whole.new)
		return []hunk{whole}
	}
	codes := map[string]rune{}
	encode := func(units [][]wordToken) []rune {
		runes := make([]rune, len(units))
		for i, unit := range units {
			key := keyOf(unit)
			if codes[key] == 0 {
				codes[key] = rune(len(codes) + 1)
			}
			runes[i] = codes[key]
		}
		return runes
	}
	differ := diffmatchpatch.New()
	differ.DiffTimeout = 0 // a time limit would make the result depend on the machine
	var hunks []hunk
	for _, d := range differ.DiffMainRunes(encode(before), encode(after), false) {
		h, n := hunk{changed: d.Type != diffmatchpatch.DiffEqual}, utf8.RuneCountInString(d.Text)
		if d.Type != diffmatchpatch.DiffInsert {
			h.old, before = slices.Concat(before[:n]...), before[n:]
		}
		if d.Type != diffmatchpatch.DiffDelete {
			h.new, after = slices.Concat(after[:n]...), after[n:]
		}
		hunks = append(hunks, h)
	}
	return joinHunks(hunks)
}

// joinHunks makes changed and unchanged hunks alternate.
func joinHunks(hunks []hunk) []hunk {
	var joined []hunk
	for _, h := range hunks {
		switch n := len(joined); {
		case len(h.old)+len(h.new) == 0:
		case n > 0 && joined[n-1].changed == h.changed:
			joined[n-1].old, joined[n-1].new = append(joined[n-1].old, h.old...), append(joined[n-1].new, h.new...)
		default:
			joined = append(joined, hunk{h.changed, slices.Clone(h.old), slices.Clone(h.new)})
		}
	}
	return joined
}

// absorbChance marks as changed the few characters that two rewritten passages share by chance: a reader wants one change
// there, not confetti.
func absorbChance(hunks []hunk) []hunk {
	length := func(tokens []wordToken) int { return utf8.RuneCountInString(keyOf(tokens)) }
	for again := true; again; hunks = joinHunks(hunks) {
		again = false
		for i := 1; i+1 < len(hunks); i++ {
			before, h, after := hunks[i-1], &hunks[i], hunks[i+1]
			if h.changed {
				continue
			}
			left, right := max(length(before.old), length(before.new)), max(length(after.old), length(after.new))
			if shared := length(h.old); shared <= 4 && shared < min(left, right) && !slices.ContainsFunc(h.old, wordToken.isFigure) {
				h.changed, again = true, true
			}
		}
	}
	return hunks
}

func (t wordToken) isFigure() bool { return strings.ContainsAny(t.key, "0123456789") }

// slideHunks moves an insertion or a deletion that repeats the words before it back, if it then ends at a pause.
func slideHunks(hunks []hunk) {
	for i := 1; i+1 < len(hunks); i++ {
		before, h, after := &hunks[i-1], &hunks[i], &hunks[i+1]
		if !h.changed || len(h.old) > 0 && len(h.new) > 0 || len(before.old) != len(before.new) {
			continue
		}
		n := bestSlide(before.old, slices.Concat(h.old, h.new))
		shift := func(before, moved, after *[]wordToken) {
			all := slices.Concat(*before, *moved, *after)
			start := len(*before) - n
			end := start + len(*moved)
			*before, *moved, *after = all[:start:start], all[start:end:end], all[end:]
		}
		shift(&before.old, &h.old, &after.old)
		shift(&before.new, &h.new, &after.new)
	}
}

func bestSlide(before, moved []wordToken) (best int) {
	pause := func(n int) int { return moved[len(moved)-1-n].pause() }
	for n := 1; n < len(moved) && n <= len(before) && before[len(before)-n].key == moved[len(moved)-n].key; n++ {
		if pause(n) > pause(best) {
			best = n
		}
	}
	return best
}
