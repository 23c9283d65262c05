package main

import "bindery/loader"

const baseURLUsage = "the `URL` where the site is served; replaces its url and baseurl"

func siteDir(args []string) string {
	if len(args) == 0 {
		return "."
	}
	return args[0]
}

// load reads the reporter's site and prints its warnings.
func (r *reporter) load(options loader.Options) (*loader.Site, error) {
	site, err := loader.Load(r.dir, options)
	if err == nil {
		r.diagnostics(site.Warnings)
	}
	return site, err
}
