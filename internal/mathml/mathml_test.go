package mathml

import (
	"encoding/xml"
	"strings"
	"testing"
)

var formulas = []struct{ tex, want string }{
	{`x^2_i`, `<msubsup><mi>x</mi><mi>i</mi><mn>2</mn></msubsup>`},
	{`\frac12`, `<mfrac><mn>1</mn><mn>2</mn></mfrac>`},
	{`3.14 < \pi`, `<mn>3.14</mn><mo>&lt;</mo><mi>π</mi>`},
	{`a = -b`, `<mo form="prefix">−</mo>`},
	{`(a) - b`, `<mo>−</mo>`},
	{`\sqrt[3]x`, `<mroot><mi>x</mi><mn>3</mn></mroot>`},
	{`\sum_i x`, `<munder><mo movablelimits="false">∑</mo><mi>i</mi></munder>`},
	{`\int_0^1`, `<msubsup><mo>∫</mo>`},
	{`\mathbb R \mathbf x \boldsymbol\alpha y`, `<mi>ℝ</mi><mi>𝐱</mi><mi>𝜶</mi><mi>y</mi>`},
	{`\text{if $x$ <b>}`, "<mtext>if\u00a0</mtext><mi>x</mi><mtext>\u00a0&lt;b&gt;</mtext>"},
	{`\left\{ x \right.`, `>{</mo><mi>x</mi></mrow>`},
	{`\hat x`, `<mover accent="true"><mi>x</mi>`},
	{`f''`, `′′`},
	{`a \over b`, `<mfrac><mi>a</mi><mi>b</mi></mfrac>`},
	{`\begin{pmatrix}1&2\\[2pt]3&4\\\end{pmatrix}`, `<mn>4</mn></mtd></mtr></mtable>`},
	{`\begin{array}{c|c}1&2\\\hline\end{array}`, `border-right:1px solid;border-bottom:1px solid;`},
	{`a &= b \\ &= c`, `<mrow><mi></mi><mo>=</mo><mi>c</mi></mrow>`},
}

func TestConvert(t *testing.T) {
	for _, f := range formulas {
		if got, err := Convert(f.tex, true); err != nil || !strings.Contains(got, f.want) {
			t.Errorf("%s: got %s, %v; want %s in it", f.tex, got, err, f.want)
		}
	}
}

func TestErrorsNameTheFault(t *testing.T) {
	for tex, want := range map[string]string{
		`\unheardof{x}`:                `\unheardof is not supported`,
		`\begin{tikzcd}\end{tikzcd}`:   `\begin{tikzcd} is not supported`,
		`\begin{cases}x\end{matrix}`:   `lacks its \end{cases}`,
		`\frac{a}`:                     `\frac lacks an argument`,
		`\left( x`:                     `\left lacks its \right`,
		`x}`:                           `} closes nothing`,
		`x^a^b`:                        `a second ^`,
		`\color{"><b>}x`:               `\color needs a colour`,
		strings.Repeat(`{`, 1e5):       `nested`,
		strings.Repeat(`\sqrt`, 1e5):   `nested`,
		strings.Repeat(`a\over `, 1e5): `nested`,
	} {
		if _, err := Convert(tex, false); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30s: got %v, want %s", tex, err, want)
		}
	}
}

type tree struct {
	XMLName  xml.Name
	Children []tree `xml:",any"`
}

func (n tree) check(t *testing.T) {
	arity := map[string]int{"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "munder": 2, "mover": 2, "semantics": 2, "msubsup": 3, "munderover": 3}
	if want, ok := arity[n.XMLName.Local]; ok && len(n.Children) != want {
		t.Errorf("<%s> has %d children", n.XMLName.Local, len(n.Children))
	}
	for _, child := range n.Children {
		child.check(t)
	}
}

func FuzzConvert(f *testing.F) {
	for _, formula := range formulas {
		f.Add(formula.tex)
	}
	f.Fuzz(func(t *testing.T, tex string) {
		markup, err := Convert(tex, true)
		isOutsideXML := func(c rune) bool { return c < ' ' && c != '\n' || c == 0xFFFE || c == 0xFFFF }
		if err != nil || strings.ContainsFunc(tex, isOutsideXML) {
			return
		}
		var root tree
		if err := xml.Unmarshal([]byte(markup), &root); err != nil {
			t.Fatalf("%s: %v", markup, err)
		}
		root.check(t)
	})
}
