package ledgerfile

import (
	"errors"
	"io"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/zhidu-go/zhidu/internal/charset"
	"github.com/zhidu-go/zhidu/internal/say"
)

// mappingVersion rises whenever a mapping can hold something that an earlier release would refuse or misread.
const mappingVersion = 1

// storedMapping is a mapping's file. Holds tells it from the other YAML files that Zhidu reads.
type storedMapping struct {
	Version int    `yaml:"format_version"`
	Holds   string `yaml:"holds"`
	Mapping `yaml:",inline"`
}

const holdsMapping = "ledger_mapping"

// Write stores the mapping as YAML.
func (m Mapping) Write(w io.Writer, lang say.Lang) error {
	about := lang.Pick("# Zhidu 台账读法。下次核查时在页面上载入，或加 --mapping 本文件。\n",
		"# How Zhidu reads a ledger. Load it on the page, or give it with --mapping.\n")
	if _, err := io.WriteString(w, about); err != nil {
		return err
	}
	encoder := yaml.NewEncoder(w)
	encoder.SetIndent(2)
	return errors.Join(encoder.Encode(storedMapping{mappingVersion, holdsMapping, m}), encoder.Close())
}

// ReadMapping reads what [Mapping.Write] stored. Its errors name the file.
func ReadMapping(name string, data []byte) (Mapping, error) {
	m, err := readMapping(data)
	if err != nil {
		return Mapping{}, say.Err("%s：%v", "%s: %v", name, err)
	}
	return m, nil
}

func readMapping(data []byte) (Mapping, error) {
	notMapping := say.Err("不是 Zhidu 保存的台账读法（应有 format_version 和 holds: %s）",
		"not a ledger mapping that Zhidu stored, which has format_version and holds: %s", holdsMapping)
	text, err := charset.Decode(data)
	if err != nil {
		return Mapping{}, notMapping
	}
	var stored storedMapping
	decoder := yaml.NewDecoder(strings.NewReader(text))
	decoder.KnownFields(true)
	err = decoder.Decode(&stored)
	switch {
	case stored.Holds != holdsMapping && !strings.Contains(text, holdsMapping):
		return Mapping{}, notMapping
	case stored.Version > mappingVersion:
		return Mapping{}, say.Err("格式版本为 %d，本程序只能读到 %d；请升级 Zhidu",
			"its format version is %d, and this program reads up to %d; upgrade Zhidu",
			stored.Version, mappingVersion)
	case err != nil:
		return Mapping{}, yamlFault(err)
	case stored.Version < 1 || stored.Holds != holdsMapping:
		return Mapping{}, notMapping
	}
	return stored.Mapping, stored.validate()
}

var yamlLine = pattern(`line (\d+): (?:field (\S+) not found)?`)

func yamlFault(err error) error {
	switch found := yamlLine().FindStringSubmatch(err.Error()); {
	case found == nil:
		return say.Err("不是有效的 YAML（%v）", "not valid YAML (%v)", err)
	case found[2] != "":
		return say.Err("第 %s 行：不认识 %q", "line %s: unknown key %q", found[1], found[2])
	default:
		return say.Err("第 %s 行附近格式有误；冒号须为英文冒号，后面加一个空格",
			"a mistake near line %s; a colon needs a space after it", found[1])
	}
}
