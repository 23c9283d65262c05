// Package themes holds the default theme of HTML sites. docs/themes.md says
// what each of its files does and how to replace one.
package themes

import (
	"embed"
	"io/fs"
)

//go:embed default
var files embed.FS

// Default returns the files of the default theme.
func Default() fs.FS {
	theme, _ := fs.Sub(files, "default") // fails only on a malformed name
	return theme
}
