package model_test

import (
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/model"
)

type schemaNode struct {
	Ref        string `json:"$ref"`
	Type       string
	Const      int
	Enum       []string
	Required   []string
	Items      *schemaNode
	Properties map[string]*schemaNode
	Defs       map[string]*schemaNode `json:"$defs"`
}

func TestSchemaIsInStepWithTheTypes(t *testing.T) {
	var root schemaNode
	if err := json.Unmarshal(model.Schema(), &root); err != nil {
		t.Fatal(err)
	}
	if got := root.Properties["format_version"].Const; got != model.FormatVersion {
		t.Errorf("schema.json is of format version %d, want %d", got, model.FormatVersion)
	}
	root.Properties["format_version"].Type = "integer"
	w := schemaWalk{t: t, unvisited: root.Defs, constants: stringConstants(t), visited: map[string]bool{}}
	w.object("Policy", reflect.TypeFor[model.Policy](), &root)
	for name := range w.unvisited {
		t.Errorf("schema.json defines %s, which no field has as its type", name)
	}
}

type schemaWalk struct {
	t         *testing.T
	unvisited map[string]*schemaNode
	visited   map[string]bool
	constants map[string][]string
}

func (w *schemaWalk) object(name string, goType reflect.Type, node *schemaNode) {
	var keys, required []string
	for _, field := range reflect.VisibleFields(goType) {
		key, options, _ := strings.Cut(field.Tag.Get("json"), ",")
		if !field.IsExported() || field.Anonymous || key == "-" {
			continue
		}
		if keys = append(keys, key); options == "" {
			required = append(required, key)
		}
		if property := node.Properties[key]; property != nil {
			w.value(name+"."+key, field.Type, property)
		}
	}
	w.same(name+" properties", slices.Collect(maps.Keys(node.Properties)), keys)
	w.same(name+" required", node.Required, required)
}

func (w *schemaWalk) value(path string, goType reflect.Type, node *schemaNode) {
	if goType.Kind() == reflect.Pointer {
		goType = goType.Elem()
	}
	if goType.PkgPath() != "" {
		w.same(path, []string{node.Ref}, []string{"#/$defs/" + goType.Name()})
		w.named(goType)
		return
	}
	plain := map[reflect.Kind]string{reflect.String: "string", reflect.Bool: "boolean", reflect.Int: "integer", reflect.Slice: "array"}
	w.same(path, []string{node.Type}, []string{plain[goType.Kind()]})
	if goType.Kind() == reflect.Slice && node.Items != nil {
		w.value(path+"[]", goType.Elem(), node.Items)
	}
}

func (w *schemaWalk) named(goType reflect.Type) {
	name := goType.Name()
	if w.visited[name] {
		return
	}
	node := w.unvisited[name]
	w.visited[name] = true
	delete(w.unvisited, name)
	_, isText := goType.MethodByName("MarshalText")
	switch {
	case node == nil:
		w.t.Errorf("schema.json does not define %s", name)
	case isText:
		w.same(name, []string{node.Type}, []string{"string"})
	case goType.Kind() == reflect.Struct:
		w.object(name, goType, node)
	default:
		w.same(name+" values", node.Enum, w.constants[name])
	}
}

func (w *schemaWalk) same(what string, inSchema, inGo []string) {
	if !slices.Equal(slices.Sorted(slices.Values(inSchema)), slices.Sorted(slices.Values(inGo))) {
		w.t.Errorf("%s: schema.json has %q, Go has %q", what, inSchema, inGo)
	}
}

// stringConstants reads the package's typed constants from its source, since reflection cannot list them.
func stringConstants(t *testing.T) map[string][]string {
	t.Helper()
	constants := map[string][]string{}
	paths, _ := filepath.Glob("*.go")
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(file) {
			spec, ok := node.(*ast.ValueSpec)
			if !ok || len(spec.Values) != 1 {
				continue
			}
			typeName, typed := spec.Type.(*ast.Ident)
			if literal, ok := spec.Values[0].(*ast.BasicLit); typed && ok && literal.Kind == token.STRING {
				value, _ := strconv.Unquote(literal.Value)
				constants[typeName.Name] = append(constants[typeName.Name], value)
			}
		}
	}
	return constants
}
