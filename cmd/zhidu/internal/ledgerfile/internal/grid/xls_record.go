package grid

import (
	"encoding/binary"
	"unicode/utf16"
)

// record is one record of an .xls stream, with the parts that continue it. Reading past its end sets short.
type record struct {
	kind  int
	data  []byte
	more  [][]byte
	short bool
}

func readRecord(stream []byte, at int) (r *record, next int) {
	r = &record{kind: -1}
	for at+4 <= len(stream) {
		kind, size := int(binary.LittleEndian.Uint16(stream[at:])), int(binary.LittleEndian.Uint16(stream[at+2:]))
		if at+4+size > len(stream) || r.kind >= 0 && kind != recContinue {
			break
		}
		if data := stream[at+4 : at+4+size]; r.kind < 0 {
			r.kind, r.data = kind, data
		} else {
			r.more = append(r.more, data)
		}
		at += 4 + size
	}
	r.short = r.kind < 0
	return r, at
}

func (r *record) exhausted() bool { return len(r.data) == 0 && len(r.more) == 0 }

func (r *record) u8() int {
	for len(r.data) == 0 {
		if len(r.more) == 0 {
			r.short = true
			return 0
		}
		r.data, r.more = r.more[0], r.more[1:]
	}
	b := r.data[0]
	r.data = r.data[1:]
	return int(b)
}

func (r *record) u16() int { return r.u8() | r.u8()<<8 }

func (r *record) u32() int { return r.u16() | r.u16()<<16 }

func (r *record) bytes(size int) []byte {
	out := make([]byte, size)
	for i := range out {
		out[i] = byte(r.u8())
	}
	return out
}

func (r *record) skip(size int) {
	for ; size > 0 && !r.short; size-- {
		r.u8()
	}
}

// text reads a string after its length. Where it runs on into another part, that part says anew how wide its
// characters are.
func (r *record) text(length int) string {
	const wide, phonetic, rich = 0x01, 0x04, 0x08
	if length == 0 && r.exhausted() {
		return ""
	}
	flags, extra := r.u8(), 0
	if flags&rich != 0 {
		extra = 4 * r.u16()
	}
	if flags&phonetic != 0 {
		extra += r.u32()
	}
	var units []uint16
	for len(units) < length && !r.short {
		if len(r.data) == 0 {
			flags = r.u8()
		}
		if flags&wide != 0 {
			units = append(units, uint16(r.u16()))
		} else {
			units = append(units, uint16(r.u8()))
		}
	}
	r.skip(extra)
	return string(utf16.Decode(units))
}
