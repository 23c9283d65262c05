package main

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"os"
	"os/signal"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"bindery/internal/build"
	"bindery/internal/diag"
	"bindery/internal/serve"
	"bindery/internal/site"
	"bindery/loader"
)

// preview is a run of the serve command.
type preview struct {
	websiteFlags
	host string
	port uint16

	report   *reporter
	server   serve.Server
	origin   string // where the preview is served
	basePath string
}

func serveCommand() *cobra.Command {
	var p preview
	cmd := &cobra.Command{
		Use:   "serve [SITE]",
		Short: "Preview the HTML site, with live reload",
		Long: `Serve builds a site in memory, serves it, and reloads the browser when a file
changes. A broken edit shows its error over the last good site.`,
		Example: `  bindery serve
  bindery serve docs --drafts --port 8080`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			p.report = &reporter{out: cmd.ErrOrStderr(), dir: siteDir(args), quiet: p.quiet}
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
			defer stop()
			return p.run(ctx)
		},
	}
	cmd.Flags().StringVar(&p.host, "host", "127.0.0.1", "listen on this `address`")
	cmd.Flags().Uint16Var(&p.port, "port", 4000, "listen on this `port`; 0 picks a free one")
	p.register(cmd)
	return cmd
}

func (p *preview) run(ctx context.Context) error {
	if _, err := os.ReadDir(p.report.dir); err != nil {
		return err
	}
	var themes []string
	if p.build.Theme != "" && p.build.Theme != build.DefaultTheme {
		themes = append(themes, p.build.Theme)
	}
	watcher, err := serve.Watch(p.report.dir, themes...)
	if err != nil {
		return err
	}
	defer watcher.Close()
	*site.Layer(&p.load) = watcher.Cached
	listener, err := p.listen()
	if err != nil {
		return err
	}
	web := &http.Server{Handler: &p.server, ReadHeaderTimeout: time.Minute}
	defer web.Close()

	p.rebuild(ctx)
	failed := make(chan error, 1)
	go func() { failed <- web.Serve(listener) }()
	p.report.printf("Serving %s at %s%s/ (Ctrl+C stops)", p.report.dir, p.origin, p.basePath)

	abandon := func() {}
	defer func() { abandon() }()
	for {
		select {
		case <-watcher.Changed:
			abandon()
			abandon = inBackground(ctx, p.rebuild)
		case err := <-failed:
			return err
		case <-ctx.Done():
			return nil
		}
	}
}

// inBackground starts work, and returns a function that cuts it short and waits.
func inBackground(ctx context.Context, work func(context.Context)) (abandon func()) {
	ctx, cancel := context.WithCancel(ctx)
	done := make(chan struct{})
	go func() {
		defer close(done)
		work(ctx)
	}()
	return func() {
		cancel()
		<-done
	}
}

func (p *preview) listen() (net.Listener, error) {
	listener, err := net.Listen("tcp", net.JoinHostPort(p.host, strconv.Itoa(int(p.port))))
	if err != nil {
		return nil, fmt.Errorf("%w; choose another --port or --host", err)
	}
	address := listener.Addr().(*net.TCPAddr)
	p.server.LocalOnly = address.IP.IsLoopback()
	if address.IP.IsUnspecified() {
		p.host = "localhost"
	}
	p.origin = "http://" + net.JoinHostPort(p.host, strconv.Itoa(address.Port))
	return listener, nil
}

func (p *preview) rebuild(ctx context.Context) {
	start := time.Now()
	var planned serve.Site
	err := diag.Guard("", func() (err error) {
		planned, err = p.plan()
		return err
	})
	if err != nil {
		p.server.Fail(err)
	} else {
		err = p.server.Update(ctx, planned)
	}
	switch {
	case errors.Is(err, context.Canceled):
	case err == nil:
		p.report.diagnostics(planned.Log.All())
		p.report.printf("Built %s in %v", count(len(planned.Plan.Files), "file"), since(start))
	case p.report.failure(err) != errReported:
		printError(p.report.out, err)
	}
}

// plan reads the site as if it were served from here, as Jekyll's preview does.
// The site is never closed, as a request may be reading it: it is collected.
func (p *preview) plan() (serve.Site, error) {
	options := p.load
	options.BaseURL = p.origin + p.basePath
	s, err := loader.Load(p.report.dir, options)
	if err != nil {
		return serve.Site{}, err
	}
	basePath := site.Of(s).SourceBasePath
	if chosen, err := url.Parse(p.load.BaseURL); err == nil && p.load.BaseURL != "" {
		basePath = strings.TrimRight(chosen.Path, "/")
	}
	if basePath != p.basePath {
		s.Close()
		p.basePath = basePath
		return p.plan()
	}
	log := new(diag.Log)
	log.Add(s.Warnings...)
	plan, err := build.Plan(s, build.Options{
		BuildOptions: site.BuildOptions{Environment: p.build.Environment, SkipSass: p.build.SkipSass},
		Theme:        p.build.Theme,
	}, log)
	return serve.Site{Plan: plan, BasePath: basePath, Log: log}, err
}
