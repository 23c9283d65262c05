package markdown

var dialects = map[string]Dialect{"kramdown": Kramdown, "gfm": GFM, "commonmark": CommonMark}
