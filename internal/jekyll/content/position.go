package content

import (
	"strings"

	"bindery/internal/diag"
	"bindery/internal/textenc"
)

// KeyPosition returns the place of a key in a file's front matter. Only faults
// need it, so the file is read again.
func (s *Site) KeyPosition(file, key string) diag.Position {
	source, _ := textenc.ReadFile(s.FS, file) // only the line is lost without it
	before, _, found := strings.Cut(source, "\n"+key)
	if !found {
		return diag.Position{File: file}
	}
	return diag.Position{File: file, Line: strings.Count(before, "\n") + 2}
}
