package ledgerview

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"runtime"
	"slices"
	"strconv"

	"golang.org/x/sync/errgroup"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/floor"
	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// JSON writes one decision a line, in the ledger's order. The lines are put together by hand, and a decision that
// repeats is encoded once. An account, if one is given, goes on the first line.
func JSON(ctx context.Context, w io.Writer, report *floor.Report, account []ledgerfile.Entry, lang say.Lang) error {
	encoders := slices.Repeat([]lineEncoder{{rows: report.Rows()}}, runtime.GOMAXPROCS(0))
	encoders[0].account(account, lang)
	for start, rows := 0, len(report.Rows()); start < rows; start += len(encoders) * chunkRows {
		var group errgroup.Group
		for n := range encoders {
			from := start + n*chunkRows
			group.Go(func() error { return encoders[n].encodeRows(report, from, min(from+chunkRows, rows), lang) })
		}
		if err := errors.Join(group.Wait(), ctx.Err()); err != nil {
			return err
		}
		for n := range encoders {
			if _, err := w.Write(encoders[n].out); err != nil {
				return err
			}
		}
	}
	return nil
}

// chunkRows is how many rows a core encodes at a time.
const chunkRows = 256

func (e *lineEncoder) encodeRows(report *floor.Report, from, to int, lang say.Lang) error {
	e.out = e.out[:0]
	for i := from; i < to; i++ {
		result := report.Result(i, lang)
		_, status := report.Outcome(i)
		if err := e.encode(&report.Rows()[i], &result, status); err != nil {
			return err
		}
	}
	return nil
}

// account words a member for the next line alone.
func (e *lineEncoder) account(entries []ledgerfile.Entry, lang say.Lang) {
	if len(entries) == 0 {
		return
	}
	e.raw(`,"account":[`)
	for i, entry := range entries {
		e.comma(i)
		e.text(`{"topic":`, string(entry.Topic))
		e.text(`,"text":`, entry.Text.In(lang))
		e.raw("}")
	}
	e.raw("]")
	e.once, e.out = string(e.out), nil
}

type lineEncoder struct {
	rows  []ledger.Row
	once  string
	out   []byte
	lines []int
	known []encoded
}

type encoded struct {
	decision model.Decision
	members  []byte
}

// maxKnown bounds the decisions that are remembered; a ledger has a few dozen.
const maxKnown = 128

func (e *lineEncoder) encode(row *ledger.Row, result *ledger.Result, status ledger.Status) error {
	members, err := e.members(&result.Decision)
	if err != nil {
		return err
	}
	e.number(`{"row":`, row.Line)
	if row.Sheet != "" {
		e.text(`,"sheet":`, row.Sheet)
	}
	e.raw(e.once)
	e.once = ""
	e.text(`,"date":`, row.Date.String())
	e.text(`,"counterparty":`, partyName(row))
	if isUnspecified(row) {
		e.text(`,"amount":`, model.Unspecified)
		e.text(`,"tested_amount":`, model.Unspecified)
	} else {
		e.money(`,"amount":`, row.Amount)
		e.money(`,"tested_amount":`, result.Tested)
	}
	if result.Approval.By != "" {
		e.text(`,"approved_by":`, string(result.Approval.By))
	}
	e.flag(`,"breach":`, result.Breach)
	e.text(`,"status":`, string(status))
	if result.Estimate != nil {
		e.number(`,"estimate":{"row":`, result.Estimate.Line)
		e.money(`,"amount":`, result.Estimate.Amount)
		e.money(`,"covered":`, result.Covered)
		e.raw("}")
	}
	e.raw(`,"totals":[`)
	for i := range result.Totals {
		e.comma(i)
		e.total(&result.Totals[i])
	}
	e.raw("],")
	e.out = append(e.out, members...)
	return nil
}

func (e *lineEncoder) total(total *ledger.Total) {
	e.text(`{"basis":`, string(total.Basis))
	e.text(`,"name":`, total.Name)
	e.money(`,"amount":`, total.Amount)
	e.flag(`,"meeting_only":`, total.MeetingOnly)
	e.flag(`,"decisive":`, total.Decisive)
	e.number(`,"count":`, total.Count())
	e.raw(`,"rows":[`)
	e.lines = total.AppendLines(e.lines[:0], listedRows)
	for i, line := range e.lines {
		e.comma(i)
		e.number("", line)
	}
	if e.rows[0].Sheet != "" {
		e.raw(`],"sheets":[`)
		for i, place := range total.AppendPlaces(e.lines[:0], listedRows) {
			e.comma(i)
			e.text("", e.rows[place].Sheet)
		}
	}
	e.raw("]}")
}

// members returns a decision's JSON without its opening brace, and with a line end.
func (e *lineEncoder) members(d *model.Decision) ([]byte, error) {
	for i := range e.known {
		if k := &e.known[i].decision; k.Approver == d.Approver && k.Delegate == d.Delegate && k.Certain == d.Certain &&
			slices.Equal(k.Cites, d.Cites) && slices.Equal(k.Notes, d.Notes) && slices.Equal(k.Duties, d.Duties) &&
			slices.Equal(k.PossibleDuties, d.PossibleDuties) && slices.Equal(k.Needs, d.Needs) && slices.Equal(k.Route, d.Route) {
			return e.known[i].members, nil
		}
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(d); err != nil {
		return nil, err
	}
	if len(e.known) == maxKnown {
		e.known = e.known[:0]
	}
	e.known = append(e.known, encoded{*d, out.Bytes()[1:]})
	return out.Bytes()[1:], nil
}

func (e *lineEncoder) raw(text string) { e.out = append(e.out, text...) }

func (e *lineEncoder) comma(i int) {
	if i > 0 {
		e.raw(",")
	}
}

func (e *lineEncoder) number(key string, n int) {
	e.out = strconv.AppendInt(append(e.out, key...), int64(n), 10)
}

func (e *lineEncoder) flag(key string, on bool) {
	e.out = strconv.AppendBool(append(e.out, key...), on)
}

// money writes what [model.Money.MarshalText] would, for an amount that is not negative.
func (e *lineEncoder) money(key string, amount model.Money) {
	e.raw(key)
	e.out = strconv.AppendInt(append(e.out, '"'), int64(amount/model.Yuan), 10)
	if fen := byte(amount % model.Yuan); fen != 0 {
		e.out = bytes.TrimSuffix(append(e.out, '.', '0'+fen/10, '0'+fen%10), []byte("0"))
	}
	e.raw(`"`)
}

func (e *lineEncoder) text(key, value string) {
	e.raw(key)
	for _, r := range value {
		if r < ' ' || r == '"' || r == '\\' || r == '\uFFFD' || r == '\u2028' || r == '\u2029' {
			quoted, _ := json.Marshal(value) // a string always encodes
			e.out = append(e.out, quoted...)
			return
		}
	}
	e.out = append(append(append(e.out, '"'), value...), '"')
}
