package query

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/itchyny/gojq"

	"bindery/internal/query/syntax"
	"bindery/internal/textenc"
)

// modules reads all that a query includes before it is compiled, and then is
// the compiler's loader.
type modules struct {
	dirs    []string
	byName  map[string]*gojq.Query
	open    []string // the chain of includes that is being read
	sources []syntax.Source
	parsed  []syntax.Parsed
}

// builtInModules are those of mq whose functions are always there.
var builtInModules = [...]string{"yaml", "csv"}

// read parses a source and the modules that it names.
func (m *modules) read(source syntax.Source) (*gojq.Query, error) {
	parsed, err := syntax.Parse(source, loadPrelude().vocabulary())
	if err != nil {
		return nil, err
	}
	m.sources, m.parsed = append(m.sources, source), append(m.parsed, parsed)
	for _, imported := range parsed.Query.Imports {
		if strings.HasPrefix(imported.ImportAlias, "$") {
			continue
		}
		if err := m.load(cmp.Or(imported.ImportPath, imported.IncludePath)); err != nil {
			return nil, err
		}
	}
	return parsed.Query, nil
}

func (m *modules) load(name string) error {
	if slices.Contains(m.open, name) {
		return fmt.Errorf("the module %q includes itself: %s > %s", name, strings.Join(m.open, " > "), name)
	}
	if m.byName[name] != nil {
		return nil
	}
	file, text, err := m.find(name, ".jq", ".mq")
	if err != nil && !slices.Contains(builtInModules[:], name) {
		return err
	}
	m.open = append(m.open, name)
	m.byName[name], err = m.read(syntax.Source{Name: file, Text: text, IsModule: true})
	m.open = m.open[:len(m.open)-1]
	return err
}

func (m *modules) find(name string, extensions ...string) (file, text string, err error) {
	for _, dir := range m.dirs {
		for _, extension := range extensions {
			file := filepath.Join(dir, strings.TrimSuffix(name, extension)+extension)
			if raw, err := os.ReadFile(file); err == nil {
				return file, textenc.Decode(raw), nil
			} else if !os.IsNotExist(err) {
				return "", "", err
			}
		}
	}
	return "", "", fmt.Errorf("found no %s%s in %s; name its folder with -L", name, extensions[0], strings.Join(m.dirs, ", "))
}

// LoadInitModules, LoadModule and LoadJSON are called by gojq.
func (m *modules) LoadInitModules() ([]*gojq.Query, error) {
	var queries []*gojq.Query
	for _, parsed := range m.parsed {
		queries = append(queries, parsed.Query)
	}
	return []*gojq.Query{{FuncDefs: loadPrelude().neededBy(queries...)}}, nil
}

func (m *modules) LoadModule(name string) (*gojq.Query, error) {
	err := m.load(name)
	return m.byName[name], err
}

func (m *modules) LoadJSON(name string) (any, error) {
	file, text, err := m.find(name, ".json")
	if err != nil {
		return nil, err
	}
	value, err := ParseJSON(text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	return []any{value}, nil
}
