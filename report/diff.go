package report

import (
	"cmp"
	"encoding/json"
	"io"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/compare"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// Diff writes out a revision: first what changed in effect, then the table of amendments (修订对照表).
type Diff struct {
	Revision *compare.Revision
	Lang     model.Lang
	// TableOnly leaves out all but the table, as for publication. It has no effect on JSON.
	TableOnly bool
}

// WriteJSON writes the revision as one JSON value.
func (d Diff) WriteJSON(w io.Writer) error {
	type version struct {
		File    string `json:"file"`
		Title   string `json:"title"`
		Company string `json:"company"`
		Date    string `json:"date"`
	}
	of := func(p *model.Policy) version { return version{p.File, p.Title, p.Company, p.Date} }
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(struct {
		FormatVersion int     `json:"format_version"`
		Old           version `json:"old"`
		New           version `json:"new"`
		*compare.Revision
		Terms []diffTerm `json:"terms"`
	}{1, of(d.Revision.Old), of(d.Revision.New), d.Revision, d.terms()})
}

// diffView is a revision in words, the same for every format.
type diffView struct {
	Title, Company, Versions string
	TableOnly                bool
	// NoEffect stands in place of the matters where there are none.
	NoEffect string
	Matters  []diffMatter
	Terms    []diffTerm
	Warnings []string
	Count    string
	Rows     []diffRow
	// Closing is the sentence under the table.
	Closing string
}

func (d Diff) view() *diffView {
	r, lang := d.Revision, d.Lang
	v := &diffView{
		Title:   lang.Pick("修订对照表", "Table of amendments"),
		Company: cmp.Or(r.New.Company, r.Old.Company), TableOnly: d.TableOnly,
		Versions: lang.F("修订前：%s；修订后：%s", "Old: %s; new: %s", versionName(r.Old, lang), versionName(r.New, lang)),
		Terms:    d.terms(), Warnings: d.warnings(), Count: d.count(), Rows: d.rows(),
	}
	if title := cmp.Or(r.New.Title, r.Old.Title); title != "" {
		v.Title = lang.F("《%s》修订对照表", "%s: table of amendments", title)
	}
	for _, effect := range r.Effects {
		v.Matters = append(v.Matters, d.matter(effect))
	}
	if len(v.Matters) == 0 {
		v.NoEffect = lang.Pick("两个版本中都没有读到关于交易审批的规则。", "No rules on approving deals were read in either version.")
	}
	if len(v.Rows) > 0 && r.UnchangedArticles > 0 {
		v.Closing = lang.Pick("除上表所列外，其他条款不变。", "All other articles are unchanged.")
	}
	return v
}

func versionName(p *model.Policy, lang say.Lang) string {
	name := cmp.Or(p.File, p.Title, lang.Pick("未命名", "unnamed"))
	name = name[strings.LastIndexAny(name, `/\`)+1:]
	if p.Date != "" {
		return lang.F("%s（%s）", "%s (%s)", name, p.Date)
	}
	return name
}

func (d Diff) warnings() (warnings []string) {
	r, lang := d.Revision, d.Lang
	scanned := func(doubt model.Doubt) bool { return doubt.Kind == model.Scanned }
	if slices.ContainsFunc(slices.Concat(r.Old.Doubts, r.New.Doubts), scanned) {
		warnings = append(warnings, lang.Pick("有扫描件，识别错误的字也会显示为修改。", "A version is a scan, so misread characters show as changes."))
	}
	for _, stale := range r.StaleReferences {
		if stale.Now == "" {
			warnings = append(warnings, lang.F("%s仍引用“%s”，但原来的该条文已删除，请核对。",
				"%s still cites %s, which was removed. Check it.", stale.Label, stale.Reference))
		} else {
			warnings = append(warnings, lang.F("%s仍引用“%s”，但原来的该条文现为%s，请核对。",
				"%s still cites %s, which is now %s. Check it.", stale.Label, stale.Reference, stale.Now))
		}
	}
	return warnings
}
