package extract

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// DraftCorrections writes a corrections file that changes nothing until it is filled in. It has an entry for each of
// the articles, named as 12 or 第十二条, with comments on how it was read. With none named, it takes those that have
// doubts, or failing that those that have rules.
func DraftCorrections(doc *segment.Document, articles []string, lang model.Lang) ([]byte, error) {
	r := newReader(doc, builtinLexicon())
	d := &drafter{lang: lang, reader: r, policy: r.makeRules()}
	parts, err := d.choose(partsOf(doc), articles)
	if err != nil {
		return nil, err
	}
	d.comment(0, lang.Pick(draftHelpZh, draftHelpEn))
	d.field("", keyVersion, fmt.Sprint(correctionsVersion))
	d.field("", keyCompany, yamlText(doc.Company))
	d.field("", keyTitle, yamlText(doc.Title))
	d.field("", keyFile, yamlText(baseName(doc.Source.Name)))
	d.field("\n", keyCorrections, "")
	for _, p := range parts {
		d.entries(p)
	}
	d.out.WriteString("\n")
	d.comment(0, lang.Pick(draftWordsZh, draftWordsEn))
	d.field("", keyWords, "")
	d.field("  - ", keyWord, "")
	d.field("    ", keyAs, "")
	d.field("    ", keyIgnore, "")
	return []byte(d.out.String()), nil
}

const (
	draftHelpZh = `Zhidu 更正文件。填写后在任何命令后加 --corrections 本文件；未填写的项不起作用。
每项更正可填写：
  改为: 一句平实的话，如 公司与关联法人发生的交易金额超过300万元的，由董事会审议
  删除: 是
  增加: 一句平实的话
“改为”和“删除”针对“规则”（写编号）或“原句”；两者都不填，则针对整条。
“原文”用来发现制度日后的修订，请勿改动。冒号用英文冒号，其后空一格。`
	draftHelpEn = `Zhidu corrections. Fill this in, then add --corrections FILE to any command. An entry left blank does nothing.
An entry can have:
  replace: one plain Chinese sentence, such as 公司与关联法人发生的交易金额超过300万元的，由董事会审议
  drop: yes
  add: one plain Chinese sentence
replace and drop act on the rule (by its ID) or the passage; with neither, on the whole article.
Leave text as it is: it is how a later amendment is noticed.`
	draftWordsZh = `不认识的词：在“视同”后写一个意思相同的常用词，或写“忽略: 是”。`
	draftWordsEn = `For an unknown word, give a common one that it reads as, or write "ignore: yes".`
)

type drafter struct {
	lang   model.Lang
	reader *reader
	policy *model.Policy
	out    strings.Builder
}

func (d *drafter) choose(parts []*part, articles []string) (chosen []*part, err error) {
	where := func(keep func(*part) bool) []*part {
		return slices.DeleteFunc(slices.Clone(parts), func(p *part) bool { return !keep(p) })
	}
	for _, name := range articles {
		number, err := articleNumbered(name)
		if err != nil {
			return nil, err
		}
		found := where(func(p *part) bool { return p.number() == number || p.article == nil && number == "0" })
		if len(found) == 0 {
			return nil, say.Err("制度中没有第 %s 条", "the policy has no article %s", number)
		}
		chosen = append(chosen, found...)
	}
	for _, keep := range []func(*part) bool{
		func(p *part) bool { return slices.Contains(chosen, p) },
		func(p *part) bool { return len(d.doubts(p)) > 0 },
		func(p *part) bool { return len(d.rules(p)) > 0 },
	} {
		if found := where(keep); len(found) > 0 {
			return found, nil
		}
	}
	return parts, nil
}

func (d *drafter) rules(p *part) (rules []model.Rule) {
	for _, rule := range d.reader.drafts {
		if rule.ID != "" && rule.branch.statement.passage.node.Article() == p.article {
			rules = append(rules, rule.Rule)
		}
	}
	return rules
}

// doubts leaves out the want of 绝对值, which is in the policy and not in the reading.
func (d *drafter) doubts(p *part) []model.Doubt {
	return slices.DeleteFunc(slices.Clone(d.policy.Doubts), func(doubt model.Doubt) bool {
		inAnnex := strings.HasPrefix(doubt.Source.Label, "附件")
		return doubt.Kind == model.NoAbsoluteValue || doubt.Kind == model.Scanned || doubt.Source.Article != p.number() ||
			p.article != nil && inAnnex != strings.HasPrefix(p.article.Citation(), "附件")
	})
}

// passageOf returns the words that a doubt is about, where they can be told from the rest of the part.
func (p *part) passageOf(doubt model.Doubt) string {
	for line := range strings.SplitSeq(doubt.Source.Quote, "\n") {
		if found := p.find(line); len(found) == 1 && found[0].node.Citation() == doubt.Source.Label {
			return line
		}
	}
	return ""
}

// entries writes one entry for each passage in doubt, or else one for the part.
func (d *drafter) entries(p *part) {
	var passages []string
	reasons := map[string][]string{}
	for _, doubt := range d.doubts(p) {
		passage := p.passageOf(doubt)
		if reasons[passage] == nil {
			passages = append(passages, passage)
		}
		reasons[passage] = append(reasons[passage], d.lang.F("存疑：%v", "In doubt: %v", doubt.Reason))
	}
	if len(passages) == 0 {
		passages = []string{""}
	}
	for i, passage := range passages {
		label := ""
		if p.article != nil {
			label = p.article.Number
		}
		if d.field("\n  - ", keyArticle, label); i == 0 {
			d.reading(p)
		}
		for _, reason := range reasons[passage] {
			d.comment(4, printable(reason))
		}
		if passage == "" {
			d.field("    ", keyRule, "")
		}
		d.field("    ", keyPassage, yamlText(passage))
		for _, key := range []say.Text{keyReplace, keyDrop, keyAdd} {
			d.field("    ", key, "")
		}
	}
}

func (d *drafter) reading(p *part) {
	d.field("    ", keyText, "|")
	for _, line := range p.lines() {
		fmt.Fprintf(&d.out, "      %s\n", printable(line))
	}
	rules := d.rules(p)
	if len(rules) == 0 {
		d.comment(4, d.lang.Pick("未读出规则。", "No rule was read."))
	}
	for _, rule := range rules {
		d.comment(4, printable(d.lang.F("规则 %s　%s：%s", "Rule %s, %s: %s", rule.ID, rule.Then.Describe(d.lang), rule.When.Describe(d.lang))))
	}
}

func (d *drafter) field(indent string, key say.Text, value string) {
	// The space after a blank key is there for the user to type after.
	fmt.Fprintf(&d.out, "%s%s: %s\n", indent, key.In(d.lang), value)
}

func (d *drafter) comment(indent int, text string) {
	for line := range strings.SplitSeq(text, "\n") {
		fmt.Fprintf(&d.out, "%*s# %s\n", indent, "", line)
	}
}

// printable keeps a text on one line of YAML, and parts a row's cells with bars.
func printable(text string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) && !unicode.Is(unicode.Co, r) {
			return ' '
		}
		return r
	}, strings.ReplaceAll(text, "\t", " | ")))
}

func yamlText(text string) string {
	if text = printable(text); text == "" {
		return ""
	}
	quoted, _ := yaml.Marshal(text) // a string always marshals
	return strings.TrimSpace(string(quoted))
}
