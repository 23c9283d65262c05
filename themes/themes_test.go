package themes

import (
	"encoding/hex"
	"io/fs"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// TestContrast holds each colour of text against each background that it can
// stand on, to the 4.5:1 of WCAG's level AA.
func TestContrast(t *testing.T) {
	css, err := fs.ReadFile(Default(), "assets/theme/colors.css")
	if err != nil {
		t.Fatal(err)
	}
	tokens := regexp.MustCompile(`--([a-z-]+): light-dark\(#(\w{6}), #(\w{6})\)`).FindAllStringSubmatch(string(css), -1)
	if declared := strings.Count(string(css), "  --"); len(tokens) != declared || declared == 0 {
		t.Fatalf("read %d of %d colours", len(tokens), declared)
	}
	notText := []string{"background", "surface", "accent-surface", "mark", "border"}
	alsoOn := map[string][]string{"heading": {"accent-surface", "mark"}, "muted": {"accent-surface"}, "accent": {"accent-surface"}}

	for i, scheme := range []string{"light", "dark"} {
		light := map[string]float64{}
		for _, token := range tokens {
			light[token[1]] = luminance(t, token[2+i])
		}
		for text, a := range light {
			if slices.Contains(notText, text) {
				continue
			}
			for _, background := range append([]string{"background", "surface"}, alsoOn[text]...) {
				b := light[background]
				if ratio := (max(a, b) + 0.05) / (min(a, b) + 0.05); ratio < 4.5 {
					t.Errorf("%s: --%s on --%s has a contrast of %.2f", scheme, text, background, ratio)
				}
			}
		}
	}
}

func luminance(t *testing.T, color string) (sum float64) {
	channels, err := hex.DecodeString(color)
	if err != nil {
		t.Fatal(err)
	}
	for i, weight := range []float64{0.2126, 0.7152, 0.0722} {
		if c := float64(channels[i]) / 255; c <= 0.04045 {
			sum += weight * c / 12.92
		} else {
			sum += weight * math.Pow((c+0.055)/1.055, 2.4)
		}
	}
	return sum
}
