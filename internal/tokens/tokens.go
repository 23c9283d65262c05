// Package tokens counts tokens exactly, in the o200k_base encoding. The
// vocabulary is loaded by the first count.
package tokens

import (
	"strings"
	"sync"

	"github.com/tiktoken-go/tokenizer/codec"
)

var encoding = sync.OnceValue(codec.NewO200kBase)

// memos hold the counts of the words met so far, which is most of a site's.
var memos = sync.Pool{New: func() any { return map[string]int{} }}

const (
	longestMemo = 256 // bytes
	mostMemos   = 1 << 18
)

// Count returns the number of tokens in text. It is safe for concurrent use.
func Count(text string) (total int) {
	memo := memos.Get().(map[string]int)
	defer memos.Put(memo)
	for text != "" {
		word := text[:wordEnd(text)]
		text = text[len(word):]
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

func isVisible(c byte) bool { return '!' <= c && c <= '~' }
