package survey

import (
	"io/fs"
	"testing"

	"github.com/zhidu-go/zhidu/corpus/samples"
	"github.com/zhidu-go/zhidu/internal/load"
)

func BenchmarkAdd(b *testing.B) {
	var items []*load.Item
	names, _ := fs.Glob(samples.FS, "*.txt")
	for _, name := range names {
		data, _ := samples.FS.ReadFile(name)
		item, err := new(load.Loader).Bytes(b.Context(), name, data)
		if err != nil {
			b.Fatal(err)
		}
		items = append(items, item)
	}
	batch := NewBatch(Options{})
	for i := 0; b.Loop(); i++ {
		batch.Add(items[i%len(items)].Policy, items[i%len(items)].Document)
	}
}
