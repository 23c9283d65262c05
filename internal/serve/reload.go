package serve

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
)

const (
	eventsPath = "/__bindery/events"
	scriptPath = "/__bindery/reload.js"
)

//go:embed reload.js
var script string

// writePage sends HTML with the script that keeps it up to date.
func writePage(w http.ResponseWriter, code int, html string, version int) {
	end := strings.LastIndex(html, "</body>")
	if end < 0 {
		end = len(html)
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(code)
	fmt.Fprintf(w, `%s<script src="%s" data-version="%d"></script>%s`, html[:end], scriptPath, version, html[end:])
}

// events sends the status as server-sent events, now and at each change.
func (s *Server) events(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/event-stream")
	for {
		now, changed := s.watchStatus()
		data, _ := json.Marshal(now) // a number and a string
		fmt.Fprintf(w, "retry: 500\ndata: %s\n\n", data)
		if http.NewResponseController(w).Flush() != nil {
			return
		}
		select {
		case <-changed:
		case <-r.Context().Done():
			return
		}
	}
}
