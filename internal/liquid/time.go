package liquid

import (
	"regexp"
	"strings"
	"sync"
	"time"

	"bindery/internal/value"
)

// maxDateLength is the length of the longest text that Ruby reads as a date.
const maxDateLength = 128

// ToTime reads a time, a date, "now", "today", Unix seconds or a written date.
func (c *Context) ToTime(v any) (time.Time, bool) {
	switch v := v.(type) {
	case time.Time:
		return v, true
	case value.Date:
		return midnight(v, c.Location()), true
	case int:
		return time.Unix(int64(v), 0).In(c.Location()), true
	case string:
		if v == "" || len(v) > maxDateLength {
			break
		}
		if strings.EqualFold(v, "now") || strings.EqualFold(v, "today") {
			return c.engine.options.Now, true
		}
		if _, rest := span(v, isDigit); rest == "" {
			return c.ToTime(leadingInt(v))
		}
		return parseTime(v, c.engine.options.Now)
	}
	return time.Time{}, false
}

func midnight(day value.Date, zone *time.Location) time.Time {
	return time.Date(day.Year(), day.Month(), day.Day(), 0, 0, 0, 0, zone)
}

const monthNames = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"

var clockPattern = sync.OnceValue(func() *regexp.Regexp {
	const (
		digital = `(\d\d?):(\d\d?)(?::(\d\d?)(?:[.,](\d+))?)?\s*(?:([ap])\.?m\b\.?)?`
		onHour  = `(\d\d?)\s*([ap])\.?m\b\.?`
		zone    = `(?:\s*(?:(?:gmt|utc)?([+-]\d\d?:?(?:\d\d)?)|(z|utc?|gmt|[ecmp][sd]t|ces?t|bst|jst)\b))?`
	)
	return regexp.MustCompile(`(?:` + digital + `|` + onHour + `)` + zone)
})

// datePatterns name their groups y, m and d. The first that matches counts.
var datePatterns = sync.OnceValue(func() (patterns []*regexp.Regexp) {
	const (
		month = `(?P<m>` + monthNames + `)[a-z]*\.?`
		day   = `(?P<d>\d\d?)(?:st|nd|rd|th)?`
		year  = `(?P<y>\d{4}|\d\d\b)`
	)
	for _, pattern := range []string{
		`\b(?P<y>\d{4})[-/. ]+` + month + `(?:[-/. ]+` + day + `)?`,
		`\b` + day + `[-/. ]*` + month + `(?:[-/, ]*` + year + `)?`,
		`\b` + month + `[-/, ]*(?P<y>\d{4})`,
		`\b` + month + `(?:[-/ ]*` + day + `(?:[-/, ]+` + year + `)?)?`,
		`\b(?P<d>\d\d?)[-/.](?P<m>\d\d?)[-/.](?P<y>\d{4})`,
		`\b(?P<y>\d{4}|\d\d)[-/.](?P<m>\d\d?)[-/.](?P<d>\d\d?)`,
		`\b(?P<y>\d{4})/(?P<m>\d\d?)\b`,
		`\b(?P<m>\d\d?)/(?P<d>\d\d?)\b`,
	} {
		patterns = append(patterns, regexp.MustCompile(pattern))
	}
	return patterns
})

// parseTime finds a time of day and a date in s, in the usual ways of writing
// them. A missing year or date is that of now, and so is a missing zone.
func parseTime(s string, now time.Time) (time.Time, bool) {
	for _, layout := range [...]string{time.DateOnly, time.RFC3339, "2006-01-02 15:04:05 -0700"} {
		if t, err := time.ParseInLocation(layout, s, now.Location()); err == nil {
			return t, true
		}
	}
	s = strings.ToLower(s)
	clock := clockTime{zone: now.Location()}
	match := clockPattern().FindStringSubmatch(s)
	if match != nil {
		clock.read(match)
		s = strings.Replace(s, match[0], " ", 1)
	}
	year, month, day, found := findDate(s, now.Year())
	if !found {
		year, month, day = now.Date()
	}
	valid := (found || match != nil) && 1 <= month && month <= 12 && 1 <= day && day <= 31 &&
		clock.hour <= 24 && clock.minute <= 59 && clock.second <= 60
	return time.Date(year, month, day, clock.hour, clock.minute, clock.second, clock.nanosecond, clock.zone), valid
}

func findDate(s string, thisYear int) (year int, month time.Month, day int, found bool) {
	for _, pattern := range datePatterns() {
		match := pattern.FindStringSubmatch(s)
		if match == nil {
			continue
		}
		year, day = thisYear, 1
		for i, name := range pattern.SubexpNames() {
			switch text := match[i]; {
			case text == "":
			case name == "y":
				year = fullYear(text)
			case name == "d":
				day = leadingInt(text)
			case name == "m" && isDigit(text[0]):
				month = time.Month(leadingInt(text))
			case name == "m":
				month = time.Month(strings.Index(monthNames, text)/len("jan|") + 1)
			}
		}
		return year, month, day, true
	}
	return 0, 0, 0, false
}

func fullYear(digits string) int {
	switch year := leadingInt(digits); {
	case len(digits) > 2:
		return year
	case year >= 69:
		return 1900 + year
	default:
		return 2000 + year
	}
}

type clockTime struct {
	hour, minute, second, nanosecond int
	zone                             *time.Location
}

// read takes the groups of clockPattern.
func (c *clockTime) read(match []string) {
	c.hour, c.minute, c.second = leadingInt(match[1]+match[6]), leadingInt(match[2]), leadingInt(match[3])
	c.nanosecond = leadingInt((match[4] + "000000000")[:9])
	switch match[5] + match[7] {
	case "a":
		c.hour %= 12
	case "p":
		c.hour = c.hour%12 + 12
	}
	if offset := match[8]; offset != "" {
		hours, minutes := leadingInt(strings.ReplaceAll(offset, ":", "")), 0
		if len(offset) > len("+00") {
			hours, minutes = hours/100, hours%100
		}
		c.zone = time.FixedZone("", (hours*60+minutes)*60)
	} else if name := match[9]; name != "" {
		c.zone = namedZone(name)
	}
}

func namedZone(name string) *time.Location {
	hours := map[string]int{
		"pst": -8, "pdt": -7, "mst": -7, "mdt": -6, "cst": -6, "cdt": -5, "est": -5, "edt": -4,
		"bst": 1, "cet": 1, "cest": 2, "jst": 9,
	}[name]
	if hours == 0 {
		return time.UTC
	}
	return time.FixedZone("", hours*60*60)
}
