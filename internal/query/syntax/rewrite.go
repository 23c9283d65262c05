package syntax

import (
	"slices"
	"strings"

	"github.com/itchyny/gojq"
)

// rewriter is the pass over the syntax tree. It changes the tree in place.
type rewriter struct {
	words    Vocabulary
	inTarget bool // in what is assigned to or deleted, where every result must be a path

	inTest bool // in a leading select, where a selector tests the node itself
	slices bool // the target passes through a section, which is a slice of blocks

	keys      []string
	usesItems bool
}

func wrap(t *gojq.Term) *gojq.Query { return &gojq.Query{Term: t} }
func identity() *gojq.Query         { return wrap(&gojq.Term{Type: gojq.TermTypeIdentity}) }

func call(name string, args ...*gojq.Query) *gojq.Query {
	return wrap(&gojq.Term{Type: gojq.TermTypeFunc, Func: &gojq.Func{Name: name, Args: args}})
}

func text(s string) *gojq.Query {
	return wrap(&gojq.Term{Type: gojq.TermTypeString, Str: &gojq.String{Str: s}})
}

func group(q *gojq.Query, suffixes ...*gojq.Suffix) *gojq.Term {
	return &gojq.Term{Type: gojq.TermTypeQuery, Query: q, SuffixList: suffixes}
}

func pipe(left, right *gojq.Query) *gojq.Query {
	return &gojq.Query{Left: wrap(group(left)), Op: gojq.OpPipe, Right: right}
}

// bind returns "value as $name | body".
func bind(value *gojq.Query, name string, body *gojq.Query) *gojq.Query {
	q := pipe(value, body)
	q.Patterns = []*gojq.Pattern{{Name: name}}
	return q
}

// within rewrites queries as targets, or as values.
func (r *rewriter) within(target bool, queries ...*gojq.Query) {
	outer := r.inTarget
	r.inTarget = target
	for _, q := range queries {
		r.query(q)
	}
	r.inTarget = outer
}

func (r *rewriter) query(q *gojq.Query) {
	if q == nil {
		return
	}
	for _, def := range q.FuncDefs {
		r.query(def.Body)
	}
	switch {
	case q.Term != nil:
		q.Term = r.term(q.Term)
	case q.Op >= gojq.OpAssign && q.Op <= gojq.OpUpdateAlt:
		r.assignment(q)
	case len(q.Patterns) > 0:
		q.Left = r.destructured(q.Left, q.Patterns)
		r.query(q.Right)
	default:
		r.query(q.Left)
		r.query(q.Right)
	}
}

// destructured lets a pattern see the text of a node, which is not stored.
func (r *rewriter) destructured(q *gojq.Query, patterns []*gojq.Pattern) *gojq.Query {
	if r.within(false, q); len(patterns[0].Object) > 0 {
		return wrap(group(pipe(q, call("_with_text"))))
	}
	return q
}

// assignment sets a computed attribute through its node, since it has no path,
// and lets a section be changed as a node.
func (r *rewriter) assignment(q *gojq.Query) {
	name := r.cutComputed(q.Left)
	isBlocks := strings.Contains(q.Left.String(), ".children")
	q.Left = r.target(q.Left)
	isSection := r.slices && !isBlocks && (q.Op == gojq.OpModify || q.Op == gojq.OpAssign)
	r.within(false, q.Right)
	if name == "" && !isSection {
		return
	}
	change := &gojq.Query{Left: identity(), Op: q.Op, Right: call("$__value")}
	if q.Op == gojq.OpModify {
		change = q.Right
	}
	update := &gojq.Query{Left: q.Left, Op: gojq.OpModify, Right: call("_change", text(name), change)}
	if name == "" {
		update.Right = call("_on_section", change)
	}
	if q.Op != gojq.OpModify {
		update = bind(q.Right, "$__value", update)
	}
	*q = gojq.Query{FuncDefs: q.FuncDefs, Term: group(update)}
}

func (r *rewriter) target(q *gojq.Query) *gojq.Query {
	r.slices = false
	if r.within(true, q); r.slices {
		return call("_without_slices", q)
	}
	return q
}

// cutComputed removes the computed attribute that a target ends in, and returns its name.
func (r *rewriter) cutComputed(q *gojq.Query) string {
	if q.Op == gojq.OpPipe {
		return r.cutComputed(q.Right)
	}
	if q.Term == nil {
		return ""
	}
	t := q.Term
	spreadIndex(t)
	last := len(t.SuffixList) - 1
	if last < 0 && t.Query != nil {
		return r.cutComputed(t.Query)
	}
	if name := fieldName(t.SuffixList, last); r.words.IsComputed(name) && fieldName(t.SuffixList, last-1) != "text" {
		t.SuffixList = t.SuffixList[:last]
		return name
	}
	return ""
}

