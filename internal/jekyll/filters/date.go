package filters

import (
	"fmt"
	"strconv"
	"time"

	"bindery/internal/liquid"
	"bindery/internal/value"
)

type dateFormat func(time.Time, liquid.Args) string

// onDate makes a filter that writes a date in the site's time zone.
func onDate(format dateFormat) liquid.Filter {
	return func(c *liquid.Context, input any, args liquid.Args) (any, error) {
		if input == nil || input == "" {
			return input, nil
		}
		if day, ok := input.(value.Date); ok {
			return format(time.Date(day.Year(), day.Month(), day.Day(), 0, 0, 0, 0, c.Location()), args), nil
		}
		t, ok := c.ToTime(input)
		if !ok {
			c.Warnf("%s is not a date and stays as it is; write it like 2024-01-31", liquid.Inspect(input))
			return input, nil
		}
		return format(t.In(c.Location()), args), nil
	}
}

func formatDate(layout string) dateFormat {
	return func(t time.Time, _ liquid.Args) string { return t.Format(layout) }
}

// spellDate writes "07 Nov 2008", or with the argument "ordinal" "7th Nov 2008",
// or with "US" as well "Nov 7th, 2008".
func spellDate(monthLayout string) dateFormat {
	return func(t time.Time, args liquid.Args) string {
		month := t.Format(monthLayout)
		switch {
		case args.At(0) != "ordinal":
			return fmt.Sprintf("%02d %s %d", t.Day(), month, t.Year())
		case args.At(1) == "US":
			return fmt.Sprintf("%s %s, %d", month, ordinal(t.Day()), t.Year())
		}
		return fmt.Sprintf("%s %s %d", ordinal(t.Day()), month, t.Year())
	}
}

func ordinal(day int) string {
	suffix := "th"
	switch day {
	case 1, 21, 31:
		suffix = "st"
	case 2, 22:
		suffix = "nd"
	case 3, 23:
		suffix = "rd"
	}
	return strconv.Itoa(day) + suffix
}
