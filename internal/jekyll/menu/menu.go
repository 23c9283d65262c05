// Package menu finds the candidates for a Jekyll site's navigation: its data
// files, the lists in its configuration, and its pages' front matter.
//
// Jekyll has no format for navigation; each theme makes up its own. So a file
// is read by what its keys commonly mean, and any other key that holds a list
// of entries holds children. A data file with a name like nav or sidebar is
// always a candidate. Any other is one only if it looks like a table of
// contents and names a good part of the site's pages, which a list of people or
// products does not.
package menu

import (
	"errors"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"bindery/internal/data"
	"bindery/internal/diag"
	"bindery/internal/jekyll/content"
	"bindery/internal/site"
	"bindery/internal/suggest"
	"bindery/internal/textenc"
)

var configFiles = []string{"_config.yml", "_config.yaml"}

// Read returns the candidates for the site's navigation, likeliest first.
// A non-empty file is the user's choice, and then only it is read.
func Read(c *content.Site, file string, log *diag.Log) []site.Menu {
	if file != "" {
		return readNamed(c, path.Clean(filepath.ToSlash(file)), log)
	}
	menus := fromData(c)
	for _, name := range configFiles {
		// A missing file has no lists, and a broken one has stopped the run.
		if node, err := parse(c.FS, name); err == nil {
			menus = appendMenu(menus, name, (&reader{file: name}).config(node))
		}
	}
	return appendMenu(menus, "", fromFrontMatter(c, len(menus) > 0))
}

func appendMenu(menus []site.Menu, file string, entries []site.Entry) []site.Menu {
	if len(entries) == 0 {
		return menus
	}
	return append(menus, site.Menu{File: file, Entries: entries})
}

func readNamed(c *content.Site, file string, log *diag.Log) []site.Menu {
	at := diag.Position{File: file}
	if !fs.ValidPath(file) {
		log.Errorf(at, "the navigation file must be inside the site; give its path from the site's folder")
		return nil
	}
	for _, name := range []string{file, path.Join(c.Source, file), path.Join(c.DataDir, file)} {
		node, err := parse(c.FS, name)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			log.Fail(at, err)
			return nil
		}
		r := &reader{file: name}
		if slices.Contains(configFiles, name) {
			return appendMenu(nil, name, r.config(node))
		}
		return appendMenu(nil, name, r.document(node))
	}
	log.Errorf(at, "no such navigation file%s; give its path from the site's folder", nearestDataFile(c, file))
	return nil
}

func parse(fsys fs.FS, name string) (*yaml.Node, error) {
	text, err := textenc.ReadFile(fsys, name)
	if err != nil {
		return nil, err
	}
	node, err := data.Node(name, text)
	if err != nil {
		return nil, err
	}
	// The reader follows aliases, so they must be known to end.
	_, err = data.FromNode(name, node)
	return node, err
}

func nearestDataFile(c *content.Site, file string) string {
	names := make([]string, len(c.DataFiles))
	for i, f := range c.DataFiles {
		names[i] = f.Path
	}
	if near := suggest.Nearest(file, names); near != "" {
		return " (did you mean " + near + "?)"
	}
	return ""
}

// fromData returns the data files that may be navigation, best name first.
func fromData(c *content.Site) []site.Menu {
	likeness := func(file string) int { return nameLikeness(strings.TrimPrefix(file, c.DataDir+"/")) }
	pages := &pageNames{site: c}
	var menus []site.Menu
	for _, f := range c.DataFiles {
		r := &reader{file: f.Path}
		entries := r.document(f.Node)
		if len(entries) > 0 && r.isNavigation(entries, likeness(f.Path) > 0, pages) {
			menus = appendMenu(menus, f.Path, entries)
		}
	}
	slices.SortStableFunc(menus, func(a, b site.Menu) int { return likeness(b.File) - likeness(a.File) })
	return menus
}

// Parse reads the text of a navigation file that belongs to no Jekyll site.
func Parse(file, text string, log *diag.Log) []site.Menu {
	node, err := data.Node(file, text)
	if err == nil {
		_, err = data.FromNode(file, node) // rejects aliases that loop
	}
	if err != nil {
		log.Fail(diag.Position{File: file}, err)
		return nil
	}
	return appendMenu(nil, file, (&reader{file: file}).document(node))
}
