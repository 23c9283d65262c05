package mathml

import (
	"strings"
	"sync"
)

type role int

const (
	letter role = iota + 1
	constant
	infix // operators, relations, arrows and delimiters
	largeOperator
	function
	limitFunction
	gap
	accent
	wideAbove
	wideBelow
	labelledArrow
	size
	decoration
)

// A symbol is a command that one character, length or style describes.
type symbol struct {
	role role
	text string
}

// symbols is keyed by a command's name without its backslash.
var symbols = sync.OnceValue(func() map[string]symbol {
	table := map[string]symbol{
		// Lines are borders, as few fonts can stretch a bar.
		"overline":  {decoration, "border-top:1px solid;padding-top:0.1em;"},
		"underline": {decoration, "border-bottom:1px solid;padding-bottom:0.1em;"},
		"boxed":     {decoration, "border:1px solid;padding:0.3em;"},
	}
	add := func(r role, entries string) {
		for entry := range strings.FieldsSeq(entries) {
			name, text, ok := strings.Cut(entry, "=")
			if !ok {
				text = name
			}
			table[name] = symbol{r, text}
		}
	}
	add(letter, `alpha=α beta=β gamma=γ delta=δ epsilon=ϵ varepsilon=ε zeta=ζ eta=η theta=θ vartheta=ϑ
		iota=ι kappa=κ varkappa=ϰ lambda=λ mu=μ nu=ν xi=ξ omicron=ο pi=π varpi=ϖ rho=ρ varrho=ϱ sigma=σ
		varsigma=ς tau=τ upsilon=υ phi=ϕ varphi=φ chi=χ psi=ψ omega=ω Gamma=Γ Delta=Δ Theta=Θ Lambda=Λ
		Xi=Ξ Pi=Π Sigma=Σ Upsilon=Υ Phi=Φ Psi=Ψ Omega=Ω ell=ℓ hbar=ℏ imath=ı jmath=ȷ partial=∂`)
	add(constant, `infty=∞ nabla=∇ emptyset=∅ varnothing=∅ aleph=ℵ Re=ℜ Im=ℑ wp=℘ forall=∀ exists=∃
		nexists=∄ neg=¬ lnot=¬ top=⊤ bot=⊥ angle=∠ triangle=△ square=□ Box=□ blacksquare=■ prime=′ degree=°
		checkmark=✓ ldots=… dots=… dotsc=… dotsb=⋯ cdots=⋯ vdots=⋮ ddots=⋱ R=ℝ N=ℕ Z=ℤ Q=ℚ C=ℂ
		clubsuit=♣ diamondsuit=♢ heartsuit=♡ spadesuit=♠ flat=♭ sharp=♯ $ % & # _`)
	add(infix, `pm=± mp=∓ times=× div=÷ cdot=⋅ ast=∗ star=⋆ circ=∘ bullet=∙ oplus=⊕ ominus=⊖ otimes=⊗
		oslash=⊘ odot=⊙ cap=∩ cup=∪ sqcap=⊓ sqcup=⊔ uplus=⊎ wedge=∧ land=∧ vee=∨ lor=∨ setminus=∖
		dagger=† ddagger=‡ diamond=⋄ ltimes=⋉ rtimes=⋊ bowtie=⋈ triangleleft=◃ triangleright=▹
		lt=< gt=> le=≤ leq=≤ ge=≥ geq=≥ leqslant=⩽ geqslant=⩾ nleq=≰ ngeq=≱ ne=≠ neq=≠ ll=≪ gg=≫
		lesssim=≲ gtrsim=≳ approx=≈ sim=∼ simeq=≃ cong=≅ equiv=≡ propto=∝ asymp=≍ doteq=≐ triangleq=≜
		coloneqq=≔ prec=≺ succ=≻ preceq=⪯ succeq=⪰ in=∈ notin=∉ ni=∋ subset=⊂ supset=⊃ subseteq=⊆
		supseteq=⊇ subsetneq=⊊ supsetneq=⊋ nsubseteq=⊈ sqsubseteq=⊑ sqsupseteq=⊒ mid=∣ nmid=∤
		parallel=∥ perp=⟂ vdash=⊢ dashv=⊣ models=⊨ therefore=∴ because=∵ colon=:
		to=→ rightarrow=→ gets=← leftarrow=← leftrightarrow=↔ Rightarrow=⇒ Leftarrow=⇐ Leftrightarrow=⇔
		longrightarrow=⟶ longleftarrow=⟵ longleftrightarrow=⟷ Longrightarrow=⟹ Longleftarrow=⟸
		Longleftrightarrow=⟺ implies=⟹ impliedby=⟸ iff=⟺ mapsto=↦ longmapsto=⟼ hookrightarrow=↪
		hookleftarrow=↩ twoheadrightarrow=↠ leadsto=⇝ rightleftharpoons=⇌ uparrow=↑ downarrow=↓
		updownarrow=↕ Uparrow=⇑ Downarrow=⇓ nearrow=↗ searrow=↘ swarrow=↙ nwarrow=↖
		{ } lbrace={ rbrace=} lbrack=[ rbrack=] langle=⟨ rangle=⟩ lfloor=⌊ rfloor=⌋ lceil=⌈ rceil=⌉
		llbracket=⟦ rrbracket=⟧ vert=| lvert=| rvert=| |=‖ Vert=‖ lVert=‖ rVert=‖ backslash=\
		int=∫ iint=∬ iiint=∭ oint=∮`)
	add(largeOperator, `sum=∑ prod=∏ coprod=∐ bigcup=⋃ bigcap=⋂ bigvee=⋁ bigwedge=⋀ bigoplus=⨁
		bigotimes=⨂ bigodot=⨀ bigsqcup=⨆ biguplus=⨄`)
	add(function, `sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh coth log ln lg exp arg deg dim hom ker`)
	add(limitFunction, `lim liminf limsup max min sup inf det gcd Pr argmax argmin`)
	add(gap, `,=0.1667em thinspace=0.1667em :=0.2222em >=0.2222em ;=0.2778em !=-0.1667em enspace=0.5em quad=1em qquad=2em`)
	add(accent, `hat=ˆ check=ˇ tilde=˜ bar=¯ vec=→ dot=˙ ddot=¨ acute=´ grave=ˋ breve=˘ mathring=˚`)
	add(wideAbove, `widehat=^ widetilde=~ overrightarrow=→ overleftarrow=← overleftrightarrow=↔ overbrace=⏞`)
	add(wideBelow, `underbrace=⏟`)
	add(labelledArrow, `xrightarrow=→ xleftarrow=←`)
	for name, height := range map[string]string{"big": "1.2em", "Big": "1.8em", "bigg": "2.4em", "Bigg": "3em"} {
		for _, side := range []string{"", "l", "r", "m"} {
			table[name+side] = symbol{size, height}
		}
	}
	return table
})
