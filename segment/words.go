package segment

import (
	"strings"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/fold"
)

// The parser reads the source in place, so that offsets need no mapping. These helpers fold as they go.

// foldedAt returns the folded character at i and its end, or 0 at the end of the text.
func foldedAt(s string, i int) (rune, int) {
	if i >= len(s) {
		return 0, len(s)
	}
	if c := s[i]; c >= 0xE1 && c <= 0xEC && i+2 < len(s) && s[i+1]&0xC0 == 0x80 && s[i+2]&0xC0 == 0x80 { // most Chinese text
		return fold.Rune(rune(c&0x0F)<<12 | rune(s[i+1]&0x3F)<<6 | rune(s[i+2]&0x3F)), i + 3
	}
	r, size := utf8.DecodeRuneInString(s[i:])
	return fold.Rune(r), i + size
}

func isBlank(r rune) bool { return r == '\t' || fold.Rune(r) == ' ' }

// mayBeBlank tells the bytes that a blank can start with.
func mayBeBlank(c byte) bool { return c <= ' ' || c == 0xC2 || c == 0xE2 || c == 0xE3 || c == 0xEF }

func skipBlanks(s string, i int) int {
	for i < len(s) && mayBeBlank(s[i]) {
		r, next := foldedAt(s, i)
		if r != ' ' && r != '\t' {
			break
		}
		i = next
	}
	return i
}

func trimBlanks(s string) string { return strings.TrimFunc(s, isBlank) }

// visibleAt is foldedAt for the first character that is not blank.
func visibleAt(s string, i int) (rune, int) { return foldedAt(s, skipBlanks(s, i)) }

// ahead folds the next few visible characters.
func ahead(s string, i, count int) string {
	out := make([]byte, 0, 64)
	for ; count > 0 && i < len(s); count-- {
		var r rune
		if r, i = visibleAt(s, i); r != 0 {
			out = utf8.AppendRune(out, r)
		}
	}
	return string(out)
}

// behind folds the last few visible characters before i.
func behind(s string, i, count int) string {
	start := i
	for left := count; left > 0 && start > 0; {
		if start--; utf8.RuneStart(s[start]) && (!mayBeBlank(s[start]) || !isBlank(chars.First(s[start:]))) {
			left--
		}
	}
	return ahead(s[:i], start, count)
}

// phrases is a list of folded words.
type phrases []string

func phrasesOf(list string) phrases { return strings.Fields(list) }

// begin returns the first of the words that s starts with.
func (p phrases) begin(s string) string {
	for _, word := range p {
		if s != "" && s[0] == word[0] && strings.HasPrefix(s, word) {
			return word
		}
	}
	return ""
}

func (p phrases) starts(s string) bool { return p.begin(s) != "" }

func (p phrases) ends(s string) bool {
	for _, word := range p {
		if s != "" && s[len(s)-1] == word[len(word)-1] && strings.HasSuffix(s, word) {
			return true
		}
	}
	return false
}

func (p phrases) within(s string) bool {
	for _, word := range p {
		if fold.Contains(s, word) {
			return true
		}
	}
	return false
}

