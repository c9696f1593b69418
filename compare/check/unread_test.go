package check

import (
	"reflect"
	"testing"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/extract"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

func withArticle(article string) *model.Policy {
	return extract.Policy(segment.Parse(corpus.Text{Body: "青苔股份有限公司关联交易管理制度\n" +
		"第一条 金额在30万元以上的关联交易，由董事会审议。\n第二条 其余关联交易由总经理批准。\n第三条 " + article}))
}

func TestNothingIsMissingThatAnUnreadPassageCouldHold(t *testing.T) {
	book := rulebook(t, model.SSEMain)
	silent := Run(withArticle("本制度即日施行。"), nil, book, today)
	for article, id := range map[string]string{
		"一年里同一家关联企业的几笔生意，视为一笔。":    "aggregation",
		"供货协议每逢三年，另议一回。":           "routine-renewal",
		"与议案有利害关系的股东一律弃权。":         "shareholder-recusal",
		"关联人分两类，一类是大股东那边的，一类是高管的。": "related-parties",
	} {
		result := Run(withArticle(article), nil, book, today)
		if got := finding(result, id); got.Status != Review || finding(silent, id).Status != Missing ||
			got.Articles[0] != "3" {
			t.Errorf("%s: %s is %s at %v", article, id, got.Status, got.Articles)
		}
		if result.Count(Missing) != silent.Count(Missing)-1 {
			t.Errorf("%s casts doubt on more: %s", article, attention(result))
		}
	}
}

func TestAModelOfFormat1IsReviewedFromItsArticles(t *testing.T) {
	policy := withArticle("十二个月内与同一关联人的交易应当加总，并报股东大会备案。")
	policy.Aggregation, policy.Provisions, policy.Doubts, policy.Sentences, policy.Drafting = nil, nil, nil, nil, nil
	before := *policy
	result := Run(policy, nil, rulebook(t, model.SSEMain), today)
	if finding(result, "aggregation").Status != Review || finding(result, "outdated-term").Status != Warning {
		t.Errorf("got %s", attention(result))
	}
	if !reflect.DeepEqual(&before, policy) {
		t.Error("the stored model was changed")
	}
}
