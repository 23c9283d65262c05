package syntax

import (
	"slices"
	"strings"

	"github.com/itchyny/gojq"
)

// spreadIndex makes the first index of a term such as .a.b a suffix like the others.
func spreadIndex(t *gojq.Term) {
	if t.Type == gojq.TermTypeIndex {
		t.SuffixList = slices.Insert(t.SuffixList, 0, &gojq.Suffix{Index: t.Index})
		t.Type, t.Index = gojq.TermTypeIdentity, nil
	}
}

// fieldName returns the name of suffix i if it is of the form .name.
func fieldName(list []*gojq.Suffix, i int) string {
	if i < 0 || i >= len(list) || list[i].Index == nil {
		return ""
	}
	return list[i].Index.Name
}

// subscript returns the k of suffix i if it is of the form [k].
func subscript(list []*gojq.Suffix, i int) *gojq.Query {
	if i >= len(list) || list[i].Index == nil || list[i].Index.IsSlice {
		return nil
	}
	return list[i].Index.Start
}

// shorthand returns the call that the pass over the tokens has left as suffix i.
func shorthand(list []*gojq.Suffix, i int) *gojq.Func {
	if k := subscript(list, i); k != nil && k.Term != nil && k.Term.Func != nil {
		if f := k.Term.Func; f.Name == "_step" && len(f.Args) == 1 && f.Args[0].Term != nil || strings.HasPrefix(f.Name, "_pseudo_") {
			return f
		}
	}
	return nil
}

// position returns the number in a suffix [2], null for [], or else nil.
func position(list []*gojq.Suffix, i int) *gojq.Query {
	if i < len(list) && list[i].Iter {
		return wrap(&gojq.Term{Type: gojq.TermTypeNull})
	}
	if k := subscript(list, i); k != nil && k.Term != nil && k.Term.Type == gojq.TermTypeNumber {
		return k
	}
	return nil
}

// suffixes returns t, which is rewritten already, with the suffixes applied.
func (r *rewriter) suffixes(t *gojq.Term, list []*gojq.Suffix) *gojq.Term {
	if t.Type == gojq.TermTypeIdentity && len(list) > 1 && (len(list) == 2 || !list[2].Optional) {
		if row, column := position(list, 0), position(list, 1); row != nil && column != nil {
			t, list = call("_cells", row, column).Term, list[2:]
		}
	}
	for len(list) > 0 {
		t, list = r.suffix(t, list)
	}
	return t
}

// suffix applies the first of the list, and what belongs with it.
func (r *rewriter) suffix(t *gojq.Term, list []*gojq.Suffix) (*gojq.Term, []*gojq.Suffix) {
	first, before := list[0], wrap(t)
	// A question mark covers the step before it and no more.
	then := func(step *gojq.Query, used int) (*gojq.Term, []*gojq.Suffix) {
		if used < len(list) && list[used].Optional {
			step, used = wrap(group(step, list[used])), used+1
		}
		return group(pipe(before, step)), list[used:]
	}
	switch name, f := fieldName(list, 0), shorthand(list, 0); {
	case f != nil && f.Name == "_step":
		inner := f.Args[0].Term
		inner.SuffixList, r.slices = list[1:], true
		return group(pipe(call(r.variant("_scopes"), before), wrap(r.term(inner)))), nil
	case f != nil:
		r.within(false, f.Args...)
		if f.Name == "_pseudo_first" || f.Name == "_pseudo_last" || f.Name == "_pseudo_nth" {
			return call(r.variant("_or_null"), call(f.Name, append(f.Args, before)...)).Term, list[1:]
		}
		return then(call(f.Name, f.Args...), 1)
	case r.words.IsSelector(name), name == "text" && (fieldName(list, 1) == "value" || isTexts(shorthand(list, 1))):
		return then(r.selector(list))
	case r.words.IsComputed(name):
		return then(call(r.variant("_field"), text(name)), 1)
	case name == "children" && r.inTarget:
		return then(call("_target_children"), 1)
	case first.Iter:
		return then(call("_each"), 1)
	case subscript(list, 0) != nil:
		r.within(false, first.Index.Start)
		step, rest := then(call("_at", call("$__key")), 1)
		return group(bind(first.Index.Start, "$__key", wrap(step))), rest
	case first.Index != nil && first.Index.IsSlice:
		r.within(false, first.Index.Start, first.Index.End)
		return group(pipe(before, call("_inside")), first), list[1:]
	case first.Index != nil:
		r.interpolations(first.Index.Str)
	}
	t.SuffixList = append(t.SuffixList, first)
	return t, list[1:]
}

func isTexts(f *gojq.Func) bool { return f != nil && f.Name == "_pseudo_texts" }

// variant names the definition that suits a target, if this is one.
func (r *rewriter) variant(name string) string {
	if r.inTarget {
		return "_target" + name
	}
	return name
}

// selector reads one of mq's, with its argument and its attribute. On a value
// that is not a node, the same suffixes are jq's.
func (r *rewriter) selector(list []*gojq.Suffix) (step *gojq.Query, used int) {
	name := fieldName(list, 0)
	r.usesItems = r.usesItems || name == "list"
	if step, used = call("_selector", text(name)), 1; r.inTest {
		step.Term.Func.Name = "_tested_selector"
	}
	if f := shorthand(list, 1); f != nil && slices.Contains([]string{"_pseudo_h", "_pseudo_code", "_pseudo_list", "_pseudo_texts"}, f.Name) {
		r.within(false, f.Args...)
		step, used = pipe(step, call(f.Name, f.Args...)), 2
	}
	if attribute := fieldName(list, used); attribute != "" && !r.words.IsSelector(attribute) {
		return call(r.variant("_attribute_of"), step, text(attribute)), used + 1
	}
	return step, used
}
