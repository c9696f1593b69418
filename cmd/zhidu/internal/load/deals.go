package load

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/zhidu-go/zhidu/internal/charset"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// Line is a deal, and the line of its file, from 1.
type Line struct {
	Number int
	Deal   model.Deal
}

// Deals reads JSON Lines in any encoding, skipping empty lines. A field that a line leaves out is taken from shared.
// Each fault names the file, and its line.
func Deals(name string, data []byte, shared *model.Deal) (lines []Line, faults []error) {
	text, err := charset.Decode(data)
	if err != nil {
		return nil, []error{named(name, err)}
	}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	for i, line := range strings.Split(text, "\n") {
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		deal, err := parseDeal(line, shared)
		if err != nil {
			faults = append(faults, say.Err("%s 第 %d 行：%v", "%s, line %d: %v", name, i+1, err))
			continue
		}
		lines = append(lines, Line{Number: i + 1, Deal: deal})
	}
	return lines, faults
}

func parseDeal(line string, shared *model.Deal) (deal model.Deal, err error) {
	if *shared != (model.Deal{}) {
		line = withShared(line, shared)
	}
	err = json.Unmarshal([]byte(line), &deal)
	if syntax := (*json.SyntaxError)(nil); errors.As(err, &syntax) {
		err = say.Err(`不是有效的 JSON；每行应是一笔交易，如 {"party": "legal", "amount": "350万"}（%v）`,
			`not valid JSON; each line holds one deal, such as {"party": "legal", "amount": "350万"} (%v)`, err)
	}
	return deal, err
}

// withShared adds to the line's text, so that the deal's own decoder still sees a field that is given twice.
func withShared(line string, shared *model.Deal) string {
	var given map[model.Fact]json.RawMessage
	if json.Unmarshal([]byte(line), &given) != nil || given == nil {
		return line
	}
	var members []string
	for _, field := range model.Fields() {
		if _, own := given[field.Name]; !own && shared.Get(field.Name) != "" {
			members = append(members, fmt.Sprintf("%q:%q", field.Name, shared.Get(field.Name)))
		}
	}
	if len(given) > 0 {
		members = append(members, line[1:len(line)-1])
	}
	return "{" + strings.Join(members, ",") + "}"
}
