package segment

import (
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/fold"
)

// maxDepth bounds the nesting of lists; deeper items become siblings.
const maxDepth = 12

// level is an open list, known by its latest item.
type level struct {
	item  *Node
	style style
	value int
	// continued tells that another item of this list is still to come.
	continued bool
	// glued marks a list that runs on inside a line.
	glued bool
	// hadText tells that an earlier item had something under it.
	hadText bool
}

var (
	citingBeforeItem = phrasesOf("第 )、 )至 )和 )或 )及 )- )到 项、 项至 项和 项或 项及 款、 上述 前述 本条 本款 前款")
	citingAfterItem  = phrasesOf("项 款 条 、( 至( 至第 和( 或( 及( -( 、第 和第 或第 及第 所述 所列 的 ) , 。 ; 规定的 中的 两项")
	notCitingItem    = phrasesOf("项目 款项 条件")
	joiningBefore    = phrasesOf("且 或 或者 和 及 与 并 但 至 含 (")
)

// screenItems drops the item marks that are references, and notes which lists go on.
func screenItems(marks []mark) {
	var next [styles]*mark
	for i := len(marks) - 1; i >= 0; i-- {
		m := &marks[i]
		if m.isHeading() {
			clear(next[:])
		}
		if m.role != itemMark {
			continue
		}
		if isCitedItem(m) {
			m.role = ignored
			continue
		}
		if following := next[m.style]; following != nil {
			m.continued = following.value > m.value || m.style == bullet && following.stop != ':' ||
				following.value == m.value && m.value > 1
			if m.runsOn || following.runsOn {
				m.continued = following.value == m.value+1
			}
		}
		if m.closed() || m.lineStart || m.spaceBefore && m.style != arabicHalf {
			next[m.style] = m
		}
	}
}

func isCitedItem(m *mark) bool {
	if m.style == bullet {
		return !m.lineStart && !m.closed()
	}
	if citingBeforeItem.ends(m.before) || strings.HasSuffix(m.before, "(") {
		return true
	}
	if clock := strings.TrimSuffix(m.before, ":"); m.style == arabicStop && m.value > 1 && clock != m.before && clock != "" && isArabic(rune(clock[len(clock)-1])) {
		return true // the minutes of 9:30、
	}
	// In 1、2项 and 一、二审 the comma lists numbers.
	if r := chars.First(m.after); !m.closed() && !m.lineStart && isNumeral(r) && (m.style == arabicStop || m.style == chineseComma) {
		return true
	}
	return citingAfterItem.starts(m.after) && !notCitingItem.starts(m.after)
}

// expecting returns the deepest open list whose next number this is, or -1.
func (b *builder) expecting(m *mark) int {
	for i := len(b.lists) - 1; i >= 0; i-- {
		if l := b.lists[i]; l.style == m.style && (l.value+1 == m.value || m.value == 0) {
			return i
		}
	}
	return -1
}

func (b *builder) styled(st style) int {
	for i := len(b.lists) - 1; i >= 0; i-- {
		if b.lists[i].style == st {
			return i
		}
	}
	return -1
}

// startsItem decides from the open lists whether a mark begins an item.
func (b *builder) startsItem(m *mark) bool {
	expected := b.expecting(m)
	switch {
	case m.runsOn:
		return expected >= 0 || m.value == 1 && m.continued
	case b.from >= m.start || skipBlanks(b.source, b.from) == m.start, m.style >= dottedTwo && m.style <= dottedFour:
		return true
	case m.closed() && (m.lineStart || expected >= 0):
		return true
	case b.insideBracket(m.start) && (expected < 0 || m.style == arabicHalf):
		return false
	case m.closed():
		return m.value <= 1 || m.continued || m.stop == '…' || b.styled(m.style) >= 0 || m.style != arabicHalf && m.style != chineseComma
	case m.lineStart:
		return expected >= 0 || m.value == 1 && m.continued || m.style == bullet ||
			!citingBefore.ends(m.before) && (m.style == chineseBracket || m.style == arabicBracket || m.style == circled)
	case joiningBefore.ends(m.before):
		return false
	case expected >= 0:
		apart := m.spaceBefore || strings.HasSuffix(m.before, ",") || strings.HasSuffix(m.before, "、")
		return apart || m.style != arabicHalf && m.style != chineseComma && !citingBefore.ends(m.before)
	}
	return m.value == 1 && m.continued && m.style != arabicHalf
}

