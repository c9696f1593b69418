package say

import (
	"errors"
	"fmt"
	"io/fs"
	"testing"
)

func TestErrorsAreWordedInEitherLanguageAndKeepTheirCause(t *testing.T) {
	inner := Err("%s有误（%v）", "bad %s (%v)", T("金额", "amount"), fs.ErrInvalid)
	err := Err("第 %d 行：%v", "line %d: %v", 3, inner)
	if got := Zh.Explain(err); got != "第 3 行：金额有误（invalid argument）" {
		t.Errorf("Chinese: %q", got)
	}
	if got := err.Error(); got != "line 3: bad amount (invalid argument)" {
		t.Errorf("English: %q", got)
	}
	if !errors.Is(err, fs.ErrInvalid) {
		t.Error("the cause is lost")
	}
	if got := Zh.Explain(fmt.Errorf("a.txt: %w", inner)); got != "a.txt: bad amount (invalid argument)" {
		t.Errorf("a foreign wrapper lost its words: %q", got)
	}
}
