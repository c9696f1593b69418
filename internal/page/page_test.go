package page

import (
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/internal/say"
)

func TestPageIsWordedInItsLanguageAndTextStaysText(t *testing.T) {
	body := New(`<p>{{t "共 %d 家" "%d in all" 3}} {{t "5% 以上" "5% or more"}} {{.}}</p>`, nil)
	for lang, want := range map[say.Lang]string{say.Zh: "共 3 家 5% 以上", say.En: "3 in all 5% or more"} {
		var out strings.Builder
		if err := body.Write(&out, Page{Lang: lang, Title: "<b>"}, "</script>"); err != nil {
			t.Fatal(err)
		}
		for _, part := range []string{want + " &lt;/script&gt;", "<title>&lt;b&gt;</title>", "--accent"} {
			if !strings.Contains(out.String(), part) {
				t.Errorf("%s: the page lacks %q", lang, part)
			}
		}
	}
}
