// Package corpus turns files, folders and archives into clean text with page positions.
package corpus

import "sort"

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
}

// PageAt returns the page, from 1, that holds an offset in Body, or 0 where the format has no pages.
func (t Text) PageAt(offset int) int {
	return sort.SearchInts(t.PageStarts, offset+1)
}
