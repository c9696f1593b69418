package load

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"github.com/zhidu-go/zhidu/model"
)

var encodings = []encoding.Encoding{
	unicode.UTF8, unicode.UTF8BOM, simplifiedchinese.GB18030,
	unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
}

func saved(t *testing.T, text string, as encoding.Encoding) []byte {
	t.Helper()
	data, err := as.NewEncoder().Bytes([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestStoredModelInAnyEncoding(t *testing.T) {
	for _, as := range encodings {
		item, err := new(Loader).Bytes(t.Context(), "m.json", saved(t, "\r\n{\r\n \"format_version\": 1, \"title\": \"关联交易管理制度\"}", as))
		if err != nil || item.Document != nil || item.Policy.Title != "关联交易管理制度" {
			t.Errorf("%v: %+v, %v", as, item, err)
		}
	}
}

func TestBrokenModelIsNotReadAsProse(t *testing.T) {
	_, err := new(Loader).Bytes(t.Context(), "m.json", []byte(`{"format_version": 1, "rules": [`))
	if err == nil || !strings.HasPrefix(err.Error(), "m.json: not a valid model") {
		t.Errorf("got %v", err)
	}
}

func numbered(n int) (sources []Source) {
	for i := range n {
		sources = append(sources, InBytes(fmt.Sprint(i), []byte("第一条 本制度由董事会解释。"))...)
	}
	return sources
}

func TestBatchKeepsOrderAndOutlivesBadFiles(t *testing.T) {
	sources := slices.Concat(numbered(6), InBytes("empty", nil))
	names, failures, err := Batch(t.Context(), new(Loader), sources, func(item *Item) (string, error) {
		switch item.Name {
		case "1":
			panic("a bug")
		case "3":
			return "", errors.New("refused")
		}
		return item.Name, nil
	})
	if err != nil || !slices.Equal(names, []string{"0", "2", "4", "5"}) || len(failures) != 3 {
		t.Fatal(names, failures, err)
	}
	for i, want := range []string{"1: internal error", "3: refused", "empty: "} {
		if got := failures[i].Err.Error(); !strings.HasPrefix(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestBatchStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	results, _, err := Batch(ctx, new(Loader), numbered(2000), func(item *Item) (bool, error) {
		if cancel(); item.Name == "1999" {
			t.Error("the batch went on to its end")
		}
		return true, nil
	})
	if results != nil || !errors.Is(err, context.Canceled) {
		t.Error(len(results), err)
	}
}

func TestDealsTakeSharedFieldsInAnyEncoding(t *testing.T) {
	var shared model.Deal
	if err := errors.Join(shared.Set(model.NetAssets, "6亿"), shared.Set(model.FactParty, "法人")); err != nil {
		t.Fatal(err)
	}
	const file = "{\"party\": \"关联自然人\", \"amount\": \"三十万元\"}\r\n\r\n{\"net_assets\": null}\r{ }"
	want := []string{`1 {"party":"natural","amount":"300000","net_assets":"600000000"}`, `3 {"party":"legal"}`, `4 {"party":"legal","net_assets":"600000000"}`}
	for _, as := range encodings {
		lines, faults := Deals("d", saved(t, file, as), &shared)
		var got []string
		for _, line := range lines {
			deal, _ := line.Deal.MarshalJSON()
			got = append(got, fmt.Sprintf("%d %s", line.Number, deal))
		}
		if len(faults) > 0 || !slices.Equal(got, want) {
			t.Errorf("%v: %q, %v", as, got, faults)
		}
	}
}
