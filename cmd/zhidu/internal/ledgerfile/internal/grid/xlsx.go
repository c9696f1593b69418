package grid

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
)

// Limits on what a workbook unpacks to, far above a real ledger.
const (
	maxUnpackedBytes  = 2 << 30
	maxSmallPartBytes = 64 << 20
)

// workbook is an xlsx package.
type workbook struct {
	parts   map[string]*zip.File
	strings []string
	styles  []*Style
	rows    int
}

type link struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

func (l link) is(kind string) bool { return path.Base(l.Type) == kind }

func openXLSX(data []byte) ([]*Sheet, error) {
	sheets, err := readXLSX(data)
	if err != nil && !errors.Is(err, errTooLong) {
		return nil, unreadableXLSX(err)
	}
	return sheets, err
}

func unreadableXLSX(cause error) error {
	return say.Err("不是可读的 .xlsx 工作簿（%v）；请用 Excel 或 WPS 打开后另存为 .xlsx",
		"not a readable .xlsx workbook (%v); open it and save it as .xlsx again", cause)
}

func readXLSX(data []byte) ([]*Sheet, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, say.Err("文件不完整或已损坏", "it is cut short or damaged")
	}
	w := &workbook{parts: map[string]*zip.File{}}
	var size uint64
	for _, part := range archive.File {
		w.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
		if size += min(part.UncompressedSize64, maxUnpackedBytes); size >= maxUnpackedBytes {
			return nil, say.Err("解压后超过 2 GB", "it unpacks to more than 2 GB")
		}
	}
	links, err := w.links("")
	if err != nil {
		return nil, err
	}
	for _, l := range links {
		if l.is("officeDocument") && strings.HasSuffix(l.Target, ".xml") {
			return w.sheets(l.Target)
		}
	}
	return nil, errNoSheets
}

var errNoSheets = say.Err("其中没有工作表", "it has no sheets")

func (w *workbook) sheets(main string) (sheets []*Sheet, err error) {
	var book struct {
		Properties struct {
			Date1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			Link  string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	if err := w.decode(main, &book); err != nil {
		return nil, err
	}
	links, err := w.readShared(main)
	if err != nil {
		return nil, err
	}
	for _, entry := range book.Sheets {
		l, found := links[entry.Link]
		if !found { // nor may two sheets share a part, which would multiply the work
			return nil, say.Err("缺少工作表“%s”", "the sheet %q is missing", entry.Name)
		}
		delete(links, entry.Link)
		sheet := &Sheet{Name: entry.Name, Date1904: book.Properties.Date1904}
		sheet.Hidden = entry.State != "" && entry.State != "visible"
		if err := w.survey(l.Target, sheet); err != nil {
			return nil, err
		}
		sheets = append(sheets, sheet)
	}
	if len(sheets) == 0 {
		return nil, errNoSheets
	}
	return sheets, nil
}

// readShared reads the strings and styles, and returns the workbook's links by ID.
func (w *workbook) readShared(main string) (map[string]link, error) {
	links, err := w.links(main)
	byID, seen := map[string]link{}, map[string]bool{}
	for _, l := range links {
		if seen[l.Target] || err != nil {
			continue
		}
		byID[l.ID], seen[l.Target] = l, true
		switch {
		case w.parts[l.Target] == nil:
		case l.is("sharedStrings"):
			err = w.walk(l.Target, w.readStrings)
		case l.is("styles"):
			err = w.readStyles(l.Target)
		}
	}
	return byID, err
}

// links lists what a part refers to, with whole paths.
func (w *workbook) links(part string) ([]link, error) {
	folder, file := path.Split(part)
	name := folder + "_rels/" + file + ".rels"
	if w.parts[name] == nil {
		return nil, nil
	}
	var list struct {
		Links []link `xml:"Relationship"`
	}
	err := w.decode(name, &list)
	for i := range list.Links {
		target := &list.Links[i].Target
		if !path.IsAbs(*target) {
			*target = path.Join(folder, *target)
		}
		*target = strings.ToLower(strings.TrimPrefix(*target, "/"))
	}
	return list.Links, err
}

func (w *workbook) open(name string) (io.ReadCloser, error) {
	if w.parts[name] == nil {
		return nil, say.Err("缺少 %s", "%s is missing", name)
	}
	return w.parts[name].Open()
}

func (w *workbook) decode(name string, into any) error {
	part, err := w.open(name)
	if err != nil {
		return err
	}
	defer part.Close()
	return xml.NewDecoder(io.LimitReader(part, maxSmallPartBytes)).Decode(into)
}

func (w *workbook) walk(name string, read func(*tags) error) error {
	part, err := w.open(name)
	if err != nil {
		return err
	}
	defer part.Close()
	t := newTags(part)
	if err := read(t); err != nil {
		return err
	}
	return t.Err()
}

func (w *workbook) readStrings(t *tags) error {
	for t.Scan() {
		if t.opens && string(t.name) == "si" {
			w.strings = append(w.strings, t.richText("si"))
		}
	}
	return nil
}

func (w *workbook) readStyles(name string) error {
	var styles struct {
		Formats []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Fonts []struct {
			Strike *struct {
				Value []byte `xml:"val,attr"`
			} `xml:"strike"`
		} `xml:"fonts>font"`
		Cells []struct {
			Format int  `xml:"numFmtId,attr"`
			Font   uint `xml:"fontId,attr"`
		} `xml:"cellXfs>xf"`
	}
	err := w.decode(name, &styles)
	codes := map[int]string{}
	for _, format := range styles.Formats {
		codes[format.ID] = format.Code
	}
	for _, cell := range styles.Cells {
		struck := false
		if cell.Font < uint(len(styles.Fonts)) {
			strike := styles.Fonts[cell.Font].Strike
			struck = strike != nil && !isFalse(strike.Value)
		}
		w.styles = append(w.styles, newStyle(cell.Format, codes[cell.Format], struck))
	}
	return err
}
