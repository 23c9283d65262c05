//go:build !linux && !darwin

package exportdir

import "errors"

func exchange(a, b string) error { return errors.ErrUnsupported }
