package main

import (
	"encoding/json"
	"io"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/output"
	"github.com/zhidu-go/zhidu/internal/terminal"
)

// wantsJSON reports whether --format json was given.
func (a *app) wantsJSON() bool { return a.format == "json" }

// jsonLines returns an encoder that writes each value on one line, with < and > left readable.
func jsonLines(w io.Writer) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder
}

// writeJSON writes one indented value.
func writeJSON(w io.Writer, value any) error {
	encoder := jsonLines(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// writeTo writes a result to path atomically, and says so on standard error; "" and "-" are standard output.
// It refuses to overwrite a file that this run has read.
func (a *app) writeTo(path string, fill func(io.Writer) error) error {
	if isStdout(path) {
		return fill(a.stdout)
	}
	if err := a.checkOutput(path); err != nil {
		return err
	}
	if err := output.Write(path, fill); err != nil {
		return err
	}
	a.note("已写入 %s", "wrote %s", path)
	return nil
}

// checkOutput refuses what writeTo would, so that a long job can fail before it starts.
func (a *app) checkOutput(path string) error {
	if isStdout(path) {
		return nil
	}
	return output.Check(path, a.inputs, a.stdinFile)
}

func isStdout(path string) bool { return path == "" || path == "-" || path == "/dev/stdout" }

// note tells the user something on standard error.
func (a *app) note(zh, en string, args ...any) {
	terminal.New(a.stderr).Line(terminal.Plain, a.lang.F(zh, en, args...))
}

// warn is a note that stands out.
func (a *app) warn(zh, en string, args ...any) {
	terminal.New(a.stderr).Line(terminal.Warning, a.t("注意：", "warning: ")+a.lang.F(zh, en, args...))
}
