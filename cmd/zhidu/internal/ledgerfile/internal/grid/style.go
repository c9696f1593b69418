package grid

import (
	"strings"

	"github.com/xuri/nfp"
)

// Style is what a cell's look adds to its value.
type Style struct {
	Struck bool
	// Date: the number is shown as a date.
	Date bool
	// Words is what the number format writes beside the number, such as 万元 or $.
	Words string
	// Scale is the power of ten by which the number is shown smaller than it is: 4 for 0!.0,"万元".
	Scale int32
}

// newStyle takes a number format by its code, or by its number where it is built in.
func newStyle(id int, code string, struck bool) *Style {
	style := Style{Struck: struck}
	if code == "" {
		style.Date = id >= 14 && id <= 17 || id == 22 || id >= 27 && id <= 31 || id == 57 || id == 58
	} else {
		style.readFormat(code)
	}
	if style == (Style{}) {
		return nil
	}
	return &style
}

// readFormat reads the section for positive numbers.
func (s *Style) readFormat(code string) {
	parser := nfp.NumberFormatParser()
	sections := parser.Parse(strings.ReplaceAll(code, "!.", `\.`)) // Chinese Excel writes ! for \
	if len(sections) == 0 {
		return
	}
	var commas, shifted int32
	var digits, drawnPoint bool
	for _, token := range sections[0].Items {
		switch token.TType {
		case nfp.TokenTypeDateTimes:
			s.Date = s.Date || strings.ContainsAny(token.TValue, "yYdD")
		case nfp.TokenTypeZeroPlaceHolder, nfp.TokenTypeHashPlaceHolder, nfp.TokenTypeDigitalPlaceHolder:
			if digits, commas = true, 0; drawnPoint {
				shifted += int32(len(token.TValue))
			}
		case nfp.TokenTypeThousandsSeparator:
			commas++
		case nfp.TokenTypeCurrencyLanguage:
			for _, part := range token.Parts {
				if part.Token.TType == nfp.TokenSubTypeCurrencyString {
					s.Words += part.Token.TValue
				}
			}
		case nfp.TokenTypeLiteral:
			words := token.TValue
			if digits && s.Words == strings.TrimRight(s.Words, "元万千亿") {
				rest := strings.TrimLeft(words, ",")
				words, commas = rest, commas+int32(len(words)-len(rest))
			}
			if digits && words == "." {
				drawnPoint = true
			} else {
				s.Words += strings.Trim(words, " ()-")
			}
		}
	}
	if s.Scale = 3*commas + shifted; s.Date {
		s.Words, s.Scale = "", 0
	}
}
