package extract_test

import (
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/corpus/samples"
	"github.com/zhidu-go/zhidu/model"
)

func sampleTexts(t testing.TB) (texts []string) {
	t.Helper()
	names, err := fs.Glob(samples.FS, "*.txt")
	if err != nil || len(names) == 0 {
		t.Fatalf("no samples: %v", err)
	}
	for _, name := range names {
		data, err := samples.FS.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(data))
	}
	return texts
}

// restylings change how a text looks, and nothing that it says.
var restylings = []struct {
	name  string
	apply func(d *dice, text string) string
}{
	{"wrapping", func(d *dice, text string) string {
		ends := []string{"\n", "\r\n"}
		if !strings.ContainsAny(text, "\t|") { // a blank line ends a table
			ends = append(ends, "\n\n")
		}
		return strings.Join(wrapped(text, 28+d.roll("width", 16)), pick(d, "line end", ends...))
	}},
	{"furniture", paginated},
	{"full width", func(_ *dice, text string) string {
		return strings.Map(func(r rune) rune {
			if strings.ContainsRune("0123456789%(),.:;", r) {
				return r - '!' + '！'
			}
			return r
		}, text)
	}},
	{"half width", func(_ *dice, text string) string {
		return strings.NewReplacer("，", ",", "；", ";", "：", ":", "（", "(", "）", ")", "％", "%", "“", `"`, "”", `"`).Replace(text)
	}},
	{"script", func(_ *dice, text string) string { return traditional.Replace(text) }},
	{"numerals", func(d *dice, text string) string {
		return plainFigure.ReplaceAllStringFunc(text, func(figure string) string {
			if amount, err := model.ParseMoney(figure); err == nil && amount%wan == 0 && amount > 0 {
				return strings.NewReplacer("人民币", "", "整", "").Replace(writeMoney(d, int64(amount))) // the text may have its own
			}
			if ratio, err := model.ParseRatio(figure); err == nil && ratio.Num*whole%ratio.Den == 0 {
				return writePercent(d, ratio.Num*whole/ratio.Den)
			}
			return figure
		})
	}},
}

var plainFigure = regexp.MustCompile(`\d[\d,]*(\.\d+)?(万元|%)`)

var traditional = strings.NewReplacer(strings.Split("关關联聯东東会會审審议議额額万萬亿億净淨资資产產绝絕对對值值过過达達满滿于於经經总總长長条條项項为為与與发發计計担擔"+
	"应應当當权權决決准準报報务務独獨数數营營业業润潤标標负負债債连連续續个個内內后後据據规規则則员員级級实實际際并並时時单單笔筆须須办辦", "")...)

// wrapped breaks lines as a page does: anywhere but inside a number or before closing punctuation. Table rows stay whole.
func wrapped(text string, width int) (lines []string) {
	for line := range strings.SplitSeq(text, "\n") {
		rest := []rune(line)
		for len(rest) > width && !strings.ContainsAny(line, "\t|") {
			cut := width
			for cut < len(rest) && (rest[cut] < utf8.RuneSelf && rest[cut-1] < utf8.RuneSelf || strings.ContainsRune("，。；：、）”％%", rest[cut])) {
				cut++
			}
			if cut == len(rest) {
				break
			}
			lines, rest = append(lines, string(rest[:cut])), rest[cut:]
		}
		lines = append(lines, string(rest))
	}
	return lines
}

func paginated(d *dice, text string) string {
	header := pick(d, "running title", "", "\n青崖测控股份有限公司招股意向书", "\n公告编号：2031-007")
	lines := wrapped(text, 28+d.roll("width", 16))
	height := min(len(lines)/4, 20) + 1
	numbers := []string{"- %d -", "1-1-%d", "第 %d 页 共 99 页"}
	if height > 20 { // a bare number is known for a page's only where the pages are of a real size
		numbers = append(numbers, "%d", "%d / 99")
	}
	number := pick(d, "page number", numbers...)
	var out strings.Builder
	for i, line := range lines {
		out.WriteString(line + "\n")
		if (i+1)%height == 0 && !strings.Contains(line, "|") {
			fmt.Fprintf(&out, number+header+"\n", (i+1)/height)
		}
	}
	return out.String()
}

// linesOf lists the thresholds of a model, for texts whose ladder is not known.
func linesOf(policy *model.Policy) (lines []line) {
	for _, rule := range policy.Rules {
		for _, test := range rule.When.Tests() {
			switch {
			case test.Amount != nil && *test.Amount > 0:
				lines = append(lines, line{measure: test.Fact, value: int64(*test.Amount)})
			case test.Ratio != nil && test.Base != "" && test.Ratio.Num*whole >= test.Ratio.Den:
				lines = append(lines, line{measure: test.Fact, bases: []model.Fact{test.Base}, value: test.Ratio.Num * whole / test.Ratio.Den})
			}
		}
	}
	slices.SortFunc(lines, func(a, b line) int { return strings.Compare(fmt.Sprint(a), fmt.Sprint(b)) })
	return slices.CompactFunc(lines, func(a, b line) bool { return fmt.Sprint(a) == fmt.Sprint(b) })
}

