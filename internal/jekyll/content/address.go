package content

import (
	"path"
	"strings"

	"bindery/internal/config"
	"bindery/internal/diag"
	"bindery/internal/textenc"
)

// setAddress finds where the site is served.
func (r *reader) setAddress(override string) {
	written := r.Config.Clone()
	r.addressFromConfig()
	r.SourceBasePath = r.BasePath
	if override == "" {
		r.writtenConfig = written
		return
	}
	var err error
	if r.Origin, r.BasePath, err = config.SplitBaseURL(override); err != nil {
		r.log.Errorf(diag.Position{}, "the base URL %q %v", override, err)
	}
	r.Config.Set("url", r.Origin)
	r.Config.Set("baseurl", EscapeURL(r.BasePath))
}

// WithAddressAsWritten returns the site with `url` as its Origin and `baseurl`
// as its BasePath, unmended: its layouts are made for what Jekyll does with them.
func (s *Site) WithAddressAsWritten() *Site {
	baseURL := s.writtenConfig.Text("baseurl")
	if s.writtenConfig == nil || strings.Contains(baseURL, "://") {
		return s
	}
	written := *s
	written.Config = s.Config.Clone()
	if url, isSet := s.writtenConfig.Lookup("url"); isSet {
		written.Config.Set("url", url)
	}
	written.Origin = s.writtenConfig.Text("url")
	written.BasePath = strings.TrimSuffix(path.Clean("/"+UnescapeURL(baseURL)), "/")
	return &written
}

// addressFromConfig joins `url` and `baseurl`. Sites put the path in either or
// both, and sometimes the whole address in `baseurl`.
func (r *reader) addressFromConfig() {
	url, baseURL := strings.TrimSpace(r.Config.Text("url")), strings.TrimSpace(r.Config.Text("baseurl"))
	origin, urlPath, ok := splitAddress(url)
	if !ok {
		r.log.Warnf(r.SettingAt["url"], "url: %q is not the address of a site; write it as https://example.org", url)
	}
	if !strings.Contains(baseURL, "://") {
		baseURL = path.Clean("/" + baseURL)
	}
	baseOrigin, basePath, ok := splitAddress(baseURL)
	if !ok {
		r.log.Warnf(r.SettingAt["baseurl"], "baseurl: %q is not a path; write it as /docs", baseURL)
	}

	switch {
	case baseOrigin != "":
		origin, urlPath = baseOrigin, ""
	case urlPath == "" || basePath == "":
	case strings.HasPrefix(basePath+"/", urlPath+"/"):
		urlPath = ""
		r.Config.Set("url", origin)
	case strings.HasSuffix(urlPath, basePath):
		urlPath = strings.TrimSuffix(urlPath, basePath)
		r.Config.Set("url", origin+EscapeURL(urlPath))
	}
	if origin == "" {
		origin = r.customDomain()
	}
	r.Origin, r.BasePath = origin, urlPath+basePath
}

// splitAddress is config.SplitBaseURL for an address that may be empty or lack
// its scheme.
func splitAddress(address string) (origin, basePath string, ok bool) {
	switch {
	case address == "":
		return "", "", true
	case strings.HasPrefix(address, "//"):
		address = "https:" + address
	case address[0] != '/' && !strings.Contains(address, "://"):
		address = "https://" + address
	}
	origin, basePath, err := config.SplitBaseURL(address)
	return origin, basePath, err == nil
}

// customDomain returns the origin that a CNAME file gives GitHub Pages, or "".
func (r *reader) customDomain() string {
	for _, dir := range []string{r.Source, "."} {
		text, _ := textenc.ReadFile(r.FS, path.Join(dir, "CNAME")) // most sites have none
		if names := strings.Fields(text); len(names) > 0 {
			origin, _, _ := splitAddress(names[0])
			return origin
		}
	}
	return ""
}
