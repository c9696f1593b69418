// Package correct mends a reading with a user's corrections file, and drafts such files.
//
// A correction on words changes a copy of the text. One on a rule cuts its ruling out while the text is bound. The copy
// is then read again, so that the rules which rest on a corrected one follow it.
package correct

import (
	"path"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/segment"
)

// File is a corrections file. It is safe for use from many goroutines.
type File struct {
	name string
	// company, title and file say which document they are for. Each may be empty.
	company, title, file string
	corrections          []*correction
	vocabulary
	// comments holds what the file's draft said of each rule, by the ID that the rule had then.
	comments map[string][]comment
}

// correction acts on some rules of an article, on one passage of it, or else on all of it. With both, the rules must
// stand in the passage.
type correction struct {
	line int
	// article is empty for the text that stands in no article. text is what it said when the correction was made.
	article, text string
	rules         []string
	passage       string

	replace, add []*newSentence
	drop         bool
}

func (c *correction) removes() bool { return c.drop || len(c.replace) > 0 }

type newSentence struct {
	line int
	text string
}

// Empty reports whether the file corrects nothing, like a draft that has not been filled in.
func (f *File) Empty() bool { return len(f.corrections)+len(f.words) == 0 }

// IsFor picks out, among several documents, the one to apply the corrections to. It has their company and title, and
// either their articles' text or their file's name: another version under another name is not meant.
func (f *File) IsFor(doc *segment.Document) bool {
	if f.checkIdentity(doc) != nil {
		return false
	}
	if f.file != "" && stem(f.file) == stem(doc.Source.Name) {
		return true
	}
	if len(f.corrections) == 0 {
		return f.file == "" || f.company != ""
	}
	parts := partsOf(doc)
	return !slices.ContainsFunc(f.corrections, func(one *correction) bool {
		_, err := f.locate(one, parts)
		return err != nil
	})
}

// stem is a file's name without its folder and format.
func stem(name string) string {
	base := baseName(name)
	return strings.TrimSuffix(base, path.Ext(base))
}

func baseName(name string) string { return name[strings.LastIndexAny(name, `/\`)+1:] }

func (f *File) checkIdentity(doc *segment.Document) error {
	differs := func(wanted, found string) bool { return wanted != "" && wording(wanted) != wording(found) }
	if differs(f.company, doc.Company) || differs(f.title, doc.Title) {
		return f.errorAt(0, "它针对的是“%s%s”，而这份文件是“%s%s”；如确属同一份制度，请修改其中的“%v”和“%v”",
			`it is for "%s%s", and this document is "%s%s"; if they are one policy, mend its %v and %v`,
			f.company, f.title, doc.Company, doc.Title, keyCompany, keyTitle)
	}
	return nil
}

func (f *File) errorAt(line int, zh, en string, args ...any) error {
	if line == 0 {
		return say.Err("%s：%v", "%s: %v", f.name, say.Err(zh, en, args...))
	}
	return say.Err("%s 第 %d 行：%v", "%s, line %d: %v", f.name, line, say.Err(zh, en, args...))
}