// insideBracket tells whether a bracket that opened lately in this sentence is still open.
func (b *builder) insideBracket(i int) bool {
	text := b.source[max(b.from, i-300):i]
	depth := 0
	for _, r := range text {
		switch fold.Rune(r) {
		case '(':
			depth++
		case ')':
			depth = max(0, depth-1)
		case '。':
			depth = 0
		}
	}
	return depth > 0
}

// addItem opens an item, beside an earlier one or at the head of a new list.
func (b *builder) addItem(m *mark) *Node {
	opened := level{style: m.style, value: m.value, continued: m.continued, glued: !m.spaceBefore}
	var parent *Node
	if i := b.siblingLevel(m); i >= 0 {
		earlier := b.lists[i]
		parent, b.lists = earlier.item.Parent, b.lists[:i]
		opened.hadText = earlier.hadText || len(earlier.item.Children) > 0
		if m.value == 0 {
			opened.value = earlier.value + 1
		}
	} else {
		parent, opened.value = b.leadIn(m), max(m.value, 1)
	}
	item := &Node{Kind: Item, Number: m.number, Label: b.label(m), Start: m.start, End: m.end}
	if m.value == 0 {
		item.Number = strconv.Itoa(opened.value)
	}
	if len(b.lists) > 0 {
		item.Kind = Subitem
	}
	b.attach(parent, item)
	opened.item = item
	b.lists = append(b.lists, opened)
	return item
}

// siblingLevel returns the open list that a mark carries on, or -1 if it starts one.
func (b *builder) siblingLevel(m *mark) int {
	top := len(b.lists) - 1
	if top < 0 {
		return -1
	}
	if i := b.expecting(m); i >= 0 {
		return i
	}
	announced := b.last != nil && leadsIn(b.last)
	if announced && m.stop == '…' && len(b.last.Children) == 0 && m.style != b.lists[top].style && top+1 < maxDepth {
		return -1 // the head of this list was cut
	}
	if i := b.styled(m.style); i >= 0 && (m.value > 1 || !announced && i == top) {
		return i
	}
	if m.value == b.lists[top].value+1 && !announced && m.style > b.lists[top].style || top+1 >= maxDepth {
		return top // the style of the marks has drifted
	}
	return -1
}

// leadIn returns the node under which a new list goes.
func (b *builder) leadIn(m *mark) *Node {
	last := b.last
	if last != nil && last.Kind != Paragraph && last.Text != "" && !leadsIn(last) {
		// An excerpt can begin inside an inner list and then go on with the outer one.
		for len(b.lists) > 0 && b.lists[len(b.lists)-1].style > m.style && (m.value > 1 || m.style <= chineseBracket && m.lineStart) {
			last, b.lists = b.lists[len(b.lists)-1].item.Parent, b.lists[:len(b.lists)-1]
		}
		if last == nil {
			return nil
		}
	}
	switch {
	case last == nil && b.article != nil:
		return b.addParagraph(m.start)
	case last == nil:
		return b.division
	case last.Kind == Paragraph && b.article == nil && len(b.lists) == 0 && m.value > 1 && !leadsIn(last):
		return b.division
	}
	return last
}

