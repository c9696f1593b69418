package terminal

import (
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/jedib0t/go-pretty/v6/text"
	"golang.org/x/term"
)

// Style is how text stands out on a terminal. Elsewhere it has no effect, so never let it alone carry a meaning.
type Style string

// The styles.
const (
	Plain   Style = ""
	Bold    Style = "1"
	Dim     Style = "2"
	Good    Style = "32"
	Warning Style = "1;33"
	Bad     Style = "1;31"
)

const (
	defaultWidth = 100
	minWidth     = 40
	maxWidth     = 160
)

// Printer writes text for people. All that passes through it is made [Safe]. It keeps the first error for [Printer.Err].
type Printer struct {
	out     io.Writer
	width   int
	colour  bool
	started bool
	err     error
}

// New returns a printer that fits out: the terminal's width and colours where it is one, and 100 plain columns otherwise.
// COLUMNS and NO_COLOR are heeded.
func New(out io.Writer) *Printer {
	p := &Printer{out: out, width: defaultWidth}
	if fd, ok := descriptor(out); ok {
		p.colour = os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && text.ANSICodesSupported
		if width, _, err := term.GetSize(fd); err == nil && width > 0 {
			p.width = min(width-1, maxWidth)
		}
	}
	if width, err := strconv.Atoi(os.Getenv("COLUMNS")); err == nil {
		p.width = width
	}
	p.width = max(p.width, minWidth)
	return p
}

// Is reports whether a reader or writer is a terminal.
func Is(stream any) bool {
	_, ok := descriptor(stream)
	return ok
}

func descriptor(stream any) (fd int, isTerminal bool) {
	file, ok := stream.(interface{ Fd() uintptr })
	if !ok {
		return 0, false
	}
	return int(file.Fd()), term.IsTerminal(int(file.Fd()))
}

// Err returns the first error in writing.
func (p *Printer) Err() error { return p.err }

func (p *Printer) write(line string) {
	if p.started = true; p.err == nil {
		_, p.err = io.WriteString(p.out, line+"\n")
	}
}

func (p *Printer) paint(style Style, words string) string {
	if !p.colour || style == Plain || words == "" {
		return words
	}
	return "\x1b[" + string(style) + "m" + words + "\x1b[0m"
}

// Blank leaves an empty line, unless nothing has been written yet.
func (p *Printer) Blank() {
	if p.started {
		p.write("")
	}
}

// Heading starts a section.
func (p *Printer) Heading(title string) {
	p.Blank()
	p.Item(Bold, "", title)
}

// Text writes a wrapped paragraph.
func (p *Printer) Text(words string) { p.Item(Plain, "", words) }

// Line writes a line without wrapping it, for what people copy or search: paths, commands and errors.
func (p *Printer) Line(style Style, line string) { p.write(p.paint(style, Safe(line))) }

// Item writes a wrapped paragraph that hangs from a prefix, such as "  - " or "审批：".
func (p *Printer) Item(style Style, prefix, words string) {
	prefix = Safe(prefix)
	indent := strings.Repeat(" ", min(Width(prefix), p.width/2))
	for _, line := range Wrap(words, p.width-len(indent)) {
		p.write(p.paint(style, strings.TrimRight(prefix+line, " ")))
		prefix = indent
	}
}
