package provision_test

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/corpus/samples"
	"github.com/zhidu-go/zhidu/extract"
	"github.com/zhidu-go/zhidu/internal/testenv"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

func parse(t testing.TB, data []byte) *segment.Document {
	t.Helper()
	text, err := corpus.Read(t.Context(), "test", data)
	if err != nil {
		t.Fatal(err)
	}
	return segment.Parse(text)
}

func sample(t testing.TB, name string) []byte {
	t.Helper()
	data, err := fs.ReadFile(samples.FS, name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// facts flattens a result into short statements.
func facts(r *model.Policy) []string {
	all := []string{"board=" + string(r.Board)}
	for _, p := range r.Provisions {
		all = append(all, strings.TrimSuffix(fmt.Sprintf("%s/%s=%s", p.Topic, p.Category, p.Value), "="))
	}
	if a := r.Aggregation; a != nil {
		all = append(all, fmt.Sprintf("adds %d party=%v group=%v %s %v %s", a.Months, a.SameParty, a.WholeGroup, a.Subject, a.ByKind, a.DropOut))
	}
	if o := r.Routine; o != nil {
		all = append(all, fmt.Sprintf("routine %v", o.Kinds))
	}
	for _, v := range r.Votes {
		all = append(all, fmt.Sprintf("vote %s %s %s %v present=%v %s inclusive=%v", v.Matter, v.Body, v.Purpose, v.Kinds, v.OfPresent, v.Share, v.Inclusive))
		if v.Conditional {
			all[len(all)-1] += " for some"
		}
	}
	for _, d := range r.Doubts {
		if aspect := d.Aspect; !d.OnDecisions() || d.Topic != "" {
			if d.OnDecisions() {
				aspect = model.OnTopic
			}
			all = append(all, strings.TrimSpace(fmt.Sprintf("doubt %s %s%s %s", aspect, d.Topic, d.Body,
				strings.Join(d.Categories, ","))))
		}
	}
	for _, a := range r.Articles {
		if len(a.Topics) > 0 {
			all = append(all, "article "+a.Number+" "+string(a.Topics[0]))
		}
	}
	return all
}

// expect wants each statement, and after a - wants none that starts so.
func expect(t *testing.T, r *model.Policy, wants ...string) {
	t.Helper()
	got := facts(r)
	for _, want := range wants {
		prefix, absent := strings.CutPrefix(want, "-")
		if absent && slices.ContainsFunc(got, func(f string) bool { return strings.HasPrefix(f, prefix) }) || !absent && !slices.Contains(got, want) {
			t.Errorf("want %s, got:\n%s", want, strings.Join(got, "\n"))
		}
	}
}

const policyTitle = "青苔股份有限公司关联交易管理制度\n"

func TestWordings(t *testing.T) {
	for name, c := range map[string]struct {
		text  string
		wants []string
	}{
		"own supervisors": {"第一条 下列人员为公司的关联自然人：\n（一）本公司的董监高；\n（二）持股5%以上的个人股东；\n（三）第（二）项人员的近亲属。",
			[]string{"related_parties/own_supervisors", "related_parties/family_of_holders", "-related_parties/family_of_directors", "-related_parties/controllers"}},
		"only the parent's supervisors": {"第一条 关联自然人包括：\n（一）公司董事、高管人员；\n（二）控制公司的企业的董事、监事和高管人员；\n（三）上述人士关系密切的家庭成员。",
			[]string{"-related_parties/own_supervisors", "related_parties/controllers_supervisors", "related_parties/family_of_controllers_officers"}},
		"two lists in one article": {"第一条 关联方包括关联法人和关联自然人。\n（一）下列单位为关联法人：\n1.控制公司的法人，以及与公司同受其控制的法人；\n2.由前项法人控制的企业；\n3.关联自然人控制的企业。\n" +
			"（二）下列个人为关联自然人：\n1.公司董事和高级管理人员；\n2.上述第1目人员的亲属。",
			[]string{"related_parties/controlling_entity", "related_parties/controllers_entities", "related_parties/individuals_controlled_entities",
				"related_parties/family_of_directors_officers"}},
		"left to outside rules": {"第一条 关联人的范围依照《深圳证券交易所创业板股票上市规则》确定。\n第二条 关联交易是指《上市规则》第7.2.1条规定的事项。",
			[]string{"board=chinext", "related_parties/by_reference", "deal_kinds/by_reference"}},
		"only the meeting drops out": {"第一条 与同一关联方在连续二十四个月内的交易合并计算，同一关联方包括受同一主体控制的各方。已履行股东大会决策程序的，不再计入。",
			[]string{"adds 24 party=true group=true  [] after_meeting"}},
		"drop-out of another total": {"第一条 委托理财按交易类型在连续十二个月内累计计算，已履行义务的不再纳入。\n第二条 连续十二个月内与同一关联人的交易应当累计计算。",
			[]string{"adds 12 party=true group=false  [investment] never"}},
		"half or more": {"第一条 重大关联交易须事先取得二分之一以上独立董事认可。\n第二条 决议须经出席股东会的非关联股东所持表决权过半数通过。",
			[]string{"vote related_party independent_directors resolution [] present=false 50% inclusive=true",
				"vote related_party shareholders resolution [] present=true 50% inclusive=false"}},
		"double vote in one breath": {"第一条 为关联方担保，须全体非关联董事过半数同意且到会非关联董事2/3以上赞成。",
			[]string{"vote related_party board resolution [guarantee] present=false 50% inclusive=false",
				"vote related_party board resolution [guarantee] present=true 2/3 inclusive=true"}},
		"an excepted kind limits no vote": {"第一条 董事会审议关联交易（提供担保除外），须经非关联董事过半数通过。",
			[]string{"vote related_party board resolution [] present=false 50% inclusive=false"}},
		"shares that are no vote": {"第一条 该单位半数以上董事兼任公司董事的，须经董事会审议认定为关联人。", []string{"-vote"}},
		"price bands": {"第一条 结算价格较约定价格浮动10%以内的，由总裁批准；浮动超过10%的，报董事会批准。",
			[]string{"pricing/price_variation=general_manager <=10%; board >10%"}},
		"records": {"第一条 关联交易的决议和合同由证券部永久保存。", []string{"records/keeper=board_office", "records/retention=permanent"}},
		"routine by a range": {"第一条 关联交易包括：\n（一）提供担保；\n（二）放弃权利；\n（三）销售商品；\n（四）接受劳务。\n第二条 第一条第（二）至（四）项为日常关联交易。",
			[]string{"routine [waiver sale_products services]"}},
	} {
		t.Run(name, func(t *testing.T) { expect(t, extract.Policy(parse(t, []byte(policyTitle+c.text))), c.wants...) })
	}
}

func TestBoard(t *testing.T) {
	for text, want := range map[string]model.Board{
		"依据《上海证券交易所股票上市规则》制定本制度。":                 model.SSEMain,
		"依据《上海证券交易所股票上市规则》《科创板上市公司持续监管办法》制定本制度。":  model.STAR,
		"依据《全国中小企业股份转让系统挂牌公司治理规则》制定本制度。":          model.NEEQ,
		"依据《北京证券交易所股票上市规则》制定本制度。":                 model.BSE,
		"依据深圳证券交易所的有关规定制定本制度。":                    "",
		"依据深圳证券交易所的有关规定制定本制度（证券代码：301999）。":       model.ChiNext,
		"公司股票终止上市后，进入全国中小企业股份转让系统继续交易。":           "",
		"参照《上海证券交易所股票上市规则》和《深圳证券交易所股票上市规则》制定本制度。": "",
	} {
		if got := extract.Policy(parse(t, []byte(policyTitle+"第一条 "+text))).Board; got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestCharterGivesOnlyWhatConcernsDeals(t *testing.T) {
	expect(t, extract.Policy(parse(t, []byte(`青苔股份有限公司章程
第一条 会议记录由董事会秘书保存十年。
第二条 董事长由全体董事的过半数选举产生。
第三条 董事会审议对外担保，须经出席会议的三分之二以上董事同意。
第四条 董事与决议事项有关联关系的，应当回避表决。该次会议由过半数的无关联关系董事出席即可举行。`))),
		"-records", "-vote major", "director_recusal/must_abstain",
		"vote guarantee board resolution [] present=true 2/3 inclusive=true",
		"vote related_party board quorum [] present=false 50% inclusive=false")
}

func TestRealPolicies(t *testing.T) {
	for name, wants := range map[string][]string{
		"guoke": {"board=star", "adds 12 party=true group=true same_subject [] once_approved", "related_parties/own_supervisors",
			"related_parties/family_of_controlling_individual", "records/retention=10y", "deal_kinds/investment", "-deference",
			"pricing/price_variation=general_manager >5% <=15%; managers_meeting >15% <=30%; board >30%",
			"vote related_party independent_directors resolution [] present=false 50% inclusive=true",
			"vote related_party shareholders special_resolution [] present=true 2/3 inclusive=true"},
		"lianfa": {"board=szse-main", "adds 12 party=true group=true same_subject [financial_assistance investment] once_approved",
			"-shareholder_recusal/family", "-shareholder_recusal/no_proxy", "-related_parties/own_supervisors", "-routine/periodic_renewal"},
		"longqi": {"board=sse-main", "adds 12 party=true group=true same_category [] per_level", "deal_kinds/by_reference", "routine []",
			"vote related_party board resolution [financial_assistance] present=true 2/3 inclusive=true", "-vote related_party board resolution [guarantee]"},
		"mubang": {"board=sse-main", "routine [waiver purchase_materials sale_products services agency_sales deposit_loan]",
			"aggregation/shared_officer", "-vote related_party independent", "article 25 disclosure"},
		"shilong": {"board=szse-main", "adds 12 party=true group=true same_subject [] never", "routine/periodic_renewal=3y",
			"vote related_party board resolution [guarantee] present=true 2/3 inclusive=true", "article 24 routine"},
	} {
		t.Run(name, func(t *testing.T) {
			data, err := os.ReadFile(testenv.Corpus(t, "policies", name+".txt"))
			if err != nil {
				t.Fatal(err)
			}
			expect(t, extract.Policy(parse(t, data)), append(wants, "-doubt")...)
		})
	}
}

func TestQuotesAreExactAndWrappingChangesNothing(t *testing.T) {
	names, _ := fs.Glob(samples.FS, "*.txt")
	random := rand.New(rand.NewPCG(1, 2))
	for _, name := range names {
		data := sample(t, name)
		clean := extract.Policy(parse(t, data))
		if len(clean.Provisions) < 40 || clean.Board == "" || clean.Aggregation == nil {
			t.Errorf("%s: too little was read: %v", name, facts(clean))
		}
		for _, p := range clean.Provisions {
			for line := range strings.SplitSeq(p.Source.Quote, "\n") {
				if line == "" || !strings.Contains(string(data), line) {
					t.Errorf("%s: %s quotes %q", name, p.Category, line)
				}
			}
		}
		if wrapped := extract.Policy(parse(t,
			[]byte(wrap(string(data), 34+random.IntN(8))))); !slices.Equal(facts(wrapped), facts(clean)) {
			t.Errorf("%s reads otherwise when wrapped", name)
		}
	}
}

func wrap(text string, width int) string {
	var lines []string
	for line := range strings.SplitSeq(text, "\n") {
		for part := range slices.Chunk([]rune(line), width) {
			lines = append(lines, string(part))
		}
	}
	return strings.Join(lines, "\n")
}

func FuzzRead(f *testing.F) {
	f.Add("第一条 关联自然人包括：\n（一）前三项人员的家庭成员；过半数一半三分之二董事同意及全体1/2")
	f.Add("第一条 证券代码 日常关联交易每三年，价格变动超过5%由董事会批准")
	f.Fuzz(func(t *testing.T, text string) {
		r := extract.Policy(segment.Parse(corpus.Text{Body: policyTitle + strings.ToValidUTF8(text, "")}))
		for _, v := range r.Votes {
			if v.Share.Den <= 0 || v.Source.Quote == "" {
				t.Errorf("bad vote %+v", v)
			}
		}
	})
}
