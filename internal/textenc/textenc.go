// Package textenc is the one place where the bytes of an input file become
// text. It reads UTF-8 with or without a byte-order mark, UTF-16, UTF-32 and
// Windows-1252, with any line ends, and yields UTF-8 with "\n".
package textenc

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Decode returns raw as valid UTF-8 with "\n" line ends and no byte-order mark.
// It does not keep raw, so the caller may reuse it.
func Decode(raw []byte) string { return UnifyLineEnds(DecodeKeepingLineEnds(raw)) }

// DecodeKeepingLineEnds is like [Decode], but leaves carriage returns in.
func DecodeKeepingLineEnds(raw []byte) string {
	var text string
	if order := utf32Order(raw); order != nil {
		text = fromUTF32(raw, order)
	} else if order := utf16Order(raw); order != nil {
		text = fromUTF16(raw, order)
	} else if utf8.Valid(raw) {
		text = string(raw)
	} else {
		text = fromMixed(raw)
	}
	return strings.TrimLeft(text, "\ufeff")
}

// UnifyLineEnds makes every line end "\n".
func UnifyLineEnds(text string) string {
	if strings.Contains(text, "\r") {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	return text
}

// EndLine returns text with a final newline, unless it is empty.
func EndLine(text string) string {
	if text == "" || strings.HasSuffix(text, "\n") {
		return text
	}
	return text + "\n"
}

// utf16Order returns the byte order of UTF-16 text, or nil for anything else.
// Without a mark the evidence is zero bytes: other text has none, while UTF-16
// has one in every space and line end, always on the same side.
func utf16Order(raw []byte) binary.ByteOrder {
	switch {
	case bytes.HasPrefix(raw, []byte{0xFF, 0xFE}):
		return binary.LittleEndian
	case bytes.HasPrefix(raw, []byte{0xFE, 0xFF}):
		return binary.BigEndian
	}
	sample := raw[:min(len(raw), 1024)]
	if len(raw)%2 != 0 || bytes.IndexByte(sample, 0) < 0 {
		return nil
	}
	var zeros [2]int
	for i, c := range sample {
		if c == 0 {
			zeros[i%2]++
		}
	}
	even, odd := zeros[0], zeros[1]
	switch least := max(2, len(sample)/16); {
	case odd >= least && odd > 4*even:
		return binary.LittleEndian
	case even >= least && even > 4*odd:
		return binary.BigEndian
	}
	return nil
}

// utf32Order returns the byte order of UTF-32 text with a mark, or nil.
func utf32Order(raw []byte) binary.ByteOrder {
	switch {
	case bytes.HasPrefix(raw, []byte{0xFF, 0xFE, 0, 0}):
		return binary.LittleEndian
	case bytes.HasPrefix(raw, []byte{0, 0, 0xFE, 0xFF}):
		return binary.BigEndian
	}
	return nil
}

func fromUTF32(raw []byte, order binary.ByteOrder) string {
	runes := make([]rune, len(raw)/4)
	for i := range runes {
		runes[i] = rune(order.Uint32(raw[4*i:]))
	}
	return string(runes)
}

func fromUTF16(raw []byte, order binary.ByteOrder) string {
	units := make([]uint16, len(raw)/2)
	for i := range units {
		units[i] = order.Uint16(raw[2*i:])
	}
	return string(utf16.Decode(units))
}

// fromMixed reads text that is not valid UTF-8. If most of its non-ASCII
// characters are well-formed all the same, it is UTF-8 into which something was
// pasted, and only the stray bytes are Windows-1252.
func fromMixed(raw []byte) string {
	wellFormed, stray := 0, 0
	for rest := raw; len(rest) > 0; {
		r, size := utf8.DecodeRune(rest)
		if size > 1 {
			wellFormed++
		} else if r == utf8.RuneError {
			stray++
		}
		rest = rest[size:]
	}
	mostlyUTF8 := wellFormed >= stray || bytes.HasPrefix(raw, []byte("\ufeff"))

	text := make([]byte, 0, len(raw)+2*stray)
	for len(raw) > 0 {
		r, size := utf8.DecodeRune(raw)
		if size == 1 || !mostlyUTF8 {
			r, size = charmap.Windows1252.DecodeByte(raw[0]), 1
		}
		text, raw = utf8.AppendRune(text, r), raw[size:]
	}
	return string(text)
}
