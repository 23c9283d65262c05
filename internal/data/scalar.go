package data

import (
	"math"
	"strconv"
	"strings"
	"time"

	"gopkg.in/yaml.v3"

	"bindery/internal/value"
)

// scalar returns the typed value of a scalar node.
func scalar(node *yaml.Node) any {
	if node.Style == 0 {
		return plain(node.Value)
	}
	switch node.Tag {
	case "!!float":
		if f, err := strconv.ParseFloat(node.Value, 64); err == nil {
			return f
		}
	case "!!int", "!!bool", "!!null", "!!timestamp":
		return plain(node.Value)
	}
	return node.Value
}

// plain types a scalar that is written without quotes.
func plain(text string) any {
	if text == "" {
		return nil
	}
	if len(text) <= len("false") {
		switch strings.ToLower(text) {
		case "~", "null":
			return nil
		case "true", "yes", "on":
			return true
		case "false", "no", "off":
			return false
		case ".inf", "+.inf":
			return math.Inf(1)
		case "-.inf":
			return math.Inf(-1)
		case ".nan":
			return math.NaN()
		}
	}
	if strings.IndexByte("0123456789+-.", text[0]) < 0 {
		return text
	}
	if v, ok := number(text); ok {
		return v
	}
	if v, ok := timestamp(text); ok {
		return v
	}
	return text
}

// number reads integers in four bases and decimal fractions. Commas and
// underscores may group digits. An exponent needs a point and a sign.
func number(text string) (any, bool) {
	if strings.ContainsAny(text[len(text)-1:], ",_") || strings.Contains(text, "0o") || strings.Contains(text, "0O") {
		return nil, false
	}
	digits := strings.ReplaceAll(strings.ReplaceAll(text, "_", ""), ",", "")
	if n, err := strconv.ParseInt(digits, 0, 0); err == nil {
		return int(n), true
	}
	mantissa, exponent, scaled := strings.Cut(strings.ToLower(digits), "e")
	if !strings.Contains(mantissa, ".") || strings.Trim(mantissa, "0123456789+-.") != "" {
		return nil, false
	}
	if scaled && !strings.HasPrefix(exponent, "+") && !strings.HasPrefix(exponent, "-") {
		return nil, false
	}
	f, err := strconv.ParseFloat(digits, 64)
	return f, err == nil
}

// timestamp reads a day, or a time with seconds, which is UTC if it names no zone.
func timestamp(text string) (any, bool) {
	if len(text) < len("2006-1-2") || text[4] != '-' {
		return nil, false
	}
	if day, err := time.Parse("2006-1-2", text); err == nil {
		return value.Date{Time: day}, true
	}
	return parseClock(text, time.UTC, "2006-1-2T15:04:05", "2006-1-2 15:04:05")
}

var dayLayouts = []string{
	"2006-1-2", "2006/1/2", "20060102", "2-1-2006",
	"January 2, 2006", "Jan 2, 2006", "January 2 2006", "Jan 2 2006", "2 January 2006", "2 Jan 2006", "Mon, 2 Jan 2006",
}

// ParseTime reads a date as people write it in front matter, with or without a
// time of day. One that names no zone is in loc. Words at the end that cannot
// be read are ignored.
func ParseTime(text string, loc *time.Location) (time.Time, bool) {
	const mostWords = 7
	words := strings.Fields(text)
	for n := min(len(words), mostWords); n > 0; n-- {
		text = strings.Join(words[:n], " ")
		for _, day := range dayLayouts {
			if t, ok := parseClock(text, loc, day, day+" 15:04:05", day+" 15:04", day+"T15:04:05", day+"T15:04", day+" 3:04 PM", day+" 3:04 pm"); ok {
				return t, true
			}
		}
	}
	return time.Time{}, false
}

// parseClock tries each layout with each way to write a zone.
func parseClock(text string, loc *time.Location, layouts ...string) (time.Time, bool) {
	for _, zone := range []string{"", " Z0700", "Z07:00", " Z07:00", "Z0700", " Z07", "Z07", " MST"} {
		for _, layout := range layouts {
			if t, err := time.ParseInLocation(layout+zone, text, loc); err == nil {
				return t, true
			}
		}
	}
	return time.Time{}, false
}
