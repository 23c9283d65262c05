package config

import (
	"errors"
	"net/url"
	"strings"
)

// SplitBaseURL returns the origin and base path of the address of a site: an
// http or https URL, or a path from the root. Either may be empty, and neither
// ends in "/". The error reads on from the quoted address.
func SplitBaseURL(address string) (origin, basePath string, err error) {
	u, err := url.Parse(address)
	switch {
	case err != nil || strings.ContainsAny(address, "?#"):
	case (u.Scheme == "http" || u.Scheme == "https") && u.Hostname() != "":
		return u.Scheme + "://" + u.Host, strings.TrimRight(u.Path, "/"), nil
	case u.Scheme == "" && u.Host == "" && strings.HasPrefix(u.Path, "/"):
		return "", strings.TrimRight(u.Path, "/"), nil
	}
	return "", "", errors.New("is not the address of a site; write it as https://example.org/docs or /docs")
}
