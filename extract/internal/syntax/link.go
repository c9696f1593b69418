package syntax

import (
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

func (b *caseBuilder) readLink(p *Phrase) {
	if p.Value == onOccasion {
		b.Marks |= OnOccasion
	}
	b.add(pointingOf(p))
}

// backWords point at something that was said before.
var backWords = []string{
	"上述", "前述", "上列", "前列", "以上", "该", "该等", "此", "此项", "该项", "该笔", "此类", "该类",
	"此等", "这些", "这一", "这类", "上表", "本表", "就此", "对此", "后者", "上面", "前面", "各项", "这笔",
	"这项", "此种", "本章", "本节", "上一条", "上一款", "前一项", "前两项", "这种", "这样", "该次", "各该",
}

func pointingOf(p *Phrase) *Pointing {
	link := &Pointing{
		Leaf:      Leaf{p.Span},
		Sense:     Sense(p.Value),
		Cited:     referencesIn(p.Tokens),
		Disclosed: p.Has(lex.Disclose),
		Back:      p.says(backWords...),
		Upper:     p.says("上限"),
		Ratios:    p.says("比例"),
		Ahead:     p.says("下列", "以下", "如下", "下述") && p.Value == string(Over),
		Standard:  p.says("标准", "权限", "限额", "额度", "金额", "比例", "条件", "限度", "范围", "本表", "上表"),
	}
	if p.Value == onOccasion || p.Value == "" {
		link.Sense = Meets
	}
	if cited := p.Tokens.Find(lex.Reference); cited != nil {
		link.Relative = strings.HasPrefix(cited.Text, "前") || strings.HasPrefix(cited.Text, "上")
	}
	if link.Bodies, _ = bodiesIn(p.Tokens); p.says("上会") {
		link.Bodies = append(link.Bodies, Body{Approver: model.Directors})
	}
	link.External = len(link.Cited) == 0 && p.Has(lex.Citation|lex.Title|lex.Law)
	if name := p.Tokens.Find(lex.Named); name != nil {
		link.Class = name.Text
	}
	return link
}

func referencesIn(tokens lex.Tokens) (cited []*segment.Reference) {
	for i := range tokens {
		if tokens[i].Is(lex.Reference) {
			cited = append(cited, tokens[i].Cited)
		}
	}
	return cited
}
