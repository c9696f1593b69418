package check

import (
	"encoding/json"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/zhidu-go/zhidu/compare"
	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/extract"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/internal/testenv"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

const (
	relatedPolicy    = "../../corpus/samples/云杉智造.txt"
	charter          = "../../golden/testdata/documents/云杉智造-章程.txt"
	guaranteePolicy  = "../../golden/testdata/documents/云杉智造-对外担保管理制度.txt"
	investmentPolicy = "../../golden/testdata/documents/云杉智造-对外投资管理制度.txt"
)

// read reads a document after replacing, for each pair of edits, the first of the one by the other.
func read(t testing.TB, path string, edits ...string) Document {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for i := 0; i < len(edits); i += 2 {
		if !strings.Contains(string(data), edits[i]) {
			t.Fatalf("%s does not say %s", path, edits[i])
		}
		data = []byte(strings.Replace(string(data), edits[i], edits[i+1], 1))
	}
	text, err := corpus.Read(t.Context(), path, data)
	if err != nil {
		t.Fatal(err)
	}
	tree := segment.Parse(text)
	return Document{extract.Policy(tree), tree}
}

// planted is a change to a clean document, and all that then needs attention.
type planted struct {
	want  string
	edits []string
}

func plant(want string, edits ...string) planted { return planted{want, edits} }

func tryPlanted(t *testing.T, path string, faults ...planted) {
	t.Helper()
	book := rulebook(t, model.SSEMain)
	for _, fault := range faults {
		document := read(t, path, fault.edits...)
		if got := attention(Run(document.Policy, document.Tree, book, today)); got != fault.want {
			t.Errorf("%q:\n got %s\nwant %s", fault.edits, got, fault.want)
		}
		stored, _ := json.Marshal(document.Policy)
		policy, err := model.Load(stored)
		if err != nil {
			t.Fatal(err)
		}
		if got := attention(Run(policy, nil, book, today)); got != fault.want && !strings.HasSuffix(fault.want, "@") {
			t.Errorf("%q, as a stored model:\n got %s\nwant %s", fault.edits, got, fault.want)
		}
	}
}

func TestPlantedBreaches(t *testing.T) {
	const level = "board-threshold:laxer disclosure:laxer independent-consent:laxer"
	tryPlanted(t, relatedPolicy,
		plant(""),
		plant(level, "在30万元以上", "超过30万元"),
		plant(level, "0.5%以上", "1%以上"),
		plant("meeting-threshold:laxer audit-or-appraisal:laxer", "3,000万元以上", "5,000万元以上"),
		plant("independent-consent:laxer", "全体独立董事过半数同意", "全体独立董事半数以上同意"),
		plant("independent-consent:missing", "先经独立董事专门会议审议并取得全体独立董事过半数同意，再", "应当"),
		plant("audit-or-appraisal:missing", "，并披露交易标的的审计报告或者评估报告", ""),
		plant("guarantee-meeting:laxer", "三分之二以上同意，再提交股东会审议。被担保方", "三分之二以上同意。被担保方"),
		plant("guarantee-vote:missing", "均须经全体非关联董事过半数审议通过，并经出席董事会会议的非关联董事三分之二以上同意", "均须经董事会审议通过"),
		plant("counter-guarantee:missing", "被担保方是控股股东、实际控制人或者其关联人的，应当要求其提供反担保。", ""),
		plant("assistance-ban:laxer", "不得为关联人提供财务资助", "不得为董事、高级管理人员提供财务资助"),
		plant("aggregation:laxer", "连续12个月内的下列", "连续6个月内的下列"),
		plant("aggregation:laxer", "（二）与不同关联人发生的、类别相同且标的相关的交易。\n", ""),
		plant("routine-renewal:laxer", "超过3年的，每3年", "超过5年的，每5年"),
		plant("routine-renewal:missing", "；协议期限超过3年的，每3年重新履行一次审议和披露程序", ""),
		plant("recusal-quorum:laxer", "不足三人", "不足两人"),
		plant("recusal-quorum:laxer", "决议须经非关联董事过半数通过", "决议须经出席会议的非关联董事过半数通过"),
		plant("recusal-quorum:laxer", "须有过半数的非关联董事出席", "须有三分之一以上的非关联董事出席"),
		plant("recusal-quorum:missing", "；到会的非关联董事不足三人的，该交易提交股东会审议", ""),
		plant("related-parties:laxer", "，以及其一致行动人", ""),
		plant("related-parties:laxer", "在5%以上的个人", "在10%以上的个人"),
		plant("related-parties:laxer", "过去12个月内", "过去6个月内"),
	)
}

func TestOtherWordsForARequirementAreNoBreach(t *testing.T) {
	for _, edit := range [][]string{
		{"对公司具有直接或者间接控制权的法人或者其他组织", "公司的控股股东、实际控制人"},
		{"持股比例在5%以上的法人或者其他组织，以及其", "持股达到5%的股东及其"},
		{"（二）公司的董事和高级管理人员", "（二）公司及控股股东的董事、高级管理人员"},
		{"关联董事应当回避，且不得接受其他董事的表决委托", "关联董事应当离席"},
	} {
		document := read(t, relatedPolicy, edit...)
		if result := Run(document.Policy, document.Tree, rulebook(t, model.SSEMain), today); result.Breach() {
			t.Errorf("%s: %s", edit[1], attention(result))
		}
	}
}

func TestACharterThatDisclosesAnAuditSetsNoThresholdForDisclosure(t *testing.T) {
	tree := segment.Parse(corpus.Text{Body: "青崖测控股份有限公司章程\n" +
		"第一条 与关联自然人的交易金额在30万元以上的，以及与关联法人的交易金额在300万元以上的，由董事会审议。\n" +
		"第二条 关联交易金额在3000万元以上的，应当披露审计报告或者评估报告，并提交股东会审议。\n" +
		"第三条 公司为关联人提供担保的，应当提交股东会审议。"})
	if got := attention(Run(extract.Policy(tree), tree, rulebook(t, model.SSEMain), today)); got != "" {
		t.Errorf("got %s", got)
	}
}

func TestPlantedDraftingFaults(t *testing.T) {
	const rest = "未达到第十条规定标准的关联交易，"
	const legal = "，以及与关联法人发生的金额低于300万元或者低于公司最近一期经审计净资产绝对值0.5%的交易，"
	tryPlanted(t, relatedPolicy,
		plant("", rest, "与关联自然人发生的金额低于30万元的交易"+legal),
		plant("ladder-gap@10", rest, "与关联自然人发生的金额低于20万元的交易"+legal),
		plant("ladder-gap@10", rest, "与关联自然人发生的金额低于30万元的交易"+strings.Replace(legal, "或者", "且", 1)),
		plant("ladder-overlap@12", rest, "与关联自然人发生的金额不超过30万元的交易"+legal),
		plant("undefined-boundary@12", rest, "与关联自然人发生的金额在30万元以下的交易"+legal),
		plant("no-absolute-value@10", "净资产绝对值的0.5%", "净资产的0.5%"),
		plant("dangling-reference@5", "曾符合第三条、第四条", "曾符合第三条、第四十条"),
		plant("wrong-reference@5", "曾符合第三条、第四条所列情形", "曾是第三条所列关联自然人或第九条所列关联法人"),
		plant("wrong-reference@11", "第十八条规定的日常", "第十七条规定的日常"),
		plant("wrong-reference@15", "适用第十条、第十一条时，连续12个月内的下列交易应当累计计算", "连续12个月内的下列交易应当累计计算，适用第九条、第十一条的规定"),
		plant("wrong-reference@18", "第（十一）项至第（十五）项", "第（十二）项至第（十六）项"),
		plant("wrong-reference@20", "向董事、高级管理人员提供产品", "向第三条所列的关联自然人提供产品"),
		plant("", "向董事、高级管理人员提供产品", "向第四条第（二）项至第（四）项规定的关联自然人提供产品"),
		plant("numbering@28", "第二十七条", "第二十八条"),
		plant("numbering@7", "（五）租入", "（四）租入"),
		plant("outdated-term@27", "本制度经股东会", "本制度经股东大会"),
		plant("", "对方股东会决议", "对方股东大会决议"),
		plant("outdated-term@4", "（二）公司的董事和高级管理人员", "（二）公司的董事、监事和高级管理人员"),
		plant("name-mismatch@1", "为使云杉智造股份", "为使云杉制造股份"),
		plant("name-mismatch@1", "《云杉智造股份有限公司章程》", "《青岚重工股份有限公司章程》"),
		plant("name-mismatch@", "云杉智造股份有限公司\n2026年5月", "云杉智造有限公司\n2026年5月"),
	)
}

func TestOtherMatters(t *testing.T) {
	tryPlanted(t, guaranteePolicy,
		plant(""),
		plant("external-guarantee-meeting:laxer", "净资产10%", "净资产20%"),
		plant("external-guarantee-meeting:laxer", "资产负债率超过70%", "资产负债率超过80%"),
		plant("external-guarantee-vote:missing", "决议须经全体董事过半数通过，并经出席会议的董事三分之二以上同意。", ""),
		plant("", "为控股股东、实际控制人及其关联人提供担保的，应当取得反担保。用于反担保的财产，评估值不得低于担保金额的120%。", "担保合同应当采用书面形式。",
			"和反担保方案", ""),
	)
	tryPlanted(t, investmentPolicy,
		plant(""),
		plant("major-meeting:laxer", "净利润的50%以上，且绝对金额超过500万元", "净利润的50%以上，且绝对金额超过750万元"),
		plant("major-disclosure:laxer", "总资产的10%以上", "总资产的20%以上"),
	)
	// The charter says 超过30万元 where the exchange says 以上, and holds little else of a related-party policy.
	tryPlanted(t, charter,
		plant("board-threshold:laxer disclosure:laxer independent-consent:laxer"),
		plant("", "金额超过30万元", "金额在30万元以上"),
		plant("major-assets:laxer", "金额超过30万元", "金额在30万元以上", "重大资产超过公司最近一期经审计总资产30%", "重大资产超过公司最近一期经审计总资产40%"),
	)
}

func TestTogetherFindsWhereTheCharterAndAPolicyDisagree(t *testing.T) {
	documents := []Document{read(t, charter), read(t, relatedPolicy), read(t, guaranteePolicy), read(t, investmentPolicy)}
	result := Together(documents, rulebook(t, model.SSEMain), today)
	conflicts := lists.Where(result.Findings, func(f Finding) bool { return f.ID == "document-conflict" })
	if result.Breach() || len(conflicts) == 0 || conflicts[0].Witness.Get(model.FactAmount) != "300000" {
		t.Fatalf("got %s: %+v", attention(result), conflicts)
	}
	first, _ := documents[0].Policy.Compile().Approver(conflicts[0].Witness)
	second, _ := documents[1].Policy.Compile().Approver(conflicts[0].Witness)
	if first != model.Management || second != model.Directors {
		t.Errorf("the witness goes to %s and %s", first, second)
	}
	if groups := ByCompany(append(documents, read(t, "../../corpus/samples/星槎微电.txt"))); len(groups) != 2 || len(groups[0]) != 4 {
		t.Errorf("got %d companies", len(groups))
	}
}

func TestTheListingRulesReadAsTheRulebooks(t *testing.T) {
	for board, file := range map[model.Board]string{
		model.SSEMain: "sse-main-listing-rules-2026-04.docx", model.SZSEMain: "szse-main-listing-rules-2026-04.pdf",
	} {
		policy, book := read(t, testenv.Corpus(t, "rules", file)).Policy, rulebook(t, board)
		if got := compare.Judge(policy, book.Policy, model.RelatedParty); got != compare.Equivalent {
			t.Errorf("%s: %s", board, got)
		}
	}
}

func BenchmarkRun(b *testing.B) {
	document, book := read(b, relatedPolicy), rulebook(b, model.SSEMain)
	for b.Loop() {
		Run(document.Policy, document.Tree, book, today)
	}
}

func BenchmarkConformity(b *testing.B) {
	document, book := read(b, "../../corpus/samples/星槎微电.txt", "应当提供反担保", "应当说明理由"), rulebook(b, model.STAR)
	for b.Loop() {
		Conformity(document.Policy, document.Tree, book, time.Time{})
	}
}
