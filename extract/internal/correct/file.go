package correct

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/zhidu-go/zhidu/internal/charset"
	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
)

const (
	// formatVersion is what drafts have. Version 1 numbered rules in another way, and had no rule with a passage.
	formatVersion       = 2
	maxCorrectionsBytes = 4 << 20
)

// The keys of a corrections file. Either language may be used, and they may be mixed.
var (
	keyVersion     = say.T("格式版本", "format_version")
	keyCompany     = say.T("公司", "company")
	keyTitle       = say.T("制度", "title")
	keyFile        = say.T("文件", "file")
	keyCorrections = say.T("更正", "corrections")
	keyWords       = say.T("词语", "words")
	keyArticle     = say.T("条", "article")
	keyText        = say.T("原文", "text")
	keyRule        = say.T("规则", "rule")
	keyPassage     = say.T("原句", "passage")
	keyReplace     = say.T("改为", "replace")
	keyAdd         = say.T("增加", "add")
	keyDrop        = say.T("删除", "drop")
	keyWord        = say.T("词", "word")
	keyAs          = say.T("视同", "as")
	keyIgnore      = say.T("忽略", "ignore")
	keyNote        = say.T("备注", "note")

	fileKeys       = []say.Text{keyVersion, keyCompany, keyTitle, keyFile, keyCorrections, keyWords, keyNote}
	correctionKeys = []say.Text{keyArticle, keyText, keyRule, keyPassage, keyReplace, keyAdd, keyDrop, keyNote}
	wordKeys       = []say.Text{keyWord, keyAs, keyIgnore, keyNote}
)

// Parse reads a corrections file in any encoding. Its errors give the name and the line.
func Parse(name string, data []byte) (*File, error) {
	f := &parser{File: &File{name: name}}
	root := f.decode(data)
	if f.err == nil {
		f.readRoot(root)
	}
	if f.err != nil {
		return nil, f.err
	}
	return f.File, nil
}

// parser keeps the first fault that it meets, so that reading need not stop to check.
type parser struct {
	*File
	err error
}

func (f *parser) fail(line int, zh, en string, args ...any) {
	if f.err == nil {
		f.err = f.errorAt(line, zh, en, args...)
	}
}

var (
	yamlLine    = regexp.MustCompile(`line (\d+)`)
	keyedLine   = regexp.MustCompile(`^([ \t　]*)([-－][ 　]*)?([\p{Han}a-z_]+) *([:：])(.?)`)
	opensBlock  = regexp.MustCompile(`: +[|>][-+\d]* *(#.*)?$`)
	articleName = regexp.MustCompile(`^第?([^条]+)条?(?:之(.+))?$`)
)

func (f *parser) decode(data []byte) *yaml.Node {
	if len(data) > maxCorrectionsBytes {
		f.fail(0, "更正文件超过 %d MB 的大小上限", "a corrections file may not be larger than %d MB", maxCorrectionsBytes>>20)
		return nil
	}
	text, err := charset.Decode(data)
	if err != nil {
		f.fail(0, "%v", "%v", err)
		return nil
	}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	f.checkTyping(text)
	f.comments = commentsIn(text)
	var first, second yaml.Node
	decoder := yaml.NewDecoder(strings.NewReader(text))
	if err = decoder.Decode(&first); err == nil {
		if err = decoder.Decode(&second); err == nil {
			f.fail(second.Line, "一个更正文件只针对一份制度；请删去“---”，或分成两个文件",
				"a corrections file is for one policy; remove the --- or make two files")
		}
	}
	if err != nil && !errors.Is(err, io.EOF) {
		line := 0
		if found := yamlLine.FindStringSubmatch(err.Error()); found != nil {
			line, _ = strconv.Atoi(found[1])
		}
		f.fail(line, "此处或紧接的几行格式有误；请检查缩进是否对齐，含英文冒号的句子须加英文双引号（%v）",
			"this line or one just after it is malformed; check the indents, "+
				"and put a sentence that holds a colon in double quotes (%v)", err)
	}
	if len(first.Content) == 0 || first.Content[0].Kind != yaml.MappingNode {
		f.fail(0, "这不是更正文件；可用 zhidu corrections 生成一份", "this is no corrections file; zhidu corrections writes one")
		return nil
	}
	return first.Content[0]
}

