package grid

import (
	"bytes"
	"encoding/binary"
	"io"
	"math"
	"strconv"

	"github.com/richardlehane/mscfb"
	"github.com/shopspring/decimal"

	"github.com/zhidu-go/zhidu/internal/say"
)

// The records of Excel 97's format that are read, by their names in [MS-XLS].
const (
	recFormula    = 0x0006
	recEOF        = 0x000A
	recHeader     = 0x0014
	recFooter     = 0x0015
	recDate1904   = 0x0022
	recFilePass   = 0x002F
	recFont       = 0x0031
	recContinue   = 0x003C
	recBoundSheet = 0x0085
	recMulRK      = 0x00BD
	recRString    = 0x00D6
	recXF         = 0x00E0
	recMergeCells = 0x00E5
	recSST        = 0x00FC
	recLabelSST   = 0x00FD
	recTxO        = 0x01B6
	recNumber     = 0x0203
	recLabel      = 0x0204
	recBoolErr    = 0x0205
	recString     = 0x0207
	recRow        = 0x0208
	recRK         = 0x027E
	recFormat     = 0x041E
	recBOF        = 0x0809

	excel97 = 0x0600
)

var (
	errLocked = say.Err("工作簿已加密；请去掉密码后另存为 .xlsx",
		"the workbook is encrypted; save it as .xlsx, without a password")
	errOldXLS = say.Err("这是 Excel 95 或更早的格式；请打开后另存为 .xlsx",
		"this is the format of Excel 95 or earlier; open it and save it as .xlsx")
	errBadXLS = say.Err("不是可读的 .xls 或 .et 工作簿；请打开后另存为 .xlsx",
		"not a readable .xls or .et workbook; open it and save it as .xlsx")
)

// openXLS reads .xls, and the .et files of WPS, which are the same inside.
func openXLS(data []byte) ([]*Sheet, error) {
	container, err := mscfb.New(bytes.NewReader(data))
	if err != nil {
		return nil, errBadXLS
	}
	failure := errBadXLS
	for _, stream := range container.File {
		switch stream.Name {
		case "EncryptedPackage":
			failure = errLocked
		case "Book":
			failure = errOldXLS
		case "Workbook", "WORKBOOK":
			if records, err := io.ReadAll(io.LimitReader(stream, int64(len(data)))); err == nil {
				return readBIFF(records)
			}
		}
	}
	return nil, failure
}

// isBareBIFF finds the records of any version with no container around them, as some accounting systems write.
func isBareBIFF(data []byte) bool {
	return len(data) > 8 && data[0] == recBOF&0xFF && data[1] <= recBOF>>8 && data[2] <= 20 && data[3] == 0
}

// biff is what a workbook's sheets share.
type biff struct {
	strings  []string
	styles   []*Style
	struck   []bool
	formats  map[int]string
	date1904 bool
	// sheets holds each by the place of its first record, and order those places as the tabs stand.
	sheets map[int]*held
	order  []int
	// open is the sheet being read, and awaited the formula whose text is in the next string record.
	open        *held
	awaited     Cell
	awaitedLine int
}

func readBIFF(stream []byte) (sheets []*Sheet, err error) {
	b := &biff{formats: map[int]string{}, sheets: map[int]*held{}}
	depth, finished := 0, 0
	for at := 0; at == 0 || depth > 0 || finished < len(b.order); {
		r, next := readRecord(stream, at)
		switch {
		case at == 0 && (r.kind != recBOF || r.u16() != excel97):
			return nil, errOldXLS
		case r.kind == recFilePass:
			return nil, errLocked
		case r.kind == recBOF:
			if depth++; depth == 1 {
				b.open = b.sheets[at]
			}
		case r.kind == recEOF:
			if depth--; depth == 0 && b.open != nil {
				finished++
			}
		case depth != 1: // a chart inside a sheet
		case b.open == nil:
			b.readGlobal(r)
		default:
			b.readSheet(r)
		}
		if at = next; r.short {
			return nil, errBadXLS
		}
	}
	for _, at := range b.order {
		b.sheets[at].Date1904 = b.date1904
		sheets = append(sheets, b.sheets[at].sheet())
	}
	return sheets, nil
}

