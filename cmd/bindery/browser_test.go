package main

import (
	"bufio"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"golang.org/x/tools/txtar"
)

// browserSite writes the source of the site that these tests read.
func browserSite(t *testing.T) string {
	findChromium(t)
	archive, err := txtar.ParseFile("testdata/browser.txtar")
	if err != nil {
		t.Fatal(err)
	}
	files, err := txtar.FS(archive)
	dir := t.TempDir()
	if err == nil {
		err = os.CopyFS(dir, files)
	}
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

// publish builds the site, and returns its address as a folder and on a server
// that puts it under a base path of which the build knows nothing.
func publish(t *testing.T) (folder, served string) {
	out := t.TempDir()
	if text, err := exec.Command("bindery", "build", browserSite(t), "-o", out).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, text)
	}
	server := httptest.NewServer(http.StripPrefix("/base", http.FileServer(http.Dir(out))))
	t.Cleanup(server.Close)
	return (&url.URL{Scheme: "file", Path: filepath.ToSlash(out) + "/"}).String(), server.URL + "/base/"
}

func TestBrowserSearch(t *testing.T) {
	folder, served := publish(t)
	b := openTab(t)
	for root, install := range map[string]string{folder: "guide/install/index.html", served: "guide/install/"} {
		b.open(root + "guide/barnacle.html")
		b.press("/" + kb.Backspace + "barnacles") // chromedp types even a key that the page has handled
		// A title ranks above a heading, and that above text.
		b.expect(`$$("[role=option] strong").map((e) => e.textContent)`, "Barnacle,Barnacle settings,Upgrade,Welcome")
		b.expect(`$$("[role=option] p")[2].innerHTML`, "Stop the daemon at the café before you replace the <mark>barnacle</mark>.")
		b.expect(`$$(".search-dialog img").length`, "0")
		b.press(kb.ArrowDown + kb.ArrowDown + kb.ArrowUp)
		b.expect(`$("[aria-selected] strong").textContent`, "Barnacle settings")
		b.press(kb.Enter)
		b.expect(`location.href`, root+install+"#barnacle-settings")

		b.click(".search-button")
		b.press("CAFE daem")
		b.expect(`$$("[role=option] mark").map((e) => e.textContent)`, "daemon,café")
		b.press(" welcome")
		b.expect(`$("[role=status]").textContent`, "No results for “CAFE daem welcome”.")
		b.press(kb.Escape)
		b.expect(`$(".search-dialog").open + " " + document.activeElement.className`, "false search-button")
	}
}

func TestBrowserDarkMode(t *testing.T) {
	const isDark = `parseInt(getComputedStyle(document.body).backgroundColor.slice(4)) < 128`
	_, root := publish(t)
	b := openTab(t)
	prefer := func(scheme string) {
		b.check(chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
			Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
		}))
	}
	b.open(root)
	prefer("dark")
	b.expect(isDark, "true")
	prefer("light")
	b.expect(isDark, "false")

	b.click(".scheme-button")
	b.expect(isDark, "true")
	b.open(root + "guide/install/")
	b.expect(isDark+` && $(".scheme-button").ariaPressed`, "true")

	b.check(chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"}))
	b.expect(isDark+` || $(".site-sidebar").checkVisibility()`, "false")
}

func TestBrowserPhoneMenu(t *testing.T) {
	const menuShown = `$(".site-sidebar").checkVisibility()`
	root, _ := publish(t)
	b := openTab(t)
	b.open(root + "index.html")
	b.expect(menuShown+` && !$(".menu-button").checkVisibility()`, "true")

	b.do(chromedp.EmulateViewport(360, 700))
	for _, withoutScripts := range []bool{false, true} {
		b.check(chromedp.Call(b.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: withoutScripts}))
		b.open(root + "index.html")
		b.expect(menuShown, "false")
		b.click(".menu-button")
		b.expect(menuShown, "true")
		b.press(kb.Escape)
		b.expect(menuShown, "false")
		b.click(".menu-button")
		b.click(".site-sidebar a[href*=install]")
		b.expect(`$("h1").textContent`, "Install")
		b.expect(`document.documentElement.scrollWidth <= innerWidth`, "true")
	}
	b.expect(`$(".search-button").checkVisibility()`, "false")
}

func TestBrowserCopyButtons(t *testing.T) {
	folder, served := publish(t)
	b := openTab(t)
	b.check(chromedp.CallBrowser(b.ctx, browser.SetPermission, browser.SetPermissionParams{
		Permission: &browser.PermissionDescriptor{Name: "clipboard-read"}, Setting: "granted",
	}))
	b.open(served + "guide/install/")
	b.click(".copy-code")
	b.expect(`$(".copy-code").textContent`, "Copied")
	b.expect(`navigator.clipboard.readText()`, `echo "a < b" && exit`)
	b.click("button.page-markdown")
	b.expect(`(await navigator.clipboard.readText()).slice(0, 22)`, "# Install\n\n## Download")

	b.open(folder + "guide/install/index.html")
	b.expect(`$("a.page-markdown").href`, folder+"guide/install/index.md")
}

func TestBrowserLiveReload(t *testing.T) {
	dir := browserSite(t)
	b := openTab(t)
	serve := exec.CommandContext(t.Context(), "bindery", "serve", dir, "--port", "0")
	stderr, err := serve.StderrPipe()
	b.check(nil, err)
	b.check(nil, serve.Start())
	t.Cleanup(func() { _ = serve.Wait() }) // it ends with the test's context

	var root string
	address := regexp.MustCompile(`http://127\.0\.0\.1:\d+/`)
	for lines := bufio.NewScanner(stderr); root == "" && lines.Scan(); {
		root = address.FindString(lines.Text())
	}
	if root == "" {
		t.Fatal("serve did not say where it serves")
	}
	go io.Copy(io.Discard, stderr)

	b.open(root)
	b.expect(`$("h1").textContent`, "Welcome")
	b.check(nil, os.WriteFile(filepath.Join(dir, "index.md"), []byte("---\ntitle: Edited\n---\nNew text.\n"), 0o666))
	b.expect(`$("h1").textContent`, "Edited")
	b.open("about:blank") // or the page reports the end of the server as an error
}
