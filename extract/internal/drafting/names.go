package drafting

import (
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/keyword"
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// The bounds of a name before its 有限公司, in characters.
const (
	shortestName = 2
	longestName  = 60
)

// checkNames holds against the title each name that the text itself says is the company's.
func (r *reader) checkNames() {
	company := fold.String(r.text.Doc.Company)
	if company == "" {
		return
	}
	limited := set("@limited")
	r.having("有限", func(s *lex.Sentence, p *keyword.Phrase) {
		for ending := p.First(0, p.Size, limited); ending != nil; ending = p.First(ending.End, p.Size, limited) {
			from, isOwn := r.ownName(p, ending)
			if !isOwn || strings.HasSuffix(s.Passage.Folded[p.Offset(from):ending.To], company) {
				continue
			}
			if leadUp := p.Last(from, ending.Start, set("@before_name")); leadUp != nil {
				from = leadUp.End
			}
			r.addName(s.Passage.Folded[p.Offset(from):ending.To], cite(s))
		}
	})
	for _, line := range r.closingLines() {
		if name := r.signedBy(line); !strings.HasSuffix(name, company) && !strings.HasSuffix(company, name) {
			r.addName(name, model.Source{Label: "落款", Quote: strings.Clone(strings.TrimSpace(line))})
		}
	}
}

// ownName finds where the words that end in 有限公司 begin, and whether the text gives them as the company's name.
func (r *reader) ownName(p *keyword.Phrase, ending *keyword.Hit) (from int32, isOwn bool) {
	if mark := p.Last(0, ending.Start, set("@mark")); mark != nil {
		from = mark.End
	}
	if ending.Start-from < shortestName {
		return from, false
	}
	from = max(from, ending.Start-longestName)
	name := keyword.Hit{Class: set("@here"), Start: ending.Start, End: ending.End}
	return from, len(r.headsOf("own_name", new(r.With(p, name)))) > 0
}

func (r *reader) addName(name string, source model.Source) {
	r.add(model.FaultName,
		say.Both("此处写作“%s”，标题中为“%s”。", "The name here is “%s”, and in the title it is “%s”.", name, r.text.Doc.Company),
		say.T("核对公司的登记名称，全文统一。", "Check the registered name, and use it throughout."), source)
}

// closingLines returns the last lines of a whole text, where it is signed.
func (r *reader) closingLines() []string {
	const reach, count = 600, 3
	if !r.text.Doc.Whole() {
		return nil
	}
	body := r.text.Doc.Source.Body
	lines := strings.FieldsFunc(body[max(0, len(body)-reach):], func(r rune) bool { return r == '\n' })
	return lines[min(len(lines), max(1, len(lines)-count)):]
}

// signedBy returns the name in a line that holds only a name, its board and a date. It has the lexicon cut the line,
// since a signature belongs to no passage.
func (r *reader) signedBy(line string) string {
	const longestLine = 240
	if len(line) > longestLine || !strings.Contains(line, "公司") {
		return ""
	}
	tokens := syntax.Builtin().Lexicon.Scan(line)
	p := r.Scan(tokens)
	ending := p.Last(0, p.Size, set("@limited"))
	if ending == nil || ending.Start <= shortestName {
		return ""
	}
	if p.First(1, ending.Start, set("@mark")) != nil || tokens.Classes()&lex.Stop != 0 {
		return ""
	}
	at := pastRun(&p, ending.End, set("@after_signature"))
	if at < p.Size-1 {
		return ""
	}
	return tokens.String()[:ending.To]
}
