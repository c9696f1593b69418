// Package rtf reads Rich Text Format, which is often what a .doc file really holds.
package rtf

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/zhidu-go/zhidu/corpus/internal/field"
	"github.com/zhidu-go/zhidu/corpus/internal/flaw"
	"github.com/zhidu-go/zhidu/corpus/internal/limit"
	"github.com/zhidu-go/zhidu/corpus/internal/notemark"
	"github.com/zhidu-go/zhidu/corpus/internal/symbolfont"
	"github.com/zhidu-go/zhidu/internal/say"
)

// state is what a group inherits and its end restores.
type state struct {
	skipped, inFontTable, inTable   bool
	deleted, hidden, struck, raised bool
	// inCode is set inside the code of a field, and drawn where that code has given the words.
	inCode, drawn bool
	font          int
	// fallback is how many characters follow each \u for readers that do not know it.
	fallback int
}

type reader struct {
	state
	outer     []state
	codePage  encoding.Encoding
	fontPages map[int]encoding.Encoding
	// fontNames and code are being collected.
	fontNames map[int][]byte
	code      []byte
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
	r.fontNames = map[int][]byte{}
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
			wasInCode := r.inCode
			r.state, r.outer, r.toSkip = r.outer[len(r.outer)-1], r.outer[:len(r.outer)-1], 0
			if wasInCode && !r.inCode {
				r.endCode()
			}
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
		} else if r.inCode {
			r.code = utf8.AppendRune(r.code, rune(uint16(value)))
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
	case "fldinst":
		r.skipped, r.inCode, r.code = true, true, nil
	case "pict", "shppict", "object", "mmath":
		r.leaveOut(word)
	case "super":
		r.raised = true
	case "nosupersub", "sub":
		r.raised = false
	case "colortbl", "stylesheet", "info", "footnote", "shp", "listtable", "nonesttables",
		"header", "headerl", "headerr", "headerf", "footer", "footerl", "footerr", "footerf":
		r.skipped = true
	case "ansicpg":
		if page := codePages[value]; page != nil {
			r.codePage = page
		}
	case "panose", "falt":
		r.inFontTable = false // these stand beside a font's name, and are no part of it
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
		r.deleted, r.hidden, r.struck, r.raised = false, false, false, false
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

var marksOfObjects = map[string]flaw.Mark{
	"pict": flaw.Picture, "shppict": flaw.Picture, "object": flaw.Embedded, "mmath": flaw.Equation,
}

// leaveOut skips a group that is not text, and marks its place if the words around it are shown.
func (r *reader) leaveOut(kind string) {
	if len(r.outer) > 0 && r.outer[len(r.outer)-1].isShown() {
		r.open.WriteString(marksOfObjects[kind])
	}
	r.skipped = true
}

func (r *reader) endCode() {
	if shown, drawn := field.Shown(string(r.code)); drawn && r.isShown() {
		r.open.WriteString(field.After(r.open.String(), shown))
		r.drawn = true
	}
}

func (s state) isShown() bool { return !s.skipped && !s.deleted && !s.hidden && !s.struck && !s.drawn }

// write adds words as their font and position show them.
func (r *reader) write(words string) {
	if words = r.symbolFont().Spell(words); r.raised {
		words = notemark.Raised(r.open.String(), words)
	}
	r.open.WriteString(words)
}

func (r *reader) symbolFont() *symbolfont.Font {
	name, _, _ := bytes.Cut(r.fontNames[r.font], []byte(";"))
	return symbolfont.Named(string(name))
}

func (r *reader) addByte(b byte) {
	const longestFontName = 40
	if r.toSkip > 0 {
		r.toSkip--
	} else if r.inCode {
		r.code = append(r.code, b)
	} else if r.inFontTable && len(r.fontNames[r.font]) < longestFontName {
		r.fontNames[r.font] = append(r.fontNames[r.font], b)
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
		r.write(string(utf16.Decode(r.units)))
		r.units = r.units[:0]
	}
}

func (r *reader) flushEncoded() {
	if len(r.encoded) == 0 {
		return
	}
	page := r.fontPages[r.font]
	if r.symbolFont() != nil {
		page = charmap.ISO8859_1
	} else if page == nil {
		page = r.codePage
	}
	// These decoders replace what they cannot read, and never fail.
	text, _ := page.NewDecoder().Bytes(r.encoded)
	r.write(strings.ToValidUTF8(string(text), "\ufffd"))
	r.encoded = r.encoded[:0]
}
