// Package docx reads Word documents as they would print with all tracked changes accepted.
package docx

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/corpus/internal/field"
	"github.com/zhidu-go/zhidu/corpus/internal/flaw"
	"github.com/zhidu-go/zhidu/corpus/internal/limit"
	"github.com/zhidu-go/zhidu/corpus/internal/table"
	"github.com/zhidu-go/zhidu/internal/say"
)

// ErrNotWord says that a sound zip file is something else than a Word document.
var ErrNotWord = errors.New("not a Word document")

// Read returns a document's text, a line a paragraph. Headers, footers and comments are no part of it.
// Some generators store the body as a web page inside the file, which readEmbedded turns into text.
func Read(data []byte, readEmbedded func([]byte) (string, error)) (string, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return "", damaged(err)
	}
	r := reader{parts: map[string]*zip.File{}, notes: map[string]*element{}, readEmbedded: readEmbedded}
	for _, part := range archive.File {
		r.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
	}
	r.main = "word/document.xml"
	for _, link := range r.tree("_rels/.rels").all("Relationship") {
		if strings.HasSuffix(link.attribute("Type"), "/officeDocument") {
			r.main = r.resolve("", link.attribute("Target"))
		}
	}
	body := r.tree(r.main).find("body")
	if body == nil && r.err == nil {
		return "", ErrNotWord
	}
	r.readLinks()
	r.styles = newStyles(r.part("styles"))
	r.numbering = newNumbering(r.part("numbering"), r.styles.byID)
	for _, kind := range []string{"footnote", "endnote"} {
		r.collectNotes(r.part(kind+"s"), kind)
	}
	text := r.blocks(body)
	return text, r.err
}

// ReadFlat reads a document that Word saved as one XML file, in the format of 2003 or of today.
func ReadFlat(data []byte) (string, error) {
	root, err := parse(data)
	if err != nil {
		return "", damaged(err)
	}
	r := reader{styles: newStyles(root), notes: map[string]*element{}}
	r.numbering = newNumbering(root, r.styles.byID)
	r.readEmbedded = func([]byte) (string, error) { return "", ErrNotWord }
	r.collectNotes(root, "footnote")
	r.collectNotes(root, "endnote")
	text := r.blocks(&element{children: root.all("body")})
	return text, r.err
}

func (r *reader) collectNotes(root *element, kind string) {
	for _, note := range root.all(kind) {
		r.notes[kind+"Reference"+note.attribute("id")] = note
	}
}

func damaged(cause error) error {
	return say.Err("文件已损坏或不完整（%v）", "the file is damaged or incomplete (%v)", cause)
}

type reader struct {
	parts        map[string]*zip.File
	main         string
	numbering    *numbering
	notes        map[string]*element
	readEmbedded func([]byte) (string, error)
	styles       *styles
	// linkedByID and linkedByKind give the names of parts.
	linkedByID, linkedByKind map[string]string
	// setting and look are those of the run being read.
	setting setting
	look    look
	// added counts the bytes that merged cells and embedded documents add.
	added int
	// err is the first failure.
	err error
}

func (r *reader) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

// content returns a part once, and nil if it is absent.
func (r *reader) content(name string) []byte {
	name = strings.ToLower(name)
	part := r.parts[name]
	if delete(r.parts, name); part == nil || r.err != nil {
		return nil
	}
	if part.UncompressedSize64 > limit.FileBytes {
		r.fail(say.Err("解压后%v", "unpacked, it is %v", limit.ErrFileBytes))
		return nil
	}
	content, err := part.Open()
	if err != nil {
		r.fail(damaged(err))
		return nil
	}
	defer func() { _ = content.Close() }()
	data, err := limit.ReadAll(content)
	if err != nil {
		r.fail(damaged(err))
		return nil
	}
	return data
}

func (r *reader) tree(name string) *element {
	data := r.content(name)
	if len(data) == 0 {
		return nil
	}
	root, err := parse(data)
	if err != nil {
		r.fail(say.Err("无法读取其中的 %s：%v", "its part %s cannot be read: %v", name, err))
	}
	return root
}

// A flow collects the text of a body, a cell or a note.
type flow struct {
	done strings.Builder
	// line is the open paragraph, which outlives a paragraph mark that was deleted.
	line strings.Builder
	// asides are the text boxes and notes that follow the open paragraph.
	asides []string
	field  openField
}

func (r *reader) blocks(parent *element) string {
	var f flow
	r.children(&f, parent)
	f.endLine("")
	return strings.TrimRight(f.done.String(), "\n")
}

func (f *flow) endLine(label string) {
	// A number with no words after it still takes its place in the sequence.
	f.done.WriteString(label + f.line.String() + "\n")
	for _, aside := range f.asides {
		f.done.WriteString(aside + "\n")
	}
	f.line.Reset()
	f.asides = nil
}

