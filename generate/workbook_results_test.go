package generate

import (
	"fmt"
	"path/filepath"
	"testing"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/zhidu-go/zhidu/internal/testenv"
	"github.com/zhidu-go/zhidu/model"
)

func eachFormula(file *excelize.File, visit func(sheet, cell, formula string)) {
	for _, sheet := range file.GetSheetList() {
		for row := range len(must(file.GetRows(sheet))) + 1 {
			for column := range 9 {
				cell := fmt.Sprint(columnName(column), row+1)
				if formula := must(file.GetCellFormula(sheet, cell)); formula != "" {
					visit(sheet, cell, formula)
				}
			}
		}
	}
}

func TestWorkbookShowsItsDecisionWithoutBeingCalculated(t *testing.T) {
	t.Parallel()
	for _, s := range subjects() {
		file := must(excelize.OpenFile(s.write(t, XLSX, Options{})))
		opening := newProgram(s.policy, Options{Lang: s.lang}).openingDeal()
		want := frontSheet(s.decide([]model.Deal{opening})[0], s.lang)
		for i, cell := range []string{"G6", "G8", "G10"} {
			if got := must(file.GetCellValue(file.GetSheetName(0), cell)); got != want[i] {
				t.Errorf("%s: %s holds %q, want %q", s.name, cell, got, want[i])
			}
		}
	}
}

func TestEveryStoredResultIsWhatLibreOfficeCalculates(t *testing.T) {
	t.Parallel()
	bare, calculated := t.TempDir(), t.TempDir()
	program, profile := testenv.LibreOffice(t, t.TempDir())
	arguments := []string{program, profile, "--headless", "--convert-to", "xlsx", "--outdir", calculated}
	for i, s := range subjects() {
		file, path := must(excelize.OpenFile(s.write(t, XLSX, Options{}))), filepath.Join(bare, fmt.Sprint(i, ".xlsx"))
		eachFormula(file, func(sheet, cell, formula string) {
			if file.SetCellValue(sheet, cell, nil) != nil || file.SetCellFormula(sheet, cell, formula) != nil {
				t.Fatalf("cannot clear %s", cell)
			}
		})
		if err := file.SaveAs(path); err != nil {
			t.Fatal(err)
		}
		arguments = append(arguments, path)
	}
	output(t, "", "", arguments...)
	for i, s := range subjects() {
		stored := must(excelize.OpenFile(s.write(t, XLSX, Options{})))
		wanted := must(excelize.OpenFile(filepath.Join(calculated, fmt.Sprint(i, ".xlsx"))))
		eachFormula(stored, func(sheet, cell, formula string) {
			raw := excelize.Options{RawCellValue: true}
			got, want := must(stored.GetCellValue(sheet, cell, raw)), must(wanted.GetCellValue(sheet, cell, raw))
			if got != want {
				t.Errorf("%s: %s!%s holds %q, want %q: %.200s", s.name, sheet, cell, got, want, formula)
			}
		})
	}
}

func TestValidationsKeepToExcelsLimits(t *testing.T) {
	t.Parallel()
	for _, lang := range []model.Lang{"zh", "en"} {
		file := must(excelize.OpenFile(subject{policy: intricatePolicy(), lang: lang}.write(t, XLSX, Options{})))
		validations := must(file.GetDataValidations(file.GetSheetName(0)))
		if len(validations) == 0 {
			t.Error("there are no lists")
		}
		for _, v := range validations {
			if utf8.RuneCountInString(*v.ErrorTitle) > 32 || utf8.RuneCountInString(*v.Error) > 225 {
				t.Errorf("%s: %q, %q", v.Sqref, *v.ErrorTitle, *v.Error)
			}
		}
	}
}
