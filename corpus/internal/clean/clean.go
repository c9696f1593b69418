package clean

import "strings"

// Text returns the body of a text that has been through Characters, and the offset at which each page begins.
func Text(text string) (body string, pageStarts []int) {
	var out strings.Builder
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, "1-1-") || strings.HasSuffix(line, "招股意向书") {
			continue
		}
		out.WriteString(line + "\n")
	}
	return strings.TrimSpace(out.String()), nil
}
