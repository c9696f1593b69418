package comparison

import (
	"io"
	"strings"

	"github.com/zhidu-go/zhidu/compare/survey"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/terminal"
)

// Text writes the summary for a terminal.
func Text(w io.Writer, s *survey.Survey, lang say.Lang) error {
	v, p := view{s, lang}, terminal.New(w)
	p.Item(terminal.Bold, "", v.Title())
	p.Text(v.Subtitle())
	if caveat := v.Caveat(); caveat != "" {
		p.Item(terminal.Warning, "", caveat)
	}
	v.write(screen{p}, limits{groups: 6, outliers: 10, doubted: 10, examples: 1}, func(section) {})
	return p.Err()
}

type screen struct{ p *terminal.Printer }

func (s screen) heading(title string) { s.p.Heading(title) }
func (s screen) text(words string)    { s.p.Text(words) }

func (s screen) item(mark, words string, details ...string) {
	const indent = 4
	s.p.Item(terminal.Plain, strings.Repeat(" ", max(indent-1-len(mark), 0))+mark+" ", words)
	for _, detail := range details {
		s.p.Item(terminal.Plain, strings.Repeat(" ", indent+2), detail)
	}
}

func (s screen) table(header []string, rows [][]string) {
	table := terminal.Table{Header: header}
	for _, row := range rows {
		table.Add(row...)
	}
	s.p.Table(&table)
}
