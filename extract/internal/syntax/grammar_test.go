package syntax

import (
	"slices"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/segment"
)

// tokensOf scans words as the second paragraph of a second article, so that they may cite others.
func tokensOf(words string) lex.Tokens {
	doc := segment.Parse(corpus.Text{Body: "第一条 甲。\n第二条 乙。\n丙。"})
	node := doc.Articles[1].Children[1]
	node.Text = words
	return Builtin().Lexicon.Read(doc).Of(node).Sentences[0].Tokens
}

func leavesOf(sentence *Sentence) string {
	var words []string
	for _, leaf := range sentence.Leaves {
		var tokens []string
		for _, token := range leaf.Tokens {
			tokens = append(tokens, token.Text)
		}
		words = append(words, leaf.Type.String()+"["+strings.Join(tokens, " ")+"]")
	}
	return strings.Join(words, " ")
}

func TestEachLineOfTheGrammarParsesItsExample(t *testing.T) {
	g := Builtin()
	for _, r := range g.rules {
		sentence := g.Parse(tokensOf(r.example))
		if !slices.ContainsFunc(sentence.Leaves, func(leaf *Phrase) bool { return leaf.rule == r }) {
			t.Errorf("grammar.txt:%d: %v gives %s", r.line, r.kind, leavesOf(sentence))
		}
	}
}

func TestAFaultInTheGrammarNamesItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"Of = 的\nOf = (的":            "grammar.txt:2: a bracket is not closed",
		"Of = Missing":               "grammar.txt:1: no helper is called Missing",
		"Of = Loop\nLoop = 的 Loop":   "grammar.txt:1: a helper names itself",
		"Of = @body:nobody":          "@body:nobody matches no word",
		"# a comment\n\nOf 的 # text": "grammar.txt:3: no =",
	} {
		if _, err := compile(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