// leadsIn tells whether a node's words announce what follows. Recognition often turns an item's semicolon into an ASCII colon.
func leadsIn(n *Node) bool {
	if stopOf(n.Text) != ':' {
		return readsAsHeading(n.Text)
	}
	if n.Kind == Paragraph || !strings.HasSuffix(n.Text, ":") {
		return true
	}
	return announcing.within(behind(n.Text, len(n.Text), 40)) || readsAsHeading(strings.TrimSuffix(n.Text, ":"))
}

// closeListsBefore ends the lists that an unnumbered paragraph does not belong in.
func (b *builder) closeListsBefore(text string) {
	for len(b.lists) > 0 && !b.keeps(b.lists[len(b.lists)-1], text) {
		b.lists = b.lists[:len(b.lists)-1]
	}
}

// keeps tells whether a paragraph continues the latest item of a list.
func (b *builder) keeps(l level, text string) bool {
	item := l.item
	switch {
	case l.continued:
		return true
	case b.article != nil && reachingBack.starts(ahead(text, 0, 6)):
		return false
	case item.Text == "" || stopOf(item.Text) == ':' && len(item.Children) == 0 && leadsIn(item) && !strings.HasSuffix(item.Text, ":"):
		return true
	}
	first := item.index == 0 || l.value == 1
	if readsAsHeading(strings.TrimRight(item.Text, ":：")) || stopOf(item.Text) == ':' && b.article == nil {
		return first || l.hadText
	}
	caption, _, found := strings.Cut(ahead(item.Text, 0, 16), ":")
	return found && readsAsHeading(caption) && (l.hadText || b.article == nil) && !summingUp.starts(ahead(text, 0, 4))
}

// isUnmarkedItem tells whether a line with no mark is an item all the same: it follows a colon and ends in a semicolon, or follows such a line.
func (b *builder) isUnmarkedItem(text string) bool {
	if b.last == nil {
		return false
	}
	if top := len(b.lists) - 1; top >= 0 && b.lists[top].style == unmarked {
		return stopOf(b.last.Text) == ';'
	}
	return len(b.last.Children) == 0 && stopOf(b.last.Text) == ':' && stopOf(text) == ';' && leadsIn(b.last)
}

// elaborating words open a sentence that says more about the one before.
var elaborating = phrasesOf(`该 此 但 其中 同时 且 并 如 若 即 独立董事作 独立董事做 独立董事在 " ) …`)

// endsGluedItem tells whether a full stop ends an item of a list that runs on inside a line, given the words after it.
func (b *builder) endsGluedItem(following string) bool {
	l := b.lists[len(b.lists)-1]
	if l.item.index == 0 || l.value == 1 {
		return false
	}
	// Where semicolons part the items, the first full stop of the last one closes the list.
	earlier := b.doc.siblings(l.item)[l.item.index-1].Text
	closes := !l.continued && stopOf(earlier) == ';' && !strings.Contains(earlier, "。") && !elaborating.starts(following)
	return closes || summingUp.starts(following)
}

// detachLeadIn takes from a list's last item the closing sentence that leads in to the next list.
func (b *builder) detachLeadIn(m *mark) {
	if b.open == nil || m.value != 1 || m.stop != ':' || b.lists[len(b.lists)-1].style != m.style {
		return
	}
	if stop := strings.LastIndex(b.source[b.from:m.start], "。"); stop >= 0 {
		b.flush(b.from + stop + len("。"))
	}
}

// endsBareItem tells whether a line ends the last item of a list whose items close with no punctuation.
func (b *builder) endsBareItem(end *mark) bool {
	if b.open == nil || b.open.index == 0 || b.lists[len(b.lists)-1].continued || b.layout.isFull(end.line) {
		return false
	}
	earlier := b.doc.siblings(b.open)[b.open.index-1]
	return earlier.isItem() && stopOf(earlier.Text) == 0 && len(earlier.Children) == 0 &&
		!citingBefore.ends(behind(b.source, end.start, 4)) && !continuing.starts(ahead(b.source, end.end, 4))
}