// checkTyping names the slips that a Chinese keyboard makes, of which YAML's own messages say nothing useful.
func (f *parser) checkTyping(text string) {
	blockIndent := -1
	for i, line := range strings.Split(text, "\n") {
		indent := len(line) - len(strings.TrimLeft(line, " "))
		if blockIndent >= 0 && (indent > blockIndent || indent == len(line)) {
			continue
		}
		blockIndent = -1
		found := keyedLine.FindStringSubmatch(line)
		if found == nil || keyNamed(found[3], slices.Concat(fileKeys, correctionKeys, wordKeys)) == (say.Text{}) {
			continue
		}
		switch indent, dash, key, colon, next := found[1], found[2], found[3], found[4], found[5]; {
		case colon == "：":
			f.fail(i+1, "“%[1]s”后是全角冒号“：”；请改用英文冒号加一个空格，即“%[1]s: ”",
				`%[1]s is followed by a full-width colon; write "%[1]s: " with a plain colon and a space`, key)
		case next != "" && next != " " && next != "\t":
			f.fail(i+1, "“%s:”之后须有一个英文空格", `"%s:" must be followed by a plain space`, key)
		case strings.ContainsAny(indent, "\t　"):
			f.fail(i+1, "行首有制表符或全角空格；请用英文空格缩进",
				"the line starts with a tab or a full-width space; indent with plain spaces")
		case dash != "" && strings.TrimRight(dash, " ") != "-" || dash == "-":
			f.fail(i+1, "每一项以英文减号加一个空格开头，即“- %s: ”", `an entry starts with a plain hyphen and a space: "- %s: "`, key)
		case opensBlock.MatchString(line):
			blockIndent = len(indent) + len(dash)
		}
	}
}

func keyNamed(name string, keys []say.Text) say.Text {
	name = fold.String(name)
	if i := slices.IndexFunc(keys, func(key say.Text) bool { return name == key.Zh || name == key.En }); i >= 0 {
		return keys[i]
	}
	return say.Text{}
}

// fields returns a mapping's values by key. A key that is left blank counts as absent.
func (f *parser) fields(node *yaml.Node, keys []say.Text) map[say.Text]*yaml.Node {
	var zh, en []string
	for _, key := range keys {
		zh, en = append(zh, key.Zh), append(en, key.En)
	}
	known := say.T(strings.Join(zh, "、"), strings.Join(en, ", "))
	if node.Kind != yaml.MappingNode {
		f.fail(node.Line, "此处应写成“名称: 内容”，名称可用：%v", `expected "key: value", where the key is one of %v`, known)
		return nil
	}
	values := map[say.Text]*yaml.Node{}
	for pair := range slices.Chunk(node.Content, 2) {
		switch key := keyNamed(pair[0].Value, keys); {
		case key == say.Text{}:
			f.fail(pair[0].Line, "此处不能写“%s”；可用：%v", "unknown key %q; use one of %v", pair[0].Value, known)
		case pair[1].Kind == yaml.ScalarNode && strings.TrimSpace(pair[1].Value) == "":
		case values[key] != nil:
			f.fail(pair[0].Line, "“%s”写了两次；另一项应以“- ”另起",
				`%s is given twice; a further entry starts with "- "`, pair[0].Value)
		default:
			values[key] = pair[1]
		}
	}
	return values
}

func (f *parser) scalar(node *yaml.Node) string {
	if node == nil {
		return ""
	}
	if node.Kind != yaml.ScalarNode {
		f.fail(node.Line, "此处应是一段文字", "expected plain text here")
		return ""
	}
	return strings.TrimSpace(node.Value)
}

// entries takes a lone value as a list of one.
func entries(node *yaml.Node) []*yaml.Node {
	switch {
	case node == nil:
		return nil
	case node.Kind == yaml.SequenceNode:
		return node.Content
	}
	return []*yaml.Node{node}
}

func (f *parser) yes(node *yaml.Node) bool {
	switch answer := strings.ToLower(f.scalar(node)); answer {
	case "是", "true", "yes":
		return true
	case "", "否", "false", "no":
	default:
		f.fail(node.Line, "此处应写“是”或“否”，而不是“%s”", "expected yes or no, not %q", answer)
	}
	return false
}

