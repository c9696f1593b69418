package correct

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// markedSentences accounts for all the document's own words, at their places in it, as the corrected reading takes
// them. A new sentence follows the words that it replaces, and has no extent.
func (m *mender) markedSentences() (all []model.Sentence) {
	byNode := map[*segment.Node][]model.Sentence{}
	for i, s := range m.first.Bound.Sentences {
		byNode[s.Node()] = append(byNode[s.Node()], m.removedFrom(stretchOfSentence(s), m.first.Policy.Sentences[i])...)
	}
	for i, s := range m.second.Bound.Sentences {
		entry := m.second.Policy.Sentences[i]
		entry.Label = m.ownLabel(entry.Label)
		node, entries := m.placeInDocument(stretchOfSentence(s), entry)
		byNode[node] = append(byNode[node], entries...)
	}
	for _, top := range m.doc.Nodes {
		top.Walk(func(n *segment.Node) {
			slices.SortStableFunc(byNode[n], byPlace)
			all = append(all, byNode[n]...)
		})
	}
	return all
}

func byPlace(a, b model.Sentence) int { return cmp.Or(a.Start-b.Start, a.End-b.End) }

// removedFrom lists the stretches of a sentence that are replaced or dropped. A provision is still shown and compared.
func (m *mender) removedFrom(sentence stretch, entry model.Sentence) (removed []model.Sentence) {
	if entry.Corrected = true; entry.Status != model.StatusProvision {
		entry.Status, entry.Reason = model.StatusInert, model.Superseded
	}
	for _, e := range m.edits {
		if e.overlaps(sentence) {
			removed = append(removed, m.quoting(entry, e.within(sentence)))
		}
	}
	return removed
}

// placeInDocument parts a sentence of the second reading into the document's words and the user's.
func (m *mender) placeInDocument(sentence stretch, entry model.Sentence) (*segment.Node, []model.Sentence) {
	standsIn := func(s *placed) bool { return s.standIn != nil && s.node == sentence.node }
	if i := slices.IndexFunc(m.sentences, standsIn); i >= 0 {
		after := m.sentences[i].standIn.after
		return after.node, []model.Sentence{m.writtenAt(entry, after.node, after.to)}
	}
	if m.pieces[sentence.node] == nil {
		entry.Corrected = m.isCut(sentence) || m.holdsWord(entry.Quote)
		return sentence.node, []model.Sentence{entry}
	}
	var entries []model.Sentence
	for _, p := range m.pieces[sentence.node] {
		if p.from == p.to || !p.overlaps(sentence) {
			continue
		}
		now := p.within(sentence)
		if p.written {
			entry.Quote = now.node.Text[now.from:now.to]
			entries = append(entries, m.writtenAt(entry, now.node, p.oldTo))
			continue
		}
		old := stretch{now.node, p.oldFrom + now.from - p.from, p.oldTo}
		if now.to < p.to {
			old.to = p.oldFrom + now.to - p.from
		}
		own := m.quoting(entry, old)
		own.Corrected = m.isCut(old) || m.holdsWord(own.Quote) || !m.wasSentence(own)
		entries = append(entries, own)
	}
	return sentence.node, entries
}

func (s stretch) within(outer stretch) stretch {
	return stretch{s.node, max(s.from, outer.from), min(s.to, outer.to)}
}

func (m *mender) isCut(words stretch) bool {
	return slices.ContainsFunc(m.cuts, func(k *cut) bool { return k.words.overlaps(words) })
}

func (m *mender) wasSentence(entry model.Sentence) bool {
	return slices.ContainsFunc(m.first.Policy.Sentences, func(old model.Sentence) bool {
		return old.Label == entry.Label && old.Start == entry.Start && old.End == entry.End
	})
}

func (m *mender) ownText(node *segment.Node) string {
	if text, changed := m.was[node]; changed {
		return text
	}
	return node.Text
}

// quoting makes an entry stand for a stretch of the document's own text.
func (m *mender) quoting(entry model.Sentence, at stretch) model.Sentence {
	text := m.ownText(at.node)
	entry.Quote = strings.TrimSpace(text[at.from:at.to])
	entry.Start = utf8.RuneCountInString(text[:at.from+strings.Index(text[at.from:], entry.Quote)])
	entry.End = entry.Start + utf8.RuneCountInString(entry.Quote)
	return entry
}

func (m *mender) writtenAt(entry model.Sentence, node *segment.Node, offset int) model.Sentence {
	entry.Start = utf8.RuneCountInString(strings.TrimRight(m.ownText(node)[:offset], " "))
	entry.End, entry.Corrected = entry.Start, true
	return entry
}
