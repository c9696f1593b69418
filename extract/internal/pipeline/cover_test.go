package pipeline_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/pipeline"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

func read(t *testing.T, name string, data []byte) *pipeline.Reading {
	t.Helper()
	text, err := corpus.Read(context.Background(), name, data)
	if err != nil {
		t.Fatal(err)
	}
	return pipeline.Read(segment.Parse(text), syntax.Builtin().Lexicon)
}

// uncovered says which token of a sentence lies in no leaf or in several, or does not match the text. It is empty
// where all is well.
func uncovered(s *bind.Sentence) string {
	leavesAt := map[int]int{}
	for _, leaf := range s.Tree.Leaves {
		for _, token := range leaf.Tokens {
			if leavesAt[token.Start]++; token.Start < leaf.Start || token.End() > leaf.End {
				return fmt.Sprintf("%q lies outside the span of its leaf", token.Text)
			}
		}
	}
	end := s.Start
	for _, token := range s.Tokens {
		switch {
		case token.Start != end:
			return fmt.Sprintf("a gap or an overlap before %q", token.Text)
		case s.Passage.Folded[token.Start:token.End()] != token.Text:
			return fmt.Sprintf("%q is not the text at its place", token.Text)
		case leavesAt[token.Start] != 1:
			return fmt.Sprintf("%q lies in %d leaves", token.Text, leavesAt[token.Start])
		}
		end = token.End()
	}
	if end != s.End || len(leavesAt) != len(s.Tokens) {
		return "the leaves and the sentence end apart"
	}
	return ""
}

// checkCover returns how many parsed sentences it has checked.
func checkCover(t *testing.T, name string, r *pipeline.Reading) (parsed int) {
	t.Helper()
	for i, s := range r.Bound.Sentences {
		listed := r.Policy.Sentences[i]
		if own := []rune(s.Node().Text); string(own[listed.Start:listed.End]) != listed.Quote {
			t.Errorf("%s: the span of %q holds %q", name, listed.Quote, string(own[listed.Start:listed.End]))
		}
		if listed.Status == model.StatusInert && listed.Reason == "" {
			t.Errorf("%s: %q is inert for no reason", name, listed.Quote)
		}
		if s.Tree == nil || s.Node().Kind == segment.Row { // a row is parsed with its cells in another order
			continue
		}
		if parsed++; uncovered(s) != "" {
			t.Errorf("%s: %s, in %q", name, uncovered(s), listed.Quote)
		}
	}
	return parsed
}

var scraps = strings.Fields(`公司 与关联法人 关联自然人 发生的 交易 金额 在300万元以上 低于 ５０００万 0.5% 百分之五 净资产 的 ， ； ： 、 （ ） （ ） “ ”
	且 或 但 其中 除 外 除外 不得 免于 应当 由 提交 董事会 股東會 总经理 审议 批准 披露 前款 第一条 《上市规则》 下列 担保 三分之二 蟠桃 Ａ股 😀 ｜ 含本数`)

func TestEveryTokenOfAJumbleLiesInExactlyOneLeaf(t *testing.T) {
	parsed := 0
	for seed := range uint64(300) {
		dice := rand.New(rand.NewPCG(seed, 1))
		var text strings.Builder
		for article := 1; article <= 4; article++ {
			fmt.Fprintf(&text, "第%d条 ", article)
			for range 1 + dice.IntN(40) {
				text.WriteString(scraps[dice.IntN(len(scraps))])
			}
			text.WriteString("。\n")
		}
		r := read(t, "jumble.txt", []byte(text.String()))
		parsed += checkCover(t, fmt.Sprint("seed ", seed), r)
		if err := r.Policy.Validate(); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
	if parsed < 600 {
		t.Errorf("only %d sentences were parsed", parsed)
	}
}

func TestEveryTokenOfTheRealDocumentsLiesInExactlyOneLeaf(t *testing.T) {
	root := os.Getenv("ZHIDU_CORPUS")
	if root == "" {
		t.Skip("ZHIDU_CORPUS is not set")
	}
	parsed := 0
	for _, folder := range []string{"policies", "documents", "ladders", "rules"} {
		paths, _ := filepath.Glob(filepath.Join(root, folder, "*.txt"))
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			parsed += checkCover(t, filepath.Base(path), read(t, path, data))
		}
	}
	if parsed < 1000 {
		t.Errorf("only %d sentences were parsed", parsed)
	}
}
