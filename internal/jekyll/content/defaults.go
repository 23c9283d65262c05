package content

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
	"golang.org/x/text/unicode/norm"

	"bindery/internal/value"
)

// defaultSet is an entry of `defaults`: front matter for the files in a scope.
type defaultSet struct {
	path   string // a prefix, or a glob if it has a "*"
	kind   string // "pages", a collection's label, or empty for all files
	values *value.Map
}

// setDefaults reads `defaults` and orders them so that later ones win: a longer
// path beats a shorter one, and then a scope with a type beats one without.
func (r *reader) setDefaults() {
	at := r.SettingAt["defaults"]
	items, ok := r.Config.Get("defaults").([]any)
	if !ok {
		r.log.Warnf(at, `defaults is ignored, because it is not a list; start each entry with "- scope:"`)
	}
	for i, item := range items {
		set, _ := item.(*value.Map)
		if set.Map("values") == nil {
			r.log.Warnf(at, `entry %d of defaults is ignored, because it has no "values" mapping; add one beside its "scope"`, i+1)
			continue
		}
		scope := set.Map("scope")
		kind := scope.Text("type")
		if kind == "page" || kind == "post" || kind == "draft" { // the spelling of early versions
			kind += "s"
		}
		within := relative(relative(r.Source, r.collectionsDir), strings.TrimPrefix(scope.Text("path"), "/"))
		r.defaults = append(r.defaults, defaultSet{norm.NFC.String(within), kind, set.Map("values")})
	}
	slices.SortStableFunc(r.defaults, func(a, b defaultSet) int {
		return cmp.Or(cmp.Compare(len(a.path), len(b.path)), cmp.Compare(min(len(a.kind), 1), min(len(b.kind), 1)))
	})
}

// defaultsFor returns the default front matter of a file, or nil. It may be shared.
func (r *reader) defaultsFor(relativePath, kind string) *value.Map {
	relativePath = norm.NFC.String(relativePath)
	var values *value.Map
	for _, set := range r.defaults {
		switch {
		case set.kind != "" && set.kind != kind || !set.covers(relativePath):
		case values == nil:
			values = set.values
		default:
			values = merge(values, set.values)
		}
	}
	return values
}

func (set defaultSet) covers(name string) bool {
	if !strings.Contains(set.path, "*") {
		return strings.HasPrefix(name, set.path)
	}
	for glob := strings.TrimSuffix(set.path, "/"); name != "."; name = path.Dir(name) {
		if matched, _ := doublestar.Match(glob, name); matched { // a bad glob matches nothing
			return true
		}
	}
	return false
}
