package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/zhidu-go/zhidu/corpus/samples"
)

const ledgerRows = 100_000

var ledgerHeader = []any{"交易日期", "交易对方", "关联方类型", "所属集团", "交易类型",
	"交易标的", "交易金额（元）", "审批机构"}

// ledgerRow makes a deal of a ledger in no order, over two years and in one group. The meeting or the board approves
// each, which leaves the sample policy's totals long and no breach.
func ledgerRow(random *rand.Rand) []any {
	date := fmt.Sprintf("%d-%02d-%02d", 2025+random.IntN(2), 1+random.IntN(12), 1+random.IntN(28))
	return []any{
		date, fmt.Sprintf("松风第%d有限公司", random.IntN(500)), "法人", "松风集团",
		"劳务", fmt.Sprint("标的", random.IntN(90)),
		1 + random.IntN(400), []string{"董事会", "股东会"}[random.IntN(2)],
	}
}

// writeLedger writes a workbook whose first rows have their groups merged in pairs.
func writeLedger(path string, rows, merges int) error {
	file, random := excelize.NewFile(), rand.New(rand.NewPCG(1, 1))
	defer file.Close()
	stream, err := file.NewStreamWriter("Sheet1")
	if err != nil {
		return err
	}
	err = stream.SetRow("A1", ledgerHeader)
	for i := 0; i < rows && err == nil; i++ {
		err = stream.SetRow(fmt.Sprint("A", i+2), ledgerRow(random))
	}
	for i := 0; i < merges && err == nil; i++ {
		err = stream.MergeCell(fmt.Sprint("D", 2*i+2), fmt.Sprint("D", 2*i+3))
	}
	if err != nil {
		return err
	}
	if err := stream.Flush(); err != nil {
		return err
	}
	return file.SaveAs(path)
}

func (b *bench) ledger() ([]figure, error) {
	in := func(name string) string { return filepath.Join(b.folder, name) }
	policy, err := fs.ReadFile(samples.FS, "云杉智造.txt")
	if err != nil {
		return nil, err
	}
	if err := os.WriteFile(in("policy.txt"), policy, 0o600); err != nil {
		return nil, err
	}
	for name, size := range map[string][2]int{
		"plain.xlsx": {ledgerRows, 0}, "merged.xlsx": {ledgerRows, ledgerRows / 2},
		"tenth.xlsx": {ledgerRows / 10, ledgerRows / 20},
	} {
		if err := writeLedger(in(name), size[0], size[1]); err != nil {
			return nil, err
		}
	}
	audit := func(name string, flags ...string) []string {
		return append([]string{b.zhidu, "ledger", in("policy.txt"), in(name), "--net-assets", "4亿"}, flags...)
	}
	read := audit("plain.xlsx")
	answer, err := exec.Command(read[0], read[1:]...).CombinedOutput()
	if err != nil || !bytes.Contains(answer, fmt.Appendf(nil, "共 %d 笔", ledgerRows)) {
		return nil, fmt.Errorf("not every row was audited: %s", answer)
	}
	costs, err := race(b.runs, job{read}, job{audit("plain.xlsx", "-o", in("audit.xlsx"))},
		job{audit("merged.xlsx")}, job{audit("tenth.xlsx")})
	if err != nil {
		return nil, err
	}
	refusal, err := refuseTooLong(in("long.csv"), audit("long.csv"))
	return []figure{
		within("`ledger` of 100,000 rows from xlsx", costs[0], 2*time.Second),
		within("the same, written as xlsx", costs[1], 5*time.Second),
		against("the same with 50,000 merged ranges", costs[2], "a tenth of the rows and ranges", costs[3], 12),
		within("refusing a CSV file of 5,000,001 rows", refusal, 2*time.Second),
	}, err
}

// within makes the row of a cost that has a limit on its processor time.
func within(name string, own cost, limit time.Duration) figure {
	return figure{
		name: name, zhidu: own.String(), result: fmt.Sprintf("%d MB", own.peak/1e6),
		target: "CPU ≤ " + brief(limit), met: own.processor <= limit,
	}
}

// refuseTooLong times a run that must fail, and for the right reason.
func refuseTooLong(path string, args []string) (cost, error) {
	const limit = 5_000_000
	rows := "date,counterparty,party,amount\n" + strings.Repeat("2025-01-01,甲,法人,1\n", limit)
	if err := os.WriteFile(path, []byte(rows), 0o600); err != nil {
		return cost{}, err
	}
	cmd, start := exec.Command(args[0], args[1:]...), time.Now()
	answer, err := cmd.CombinedOutput()
	if err == nil || !bytes.Contains(answer, []byte("行的上限")) {
		return cost{}, fmt.Errorf("the row limit was not refused: %s", answer)
	}
	state := cmd.ProcessState
	return cost{time.Since(start), state.UserTime() + state.SystemTime(), peakMemory(state)}, nil
}
