package ledgerview

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/floor"
	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile"
	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/corpus/samples"
	"github.com/zhidu-go/zhidu/extract"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
	"github.com/zhidu-go/zhidu/segment"
)

const header = "date,counterparty,party,group,kind,subject,amount (yuan),approved_by\n"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func samplePolicy() *model.Policy {
	return extract.Policy(segment.Parse(corpus.Text{Body: string(must(fs.ReadFile(samples.FS, "云杉智造.txt")))}))
}

func audited(policy *model.Policy, data []byte) *floor.Report {
	book := must(ledgerfile.Read("f", data, ledgerfile.Mapping{})).Book
	book.Figures = []ledger.Figures{{Values: map[model.Fact]model.Money{model.NetAssets: 40_000 * model.Wan}}}
	return floor.Under("", must(ledger.Audit(policy, &book)))
}

// oneGroup makes a ledger in no order, over two years, in which every deal is with the same group.
func oneGroup(rows int) []byte {
	random, data := rand.New(rand.NewPCG(1, 1)), []byte(header)
	for range rows {
		data = fmt.Appendf(data, "%d-%d-%d,公司%d,法人,甲集团,劳务,标的%d,%d.%02d,%s\n", 2025+random.IntN(2), 1+random.IntN(12), 1+random.IntN(28),
			random.IntN(500), random.IntN(90), random.IntN(1000), random.IntN(100), []string{"总经理", "董事会", "股东会", ""}[random.IntN(4)])
	}
	return data
}

func TestJSONSaysWhatTheResultsSay(t *testing.T) {
	report := audited(samplePolicy(), append(oneGroup(300), "2026-12-31,\"a\"\"\\\x1b<\",法人,甲集团,,,5000万,\n"...))
	var out bytes.Buffer
	if err := JSON(t.Context(), &out, report, nil, "en"); err != nil {
		t.Fatal(err)
	}
	decoder := json.NewDecoder(&out)
	for i, row := range report.Rows() {
		var got struct {
			model.Decision
			Counterparty, Amount string
			Totals               []struct {
				Count int
				Rows  []int
			}
		}
		if err := decoder.Decode(&got); err != nil {
			t.Fatal(err)
		}
		want := report.Result(i, "en")
		if count := want.Totals[0].Count(); fmt.Sprint(got.Decision) != fmt.Sprint(want.Decision) || got.Counterparty != row.Counterparty ||
			got.Amount != row.Amount.String() || got.Totals[0].Count != count || len(got.Totals[0].Rows) != min(count, listedRows) {
			t.Fatalf("row %d: got %+v", row.Line, got)
		}
	}
}

func TestUsersTextStaysText(t *testing.T) {
	policy := samplePolicy()
	report := audited(policy, []byte(header+"2025-01-01,=1+1\x1b,法人,,,,3500000.05,总经理\n"))
	var text, workbook bytes.Buffer
	account := []ledgerfile.Entry{{Topic: ledgerfile.Caution, Text: say.T("=A1\x1b", "")}}
	if err := Text(&text, report, account, "zh"); err != nil || strings.Contains(text.String(), "\x1b") {
		t.Errorf("%v: %q", err, text.String())
	}
	if err := Workbook(t.Context(), &workbook, policy, report, account, "zh"); err != nil {
		t.Fatal(err)
	}
	file := must(excelize.OpenReader(&workbook))
	row := must(file.GetRows("核查结果"))[1]
	if row[1] != "违规" || row[3] != "=1+1" || row[7] != "3,500,000.05" || must(file.GetCellFormula("核查结果", "D2")) != "" {
		t.Errorf("got %q", row)
	}
	entry := must(file.GetRows("概要"))[3]
	if entry[0] != "注意" || entry[1] != "=A1" || !strings.Contains(text.String(), "注意：=A1") {
		t.Errorf("the account is %q", entry)
	}
}

// BenchmarkMillionRows goes from the bytes of a CSV file to the output.
func BenchmarkMillionRows(b *testing.B) {
	policy, data := samplePolicy(), oneGroup(1_000_000)
	for name, write := range map[string]func(*floor.Report) error{
		"text": func(r *floor.Report) error { return Text(io.Discard, r, nil, "zh") },
		"json": func(r *floor.Report) error { return JSON(b.Context(), io.Discard, r, nil, "zh") },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := write(audited(policy, data)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
