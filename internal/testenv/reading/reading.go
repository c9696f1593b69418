// Package reading gives the tests of later stages a document and its model.
package reading

import (
	"context"
	"os"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/extract"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Bytes reads a document that is held in memory.
func Bytes(name string, data []byte) (*model.Policy, *segment.Document, error) {
	text, err := corpus.Read(context.Background(), name, data)
	if err != nil {
		return nil, nil, err
	}
	doc := segment.Parse(text)
	return extract.Policy(doc), doc, nil
}

// File reads the model of the document at path.
func File(path string) (*model.Policy, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	policy, _, err := Bytes(path, data)
	return policy, err
}
