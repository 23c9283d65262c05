package diag

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"
)

// Log gathers diagnostics from any goroutine. What it returns does not depend
// on the order in which they arrived. The zero value is ready for use.
type Log struct {
	// EveryPlace keeps each place of the warnings that are otherwise given once.
	EveryPlace bool

	mu    sync.Mutex
	byKey map[string]Diagnostic
}

// Add records diagnostics. Identical ones count once.
func (l *Log) Add(diagnostics ...Diagnostic) {
	for _, d := range diagnostics {
		l.put(d.String(), d)
	}
}

// Warnf records a warning.
func (l *Log) Warnf(at Position, format string, args ...any) {
	l.Add(General.Warningf(at, format, args...))
}

// AddOnce records a diagnostic that is given once a run, however many places
// cause it: the first by file and line is named.
func (l *Log) AddOnce(d Diagnostic) {
	if l.EveryPlace {
		l.Add(d)
	} else {
		l.put("\x00"+d.Message, d)
	}
}

// WarnOnce records a warning as [Log.AddOnce] does.
func (l *Log) WarnOnce(at Position, format string, args ...any) {
	l.AddOnce(General.Warningf(at, format, args...))
}

// Errorf records an error.
func (l *Log) Errorf(at Position, format string, args ...any) {
	l.Add(Diagnostic{Position: at, Severity: Error, Message: fmt.Sprintf(format, args...)})
}

// Fail records err, at fallback unless it carries positions of its own.
func (l *Log) Fail(fallback Position, err error) {
	if list, ok := errors.AsType[List](err); ok {
		l.Add(list...)
	} else if d, ok := errors.AsType[Diagnostic](err); ok {
		l.Add(d)
	} else {
		l.Errorf(fallback, "%v", err)
	}
}

func (l *Log) put(key string, d Diagnostic) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.byKey == nil {
		l.byKey = map[string]Diagnostic{}
	}
	if old, seen := l.byKey[key]; !seen || compare(d, old) < 0 {
		l.byKey[key] = d
	}
}

// All returns every diagnostic, ordered by file and line.
func (l *Log) All() []Diagnostic {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.SortedFunc(maps.Values(l.byKey), compare)
}

// Err returns all diagnostics as a List if one of them is an error, else nil.
func (l *Log) Err() error {
	if all := List(l.All()); len(all.Unwrap()) > 0 {
		return all
	}
	return nil
}

func compare(a, b Diagnostic) int {
	return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Message, b.Message))
}
