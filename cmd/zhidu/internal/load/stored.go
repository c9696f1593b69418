package load

import (
	"bytes"
	"encoding/json"
	"errors"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/zhidu-go/zhidu/internal/charset"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

const versionKey = "format_version"

// versionField allows for the quotation marks that an editor or a chat program puts in.
var versionField = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(versionKey + `["'“”’\\]*\s*[:：]`) })

// looksLikeJSON sees past a byte-order mark and the zero bytes of UTF-16, which PowerShell's > writes.
func looksLikeJSON(data []byte) bool {
	const padding = " \t\r\n\x00"
	for _, mark := range []string{"\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"} {
		data = bytes.TrimPrefix(data, []byte(mark))
	}
	rest, opens := bytes.CutPrefix(bytes.TrimLeft(data, padding), []byte("{"))
	rest = bytes.TrimLeft(rest, padding)
	return opens && (len(rest) == 0 || rest[0] == '"' || rest[0] == '}')
}

// holdsModel reports whether a document's text is a model that has been wrapped or damaged. Read as prose, the
// quotations in it would pass for a policy.
func holdsModel(text string) bool {
	return strings.Contains(text, versionKey) && versionField().MatchString(text)
}

// misplacedModel says what keeps a file that holds a model from being one.
func misplacedModel(data []byte) error {
	if text, err := charset.Decode(data); err == nil && holdsModel(text) && !strings.HasPrefix(text, `{\rtf`) {
		if err := checkSyntax(text); err != nil {
			return err
		}
	}
	return say.Err("其中是模型的内容，不是制度原文；请用 extract 写出的 .json 文件",
		"holds a model and not a policy's own words; use the .json file that extract wrote")
}

func stored(name string, data []byte) (*model.Policy, error) {
	text, err := charset.Decode(data)
	if err != nil {
		return nil, err
	}
	if err := checkSyntax(text); err != nil {
		return nil, err
	}
	policy, err := model.Load([]byte(text))
	if err != nil {
		return nil, placed(text, err)
	}
	if policy.File == "" {
		policy.File = name
	}
	return policy, nil
}

func checkSyntax(text string) error {
	var syntax *json.SyntaxError
	if err := json.Unmarshal([]byte(text), new(json.RawMessage)); !errors.As(err, &syntax) {
		return nil
	}
	at := max(int(syntax.Offset)-1, 0)
	switch complaint := syntax.Error(); {
	case strings.Contains(complaint, "unexpected end"):
		return invalidAt(text, at, say.T("文件在此中断，缺少结尾", "the file breaks off before its end"))
	case strings.TrimSpace(text[:at]) == "":
		return invalidAt(text, at, say.T("第一个 { 之前不能有注释、``` 或其他文字，请删去",
			"no comment, ``` or other words may stand before the first {; remove them"))
	case strings.Contains(complaint, "after top-level value"):
		return invalidAt(text, at, say.T("最后一个 } 之后不能有其他内容，请删去", "nothing may follow the last }; remove it"))
	}
	return invalidAt(text, at, say.T("不符合 JSON 的写法；请检查此处及上一行的逗号、引号和括号（须为半角），并删去注释",
		"this is not JSON; check the commas, quotes and brackets here and on the line before, and remove comments"))
}

// placed gives the line of a field that has an unknown name or the wrong kind of value.
func placed(text string, err error) error {
	var mistyped *json.UnmarshalTypeError
	if errors.As(err, &mistyped) {
		return invalidAt(text, int(mistyped.Offset)-1,
			say.Both("%s 的值类型不对", "the value of %s is of the wrong type", mistyped.Field))
	}
	if _, quoted, unknown := strings.Cut(err.Error(), "json: unknown field "); unknown {
		key := regexp.MustCompile(regexp.QuoteMeta(quoted) + `\s*:`).FindStringIndex(text)
		if name, err := strconv.Unquote(quoted); err == nil && key != nil {
			return invalidAt(text, key[0], say.Both("未知的字段 %q", "unknown field %q", name))
		}
	}
	return err
}

func invalidAt(text string, offset int, cause say.Text) error {
	line := 1 + strings.Count(text[:min(max(offset, 0), len(text))], "\n")
	return say.Err("不是有效的模型文件：第 %d 行：%v", "not a valid model: line %d: %v", line, cause)
}
