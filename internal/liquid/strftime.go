package liquid

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"
)

// maxFieldWidth keeps a format such as %999999999d from filling the memory.
const maxFieldWidth = 1024

// strftime formats t as Ruby's Time#strftime does.
func strftime(t time.Time, format string) string {
	var out strings.Builder
	for {
		percent := strings.IndexByte(format, '%')
		if percent < 0 || out.Len() > MaxTextSize {
			out.WriteString(format)
			return out.String()
		}
		out.WriteString(format[:percent])
		d, rest := cutDirective(format[percent+1:])
		text, ok := d.format(t)
		if !ok {
			text = format[percent : len(format)-len(rest)]
		}
		out.WriteString(text)
		format = rest
	}
}

// directive is one conversion of a format, such as %-d or %^10B.
type directive struct {
	flags  string
	width  int
	colons int
	verb   byte
}

func cutDirective(s string) (d directive, rest string) {
	d.flags, s = span(s, func(b byte) bool { return strings.IndexByte("-0^#_", b) >= 0 })
	width, s := span(s, isDigit)
	colons, s := span(s, func(b byte) bool { return b == ':' })
	d.width, d.colons = min(leadingInt(width), maxFieldWidth), len(colons)
	if len(s) > 1 && (s[0] == 'E' && strings.Contains("cCxXyY", s[1:2]) || s[0] == 'O' && strings.Contains("deHkIlmMSuUVwWy", s[1:2])) {
		s = s[1:] // these modifiers ask for a locale's forms, and Ruby has none
	}
	if s == "" {
		return d, ""
	}
	d.verb = s[0]
	return d, s[1:]
}

func (d directive) format(t time.Time) (string, bool) {
	switch {
	case d.verb == 'z':
		layouts := [...]string{"-0700", "-07:00", "-07:00:00"}
		return t.Format(layouts[min(d.colons, len(layouts)-1)]), true
	case d.colons > 0:
		return "", false
	case d.verb == 'L':
		return fraction(t, cmp.Or(d.width, 3)), true
	case d.verb == 'N':
		return fraction(t, cmp.Or(d.width, 9)), true
	}
	if n, width, padding := numericField(t, d.verb); width > 0 {
		return d.pad(strconv.Itoa(n), width, padding), true
	}
	text, ok := textField(t, d.verb)
	if d.verb == 'p' && strings.Contains(d.flags, "#") {
		text = strings.ToLower(text)
	} else if strings.ContainsAny(d.flags, "^#") {
		text = strings.ToUpper(text)
	}
	return d.pad(text, 0, " "), ok
}

func (d directive) pad(text string, width int, padding string) string {
	for _, flag := range d.flags {
		switch flag {
		case '-':
			return text
		case '0':
			padding = "0"
		case '_':
			padding = " "
		}
	}
	return strings.Repeat(padding, max(0, cmp.Or(d.width, width)-len(text))) + text
}

func fraction(t time.Time, digits int) string {
	return (fmt.Sprintf("%09d", t.Nanosecond()) + strings.Repeat("0", digits))[:digits]
}

// numericField returns a width of 0 if verb names no number.
func numericField(t time.Time, verb byte) (n, width int, padding string) {
	switch verb {
	case 'Y':
		return t.Year(), 4, "0"
	case 'C':
		return t.Year() / 100, 2, "0"
	case 'y':
		return t.Year() % 100, 2, "0"
	case 'm':
		return int(t.Month()), 2, "0"
	case 'd':
		return t.Day(), 2, "0"
	case 'e':
		return t.Day(), 2, " "
	case 'j':
		return t.YearDay(), 3, "0"
	case 'H':
		return t.Hour(), 2, "0"
	case 'k':
		return t.Hour(), 2, " "
	case 'I':
		return (t.Hour()+11)%12 + 1, 2, "0"
	case 'l':
		return (t.Hour()+11)%12 + 1, 2, " "
	case 'M':
		return t.Minute(), 2, "0"
	case 'S':
		return t.Second(), 2, "0"
	case 's':
		return int(t.Unix()), 1, "0"
	}
	n, width = weekField(t, verb)
	return n, width, "0"
}

func weekField(t time.Time, verb byte) (n, width int) {
	year, week := t.ISOWeek()
	sinceSunday := int(t.Weekday())
	sinceMonday := (sinceSunday + 6) % 7
	switch verb {
	case 'G':
		return year, 4
	case 'g':
		return year % 100, 2
	case 'V':
		return week, 2
	case 'u':
		return sinceMonday + 1, 1
	case 'w':
		return sinceSunday, 1
	case 'U':
		return (t.YearDay() + 6 - sinceSunday) / 7, 2
	case 'W':
		return (t.YearDay() + 6 - sinceMonday) / 7, 2
	}
	return 0, 0
}

func textField(t time.Time, verb byte) (string, bool) {
	var layout string
	switch verb {
	case 'A':
		layout = "Monday"
	case 'a':
		layout = "Mon"
	case 'B':
		layout = "January"
	case 'b', 'h':
		layout = "Jan"
	case 'p':
		layout = "PM"
	case 'P':
		layout = "pm"
	case 'c':
		layout = time.ANSIC
	case 'D', 'x':
		layout = "01/02/06"
	case 'F':
		layout = time.DateOnly
	case 'T', 'X':
		layout = time.TimeOnly
	case 'R':
		layout = "15:04"
	case 'r':
		layout = "03:04:05 PM"
	case 'n':
		layout = "\n"
	case 't':
		layout = "\t"
	case '%':
		layout = "%"
	case 'v':
		return strings.ToUpper(t.Format("_2-Jan-2006")), true
	case 'Z':
		name, _ := t.Zone()
		return name, true
	}
	return t.Format(layout), layout != ""
}
