package direct

import (
	"bytes"
	"context"
	"errors"
	"reflect"

	"github.com/ledongthuc/pdf"
)

// The library trusts the sizes and references in a file. Running out of memory or stack cannot be recovered from,
// so files that would cause it are left to PDFium, which runs in a sandbox.

const (
	// maxReads bounds the reads for one page. Objects that refer to each other in a circle would read for ever.
	maxReads = 20_000
	// hugeSize is more objects than a document of the most pages has.
	hugeSize = 2e6
)

var errEndless = errors.New("too many reads")

// A source is the file as the library reads it.
type source struct {
	ctx   context.Context
	data  []byte
	reads int
}

func (s *source) ReadAt(p []byte, offset int64) (int, error) {
	if s.reads++; s.reads > maxReads || s.ctx.Err() != nil {
		panic(errEndless)
	}
	n, err := bytes.NewReader(s.data).ReadAt(p, offset)
	// The library accepts only versions 1.x with a line end straight after.
	if offset == 0 {
		copy(p[:n], "%PDF-1.7\n")
	}
	return n, err
}

func declaresHugeTables(data []byte) bool {
	for _, key := range []string{"/Size", "/Index", "/Columns", "/W"} {
		if anyAfter(data, key, hasHugeOperand) {
			return true
		}
	}
	return anyAfter(data, "xref", hasHugeSection)
}

func anyAfter(data []byte, word string, isHuge func(*lexer) bool) bool {
	for l := (lexer{data: data}); ; {
		at := bytes.Index(data[l.at:], []byte(word))
		if at < 0 {
			return false
		}
		l.at += at + len(word)
		// Strings are never wanted, and one that starts in a picture's bytes could be long.
		if rest := bytes.TrimLeft(data[l.at:], " \r\n\t["); len(rest) > 0 && rest[0] >= '0' && rest[0] <= '9' && isHuge(&l) {
			return true
		}
	}
}

func hasHugeOperand(l *lexer) bool {
	for {
		at := l.at
		t := l.next()
		if t.kind != numberToken && string(t.text) != "[" {
			l.at = at
			return false
		}
		if t.number > hugeSize {
			return true
		}
	}
}

// hasHugeSection looks at the numbers in a cross-reference table that are not an entry's "offset generation n".
func hasHugeSection(l *lexer) bool {
	var numbers []float64
	for {
		at := l.at
		switch t := l.next(); {
		case t.kind == numberToken:
			numbers = append(numbers, t.number)
		case string(t.text) == "n" || string(t.text) == "f":
			for _, n := range numbers[:max(0, len(numbers)-2)] {
				if n > hugeSize {
					return true
				}
			}
			numbers = numbers[:0]
		default:
			l.at = at
			return false
		}
	}
}

// nestsObjectStreams finds an object stream that is said to lie inside one, which sends the library into a
// recursion that reads nothing. Its table is not exported.
func nestsObjectStreams(reader *pdf.Reader) bool {
	table := reflect.ValueOf(reader).Elem().FieldByName("xref")
	entry := table.Type().Elem()
	inStream, _ := entry.FieldByName("inStream")
	stream, _ := entry.FieldByName("stream")
	for i := range table.Len() {
		if !table.Index(i).FieldByIndex(inStream.Index).Bool() {
			continue
		}
		holder := int(table.Index(i).FieldByIndex(stream.Index).Field(0).Uint())
		if holder < table.Len() && table.Index(holder).FieldByIndex(inStream.Index).Bool() {
			return true
		}
	}
	return false
}
