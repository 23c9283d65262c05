package htmlmd

import (
	"cmp"
	"path"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// image writes an image. One that is only data, or an emoji, leaves its text.
func (f *flow) image(n *html.Node) {
	alt := firstAttr(n, "alt", "title", "aria-label")
	if alt == "" && oneOf(attr(n, "width"), "0", "1") && oneOf(attr(n, "height"), "0", "1") {
		return // a spacer or a visit counter
	}
	source := firstAttr(n, "data-src", "data-lazy-src", "src") // beside the first two, src is a stand-in
	if source == "" || strings.HasPrefix(source, "data:") {
		source, _, _ = strings.Cut(attr(n, "srcset"), " ")
	}
	if source == "" || strings.HasPrefix(source, "data:") || hasClass(n, "emoji") && alt != "" {
		f.text(alt)
		return
	}
	f.push(markupPiece, "!["+escapeLabel(alt)+"]("+destination(source)+")")
}

// embed writes embedded media as a link, in place of the text for browsers
// that cannot show it.
func (f *flow) embed(n *html.Node) {
	address := func(d *html.Node) string { return firstAttr(d, "src", "data", "data-src") }
	source := address(n)
	for d := range n.Descendants() {
		if d.DataAtom != atom.Track {
			source = cmp.Or(source, address(d))
		}
	}
	if !isAddress(source) || strings.HasPrefix(source, "data:") {
		f.children(n)
		return
	}
	label := escapeLabel(cmp.Or(firstAttr(n, "title", "aria-label"), embedName(n, source)))
	f.gap()
	if f.inLink {
		f.push(markupPiece, label)
	} else {
		f.push(linkPiece, "["+label+"]("+destination(source)+")")
	}
	f.gap()
}

func isPlayerOrPicture(n *html.Node) bool {
	return n != nil && n.Type == html.ElementNode && oneOf(n.Data, "iframe", "video", "audio", "embed", "object", "picture")
}

func embedName(n *html.Node, source string) string {
	switch {
	case n.DataAtom == atom.Video:
		return "Video"
	case n.DataAtom == atom.Audio:
		return "Audio"
	case n.DataAtom != atom.Iframe && path.Ext(source) != "":
		return path.Base(source)
	}
	return "Embedded content"
}
