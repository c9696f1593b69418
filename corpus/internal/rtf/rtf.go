// Package rtf reads Rich Text Format, which is often what a .doc file really holds.
package rtf

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf16"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/zhidu-go/zhidu/corpus/internal/limit"
	"github.com/zhidu-go/zhidu/internal/say"
)

// state is what a group inherits and its end restores.
type state struct {
	skipped, inFontTable, inTable bool
	deleted, hidden, struck       bool
	font                          int
	// fallback is how many characters follow each \u for readers that do not know it.
	fallback int
}

type reader struct {
	state
	outer     []state
	codePage  encoding.Encoding
	fontPages map[int]encoding.Encoding
	// encoded and units hold characters that may still be incomplete.
	encoded []byte
	units   []uint16
	toSkip  int

	done, open strings.Builder
	table      openTable
}

// Read returns a document's text, a line a paragraph. Automatic numbers are those that the writer stored as text.
func Read(data []byte) (string, error) {
	r := reader{state: state{fallback: 1}, codePage: charmap.Windows1252, fontPages: map[int]encoding.Encoding{}}
	for i := 0; i < len(data); i++ {
		switch b := data[i]; b {
		case '{':
			r.flush()
			if r.outer = append(r.outer, r.state); len(r.outer) > limit.Nesting {
				return "", limit.ErrNesting
			}
		case '}':
			r.flush()
			if len(r.outer) <= 1 {
				r.inTable = false
				r.endParagraph()
				return r.done.String(), nil
			}
			r.state, r.outer, r.toSkip = r.outer[len(r.outer)-1], r.outer[:len(r.outer)-1], 0
		case '\\':
			i += r.control(data[i+1:])
		case '\r', '\n':
		default:
			r.addByte(b)
		}
		if r.done.Len()+r.open.Len() > limit.TextBytes {
			return "", limit.ErrTextBytes
		}
	}
	return "", say.Err("RTF 文件不完整", "the RTF file is cut short")
}

// control acts on what follows a backslash, and returns its length.
func (r *reader) control(data []byte) int {
	word := data[:len(data)-len(bytes.TrimLeft(data, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"))]
	if len(word) == 0 {
		return r.symbol(data)
	}
	rest := bytes.TrimLeft(bytes.TrimPrefix(data[len(word):], []byte("-")), "0123456789")
	size := len(data) - len(rest)
	value, err := strconv.Atoi(string(data[len(word):size]))
	if err != nil {
		value = 1
	}
	if bytes.HasPrefix(rest, []byte(" ")) {
		size++
	}
	switch string(word) {
	case "bin":
		size += min(max(value, 0), len(data)-size)
	case "u":
		if r.isShown() {
			r.flushEncoded()
			r.units = append(r.units, uint16(value))
		}
		r.toSkip = r.fallback
	default:
		r.flush()
		r.word(string(word), value)
	}
	return size
}

func (r *reader) symbol(data []byte) int {
	if len(data) == 0 {
		return 0
	}
	switch data[0] {
	case '\'':
		digits := data[1:min(len(data), 3)]
		if b, err := strconv.ParseUint(string(digits), 16, 8); err == nil {
			r.addByte(byte(b))
		}
		return 1 + len(digits)
	case '*':
		r.skipped = true
	case '~':
		r.addByte(' ')
	case '_':
		r.addByte('-')
	case '\n', '\r':
		r.flush()
		r.word("par", 1)
	case '\\', '{', '}':
		r.addByte(data[0])
	}
	return 1
}

var (
	codePages = map[int]encoding.Encoding{936: simplifiedchinese.GB18030, 54936: simplifiedchinese.GB18030, 950: traditionalchinese.Big5, 65001: encoding.Nop}
	charsets  = map[int]encoding.Encoding{134: simplifiedchinese.GB18030, 136: traditionalchinese.Big5}
	signs     = map[string]string{
		"tab": " ", "line": "\n", "emdash": "—", "endash": "–", "lquote": "‘", "rquote": "’", "ldblquote": "“", "rdblquote": "”",
		"bullet": "•", "emspace": " ", "enspace": " ", "nestcell": " ",
	}
)

func (r *reader) word(word string, value int) {
	switch word {
	case "fonttbl":
		r.skipped, r.inFontTable = true, true
	case "colortbl", "stylesheet", "info", "pict", "object", "footnote", "fldinst", "shp", "listtable", "nonesttables",
		"header", "headerl", "headerr", "headerf", "footer", "footerl", "footerr", "footerf":
		r.skipped = true
	case "ansicpg":
		if page := codePages[value]; page != nil {
			r.codePage = page
		}
	case "f", "deff":
		r.font = value
	case "fcharset":
		if r.inFontTable {
			r.fontPages[r.font] = charsets[value]
		}
	case "uc":
		r.fallback = value
	case "deleted":
		r.deleted = value != 0
	case "v":
		r.hidden = value != 0
	case "strike", "striked":
		r.struck = value != 0
	case "plain":
		r.deleted, r.hidden, r.struck = false, false, false
	case "pard":
		r.inTable = false
	case "intbl":
		r.inTable = true
	default:
		if !r.skipped {
			r.layout(word, value)
		}
	}
}

func (r *reader) layout(word string, value int) {
	switch word {
	case "par", "sect", "page":
		if !r.deleted {
			r.endParagraph()
		}
	case "cell":
		r.table.row = append(r.table.row, cell{text: r.open.String()})
		r.open.Reset()
	case "trowd", "clvmrg", "clmrg", "cellx", "row":
		r.table.word(word, value)
	default:
		if r.isShown() {
			r.open.WriteString(signs[word])
		}
	}
}

func (r *reader) endParagraph() {
	if r.open.WriteByte('\n'); r.inTable {
		return
	}
	r.done.WriteString(r.table.text(limit.TextBytes - r.done.Len()))
	r.table = openTable{}
	r.done.WriteString(r.open.String())
	r.open.Reset()
}

func (r *reader) isShown() bool { return !r.skipped && !r.deleted && !r.hidden && !r.struck }

func (r *reader) addByte(b byte) {
	if r.toSkip > 0 {
		r.toSkip--
	} else if r.isShown() {
		r.flushUnits()
		r.encoded = append(r.encoded, b)
	}
}

func (r *reader) flush() {
	r.flushUnits()
	r.flushEncoded()
}

func (r *reader) flushUnits() {
	if len(r.units) > 0 {
		r.open.WriteString(string(utf16.Decode(r.units)))
		r.units = r.units[:0]
	}
}

func (r *reader) flushEncoded() {
	if len(r.encoded) == 0 {
		return
	}
	page := r.fontPages[r.font]
	if page == nil {
		page = r.codePage
	}
	// These decoders replace what they cannot read, and never fail.
	text, _ := page.NewDecoder().Bytes(r.encoded)
	r.open.Write(bytes.ToValidUTF8(text, []byte("\ufffd")))
	r.encoded = r.encoded[:0]
}
