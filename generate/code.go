package generate

import (
	"bytes"
	"embed"
	"fmt"
	"go/format"
	"regexp"
	"strconv"
	"strings"
	"text/template"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

//go:embed templates
var templates embed.FS

// dialect is how one programming language spells a condition. The rest of a file is in its template.
type dialect struct {
	template      string
	indent        string
	commentMark   string
	integerSuffix string
	not           string
	// method and fact turn a snake_case name into the language's own style.
	method, fact func(string) string
	finish       func([]byte) ([]byte, error)
}

var (
	golang = dialect{
		template: "go.tmpl", indent: "\t", commentMark: "//", not: "not",
		method: camelCase, fact: camelCase, finish: format.Source,
	}
	javascript = dialect{
		template: "js.tmpl", indent: "  ", commentMark: "//", not: "not", integerSuffix: "n",
		method: camelCase, fact: unchanged,
	}
	python = dialect{
		template: "python.tmpl", indent: "    ", commentMark: "#", not: "not_",
		method: unchanged, fact: unchanged,
	}
)

func unchanged(name string) string { return name }

var wordStarts = regexp.MustCompile(`_[a-z]`)

func camelCase(name string) string {
	return wordStarts.ReplaceAllStringFunc(name, func(start string) string { return strings.ToUpper(start[1:]) })
}

// What the generated code takes for a figure, once full-width characters are folded. The three languages read these alike.
// They leave out Chinese numerals, which the interpreter takes too.
const (
	moneyPattern = `^([-+负]?) ?(?:人民币|RMB|CNY|[¥￥])? ?([0-9]{1,30}|[1-9][0-9]{0,2}(?:,[0-9]{3}){1,7})(?:\.([0-9]{1,30}))?` +
		`(?:[eE]([-+]?[0-9]{1,2})| ?([十百千]?(?:万亿|万|亿)?) ?(?:元人民币|元整|元)?)$`
	ratioPattern = `^(?:([0-9]{1,9})(?:\.([0-9]{1,30}))? ?%|([0-9]{1,9})/([1-9][0-9]{0,8}))$`
)

// section is one stage of the plan, as a file of code lays it out.
type section struct {
	Heading string
	Steps   []*step
}

// Sections lists the stages that have steps.
func (p *program) Sections() []section {
	var sections []section
	for _, s := range []section{
		{p.T("审批权限：第一条成立的规则决定审批机构", "The ladder: the first rule that is true gives the approver"), p.Ladder},
		{p.T("改交其他机构的情形，依次适用", "Moves to another body, applied in order"), p.Moves},
		{p.T("应履行的程序", "Duties"), p.Requires},
		{p.T("可免除的程序", "Waivers of duties"), p.Waives},
		{p.T("存疑之处：成立则结论不确定", "Doubts: one that is true makes the decision not certain"), p.Doubts},
		{p.T("提示", "Notes"), p.Notes},
	} {
		if len(s.Steps) > 0 {
			sections = append(sections, s)
		}
	}
	return sections
}

func (d dialect) render(p *program) ([]byte, error) {
	code, err := d.execute(d.template, p, p)
	if err != nil || d.finish == nil {
		return code, err
	}
	return d.finish(code)
}

// execute runs one named template among the dialect's own and those of more files.
func (d dialect) execute(name string, p *program, data any, more ...string) ([]byte, error) {
	files := mapped(append(more, d.template), func(file string) string { return "templates/" + file })
	parsed, err := template.New(d.template).Funcs(d.functions(p)).ParseFS(templates, files...)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = parsed.ExecuteTemplate(&out, name, data)
	return out.Bytes(), err
}

func (d dialect) functions(p *program) template.FuncMap {
	return template.FuncMap{
		"q":            func(text any) string { return literal(fmt.Sprint(text)) },
		"say":          func(zh, en string) string { return literal(p.T(zh, en)) },
		"head":         func() string { return d.commented(p.head()) },
		"comment":      func(s *step) string { return d.commented(p.comment(s)) },
		"condition":    func(c model.Cond) string { return d.condition(c, 1) },
		"limit":        d.limit,
		"fact":         func(f model.Fact) string { return d.fact(string(f)) },
		"label":        func(f model.Fact) string { return literal(f.Label(p.Lang)) },
		"fields":       model.Fields,
		"words":        func(c model.Choice) string { return literals(choiceWords(c, p.Lang)) },
		"duties":       func() string { return literals(model.Duties()) },
		"unspecified":  func() string { return literals(say.UnspecifiedWords) },
		"trueWords":    func() string { return literals(say.TrueWords) },
		"falseWords":   func() string { return literals(say.FalseWords) },
		"moneyPattern": func() string { return moneyPattern },
		"ratioPattern": func() string { return ratioPattern },
		"maxYuan":      func() string { return d.integer(int64(model.MaxMoney / model.Yuan)) },
	}
}

func (d dialect) commented(lines []string) string {
	return strings.Join(mapped(lines, func(line string) string { return strings.TrimSpace(d.commentMark + " " + line) }), "\n")
}

func (d dialect) condition(c model.Cond, depth int) string {
	switch {
	case c.Test != nil:
		return d.test(c.Test)
	case c.Not != nil:
		return d.not + "(" + d.condition(*c.Not, depth) + ")"
	case c.IsAlways():
		return "always()"
	}
	parts, isAny := members(c)
	call := d.method("all_of")
	if isAny {
		call = d.method("any_of")
	}
	margin := "\n" + strings.Repeat(d.indent, depth)
	lines := mapped(parts, func(part model.Cond) string { return margin + d.indent + d.condition(part, depth+1) + "," })
	return call + "(" + strings.Join(lines, "") + margin + ")"
}

var testMethods = map[model.Op]string{
	model.Above: "above", model.AtLeast: "at_least", model.Below: "below", model.AtMost: "at_most",
	model.In: "one_of", model.Is: "is_true", model.IsUnspecified: "is_unspecified",
	model.IsNegative: "is_negative", model.IsAbsent: "is_absent",
}

func (d dialect) test(t *model.Test) string {
	var argument string
	switch {
	case t.Op == model.In:
		argument = literals(t.Values)
	case t.Op.Compares():
		argument = d.limit(t)
	}
	return fmt.Sprintf("d.%s.%s(%s)", d.fact(string(t.Fact)), d.method(testMethods[t.Op]), argument)
}

func (d dialect) limit(t *model.Test) string {
	switch {
	case t.Count != nil:
		return "count(" + d.integer(int64(*t.Count)) + ")"
	case t.Amount != nil && *t.Amount%model.Yuan == 0:
		return "yuan(" + d.integer(int64(*t.Amount/model.Yuan)) + ")"
	case t.Amount != nil:
		return "fen(" + d.integer(int64(*t.Amount)) + ")"
	}
	num, den := decimalTerms(*t.Ratio)
	terms := "(" + d.integer(num) + ", " + d.integer(den) + ")"
	if t.Base == "" {
		return "ratio" + terms
	}
	return "d." + d.fact(string(t.Base)) + ".times" + terms
}

func (d dialect) integer(n int64) string {
	digits := strconv.FormatInt(n, 10)
	for i := len(digits) - 3; i > 0 && n >= 10_000; i -= 3 {
		digits = digits[:i] + "_" + digits[i:]
	}
	return digits + d.integerSuffix
}