// change is a deal that two models decide differently.
type change struct {
	figures
	deal          *model.Deal
	before, after model.Decision
}

func (c change) String() string {
	brief := func(d model.Decision) string { return fmt.Sprint(d.Approver, " ", d.Delegate, d.Duties, d.Certain) }
	return fmt.Sprintf("%s became %s %v on %s", brief(c.before), brief(c.after), c.after.Notes, c.deal.Describe("zh"))
}

// changes compares two models around the lines of both.
func changes(before, after *model.Policy, kinds ...model.Kind) (found []change) {
	old, revised := before.Compile(), after.Compile()
	for _, f := range probes(linesOf(model.Combine(before, after))) {
		for _, kind := range kinds {
			for _, party := range []string{model.Natural, model.Legal, model.Unrelated} {
				deal := f.deal(party, kind)
				a, b := old.Decide(deal, "zh"), revised.Decide(deal, "zh")
				if a.Approver != b.Approver || a.Delegate != b.Delegate || a.Certain != b.Certain || !slices.Equal(a.Duties, b.Duties) {
					found = append(found, change{f, deal, a, b})
				}
			}
		}
	}
	return found
}

func TestRestylingChangesNoDecision(t *testing.T) {
	for _, restyling := range restylings {
		check := func(d *dice, text string, kinds ...model.Kind) string {
			restyled := restyling.apply(d, text)
			if found := changes(modelOf(text), modelOf(restyled), kinds...); len(found) > 0 {
				return fmt.Sprintf("restyled: %v\n%s", found[0], restyled)
			}
			return ""
		}
		t.Run(restyling.name, func(t *testing.T) {
			forEachLadder(t, *ladders/10, func(d *dice, l *ladder, text string) string { return check(d, text, l.kind) })
			for i, text := range sampleTexts(t) {
				if fault := check(newDice(*firstSeed+uint64(i), nil), text, model.AssetTrade, model.SaleProducts, model.Guarantee); fault != "" {
					t.Errorf("sample %d: %s", i, fault)
				}
			}
		})
	}
}

// The dice word the changed ladder as they did the first, so the two texts differ in that line alone.
func TestChangingOneLineOfALadder(t *testing.T) {
	forEachLadder(t, *ladders/5, func(d *dice, l *ladder, _ string) string {
		floors := pick(d, "changed tier", l.tiers[1:]...).floors[pick(d, "changed party", l.parties...)]
		lines := pick(d, "changed floor", floors...).lines
		if changed := &lines[d.roll("changed line", len(lines))]; d.oneIn("changed boundary", 2) {
			changed.inclusive = !changed.inclusive
		} else if changed.isRatio() {
			changed.value += 5
		} else {
			changed.value += wan
		}
		text := l.write(newWriter(newDice(d.seed, d.plain), l))
		if fault := misreading(l, modelOf(text)); fault != "" {
			return fault + "\n" + text
		}
		return ""
	})
}

var sampleLimit = regexp.MustCompile(`(超过)?([\d,]+万元)(以上)?`)

// Moving one amount, or whether it counts, changes some decisions between the old line and the new, and no others.
func TestChangingOneLimitOfASample(t *testing.T) {
	tried := 0
	for _, text := range sampleTexts(t) {
		before := modelOf(text)
		for _, at := range sampleLimit.FindAllStringSubmatchIndex(text, -1) {
			figure := text[at[4]:at[5]]
			amount, err := model.ParseMoney(figure)
			if err != nil {
				t.Fatal(err)
			}
			upward := at[2] >= 0 != (at[6] >= 0)
			if rest := text[at[1]:]; !upward || strings.HasPrefix(rest, "（") || strings.HasSuffix(text[:at[0]], "不") || strings.HasSuffix(text[:at[0]], "未") {
				continue
			}
			flipped := "超过" + figure
			if at[2] >= 0 {
				flipped = figure + "以上"
			}
			lower := fmt.Sprintf("%d万元", amount/wan-1)
			for words, from := range map[string]model.Money{flipped: amount, strings.Replace(text[at[0]:at[1]], figure, lower, 1): amount - wan} {
				found := changes(before, modelOf(text[:at[0]]+words+text[at[1]:]), model.AssetTrade)
				if tried++; len(found) == 0 {
					t.Errorf("%s: %s changes nothing", before.Company, words)
				}
				for _, c := range found {
					if changed := model.Money(c.figures[model.FactAmount]); changed < from || changed > amount {
						t.Fatalf("%s: with %s, %v", before.Company, words, c)
					}
				}
			}
		}
	}
	if tried < 10 {
		t.Errorf("only %d changes were tried", tried)
	}
}

