package bind

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Bounds that keep reading quick on any input. Each is several times what the listing rules need. What lies past one
// is not read, and the model says so.
const (
	maxSentenceTokens  = 900
	maxSentenceFigures = 60
	maxStatements      = 8000
	maxSized           = 500
)

// setting is what a node inherits from above.
type setting struct {
	lead    *Statement
	subject Subject
	// offTopic: the article is about no deal.
	offTopic bool
}

// walk reads siblings in order. A lead-in with nothing under it governs the paragraphs that follow it.
func (b *binder) walk(nodes []*segment.Node, above setting) {
	current := above
	for i := 0; i < len(nodes); i++ {
		switch node := nodes[i]; {
		case node.Kind == segment.Row:
			end := i + 1
			for end < len(nodes) && nodes[end].Kind == segment.Row {
				end++
			}
			b.readTable(nodes[i:end], current)
			i = end - 1
		case isDivision(node):
			b.walk(node.Children, b.underHeading(node, above))
		case node.Kind == segment.Article:
			b.walk(node.Children, b.inArticle(node, above))
		default:
			below := b.readPassage(node, current)
			b.walk(node.Children, below)
			if node.Kind == segment.Paragraph && len(node.Children) == 0 && below.lead != current.lead {
				current = below
			}
		}
	}
}

func (b *binder) underHeading(node *segment.Node, above setting) setting {
	p := b.Text.Of(node)
	if p == nil || len(p.Sentences) == 0 {
		return above
	}
	if b.Subject.Matter == "" {
		above.subject = subjectOf(p.Sentences[0].Tokens).or(above.subject)
	}
	return above
}

func (b *binder) inArticle(article *segment.Node, above setting) setting {
	if !b.General {
		return above
	}
	b.last, above.offTopic = Subject{}, above.subject.Matter == ""
	listsSpecial := false
	article.Walk(func(n *segment.Node) {
		if p := b.Text.Of(n); p != nil && above.offTopic {
			listsSpecial = listsSpecial || strings.Contains(p.Folded, "特别决议")
			above.offTopic = !slices.ContainsFunc(p.Sentences, b.mayBeAboutDeals) && (!listsSpecial || p.Classes&lex.Reference == 0)
		}
	})
	return above
}

// mayBeAboutDeals reports whether a sentence of a charter names deals, or gives a body some amounts, or changes rules.
func (b *binder) mayBeAboutDeals(s *lex.Sentence) bool {
	has := func(classes lex.Class) bool { return s.Classes&classes != 0 }
	switch {
	case has(lex.Reference) && has(lex.Amend|lex.Exempt), has(lex.Threshold) && (has(lex.Body) || has(lex.Base)) && has(lex.Approve):
		return true
	case has(lex.Threshold) && has(lex.Base) && !has(lex.Topic) && slices.ContainsFunc(s.Tokens, func(t lex.Token) bool { return t.Spelling == "资产" }):
		return true
	case !has(lex.Operative | lex.Colon):
		return false
	}
	return has(lex.Sort&^lex.Deal) || slices.ContainsFunc(s.Tokens, func(t lex.Token) bool {
		isLoan := t.Spelling == "借款" || t.Spelling == "贷款"
		return t.Value(lex.Deal) != "" || isLoan || strings.Contains(t.Text, "关联") ||
			has(lex.Body|lex.Colon|lex.Exempt) && (t.Spelling == "交易" || t.Spelling == "权限" || t.Spelling == "资产")
	})
}

// readPassage reads a node's own sentences, and returns the setting of the nodes under it.
func (b *binder) readPassage(node *segment.Node, above setting) setting {
	p := b.Text.Of(node)
	if p == nil {
		return above
	}
	inline := above
	for n, s := range p.Sentences {
		sentence := &Sentence{Sentence: s}
		b.Sentences = append(b.Sentences, sentence)
		leadsIn := n == len(p.Sentences)-1 && (len(node.Children) > 0 || s.Tokens[len(s.Tokens)-1].Is(lex.Colon))
		tokens := b.current(s)
		switch {
		case len(tokens) == 0:
			sentence.Inert = model.Superseded
		case above.offTopic:
			sentence.Inert = model.OnOtherSubject
		case s.Classes&lex.Operative == 0 && !leadsIn && !inline.lead.governs() && !mayStillRule(sentence):
			b.notice(s)
			sentence.Inert = model.NoOperativeWord
		default:
			b.notice(s)
			b.parse(sentence, tokens, &inline)
		}
	}
	return b.below(node, above, inline)
}

// mayStillRule reports whether a sentence with no operative word may forbid deals, class them, or except them.
func mayStillRule(s *Sentence) bool {
	mayForbid := s.Classes&lex.Negation != 0 && s.Classes&(lex.Kind|lex.Party) != 0 && slices.ContainsFunc(s.Tokens, namesDebt)
	setsSubject := s.Classes&lex.Kind != 0 && s.Classes&lex.Party != 0 && s.Sentence != s.Passage.Sentences[len(s.Passage.Sentences)-1]
	return mayForbid || setsSubject || s.Classes&lex.Named != 0 || slices.ContainsFunc(s.Tokens, func(t lex.Token) bool {
		return t.Spelling == "除外" || t.Spelling == "不在此限" || t.Spelling == "不在此列" || t.Spelling == "亦同" || t.Spelling == "适用"
	})
}