func (r *rewriter) term(t *gojq.Term) *gojq.Term {
	spreadIndex(t)
	suffixes := t.SuffixList
	t.SuffixList = nil
	r.interpolations(t.Str)
	r.query(t.Query)
	switch t.Type {
	case gojq.TermTypeRecurse:
		t = call("_descend").Term
	case gojq.TermTypeFunc:
		r.function(t.Func)
	case gojq.TermTypeObject:
		r.object(t.Object)
	case gojq.TermTypeArray:
		r.within(false, t.Array.Query)
	case gojq.TermTypeUnary:
		if operand := negated(t); operand != nil {
			t = call("not", wrap(operand)).Term
			r.within(false, t.Func.Args...)
		} else {
			t.Unary.Term = r.term(t.Unary.Term)
		}
	case gojq.TermTypeIf:
		r.within(false, t.If.Cond)
		r.within(r.inTarget, t.If.Then, t.If.Else)
		for _, branch := range t.If.Elif {
			r.within(false, branch.Cond)
			r.query(branch.Then)
		}
	case gojq.TermTypeTry:
		r.within(r.inTarget, t.Try.Body, t.Try.Catch)
	case gojq.TermTypeReduce:
		t.Reduce.Query = r.destructured(t.Reduce.Query, t.Reduce.Patterns)
		r.within(r.inTarget, t.Reduce.Start, t.Reduce.Update)
	case gojq.TermTypeForeach:
		t.Foreach.Query = r.destructured(t.Foreach.Query, t.Foreach.Patterns)
		r.within(r.inTarget, t.Foreach.Start, t.Foreach.Update, t.Foreach.Extract)
	case gojq.TermTypeLabel:
		r.query(t.Label.Body)
	}
	return r.suffixes(t, suffixes)
}

// negated returns the x of "!x" or "not x", or nil if t is neither.
func negated(t *gojq.Term) *gojq.Term {
	for _, sign := range negation {
		if t.Unary == nil || t.Unary.Op.String() != string(sign) {
			return nil
		}
		t = t.Unary.Term
	}
	return t
}

func (r *rewriter) interpolations(s *gojq.String) {
	if s != nil {
		r.within(false, s.Queries...)
	}
}

func (r *rewriter) function(f *gojq.Func) {
	switch name := f.Name; {
	case (name == "del" || name == "path") && len(f.Args) == 1:
		f.Args[0] = r.target(f.Args[0])
		return
	case name == "_and" || name == "_or":
		r.logic(f)
		return
	case name == "_select_blocks" || name == "_select_anywhere":
		r.inTest = true
		r.within(false, f.Args...)
		r.inTest = false
		return
	case name == "select":
		r.within(false, f.Args...)
		return
	case r.inTarget && (name == "section" || name == "sections"):
		f.Name, r.slices = "_target_"+name, true
	case (name == "sub" || name == "gsub") && len(f.Args) > 1 && namesGroup(f.Args[1]):
		f.Name = "_expand_" + name
	}
	r.within(r.inTarget, f.Args...)
}

// logic folds mq's and(a, b, ...) into calls with two arguments. There, .[] is mq's: an item.
func (r *rewriter) logic(f *gojq.Func) {
	for _, arg := range f.Args {
		if t := arg.Term; t != nil && t.Type == gojq.TermTypeIdentity && len(t.SuffixList) == 1 && t.SuffixList[0].Iter {
			t.SuffixList[0] = &gojq.Suffix{Index: &gojq.Index{Name: "list"}}
		}
	}
	r.within(false, f.Args...)
	for len(f.Args) > 2 {
		f.Args = append([]*gojq.Query{call(f.Name, f.Args[0], f.Args[1])}, f.Args[2:]...)
	}
}

// namesGroup reports whether q is a plain string that may hold $1 or ${name}.
func namesGroup(q *gojq.Query) bool {
	return q.Term != nil && q.Term.Type == gojq.TermTypeString && len(q.Term.SuffixList) == 0 && strings.Contains(q.Term.Str.Str, "$")
}

func (r *rewriter) object(o *gojq.Object) {
	for _, pair := range o.KeyVals {
		name := pair.Key
		if pair.KeyString != nil {
			name = pair.KeyString.Str
		}
		r.keys = append(r.keys, strings.TrimPrefix(name, "$"))
		r.interpolations(pair.KeyString)
		r.within(false, pair.KeyQuery, pair.Val)
		if pair.Val == nil && r.words.IsComputed(name) {
			pair.Val = call("_field", text(name))
		}
	}
}

// leadingSelect gives a query that starts with mq's select(.code) or
// select(is_h()) the blocks of the document, which is what mq would give it.
func (r *rewriter) leadingSelect(q *gojq.Query) {
	for q.Op == gojq.OpPipe && len(q.Patterns) == 0 {
		q = q.Left
	}
	if t := q.Term; t != nil && t.Func != nil && t.Func.Name == "select" && len(t.Func.Args) == 1 && r.testsBlock(t.Func.Args[0]) {
		t.Func.Name, r.usesItems = "_select_anywhere", true
		if test := t.Func.Args[0].String(); strings.Contains(test, "not") || strings.Contains(test, negation) {
			t.Func.Name = "_select_blocks" // or the words of what is left out would come back
		}
	}
}

func (r *rewriter) testsBlock(q *gojq.Query) bool {
	switch t := q.Term; {
	case t == nil:
		return q.Left != nil && r.testsBlock(q.Left) || q.Op != gojq.OpPipe && q.Right != nil && r.testsBlock(q.Right)
	case negated(t) != nil:
		return r.testsBlock(wrap(negated(t)))
	case t.Index != nil:
		return r.words.IsSelector(t.Index.Name)
	case t.Func != nil:
		isLogic := t.Func.Name == "not" || t.Func.Name == "_and" || t.Func.Name == "_or"
		return strings.HasPrefix(t.Func.Name, "is_") || isLogic && slices.ContainsFunc(t.Func.Args, r.testsBlock)
	default:
		return t.Query != nil && r.testsBlock(t.Query)
	}
}
