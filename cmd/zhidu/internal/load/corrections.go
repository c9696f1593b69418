package load

import (
	"slices"
	"sync"

	"github.com/zhidu-go/zhidu/extract"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Corrector applies a corrections file to the document that it is for, among several, and reads the others as they are.
type Corrector struct {
	Corrections *extract.Corrections

	mutex     sync.Mutex
	corrected []string
	refused   bool
}

// Extract is for [Loader.Extract]. Where the corrections are refused, their document fails and the others go on.
func (c *Corrector) Extract(doc *segment.Document) (*model.Policy, error) {
	if !c.Corrections.IsFor(doc) {
		return extract.Policy(doc), nil
	}
	policy, err := c.Corrections.Apply(doc)
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.refused = c.refused || err != nil; err == nil {
		c.corrected = append(c.corrected, doc.Source.Name)
	}
	return policy, err
}

// Outcome names the documents that were corrected, once all have been read, and says whether any refused.
func (c *Corrector) Outcome() (corrected []string, refused bool) {
	return slices.Sorted(slices.Values(c.corrected)), c.refused
}
