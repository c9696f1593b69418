package extract_test

import (
	"io/fs"
	"testing"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/corpus/samples"
	"github.com/zhidu-go/zhidu/extract"
	"github.com/zhidu-go/zhidu/segment"
)

// BenchmarkSamples reads all the bundled policies, from their trees to their models.
func BenchmarkSamples(b *testing.B) {
	names, err := fs.Glob(samples.FS, "*.txt")
	if err != nil {
		b.Fatal(err)
	}
	var docs []*segment.Document
	size := 0
	for _, name := range names {
		data, err := samples.FS.ReadFile(name)
		if err != nil {
			b.Fatal(err)
		}
		text, err := corpus.Read(b.Context(), name, data)
		if err != nil {
			b.Fatal(err)
		}
		docs, size = append(docs, segment.Parse(text)), size+len(data)
	}
	b.SetBytes(int64(size))
	b.ReportAllocs()
	for b.Loop() {
		for _, doc := range docs {
			extract.Policy(doc)
		}
	}
}
