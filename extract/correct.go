package extract

import (
	"github.com/zhidu-go/zhidu/extract/internal/correct"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Corrections are a user's mends to the reading of one document. They are safe for use from many goroutines.
type Corrections struct{ file correct.File }

// ParseCorrections reads a corrections file in any encoding. Its errors give the name and the line.
func ParseCorrections(name string, data []byte) (*Corrections, error) {
	file, err := correct.Parse(name, data)
	if err != nil {
		return nil, err
	}
	return &Corrections{*file}, nil
}

// Empty reports whether the file corrects nothing, like a draft that has not been filled in.
func (c *Corrections) Empty() bool { return c.file.Empty() }

// IsFor picks out, among several documents, the one to apply the corrections to. It has their company and title, and
// either their articles' text or their file's name: another version under another name is not meant.
func (c *Corrections) IsFor(doc *segment.Document) bool { return c.file.IsFor(doc) }

// Apply reads a document with the corrections, and leaves the document as it was. It refuses corrections that are for
// another document or an article that has since changed, a rule's ID that cannot be told from another's, and a new
// sentence that cannot be read without doubt.
//
// The new sentences are put in place in a copy of the tree, which is then read again, so that the rules which rest on
// a corrected one follow it.
func (c *Corrections) Apply(doc *segment.Document) (*model.Policy, error) { return c.file.Apply(doc) }

// DraftCorrections writes a corrections file that changes nothing until it is filled in. It has entries for each of
// the articles, named as 12 or 第十二条, with comments on how their sentences were read. With none named, it takes
// those that have doubts, or failing that those that have rules.
func DraftCorrections(doc *segment.Document, articles []string, lang model.Lang) ([]byte, error) {
	return correct.Draft(doc, articles, lang)
}
