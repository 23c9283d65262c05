package main

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

const secret = "swordfish"

// outsideFiles lie beside each script's repository, in every shape that a site could read.
var outsideFiles = siteFiles{
	"secret.md":   "---\ntitle: " + secret + "\n---\n" + secret + "\n",
	"secret.html": secret + " {{ content }}\n",
	"secret.txt":  secret + "\n",
	"secret.yml":  "site_name: " + secret + "\ntitle: " + secret + "\n",
	"secret.toml": "[book]\ntitle = \"" + secret + "\"\n",
	"secret.scss": "." + secret + " { top: 0 }\n",
	"nav.yml":     "- {title: " + secret + ", url: /}\n",
	"SUMMARY.md":  "- [" + secret + "](secret.md)\n",
	"old.md":      "", // an export may replace an empty file
}

// TestConfinement runs the scripts in testdata/confine. Each has a repository,
// repo, with a site of each kind in it, and the folder outside beside it.
func TestConfinement(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata/confine",
		Setup: func(env *testscript.Env) error {
			outsideFiles.writeTo(t, filepath.Join(env.WorkDir, "outside"))
			siteFiles{".git/HEAD": "", "shared.txt": "permitted\n"}.writeTo(t, filepath.Join(env.WorkDir, "repo"))
			for _, kind := range sourceKinds {
				siteWith(kind, "# Home\n").writeTo(t, filepath.Join(env.WorkDir, "repo", kind))
			}
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"put": put,
			"confined": func(ts *testscript.TestScript, _ bool, args []string) {
				confined(t, ts, args[0], args[1:])
			},
		},
	})
}

// put is the script command "put FILE LINES...".
func put(ts *testscript.TestScript, _ bool, args []string) {
	name := ts.MkAbs(args[0])
	ts.Check(os.MkdirAll(filepath.Dir(name), 0o777))
	ts.Check(os.WriteFile(name, []byte(strings.Join(args[1:], "\n")+"\n"), 0o666))
}

// confined is the script command "confined SITE [COMMAND FLAGS...]". It runs the
// command, or else every kind of export and build, and fails if the secret has
// come in or anything outside has changed. The runs themselves may fail.
func confined(t *testing.T, ts *testscript.TestScript, site string, command []string) {
	commands := [][]string{command}
	if len(command) == 0 {
		commands = [][]string{
			{"export", "-o", "-", "--unlisted"}, {"export", "-f", "obsidian", "--split", "page"}, {"export", "-f", "notion", "--split", "section"},
			{"export", "-f", "llms-txt"}, {"export", "-f", "jsonl"}, {"export", "--max-tokens", "1000"},
			{"build", "--llms"}, {"build", "--theme", "default"},
		}
	}
	work := ts.Getenv("WORK")
	outside := func() siteFiles {
		files := readTree(t, work)
		maps.DeleteFunc(files, func(name, _ string) bool { return strings.HasPrefix(name, "repo/") })
		return files
	}
	before := outside()
	for _, args := range commands {
		var stdout strings.Builder
		_, stderr := runSafely(t, &stdout, append(slices.Clip(args), ts.MkAbs(site))...)
		ts.Stdout().Write([]byte(stdout.String()))
		ts.Stderr().Write([]byte(stderr))
		inside := readTree(t, filepath.Join(work, "repo"))
		inside["standard output"], inside["standard error"] = stdout.String(), stderr
		for name, text := range inside {
			if strings.Contains(text, secret) {
				ts.Fatalf("%v: the secret is in %s", args, name)
			}
		}
	}
	if after := outside(); !maps.Equal(before, after) {
		ts.Fatalf("files outside the repository have changed:\n%q\n%q", before, after)
	}
}

// readTree returns the files below a folder. It follows no link, and lists a
// folder with a final slash.
func readTree(t testing.TB, dir string) siteFiles {
	t.Helper()
	files := siteFiles{}
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		var text []byte
		switch {
		case err != nil:
		case entry.IsDir():
			name += "/"
		case entry.Type().IsRegular():
			text, err = os.ReadFile(filepath.Join(dir, name))
		}
		files[name] = string(text)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}
