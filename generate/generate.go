// Package generate writes a policy as an evaluator that runs without Zhidu.
// Every target follows [model.Plan], and so decides as the interpreter does.
package generate

import (
	"cmp"
	"go/token"
	"io"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// Target is a kind of evaluator.
type Target string

// The targets.
const (
	Go     Target = "go"
	JS     Target = "js"
	Python Target = "python"
	XLSX   Target = "xlsx"
	HTML   Target = "html"
	DMN    Target = "dmn"
)

// Options adjusts an evaluator. The zero value is a good default.
type Options struct {
	// Lang is the language of labels, notes and error messages.
	Lang model.Lang
	// Package names the package of the Go target. It defaults to main, which is also a program.
	Package string
	// WithTests adds cases on and around every line to a Go, JS or Python evaluator.
	WithTests bool
}

type backend struct {
	target    Target
	extension string
	label     model.Text
	render    func(*program) ([]byte, error)
}

var backends = []backend{
	{Go, ".go", say.T("Go 代码", "Go code"), golang.render},
	{JS, ".mjs", say.T("JavaScript 模块", "JavaScript module"), javascript.render},
	{Python, ".py", say.T("Python 代码", "Python code"), python.render},
	{XLSX, ".xlsx", say.T("Excel / WPS 表格", "Excel workbook"), renderWorkbook},
	{HTML, ".html", say.T("离线网页", "offline page"), renderPage},
	{DMN, ".dmn", say.T("DMN 决策表", "DMN decision table"), renderDMN},
}

// Targets lists the targets.
func Targets() []Target {
	return mapped(backends, func(b backend) Target { return b.target })
}

// Extension gives the usual ending of the target's file, with its dot. It is empty for an unknown target.
func (t Target) Extension() string { return t.backend().extension }

// Label names the target for people.
func (t Target) Label(lang model.Lang) string { return t.backend().label.In(lang) }

func (t Target) backend() backend {
	if i := slices.IndexFunc(backends, func(b backend) bool { return b.target == t }); i >= 0 {
		return backends[i]
	}
	return backend{}
}

// Write writes the evaluator as one file. It writes nothing where the policy, the target or the options are refused.
func Write(w io.Writer, policy *model.Policy, target Target, options Options) error {
	if err := options.validate(target); err != nil {
		return err
	}
	if err := policy.Validate(); err != nil {
		return err
	}
	options.Lang, options.Package = cmp.Or(options.Lang, say.Zh), cmp.Or(options.Package, "main")
	file, err := target.backend().render(newProgram(policy, options))
	if err != nil {
		return err
	}
	_, err = w.Write(file)
	return err
}

func (o Options) validate(target Target) error {
	switch {
	case target.Extension() == "":
		names := mapped(Targets(), func(t Target) string { return string(t) })
		return say.Err("未知的目标 %q，可用：%s", "unknown target %q; use one of %s", string(target), strings.Join(names, ", "))
	case o.WithTests && target != Go && target != JS && target != Python:
		return say.Err("只有 go、js、python 可以附带测试用例", "only go, js and python can carry test cases")
	case o.Package != "" && target != Go:
		return say.Err("只有 go 可以指定包名", "only go takes a package name")
	case o.Package != "" && (!token.IsIdentifier(o.Package) || o.Package == "_"):
		return say.Err("%q 不是有效的 Go 包名", "%q is not a valid name for a Go package", o.Package)
	}
	return nil
}

func mapped[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}
