package syntax

import (
	"strings"

	"github.com/itchyny/gojq"
)

// head returns the one thing through which q sees its input: a function without
// arguments such as "links", a field such as ".h", or "." if q is no more than
// that. It is "" if there may be others.
func head(q *gojq.Query) string {
	if t := q.Term; t != nil && t.Type == gojq.TermTypeIdentity && len(t.SuffixList) == 0 && len(q.Imports) == 0 {
		return "."
	}
	for q != nil && len(q.FuncDefs) == 0 && len(q.Imports) == 0 && len(q.Patterns) == 0 {
		switch t := q.Term; {
		case q.Op == gojq.OpPipe:
			q = q.Left
		case t == nil || !looksOnlyAtResults(t.SuffixList):
			return ""
		case t.Array != nil:
			q = t.Array.Query
		case t.Query != nil:
			q = t.Query
		case t.Func != nil && len(t.Func.Args) == 0:
			return t.Func.Name
		case t.Index != nil && t.Index.Name != "":
			return "." + t.Index.Name
		default:
			return ""
		}
	}
	return ""
}

func looksOnlyAtResults(list []*gojq.Suffix) bool {
	for i := range list {
		f := shorthand(list, i)
		if fieldName(list, i) == "" && (f == nil || !strings.HasPrefix(f.Name, "_pseudo_") || f.Name == "_pseudo_nth") {
			return false
		}
	}
	return true
}
