package main

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"bindery/export"
	"bindery/internal/parallel"
	"bindery/internal/tokens"
	"bindery/transform"
)

func countTokens(files []export.File) (total int) {
	counts := make([]int, len(files))
	parallel.For(len(files), func(i int) { counts[i] = tokens.Count(files[i].Text) })
	for _, n := range counts {
		total += n
	}
	return total
}

// printTokenTree prints the tokens of each chapter together with those below it.
func printTokenTree(w io.Writer, book *transform.Book) error {
	chapters := book.Chapters
	sums := make([]int, len(chapters))
	parallel.For(len(chapters), func(i int) { sums[i] = tokens.Count(chapters[i].Markdown + "\n\n") })
	total := 0
	var above []int
	for i, c := range chapters {
		above = above[:c.Depth-1]
		for _, parent := range above {
			sums[parent] += sums[i]
		}
		total, above = total+sums[i], append(above, i)
	}
	out := bufio.NewWriter(w)
	line := func(n, depth int, label string) {
		fmt.Fprintf(out, "%*s %5.1f%%  %s%s\n", len(thousands(total)), thousands(n), 100*float64(n)/float64(total), strings.Repeat("  ", depth), label)
	}
	line(total, 0, book.Title)
	for i, c := range chapters {
		if c.Path != "" {
			c.Title += " (" + c.Path + ")"
		}
		line(sums[i], c.Depth, c.Title)
	}
	return out.Flush()
}
