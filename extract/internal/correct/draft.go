package correct

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/pipeline"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Draft writes a corrections file that changes nothing until it is filled in. Its entries point at sentences by their
// words, which stay the same however a later release reads them.
func Draft(doc *segment.Document, articles []string, lang model.Lang) ([]byte, error) {
	d := &drafter{lang: lang, Reading: pipeline.Read(doc, syntax.Builtin().Lexicon)}
	d.gather()
	parts, err := d.choose(partsOf(doc), articles)
	if err != nil {
		return nil, err
	}
	d.comment(0, lang.Pick(draftHelpZh, draftHelpEn))
	d.field("", keyVersion, fmt.Sprint(formatVersion))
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
“改为”和“删除”针对“原句”；若只改其中某条规则，在“规则”后写它的编号；两者都不填，则针对整条。
“原文”和“# 规则”注释用来在制度修订或程序升级后核对，请勿改动。冒号用英文冒号，其后空一格。`
	draftHelpEn = `Zhidu corrections. Fill this in, then add --corrections FILE to any command.
An entry left blank does nothing. An entry can have:
  replace: one plain Chinese sentence, such as 公司与关联法人发生的交易金额超过300万元的，由董事会审议
  drop: yes
  add: one plain Chinese sentence
replace and drop act on the passage, or only on the rule whose ID you give; with neither, on the whole article.
Leave text and the "# Rule" comments as they are: they are checked when the policy or zhidu changes.`
	draftWordsZh = `不认识的词：在“视同”后写一个意思相同的常用词，或写“忽略: 是”。`
	draftWordsEn = `For an unknown word, give a common one that it reads as, or write "ignore: yes".`
)

type drafter struct {
	*pipeline.Reading
	lang model.Lang
	// rules and doubts are by the sentence that they stand in.
	rules  map[*bind.Sentence][]model.Rule
	doubts map[*bind.Sentence][]model.Doubt
	out    strings.Builder
}

func (d *drafter) gather() {
	d.rules, d.doubts = map[*bind.Sentence][]model.Rule{}, map[*bind.Sentence][]model.Doubt{}
	for _, rule := range d.Made {
		article := rule.From.At.Sentence.Node().Article()
		for _, st := range statementsOf(rule) {
			s, isSame := st.Sentence, func(o model.Rule) bool { return o.ID == rule.ID }
			if s.Node().Article() == article && !slices.ContainsFunc(d.rules[s], isSame) {
				d.rules[s] = append(d.rules[s], rule.Rule)
			}
		}
	}
	for _, doubt := range d.Policy.Doubts {
		words := ownWords(doubt.Source)
		at := slices.IndexFunc(d.Policy.Sentences, func(s model.Sentence) bool {
			return s.Label == doubt.Source.Label && strings.Contains(s.Quote, words)
		})
		if at >= 0 && isOnReading(doubt) {
			d.doubts[d.Bound.Sentences[at]] = append(d.doubts[d.Bound.Sentences[at]], doubt)
		}
	}
}

func (d *drafter) hasRules(s *bind.Sentence) bool  { return len(d.rules[s]) > 0 }
func (d *drafter) hasDoubts(s *bind.Sentence) bool { return len(d.doubts[s]) > 0 }

// sentences lists those of a part that have rules or doubts.
func (d *drafter) sentences(p *part) []*bind.Sentence {
	return slices.DeleteFunc(p.sentencesIn(d.Bound), func(s *bind.Sentence) bool {
		return !d.hasRules(s) && !d.hasDoubts(s)
	})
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
		func(p *part) bool { return slices.ContainsFunc(d.sentences(p), d.hasDoubts) },
		func(p *part) bool { return slices.ContainsFunc(d.sentences(p), d.hasRules) },
	} {
		if found := where(keep); len(found) > 0 {
			return found, nil
		}
	}
	return parts, nil
}

// entries writes one entry with the part's text, and one for each sentence that has rules or doubts.
func (d *drafter) entries(p *part) {
	d.field("\n  - ", keyArticle, p.number())
	d.field("    ", keyText, "|")
	for _, line := range p.lines() {
		fmt.Fprintf(&d.out, "      %s\n", printable(line))
	}
	sentences := d.sentences(p)
	if len(sentences) == 0 {
		d.comment(4, d.lang.Pick("未读出规则。", "No rule was read."))
		d.blanks(keyPassage, keyReplace, keyDrop, keyAdd)
		return
	}
	d.blanks(keyAdd)
	for _, s := range sentences {
		passage := p.pointAt(s)
		if passage != "" {
			d.field("\n  - ", keyArticle, p.number())
			d.field("    ", keyPassage, yamlText(passage))
		}
		for _, rule := range d.rules[s] {
			d.comment(4, commentOn(rule, d.lang))
		}
		for _, doubt := range d.doubts[s] {
			d.comment(4, printable(d.lang.F("存疑：%v", "In doubt: %v", doubt.Reason)))
		}
		if passage == "" {
			continue
		}
		if d.hasRules(s) {
			d.blanks(keyRule)
		}
		d.blanks(keyReplace, keyDrop)
	}
}

// pointAt returns words that find a sentence and nothing else in the part, if there are any.
func (p *part) pointAt(s *bind.Sentence) string {
	quote := printable(s.Passage.Quote(s.Start, s.End))
	for _, words := range []string{quote, s.Node().Label + quote} {
		if found := p.find(words); len(found) == 1 && found[0].overlaps(stretchOfSentence(s)) {
			return words
		}
	}
	return ""
}

func (d *drafter) blanks(keys ...say.Text) {
	for _, key := range keys {
		d.field("    ", key, "")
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
