package docx

import (
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/corpus/internal/field"
	"github.com/zhidu-go/zhidu/corpus/internal/flaw"
	"github.com/zhidu-go/zhidu/corpus/internal/notemark"
	"github.com/zhidu-go/zhidu/corpus/internal/symbolfont"
)

func (r *reader) run(f *flow, run *element) {
	var properties *element
	for _, child := range run.children {
		// In an equation, Word's properties follow those of the mathematics.
		if child.name == "rPr" {
			properties = child
		}
	}
	outer := r.look
	if r.look = r.styles.look(properties, r.setting); !r.look.hidden && !r.look.struck {
		r.children(f, run)
	} else {
		f.field = openField{}
	}
	r.look = outer
}

var flatten = strings.NewReplacer("\t", " ", "\n", "", "\r", "")

func (r *reader) words(f *flow, text string) {
	if f.field.drawn {
		return
	}
	if text = r.look.font.Spell(flatten.Replace(text)); r.look.raised {
		text = notemark.Raised(f.line.String(), text)
	}
	f.line.WriteString(text)
}

func symbol(sym *element) string {
	code, err := strconv.ParseUint(sym.attribute("char"), 16, 16)
	if err != nil {
		return ""
	}
	if code <= 0xff {
		code += symbolfont.Private
	}
	return string(symbolfont.Named(sym.attribute("font")).Rune(rune(code)))
}

func tick(checked bool) string {
	if checked {
		return "√"
	}
	return "□"
}

// An openField collects the code of a field, which is spread over runs.
type openField struct {
	code []byte
	// drawn is set where the code has given the words, so that a stored result would repeat them.
	drawn bool
}

func (f *flow) fieldMark(mark *element) {
	if box := mark.find("ffData", "checkBox"); box != nil {
		f.line.WriteString(tick(box.isOn("checked") || box.find("checked") == nil && box.isOn("default")))
	}
	kind := mark.attribute("fldCharType")
	shown, drawn := field.Shown(string(f.field.code))
	if drawn && kind != "begin" {
		f.line.WriteString(field.After(f.line.String(), shown))
	}
	f.field = openField{drawn: drawn && kind == "separate"}
}

// mathematics writes a part of an equation on one line, and reports whether e is one.
func (r *reader) mathematics(f *flow, e *element) bool {
	part := func(name string) string { return r.blocks(e.find(name)) }
	switch e.name {
	case "f":
		if e.find("num") == nil {
			return false // a formula of a drawn shape
		}
		f.line.WriteString(field.After(f.line.String(), field.Fraction(part("num"), part("den"))))
	case "sSup":
		f.line.WriteString(part("e"))
		f.line.WriteString(notemark.Raised(f.line.String(), part("sup")))
	case "d":
		sign := func(name, usual string) string {
			if given := e.find("dPr", name); given != nil {
				return given.value()
			}
			return usual
		}
		var terms []string
		for _, term := range e.all("e") {
			terms = append(terms, r.blocks(term))
		}
		f.line.WriteString(sign("begChr", "(") + strings.Join(terms, sign("sepChr", "|")) + sign("endChr", ")"))
	case "rad", "nary", "sSubSup", "sPre", "eqArr", "m", "limLow", "limUpp":
		f.line.WriteString(flaw.Equation)
		for _, child := range e.children {
			r.read(f, child)
			f.line.WriteByte(' ')
		}
	default:
		return false
	}
	return true
}
