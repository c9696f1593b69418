package check

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// mention is a reference to the document itself, where it stands.
type mention struct {
	segment.Reference
	node *segment.Node
}

func (m mention) words() string { return m.node.Text[m.Start:m.End] }

func (p *pass) ownReferences() []mention {
	var found []mention
	if !p.tree().Whole() {
		return nil
	}
	p.tree().Walk(func(n *segment.Node) {
		for _, reference := range p.tree().References(n) {
			m := mention{reference, n}
			if !m.External && (!p.rebuilt || !strings.ContainsAny(strings.TrimPrefix(m.words(), "本章程"), "章节節")) {
				found = append(found, m)
			}
		}
	})
	return found
}

func danglingReferences(p *pass) []Finding {
	var findings []Finding
	for _, m := range p.references() {
		if !m.Dangling || len(findings) == maxFaults {
			continue
		}
		f := Finding{
			Message: say.Both("所引的“%s”在本文件中不存在。", "“%s” does not exist in this document.", m.words()),
			Cites:   []model.Source{p.sourceAround(m.node, m.Start)}, Suggestion: say.T("核对并更正条、款、项的序号。", "Check and correct the numbers."),
		}
		if len(m.Targets) > 0 {
			f.Message = say.Both("所引的“%s”有一部分在本文件中不存在。", "Part of “%s” does not exist in this document.", m.words())
		}
		if s := m.subject(); s != nil && !s.each {
			if meant := p.placeOf(s, m); meant != nil {
				f.Suggestion = say.Both("核对并更正序号；%s规定在%s。", "Check and correct the numbers; %s is dealt with in %s.", s.name, meant.Citation())
			}
		}
		findings = append(findings, f)
	}
	return findings
}

// subject is something that the words beside a reference may say its target is about.
type subject struct {
	name model.Text
	// after is matched on the words that follow the reference and its 所述 or 规定的, and before on those that precede it.
	after, before *pattern
	// about is found in any provision on the subject.
	about *pattern
	// each: every provision that is named must be on the subject, not just one of them.
	each bool
}

var routineDeals = subject{
	name:  say.T("日常关联交易", "routine dealing"),
	after: compile(`^((各项|各类)?(关联)?(交易|事项)+(为|是|属于|等|,即))?(日常|与(本|上市)?(公司)?日常)`), before: compile(`日常[^,;。]{0,12},?(是指|指|包括|即|\()[^,;。]{0,14}$`),
	about: compile(`日常|原材料|销售产品|出售产品|劳务|受托销售|存贷款`),
}

var ladder = subject{
	name: say.T("审批或披露标准", "the ladder"), each: true,
	after:  compile(`^(审议|披露|金额|审批)(标准|权限)|^履行[^,;。]{0,10}的,不再纳入|^(情形)?[之以]外的(其他)?关联交易(\([^()]*\))?,[^,;。]*(决定|批准|审批|审议)|^关联交易(事项)?,(由|经)[^,;。]*(决定|批准|审批)`),
	before: compile(`((累计|金额|发生额|标准)[^;。]*适用于?|达到?)"?$`),
	about:  compile(`[万亿]元|比率|比例|净资产|总资产|金额|数额|担保|资助|累计|标准|条件|权限|总经理|董事长|总裁|及时披露`),
}

