package main

import (
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/pflag"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile"
	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// mappingFlags say how to read a ledger whose own words leave it open.
type mappingFlags struct {
	answers      ledgerfile.Answers
	kept, saveAs string
}

func (m *mappingFlags) addMappingFlags(a *app, flags *pflag.FlagSet) {
	flags.StringArrayVar(&m.answers.Columns, "column", nil,
		a.t("哪一列是什么 `表头=含义`，如 价款=交易金额、F=忽略；可多次给出",
			"which column is which, as `HEADER=ROLE`: 价款=amount, F=ignore; may be repeated"))
	flags.StringVar(&m.answers.Unit, "unit", "", a.t("表中未写明时的金额单位 `UNIT`，如 万元",
		"the `UNIT` of amounts where the file states none, such as 万元"))
	flags.StringArrayVar(&m.answers.Words, "word", nil, a.t("词或名称的含义 `词=含义`，如 经营例会=管理层；可多次给出",
		"what a word or a name means, as `WORD=MEANING`: 经营例会=management; may be repeated"))
	flags.BoolVar(&m.answers.PeriodEnd, "period-end", false, a.t("只写了月份或季度的交易，按其最后一天计",
		"date a deal that has only a month or a quarter on its last day"))
	flags.StringArrayVar(&m.answers.Sheets, "sheet", nil, a.t("只计入工作表 `NAME` 中的交易；可多次给出",
		"count only the deals of the sheet `NAME`; may be repeated"))
	flags.StringArrayVar(&m.answers.SkipSheets, "skip-sheet", nil, a.t("不读工作表 `NAME`；可多次给出",
		"leave out the sheet `NAME`; may be repeated"))
	flags.StringVar(&m.kept, "mapping",
		"", a.t("按 `FILE` 中保存的读法读台账", "read the ledger as the mapping in `FILE` says"))
	flags.StringVar(&m.saveAs, "save-mapping", "", a.t("把以上读法保存到 `FILE`（.yaml），供下次使用",
		"keep all this in `FILE` (.yaml) for the next ledger"))
}

// mapping lays the flags over the kept mapping.
func (r *ledgerRun) mapping() (kept ledgerfile.Mapping, err error) {
	if err := r.checkSaveAs(); err != nil {
		return kept, err
	}
	if r.kept != "" {
		// The mapping is the one input that may be written anew.
		read := r.readFile
		if filepath.Clean(r.kept) == filepath.Clean(r.saveAs) {
			read = func(path string) ([]byte, error) { return corpus.File{Name: path}.Bytes() }
		}
		data, err := read(r.kept)
		if err != nil {
			return kept, err
		}
		if kept, err = ledgerfile.ReadMapping(r.kept, data); err != nil {
			return kept, err
		}
	}
	words := map[string]string{model.Legal: "法人", model.Natural: "自然人", model.Unrelated: "非关联方"}
	r.answers.Party = words[r.deal.Get(model.FactParty)]
	return kept.With(r.answers)
}

// checkSaveAs lets a mapping replace only the one that it was built on.
func (r *ledgerRun) checkSaveAs() error {
	if r.saveAs == "" {
		return nil
	}
	if extension := filepath.Ext(r.saveAs); extension != ".yaml" && extension != ".yml" {
		return usage("%s：读法文件应以 .yaml 结尾", "%s: a mapping must end in .yaml", r.saveAs)
	}
	if _, err := os.Stat(r.saveAs); err == nil && filepath.Clean(r.kept) != filepath.Clean(r.saveAs) {
		return say.Err("%[1]s 已存在；要在其基础上修改，请再加 --mapping %[1]s，否则请换一个文件名",
			"%[1]s exists; add --mapping %[1]s to build on it, or choose another name", r.saveAs)
	}
	return r.checkOutput(r.saveAs)
}

func (r *ledgerRun) saveMapping(mapping ledgerfile.Mapping) error {
	if r.saveAs == "" {
		return nil
	}
	return r.writeTo(r.saveAs, func(w io.Writer) error { return mapping.Write(w, r.lang) })
}
