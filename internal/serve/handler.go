package serve

import (
	"bytes"
	"io/fs"
	"net"
	"net/http"
	"net/url"
	"path"
	"strings"
	"time"

	"bindery/internal/output"
)

// ServeHTTP answers from the plan alone, so nothing else on disk can be reached.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Cache-Control", "no-store")
	switch {
	case s.LocalOnly && !isLocalName(r.Host):
		http.Error(w, "This preview answers only to localhost. Start it with --host to share it.", http.StatusForbidden)
	case r.Method != http.MethodGet && r.Method != http.MethodHead:
		http.Error(w, "This preview is read-only.", http.StatusMethodNotAllowed)
	case r.URL.Path == eventsPath:
		s.events(w, r)
	case r.URL.Path == scriptPath:
		http.ServeContent(w, r, scriptPath, time.Time{}, strings.NewReader(script))
	default:
		for _, v := range s.current() {
			if v.serve(w, r) == nil {
				return
			}
		}
		writePage(w, http.StatusServiceUnavailable, "<!doctype html><title>Not built yet</title>", 0)
	}
}

func isLocalName(host string) bool {
	name := (&url.URL{Host: host}).Hostname()
	return name == "localhost" || strings.HasSuffix(name, ".localhost") || net.ParseIP(name) != nil
}

// serve answers a request, unless the file fails to render.
func (v *version) serve(w http.ResponseWriter, r *http.Request) error {
	name, inSite := strings.CutPrefix(r.URL.Path, v.BasePath+"/")
	if !inSite && (r.URL.Path == "/" || r.URL.Path == v.BasePath) {
		redirect(w, r, v.BasePath+"/")
		return nil
	}
	if inSite {
		for _, candidate := range []string{name, output.PathOf("/"+name, ".html")} {
			if f, ok := v.Plan.Find(candidate); ok {
				return v.send(w, r, f, http.StatusOK)
			}
		}
		if _, ok := v.Plan.Find(name + "/index.html"); ok {
			redirect(w, r, r.URL.Path+"/")
			return nil
		}
	}
	if f, ok := v.Plan.Find("404.html"); ok {
		return v.send(w, r, f, http.StatusNotFound)
	}
	writePage(w, http.StatusNotFound, "<!doctype html><title>Not found</title><h1>Not found</h1>", v.number)
	return nil
}

func redirect(w http.ResponseWriter, r *http.Request, to string) {
	http.Redirect(w, r, (&url.URL{Path: to, RawQuery: r.URL.RawQuery}).String(), http.StatusFound)
}

func (v *version) send(w http.ResponseWriter, r *http.Request, f output.File, code int) error {
	content, err := v.content(f)
	switch ext := path.Ext(f.Path); {
	case err != nil:
		return err
	case ext == ".html":
		writePage(w, code, string(content), v.number)
		return nil
	case ext == ".md":
		w.Header().Set("Content-Type", "text/plain; charset=utf-8") // so that browsers show it
	}
	http.ServeContent(w, r, f.Path, time.Time{}, bytes.NewReader(content))
	return nil
}

func (v *version) content(f output.File) ([]byte, error) {
	if f.Render == nil {
		return fs.ReadFile(v.Plan.FS, f.Source)
	}
	text, err := v.renders[f.Path]()
	return []byte(text), err
}
