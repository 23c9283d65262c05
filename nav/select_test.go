package nav

import (
	"strings"
	"testing"
)

func sampleTree(t *testing.T) *Tree {
	return mustBuild(t, newSite(
		"user-guide/index.md user-guide/pub-sub/x.md user-guide/y.md c.md=C# cpp.md=C++",
		"User Guide;.Pub/Sub;..X;.Y;.Gone;C#;C++;More;.Again>/user-guide/y"), Options{})
}

func TestSelect(t *testing.T) {
	const group = "User Guide(Pub/Sub(X=user-guide/pub-sub/x.md))"
	const guide = "User Guide=user-guide/index.md(Pub/Sub(X=user-guide/pub-sub/x.md) Y=user-guide/y.md)"
	for _, c := range []struct {
		names, want, slugs string
		warnings           []string
	}{
		{"user-guide", guide, "user-guide", []string{"Gone"}},
		{"user guide,user-guide/", guide, "user-guide", []string{"Gone"}},
		{"user-guide/pub-sub", group, "user-guide_pub-sub", nil},
		{"User Guide/Pub/Sub/x", group, "user-guide_pub-sub_x", nil},
		{"C++,user-guide/pub-sub", group + " C++=cpp.md", "c_user-guide_pub-sub", nil},
		{"more", "More(Again=user-guide/y.md)", "more", nil},
		{"more,user-guide", guide, "more_user-guide", []string{"Gone"}},
	} {
		t.Run(c.names, func(t *testing.T) {
			tree, err := sampleTree(t).Select(strings.Split(c.names, ",")...)
			if err != nil {
				t.Fatal(err)
			}
			expect(t, tree, c.want, c.warnings...)
			if got := strings.Join(tree.Selected, "_"); got != c.slugs {
				t.Errorf("Selected = %s, want %s", got, c.slugs)
			}
		})
	}
}

func TestSelectUnknown(t *testing.T) {
	for name, want := range map[string]string{
		"user":              `(did you mean "user-guide"?); choose from: user-guide, c, more`,
		"mroe":              `(did you mean "more"?)`,
		"pub-sub":           `(did you mean "user-guide/pub-sub"?)`,
		"user-guide/pubsib": `(did you mean "user-guide/pub-sub"?); choose from: user-guide/pub-sub, user-guide/y`,
		"user-guide/gone":   `nav1.yml:5: warning: no page`,
		"":                  `unknown section ""; choose from`,
	} {
		if _, err := sampleTree(t).Select(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Select(%q) = %v, want %s", name, err, want)
		}
	}
}
