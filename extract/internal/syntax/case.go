package syntax

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// caseBuilder reads the phrases of one case from left to right.
type caseBuilder struct {
	*carried
	*Case
	all   phrases
	terms []term
	// joint is what has come since the last term.
	joint joint
	// measured: a limit has used the present measure.
	measured bool
	parted   bool
}

func (b *caseBuilder) build() {
	b.measured, b.windows = true, 0
	ownTerms := slices.ContainsFunc(b.all, hasOwnTerms)
	for i := 0; i < len(b.all); i++ {
		switch p := b.all[i]; {
		case p.is(Even):
			end := endOfClause(b.all, i)
			b.Despite, i = append(b.Despite, new(carried).casesOf(b.all[i+1:end])...), end
		case p.is(Words) && ownTerms && !p.Has(lex.Limiter|lex.Number|lex.Threshold) && !isOtherDealer(b.all, i):
		default:
			b.read(i)
		}
		if b.all.at(i) != nil && b.all[i].Has(lex.Overseas) {
			b.Marks |= Overseas
		}
	}
	if b.all.last().is(Of, When) || b.all.has(If) {
		b.Marks |= Conditional
	}
	if ownTerms {
		b.keepOwnTerms()
	}
	b.Test = joinAroundWords(b.terms)
}

// isOtherDealer reports whether the words at i name a subsidiary as the one who deals.
func isOtherDealer(ps phrases, i int) bool {
	first := ps[i].Tokens[0]
	return first.Value(lex.Party) == "subsidiary" && ps[:i].only(Glue, Frame, Comma, If) && !ps.at(i-1).is(Glue) ||
		first.Value(lex.Party) == "subsidiary" && ps.at(i-1).is(Glue) && len(ps[i-1].Tokens) > 0 && !ps[i-1].says("为", "向", "对", "给")
}

func (b *caseBuilder) read(i int) {
	switch p := b.all[i]; p.Type {
	case Comma, And, Or, List, But, Although:
		if !b.all.at(i-1).is(Measure, Window) {
			b.joint.add(p)
		}
	case Party:
		b.addParties(partiesIn(p), b.all.at(i-1).is(List, Or) || b.all.at(i-1).is(Party))
		if b.all.at(i-1).is(List, Or) && b.all.at(i-2).is(Party) {
			b.joint = joint{} // it joined the parties
		}
		if kind := p.Tokens.Find(lex.Kind); kind != nil { // 被担保方为…
			b.Sorts = appendNew(b.Sorts, SortOfDeal{Class: lex.Kind, Value: kind.Value(lex.Kind), Name: kind.Text})
		}
		if p.says("借", "出借", "拆借") {
			b.Sorts = append(b.Sorts, SortOfDeal{Class: lex.Kind, Value: string(model.FinancialAssistance)})
		}
	case Sort:
		b.readSort(i)
	case Measure, Window:
		b.readMeasure(i)
	case Limit, Range:
		b.readLimit(i)
	case Pick:
		pick(b.terms, p.plays("lower"))
	case Fact, Circumstance:
		b.add(factOf(p))
	case Link:
		b.readLink(p)
	case Despite:
		b.Despite = append(b.Despite, &Case{Span: p.Span, Test: pointingOf(p)})
	case Exclusion:
		b.Except = append(b.Except, new(carried).casesOf(p.inner)...)
	case Words, ExceptClose, Bound:
		b.readWords(i)
	case Rest:
		if endsList := b.all.at(i-1).is(List, Or) && b.all.at(i-2).is(Sort, Words, Party); !endsList {
			b.Marks |= TheRest
		}
	default:
		b.Marks |= markOf(p)
	}
}

func markOf(p *Phrase) Marks {
	switch p.Type {
	case AnyAmount:
		return Everything | Regardless
	case Deferral:
		return Deferred
	case Within:
		return WithinGrant
	case Asset:
		return OnAssets
	case Pointer:
		marks := map[string]Marks{"any": AnyBelow, "all": AllBelow, "steps": StepsBelow, "contents": ContentsBelow}[p.Value]
		if p.says("之一", "任一") {
			marks |= OneIsEnough
		}
		return marks
	case Frame:
		if title := p.Tokens.Find(lex.Title); title != nil && strings.Contains(title.Text, "香港") {
			return Overseas
		}
	}
	return 0
}

func (b *caseBuilder) add(test Expr) {
	b.terms, b.joint = append(b.terms, term{test, b.joint}), joint{}
}

