// Package tokens counts tokens exactly, in the o200k_base encoding. The
// vocabulary is loaded by the first count.
package tokens

import (
	"strings"
	"sync"
	"unicode"

	"github.com/tiktoken-go/tokenizer/codec"
)

var encoding = sync.OnceValue(codec.NewO200kBase)

// memos hold the counts of the words met so far, which is most of a site's.
var memos = sync.Pool{New: func() any { return map[string]int{} }}

const (
	// longestRun bounds a run of letters, of spaces or of signs that is encoded
	// as one, in bytes. The time that takes grows with the square.
	longestRun  = 1024
	longestMemo = longestRun
	mostMemos   = 1 << 18
)

// MaxBytes is the length of the longest token.
const MaxBytes = 128

// Count returns the number of tokens in text. It may be one out for each
// kilobyte of an unbroken run. It is safe for concurrent use.
func Count(text string) (total int) {
	memo := memos.Get().(map[string]int)
	defer memos.Put(memo)
	for rest := 0; text != ""; { // of the word at hand
		if rest == 0 {
			rest = wordEnd(text)
		}
		word := text[:rest]
		if len(word) > longestRun {
			word = word[:runEnd(word)]
		}
		text, rest = text[len(word):], rest-len(word)
		n, known := memo[word]
		if !known {
			n, _ = encoding().Count(word) // it fails only in modes that are not set
			if len(word) <= longestMemo && len(memo) < mostMemos {
				memo[strings.Clone(word)] = n
			}
		}
		total += n
	}
	return total
}

// wordEnd returns the first offset that no token can span: the encoding starts
// afresh at a space after a visible character, and at most starts of lines.
func wordEnd(text string) int {
	for i := 1; i < len(text); i++ {
		before, c := text[i-1], text[i]
		if c == ' ' && isVisible(before) || before == '\n' && isVisible(c) && c != '/' {
			return i
		}
	}
	return len(text)
}

// runEnd returns the offset at which a run in word gets too long, or else its length.
func runEnd(word string) int {
	start, last := 0, [3]bool{}
	for i, r := range word {
		// Line ends go with signs as well as with spaces.
		if kind := [3]bool{unicode.IsLetter(r) || unicode.IsMark(r), unicode.IsNumber(r), unicode.IsSpace(r)}; kind != last && r != '\n' {
			start, last = i, kind
		}
		if i-start >= longestRun && !last[1] { // digits go in threes
			return i
		}
	}
	return len(word)
}

func isVisible(c byte) bool { return '!' <= c && c <= '~' }
