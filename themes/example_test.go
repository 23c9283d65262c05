package themes_test

import (
	"fmt"
	"io/fs"

	"bindery/themes"
)

// A copy of one of these files, in the folder that --theme names, replaces it.
func ExampleDefault() {
	templates, _ := fs.Glob(themes.Default(), "templates/head*")
	fmt.Println(templates)
	// Output: [templates/head.html templates/header.html]
}