var subjects = []*subject{
	&routineDeals,
	{
		name: say.T("关联人的范围", "who is related"), each: true,
		after: compile(`^(情形之一的?)?(关联(人|方)([^的所]|$)|(关联)?法人[^,;。的]{0,12}自然人|(关联)?自然人[^,;。的]{0,6}法人)|^情形之一的?[;。]|^(情形|身份)[^;。]*视[同为作][^,;。]{0,6}关联(人|方)`),
		about: compile(`关联(法人|自然人)|(为|视同|视作|构成|属于)[^,;。]{0,8}关联(人|方)|关联(人|方),?(包括|是指|指|是)|下列(情形|条件)`),
	},
	{name: say.T("关联自然人", "related individuals"), after: compile(`^(关联)?自然人`), about: compile(`自然人`)},
	{name: say.T("关联法人", "related entities"), after: compile(`^(关联)?法人`), about: compile(`法人|组织`)},
	{name: say.T("关系密切的家庭成员", "close family"), after: compile(`^(关系密切的)?家庭成员`), before: compile(`家庭成员\([^()]{0,8}$`), about: compile(`家庭成员|配偶`)},
	{name: say.T("关联董事", "related directors"), after: compile(`^关联董事`), about: compile(`董事`)},
	{name: say.T("关联股东", "related shareholders"), after: compile(`^关联股东`), about: compile(`关联股东|股东[^。]*回避`)},
	{name: say.T("担保", "guaranteeing"), after: compile(`^(对外|关联|提供)?担保`), about: compile(`担保`)},
	{name: say.T("财务资助", "financial assistance"), after: compile(`^(对外|提供)?财务资助`), about: compile(`资助|借款`)},
	{name: say.T("累计计算", "aggregation"), after: compile(`^(连续.{2,3}个月内?)?累计计算(的)?原则`), about: compile(`累计`)},
	{name: say.T("审计或评估", "audit or appraisal"), after: compile(`^(进行|提供|披露)?(审计(或|和|、|报告)|评估)`), about: compile(`审计|评估`)},
	{name: say.T("定价", "pricing"), after: compile(`^(确定)?(关联交易|交易)?(价格|定价)`), about: compile(`价`)},
	{name: say.T("豁免", "exemption"), after: compile(`^(豁免|免于[^,;。]*)情形`), about: compile(`免|不适用|可以不|除外`)},
	{name: say.T("股东会审议", "the meeting's approval"), after: compile(`^(应当?|须)?(提交)?股东大?会(审议)?(的)?标准|^提交股东大?会`), about: compile(`股东大?会`)},
	{name: say.T("解散", "dissolution"), after: compile(`^而解散`), about: compile(`解散`)},
	{name: say.T("收购本公司股份", "buying back shares"), after: compile(`^(原因|情形)?收购的?本公司股份`), about: compile(`收购|回购`)},
	{name: say.T("文件", "the documents needed"), after: compile(`^(文件|材料|资料)`), about: compile(`文件|材料|资料`)},
	&ladder,
}

var connective = compile(`^"?(中|里)?(的|之)?(所)?(规定|述|列|称|指|列示|列举|界定|定义)?(的|之)?((本|上市)?公司的?)?`)

// subject returns what the words beside the reference say that it is about, or nil.
func (m mention) subject() *subject {
	before, after := fold.String(m.node.Text[max(0, m.Start-240):m.Start]), fold.String(m.node.Text[m.End:min(len(m.node.Text), m.End+300)])
	after = after[len(connective.regexp().FindString(after)):]
	for _, s := range subjects {
		if s.after.matches(after) || s.before.matches(before) {
			return s
		}
	}
	return nil
}

// partyList is the lead-in of a list of one kind of related party, whose items name the other kind only in passing.
var partyList = compile(`[^。]*((为|是|属于)[^,;。]{0,6}关联(法人|自然人)(\([^()]*\))?|关联(法人|自然人)(\([^()]*\))?(包括|是指)[^。]*)[:。]?$`)

// gist returns the words that tell what a provision is about: its own, and those of the lead-ins above it.
func gist(n *segment.Node) string {
	if n.Kind == segment.Article && len(n.Children) == 1 {
		n = n.Children[0]
	}
	words := fold.String(n.FullText())
	for up := n.Parent; up != nil && up.Kind != segment.Chapter && up.Kind != segment.Section; up = up.Parent {
		words = fold.String(up.Text) + words
	}
	return words
}

// covers reports whether a provision is on the subject.
func (s *subject) covers(n *segment.Node) bool {
	if s.about.matches("自然人") != s.about.matches("法人") {
		if leadIn, ok := partyLeadIn(n); ok {
			return s.about.matches(leadIn)
		}
	}
	return s.about.matches(gist(n))
}

func partyLeadIn(n *segment.Node) (string, bool) {
	if n.Kind == segment.Article && len(n.Children) == 1 {
		n = n.Children[0]
	}
	for ; n != nil; n = n.Parent {
		if words := partyList.regexp().FindString(fold.String(n.Text)); len(n.Children) > 0 && words != "" {
			return words, true
		}
	}
	return "", false
}

