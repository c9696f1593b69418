package view

import (
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

func TestADoubtIsSaidOnce(t *testing.T) {
	doubt := func(label string, aspect model.Aspect) model.Doubt {
		return model.Doubt{
			Kind: model.Unread, Aspect: aspect, When: model.Always(), Reason: say.T("未能读懂。", "Unread."), Words: "碳汇",
			Source: model.Source{Article: "5", Label: label, Quote: "下列交易：\n" + label + "的内容"},
		}
	}
	policy := &model.Policy{Doubts: []model.Doubt{
		doubt("第五条第（一）项", model.OnApprover), doubt("第五条第（一）项", model.OnVotes),
		doubt("第五条第（二）项", model.OnApprover), doubt("第五条第（二）项", model.OnVotes),
	}}
	var out strings.Builder
	if err := PrintModel(&out, policy, say.Zh); err != nil {
		t.Fatal(err)
	}
	for _, once := range []string{"!! 第五条第（一）项、第五条第（二）项 【审批机构、表决】", "未能读懂。", "碳汇", "下列交易"} {
		if strings.Count(out.String(), once) != 1 {
			t.Errorf("%s is not said once in:\n%s", once, &out)
		}
	}
	notes := policy.Compile().Decide(new(model.Deal), say.Zh).Notes
	if DoubtCount(policy) != 1 || len(notes) != 2 || notes[0] != "第五条：未能读懂。" {
		t.Errorf("%d doubts, and the notes %q", DoubtCount(policy), notes)
	}
}
