package bind

import (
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
	sentenceFits := len(s.Tokens) <= maxSentenceTokens && figures <= maxSentenceFigures
	within := sentenceFits && len(b.Statements) < maxStatements && b.sized <= maxSized
	if !within && b.Overflow == nil {
		b.Overflow = s
	}
	return within
}

func (b *binder) adopt(sentence *Sentence, parsed *syntax.Statement, in setting) *Statement {
	s := &Statement{Statement: parsed, Sentence: sentence, Lead: in.lead, index: len(b.Statements)}
	s.around, s.Verdict.owner = in.subject.or(b.last), b.owner
	if b.General && in.lead != nil {
		s.around = in.subject
	}
	if s.index > 0 {
		if before := b.Statements[s.index-1]; before.node().Article() == s.node().Article() {
			s.Previous = before
		}
	}
	b.Statements, sentence.Statements = append(b.Statements, s), append(sentence.Statements, s)
	b.byNode[s.node()] = append(b.byNode[s.node()], s)
	return s
}
