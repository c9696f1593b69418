package docx

import (
	"cmp"

	"github.com/zhidu-go/zhidu/corpus/internal/symbolfont"
)

// A look is what a run's formatting does to its meaning.
type look struct {
	hidden, struck, raised bool
	font                   *symbolfont.Font
}

// styles works out a run's look from its own properties and from the styles around it.
type styles struct {
	byID map[string]*element
	// defaults are the document's run properties, and usual is the style of a paragraph that names none.
	defaults *element
	usual    string
	// inherited caches each style's run properties, nearest first.
	inherited map[string][]*element
}

func newStyles(root *element) *styles {
	s := &styles{byID: map[string]*element{}, inherited: map[string][]*element{}}
	for _, style := range root.all("style") {
		id := style.attribute("styleId")
		if s.byID[id] = style; style.attribute("type") == "paragraph" && isYes(style.attribute("default")) {
			s.usual = id
		}
	}
	for _, defaults := range root.all("rPrDefault") {
		s.defaults = defaults.find("rPr")
	}
	return s
}

func isYes(value string) bool { return value == "1" || value == "true" || value == "on" }

// property returns a run property of a style, or of the nearest one that it is based on.
func (s *styles) property(id, name string) *element {
	if id == "" {
		return nil
	}
	chain, known := s.inherited[id]
	if !known {
		for at, steps := id, 0; at != "" && steps < maxStyleChain; at, steps = s.byID[at].value("basedOn"), steps+1 {
			chain = append(chain, s.byID[at].find("rPr"))
		}
		s.inherited[id] = chain
	}
	for _, properties := range chain {
		if found := properties.find(name); found != nil {
			return found
		}
	}
	return nil
}

// A setting names the styles of the table and the paragraph that a run stands in.
type setting struct{ table, paragraph string }

func (s *styles) look(own *element, in setting) look {
	layers := [...]string{own.value("rStyle"), cmp.Or(in.paragraph, s.usual), in.table}
	nearest := func(name string) *element {
		found := own.find(name)
		for _, id := range layers {
			if found == nil {
				found = s.property(id, name)
			}
		}
		return cmp.Or(found, s.defaults.find(name))
	}
	// Among styles these switches toggle: struck words in a struck paragraph are not struck.
	toggled := func(name string) bool {
		if own.find(name) != nil {
			return own.isOn(name)
		}
		on := s.defaults.isOn(name)
		for _, id := range layers {
			on = on != s.property(id, name).isOn()
		}
		return on
	}
	// Both are in half points. Some people make a mark by lifting small type.
	const leastLift, largestMark = 5, 18
	isLifted := nearest("position").number(0) >= leastLift && nearest("sz").number(largestMark+1) <= largestMark
	fonts := nearest("rFonts")
	return look{
		hidden: toggled("vanish"),
		struck: toggled("strike") || nearest("dstrike").isOn(),
		raised: nearest("vertAlign").value() == "superscript" || isLifted,
		font:   symbolfont.Named(cmp.Or(fonts.attribute("ascii"), fonts.attribute("hAnsi"))),
	}
}
