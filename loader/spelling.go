package loader

import (
	"errors"
	"io/fs"
	"path"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// anySpelling calls use with a name and, if there is no such file, with the one
// whose accents are composed another way: files from macOS often have "e" and
// an accent where the text that names them has "é".
func anySpelling[T any](fsys fs.FS, name string, use func(string) (T, error)) (T, error) {
	result, err := use(name)
	if err != nil && errors.Is(err, fs.ErrNotExist) && !isASCII(name) {
		if spelled := spellingOnDisk(fsys, name); spelled != name {
			return use(spelled)
		}
	}
	return result, err
}

func spellingOnDisk(fsys fs.FS, name string) string {
	found := "."
	for part := range strings.SplitSeq(name, "/") {
		for _, form := range [...]string{part, norm.NFC.String(part), norm.NFD.String(part)} {
			if _, err := fs.Lstat(fsys, path.Join(found, form)); err == nil {
				part = form
				break
			}
		}
		found = path.Join(found, part)
	}
	return found
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}
