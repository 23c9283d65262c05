package config

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"

	"bindery/internal/diag"
)

func read(text string) (Config, error) {
	var log diag.Log
	c := Read(fstest.MapFS{FileName: {Data: []byte(text)}}, &log)
	return c, log.Err()
}

func TestRead(t *testing.T) {
	got, err := read(`name: 007
base_url: https://example.org/docs/
nav: ./_data/menu.yml
content_dirs: guides/**/
content: "#main, article"
drop: [.ad, aside > p]
anchors:
  "#z-": /z/{page}/
  a-: /a/
`)
	want := Config{
		Name: "007", BaseURL: "https://example.org/docs/", Nav: "_data/menu.yml",
		ContentDirs: []string{"guides/**"}, Content: "#main, article", Drop: []string{".ad", "aside > p"},
		Anchors: []Anchor{{"z-", "/z/{page}/"}, {"a-", "/a/"}},
	}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v\nwant %+v", got, err, want)
	}
	if got, err := read("# nothing yet\n"); err != nil || !reflect.DeepEqual(got, Config{}) {
		t.Errorf("an empty file gives %+v, %v", got, err)
	}
}

func TestFaults(t *testing.T) {
	for line, want := range map[string]string{
		"baseurl: /docs":           `did you mean "base_url"?`,
		"zzzzzzzzzzzz: 1":          "the keys are anchors, base_url",
		"name: a/b":                "file name",
		"name: [a]":                "takes text",
		"base_url: example.org":    "not the address",
		"base_url: //example.org":  "not the address",
		"nav: ../menu.yml":         "leaves the site",
		"content_dirs: a[":         "not a glob",
		"content: #main":           "needs quotes",
		"drop: [p, 'a[']":          "not a CSS selector",
		"anchors: [a]":             "maps prefixes",
		"anchors: {a: }":           "lacks its URL",
		"anchors: {a: '/{title}'}": "unknown placeholder",
	} {
		_, err := read("\n" + line + "\n")
		if got := fmt.Sprint(err); !strings.HasPrefix(got, "bindery.yml:2: error: ") || !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %q", line, got, want)
		}
	}
}
