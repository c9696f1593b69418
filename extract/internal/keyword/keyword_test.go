package keyword

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

const sample = `
~ 或者 -> 或
~ 的 ->
@director 董事 -董事会
@votes 表决 投票
[one] !除外
later @director..@votes
stretch @director_@votes
near @director~@votes
next @director+回避或弃权
opens <关联{董事,股东}
five 持有~@5%
money 达到+@money+以上>
`

var words = lex.New(nil)

func heads(s *Scanner, tokens lex.Tokens) string {
	var all []string
	p := s.Scan(tokens)
	s.Match(Context{Phrase: &p}, func(line *Line) { all = append(all, line.Head) })
	return strings.Join(all, " ")
}

var cases = map[string]string{
	"董事不得表决":    "later stretch near",
	"董事到会，不得表决": "later near",
	"董事在审议与其有关联关系的议案时不得投票": "later stretch",
	"表决的董事":        "",
	"董事会表决":        "",
	"董事不得表决，但书除外":  "",
	"关联董事的回避或者弃权":  "next opens",
	"非关联股东":        "",
	"持有公司百分之五股份":   "five",
	"持有公司15%股份":    "",
	"达到3,000万元以上。": "money",
}

func TestTerms(t *testing.T) {
	s := Compile(sample).Open()
	for text, want := range cases {
		if got := heads(s, words.Scan(text)); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

// recut joins and parts plain words at random.
func recut(random *rand.Rand, tokens lex.Tokens) (other lex.Tokens) {
	for _, token := range tokens {
		if token.Figure != nil {
			other = append(other, token)
			continue
		}
		for at, char := range token.Text {
			if last := len(other) - 1; last >= 0 && other[last].Figure == nil && random.IntN(2) == 0 {
				other[last].Text += string(char)
			} else {
				other = append(other, lex.Token{Word: &lex.Word{}, Text: string(char), Start: token.Start + at})
			}
		}
	}
	return other
}

func TestCutsChangeNothing(t *testing.T) {
	random, s := rand.New(rand.NewPCG(1, 7)), Compile(sample).Open()
	for text := range cases {
		tokens := words.Scan(text)
		for range 20 {
			if other := recut(random, tokens); !slices.Equal(s.Scan(other).Hits, s.Scan(tokens).Hits) {
				t.Fatalf("%s has other keywords when cut as %v", text, other)
			}
		}
	}
}

func TestAHitLeadsBackToItsWords(t *testing.T) {
	const text = "公司的或者的董事(投票)"
	s := Compile(sample).Open()
	p := s.Scan(words.Scan(text))
	director, votes := p.First(0, p.Size, s.Class("@director")), p.Last(0, p.Size, s.Class("@votes"))
	if text[director.From:director.To] != "董事" || text[votes.From:votes.To] != "投票" || director.Aside || !votes.Aside {
		t.Errorf("got %+v and %+v", director, votes)
	}
}

func TestFaults(t *testing.T) {
	got := Compile(sample, "bad @nothing 甲或者乙").Faults()
	if want := []string{"@nothing has no words", "甲或者乙 is respelt 甲或乙"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
