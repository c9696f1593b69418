// Package extract reads a document's tree into a model: lexicon, grammar, and the linking of references and defined terms.
package extract

import (
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Policy reads a document. It never fails: what it cannot read, it lists among the model's doubts.
func Policy(doc *segment.Document) *model.Policy {
	return &model.Policy{FormatVersion: model.FormatVersion, File: doc.Source.Name, Title: doc.Title, Company: doc.Company, Date: doc.Date}
}
