package segment

import (
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/internal/figure"
)

// The parts of an address, from the outermost.
const (
	atChapter = iota
	atSection
	atArticle
	atParagraph
	atItem
	atSubitem
	addressParts
)

// A part is a number, or one of these. A count may follow preceding: 前两款.
const (
	current   = "本"
	preceding = "前"
)

// address names one provision: 第九条第（十二）项.
type address struct {
	parts [addressParts]string
	// bracketed and arabic tell how the number of its 款 is written, which shows whether an item is meant.
	bracketed, arabic bool
	// arabicItem tells the same of its 项.
	arabicItem bool
	// endsRange marks the address after 至.
	endsRange bool
}

func (a address) relative() bool {
	for _, part := range a.parts {
		if part != "" {
			return part == current || strings.HasPrefix(part, preceding)
		}
	}
	return false
}

// mention is a reference as written, before it is resolved.
type mention struct {
	addresses []address
	end       int
	// own tells that it begins with 本制度 or the like.
	own bool
}

// step is one number of a mention with its unit: the 第（二）项 of a longer one.
type step struct {
	number            string
	part              int // -1 until a later step gives the unit: 第（一）、（二）项
	bracketed, arabic bool
	joint             string // what joins it to the step before, if it starts another address
	end               int
}

var (
	ownNames   = phrasesOf("本制度 本办法 本章程 本规则 本细则 本规定 本指引 本管理制度 本管理办法 本决策制度 本议事规则 本实施细则 本工作细则")
	aboveWords = phrasesOf("上述 前述 以上 上列")
	joints     = phrasesOf("、 以及 或者 和 及 或 与 至 到 - ,")
	// lookalikes hold a unit's character as part of another word.
	lookalikes = phrasesOf("条件 条例 款项 项目 目标 目的 目录 章程 节约 节能 项下 目前")
	// wordsInBen end in 本 or 前, so that what follows is no 本条 or 前款.
	wordsInBen = phrasesOf("资 成 基 股 文 版 样 根 日 提 目 当 此 事 之 以")
	units      = map[rune]int{'章': atChapter, '节': atSection, '条': atArticle, '款': atParagraph, '项': atItem, '目': atSubitem}
)

// readMention reads the reference that starts at i in a folded text, if one does.
func readMention(s string, i int) (mention, bool) {
	r, _ := foldedAt(s, i)
	if !opensMention(r) {
		return mention{}, false
	}
	var found mention
	at, introduced := i, false
	if name := ownNames.begin(s[i:]); name != "" {
		at, found.own, introduced = i+len(name), true, true
		at += len(phrases{"的", "中", "表中", "附表"}.begin(s[at:]))
	} else if word := aboveWords.begin(s[i:]); word != "" {
		at, introduced = i+len(word), true
	}
	steps := readSteps(s, at, introduced)
	// 上述三项 counts them, where 上述1、2项 names them.
	if r, _ := foldedAt(s, at); introduced && !found.own && len(steps) == 1 && isNumeral(r) {
		return mention{}, false
	}
	if len(steps) == 0 || at == i && r != '第' && r != '本' && r != '前' && steps[len(steps)-1].part != atItem {
		return mention{}, false
	}
	if (r == '本' || r == '前') && !found.own && wordsInBen.ends(s[:i]) && !(phrases{"根据", "依据"}).ends(s[:i]) && len(steps) == 1 &&
		!citingAfter.starts(s[steps[0].end:]) {
		return mention{}, false
	}
	found.addresses, found.end = addressesOf(steps), steps[len(steps)-1].end
	return found, true
}

func opensMention(r rune) bool {
	return r == '第' || r == '本' || r == '前' || r == '上' || r == '以' || r == '(' || r >= '①' && r <= '⑳'
}

// nextOpener skips to where a mention may start in a folded text.
func nextOpener(folded string, i int) int {
	for gap, r := range folded[i:] {
		if opensMention(r) || isArabic(r) {
			return i + gap
		}
	}
	return len(folded)
}

// readSteps reads as many steps as end in a unit.
func readSteps(s string, i int, introduced bool) []step {
	var steps []step
	settled := 0
	for len(steps) < maxRange && len(steps)-settled < 24 {
		at, joint := i, ""
		if len(steps) > 0 {
			joint = joints.begin(s[i:])
			at += len(joint)
			if joint == "" && settled == len(steps) {
				at += len(phrases{"的", "中"}.begin(s[at:]))
			}
		}
		next, ok := readStep(s, at, introduced || len(steps) > 0 && at == i+len(joint))
		if !ok || len(steps) > 0 && !follows(steps[len(steps)-1], &next, joint) {
			break
		}
		steps, i = append(steps, next), next.end
		if next.part >= 0 {
			giveUnits(steps[settled:])
			settled = len(steps)
		}
	}
	// 第十条（五） and 上述（1）、（2） need no unit.
	if settled < len(steps) && steps[settled].joint == "" && (settled == 0 && introduced || settled > 0 && steps[settled-1].part < atItem) {
		for ; settled < len(steps) && steps[settled].bracketed; settled++ {
			steps[settled].part = atItem
		}
	}
	return steps[:settled]
}

