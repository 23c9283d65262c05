package liquid

// variables holds what templates have set. Each name has one slot with its
// visible value; a scope saves the values that it hides and puts them back.
type variables struct {
	slotOf []int32 // by symbol: 1 + its index in slots, or 0
	slots  []slot
	hidden []hiddenLocal
	scopes []int // for each open scope, where its part of hidden starts
}

type slot struct {
	assigned   any
	local      any // hides assigned
	scope      int // the depth of the scope that set local; 0 if none has
	isAssigned bool
}

type hiddenLocal struct {
	slot  int
	local any
	scope int
}

// find returns the value that a template gave s.
func (v *variables) find(s symbol) (any, bool) {
	if int(s) >= len(v.slotOf) || v.slotOf[s] == 0 {
		return nil, false
	}
	slot := &v.slots[v.slotOf[s]-1]
	if slot.scope > 0 {
		return slot.local, true
	}
	return slot.assigned, slot.isAssigned
}

// reserve returns the index of the slot of s, which it makes if need be.
func (v *variables) reserve(s symbol) int {
	if missing := int(s) + 1 - len(v.slotOf); missing > 0 {
		v.slotOf = append(v.slotOf, make([]int32, missing)...)
	}
	if v.slotOf[s] == 0 {
		if v.slots == nil {
			v.slots = make([]slot, 0, 16)
		}
		v.slots = append(v.slots, slot{})
		v.slotOf[s] = int32(len(v.slots))
	}
	return int(v.slotOf[s]) - 1
}

func (v *variables) assign(s symbol, to any) {
	i := v.reserve(s)
	v.slots[i].assigned, v.slots[i].isAssigned = to, true
}

// bind sets s in the innermost scope.
func (v *variables) bind(s symbol, to any) {
	depth := len(v.scopes)
	if depth == 0 {
		v.assign(s, to)
		return
	}
	i := v.reserve(s)
	slot := &v.slots[i]
	if slot.scope != depth {
		v.hidden = append(v.hidden, hiddenLocal{i, slot.local, slot.scope})
	}
	slot.local, slot.scope = to, depth
}

// Push opens a scope, which Pop must close.
func (c *Context) Push() {
	c.steps += stepsPerScope
	c.scopes = append(c.scopes, len(c.hidden))
}

// Pop closes the innermost scope.
func (c *Context) Pop() {
	last := len(c.scopes) - 1
	for _, h := range c.hidden[c.scopes[last]:] {
		c.slots[h.slot].local, c.slots[h.slot].scope = h.local, h.scope
	}
	c.hidden, c.scopes = c.hidden[:c.scopes[last]], c.scopes[:last]
}

// Set sets a variable in the innermost scope.
func (c *Context) Set(name string, v any) { c.bind(c.engine.symbols.intern(name), v) }

// Assign sets a variable as {% assign %} does.
func (c *Context) Assign(name string, v any) { c.assign(c.engine.symbols.intern(name), v) }

// Get returns the value of a variable.
func (c *Context) Get(name string) any {
	if s, ok := c.engine.symbols.find(name); ok {
		if v, ok := c.find(s); ok {
			return v
		}
	}
	return c.global(name)
}

// exists reports whether the variable that l starts from has been set, if only to nil.
func (c *Context) exists(l *lookup) bool {
	_, isSet := c.find(l.symbol)
	return isSet || l.root.key != nil || c.global(l.root.name) != nil
}

func (c *Context) global(name string) any {
	if n, ok := c.counters[name]; ok {
		return n
	}
	if c.Globals == nil {
		return nil
	}
	v, _ := c.Globals.Lookup(name)
	return v
}
