package filters

import (
	"hash/fnv"
	"math/rand/v2"
	"slices"

	"bindery/internal/liquid"
)

func push(list []any, args liquid.Args) []any { return append(slices.Clip(list), args.At(0)) }

func unshift(list []any, args liquid.Args) []any { return slices.Concat([]any{args.At(0)}, list) }

func pop(list []any, args liquid.Args) []any { return slices.Clip(list[:len(list)-count(list, args)]) }

func shift(list []any, args liquid.Args) []any { return list[count(list, args):] }

// count is the number of items that the first argument asks for: one by
// default, and no more than there are.
func count(list []any, args liquid.Args) int {
	return min(max(liquid.ToInt(args.Or(0, 1)), 0), len(list))
}

// sample draws by the place of its use and not by chance, so that the same
// source always gives the same bytes.
func sample(c *liquid.Context, input any, args liquid.Args) (any, error) {
	list, ok := input.([]any)
	if !ok {
		return input, nil
	}
	seed := fnv.New64a()
	seed.Write([]byte(c.Position().String() + liquid.ToString(liquid.Property(c.Get("page"), "path"))))
	drawn := make([]any, count(list, args))
	for i, from := range rand.New(rand.NewPCG(seed.Sum64(), 0)).Perm(len(list))[:len(drawn)] {
		drawn[i] = list[from]
	}
	if liquid.ToInt(args.Or(0, 1)) == 1 {
		return first(drawn), nil
	}
	return drawn, nil
}

func first(list []any) any {
	if len(list) == 0 {
		return nil
	}
	return list[0]
}