// placeOf finds the other article that says most on a subject, or its one item that does.
func (p *pass) placeOf(s *subject, m mention) *segment.Node {
	var best *segment.Node
	most := 0
	for _, article := range p.tree().Articles {
		if n := len(s.about.regexp().FindAllStringIndex(gist(article), -1)); article != m.node.Article() && n > most && s.covers(article) {
			if _, lists := partyLeadIn(article); lists && s.about.matches("关联自然人") != s.about.matches("关联法人") {
				return article
			}
			best, most = article, n
		}
	}
	var parts []*segment.Node
	if best != nil {
		best.Walk(func(n *segment.Node) {
			if s.about.matches(fold.String(n.Text)) {
				parts = append(parts, n)
			}
		})
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return best
}

// numbered tells a reference that gives an article's number from 前款 and 本条, which cannot point far astray.
var numbered = compile(`第[^,;。条款项]{1,12}条`)

func wrongReferences(p *pass) []Finding {
	var findings []Finding
	for _, m := range p.references() {
		if m.Dangling || len(m.Targets) == 0 || len(findings) == maxFaults || !numbered.matches(fold.String(m.words())) {
			continue
		}
		if s := m.subject(); s != nil {
			findings = append(findings, p.offSubject(m, s)...)
		}
	}
	for _, rule := range p.policy.Rules {
		reported := func(f Finding) bool { return f.Cites[0].Article == rule.Source.Article }
		if rule.Then.Remark == model.ReferenceMended && !slices.ContainsFunc(findings, reported) {
			findings = append(findings, Finding{
				Message: say.T("所引条款的内容与引用处所说的不符。", "What is cited is not about the subject that the words name."),
				Cites:   []model.Source{rule.Source}, Suggestion: say.T("核对并更正条号。", "Check and correct the number."),
			})
		}
	}
	return findings
}

// notRoutine is how the kinds of deal begin that no exchange counts as routine.
var notRoutine = compile(`^((购买|出售|或者?)+资产|对外投资|提供(财务资助|担保)|赠与|债权|债务|签订许可|(转让|受让|或者?)+研|研究与开发|放弃权利|(与关联[人方]|关联双方)共同投资)`)

func (p *pass) offSubject(m mention, s *subject) []Finding {
	here := p.sourceAround(m.node, m.Start)
	if s == &routineDeals {
		if strays := where(m.Targets, func(n *segment.Node) bool { return notRoutine.matches(fold.String(n.Text)) }); len(strays) > 0 {
			return []Finding{{
				Message: say.Both("“%s”被称为日常关联交易，其中的%s却不是日常交易。", "“%s” is called routine, but %s is no routine kind of deal.", m.words(), strays[0].Citation()),
				Cites:   []model.Source{here, p.sourceAround(strays[0], 0)},
				Suggestion: say.T("只引用购买原材料、销售产品、劳务、委托或受托销售和存贷款各项。",
					"Cite only the items on materials, sales, services, agency sales, and deposits and loans."),
			}}
		}
	}
	named := m.Targets
	if s.each && len(named) > 2 && strings.ContainsAny(fold.String(m.words()), "至到-") {
		named = []*segment.Node{named[0], named[len(named)-1]} // a range may pass over other things
	}
	off := where(named, func(n *segment.Node) bool { return !s.covers(n) && (s != &ladder || !p.holdsRules(n)) })
	if len(off) == 0 || len(off) < len(named) && !s.each {
		return nil
	}
	meant := p.placeOf(s, m)
	if meant == nil {
		return nil
	}
	f := Finding{
		Message: say.Both("此处说的是%s，所引的%s却与此无关。", "The words here are about %s, and %s, which they cite, is not.", s.name, off[0].Citation()),
		Cites:   []model.Source{here}, Suggestion: say.Both("似应引用%s。", "%s seems to be meant.", meant.Citation()),
	}
	if s.each {
		f.Suggestion = say.T("核对并更正条号。", "Check and correct the number.")
	}
	return []Finding{f}
}

// holdsRules reports whether a provision's article gives deals to a body, or lays a duty on them.
func (p *pass) holdsRules(n *segment.Node) bool {
	article := n.Article()
	return article == nil || slices.ContainsFunc(p.policy.Rules, func(r model.Rule) bool {
		return r.Source.Article == article.Number && (r.Then.Effect == model.Approve || r.Then.Effect == model.Require)
	})
}
