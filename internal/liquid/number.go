package liquid

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// toNumber returns an int or a float64, and 0 for what is no number.
func toNumber(v any) any {
	switch x := v.(type) {
	case int, float64:
		return v
	case string:
		if number, rest := cutNumber(trim(x)); number != nil && rest == "" {
			return number
		}
		return ToInt(v)
	}
	return 0
}

// ToInt is Ruby's to_i: it truncates a float and reads a string's leading digits.
// What an int cannot hold becomes the nearest one that it can.
func ToInt(v any) int {
	switch v := v.(type) {
	case int:
		return v
	case float64:
		switch {
		case v >= math.MaxInt:
			return math.MaxInt
		case v <= math.MinInt:
			return math.MinInt
		case !math.IsNaN(v):
			return int(v)
		}
	case string:
		return leadingInt(trimLeft(v))
	}
	return 0
}

// leadingInt reads a sign and digits, which single underscores may group.
func leadingInt(s string) int {
	end := 0
	if s != "" && (s[0] == '-' || s[0] == '+') {
		end++
	}
	for end < len(s) && (isDigit(s[end]) || s[end] == '_' && end > 0 && isDigit(s[end-1])) {
		end++
	}
	if end == 0 {
		return 0
	}
	n, _ := strconv.Atoi(strings.ReplaceAll(s[:end], "_", "")) // 0 or the nearest int on failure
	return n
}

// toInteger is for arguments that must be whole numbers, or spell one.
func toInteger(v any) (int, error) {
	if n, ok := v.(int); ok {
		return n, nil
	}
	n, err := strconv.Atoi(trim(ToString(v)))
	if err != nil {
		return 0, fmt.Errorf("a whole number is needed, not %s", describe(v))
	}
	return n, nil
}

func toFloat(number any) float64 {
	if f, ok := number.(float64); ok {
		return f
	}
	return float64(ToInt(number))
}
