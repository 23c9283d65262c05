package filters

import "sync"

const (
	// longList is the length from which remembering beats redoing.
	longList = 24
	// memoCapacity bounds the items of all remembered lists together. Lists that
	// one page built for itself would otherwise be kept for ever.
	memoCapacity = 1 << 19
)

// lists has the filters that search, sort and group, and what they remember.
type lists struct {
	mu      sync.Mutex
	results map[memoKey]func() any
	held    int

	parsed sync.Map // of the conditions and expressions that filters got as text
}

// memoKey knows a list by its address, which the key keeps from being reused.
type memoKey struct {
	first  *any
	length int
	task   task
}

// task is a filter and the arguments that its result depends on.
type task struct{ filter, a, b string }

// remember returns the result of compute, which runs once for a long list.
func remember[T any](l *lists, list []any, t task, compute func() T) T {
	if len(list) < longList {
		return compute()
	}
	key := memoKey{&list[0], len(list), t}
	l.mu.Lock()
	result, ok := l.results[key]
	if !ok {
		if l.results == nil || l.held > memoCapacity {
			l.results, l.held = map[memoKey]func() any{}, 0
		}
		result = sync.OnceValue(func() any { return compute() })
		l.results[key] = result
		l.held += len(list)
	}
	l.mu.Unlock()
	return result().(T)
}