func (f *parser) readRoot(root *yaml.Node) {
	// The version comes first, since a later one may have keys that this one does not know.
	version := ""
	for pair := range slices.Chunk(root.Content, 2) {
		if keyNamed(pair[0].Value, fileKeys) == keyVersion {
			version = fold.String(f.scalar(pair[1]))
		}
	}
	if version == "" {
		f.fail(0, "缺少“%v: %d”一行", `the line "%v: %d" is missing`, keyVersion, formatVersion)
	} else if version != "1" && version != strconv.Itoa(formatVersion) {
		f.fail(0, "格式版本为 %s，本程序只能读取版本 1 至 %d；请升级 zhidu",
			"the format version is %s, and this release reads versions 1 to %d; upgrade zhidu", version, formatVersion)
	}
	values := f.fields(root, fileKeys)
	f.company, f.title, f.file = f.scalar(values[keyCompany]), f.scalar(values[keyTitle]), f.scalar(values[keyFile])
	texts := map[string]string{}
	for _, entry := range entries(values[keyCorrections]) {
		f.readCorrection(entry, texts)
	}
	for _, entry := range entries(values[keyWords]) {
		f.readWord(entry)
	}
	f.learnWords()
}

// readCorrection reads one entry. texts holds the articles' texts so far, which a later entry need not repeat.
func (f *parser) readCorrection(entry *yaml.Node, texts map[string]string) {
	values := f.fields(entry, correctionKeys)
	c := &correction{
		line: entry.Line, text: f.scalar(values[keyText]), passage: f.scalar(values[keyPassage]),
		replace: f.sentences(values[keyReplace]), add: f.sentences(values[keyAdd]), drop: f.yes(values[keyDrop]),
	}
	var err error
	if c.article, err = articleNumbered(f.scalar(values[keyArticle])); err != nil {
		f.fail(values[keyArticle].Line, "%v", "%v", err)
	}
	for _, rule := range entries(values[keyRule]) {
		c.rules = append(c.rules, strings.FieldsFunc(strings.Map(fold.Rune, f.scalar(rule)), partsIDs)...)
	}
	if c.article == "" && len(c.rules) > 0 && !strings.HasPrefix(c.rules[0], "0-") {
		c.article = c.rules[0][:max(0, strings.LastIndex(c.rules[0], "-"))]
	}
	if c.text == "" {
		c.text = texts[c.article]
	}
	texts[c.article] = c.text
	switch {
	case !c.removes() && len(c.add) == 0:
		return // an entry of a draft that has not been filled in
	case c.drop && len(c.replace) > 0:
		f.fail(c.line, "“%v”和“%v”只能选一个", "give %v or %v, not both", keyReplace, keyDrop)
	case c.text == "":
		f.fail(c.line, "缺少“%v”：每项更正都须附上该条的全文，以便发现日后的修订；zhidu corrections 会替你填好",
			"%v is missing: a correction keeps its article's whole text, so that a later amendment is noticed; "+
				"zhidu corrections fills it in", keyText)
	}
	f.corrections = append(f.corrections, c)
}

func partsIDs(r rune) bool { return strings.ContainsRune(",、; ", r) }

func (f *parser) sentences(node *yaml.Node) (sentences []*newSentence) {
	for _, entry := range entries(node) {
		if text := strings.TrimRight(strings.Join(strings.Fields(f.scalar(entry)), ""), "。；;，,."); text != "" {
			sentences = append(sentences, &newSentence{line: entry.Line, text: text})
		}
	}
	return sentences
}

// articleNumbered turns 第十二条, 12 or 第6.3.6条 into the number that a tree has.
func articleNumbered(name string) (string, error) {
	folded := fold.String(name)
	if folded == "" {
		return "", nil
	}
	if found := articleName.FindStringSubmatch(folded); found != nil {
		number := found[1]
		if n, ok := figure.Numeral(number); ok {
			number = strconv.Itoa(n)
		}
		if n, ok := figure.Numeral(found[2]); ok {
			number += "-" + strconv.Itoa(n)
		}
		if strings.Trim(number, "0123456789.-") == "" {
			return number, nil
		}
	}
	return "", say.Err("“%s”不是条号；应形如 12、第十二条或 6.3.6", "%q is no article number such as 12, 第十二条 or 6.3.6", name)
}
