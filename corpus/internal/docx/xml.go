package docx

import (
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/corpus/internal/limit"
	"github.com/zhidu-go/zhidu/internal/charset"
	"github.com/zhidu-go/zhidu/internal/say"
)

// maxElements bounds the memory that one part takes. The longest listing rules have about 15,000.
const maxElements = 3_000_000

// An element is known by its local name, which is the same in strict and transitional files. Its methods accept nil.
type element struct {
	name       string
	attributes []xml.Attr
	children   []*element
	text       string
}

// ignored elements hold looks that change no meaning, or what a tracked change has replaced.
var ignored = map[string]bool{
	"szCs": true, "color": true, "highlight": true, "lang": true, "spacing": true, "ind": true, "b": true, "bCs": true,
	"kern": true, "snapToGrid": true, "tabs": true, "sectPr": true, "tcBorders": true, "tblBorders": true,
	"delText": true, "pPrChange": true, "rPrChange": true, "tcPrChange": true, "trPrChange": true, "tblPrChange": true,
	"rt": true, "latentStyles": true,
}

func parse(data []byte) (*element, error) {
	source, err := charset.Decode(data)
	if err != nil {
		return nil, err
	}
	decoder := xml.NewDecoder(strings.NewReader(source))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	open := []*element{{}}
	for count := 0; ; {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			if len(open) > 1 || len(open[0].children) == 0 {
				return nil, io.ErrUnexpectedEOF
			}
			return open[0].children[0], nil
		} else if err != nil {
			return nil, err
		}
		parent := open[len(open)-1]
		switch token := token.(type) {
		case xml.StartElement:
			child := &element{name: token.Name.Local, attributes: token.Attr}
			if !ignored[child.name] {
				parent.children = append(parent.children, child)
				count++
			}
			if open = append(open, child); len(open) > limit.Nesting {
				return nil, limit.ErrNesting
			}
			if count > maxElements {
				return nil, say.Err("元素超过 %d 个的上限", "it has more elements than the limit of %d", maxElements)
			}
		case xml.EndElement:
			if len(open) == 1 || parent.name != token.Name.Local {
				return nil, say.Err("多余的结束标记 %q", "unexpected closing tag %q", token.Name.Local)
			}
			open = open[:len(open)-1]
		case xml.CharData:
			if parent.name == "t" || parent.name == "instrText" {
				parent.children = append(parent.children, &element{text: string(token)})
			}
		}
	}
}

// find follows a path of first children.
func (e *element) find(path ...string) *element {
	if e == nil || len(path) == 0 {
		return e
	}
	for _, child := range e.children {
		if child.name == path[0] {
			return child.find(path[1:]...)
		}
	}
	return nil
}

// all lists the descendants of a name that are not inside one another.
func (e *element) all(name string) []*element {
	if e == nil {
		return nil
	}
	var found []*element
	for _, child := range e.children {
		if child.name == name {
			found = append(found, child)
		} else {
			found = append(found, child.all(name)...)
		}
	}
	return found
}

func (e *element) attribute(name string) string {
	if e != nil {
		for _, a := range e.attributes {
			if a.Name.Local == name {
				return a.Value
			}
		}
	}
	return ""
}

func (e *element) value(path ...string) string { return e.find(path...).attribute("val") }

func (e *element) number(fallback int, path ...string) int {
	if n, err := strconv.Atoi(e.value(path...)); err == nil {
		return n
	}
	return fallback
}

// isOn reads a switch, which is on by being there unless its value says otherwise.
func (e *element) isOn(path ...string) bool {
	value := e.value(path...)
	return e.find(path...) != nil && value != "0" && value != "false" && value != "off"
}
