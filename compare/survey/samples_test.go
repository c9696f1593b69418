package survey

import (
	"io/fs"
	"testing"

	"github.com/zhidu-go/zhidu/corpus/samples"
	"github.com/zhidu-go/zhidu/internal/testenv/reading"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

func BenchmarkAdd(b *testing.B) {
	var policies []*model.Policy
	var documents []*segment.Document
	names, _ := fs.Glob(samples.FS, "*.txt")
	for _, name := range names {
		data, _ := samples.FS.ReadFile(name)
		policy, doc, err := reading.Bytes(name, data)
		if err != nil {
			b.Fatal(err)
		}
		policies, documents = append(policies, policy), append(documents, doc)
	}
	batch := NewBatch(Options{})
	for i := 0; b.Loop(); i++ {
		batch.Add(policies[i%len(names)], documents[i%len(names)])
	}
}
