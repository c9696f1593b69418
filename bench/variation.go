package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/segment"
)

// label is the number that an article opens with.
var label = regexp.MustCompile(`^\s*第[^条]{1,6}条`)

// variations makes distinct policies from real ones, in their own words and layout.
type variations struct {
	models []*segment.Document
	// spare holds the articles that may stand in another policy, without their numbers.
	spare []string
}

// newVariations reads the text files of a folder.
func newVariations(folder string) (*variations, error) {
	paths, err := filepath.Glob(filepath.Join(folder, "*.txt"))
	if err != nil {
		return nil, err
	}
	v := &variations{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		doc := segment.Parse(corpus.Text{Name: path, Body: string(text)})
		v.models = append(v.models, doc)
		for _, article := range doc.Articles {
			if words, ok := movable(doc.Source.Body[article.Start:article.End]); ok {
				v.spare = append(v.spare, words)
			}
		}
	}
	if len(v.spare) == 0 {
		return nil, fmt.Errorf("%s has no policies in .txt files", folder)
	}
	return v, nil
}

// movable gives the words after an article's number, and whether they can be exchanged for another article's.
func movable(article string) (words string, ok bool) {
	number := label.FindString(article)
	words = article[len(number):]
	return words, number != "" && !ruling.MatchString(words)
}

// policy is the same for the same number. Each has its own company, a third of its limits changed, and half of its
// movable articles exchanged for ones drawn from all the policies.
func (v *variations) policy(number int) string {
	random := rand.New(rand.NewPCG(2, uint64(number)))
	doc := v.models[number%len(v.models)]
	body, written := doc.Source.Body, 0
	var text strings.Builder
	for _, article := range doc.Articles {
		if words, ok := movable(body[article.Start:article.End]); ok && random.IntN(2) == 0 {
			text.WriteString(body[written : article.End-len(words)])
			text.WriteString(v.spare[random.IntN(len(v.spare))])
			written = article.End
		}
	}
	text.WriteString(body[written:])
	return renamer(doc.Company, number, random).Replace(text.String())
}
