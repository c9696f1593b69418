package clean

import (
	"strings"
	"unicode"
)

// notices finds the fields of an announcement's heading: 证券代码：000001 证券简称：某某股份 公告编号：2031-007.
func notices(text string) []piece {
	var found []piece
	for at := range occurrences(text, "公告编号") {
		c := cursor{text, at + len("公告编号")}
		c.take("：", ":")
		c.take("临")
		if suffixIn(text[:at], "（", "(") > 0 || !c.number() {
			continue
		}
		if c.take("-", "－", "—", "–") {
			c.take("临")
			serial := len(text) - len(c.rest())
			c.at = min(digitsAt(text, serial), serial+maxPageDigits)
		}
		found = append(found, piece{start: at, end: c.at, kind: notice})
	}
	for at := range occurrences(text, "代码") {
		c := cursor{text, at + len("代码")}
		size := suffixIn(text[:at], "证券", "股票", "公司")
		if size == 0 || !c.take("：", ":") || !c.number() {
			continue
		}
		if c.take("证券简称", "股票简称", "公司简称") && c.take("：", ":") {
			c.at = len(text) - len(c.rest()) + shortNameLength(c.rest())
		}
		if p := (piece{start: at - size, end: c.at, kind: stockCode}); p.standsApart(text) || c.take("公告编号") {
			found = append(found, p)
		}
	}
	return found
}

func shortNameLength(text string) int {
	const maxShortName = 7
	runes := 0
	for i, r := range text {
		if runes++; runes > maxShortName || unicode.IsSpace(r) || strings.HasPrefix(text[i:], "公告编号") {
			return i
		}
	}
	return len(text)
}
