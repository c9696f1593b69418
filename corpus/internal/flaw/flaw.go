// Package flaw lets the reader of a format say where its text may not be what a person sees. A reader writes a Mark
// into the text, which then moves with the words around it; Take lifts the marks out again.
package flaw

import "github.com/zhidu-go/zhidu/internal/say"

// A Mark is one of Unicode's noncharacters, which are set aside for a program's own use.
type Mark = string

// The marks. Picture counts only where the words around it show that it holds some of the text.
const (
	CutShort   Mark = "\ufdd0"
	NextPage   Mark = "\ufdd1"
	Picture    Mark = "\ufdd2"
	Embedded   Mark = "\ufdd3"
	Turned     Mark = "\ufdd4"
	Annotation Mark = "\ufdd5"
	Table      Mark = "\ufdd6"
	Overlap    Mark = "\ufdd7"
	Crossed    Mark = "\ufdd8"
	Equation   Mark = "\ufdd9"
	Raised     Mark = "\ufdda"
	Hidden     Mark = "\ufddb"
	Styled     Mark = "\ufddc"
	TwoTexts   Mark = "\ufddd"
)

// markPrefix is what all marks begin with in UTF-8.
const markPrefix = "\xef\xb7"

// A Kind is what a mark means.
type Kind struct {
	Reason say.Text
	// Missing is set where words are absent, and not only in doubt.
	Missing bool
}

func missing(zh, en string) Kind { return Kind{say.T(zh, en), true} }
func unsure(zh, en string) Kind  { return Kind{say.T(zh, en), false} }

var kinds = map[Mark]Kind{
	CutShort: missing("网页在此中断，后面的条文可能缺失；请重新保存完整的网页。",
		"The page breaks off here, and later articles may be missing; save the whole page again."),
	NextPage: missing("网页还有下一页，其内容不在本文件中。", "The page has a next page, which is not in this file."),
	Picture:  missing("此处是图片，其中的文字没有读取。", "There is a picture here, and its words were not read."),
	Embedded: missing("此处嵌有另一个文件或网页，其内容没有读取。",
		"Another file or page is embedded here, and was not read."),
	Turned: missing("本页有侧排的文字，没有读取。", "Some words on this page stand sideways, and were not read."),
	Annotation: missing("此处有批注增改文字，批注没有读取。",
		"An annotation adds or replaces words here, and was not read."),
	Table: unsure("此处的表格或分栏没有足够的框线，行与列可能对错。",
		"The table or columns here have too few rules, so rows and cells may be mismatched."),
	Overlap: unsure("此处有文字相互重叠，可能混入了水印。", "Words are printed over each other here, perhaps a watermark."),
	Crossed: unsure("此处有横线穿过文字，无法确定是否表示删除。",
		"A line runs through the words here, and may or may not delete them."),
	Equation: unsure("此处的公式无法完整写成一行文字。", "The equation here cannot be written in full on one line."),
	Raised:   unsure("此处的上标紧挨着数字，可能被读成了数字的一部分。", "A superscript here may have joined the figure beside it."),
	Hidden: unsure("此处起的文字在网页上是隐藏的，可能是折叠的正文，也可能已经作废。",
		"The page hides the words that start here: they may be folded away, or withdrawn."),
	Styled: unsure("此处的文字可能被网页的样式划去或隐藏，而该样式未能读取。",
		"The page's styles may strike or hide the words here, and could not be read."),
	TwoTexts: unsure("此处显示的数字与 PDF 另存的替代文字不一致。",
		"The figure shown here differs from the text that the PDF stores for it."),
}
