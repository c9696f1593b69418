// Package corpus turns files, folders and archives into clean text with page positions.
package corpus

import (
	"sort"

	"github.com/zhidu-go/zhidu/internal/say"
)

// Text is a document as its reader sees it, whatever it was saved as.
type Text struct {
	// Name is the file as the user named it; inside an archive, "archive.zip/file".
	Name string
	// Body is valid UTF-8 with "\n" line ends, free of markup, page numbers and running titles. Width and
	// script are as written. A paragraph may still be wrapped over lines. A table row is one line with a tab
	// between its cells, and no other line holds a tab.
	Body string
	// PageStarts holds the offset in Body at which each page begins. It is empty where the format has no pages.
	PageStarts []int
	// ScannedPages lists the pages whose words come from character recognition, and so may be wrong.
	ScannedPages []int
	// Flaws lists, in order, the places where Body may lack words or differ from what a person sees.
	Flaws []Flaw
}

// Flaw is a place where a file could not be turned into text with confidence.
type Flaw struct {
	// Offset is that of a character in Body: the first in doubt, or the one beside what is missing.
	Offset int
	// Reason is a whole sentence, in Chinese and in English.
	Reason say.Text
	// Missing is set where words are absent, which could be about anything. Otherwise the doubt is on those here.
	Missing bool
}

// PageAt returns the page, from 1, that holds an offset in Body, or 0 where the format has no pages.
func (t Text) PageAt(offset int) int {
	return sort.SearchInts(t.PageStarts, offset+1)
}
