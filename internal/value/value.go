// Package value holds the dynamic data of a site: front matter, configuration
// and data files.
//
// A value is nil, a bool, an int, a float64, a string, a [time.Time], a [Date],
// a []any of values or a *[Map]. Values are shared between goroutines once they
// are read, so nothing changes them in place.
package value

import "time"

// Date is a day without a time of day, such as YAML's 2018-01-02.
type Date struct{ time.Time }

// String returns the date as YYYY-MM-DD.
func (d Date) String() string { return d.Format(time.DateOnly) }
