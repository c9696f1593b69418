package extract_test

import (
	"encoding/json"
	"io/fs"
	"testing"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/corpus/samples"
	"github.com/zhidu-go/zhidu/extract"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// A reading takes over the memory of the one before it, so a model must hold on to none of that.
func TestReadingsLeaveEachOtherAlone(t *testing.T) {
	names, err := fs.Glob(samples.FS, "*.txt")
	if err != nil || len(names) < 2 {
		t.Fatalf("samples: %v, %v", names, err)
	}
	read := func(name string) *model.Policy {
		text, err := fs.ReadFile(samples.FS, name)
		if err != nil {
			t.Fatal(err)
		}
		return extract.Policy(segment.Parse(corpus.Text{Name: name, Body: string(text)}))
	}
	encoded := func(policy *model.Policy) string {
		data, err := json.Marshal(policy)
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	for _, name := range names {
		policy := read(name)
		want := encoded(policy)
		for _, other := range names {
			read(other)
		}
		if encoded(policy) != want {
			t.Errorf("%s: its model changed when others were read", name)
		}
		if encoded(read(name)) != want {
			t.Errorf("%s reads differently after the others", name)
		}
	}
}