var (
	// citingAfter follows a number that is cited, and never one that heads its own text.
	citingAfter = phrasesOf(`的 所述 所列 所称 所指 所规 所定 所涉 所界 所载 所说 所要 所提 所确 规定 约定 之规 之约 之外 以外 、 , 。 ; ) " 》 和 至 到 或 及 以及 与第 第 款 项 -
		情形 标准 要求 中的 中所 中规 中列 中关于 列明 列举 列示 提及 相关规 有关规 相关要 执行。 办理。 处理。 等规 不适用 适用于 同时适用 内容 条款 前款 各项`)
	surelyCiting = phrasesOf(`的 所述 所列 规定的 所规定 、 , 。 ; ) " 第 至第 和第 或第 及第`)
	// ordinaryWords begin like one of citingAfter, yet may well open a provision.
	ordinaryWords = phrasesOf(`项目 款项 第三方 第三人 第一大 及时 到期 或有 至少 和解 要求公司 要求召 规定期`)
	// citingBefore leads up to a cited number.
	citingBefore = phrasesOf(`本制度 本办法 本章程 本规则 本细则 本规定 本指引 本法 章程 公司法 证券法 规则 》 、 和 或 或者 及 至 与 按 照 据 依 除 符合 适用 达到 违反
		见 于 在 上述 前述 满足 履行 具有 存在 发生 进行 构成 超过 涉及 由 对 为 的 ( , 第 本章 本节`)
	// A number beside one of these may be cited, and so is never dropped as a stray.
	mayCiteBefore = phrasesOf("达 满 足 用 行 合 是 属 将 同 从 有 指 含 括 循 守 以 前 经 受 因 到 过 出 凡 如 若 但 且 即 就 把 被 该 此 文 则 度 法")
	mayCiteAfter  = phrasesOf("限额 额度 权限 范围 程序 处理 办理 执行 计算 披露 事项 审议 审批 决策 最低 最高 中 内 外 下 之 对 关于 有关 可 应 不 已 履行 进行 提交 另有 除外")
	// continuing words carry a sentence on and cannot open one.
	continuing = phrasesOf(`的 且 并且 并 或 但 以上 以下的 以内 万 亿 元 % , 。 ; : 、 ) 》 和 及其 之 时, 后,`)
	// reachingBack words open a paragraph that speaks of what came before it.
	reachingBack = phrasesOf(`前款 本条 前两款 前二款 前三款 本制度所称 本办法所称 本章程所称 本规则所称`)
	summingUp    = phrasesOf(`上述 前述 以上指标 以上所称 以上事项`)
	announcing   = phrasesOf(`下列 以下 如下 下述 包括 为: 是: 有: 权限 其中`)
	headingEnds  = phrasesOf(`权限 程序 标准 原则 范围 事项 披露 管理 方法 办法 定义 目的 职责 职权 制度 审批 审议 决策 划分 总则 附则 回避 表决 豁免 定价 界定 认定 机构 依据 要求 规定
		权 股东会 股东大会 董事会 董事长 总经理 总裁 办公会 办公会议 独立董事 委员会 监事会 管理层 交易 担保 资助 投资 关联人 关联方 法人 自然人`)
	firmHeadingEnds = phrasesOf("权限 程序 标准 原则 范围 目的 定义 职责 总则 附则")
	// sentenceOpeners begin a sentence rather than a heading.
	sentenceOpeners = phrasesOf(`公司与 公司拟 公司为 公司在 公司应 公司不 本公司与 上市公司与 除 如 若 在 对于 根据 按照 为`)
)

// cites tells whether the folded words after a number make it a reference.
func cites(after string) bool { return citingAfter.starts(after) && !ordinaryWords.starts(after) }

// finalStop returns the punctuation that closes a folded text, looking through closing quotes, or 0 where the text is open.
func finalStop(folded string) rune {
	folded = strings.TrimRight(folded, `"'`)
	if strings.HasSuffix(folded, "。)") {
		return '。'
	}
	r, size := utf8.DecodeLastRuneInString(folded)
	switch r {
	case '。', '!', '?':
		return '。'
	case ';', ':', '…':
		return r
	case '.':
		if strings.HasSuffix(folded, "..") {
			return '…'
		}
		if before, _ := utf8.DecodeLastRuneInString(folded[:len(folded)-size]); before >= utf8.RuneSelf || before == ')' || before == '%' {
			return '。'
		}
	}
	return 0
}

func stopOf(text string) rune { return finalStop(behind(text, len(text), 3)) }

const maxHeadingRunes = 30

// isShortPhrase tells whether a folded text could be a heading: short, and with no sentence punctuation.
func isShortPhrase(folded string) bool {
	return folded != "" && utf8.RuneCountInString(folded) <= maxHeadingRunes && !strings.ContainsAny(folded, ",。;:!?%")
}

// readsAsHeading tells a heading by its words alone.
func readsAsHeading(text string) bool {
	if len(text) > 6*maxHeadingRunes {
		return false
	}
	folded := fold.String(text)
	return isShortPhrase(folded) && headingEnds.ends(folded) && !strings.Contains(folded, "元") &&
		(!sentenceOpeners.starts(folded) || strings.HasSuffix(folded, "权限") || strings.HasSuffix(folded, "程序"))
}

// isNumeral tells the characters that numbers of articles and items are written in.
func isNumeral(r rune) bool {
	switch r {
	case '一', '二', '三', '四', '五', '六', '七', '八', '九', '十', '百', '千', '零', '〇', '两':
		return true
	}
	return isArabic(r)
}

func isArabic(r rune) bool { return r >= '0' && r <= '9' }
