package report

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"bindery/internal/diag"
	"bindery/internal/site"
)

// OnGitHub reports whether a runner of GitHub Actions reads the output.
func OnGitHub() bool { return os.Getenv("GITHUB_ACTIONS") == "true" }

// Annotation returns the workflow command that shows d beside its line. The
// path in d is absolute or starts from the current folder.
func Annotation(d diag.Diagnostic) string {
	command := "::" + string(d.Severity)
	if d.Severity == diag.Note {
		command = "::notice"
	}
	if d.File != "" {
		command += " file=" + escapeProperty(fromWorkspace(d.File))
		if d.Line > 0 {
			command += ",line=" + strconv.Itoa(d.Line)
		}
	}
	return command + "::" + escapeData(d.Message)
}

// Inert returns a line of the log in which the runner finds no command. It
// looks for "::" at the start of a line, and for "##[" anywhere.
func Inert(text string) string {
	text = strings.NewReplacer("\r", `\r`, "\n", `\n`, "##[", `##\[`).Replace(text)
	if strings.HasPrefix(strings.TrimSpace(text), "::") {
		return "./" + text // only a file's name can start a line so
	}
	return text
}

func escapeData(text string) string {
	return strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A").Replace(text)
}

func escapeProperty(text string) string {
	return strings.NewReplacer(":", "%3A", ",", "%2C").Replace(escapeData(text))
}

// fromWorkspace returns a file's path from the root of the checkout, if it lies there.
func fromWorkspace(file string) string {
	if workspace := os.Getenv("GITHUB_WORKSPACE"); workspace != "" {
		inside, err := filepath.Rel(site.Physical(workspace), filepath.Join(site.Physical(filepath.Dir(file)), filepath.Base(file)))
		if err == nil && filepath.IsLocal(inside) {
			file = inside
		}
	}
	return filepath.ToSlash(file)
}