// A word that the grammar cannot know may narrow a tier, so no deal may be certain to belong to it on that ground.
func TestAnUnreadableLimitingWordRaisesDoubt(t *testing.T) {
	places := []*regexp.Regexp{regexp.MustCompile(`()(关联法人|关联自然人|关联人|关联方)`), regexp.MustCompile(`(发生的|达成的|的)(关联交易|交易|担保)`), regexp.MustCompile(`(下列|以下)(关联交易|交易|对外)`)}
	forEachLadder(t, *ladders/3, func(d *dice, l *ladder, text string) string {
		before := modelOf(text)
		tiers := slices.DeleteFunc(slices.Clone(before.Rules), func(r model.Rule) bool { return r.Then.Effect != model.Approve })
		if len(tiers) == 0 {
			return "unread"
		}
		rule := pick(d, "narrowed rule", tiers...)
		quote := pick(d, "narrowed line", strings.Split(rule.Source.Quote, "\n")...)
		at := pick(d, "narrowed place", places...).FindStringSubmatchIndex(quote)
		if at == nil || strings.Count(text, quote) != 1 {
			return ""
		}
		narrowed := quote[:at[3]] + pick(d, "limiting word", "跨境", "涉密", "滨海片区", "军品") + quote[at[3]:]
		after := modelOf(strings.Replace(text, quote, narrowed, 1))
		found := changes(before, after, l.kind)
		if i := slices.IndexFunc(found, func(c change) bool { return c.after.Certain }); i >= 0 {
			return fmt.Sprintf("certain with %s: %v", narrowed, found[i])
		}
		if doubtsOnDecisions(after) <= doubtsOnDecisions(before) {
			return "no doubt on " + narrowed
		}
		return ""
	})
}

func doubtsOnDecisions(policy *model.Policy) (count int) {
	for i := range policy.Doubts {
		if policy.Doubts[i].OnDecisions() {
			count++
		}
	}
	return count
}

// A sentence that sends unknown deals to the meeting leaves no lower answer certain.
func TestAnUnreadableApprovingSentenceRaisesDoubt(t *testing.T) {
	sentences := []string{"涉及军品配套的%s，应当提交股东会审议。", "%s金额折合黄金逾八百两的，须经股东会批准。", "%s的规模达到资本净额3%%的，由股东会审议。",
		"金额在200万港元以上的%s，报股东会批准。", "股东会负责审批跨境%s。", "股东会负责审批跨境%s。", "%s引致主业转型时，应当经股东会审议通过。"}
	check := func(sentence, text string, parties []string, kind model.Kind) string {
		at := strings.LastIndex(strings.TrimSpace(text), "\n")
		if strings.Contains(text, "公司章程\n") {
			return "" // its last article is on another subject
		}
		if !strings.Contains(text, "制定本制度") {
			at = len(text)
		}
		policy := modelOf(text[:at] + "\n" + sentence + text[at:])
		evaluator := policy.Compile()
		for _, f := range probes(linesOf(policy)) {
			for _, party := range parties {
				deal := f.deal(party, kind)
				if approver, _ := evaluator.Approver(deal); approver != model.Shareholders && evaluator.Certain(deal, approver) {
					return fmt.Sprintf("certain of %s with %s on %s", approver, sentence, deal.Describe("zh"))
				}
			}
		}
		return ""
	}
	forEachLadder(t, *ladders/5, func(d *dice, l *ladder, text string) string {
		noun := map[model.Kind]string{model.AssetTrade: "交易", model.Guarantee: "对外担保", model.Investment: "对外投资"}[l.kind]
		if len(l.parties) > 1 {
			noun = "关联交易"
		}
		return check(fmt.Sprintf(pick(d, "unreadable sentence", sentences...), noun), text, l.parties, l.kind)
	})
	for i, text := range sampleTexts(t) {
		for _, sentence := range sentences {
			if fault := check(fmt.Sprintf(sentence, "关联交易"), text, []string{model.Natural, model.Legal}, model.AssetTrade); fault != "" {
				t.Errorf("sample %d: %s", i, fault)
			}
		}
	}
}

func TestSamplesAreSound(t *testing.T) {
	for i, text := range sampleTexts(t) {
		if fault := unsound(parseText(text), modelOf(text)); fault != "" {
			t.Errorf("sample %d: %s", i, fault)
		}
	}
}
