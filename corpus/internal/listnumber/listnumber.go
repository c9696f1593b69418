// Package listnumber writes the automatic numbers of lists as a word processor or a browser shows them.
package listnumber

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/internal/figure"
)

// Format writes a number in a format named as in Word's numFmt. An unknown format gives Arabic digits.
func Format(n int, format string) string {
	if format == "none" || format == "bullet" {
		return ""
	}
	if n == 0 && strings.Contains(format, "Counting") {
		return "〇"
	}
	if n < 1 || n > 9999 {
		return strconv.Itoa(n)
	}
	switch format {
	case "chineseCounting", "chineseCountingThousand", "japaneseCounting", "taiwaneseCounting", "taiwaneseCountingThousand":
		return figure.Chinese(n)
	case "chineseLegalSimplified", "ideographLegalTraditional":
		return capitals.Replace(figure.Chinese(n))
	case "ideographDigital", "taiwaneseDigital", "japaneseDigitalTenThousand":
		return spelled(n, "〇一二三四五六七八九")
	case "decimalFullWidth", "decimalFullWidth2":
		return spelled(n, "０１２３４５６７８９")
	case "decimalZero":
		return fmt.Sprintf("%02d", n)
	case "ideographTraditional":
		return nth(n, "甲乙丙丁戊己庚辛壬癸")
	case "ideographZodiac":
		return nth(n, "子丑寅卯辰巳午未申酉戌亥")
	case "decimalEnclosedCircle", "decimalEnclosedCircleChinese":
		return nth(n, "①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲⑳")
	case "decimalEnclosedParen":
		return "(" + strconv.Itoa(n) + ")"
	case "decimalEnclosedFullstop":
		return strconv.Itoa(n) + "."
	case "ideographEnclosedCircle":
		return "（" + Format(n, "chineseCounting") + "）"
	case "upperLetter":
		return lettered(n)
	case "lowerLetter":
		return strings.ToLower(lettered(n))
	case "upperRoman":
		return roman(n)
	case "lowerRoman":
		return strings.ToLower(roman(n))
	}
	return strconv.Itoa(n)
}

var capitals = strings.NewReplacer("一", "壹", "二", "贰", "三", "叁", "四", "肆", "五", "伍", "六", "陆", "七", "柒", "八", "捌",
	"九", "玖", "十", "拾", "百", "佰", "千", "仟")

func spelled(n int, digits string) string {
	return strings.Map(func(r rune) rune { return []rune(digits)[r-'0'] }, strconv.Itoa(n))
}

func nth(n int, marks string) string {
	if runes := []rune(marks); n <= len(runes) {
		return string(runes[n-1])
	}
	return strconv.Itoa(n)
}

func lettered(n int) string {
	return strings.Repeat(string(rune('A'+(n-1)%26)), 1+(n-1)/26)
}

func roman(n int) string {
	var out strings.Builder
	signs := strings.Fields("M CM D CD C XC L XL X IX V IV I")
	for i, value := range []int{1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1} {
		out.WriteString(strings.Repeat(signs[i], n/value))
		n %= value
	}
	return out.String()
}
