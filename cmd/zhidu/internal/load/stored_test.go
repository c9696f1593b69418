package load

import (
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/internal/say"
)

func TestAWrappedOrBrokenModelIsRefusedWithItsLine(t *testing.T) {
	const whole = "{\n\"format_version\": 1,\n\"title\": \"超过400万元的，由董事会审议\"\n}\n"
	for text, line := range map[string]string{
		"// 存档\n" + whole: "1", "\n```json\n" + whole + "```\n": "2", "模型如下：\n" + whole: "1", whole + "\n以上。": "6",
		strings.Replace(whole, "{", "{ // 存档", 1): "1", strings.Replace(whole, "1,", "1，", 1): "2",
		strings.ReplaceAll(whole, `"`, "'"): "2", strings.Replace(whole, "title", "titel", 1): "3",
		strings.Replace(whole, "1,", `"1",`, 1): "2", strings.TrimSuffix(whole, "\n}\n"): "3",
	} {
		for _, as := range encodings {
			_, err := new(Loader).Bytes(t.Context(), "m.txt", saved(t, text, as))
			if err == nil {
				t.Fatalf("%q was read", text)
			}
			zh := say.Zh.Explain(err)
			if !strings.HasPrefix(zh, "m.txt：不是有效的模型文件：第 "+line+" 行：") || strings.Contains(zh, "invalid") {
				t.Errorf("%q: %s", text, zh)
			}
		}
	}
}
