package liquid

import (
	"errors"
	"math"
	"math/big"
	"strconv"
)

var (
	errDivisionByZero = errors.New("division by zero; test the divisor first")
	errNotFinite      = errors.New("the number is infinite or undefined")
)

// operation is arithmetic on two numbers. Floats count as the decimals that
// they print as, so no binary rounding shows in the result.
type operation struct {
	ints     func(a, b int) (result int, fits bool)
	decimals func(result, a, b *big.Rat) *big.Rat
}

func sum() operation {
	return operation{func(a, b int) (int, bool) { return a + b, (a+b > a) == (b > 0) }, (*big.Rat).Add}
}

func difference() operation {
	return operation{func(a, b int) (int, bool) { return a - b, (a-b < a) == (b > 0) }, (*big.Rat).Sub}
}

func product() operation {
	ints := func(a, b int) (int, bool) {
		return a * b, a == 0 || a*b/a == b && !(a == -1 && b == math.MinInt)
	}
	return operation{ints, (*big.Rat).Mul}
}

// quotient rounds whole numbers down, not towards zero.
func quotient() operation {
	ints := func(a, b int) (int, bool) {
		if a%b != 0 && (a < 0) != (b < 0) {
			return a/b - 1, true
		}
		return a / b, a != math.MinInt || b != -1
	}
	return operation{ints, (*big.Rat).Quo}
}

// remainder has the sign of the divisor.
func remainder() operation {
	ints := func(a, b int) (int, bool) {
		if a%b != 0 && (a < 0) != (b < 0) {
			return a%b + b, true
		}
		return a % b, true
	}
	decimals := func(result, a, b *big.Rat) *big.Rat {
		result.Quo(a, b)
		result.SetInt(new(big.Int).Div(result.Num(), result.Denom()))
		return result.Sub(a, result.Mul(result, b))
	}
	return operation{ints, decimals}
}

func (op operation) filter(_ *Context, input any, args Args) (any, error) {
	a, b := toNumber(input), toNumber(args.At(0))
	x, xIsInt := a.(int)
	y, yIsInt := b.(int)
	if xIsInt && yIsInt {
		if result, fits := op.ints(x, y); fits {
			return result, nil
		}
	}
	p, q := toDecimal(a), toDecimal(b)
	if p == nil || q == nil {
		return nil, errNotFinite
	}
	result, _ := op.decimals(new(big.Rat), p, q).Float64()
	return result, nil
}

func dividing(op operation) Filter {
	return func(c *Context, input any, args Args) (any, error) {
		if toFloat(toNumber(args.At(0))) == 0 {
			return nil, errDivisionByZero
		}
		return op.filter(c, input, args)
	}
}

// divideFilter refuses only a whole number by a whole zero; with a float, that
// is an infinity or NaN.
func divideFilter(c *Context, input any, args Args) (any, error) {
	a, b := toNumber(input), toNumber(args.At(0))
	if _, isFloat := a.(float64); isFloat && b == 0 || b == 0.0 {
		return toFloat(a) / toFloat(b), nil
	}
	return dividing(quotient())(c, input, args)
}

// toDecimal returns nil for an infinity or NaN.
func toDecimal(number any) *big.Rat {
	if n, ok := number.(int); ok {
		return big.NewRat(int64(n), 1)
	}
	decimal, _ := new(big.Rat).SetString(strconv.FormatFloat(toFloat(number), 'g', -1, 64))
	return decimal
}

// whole returns a float without a fraction as an int, if one can hold it.
func whole(f float64) any {
	if math.Abs(f) < math.MaxInt {
		return int(f)
	}
	return f
}

func toWhole(round func(float64) float64) Filter {
	return valueFilter(func(input any) any {
		number := toNumber(input)
		if f, ok := number.(float64); ok {
			return whole(round(f))
		}
		return number
	})
}

func abs(input any) any {
	number := toNumber(input)
	if n, ok := number.(int); ok && n != math.MinInt {
		return max(n, -n)
	}
	return math.Abs(toFloat(number))
}

// bounding returns the argument in place of an input on the given side of it.
func bounding(side int) Filter {
	return func(_ *Context, input any, args Args) (any, error) {
		number, bound := toNumber(input), toNumber(args.At(0))
		if order, _ := Compare(number, bound); order == side {
			return bound, nil
		}
		return number, nil
	}
}

// roundFilter rounds halves away from zero.
func roundFilter(_ *Context, input any, args Args) (any, error) {
	const maxPlaces = 400 // more than a float has on either side of the point
	number := toNumber(input)
	places := max(-maxPlaces, min(ToInt(toNumber(args.At(0))), maxPlaces))
	if _, isInt := number.(int); isInt && places >= 0 {
		return number, nil
	}
	decimal := toDecimal(number)
	if decimal == nil {
		return nil, errNotFinite
	}
	scale, _ := new(big.Rat).SetString("1e" + strconv.Itoa(places))
	decimal.SetString(decimal.Mul(decimal, scale).FloatString(0))
	rounded, _ := decimal.Quo(decimal, scale).Float64()
	if places <= 0 {
		return whole(rounded), nil
	}
	return rounded, nil
}
