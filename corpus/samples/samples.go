// Package samples holds related-party transaction policies of five fictional
// companies, one for each board.
package samples

import "embed"

// FS holds the policies as UTF-8 text, one file a company, at its root.
//
//go:embed *.txt
var FS embed.FS
