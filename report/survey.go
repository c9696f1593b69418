package report

import (
	"encoding/json"
	"io"

	"github.com/zhidu-go/zhidu/compare/survey"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/report/internal/comparison"
)

// SurveyHTML writes a comparison of companies as one page that needs no other file.
func SurveyHTML(w io.Writer, s *survey.Survey, lang model.Lang) error {
	return comparison.HTML(w, s, lang)
}

// SurveyXLSX writes a comparison of companies as a workbook, with a sheet for each topic.
func SurveyXLSX(w io.Writer, s *survey.Survey, lang model.Lang) error {
	return comparison.XLSX(w, s, lang)
}

// SurveyMarkdown writes a comparison of companies as Markdown.
func SurveyMarkdown(w io.Writer, s *survey.Survey, lang model.Lang) error {
	return comparison.Markdown(w, s, lang)
}

// SurveyText writes the summary of a comparison of companies for a terminal.
func SurveyText(w io.Writer, s *survey.Survey, lang model.Lang) error {
	return comparison.Text(w, s, lang)
}

// SurveyJSON writes a comparison of companies as JSON, indented unless it is so large as to be abridged.
func SurveyJSON(w io.Writer, s *survey.Survey) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	if !s.Abridged {
		encoder.SetIndent("", "  ")
	}
	return encoder.Encode(s)
}
