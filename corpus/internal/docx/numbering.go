package docx

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/corpus/internal/listnumber"
)

const (
	levels = 9
	// maxStyleChain ends a loop of styles that are based on one another.
	maxStyleChain = 20
	// maxLabelBytes bounds a label's pattern, which every paragraph of its list repeats.
	maxLabelBytes = 200
)

// counters belong to an abstract definition: the lists that share one continue each other's numbers.
type counters struct {
	value   [levels]int
	started [levels]bool
}

type list struct {
	levels   [levels]*element
	counters *counters
	// restartAt holds the numbers that this list imposes the first time that it uses a level.
	restartAt map[int]int
}

// numbering gives each paragraph in turn the label that Word shows before it.
type numbering struct {
	lists  map[string]*list
	styles map[string]*element
}

func newNumbering(definitions *element, styles map[string]*element) *numbering {
	n := &numbering{lists: map[string]*list{}, styles: styles}
	abstracts, linked := map[string]*element{}, map[string]*element{}
	for _, abstract := range definitions.all("abstractNum") {
		abstracts[abstract.attribute("abstractNumId")] = abstract
		if style := abstract.value("styleLink"); style != "" {
			linked[style] = abstract
		}
	}
	bases := map[*element]list{}
	for _, num := range definitions.all("num") {
		abstract := abstracts[num.value("abstractNumId")]
		abstract = cmp.Or(linked[abstract.value("numStyleLink")], abstract)
		base, ok := bases[abstract]
		if !ok {
			base.counters = &counters{}
			for _, level := range abstract.all("lvl") {
				base.levels[levelIndex(level.attribute("ilvl"))] = level
			}
			bases[abstract] = base
		}
		n.lists[num.attribute("numId")] = overridden(base, num)
	}
	return n
}

func overridden(l list, num *element) *list {
	l.restartAt = map[int]int{}
	for _, override := range num.all("lvlOverride") {
		i := levelIndex(override.attribute("ilvl"))
		l.levels[i] = cmp.Or(override.find("lvl"), l.levels[i])
		if override.find("startOverride") != nil {
			l.restartAt[i] = override.number(1, "startOverride")
		}
	}
	return &l
}

func levelIndex(text string) int {
	i, _ := strconv.Atoi(text)
	return min(max(i, 0), levels-1)
}

// next counts a paragraph with these properties, and returns its label with the space after it.
func (n *numbering) next(properties *element) string {
	id, level := properties.value("numPr", "numId"), properties.value("numPr", "ilvl")
	var chain []string
	for name := properties.value("pStyle"); name != "" && len(chain) < maxStyleChain; name = n.styles[name].value("basedOn") {
		chain = append(chain, name)
		id = cmp.Or(id, n.styles[name].value("pPr", "numPr", "numId"))
	}
	l := n.lists[id]
	if l == nil {
		return ""
	}
	for _, name := range chain {
		level = cmp.Or(level, l.levelOfStyle(name), n.styles[name].value("pPr", "numPr", "ilvl"))
	}
	i := levelIndex(level)
	l.count(i)
	return l.label(i)
}

func (l *list) levelOfStyle(style string) string {
	for i, level := range l.levels {
		if level.value("pStyle") == style {
			return strconv.Itoa(i)
		}
	}
	return ""
}

func (l *list) count(i int) {
	c := l.counters
	if start, ok := l.restartAt[i]; ok {
		c.value[i] = start
		delete(l.restartAt, i)
	} else if c.started[i] {
		c.value[i]++
	} else {
		c.value[i] = l.levels[i].number(0, "start")
	}
	c.started[i] = true
	for above := range i {
		if !c.started[above] {
			c.value[above], c.started[above] = l.levels[above].number(0, "start"), true
		}
	}
	for below := i + 1; below < levels; below++ {
		// Articles that run on through the chapters have lvlRestart 0.
		if i < l.levels[below].number(below, "lvlRestart") {
			c.started[below] = false
		}
	}
}

func (l *list) label(i int) string {
	label := l.levels[i].value("lvlText")
	if format(l.levels[i]) == "bullet" || len(label) > maxLabelBytes {
		return ""
	}
	for shown := range i + 1 {
		name := format(l.levels[shown])
		if l.levels[i].isOn("isLgl") && name != "none" {
			name = "decimal"
		}
		label = strings.ReplaceAll(label, "%"+strconv.Itoa(shown+1), listnumber.Format(l.counters.value[shown], name))
	}
	if label == "" {
		return ""
	}
	return label + " "
}

func format(level *element) string {
	return cmp.Or(level.value("numFmt"), level.value("AlternateContent", "Fallback", "numFmt"))
}
