// Package serve previews a website: it keeps the last good build in memory,
// builds again when the source changes, and tells the browser.
package serve

import (
	"context"
	"sync"
	"sync/atomic"

	"bindery/internal/diag"
	"bindery/internal/output"
	"bindery/internal/parallel"
)

// Site is a planned website.
type Site struct {
	Plan     *output.Plan
	BasePath string    // "/docs", or empty
	Log      *diag.Log // where rendering reports
}

// Server is an http.Handler for the versions of one website. The zero value
// serves nothing until [Server.Update] is called.
type Server struct {
	// LocalOnly refuses requests by any name but localhost or an IP address, so
	// that a foreign page cannot read the preview through a name that it controls.
	LocalOnly bool

	mu       sync.Mutex
	good     *version // the last one that rendered without an error
	trial    *version // newer, and being rendered
	status   status
	changed  chan struct{} // closed when status changes
	versions int
}

// status is what a browser is told.
type status struct {
	Version int    `json:"version"`
	Error   string `json:"error"`
}

// version is a website whose files are each rendered once.
type version struct {
	Site
	number  int
	renders map[string]func() (string, error)
}

// Update starts to serve a new version of the site, and renders all of it. The
// version stays if that ends without an error; otherwise the last good one is
// back and the error is returned. If ctx ends first, nothing is decided.
func (s *Server) Update(ctx context.Context, site Site) error {
	v := &version{Site: site, renders: make(map[string]func() (string, error), len(site.Plan.Files))}
	for _, f := range site.Plan.Files {
		if f.Render != nil {
			v.renders[f.Path] = sync.OnceValues(f.Render)
		}
	}
	s.change(func() {
		s.versions++
		v.number, s.trial = s.versions, v
		s.status = status{Version: v.number}
	})

	var cut atomic.Bool
	parallel.For(len(site.Plan.Files), func(i int) {
		if f := site.Plan.Files[i]; ctx.Err() != nil {
			cut.Store(true)
		} else if f.Render != nil {
			if _, err := v.renders[f.Path](); err != nil {
				site.Log.Fail(diag.Position{File: f.Source}, err)
			}
		}
	})
	if cut.Load() {
		return ctx.Err()
	}
	if err := site.Log.Err(); err != nil {
		s.Fail(err)
		return err
	}
	s.change(func() { s.good, s.trial = v, nil })
	return nil
}

// Fail shows an error in the browser, over the last good version.
func (s *Server) Fail(err error) {
	s.change(func() {
		s.trial, s.status = nil, status{Error: err.Error()}
		if s.good != nil {
			s.status.Version = s.good.number
		}
	})
}

func (s *Server) change(apply func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	apply()
	if s.changed != nil {
		close(s.changed)
		s.changed = nil
	}
}

// watchStatus returns the status, and a channel that is closed when it may differ.
func (s *Server) watchStatus() (status, <-chan struct{}) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.changed == nil {
		s.changed = make(chan struct{})
	}
	return s.status, s.changed
}

// current returns the versions that may answer a request, newest first.
func (s *Server) current() (versions []*version) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, v := range []*version{s.trial, s.good} {
		if v != nil {
			versions = append(versions, v)
		}
	}
	return versions
}
