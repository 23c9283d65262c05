package config

import (
	"errors"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/andybalholm/cascadia"
	"github.com/bmatcuk/doublestar/v4"
	"gopkg.in/yaml.v3"

	"bindery/internal/data"
	"bindery/internal/diag"
	"bindery/internal/suggest"
	"bindery/internal/textenc"
)

// Read returns the settings in a site's folder, or none if it has no such file.
// Every fault goes to log as an error, and leaves its setting empty.
func Read(fsys fs.FS, log *diag.Log) Config {
	text, err := textenc.ReadChecked(fsys, FileName, log)
	if errors.Is(err, fs.ErrNotExist) {
		return Config{}
	}
	var root *yaml.Node
	if err == nil {
		root, err = data.Node(FileName, text)
	}
	if err != nil {
		log.Fail(diag.Position{File: FileName}, err)
		return Config{}
	}
	return reader{log}.config(root)
}

type reader struct{ log *diag.Log }

// A check returns a setting in its normal form, or what is wrong with it.
type check func(text string) (string, error)

func (r reader) config(root *yaml.Node) Config {
	var c Config
	keys := map[string]func(key string, node *yaml.Node){
		"name":         func(key string, node *yaml.Node) { c.Name = r.text(key, node, checkName) },
		"base_url":     func(key string, node *yaml.Node) { c.BaseURL = r.text(key, node, checkBaseURL) },
		"nav":          func(key string, node *yaml.Node) { c.Nav = r.text(key, node, checkPath) },
		"content_dirs": func(key string, node *yaml.Node) { c.ContentDirs = r.list(key, node, checkGlob) },
		"content":      func(key string, node *yaml.Node) { c.Content = r.selector(key, node) },
		"drop":         func(key string, node *yaml.Node) { c.Drop = r.selectors(key, node) },
		"anchors":      func(key string, node *yaml.Node) { c.Anchors = r.anchors(key, node) },
	}
	if root.Kind != yaml.MappingNode {
		if !isNull(root) {
			r.errorf(root, `settings are "key: value" lines, such as "name: HANDBOOK"`)
		}
		return c
	}
	for pair := range slices.Chunk(root.Content, 2) {
		if set, known := keys[pair[0].Value]; known {
			set(pair[0].Value, resolve(pair[1]))
		} else {
			r.unknownKey(pair[0], slices.Sorted(maps.Keys(keys)))
		}
	}
	return c
}

func (r reader) unknownKey(key *yaml.Node, known []string) {
	if nearest := suggest.Nearest(key.Value, known); nearest != "" {
		r.errorf(key, "unknown key %q; did you mean %q?", key.Value, nearest)
	} else {
		r.errorf(key, "unknown key %q; the keys are %s", key.Value, strings.Join(known, ", "))
	}
}

func (r reader) text(key string, node *yaml.Node, check check) string {
	if node.Kind != yaml.ScalarNode {
		r.errorf(node, "%s takes text here, not a list or mapping; put quotes around text that starts with [ or {", key)
		return ""
	}
	if isNull(node) || node.Value == "" {
		return ""
	}
	text, err := check(strings.TrimSpace(node.Value))
	if err != nil {
		r.errorf(node, "%s: %q %v", key, node.Value, err)
		return ""
	}
	return text
}

func (r reader) list(key string, node *yaml.Node, check check) []string {
	var texts []string
	for _, item := range items(node) {
		if text := r.text(key, resolve(item), check); text != "" {
			texts = append(texts, text)
		}
	}
	return texts
}

// selector also catches `#id` without quotes, which YAML takes for a comment.
func (r reader) selector(key string, node *yaml.Node) string {
	if isNull(node) && node.Value == "" {
		r.errorf(node, `%s lacks its CSS selector; one that starts with # needs quotes, as in "#main"`, key)
	}
	return r.text(key, node, checkSelector)
}

func (r reader) selectors(key string, node *yaml.Node) []string {
	var selectors []string
	for _, item := range items(node) {
		if selector := r.selector(key, resolve(item)); selector != "" {
			selectors = append(selectors, selector)
		}
	}
	return selectors
}

func (r reader) anchors(key string, node *yaml.Node) []Anchor {
	if node.Kind != yaml.MappingNode {
		if !isNull(node) {
			r.errorf(node, `%s maps prefixes to URLs, with lines such as "tip-: /tips/{page}/"`, key)
		}
		return nil
	}
	var anchors []Anchor
	for pair := range slices.Chunk(node.Content, 2) {
		prefix, target := strings.TrimPrefix(pair[0].Value, "#"), resolve(pair[1])
		if isNull(target) {
			r.errorf(pair[0], "%s: the prefix %q lacks its URL", key, prefix)
		} else if url := r.text(key, target, checkAnchorURL); url != "" {
			anchors = append(anchors, Anchor{prefix, url})
		}
	}
	return anchors
}

func (r reader) errorf(node *yaml.Node, format string, args ...any) {
	r.log.Errorf(diag.Position{File: FileName, Line: node.Line}, format, args...)
}

// items returns the items of a list. Anything else is a list of one.
func items(node *yaml.Node) []*yaml.Node {
	if node.Kind == yaml.SequenceNode {
		return node.Content
	}
	return []*yaml.Node{node}
}

func resolve(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

func isNull(node *yaml.Node) bool { return node.Tag == "!!null" }

func checkName(name string) (string, error) {
	if name == "" || strings.ContainsAny(name, `/\:*?"<>|`) || strings.ContainsFunc(name, unicode.IsControl) {
		return "", errors.New(`cannot be part of a file name; leave out / \ : * ? " < > and |`)
	}
	return name, nil
}

func checkBaseURL(url string) (string, error) {
	_, _, err := SplitBaseURL(url)
	return url, err
}

func checkPath(name string) (string, error) {
	name = path.Clean(strings.TrimLeft(strings.ReplaceAll(name, `\`, "/"), "/"))
	if !fs.ValidPath(name) {
		return "", errors.New("leaves the site; give a path inside the site's folder")
	}
	return name, nil
}

func checkGlob(glob string) (string, error) {
	if !doublestar.ValidatePattern(glob) {
		return "", errors.New("is not a glob; close every [ and {")
	}
	return checkPath(glob)
}

func checkSelector(selector string) (string, error) {
	if _, err := cascadia.ParseGroup(selector); err != nil {
		return "", errors.New("is not a CSS selector: " + err.Error())
	}
	return selector, nil
}

func checkAnchorURL(url string) (string, error) {
	if strings.ContainsAny(strings.ReplaceAll(url, "{page}", ""), "{}") {
		return "", errors.New("has an unknown placeholder; {page} is the only one")
	}
	return url, nil
}
