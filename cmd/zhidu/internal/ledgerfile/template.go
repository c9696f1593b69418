package ledgerfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile/internal/grid"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/sheet"
	"github.com/zhidu-go/zhidu/model"
)

// blank is a column of the template.
type blank struct {
	header, help say.Text
	choices      []string
}

func blanks(lang say.Lang) [3][]blank {
	choices := func(fact model.Fact) (words []string) {
		for _, c := range fact.Field().Choices {
			words = append(words, lang.Pick(c.Label.Zh, c.Value))
		}
		return words
	}
	approvers := strings.Fields(lang.Pick("股东会 董事会 董事长 总经理 管理层 未审批", "shareholders board chairman general_manager management none"))
	var dated []blank
	for _, fact := range CompanyFigures()[:3] {
		dated = append(dated, blank{say.T(fact.Label(say.Zh)+"（元）", string(fact)), say.T("留空则沿用此前的数。", "Empty keeps the earlier figure."), nil})
	}
	return [3][]blank{deals: {
		{say.T("交易日期", colDate), say.T("必填。如 2025-03-01 或 2025年3月1日；各行不必按日期排序。", "Required, as in 2025-03-01. Rows may be in any order."), nil},
		{say.T("交易对方", colCounterparty), say.T("必填。同一对方请用同一名称。", "Required. Use one name for one party."), nil},
		{say.T("关联方类型", colParty), say.T("必填。", "Required."), choices(model.FactParty)},
		{say.T("所属集团", colGroup), say.T("受同一主体控制的各方填同一名称；没有则留空。", "One name for all parties under common control, or empty."), nil},
		{say.T("交易类型", colKind), say.T("留空视为购买或出售资产。", "Empty means asset_trade."), choices(model.FactKind)},
		{say.T("交易标的", colSubject), say.T("内容相同的各行跨关联人累计；制度按类别累计的，填类别。",
			"Rows with the same value add up across parties. Give the category where the policy adds up by category."), nil},
		{say.T("交易金额（元）", "amount (yuan)"),
			say.T("必填。可写 350万，或把表头改为“交易金额（万元）”；协议未约定金额的填“未约定”。",
				"Required, in yuan. Write unspecified where the agreement names none."), nil},
		{say.T("审批机构", colApprovedBy), say.T("实际批准的最高一级；尚未审批的留空。", "The highest body that approved it; empty if none has yet."), approvers},
	}, estimates: {
		{say.T("年度", colYear), say.T("日常关联交易的预计年度，如 2025。没有年度预计则整表留空。", "The year of an estimate of routine deals. The sheet may stay empty."), nil},
		{say.T("交易类型", colKind), say.T("留空表示全部日常关联交易。", "Empty means all routine kinds."), choices(model.FactKind)},
		{say.T("交易对方", colCounterparty), say.T("交易对方或集团；留空表示全部关联人。", "A counterparty or a group; empty means all."), nil},
		{say.T("预计金额（元）", "estimate (yuan)"),
			say.T("只有超出的部分需要另行审批。", "Only what exceeds it needs a further approval."), nil},
		{say.T("审批机构", colApprovedBy), say.T("批准该预计的最高一级。", "The highest body that approved the estimate."), approvers},
	}, figures: append([]blank{
		{say.T("启用日期", colDate), say.T("这组数据从哪天起是“最近一期经审计”的数，通常是年报披露日，不是资产负债表日。",
			"The day from which these are the latest audited figures: when the report came out, not the balance-sheet date."), nil},
	}, dated...)}
}

// WriteCSVTemplate writes the header of a ledger, marked so that Excel reads it as UTF-8.
func WriteCSVTemplate(w io.Writer, lang say.Lang) error {
	var headers []string
	for _, column := range blanks(lang)[deals] {
		headers = append(headers, column.header.In(lang))
	}
	_, err := fmt.Fprintf(w, "\uFEFF%s\n", strings.Join(headers, ","))
	return err
}

// WriteTemplate writes a blank workbook: deals, estimates and figures with drop-downs, and a sheet of help.
func WriteTemplate(w io.Writer, lang say.Lang) (err error) {
	var tables []sheet.Table
	var help [][]any
	for t, columns := range blanks(lang) {
		blank := sheet.Table{Name: table(t).label().In(lang), Rows: slices.Values([][]any{})}
		for _, column := range columns {
			blank.Columns = append(blank.Columns, sheet.Column{Header: column.header.In(lang), Width: 22})
			help = append(help, []any{blank.Name, column.header.In(lang), column.help.In(lang)})
		}
		tables = append(tables, blank)
	}
	tables = append(tables, sheet.Table{Name: lang.Pick("填写说明", "help"), Rows: slices.Values(help), Columns: []sheet.Column{
		{Header: lang.Pick("工作表", "sheet")}, {Header: lang.Pick("列", "column"), Width: 20}, {Header: lang.Pick("填法", "what to type"), Width: 90},
	}})
	var plain bytes.Buffer
	if err := sheet.Write(&plain, tables...); err != nil {
		return err
	}
	file, err := excelize.OpenReader(&plain)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	for t, columns := range blanks(lang) {
		if err := addDropDowns(file, tables[t].Name, columns); err != nil {
			return err
		}
	}
	return sheet.Save(w, file)
}

func addDropDowns(file *excelize.File, name string, columns []blank) error {
	for i, column := range columns {
		if column.choices == nil {
			continue
		}
		list := excelize.NewDataValidation(true)
		list.Sqref = fmt.Sprintf("%[1]s2:%[1]s%[2]d", grid.Letters(i), excelize.TotalRows)
		if err := list.SetDropList(column.choices); err != nil {
			return err
		}
		if err := file.AddDataValidation(name, list); err != nil {
			return err
		}
	}
	return nil
}
