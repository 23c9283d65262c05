package plugins

import (
	"slices"
	"strings"
)

// xmlWriter writes elements whose text and attributes it escapes. Attributes are
// alternating names and values; one with an empty value is left out.
type xmlWriter struct{ strings.Builder }

func (w *xmlWriter) tag(name, end string, attributes []string) {
	w.WriteString("<" + name)
	for pair := range slices.Chunk(attributes, 2) {
		if pair[1] != "" {
			w.WriteString(" " + pair[0] + `="` + escape(pair[1]) + `"`)
		}
	}
	w.WriteString(end)
}

func (w *xmlWriter) open(name string, attributes ...string)  { w.tag(name, ">", attributes) }
func (w *xmlWriter) empty(name string, attributes ...string) { w.tag(name, " />", attributes) }
func (w *xmlWriter) close(name string)                       { w.WriteString("</" + name + ">") }

// element writes nothing if text is empty.
func (w *xmlWriter) element(name, text string, attributes ...string) {
	if text != "" {
		w.open(name, attributes...)
		w.WriteString(escape(text))
		w.close(name)
	}
}

// verbatim writes an element whose text is a CDATA section.
func (w *xmlWriter) verbatim(name, text string, attributes ...string) {
	w.open(name, attributes...)
	w.WriteString("<![CDATA[" + strings.ReplaceAll(withoutControls(text), "]]>", "]]]]><![CDATA[>") + "]]>")
	w.close(name)
}

func (w *xmlWriter) stylesheet(mediaType, url string) {
	w.tag("?xml-stylesheet", "?>", []string{"type", mediaType, "href", url})
}
