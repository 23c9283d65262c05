package query

import (
	"context"
	"errors"
	"fmt"

	"bindery/internal/mdtree"
	"bindery/internal/query/node"
	"bindery/internal/query/shape"
	"bindery/internal/query/splice"
)

// Update runs the program on a document, and returns the new bytes of its file.
// The result is the whole document, or else nodes of it, which go back to where
// they came from. It uses the input up.
func (p *Program) Update(input Input) ([]byte, error) {
	if raw, ok := input.Value.(unparsed); ok {
		return raw, nil
	}
	updated := make(chan []byte, 1) // a stopped run may still deliver
	err := p.guard(input.Size, func(ctx context.Context) error {
		e := edits{file: input.File, seen: map[*splice.Place]bool{}}
		if err := p.each(ctx, input, e.add); err != nil {
			return err
		}
		clear(node.As(input.Value)) // most of the memory, and the new text is still to be parsed
		mdtree.Reclaim(input.Size)
		raw, err := encode(splice.Replace(splice.Keep(input.File.Root), e.drafts))
		updated <- raw
		return err
	})
	if err != nil {
		return nil, err
	}
	return <-updated, nil
}

// edits collects the changed nodes of a file.
type edits struct {
	file   *splice.File
	drafts []*splice.Draft
	seen   map[*splice.Place]bool
}

func (e *edits) add(result any) error {
	n := node.As(result)
	if n == nil {
		return fmt.Errorf("to edit a file, the query must give its document or nodes of it, not %s; assign with = or |=", shape.Preview(result))
	}
	draft, err := n.Draft()
	if err != nil {
		return err
	}
	if n.Kind() == "root" && draft.Origin == nil {
		draft.Origin = e.file.Root
	}
	switch origin := draft.Origin; {
	case origin == nil || origin.File != e.file:
		return fmt.Errorf("this %s has no place in the file to go back to; assign it to one, as in h1 |= F or (# Title | links).href |= F", n.Kind())
	case draft.IsIntact():
	case e.seen[origin]:
		return errors.New("the query gives two versions of one " + n.Kind() + `; join edits with "|", not with ","`)
	case (draft.Kind == mdtree.Root) != (origin.Kind == mdtree.Root):
		return errors.New("only a document can be of the kind root")
	default:
		e.seen[origin], e.drafts = true, append(e.drafts, draft)
	}
	return nil
}
