package extract_test

import (
	"context"
	"fmt"
	"log"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/extract"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// From a document to a decision. corpus.ReadFile does the same for a PDF or Word file on disk.
func Example() {
	const clause = `第一条 公司与关联法人的交易金额超过300万元，且占最近一期经审计净资产绝对值0.5%以上的，由董事会审议并及时披露。
第二条 其他关联交易由总经理审批。`
	text, err := corpus.Read(context.Background(), "制度.txt", []byte(clause))
	if err != nil {
		log.Fatal(err)
	}
	evaluator := extract.Policy(segment.Parse(text)).Compile()

	for _, amount := range []string{"300万", "3,000,000.01"} {
		var deal model.Deal
		for fact, value := range map[model.Fact]string{model.FactParty: "法人", model.FactAmount: amount, model.NetAssets: "6亿"} {
			if err := deal.Set(fact, value); err != nil {
				log.Fatal(err)
			}
		}
		decision := evaluator.Decide(&deal, "zh")
		fmt.Println(amount, decision.Approver, decision.Duties, decision.Cites[0].Label, decision.Certain)
	}
	// Output:
	// 300万 management [] 第二条 true
	// 3,000,000.01 board [disclose] 第一条 true
}
