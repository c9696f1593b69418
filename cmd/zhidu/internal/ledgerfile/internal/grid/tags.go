package grid

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"io"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// tags walks the large parts of a workbook without allocating, several times as fast as encoding/xml.
// Its slices last until the next tag.
type tags struct {
	*bufio.Scanner
	// before is the raw text between the last tag and this one. name has no prefix.
	before, name, attributes []byte
	opens, closes            bool
}

func newTags(in io.Reader) *tags {
	const longest = 4 << 20
	t := &tags{Scanner: bufio.NewScanner(in)}
	t.Buffer(make([]byte, 64<<10), longest)
	t.Split(t.split)
	return t
}

func (t *tags) split(data []byte, atEOF bool) (advance int, token []byte, err error) {
	start := tagStart(data)
	size := -1
	if start >= 0 {
		size = bytes.IndexByte(data[start:], '>')
	}
	if size < 0 {
		if atEOF && bytes.IndexByte(data, '<') >= 0 && !bytes.HasSuffix(bytes.TrimSpace(data), []byte("-->")) {
			err = io.ErrUnexpectedEOF
		}
		return 0, nil, err
	}
	tag := data[start+1 : start+size]
	t.before, t.opens, t.closes = data[:start], true, false
	if len(tag) > 0 && tag[0] == '/' {
		tag, t.opens, t.closes = tag[1:], false, true
	} else if len(tag) > 0 && tag[len(tag)-1] == '/' {
		tag, t.closes = tag[:len(tag)-1], true
	}
	from, to := 0, 0
	for ; to < len(tag) && tag[to] > ' '; to++ {
		if tag[to] == ':' {
			from = to + 1
		}
	}
	t.name, t.attributes = tag[from:to], tag[to:]
	return start + size + 1, data[:start+size+1], nil
}

// tagStart finds the next tag, past any comment or CDATA section, or gives -1.
func tagStart(data []byte) int {
	for at := 0; at < len(data); {
		if data[at] != '<' {
			next := bytes.IndexByte(data[at:], '<')
			if next < 0 {
				break
			}
			at += next
		}
		if at+1 < len(data) && data[at+1] != '!' {
			return at
		}
		end := "-->"
		if bytes.HasPrefix(data[at:], []byte("<![")) {
			end = "]]>"
		}
		size := bytes.Index(data[at:], []byte(end))
		if size < 0 {
			break
		}
		at += size + len(end)
	}
	return -1
}

// attribute takes the next attribute off the tag. Its name is nil after the last.
func (t *tags) attribute() (name, value []byte) {
	rest := t.attributes
	open := 0
	for open < len(rest) && rest[open] != '"' && rest[open] != '\'' {
		open++
	}
	end := open + 1
	for end < len(rest) && rest[end] != rest[open] {
		end++
	}
	if end >= len(rest) {
		return nil, nil
	}
	t.attributes, name = rest[end+1:], rest[:open]
	for len(name) > 0 && name[0] <= ' ' {
		name = name[1:]
	}
	for len(name) > 0 && (name[len(name)-1] <= ' ' || name[len(name)-1] == '=') {
		name = name[:len(name)-1]
	}
	return name, rest[open+1 : end]
}

// find takes attributes off the tag up to the one that is wanted.
func (t *tags) find(wanted string) []byte {
	name, value := t.attribute()
	for name != nil && string(name) != wanted {
		name, value = t.attribute()
	}
	return value
}

var escapedUnit = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`) })

// text decodes what an element that ends here holds.
func (t *tags) text() string {
	if t.opens {
		return ""
	}
	text := string(t.before)
	if strings.IndexByte(text, '&') >= 0 || strings.IndexByte(text, '<') >= 0 {
		var decoded string
		if xml.Unmarshal([]byte("<t>"+text+"</t>"), &decoded) == nil {
			text = decoded
		}
	}
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapedUnit().ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16) // the pattern allows only hex digits
		return string(rune(code))
	})
}

// richText reads a string up to the tag that ends it. Struck runs beside others are left out, as are phonetic guides.
func (t *tags) richText(end string) (text string) {
	var struckText string
	var struck, phonetic bool
	for done := t.closes; !done && t.Scan(); {
		switch string(t.name) {
		case end:
			done = true
		case "r":
			struck = false
		case "strike":
			struck = struck || t.opens && !isFalse(t.find("val"))
		case "rPh":
			phonetic = !t.closes
		case "t":
			if struck {
				struckText += t.text()
			} else if !phonetic {
				text += t.text()
			}
		}
	}
	if text == "" {
		return struckText
	}
	return text
}

func isFalse(value []byte) bool { return string(value) == "0" || string(value) == "false" }

// whole reads a number that is not negative, or gives -1.
func whole(digits []byte) (n int) {
	if len(digits) == 0 || len(digits) > 9 {
		return -1
	}
	for _, b := range digits {
		if b < '0' || b > '9' {
			return -1
		}
		n = n*10 + int(b-'0')
	}
	return n
}