func appendNew[T comparable](list []T, more ...T) []T {
	for _, item := range more {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

// partiesIn leaves out the parties that only widen one named before them: 控股股东及其关联人.
func partiesIn(p *Phrase) (parties []string) {
	if p.Value != "" {
		return []string{p.Value}
	}
	for i := range p.Tokens {
		value := p.Tokens[i].Value(lex.Party)
		widens := len(parties) > 0 && (value == "related" || value == "subsidiary") &&
			slices.ContainsFunc(p.Tokens[max(0, i-2):i], func(t lex.Token) bool { return t.Spelling == "其" || t.Spelling == "等" })
		if p.Tokens[i].Spelling == "个人" {
			value = "natural"
		}
		if value != "" && !widens {
			parties = appendNew(parties, value)
		}
	}
	return parties
}

func (b *caseBuilder) readSort(i int) {
	p := b.all[i]
	sort := SortOfDeal{Class: lex.Kind, Value: p.Value, Name: p.Tokens.String()}
	switch word := p.Tokens.Find(lex.Sort &^ lex.Deal); {
	case p.Value == "routine":
		sort.Class = lex.Routine
	case p.Value == "other":
		b.Marks |= OpenList
		return
	case p.Value != "":
	case word != nil:
		sort = SortOfDeal{Class: word.Class & lex.Sort, Value: word.Value(lex.Sort), Name: word.Text}
	default:
		word = p.Tokens.Find(lex.Deal)
		sort = SortOfDeal{Class: lex.Deal, Name: word.Text}
		for j := range p.Tokens {
			sort.Value += p.Tokens[j].Value(lex.Deal)
		}
	}
	if sort.Class == lex.Routine && (p.says("等") || i > 0 && b.all[i-1].says("等")) {
		b.Sorts = nil // the kinds before it are examples
	}
	sort.Listed = b.all.at(i-1).is(List, Or) && b.all.at(i-2).is(Sort, Words) || b.all.at(i+1).is(List, Or) && b.all.at(i+2).is(Sort, Words)
	if p.says("等") && b.all.at(i+1).is(Sort) && b.all[i+1].says("交易") {
		b.Marks |= OpenList
	}
	if p.says("所有", "全部", "一切") {
		b.Marks |= Everything
	}
	if b.all.at(i-1).is(List, Or) && sort.Listed {
		b.joint = joint{}
	}
	b.Sorts = appendNew(b.Sorts, sort)
}

func (b *caseBuilder) readLink(p *Phrase) {
	if p.Value == onOccasion {
		b.Marks |= OnOccasion
	}
	b.add(pointingOf(p))
}

var backWords = []string{"上述", "前述", "上列", "前列", "以上", "该", "该等", "此", "此项", "该项", "该笔", "此类", "该类", "此等", "这些",
	"这一", "这类", "上表", "本表", "就此", "对此", "后者", "上面", "前面", "各项", "这笔", "这项", "此种", "本章", "本节", "上一条", "上一款", "前一项", "前两项", "这种", "这样", "该次", "各该"}

func pointingOf(p *Phrase) *Pointing {
	link := &Pointing{
		Leaf: Leaf{p.Span}, Sense: Sense(p.Value), Cited: referencesIn(p.Tokens), Disclosed: p.Has(lex.Disclose),
		Back: p.says(backWords...), Upper: p.says("上限"), Ratios: p.says("比例"), Ahead: p.says("下列", "以下", "如下", "下述") && p.Value == string(Over),
		Standard: p.says("标准", "权限", "限额", "额度", "金额", "比例", "条件", "限度", "范围", "本表", "上表"),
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

func factOf(p *Phrase) *Holds {
	fact := &Holds{Leaf: Leaf{p.Span}, Fact: p.Value, Circumstance: p.is(Circumstance)}
	fact.Who, _ = bodiesIn(p.Tokens)
	if count := p.Tokens.Find(lex.People | lex.Number); count != nil && count.Figure != nil {
		fact.Count = int(count.Figure.Value.IntPart())
		if word := p.Tokens.Find(lex.Before); word != nil && word.Value(lex.Before) == string(model.AtMost) {
			fact.Count++
		}
	}
	return fact
}

// readWords makes one Unknown of words that only joining words part.
func (b *caseBuilder) readWords(i int) {
	p := b.all[i]
	b.Marks |= marksOf(p.Classes)
	switch {
	case p.is(Words) && isOtherDealer(b.all, i):
		b.Marks |= OtherStage
	case b.all.isListMember(i):
		b.joint, b.Marks = joint{}, b.Marks|UnknownKind
		return
	case p.Value == changesLimit && len(b.terms) > 0:
		if limit, ok := b.terms[len(b.terms)-1].test.(*Threshold); ok {
			limit.Unsure = p.Tokens.String()
			return
		}
	}
	if last := len(b.terms) - 1; last >= 0 && !b.joint.comma {
		if earlier, ok := b.terms[last].test.(*Unknown); ok {
			earlier.End, earlier.Classes, b.joint = p.End, earlier.Classes|p.Classes, joint{}
			earlier.Words += "…" + p.Tokens.String()
			return
		}
	}
	b.add(&Unknown{Leaf: Leaf{p.Span}, Words: p.Tokens.String(), Classes: p.Classes, Attributive: b.all.isAttributive(p),
		Head: b.all.at(i-1).is(Of) && !b.all[i:].has(Sort, Limit, Range, Of)})
}

// isListMember reports whether the words at i are one more sort of deal, or of party, in a list. They can only add
// deals that no field describes.
func (ps phrases) isListMember(i int) bool {
	before, after := ps.at(i-1), ps.at(i+1)
	endsMember := after == nil || after.is(List, Or, Comma, Exclusion) || ps[i].says("等") || after.is(Limit, Measure, Link) && before.is(List)
	if before.is(List, Or) && ps.at(i-2).is(Sort, Words) && ps[:i].has(Sort) {
		return endsMember && !ps[i].Has(lex.Limiter|lex.Negation|lex.Threshold)
	}
	return (before == nil || before.is(Glue, Of)) && after.is(List) && after.says("、") && ps.at(i+2).is(Sort) && !ps[i].Has(lex.Limiter|lex.Negation)
}

// addParties keeps the narrower, where a case names related parties and then one kind of them.
func (b *caseBuilder) addParties(named []string, listed bool) {
	isRelated := func(parties []string) bool { return slices.Equal(parties, []string{"related"}) }
	switch {
	case listed || len(named) == 0:
		b.Parties = appendNew(b.Parties, named...)
	case isRelated(b.Parties):
		b.Parties = named
	case !isRelated(named) || len(b.Parties) == 0:
		b.Parties = appendNew(b.Parties, named...)
	}
}

// keepOwnTerms drops the parties and kinds that only describe a fact: 非由控股股东控制的参股公司.
func (b *caseBuilder) keepOwnTerms() {
	circumstantial := b.all.has(Circumstance)
	b.Parties = slices.DeleteFunc(b.Parties, func(party string) bool {
		return party == "controller" || party == "holder" || party == "insider" || party == "unrelated" ||
			party == "subsidiary" && b.all.has(Circumstance, Fact)
	})
	if slices.Contains(b.Parties, "subsidiary") {
		b.Parties = []string{"subsidiary"}
	}
	if circumstantial {
		b.Sorts = slices.DeleteFunc(b.Sorts, func(s SortOfDeal) bool { return s.Class != lex.Deal })
		if b.all.at(slices.IndexFunc(b.all, func(p *Phrase) bool { return p.Value == "insider_same_terms" })) != nil {
			b.Parties = nil
		}
	}
	b.Except = slices.DeleteFunc(b.Except, func(c *Case) bool {
		return !c.namesKind() && len(Find[*Threshold](c.Test)) == 0 && !slices.Contains(c.Parties, "natural") &&
			!slices.Contains(c.Parties, "legal") || circumstantial && len(Find[*Holds](c.Test)) > 0
	})
	var circumstances []Expr
	b.terms = slices.DeleteFunc(b.terms, func(t term) bool {
		fact, ok := t.test.(*Holds)
		if ok && fact.Circumstance {
			circumstances = append(circumstances, fact)
		}
		return ok && fact.Circumstance
	})
	if len(circumstances) > 0 {
		b.terms = append(b.terms, term{AnyOf(circumstances...), joint{comma: true, word: And}})
	}
}

// respectively pairs each party with its limit: 与关联自然人、关联法人的交易分别达到30万元、300万元.
func (b *caseBuilder) respectively() []*Case {
	paired := len(b.Parties) > 1 && len(b.Parties) == len(b.terms) &&
		slices.ContainsFunc(b.all, func(p *Phrase) bool { return p.is(Limit) && p.says("分别") })
	if !paired {
		return []*Case{b.Case}
	}
	var cases []*Case
	for i, party := range b.Parties {
		one := *b.Case
		one.Parties, one.Test = []string{party}, b.terms[i].test
		cases = append(cases, &one)
	}
	return cases
}
