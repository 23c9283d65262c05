package main

import (
	"unicode"

	"github.com/dlclark/regexp2/v2/syntax"

	"bindery/internal/highlight/grammar"
)

// firstCharacters returns a set with every character that pattern can match at.
func firstCharacters(pattern string) (grammar.ASCIISet, error) {
	var set grammar.ASCIISet
	tree, err := syntax.Parse(pattern, syntax.ParseOptions{})
	if err != nil {
		return set, err
	}
	for c := range rune(unicode.MaxASCII + 1) {
		if takes, passes := startsWith(tree.Root, c); takes || passes {
			set.Add(c)
		}
	}
	return set, nil
}

// startsWith reports whether n may take c as its first character, and whether
// it may match nothing and so pass c on. In doubt, both are true.
func startsWith(n *syntax.RegexNode, c rune) (takes, passes bool) {
	switch n.T {
	case syntax.NtOne, syntax.NtNotone, syntax.NtSet, syntax.NtMulti:
		return accepts(n, c), false
	case syntax.NtOneloop, syntax.NtOnelazy, syntax.NtOneloopatomic, syntax.NtSetloop, syntax.NtSetlazy, syntax.NtSetloopatomic:
		return accepts(n, c), n.M == 0
	case syntax.NtNotoneloop, syntax.NtNotonelazy, syntax.NtNotoneloopatomic:
		return c != n.Ch, n.M == 0
	case syntax.NtBol, syntax.NtEol, syntax.NtBoundary, syntax.NtNonboundary, syntax.NtBeginning, syntax.NtStart,
		syntax.NtEndZ, syntax.NtEnd, syntax.NtEmpty, syntax.NtPosLook, syntax.NtNegLook, syntax.NtUpdateBumpalong:
		return false, true
	case syntax.NtCapture, syntax.NtGroup, syntax.NtAtomic:
		return startsWith(n.Children[0], c)
	case syntax.NtLoop, syntax.NtLazyloop:
		takes, passes = startsWith(n.Children[0], c)
		return takes, passes || n.M == 0
	case syntax.NtAlternate:
		for _, child := range n.Children {
			childTakes, childPasses := startsWith(child, c)
			takes, passes = takes || childTakes, passes || childPasses
		}
		return takes, passes
	case syntax.NtConcatenate:
		for _, child := range n.Children {
			childTakes, childPasses := startsWith(child, c)
			if takes = takes || childTakes; !childPasses {
				return takes, false
			}
		}
		return takes, true
	}
	return true, true
}

func accepts(n *syntax.RegexNode, c rune) bool {
	switch {
	case n.T == syntax.NtNotone:
		return c != n.Ch
	case n.Set != nil:
		return n.Set.CharIn(c) || n.Options&syntax.IgnoreCase != 0 && n.Set.CharIn(unicode.ToLower(c))
	case n.T == syntax.NtMulti:
		return unicode.ToLower(c) == unicode.ToLower(n.Str[0])
	}
	return unicode.ToLower(c) == unicode.ToLower(n.Ch)
}
