package ledgerfile

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// dressed types the same deals in a random way: in any unit and order of columns, over sheets, among totals and notes.
func dressed(random *rand.Rand, deals [][]string) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	var out strings.Builder
	for sheet := 0; len(deals) > 0; sheet++ {
		order := random.Perm(7)
		row := func(cells ...string) {
			for _, i := range order {
				out.WriteString(cells[i] + "|")
			}
			out.WriteString("\n")
		}
		fmt.Fprintf(&out, "[表%d]\n%s", sheet,
			pick("", "2025年度关联交易台账\n", "编制单位：万山股份||净资产：4亿元\n"))
		place, zeros := pick("yuan", "title", "header", "footer", "cell"), ""
		words := map[string]string{place: "万元"}
		switch place {
		case "yuan":
			zeros = "0000"
		case "title":
			out.WriteString("|||单位：万元\n")
		}
		row(pick("日期", "交易日期"), pick("关联方名称", "往来单位"), "关联方类型",
			pick("金额", "本期发生额")+words["header"],
			pick("审批机构", "审批情况"), "摘要", pick("经办人", "预计金额", "仓位"))
		count := 1 + random.IntN(len(deals))
		for _, d := range deals[:count] {
			party := pick("", "K01 ") + d[1]
			row(pick(d[0], strings.ReplaceAll(d[0], "-", ".")), party, "法人", d[2]+zeros+words["cell"], d[3], "仓租",
				"7")
			if random.IntN(4) == 0 {
				row(d[0], party, "", "999"+zeros, "", pick("本月合计", "本年累计", "期末余额"), "")
			}
		}
		if deals = deals[count:]; place == "footer" {
			out.WriteString("注：以上金额单位为万元\n")
		}
	}
	return out.String()
}

func TestTheWayALedgerIsTypedChangesNoResult(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for range 60 {
		var deals [][]string
		plain := "日期,交易对方,关联方类型,金额（万元）,审批机构\n"
		for _, day := range slices.Sorted(slices.Values(random.Perm(19)[:1+random.IntN(8)])) {
			d := []string{
				fmt.Sprint("2025-03-", 10+day), []string{"栖霞物流有限公司", "鹿鸣材料有限公司"}[random.IntN(2)],
				fmt.Sprint(10 + random.IntN(200)), []string{"总经理", "董事会", ""}[random.IntN(3)],
			}
			deals, plain = append(deals, d), plain+fmt.Sprintf("%s,%s,法人,%s,%s\n", d[0], d[1], d[2], d[3])
		}
		want, _ := outcome([]byte(plain), Mapping{})
		typed := dressed(random, deals)
		if got, said := outcome(parseBook(typed).xlsx(), Mapping{}); got != want || want == "" {
			t.Fatalf("got %s, want %s\n%s\n%s", got, want, typed, said)
		}
	}
}

// Netting moves no money: what is left is the sum of all rows.
func TestReversalsAreNettedExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for range 200 {
		text, sum := "日期,交易对方,关联方类型,金额（元）\n", 0
		for day := range 12 {
			amount := 1 + random.IntN(5)
			if amount <= sum && random.IntN(2) == 0 {
				amount = -amount
			}
			text, sum = text+fmt.Sprintf("2025-01-%d,甲,法人,%d\n", day+1, amount), sum+amount
		}
		file, err := Read("f", []byte(text), Mapping{})
		if err != nil {
			t.Fatalf("%v\n%s", err, text)
		}
		for _, row := range file.Book.Rows {
			if sum -= int(row.Amount / 100); row.Amount < 0 {
				t.Fatalf("row %d is negative:\n%s", row.Line, text)
			}
		}
		if sum != 0 {
			t.Fatalf("%d yuan went astray:\n%s", sum, text)
		}
	}
}
