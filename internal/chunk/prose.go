package chunk

import (
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"bindery/internal/markdown"
)

// splitProse cuts between sentences, or else between words, and where it can
// outside links, emphasis and code.
func splitProse(doc *markdown.Document, fits bound) []string {
	text := string(doc.Source)
	block := doc.Root.FirstChild()
	if block == nil || block.Kind() != ast.KindParagraph {
		return splitLines(text, fits)
	}
	var words []string
	start := 0
	for n := block.FirstChild(); n != nil; n = n.NextSibling() {
		if t, ok := n.(*ast.Text); ok {
			for i := max(t.Segment.Start, start); i <= t.Segment.Stop && i+1 < len(text); i++ {
				// A piece that starts with a mark could be read as another kind of block.
				if (text[i] == ' ' || text[i] == '\n') && !strings.ContainsRune("#>-+=~| \n", rune(text[i+1])) {
					words, start = append(words, text[start:i+1]), i+1
				}
			}
		}
	}
	words = append(words, text[start:])
	var sentences []string
	wordsOf := map[string][]string{}
	for len(words) > 0 {
		n := slices.IndexFunc(words, endsSentence) + 1
		if n == 0 {
			n = len(words)
		}
		sentence := strings.Join(words[:n], "")
		sentences, wordsOf[sentence], words = append(sentences, sentence), words[:n], words[n:]
	}
	trim := func(text string) string { return strings.TrimRight(text, " \n") }
	pieces := gather(sentences, "", fits.around(trim), func(sentence string, fits bound) []string {
		return gather(wordsOf[sentence], "", fits, splitWords)
	})
	for i := range pieces {
		pieces[i] = trim(pieces[i])
	}
	return pieces
}

func endsSentence(word string) bool {
	return len(word) > 1 && strings.IndexByte(".!?", word[len(word)-2]) >= 0
}

func splitLines(text string, fits bound) []string {
	return gather(strings.Split(text, "\n"), "\n", fits, splitWords)
}

func splitWords(text string, fits bound) []string {
	return gather(strings.SplitAfter(text, " "), "", fits, func(word string, fits bound) []string {
		return gather(strings.SplitAfter(word, "。"), "", fits, splitCharacters) // for scripts without spaces
	})
}

func splitCharacters(text string, fits bound) []string {
	return gather(strings.Split(text, ""), "", fits, func(character string, _ bound) []string { return []string{character} })
}

// gather joins as many units as fit into each piece, and cuts any that does not fit alone.
func gather(units []string, glue string, fits bound, cut func(string, bound) []string) (pieces []string) {
	for guess := 1; len(units) > 0; {
		n := mostThatFit(guess, len(units), func(n int) bool { return fits(strings.Join(units[:n], glue)) })
		if n == 0 {
			pieces, units = append(pieces, cut(units[0], fits)...), units[1:]
			continue
		}
		pieces, units, guess = append(pieces, strings.Join(units[:n], glue)), units[n:], n
	}
	return pieces
}

// mostThatFit returns the greatest number up to limit that fits, or one within a
// few percent of it. Each try counts tokens, so it searches outward from a guess.
func mostThatFit(guess, limit int, fit func(n int) bool) int {
	const precision = 32
	good, bad := 0, limit+1
	try := min(guess, limit)
	for step := 1 + try/precision; bad-good > 1+good/precision || bad > limit && good < limit; step *= 2 {
		if fit(try) {
			good, try = try, min(try+step, limit)
		} else {
			bad, try = try, try-step
		}
		if try <= good || try >= bad {
			try, step = (good+bad)/2, limit
		}
	}
	return good
}
