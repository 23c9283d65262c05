package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"bindery/internal/mdtree"
	"bindery/internal/selector"
)

// TestRecipes runs docs/choosing.md. A code block with a name after its language
// is a file, and a console block holds commands, each with its standard output.
func TestRecipes(t *testing.T) {
	page, err := os.ReadFile("../../docs/choosing.md")
	if err != nil {
		t.Fatal(err)
	}
	script, files, commands := "mkdir site\ncd site\n", "", 0
	for n := range mdtree.Parse(string(page), mdtree.Options{}).All() {
		switch language, name := selector.SplitInfo(n); {
		case n.Kind != mdtree.Code:
		case name != "":
			script, files = script+"cp ../"+name+" .\n", files+"-- "+name+" --\n"+n.Value
		case language == "console":
			for line := range strings.Lines(n.Value) {
				if command, ok := strings.CutPrefix(line, "$ "); ok {
					commands++
					script += fmt.Sprintf("%scmp stdout ../%d.txt\n", scriptCommand(command), commands)
					line = fmt.Sprintf("-- %d.txt --\n", commands)
				}
				files += line
			}
		default:
			t.Errorf("this block is neither a file nor a recipe:\n%s", n.Value)
		}
	}
	if commands == 0 {
		t.Fatal("the page has no recipes")
	}
	archive := filepath.Join(t.TempDir(), "choosing.txtar")
	if err := os.WriteFile(archive, []byte(script+files), 0o666); err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{Files: []string{archive}, Cmds: map[string]func(*testscript.TestScript, bool, []string){
		"cat": func(ts *testscript.TestScript, _ bool, args []string) { fmt.Fprint(ts.Stdout(), ts.ReadFile(args[0])) },
	}})
}

// scriptCommand leaves cat to the test, for Windows has none.
func scriptCommand(command string) string {
	if strings.HasPrefix(command, "cat ") {
		return command
	}
	return "exec " + command
}
