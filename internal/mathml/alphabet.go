package mathml

import "strings"

// An alphabet is a shape of letters. MathML Core has no attribute for it: each
// has its own range of Unicode. A zero start leaves the characters as they are.
type alphabet struct {
	latin, greek, digits rune
	// elsewhere pairs letters with the characters that Unicode had before the range.
	elsewhere string
}

func alphabetOf(command string) (alphabet, bool) {
	switch command {
	case `\mathrm`, `\mathnormal`:
		return alphabet{}, true
	case `\mathbf`:
		return alphabet{latin: '𝐀', greek: '𝚨', digits: '𝟎'}, true
	case `\mathit`:
		return alphabet{latin: '𝐴', greek: '𝛢', elsewhere: "hℎ"}, true
	case `\boldsymbol`, `\bm`:
		return alphabet{latin: '𝑨', greek: '𝜜', digits: '𝟎'}, true
	case `\mathcal`, `\mathscr`:
		return alphabet{latin: '𝒜', elsewhere: "BℬEℰFℱHℋIℐLℒMℳRℛeℯgℊoℴ"}, true
	case `\mathfrak`:
		return alphabet{latin: '𝔄', elsewhere: "CℭHℌIℑRℜZℨ"}, true
	case `\mathbb`:
		return alphabet{latin: '𝔸', digits: '𝟘', elsewhere: "CℂHℍNℕPℙQℚRℝZℤ"}, true
	case `\mathsf`:
		return alphabet{latin: '𝖠', digits: '𝟢'}, true
	case `\mathtt`:
		return alphabet{latin: '𝙰', digits: '𝟶'}, true
	}
	return alphabet{}, false
}

// restyle returns text in the alphabet that a command chooses, if any.
func restyle(text, command string) string {
	a, _ := alphabetOf(command)
	if a.latin == 0 {
		return text
	}
	const latinCapitals, greekCapitals = 26, 26
	return strings.Map(func(c rune) rune {
		if i := strings.IndexRune(a.elsewhere, c); i >= 0 && c <= 'z' {
			return []rune(a.elsewhere[i+1:])[0]
		}
		switch {
		case 'A' <= c && c <= 'Z':
			return a.latin + c - 'A'
		case 'a' <= c && c <= 'z':
			return a.latin + latinCapitals + c - 'a'
		case 'Α' <= c && c <= 'Ω' && a.greek != 0:
			return a.greek + c - 'Α'
		case 'α' <= c && c <= 'ω' && a.greek != 0:
			return a.greek + greekCapitals + c - 'α'
		case '0' <= c && c <= '9' && a.digits != 0:
			return a.digits + c - '0'
		}
		return c
	}, text)
}