func (r *reader) children(f *flow, parent *element) {
	if parent != nil {
		for _, child := range parent.children {
			r.read(f, child)
		}
	}
}

func (r *reader) read(f *flow, e *element) {
	switch e.name {
	case "":
		r.words(f, e.text)
	case "del", "moveFrom", "pPr", "rPr", "tcPr", "tblPr", "sdtPr":
	case "p":
		r.paragraph(f, e)
	case "r":
		r.run(f, e)
	case "instrText":
		for _, piece := range e.children {
			f.field.code = append(f.field.code, piece.text...)
		}
	case "fldChar":
		f.fieldMark(e)
	case "fldSimple":
		if shown, drawn := field.Shown(e.attribute("instr")); drawn {
			f.line.WriteString(field.After(f.line.String(), shown))
		} else {
			r.children(f, e)
		}
	case "sdt":
		if box := e.find("sdtPr", "checkbox"); box != nil && len(e.all("p")) == 0 {
			f.line.WriteString(tick(box.isOn("checked")))
		} else {
			r.children(f, e)
		}
	case "blip", "imagedata":
		f.line.WriteString(flaw.Picture)
	case "OLEObject", "relIds":
		f.line.WriteString(flaw.Embedded)
	case "tab", "ptab":
		f.line.WriteByte(' ')
	case "br", "cr":
		f.line.WriteByte('\n')
	case "noBreakHyphen":
		f.line.WriteByte('-')
	case "sym":
		r.words(f, symbol(e))
	case "tbl":
		outer := r.setting
		r.setting.table = e.value("tblPr", "tblStyle")
		f.done.WriteString(table.Text(r.rows(e)))
		r.setting = outer
	case "txbxContent", "footnote", "endnote":
		f.asides = append(f.asides, r.blocks(e))
	case "footnoteReference", "endnoteReference":
		key := e.name + e.attribute("id")
		if note := r.notes[key]; note != nil {
			delete(r.notes, key)
			f.asides = append(f.asides, "注："+strings.TrimSpace(r.blocks(note)))
		}
	case "AlternateContent":
		// Its branches say the same for different versions of Word.
		if len(e.children) > 0 {
			r.children(f, e.children[0])
		}
	case "altChunk":
		f.done.WriteString(r.embedded(e.attribute("id")) + "\n")
	default:
		if !r.mathematics(f, e) {
			r.children(f, e)
		}
	}
}

func (r *reader) paragraph(f *flow, p *element) {
	properties := p.find("pPr")
	defer func(outer setting) { r.setting = outer }(r.setting)
	r.setting.paragraph, f.field = properties.value("pStyle"), openField{}
	if properties.find("rPr", "del") != nil || properties.find("rPr", "moveFrom") != nil {
		r.children(f, p)
		return
	}
	label := r.numbering.next(properties)
	// Word 2003 stores each label as it is shown.
	if shown := properties.value("listPr", "t"); shown != "" {
		label = shown + " "
	}
	if r.children(f, p); f.line.Len() == 0 && r.styles.look(properties.find("rPr"), r.setting).hidden {
		label = ""
	}
	f.endLine(label)
}

func (r *reader) rows(tbl *element) [][]string {
	var rows [][]string
	var above []string
	for _, tr := range tbl.all("tr") {
		if tr.find("trPr", "del") != nil {
			continue
		}
		row := slices.Repeat([]string{""}, min(max(tr.number(0, "trPr", "gridBefore"), 0), table.MaxColumns))
		for _, tc := range tr.all("tc") {
			text := r.blocks(tc)
			if merge := cmp.Or(tc.find("tcPr", "vMerge"), tc.find("tcPr", "vmerge")); merge != nil && merge.value() != "restart" && len(row) < len(above) {
				text = r.repeat(above[len(row)])
			} else if merge := tc.find("tcPr", "hMerge"); merge != nil && merge.value() != "restart" && len(row) > 0 {
				text = r.repeat(row[len(row)-1])
			}
			row = append(row, text)
			for span := tc.number(1, "tcPr", "gridSpan"); span > 1 && len(row) < table.MaxColumns; span-- {
				row = append(row, r.repeat(text))
			}
		}
		rows, above = append(rows, row), row
	}
	return rows
}

func (r *reader) repeat(cell string) string {
	if r.added += len(cell); r.added > limit.TextBytes {
		r.fail(limit.ErrTextBytes)
		return ""
	}
	return table.Repeated(cell)
}

func (r *reader) embedded(id string) string {
	text, err := r.readEmbedded(r.content(r.linkedByID[id]))
	if err != nil {
		r.fail(say.Err("无法读取内嵌的文档（%v），请用 Word 打开后重新保存", "an embedded document cannot be read (%v); open the file in Word and save it again", err))
	}
	if r.added += len(text); r.added > limit.TextBytes {
		r.fail(limit.ErrTextBytes)
	}
	return text
}
