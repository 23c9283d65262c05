package mkdocs

import (
	"io/fs"
	"os"
	"path"
	"slices"

	"gopkg.in/yaml.v3"

	"bindery/internal/data"
	"bindery/internal/diag"
	"bindery/internal/source"
	"bindery/internal/textenc"
	"bindery/internal/value"
)

// config is mkdocs.yml, over the files that it inherits from.
type config struct {
	*value.Map
	extensions, plugins *value.Map // by name, each with its options or nil

	nav     *yaml.Node // kept as a tree for its line numbers
	navFile string
}

func configFile(fsys fs.FS) string {
	for _, name := range []string{"mkdocs.yml", "mkdocs.yaml"} {
		if source.Exists(fsys, name) {
			return name
		}
	}
	return ""
}

func readConfig(fsys fs.FS, files []string, log *diag.Log) *config {
	c := &config{Map: &value.Map{}}
	for _, file := range files {
		if err := c.read(fsys, file, nil, log); err != nil {
			log.Fail(diag.Position{File: file}, err)
		}
	}
	c.extensions, c.plugins = byName(c.Get("markdown_extensions")), byName(c.Get("plugins"))
	return c
}

// read merges a file into c, after its parent. heirs are the files that led to it.
func (c *config) read(fsys fs.FS, file string, heirs []string, log *diag.Log) error {
	at := diag.Position{File: file}
	if slices.Contains(heirs, file) {
		return diag.Errorf(at, "this file inherits from itself; remove an INHERIT")
	}
	text, err := textenc.ReadChecked(fsys, file, log)
	if err != nil {
		return diag.Errorf(at, "cannot read this configuration: %s", source.Explain(err))
	}
	root, err := data.Node(file, text)
	if err != nil {
		return err
	}
	resolveEnvironment(root)
	parsed, err := data.FromNode(file, root)
	if err != nil {
		return err
	}
	own, isMap := parsed.(*value.Map)
	if !isMap && parsed != nil {
		return diag.Errorf(at, "this is no MkDocs configuration; write keys and values, such as `site_name: Guide`")
	}
	if parent := own.Text("INHERIT"); parent != "" {
		if err := c.read(fsys, path.Join(path.Dir(file), parent), append(heirs, file), log); err != nil {
			return err
		}
	}
	c.Map = value.Merge(c.Map, own)
	for i := 0; i+1 < len(root.Content); i += 2 {
		if key := root.Content[i].Value; key == "nav" || key == "pages" {
			c.nav, c.navFile = root.Content[i+1], file
		}
	}
	return nil
}

// resolveEnvironment replaces each "!ENV NAME" and "!ENV [NAME, OTHER, default]".
func resolveEnvironment(n *yaml.Node) {
	if n.Tag != "!ENV" {
		for _, child := range n.Content {
			resolveEnvironment(child)
		}
		return
	}
	names, result := n.Content, yaml.Node{Kind: yaml.ScalarNode, Tag: "!!null"}
	if n.Kind == yaml.ScalarNode {
		names = []*yaml.Node{n}
	} else if last := len(names) - 1; last > 0 {
		names, result = names[:last], *names[last]
	}
	for _, name := range names {
		if text, isSet := os.LookupEnv(name.Value); isSet {
			result = yaml.Node{Kind: yaml.ScalarNode, Value: text}
			break
		}
	}
	result.Line, result.Anchor = n.Line, n.Anchor
	*n = result
}

// byName reads extensions or plugins: a mapping, or a list of names and mappings.
func byName(setting any) *value.Map {
	named := &value.Map{}
	items, isList := setting.([]any)
	if !isList {
		items = []any{setting}
	}
	for _, item := range items {
		withOptions, isMap := item.(*value.Map)
		if !isMap {
			named.Set(value.Text(item), nil)
		}
		for name, options := range withOptions.All() {
			named.Set(name, options)
		}
	}
	return named
}

func (c *config) hasExtension(name string) bool {
	_, has := c.extensions.Lookup(name)
	return has
}

func (c *config) hasPlugin(name string) bool {
	_, has := c.plugins.Lookup(name)
	return has
}

func (c *config) patterns(key, defaults string) *source.Patterns {
	var p source.Patterns
	p.Add(".", defaults+c.Text(key))
	return &p
}

// pageURL returns the address of a page, given without its ending.
func (c *config) pageURL(stem string) string {
	if c.Get("use_directory_urls") == false {
		return stem + ".html"
	}
	return stem + "/"
}
