// Package peers holds the models read from five listed companies' related-party policies. They keep the rules and
// their citations, and none of the documents' words.
package peers

import (
	"embed"
	"path"

	"github.com/zhidu-go/zhidu/model"
)

const folder = "models"

//go:embed models/*.json
var models embed.FS

// Policies returns the models, in a fixed order.
func Policies() ([]*model.Policy, error) {
	files, err := models.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	policies := make([]*model.Policy, len(files))
	for i, file := range files {
		data, err := models.ReadFile(path.Join(folder, file.Name()))
		if err != nil {
			return nil, err
		}
		if policies[i], err = model.Load(data); err != nil {
			return nil, err
		}
	}
	return policies, nil
}
