package main

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

// startPreview runs the serve command until the test ends, and returns its address.
func startPreview(t *testing.T, dir string) string {
	messages, stderr := io.Pipe()
	cmd := serveCommand()
	cmd.SetArgs([]string{dir, "--port", "0"})
	cmd.SetErr(stderr)
	ctx, stop := context.WithCancel(context.Background())
	done := make(chan error)
	go func() {
		err := cmd.ExecuteContext(ctx)
		stderr.Close()
		done <- err
	}()
	t.Cleanup(func() {
		stop()
		if err := <-done; err != nil {
			t.Error(err)
		}
	})
	defer func() { go io.Copy(io.Discard, messages) }()
	for lines := bufio.NewScanner(messages); lines.Scan(); {
		if address := regexp.MustCompile(`^Serving .* at (\S+)`).FindStringSubmatch(lines.Text()); address != nil {
			return address[1]
		}
	}
	t.Fatal("serve ended without an address")
	return ""
}

func saveFile(t *testing.T, dir, name, text string) {
	t.Helper()
	name = filepath.Join(dir, name)
	os.MkdirAll(filepath.Dir(name), 0o777)
	if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

// fetch returns the status and the body, or of an event stream the first event.
func fetch(t *testing.T, url, host string) (int, string) {
	t.Helper()
	request, _ := http.NewRequest(http.MethodGet, url, nil)
	request.Host = host
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if response.Header.Get("Content-Type") == "text/event-stream" {
		event, _ := bufio.NewReader(response.Body).ReadString('}')
		return response.StatusCode, event
	}
	body, _ := io.ReadAll(response.Body)
	return response.StatusCode, string(body)
}

func awaitText(t *testing.T, url, want string) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(10 * time.Millisecond) {
		if _, body := fetch(t, url, ""); strings.Contains(body, want) {
			return
		} else if time.Now().After(deadline) {
			t.Fatalf("%s lacks %q:\n%s", url, want, body)
		}
	}
}

func previewSite(t *testing.T) (dir, address string) {
	dir = filepath.Join(t.TempDir(), "site")
	saveFile(t, dir, "../secret.txt", "secret")
	saveFile(t, dir, "_config.yml", "url: https://example.org\nbaseurl: /kb\n")
	saveFile(t, dir, "_layouts/page.html", `<body>{{ content }}{{ "/" | absolute_url }}</body>`)
	saveFile(t, dir, "index.md", "---\nlayout: page\n---\nFirst")
	saveFile(t, dir, "guide/index.md", "---\n---\nGuide")
	return dir, startPreview(t, dir)
}

func TestServeFollowsEdits(t *testing.T) {
	dir, address := previewSite(t)
	events := strings.TrimSuffix(address, "/kb/") + "/__bindery/events"
	awaitText(t, address, address+`<script src="/__bindery/reload.js"`)

	saveFile(t, dir, "_config.yml", "baseurl: /kb\ntitle: [\n")
	awaitText(t, events, "_config.yml:")
	awaitText(t, address, "First")

	saveFile(t, dir, "_config.yml", "baseurl: /kb\n")
	saveFile(t, dir, "new/deep/page.md", "---\n---\nAdded")
	awaitText(t, address+"new/deep/page", "Added")

	saveFile(t, dir, "new/deep/page.md", "---\n---\n{% include ../../secret.txt %}")
	awaitText(t, events, "page.md:3: error")
	awaitText(t, address+"guide", "Guide")
}

func TestServeShowsOnlyTheSite(t *testing.T) {
	_, address := previewSite(t)
	for _, name := range []string{"_config.yml", "index.md", "../secret.txt", "%2e%2e/%2e%2e/secret.txt", "..%2fsecret.txt"} {
		if status, body := fetch(t, address+name, ""); status != http.StatusNotFound {
			t.Errorf("%s: %d %s", name, status, body)
		}
	}
	if status, _ := fetch(t, address, "rebound.example"); status != http.StatusForbidden {
		t.Errorf("a foreign host name gets status %d", status)
	}
}
