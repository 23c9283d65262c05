package convert

import (
	"regexp"
	"strings"
	"sync"

	"github.com/microcosm-cc/bluemonday"
)

// policy is the one for users' content, widened to the markup of package prose.
var policy = sync.OnceValue(func() *bluemonday.Policy {
	p := bluemonday.UGCPolicy()
	p.RequireNoFollowOnLinks(false)
	p.RequireNoFollowOnFullyQualifiedLinks(true)
	allow := func(attributes, pattern string, elements ...string) {
		p.AllowAttrs(strings.Fields(attributes)...).Matching(regexp.MustCompile("^(?:" + pattern + ")$")).OnElements(elements...)
	}
	p.AllowElements("kbd")
	allow("id", `[\pL\pN\pM_:.-]+`, "h1", "h2", "h3", "h4", "h5", "h6", "li", "a", "sup")
	allow("class", `[a-z][a-z0-9]{0,2}`, "span")
	allow("class", `highlight|math-source|language-[\w+#.-]+`, "pre", "code")
	allow("class", `alert alert-[a-z]+|alert-title|task-list-item|footnotes?|footnote-(back)?ref`, "div", "p", "li", "section", "sup", "a")
	allow("data-language", `[\w+#.-]+`, "pre")
	allow("role", "note", "div")
	allow("start", `\d+`, "ol")
	allow("type", "checkbox", "input")
	allow("checked disabled", "|checked|disabled", "input")
	allow("style", `text-align: ?(left|center|right);?`, "th", "td")

	mathML := strings.Fields(`math semantics annotation mrow mi mn mo mtext mspace mfrac msqrt mroot mstyle
		mphantom msub msup msubsup munder mover munderover mtable mtr mtd`)
	p.AllowNoAttrs().OnElements(mathML...)
	allow(`display encoding mathvariant mathcolor form stretchy symmetric movablelimits lspace rspace minsize
		maxsize width accent accentunder linethickness displaystyle scriptlevel`, `[\w#./-]+`, mathML...)
	allow("style", `((text-align|padding|border)[a-z-]*:[\w .-]+;)+`, "mrow", "mtd")
	return p
})
