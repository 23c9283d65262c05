package plugins

import (
	"cmp"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"bindery/internal/liquid"
	"bindery/internal/slug"
	"bindery/internal/value"
)

// contentsStyle is the settings of jekyll-toc.
type contentsStyle struct {
	minLevel, maxLevel int
	skippedSections    []string // classes
	listTag, listID    string

	listClass, sublistClass, itemClass, itemPrefix string
}

// heading is an entry of a table of contents.
type heading struct {
	level    int
	id, text string
	start    int // of its content in the HTML
}

func readContentsStyle(config *value.Map) contentsStyle {
	setting := func(key, fallback string) string { return value.Text(first(config.Get(key), fallback)) }
	style := contentsStyle{
		minLevel: liquid.ToInt(setting("min_level", "1")), maxLevel: liquid.ToInt(setting("max_level", "6")),
		skippedSections: config.Strings("no_toc_section_class"), listTag: "ul", listID: setting("list_id", "toc"),
		listClass: setting("list_class", "section-nav"), sublistClass: setting("sublist_class", ""),
		itemClass: setting("item_class", "toc-entry"), itemPrefix: setting("item_prefix", "toc-"),
	}
	if style.skippedSections == nil {
		style.skippedSections = []string{"no_toc_section"}
	}
	if config.Get("ordered_list") == true {
		style.listTag = "ol"
	}
	return style
}

func (style contentsStyle) register(engine *liquid.Engine) {
	// apply returns page's table of contents, page with anchors, or both.
	apply := func(c *liquid.Context, page string, wantsList, wantsPage bool) string {
		var headings []heading
		var out xmlWriter
		if field(c.Get("page"), "toc") == true {
			if headings = style.headings(page); wantsList {
				out.open(style.listTag, "id", style.listID, "class", style.listClass)
				style.writeItems(&out, headings)
				out.close(style.listTag)
			}
		}
		if wantsPage {
			writeWithAnchors(&out, page, headings)
		}
		return out.String()
	}
	for _, name := range [...]string{"toc", "toc_only", "inject_anchors"} {
		engine.RegisterFilter(name, func(c *liquid.Context, input any, _ liquid.Args) (any, error) {
			return apply(c, liquid.ToString(input), name != "inject_anchors", name != "toc_only"), nil
		})
	}
	engine.RegisterTag("toc", func(liquid.Tag) (liquid.Node, error) {
		return liquid.NodeFunc(func(c *liquid.Context) error {
			c.WriteString(apply(c, text(c.Get("page"), "content"), true, false))
			return nil
		}), nil
	})
}

// headings returns those of page that are to be listed.
func (style contentsStyle) headings(page string) (headings []heading) {
	var open *heading
	skipped, depth := "", 0 // the element that is left out, and how many of its kind are open
	uses := map[string]int{}
	tokens := html.NewTokenizer(strings.NewReader(page))
	for at := 0; tokens.Next() != html.ErrorToken; {
		at += len(tokens.Raw())
		token := tokens.Token()
		level, classes := headingLevel(token), strings.Fields(attribute(token, "class"))
		isStart, isEnd := token.Type == html.StartTagToken, token.Type == html.EndTagToken
		switch {
		case depth > 0:
			if token.Data == skipped && isStart {
				depth++
			} else if token.Data == skipped && isEnd {
				depth--
			}
		case isStart && slices.ContainsFunc(classes, func(class string) bool { return slices.Contains(style.skippedSections, class) }):
			skipped, depth = token.Data, 1
		case isStart && level > 0 && style.minLevel <= level && level <= style.maxLevel && !slices.Contains(classes, "no_toc"):
			open = &heading{level: level, id: attribute(token, "id"), start: at}
		case open != nil && token.Type == html.TextToken:
			open.text += token.Data
		case open != nil && isEnd && level > 0:
			id := cmp.Or(open.id, url.PathEscape(slug.GitHub(open.text)))
			if open.id = id; uses[id] > 0 {
				open.id += "-" + strconv.Itoa(uses[id])
			}
			uses[id]++
			headings, open = append(headings, *open), nil
		}
	}
	return headings
}

func headingLevel(token html.Token) int {
	if name := token.Data; len(name) == 2 && name[0] == 'h' && '1' <= name[1] && name[1] <= '6' {
		return int(name[1] - '0')
	}
	return 0
}

func attribute(token html.Token, key string) string {
	if i := slices.IndexFunc(token.Attr, func(a html.Attribute) bool { return a.Key == key }); i >= 0 {
		return token.Attr[i].Val
	}
	return ""
}

// writeItems writes headings, each with the deeper ones after it as a sublist.
func (style contentsStyle) writeItems(out *xmlWriter, headings []heading) {
	out.WriteString("\n")
	for len(headings) > 0 {
		h, end := headings[0], 1
		for end < len(headings) && headings[end].level > h.level {
			end++
		}
		out.open("li", "class", style.itemClass+" "+style.itemPrefix+"h"+strconv.Itoa(h.level))
		out.open("a", "href", "#"+h.id)
		out.WriteString(escape(h.text) + "</a>")
		if end > 1 {
			out.WriteString("\n")
			out.open(style.listTag, "class", style.sublistClass)
			style.writeItems(out, headings[1:end])
			out.WriteString("</" + style.listTag + ">\n")
		}
		out.WriteString("</li>\n")
		headings = headings[end:]
	}
}

func writeWithAnchors(out *xmlWriter, page string, headings []heading) {
	done := 0
	for _, h := range headings {
		out.WriteString(page[done:h.start] + "\n")
		out.open("a", "class", "anchor", "href", "#"+h.id, "aria-hidden", "true")
		out.WriteString(`<span class="octicon octicon-link"></span></a>`)
		done = h.start
	}
	out.WriteString(page[done:])
}
