package export

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"bindery/internal/chunk"
	"bindery/internal/diag"
	"bindery/internal/parallel"
	"bindery/internal/rewrite"
	"bindery/internal/slug"
	"bindery/internal/tokens"
	"bindery/internal/volume"
	"bindery/transform"
)

const defaultChunkTokens = 512

// record is one line of JSONL.
type record struct {
	ID          string   `json:"id"`
	URL         string   `json:"url"`
	Anchor      string   `json:"anchor"`
	HeadingPath []string `json:"heading_path"`
	Source      string   `json:"source"`
	Text        string   `json:"text"`
	Tokens      int      `json:"tokens"`
	Hash        string   `json:"hash"`
}

func writeChunks(w io.Writer, book *transform.Book, bound int) error {
	if bound < chunk.MinRoom {
		return fmt.Errorf("chunks of %d tokens are too small; allow at least %d", bound, chunk.MinRoom)
	}
	paths := make([][]string, len(book.Chapters))
	var above []string
	for i, c := range book.Chapters {
		above = append(slices.Clip(above[:min(len(above), max(c.Depth-1, 0))]), c.Title)
		paths[i] = above
	}
	records := make([][]record, len(paths))
	if err := parallel.Try(len(paths), func(i int) error {
		return diag.Guard(book.Chapters[i].Path, func() (err error) {
			records[i], err = recordsOf(book.Chapters[i], paths[i], bound)
			return err
		})
	}); err != nil {
		return err
	}
	out := bufio.NewWriterSize(w, 64<<10)
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	uses := map[string]int{}
	for _, r := range slices.Concat(records...) {
		if uses[r.ID]++; uses[r.ID] > 1 {
			r.ID += "~" + strconv.Itoa(uses[r.ID])
		}
		if err := encoder.Encode(r); err != nil {
			return err
		}
	}
	return out.Flush()
}

// recordsOf returns the chunks of a chapter whose heading path is given.
func recordsOf(c transform.Chapter, path []string, bound int) (records []record, err error) {
	if c.URL == "" {
		return nil, nil // only a heading, which is in the paths below it
	}
	chunks, err := chunk.Page(volume.WithLiveLinks(c), bound)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", cmp.Or(c.Path, c.Title), err)
	}
	headings := slices.DeleteFunc(c.Headings(), func(h transform.Heading) bool { return h.Level > rewrite.MaxLevel })
	for _, piece := range chunks {
		r := record{
			ID: cmp.Or(c.Path, slug.Make(strings.Join(path, " "))), URL: c.URL, HeadingPath: slices.Clip(path), Source: c.Path,
			Text: piece.Text, Tokens: tokens.Count(piece.Text), Hash: fmt.Sprintf("%x", sha256.Sum256([]byte(piece.Text))),
		}
		section := ""
		for _, h := range piece.Path {
			if h.Index == 0 {
				continue // the chapter's own
			}
			r.HeadingPath = append(r.HeadingPath, h.Text)
			// A heading without an id on the live page is reached by the one above it.
			if section = slug.Make(h.Text); h.Index < len(headings) && headings[h.Index].ID != "" {
				section, r.Anchor = headings[h.Index].ID, headings[h.Index].ID
			}
		}
		if section != "" {
			r.ID += "#" + section
		}
		records = append(records, r)
	}
	return records, nil
}