func (b *biff) readGlobal(r *record) {
	switch r.kind {
	case recDate1904:
		b.date1904 = r.u16() == 1
	case recFont:
		const strikeOut, unusedFont = 0x08, 4
		if r.skip(2); len(b.struck) == unusedFont {
			b.struck = append(b.struck, false)
		}
		b.struck = append(b.struck, r.u16()&strikeOut != 0)
	case recFormat:
		id := r.u16()
		b.formats[id] = r.text(r.u16())
	case recXF:
		font, format := r.u16(), r.u16()
		b.styles = append(b.styles, newStyle(format, b.formats[format], font < len(b.struck) && b.struck[font]))
	case recBoundSheet:
		at, state, _ := r.u32(), r.u8(), r.u8()
		sheet := newHeld(r.text(r.u8()))
		sheet.Hidden = state&3 != 0
		b.sheets[at], b.order = sheet, append(b.order, at)
	case recSST:
		r.skip(4)
		for count := r.u32(); count > 0 && !r.exhausted(); count-- {
			b.strings = append(b.strings, r.text(r.u16()))
		}
	}
}

func (b *biff) readSheet(r *record) {
	switch r.kind {
	case recLabelSST, recLabel, recRString, recNumber, recRK, recBoolErr, recFormula:
		line, column := r.u16()+1, r.u16()
		b.open.put(line, b.readCell(r, line, column))
	case recMulRK:
		line := r.u16() + 1
		for column := r.u16(); len(r.data) >= 6; column++ {
			b.open.put(line, b.readCell(r, line, column))
		}
	case recString:
		b.awaited.Text = r.text(r.u16())
		b.open.put(b.awaitedLine, b.awaited)
	case recRow:
		const zeroHeight = 0x20
		line := r.u16() + 1
		r.skip(10)
		b.open.hidden[line] = r.u8()&zeroHeight != 0
	case recMergeCells:
		for count := r.u16(); count > 0 && !r.short; count-- {
			b.open.Merges = append(b.open.Merges,
				Range{Top: r.u16() + 1, Bottom: r.u16() + 1, Left: r.u16(), Right: r.u16()})
		}
	case recHeader, recFooter:
		if len(r.data) > 2 {
			b.open.addNote(Note{Text: pageText(r.text(r.u16()))})
		}
	case recTxO:
		r.skip(10)
		if length := r.u16(); length > 0 {
			r.data = nil // the words are in the next part
			b.open.addNote(Note{Text: r.text(length)})
		}
	}
}

func (b *biff) readCell(r *record, line, column int) Cell {
	cell := Cell{Column: column}
	if style := r.u16(); style < len(b.styles) {
		cell.Style = b.styles[style]
	}
	switch r.kind {
	case recLabelSST:
		if i := r.u32(); i < len(b.strings) {
			cell.Text = b.strings[i]
		} else {
			r.short = true
		}
	case recLabel, recRString:
		cell.Text = r.text(r.u16())
	case recRK, recMulRK:
		cell.Text, cell.Kind = packedNumber(uint32(r.u32())), Number
	case recBoolErr:
		value := r.u8()
		if cell.Text = flagText(value != 0); r.u8() != 0 {
			cell.Text = errorText(value)
		}
	case recNumber, recFormula:
		const isText, isFlag, isError = 0, 1, 2
		switch value := r.bytes(8); {
		case value[6] != 0xFF || value[7] != 0xFF:
			cell.Text, cell.Kind = numberText(binary.LittleEndian.Uint64(value)), Number
		case value[0] == isText:
			b.awaited, b.awaitedLine = cell, line
		case value[0] == isFlag:
			cell.Text = flagText(value[2] != 0)
		case value[0] == isError:
			cell.Text = errorText(int(value[2]))
		}
	}
	return cell
}

// numberText spells a stored number as xlsx would. No sum is done on it in binary.
func numberText(bits uint64) string {
	return strconv.FormatFloat(math.Float64frombits(bits), 'f', -1, 64)
}

// packedNumber reads an RK value: an integer or the top of a double, perhaps in hundredths.
func packedNumber(packed uint32) string {
	const hundredths, integer = 1, 2
	text := strconv.Itoa(int(int32(packed) >> 2))
	if packed&integer == 0 {
		text = numberText(uint64(packed&^3) << 32)
	}
	if value, err := decimal.NewFromString(text); err == nil && packed&hundredths != 0 {
		return value.Shift(-2).String()
	}
	return text
}

func errorText(code int) string {
	names := map[int]string{0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}
	if name, known := names[code]; known {
		return name
	}
	return "#N/A"
}
