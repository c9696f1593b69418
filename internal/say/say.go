// Package say holds text for people in Chinese and English.
package say

import "fmt"

// Lang is a language of output. Anything but English means Chinese.
type Lang string

// The languages of output.
const (
	Zh Lang = "zh"
	En Lang = "en"
)

// Pick returns the wording in this language.
func (l Lang) Pick(zh, en string) string {
	if l == En {
		return en
	}
	return zh
}

// F formats the wording in this language. Arguments that are a Text or an error are put in it too.
func (l Lang) F(zh, en string, args ...any) string {
	local := make([]any, len(args))
	for i, arg := range args {
		switch arg := arg.(type) {
		case Text:
			local[i] = arg.In(l)
		case error:
			local[i] = l.Explain(arg)
		default:
			local[i] = arg
		}
	}
	return fmt.Sprintf(l.Pick(zh, en), local...)
}

// Explain words an error in this language, where the error knows both.
func (l Lang) Explain(err error) string {
	//nolint:errorlint // a foreign wrapper adds words of its own, which translating the inner error would lose
	if both, ok := err.(*bilingualError); ok {
		return l.F(both.format.Zh, both.format.En, both.args...)
	}
	return err.Error()
}

// Text is one message in both languages.
type Text struct {
	Zh string `json:"zh"`
	En string `json:"en"`
}

// T pairs the two wordings of a message.
func T(zh, en string) Text { return Text{Zh: zh, En: en} }

// Both formats a message in both languages.
func Both(zh, en string, args ...any) Text {
	return Text{Zh: Zh.F(zh, en, args...), En: En.F(zh, en, args...)}
}

// In returns the wording in one language.
func (t Text) In(l Lang) string { return l.Pick(t.Zh, t.En) }

// Err makes an error that can be worded in either language. It wraps the errors among args; format them with %v.
func Err(zh, en string, args ...any) error {
	return &bilingualError{format: T(zh, en), args: args}
}

type bilingualError struct {
	format Text
	args   []any
}

func (e *bilingualError) Error() string { return En.F(e.format.Zh, e.format.En, e.args...) }

func (e *bilingualError) Unwrap() []error {
	var causes []error
	for _, arg := range e.args {
		if cause, ok := arg.(error); ok {
			causes = append(causes, cause)
		}
	}
	return causes
}
