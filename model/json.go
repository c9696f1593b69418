package model

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"slices"

	"github.com/zhidu-go/zhidu/internal/say"
)

//go:embed schema.json
var schema []byte

// Schema returns the JSON Schema of a stored model.
func Schema() []byte { return slices.Clone(schema) }

// MarshalJSON writes the current format, with [] for every empty list.
func (p *Policy) MarshalJSON() ([]byte, error) {
	type plain Policy
	c := plain(*p)
	c.FormatVersion = FormatVersion
	c.Rules, c.Doubts, c.Figures = orEmpty(c.Rules), orEmpty(c.Doubts), orEmpty(c.Figures)
	c.Boundaries, c.Votes = orEmpty(c.Boundaries), orEmpty(c.Votes)
	c.Provisions, c.Articles = orEmpty(c.Provisions), orEmpty(c.Articles)
	c.Sentences = orEmpty(c.Sentences)
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false) // operators such as >= stay readable; a caller's encoder may still escape them
	err := encoder.Encode(c)
	return out.Bytes(), err
}

func orEmpty[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}

// Load reads a stored model and validates it.
func Load(data []byte) (*Policy, error) {
	var head struct {
		FormatVersion int `json:"format_version"`
	}
	if err := json.Unmarshal(data, &head); err != nil {
		return nil, say.Err("不是有效的模型文件：%v", "not a valid model: %v", err)
	}
	if head.FormatVersion < 1 {
		return nil, say.Err("不是模型文件：缺少 format_version", "not a model: it has no format_version")
	}
	if head.FormatVersion > FormatVersion {
		return nil, say.Err("模型的格式版本为 %d，本程序只支持到 %d；请升级 zhidu",
			"the model has format version %d and this release reads up to %d; upgrade zhidu", head.FormatVersion, FormatVersion)
	}
	// A misspelt key would otherwise drop a condition in silence.
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	var p Policy
	if err := decoder.Decode(&p); err != nil {
		return nil, say.Err("不是有效的模型文件：%v", "not a valid model: %v", err)
	}
	if err := p.Validate(); err != nil {
		return nil, err
	}
	return &p, nil
}