// governs reports whether the items under a lead-in could become rules by it.
func (s *Statement) governs() bool {
	return s != nil && (!s.marks().Has(syntax.ContentsBelow) && (len(s.Outcomes) > 0 || s.Agent != nil || s.pointsAtTier() || s.Sentence.Classes&lex.Named != 0) || s.Lead.governs())
}

func (s *Statement) pointsAtTier() bool {
	return len(s.Cases) > 0 && len(syntax.Find[*syntax.Pointing](s.Cases[0].Test)) > 0
}

func (s *Statement) marks() (marks syntax.Marks) {
	for _, c := range s.Cases {
		marks |= c.Marks
	}
	return marks
}

const anyPointer = syntax.AnyBelow | syntax.AllBelow | syntax.StepsBelow | syntax.ContentsBelow

func (b *binder) parse(sentence *Sentence, tokens lex.Tokens, in *setting) {
	if !b.withinBounds(sentence) {
		return
	}
	sentence.Tree = b.grammar.ParseInto(&b.leaves, tokens)
	if definesBoundaries := sentence.Classes&(lex.Itself|lex.Threshold|lex.Body) == lex.Itself; definesBoundaries {
		return // it speaks of words, and lower reads it
	}
	for _, parsed := range sentence.Tree.Statements {
		s := b.adopt(sentence, parsed, *in)
		s.Leads = s.Leads || s.isCaption()
		if s.Leads {
			if s.Lead != nil && s.Lead.node() == s.node() && s.Agent != nil && s.Lead.Agent != nil {
				s.Lead = s.Lead.Lead // one label follows another
			}
			in.lead = s
		}
	}
}

func (b *binder) withinBounds(s *Sentence) bool {
	figures := 0
	for i := range s.Tokens {
		if s.Tokens[i].Is(lex.Threshold) {
			figures++
		}
	}
	if figures > 0 {
		b.sized++
	}
	within := len(s.Tokens) <= maxSentenceTokens && figures <= maxSentenceFigures && len(b.Statements) < maxStatements && b.sized <= maxSized
	if !within && b.Overflow == nil {
		b.Overflow = s
	}
	return within
}

func (b *binder) adopt(sentence *Sentence, parsed *syntax.Statement, in setting) *Statement {
	s := &Statement{Statement: parsed, Sentence: sentence, Lead: in.lead, index: len(b.Statements), around: in.subject.or(b.last)}
	if b.General && in.lead != nil {
		s.around = in.subject
	}
	if s.index > 0 {
		if before := b.Statements[s.index-1]; before.node().Article() == s.node().Article() {
			s.Previous = before
		}
	}
	s.Verdict.owner = b.owner
	b.Statements, sentence.Statements = append(b.Statements, s), append(sentence.Statements, s)
	b.byNode[s.node()] = append(b.byNode[s.node()], s)
	return s
}

// isCaption reports whether a statement is a line of its own that names a body's powers: 总经理的审批权限.
func (s *Statement) isCaption() bool {
	words := s.Sentence.Tokens
	return s.Agent != nil && len(s.Sentence.Passage.Sentences) == 1 && len(s.Sentence.Tree.Statements) == 1 &&
		len(s.Cases) == 0 && words[len(words)-1].Spelling == "权限"
}

// interrupts reports whether a statement only comes between an announcement and its list: …如下，其中…：.
func (s *Statement) interrupts() bool {
	announces := func(t lex.Token) bool { return t.Start < s.Start && (t.Spelling == "如下" || t.Spelling == "下列") }
	return s.Opening != syntax.NewSentence && s.Opening != syntax.AfterSemicolon && slices.ContainsFunc(s.Sentence.Tokens, announces)
}

// rules reports whether a statement has a predicate, and is not only a label.
func (s *Statement) rules() bool {
	return slices.ContainsFunc(s.Outcomes, func(o syntax.Outcome) bool {
		approval, ok := o.(*syntax.Approval)
		return !ok || approval.Form != syntax.Label && s.End < s.Sentence.End
	})
}

// below finds the statement that leads in to what stands under a node.
func (b *binder) below(node *segment.Node, above, inline setting) setting {
	own := slices.DeleteFunc(slices.Clone(b.byNode[node]), func(s *Statement) bool { return s.Opening == syntax.InBrackets })
	if len(own) == 0 {
		return above
	}
	last := own[len(own)-1]
	if len(node.Children) == 0 {
		if last.Leads {
			return inline
		}
		return above
	}
	if !last.Leads && last.rules() && !slices.ContainsFunc(own, func(s *Statement) bool { return s.marks().Has(anyPointer) }) {
		return above // a finished sentence announces nothing
	}
	above.lead = last
	for _, s := range slices.Backward(own) {
		if s.marks().Has(anyPointer) {
			above.lead = s
			break
		}
	}
	if last.Leads && !above.lead.marks().Has(syntax.AnyBelow|syntax.AllBelow) || last.Leads && last.marks().Has(anyPointer) {
		above.lead = last
	}
	if aside := above.lead; aside.interrupts() && len(own) > 1 && !aside.marks().Has(anyPointer) {
		aside.Leads, above.lead = false, own[len(own)-2]
	}
	above.lead.Leads = true
	if b.Subject.Matter == "" && len(own) == 1 && len(last.Outcomes) == 0 {
		above.subject = subjectOf(last.Sentence.Tokens).or(above.subject)
	}
	return above
}
