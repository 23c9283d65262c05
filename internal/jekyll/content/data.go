package content

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"bindery/internal/data"
	"bindery/internal/diag"
	"bindery/internal/value"
)

// dataExts are the extensions of data files, in the order Jekyll reads them.
var dataExts = []string{".yaml", ".yml", ".json", ".csv", ".tsv"}

// datum is a data file that has been read.
type datum struct {
	path  string
	value any
	node  *yaml.Node // nil for a table
}

func (r *reader) readDatum(f entry) *datum {
	ext := strings.ToLower(path.Ext(f.path))
	if !slices.Contains(dataExts, ext) {
		return nil
	}
	text, ok := r.readText(f.path)
	if !ok {
		return nil
	}
	d := &datum{path: f.path}
	var err error
	switch ext {
	case ".csv":
		d.value, err = data.CSV(f.path, text)
	case ".tsv":
		d.value, err = data.TSV(f.path, text)
	default:
		if d.node, err = data.Node(f.path, text); err == nil {
			d.value, err = data.FromNode(f.path, d.node)
		}
	}
	if err != nil {
		r.log.Fail(diag.Position{File: f.path}, err)
		return nil
	}
	return d
}

// addData builds site.data from files that are sorted by path. A loop over a
// folder meets its files by extension and name, and then its folders.
func (r *reader) addData(files []*datum) {
	for _, d := range files {
		if d.node != nil {
			r.DataFiles = append(r.DataFiles, DataFile{d.path, d.node})
		}
	}
	rank := func(d *datum) int { return slices.Index(dataExts, strings.ToLower(path.Ext(d.path))) }
	slices.SortStableFunc(files, func(a, b *datum) int {
		return cmp.Or(strings.Compare(path.Dir(a.path), path.Dir(b.path)), cmp.Compare(rank(a), rank(b)))
	})

	r.Data = &value.Map{}
	folders := map[string]*value.Map{r.DataDir: r.Data}
	var folder func(dir string) *value.Map
	folder = func(dir string) *value.Map {
		if folders[dir] == nil {
			folders[dir] = &value.Map{}
			folder(path.Dir(dir)).Set(dataKey(path.Base(dir)), folders[dir])
		}
		return folders[dir]
	}
	for _, d := range files {
		folder(path.Dir(d.path)).Set(dataKey(stem(path.Base(d.path))), d.value)
	}
}

// dataKey returns the key of a file or folder in site.data: ASCII letters,
// digits, "-" and "_" stay, and "_" takes the place of spaces.
func dataKey(name string) string {
	kept := strings.Map(func(r rune) rune {
		if isAlphanumeric(r) || strings.ContainsRune("_- ", r) {
			return r
		}
		return -1
	}, name)
	return cmp.Or(strings.Join(strings.Fields(kept), "_"), name)
}
