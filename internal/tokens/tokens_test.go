package tokens

import (
	"math/rand/v2"
	"testing"
)

func TestCountingByWordsIsExact(t *testing.T) {
	bits := []string{" ", " ", "\n", "\n\n", "\t", "\r", "/", "word", "Word", "'s", "12345", ".", "```", "|", "é", "日本", "\u00a0", "🎉", "<|endoftext|>"}
	random := rand.New(rand.NewPCG(1, 0))
	for range 5000 {
		text := ""
		for range random.IntN(20) {
			text += bits[random.IntN(len(bits))]
		}
		if want, _ := encoding().Count(text); Count(text) != want {
			t.Fatalf("Count(%q) = %d, want %d", text, Count(text), want)
		}
	}
}
