package load

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/zhidu-go/zhidu/internal/testenv"
	"github.com/zhidu-go/zhidu/model"
)

func validator(t *testing.T) func(stored []byte) error {
	t.Helper()
	source, err := jsonschema.UnmarshalJSON(bytes.NewReader(model.Schema()))
	if err != nil {
		t.Fatal(err)
	}
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource("schema.json", source); err != nil {
		t.Fatal(err)
	}
	schema := compiler.MustCompile("schema.json")
	return func(stored []byte) error {
		value, err := jsonschema.UnmarshalJSON(bytes.NewReader(stored))
		if err != nil {
			return err
		}
		return schema.Validate(value)
	}
}

// holdToSchema checks that each model is valid, and is the same when it has been stored and loaded.
func holdToSchema(t *testing.T, args ...string) {
	t.Helper()
	validate, loader := validator(t), new(Loader)
	_, failures, err := Batch(t.Context(), loader, loader.Find(args...), func(item *Item) (bool, error) {
		written, err := json.Marshal(item.Policy)
		if err != nil {
			return false, err
		}
		loaded, err := model.Load(written)
		if err != nil {
			return false, err
		}
		if again, _ := json.Marshal(loaded); !bytes.Equal(again, written) {
			t.Errorf("%s changes when it is stored and loaded", item.Name)
		}
		return true, validate(written)
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, failure := range failures {
		t.Error(failure.Err)
	}
}

func TestBundledModelsFollowTheSchema(t *testing.T) {
	args := []string{"../../../../corpus/samples/*.txt", "../../../../golden/testdata/documents/*.txt"}
	for _, board := range model.Boards() {
		args = append(args, Exchange+string(board))
	}
	holdToSchema(t, args...)
}

func TestRealModelsFollowTheSchema(t *testing.T) {
	holdToSchema(t, testenv.Corpus(t, "policies"), testenv.Corpus(t, "passages"), testenv.Corpus(t, "charters", "*.docx"))
}

func TestSchemaRefusesBrokenModels(t *testing.T) {
	const sound = `{"format_version": 2, "title": "", "company": "", "sentences": [],
		"doubts": [], "figures": [], "boundaries": [], "votes": [],
		"provisions": [], "articles": [], "rules": [{"id": "1-1", "matter": "related_party", "source": {"article": "", "label": "", "quote": ""},
		"when": {"test": {"fact": "amount", "op": ">", "amount": "300"}}, "then": {"effect": "approve", "approver": "board"}}]}`
	validate := validator(t)
	if err := validate([]byte(sound)); err != nil {
		t.Fatal(err)
	}
	for right, wrong := range map[string]string{
		`"300"`: `300`, `, "amount": "300"`: ``, `, "approver": "board"`: ``, `"board"`: `"boss"`, `"when"`: `"if"`, `"votes": []`: `"votes": null`,
	} {
		if validate([]byte(strings.Replace(sound, right, wrong, 1))) == nil {
			t.Errorf("%q in place of %q passes", wrong, right)
		}
	}
}
