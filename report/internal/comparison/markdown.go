package comparison

import (
	"bufio"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/zhidu-go/zhidu/compare/survey"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/terminal"
)

// Markdown writes the summary, and the matrix with its citations.
func Markdown(w io.Writer, s *survey.Survey, lang say.Lang) error {
	v, out := view{s, lang}, &markdown{Writer: bufio.NewWriter(w)}
	fmt.Fprintf(out, "# %s\n", escape(v.Title()))
	out.text(v.Subtitle())
	if caveat := v.Caveat(); caveat != "" {
		out.text(caveat)
	}
	v.write(out, limits{groups: 20, outliers: 100, doubted: 100, examples: 2}, func(s section) {
		out.heading(s.Heading("逐项对照", "Point by point"))
		for _, topic := range s.Topics() {
			fmt.Fprintf(out, "\n### %s\n", escape(topic.Label))
			if s.Many() {
				out.table(s.spreadTable(topic))
			} else {
				out.table(s.matrixTable(topic))
			}
		}
	})
	return out.Flush()
}

func (s section) matrixTable(topic Topic) (header []string, rows [][]string) {
	header = []string{s.lang.Pick("事项", "Point")}
	for _, policy := range s.Shown {
		header = append(header, s.Name(policy))
	}
	for _, row := range topic.Rows {
		cells := []string{s.Rows[row].Label.In(s.lang)}
		for _, policy := range s.Shown {
			answer := s.Member(policy).Answers[row]
			cell := s.Says(row, answer.Value) + s.doubtMark(answer)
			if cites := s.Articles(answer.Sources); cites != "" {
				cell += s.lang.F("（%s）", " (%s)", cites)
			}
			cells = append(cells, cell)
		}
		rows = append(rows, cells)
	}
	return header, rows
}

func (s section) spreadTable(topic Topic) (header []string, rows [][]string) {
	header = []string{s.lang.Pick("事项", "Point"), s.lang.Pick("规定", "Answer"), s.lang.Pick("合计", "All")}
	for _, board := range s.Boards() {
		header = append(header, board.Label(s.lang))
	}
	for _, row := range topic.Rows {
		for _, share := range s.Spread(row) {
			cells := []string{s.Rows[row].Label.In(s.lang), share.Text, fmt.Sprint(share.All.Count)}
			for _, part := range share.Boards {
				cells = append(cells, fmt.Sprint(part.Count))
			}
			rows = append(rows, cells)
		}
	}
	return header, rows
}

type markdown struct {
	*bufio.Writer
	inList bool
}

func (m *markdown) block(format string, args ...any) {
	m.inList = false
	fmt.Fprintf(m, "\n"+format+"\n", args...)
}

func (m *markdown) heading(title string) { m.block("## %s", escape(title)) }
func (m *markdown) text(words string)    { m.block("%s", escape(words)) }

func (m *markdown) item(mark, words string, details ...string) {
	if !m.inList {
		fmt.Fprintln(m)
	}
	m.inList = true
	fmt.Fprintf(m, "%s %s\n", mark, escape(words))
	for _, detail := range details {
		fmt.Fprintf(m, "%*s- %s\n", len(mark)+1, "", escape(detail))
	}
}

func (m *markdown) table(header []string, rows [][]string) {
	if len(rows) == 0 {
		return
	}
	m.block("%s\n|%s", tableRow(header), strings.Repeat("---|", len(header)))
	for _, row := range rows {
		fmt.Fprintln(m, tableRow(row))
	}
}

func tableRow(cells []string) string {
	row := "|"
	for _, cell := range cells {
		row += " " + escape(cell) + " |"
	}
	return row
}

var (
	inlineMarkup = strings.NewReplacer("\n", " ", `\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "<", `\<`, "|", `\|`, "~", `\~`, "&", `\&`)
	blockMarkup  = regexp.MustCompile(`^(\d*)([-+#>=]|[.)] )`)
)

// escape keeps a user's text from becoming markup.
func escape(text string) string {
	return blockMarkup.ReplaceAllString(inlineMarkup.Replace(strings.TrimSpace(terminal.Safe(text))), `$1\$2`)
}