// follows tells whether a step carries on the mention, and notes its joint.
func follows(previous step, next *step, joint string) bool {
	if next.joint = joint; joint == "" {
		if previous.bracketed && next.bracketed && previous.part < 0 && previous.arabic == next.arabic {
			next.joint = "、" // 第（一）（二）项
		} else if previous.part >= 0 && next.part >= 0 && next.part <= previous.part {
			if next.part < atParagraph || previous.part == atSubitem {
				return false
			}
			next.part = previous.part + 1 // 第（二）项第1项
		}
	}
	return next.number != current && !strings.HasPrefix(next.number, preceding) && (joint != "," || previous.part < 0)
}

// giveUnits hands the last step's unit back along a list. Two numbers with nothing between are an item and its sub-item.
func giveUnits(steps []step) {
	for i := len(steps) - 2; i >= 0; i-- {
		if steps[i].part = steps[i+1].part; steps[i+1].joint == "" {
			steps[i].part = atItem
			for j := i + 1; j < len(steps); j++ {
				steps[j].part = atSubitem
			}
		}
	}
}

// readStep reads 第十二条, （二）, 本条 or 前两款. With bare, the number needs neither 第 nor brackets.
func readStep(s string, i int, bare bool) (step, bool) {
	r, next := foldedAt(s, i)
	if r == '本' || r == '前' || r == '上' {
		return readRelativeStep(s, r, next)
	}
	if r == '第' {
		i, bare = next, true
		r, next = foldedAt(s, i)
	}
	out := step{part: -1, bracketed: r == '('}
	if symbol, ok := readSymbol(r, i, next); ok && symbol.value > 0 {
		out.number, out.bracketed, i = symbol.number, true, next
	} else {
		if out.bracketed {
			i = next
		} else if !bare {
			return out, false
		}
		if out.number, out.arabic, i = readCitedNumber(s, i); out.number == "" {
			return out, false
		}
		if strings.HasPrefix(s[i:], ")") && (out.bracketed || (phrases{")项", ")目"}).starts(s[i:])) {
			i++
		} else if out.bracketed {
			return out, false
		}
	}
	out.end = i
	out.readUnit(s)
	return out, true
}

func readCitedNumber(s string, i int) (number string, arabic bool, end int) {
	digits, end := readNumerals(s, i)
	if strings.Contains(digits, ".") {
		return digits, true, end
	}
	value, ok := figure.Numeral(digits)
	if !ok {
		return "", false, i
	}
	return strconv.Itoa(value), isArabic(rune(digits[0])), end
}

func (st *step) readUnit(s string) {
	rest := s[st.end:]
	if strings.HasPrefix(rest, "小项") {
		st.part, st.end = atSubitem, st.end+len("小项")
		return
	}
	r, end := foldedAt(s, st.end)
	part, ok := units[r]
	if word := lookalikes.begin(rest); !ok || word != "" && word != "项下" && word != "款项" && word != "目的" {
		return
	}
	st.part, st.end = part, end
	if part != atArticle {
		return
	}
	if r, next := foldedAt(s, end); r == '之' {
		digit, after := foldedAt(s, next)
		if inserted, ok := figure.Numeral(string(digit)); ok {
			st.number, st.end = st.number+"-"+strconv.Itoa(inserted), after
		}
	} else if r == '款' {
		st.end = next // 第二十二条款
	}
}

func readRelativeStep(s string, first rune, i int) (step, bool) {
	out := step{number: preceding, part: -1, end: i}
	r, next := foldedAt(s, i)
	count, counted := figure.Numeral(string(r))
	switch {
	case first == '本':
		out.number = current
	case counted && (count == 1 || strings.HasPrefix(s[next:], "款")):
		out.number, out.end = preceding, next
		if count > 1 {
			out.number += strconv.Itoa(count)
		}
	}
	if (phrases{"款项", "目"}).starts(s[out.end:]) {
		return out, false
	}
	out.readUnit(s)
	if out.part == atChapter || out.part == atSection {
		// 本章 and 本节 alone say too little to follow.
		return out, first == '本' && out.part == atChapter && strings.HasPrefix(s[out.end:], "第")
	}
	return out, out.part >= 0 && (first != '上' || citingAfter.starts(s[out.end:]))
}

// addressesOf groups the steps. An address takes from the one before it the outer parts that it leaves unsaid.
func addressesOf(steps []step) []address {
	var addresses []address
	for _, st := range steps {
		if len(addresses) == 0 {
			addresses = append(addresses, address{})
		} else if st.joint != "" {
			next := addresses[len(addresses)-1]
			clear(next.parts[st.part:])
			next.endsRange = st.joint == "至" || st.joint == "到" || st.joint == "-"
			addresses = append(addresses, next)
		}
		a := &addresses[len(addresses)-1]
		if a.parts[st.part] = st.number; st.part == atParagraph {
			a.bracketed, a.arabic = st.bracketed, st.arabic
		} else if st.part == atItem {
			a.arabicItem = st.arabic
		}
	}
	return addresses
}
