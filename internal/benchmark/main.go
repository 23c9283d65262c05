//go:build unix

// Benchmark times whole runs of bindery beside other tools, and prints a table.
// It leaves out each comparison whose other tool is not on PATH.
//
//	go run ./internal/benchmark [-pages 10000] [-runs 5] [-site DIR] [-only TEXT]
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

var (
	pages     = flag.Int("pages", 10000, "the `number` of pages in the large site")
	runs      = flag.Int("runs", 5, "the `number` of runs whose median counts; five times as many on the small site")
	smallSite = flag.String("site", "content-example", "the `folder` of a small Jekyll site")
	only      = flag.String("only", "", "run only the comparisons whose name holds this `text`")
)

// comparison is one row of the table.
type comparison struct {
	name, beside string
	ours, theirs command
	runs         int
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	work, err := os.MkdirTemp("", "bindery-benchmark")
	if err != nil {
		return err
	}
	defer os.RemoveAll(work)
	in := func(name string) string { return filepath.Join(work, name) }

	bindery, large, tenth, export := in("bindery"), in("large"), in("tenth"), in("export.md")
	if _, err := (command{"go", "build", "-o", bindery, "./cmd/bindery"}).run(); err != nil {
		return err
	}
	for _, err := range []error{writeSite(large, *pages, jekyll), writeSite(tenth, *pages/10, jekyll), writeSite(in("hugo"), *pages, hugo)} {
		if err != nil {
			return err
		}
	}
	if _, err := (command{bindery, "export", large, "-o", export}).run(); err != nil {
		return err
	}

	exportOf := func(site string) command { return command{bindery, "export", site, "-o", output} }
	buildOf := func(site string) command { return command{bindery, "build", site, "-o", output} }
	many, few := fmt.Sprintf("%d pages", *pages), fmt.Sprintf("%d pages", *pages/10)
	fmt.Println("| Work | Time | Memory | Beside | Time | Memory | Ratio of times |\n|---|--:|--:|---|--:|--:|--:|")
	for _, c := range []comparison{
		{"Export the small site", "starting Ruby", exportOf(*smallSite), command{"ruby", "-ryaml", "-e1"}, 5 * *runs},
		{"Build the small site", "Jekyll", buildOf(*smallSite), command{"jekyll", "build", "--disable-disk-cache", "-s", *smallSite, "-d", output}, *runs},
		{"Build " + many, "Hugo", buildOf(large), command{"hugo", "-s", in("hugo"), "-d", output}, *runs},
		{"Export " + many, "cmark-gfm on the export", exportOf(large), command{"cmark-gfm", "-e", "table", export}, *runs},
		{"Build " + many, few, buildOf(large), buildOf(tenth), *runs},
		{"Export " + many, few, exportOf(large), exportOf(tenth), *runs},
	} {
		if err := c.report(work); err != nil {
			return err
		}
	}
	return reportEdits(bindery, tenth, few, buildOf(tenth), work)
}

func (c comparison) report(work string) error {
	if !strings.Contains(c.name, *only) {
		return nil
	}
	if _, err := exec.LookPath(c.theirs[0]); err != nil {
		log.Printf("%s is not on PATH", c.theirs[0])
		return nil
	}
	results, err := measure(c.runs, work, c.ours, c.theirs)
	if err == nil {
		printRow(c.name, results[0], c.beside, results[1])
	}
	return err
}

func reportEdits(bindery, site, size string, build command, work string) error {
	name := "Serve one edited page of " + size
	if !strings.Contains(name, *only) {
		return nil
	}
	edit, err := measureEdits(bindery, site, 5**runs)
	if err != nil {
		return err
	}
	builds, err := measure(*runs, work, build)
	if err == nil {
		printRow(name, edit, "the full build", builds[0])
	}
	return err
}

func printRow(name string, ours result, beside string, theirs result) {
	fmt.Printf("| %s | %v | %s | %v | %.2f |\n", name, ours, beside, theirs, float64(ours.time)/float64(theirs.time))
}
