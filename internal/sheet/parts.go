package sheet

import "fmt"

const (
	xmlHead      = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	mainSpace    = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	packageSpace = "http://schemas.openxmlformats.org/package/2006/"
	linkSpace    = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
)

// The properties name Zhidu as the author, by which a workbook left in a folder of policies is known and skipped.
const (
	propertiesPart = "docProps/core.xml"
	properties     = `<cp:coreProperties xmlns:cp="` + packageSpace + `metadata/core-properties" ` +
		`xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:creator>Zhidu</dc:creator></cp:coreProperties>`
	propertiesType = `<Override PartName="/` + propertiesPart + `" ` +
		`ContentType="application/vnd.openxmlformats-package.core-properties+xml"/>`
	propertiesLink = `<Relationship Id="properties" Type="` + packageSpace + `relationships/metadata/core-properties" ` +
		`Target="` + propertiesPart + `"/>`
)

// addParts writes all of a workbook but its sheets.
func (b *book) addParts() error {
	link := func(id, kind, target string) string {
		return fmt.Sprintf(`<Relationship Id="%s" Type="%s/%s" Target="%s"/>`, id, linkSpace, kind, target)
	}
	links := func(list string) string {
		return `<Relationships xmlns="` + packageSpace + `relationships">` + list + `</Relationships>`
	}
	typed := func(part, kind string) string {
		return `<Override PartName="/xl/` + part + `" ContentType="application/` +
			`vnd.openxmlformats-officedocument.spreadsheetml.` + kind + `+xml"/>`
	}
	types := `<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="xml" ContentType="application/xml"/>` + typed("workbook.xml", "sheet.main") +
		typed("styles.xml", "styles") + typed("sharedStrings.xml", "sharedStrings") + propertiesType
	parts := link("styles", "styles", "styles.xml") + link("strings", "sharedStrings", "sharedStrings.xml")
	for i := range b.names {
		part := fmt.Sprintf("worksheets/sheet%d.xml", i+1)
		types, parts = types+typed(part, "worksheet"), parts+link(fmt.Sprint("rId", i+1), "worksheet", part)
	}
	for _, part := range [][2]string{
		{"[Content_Types].xml", `<Types xmlns="` + packageSpace + `content-types">` + types + `</Types>`},
		{"_rels/.rels", links(link("rId1", "officeDocument", "xl/workbook.xml") + propertiesLink)},
		{propertiesPart, properties},
		{"xl/_rels/workbook.xml.rels", links(parts)},
		{"xl/workbook.xml", b.workbook()},
		{"xl/styles.xml", b.styles()},
		{"xl/sharedStrings.xml", b.sharedStrings()},
	} {
		w, err := b.archive.Create(part[0])
		if err != nil {
			return err
		}
		if _, err := w.Write([]byte(xmlHead + part[1])); err != nil {
			return err
		}
	}
	return nil
}

func (b *book) workbook() string {
	var sheets, filters []byte
	for i, name := range b.names {
		escaped := appendText(nil, name)
		sheets = fmt.Appendf(sheets, `<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, escaped, i+1)
		filters = fmt.Appendf(filters,
			`<definedName name="_xlnm._FilterDatabase" localSheetId="%d" hidden="1">'%s'!%s</definedName>`,
			i, escaped, b.filters[i])
	}
	return fmt.Sprintf(`<workbook xmlns="%s" xmlns:r="%s"><bookViews><workbookView/></bookViews>`+
		`<sheets>%s</sheets><definedNames>%s</definedNames></workbook>`, mainSpace, linkSpace, sheets, filters)
}

func (b *book) styles() string {
	const (
		font = `<sz val="11"/><color rgb="%s"/><name val="Calibri"/><family val="2"/>`
		edge = `<%[1]s style="thin"><color rgb="FFDDE2E9"/></%[1]s>`
		// A spreadsheet reserves the first two fills.
		reservedFills = 2
	)
	fills := `<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>`
	formats, fillCount := `<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>`, reservedFills
	for _, l := range b.looks {
		fontID, fillID, side := 0, 0, "right"
		if l.tone != Plain {
			fills += `<fill><patternFill patternType="solid"><fgColor rgb="FF` + string(l.tone) +
				`"/></patternFill></fill>`
			fillID, fillCount = fillCount, fillCount+1
		}
		if l.tone == header {
			fontID = 1
		}
		if l.text {
			side = "left"
		}
		formats += fmt.Sprintf(`<xf numFmtId="%d" fontId="%d" fillId="%d" borderId="1" xfId="0" applyNumberFormat="1" `+
			`applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1">`+
			`<alignment horizontal="%s" vertical="center" wrapText="1" indent="1"/></xf>`,
			l.format, fontID, fillID, side)
	}
	return `<styleSheet xmlns="` + mainSpace + `">` +
		fmt.Sprintf(`<numFmts count="2"><numFmt numFmtId="%d" formatCode="0.00##%%"/>`, percentFormat) +
		fmt.Sprintf(`<numFmt numFmtId="%d" formatCode="yyyy-mm-dd"/></numFmts>`, dateFormat) +
		fmt.Sprintf(`<fonts count="2"><font>`+font+`</font><font><b/>`+font+`</font></fonts>`, "FF000000", "FFFFFFFF") +
		fmt.Sprintf(`<fills count="%d">%s</fills>`, fillCount, fills) +
		`<borders count="2"><border><left/><right/><top/><bottom/><diagonal/></border><border><left/>` +
		fmt.Sprintf(edge, "right") + `<top/>` + fmt.Sprintf(edge, "bottom") + `<diagonal/></border></borders>` +
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>` +
		fmt.Sprintf(`<cellXfs count="%d">%s</cellXfs>`, len(b.looks)+1, formats) +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`
}

func (b *book) sharedStrings() string {
	out := fmt.Appendf(nil, `<sst xmlns="%s" uniqueCount="%d">`, mainSpace, len(b.texts))
	for _, text := range b.texts {
		out = append(appendText(append(out, `<si><t xml:space="preserve">`...), text), "</t></si>"...)
	}
	return string(append(out, "</sst>"...))
}
