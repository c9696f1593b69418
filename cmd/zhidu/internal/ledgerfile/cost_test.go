package ledgerfile

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// farReaching has a few deals, and then rows whose only cell is an empty one, formatted, in the last column.
func farReaching(emptyRows int) []byte {
	file := excelize.NewFile()
	stream := must(file.NewStreamWriter("Sheet1"))
	do(stream.SetRow("A1", []any{"日期", "交易对方", "对方类型", "集团", "金额"}))
	do(stream.SetRow("A2", []any{"2025-01-06", "甲", "法人", "远山", 20000}))
	style := must(file.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}}))
	for line := 3; line < 3+emptyRows; line++ {
		do(stream.SetRow(fmt.Sprint("XFD", line), []any{excelize.Cell{StyleID: style}}))
	}
	do(stream.MergeCell("D2", "XFC1048576"))
	do(stream.Flush())
	return must(file.WriteToBuffer()).Bytes()
}

func allocated(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

// The test runs again in a process whose memory is capped, so that a fault fails it and spares the machine.
func TestFormattingThatReachesFarCostsNothing(t *testing.T) {
	const capped = "ZHIDU_TEST_CAPPED"
	if runtime.GOOS == "linux" && os.Getenv(capped) == "" && !isRaceBuild() {
		cmd := exec.Command("sh", "-c", `ulimit -d 300000 && exec "$0" -test.run "^$1\$"`, os.Args[0], t.Name())
		cmd.Env = append(os.Environ(), capped+"=1")
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%v: %.2000s", err, out)
		}
		return
	}
	cost := func(data []byte) uint64 {
		return allocated(func() {
			if rows := must(Read("f", data, Mapping{})).Book.Rows; len(rows) != 1 {
				t.Errorf("%d deals", len(rows))
			}
		})
	}
	const emptyRows, bytesToUnpackOne = 20_000, 300
	clean, wide := farReaching(0), farReaching(emptyRows)
	cost(clean) // compiles the patterns
	if clean, wide := cost(clean), cost(wide); wide > clean+emptyRows*bytesToUnpackOne {
		t.Errorf("%d bytes, against %d for a clean file", wide, clean)
	}
}

func TestTooManyRowsAreRefusedBeforeAnyIsKept(t *testing.T) {
	for _, row := range []string{"1,2\n", "\"1\"\n"} {
		data := []byte(head + strings.Repeat(row, 5_000_000))
		var err error
		size := allocated(func() { _, err = Read("f", data, Mapping{}) })
		if err == nil || !strings.Contains(err.Error(), "limit of 5000000 rows") || size > 2*uint64(len(data)) {
			t.Errorf("%q: %v, after %d bytes", row, err, size)
		}
	}
}

// isRaceBuild finds the race detector, whose own memory is past any cap.
func isRaceBuild() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}
