// Package slug turns titles into the names that files and anchors go by.
package slug

import (
	"path"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Make returns the words of text in lower case, joined by hyphens. Letters and
// digits of every script count; all else separates words.
func Make(text string) string {
	slug, apart := make([]byte, 0, 128), false
	for _, r := range norm.NFC.String(text) {
		if r = unicode.ToLower(r); !inWord(r) {
			apart = len(slug) > 0
			continue
		}
		if apart {
			slug, apart = append(slug, '-'), false
		}
		slug = utf8.AppendRune(slug, r)
	}
	return string(slug)
}

// SameWords reports whether two titles differ only in emoji, letter case,
// spacing and punctuation.
func SameWords(a, b string) bool {
	x, y := strings.ReplaceAll(Make(a), "-", ""), strings.ReplaceAll(Make(b), "-", "")
	if x == "" && y == "" {
		return strings.TrimSpace(a) == strings.TrimSpace(b)
	}
	return x == y
}

func inWord(r rune) bool {
	if unicode.IsLetter(r) || unicode.IsNumber(r) {
		return true
	}
	// Variation selectors and enclosing marks belong to emoji, not to words.
	return r > unicode.MaxASCII && unicode.In(r, unicode.Mn, unicode.Mc) && !unicode.Is(unicode.Variation_Selector, r)
}

// GitHub returns the anchor that GitHub gives the first heading with this text.
func GitHub(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case r == '-' || r == '_' || inWord(r):
			return unicode.ToLower(r)
		}
		return -1
	}, strings.TrimSpace(text))
}

// Set numbers repeated anchors as GitHub does: a, a-1, a-2.
// The zero value is ready for use.
type Set struct{ repeats map[string]int }

// Unique returns anchor, with a number if the set has given it out before.
func (s *Set) Unique(anchor string) string {
	if s.repeats == nil {
		s.repeats = map[string]int{}
	}
	unique := anchor
	for {
		if _, taken := s.repeats[unique]; !taken {
			s.repeats[unique] = 0
			return unique
		}
		s.repeats[anchor]++
		unique = anchor + "-" + strconv.Itoa(s.repeats[anchor])
	}
}

// OfFile names a page after its file, or an index page after its folder.
func OfFile(file string) string {
	dir, base := path.Split(file)
	name := Make(strings.TrimSuffix(base, path.Ext(base)))
	if folder := Make(path.Base(dir)); folder != "" && (name == "index" || name == "readme") {
		return folder
	}
	return name
}
