package nav

import (
	"errors"

	"bindery/internal/site"
)

func build(*site.Site, Options) (*Tree, error) {
	return nil, errors.ErrUnsupported
}
