package main

import (
	"fmt"
	"os"
	"strconv"
	"time"
)

// generationTime is now, unless SOURCE_DATE_EPOCH fixes it for reproducible output.
func generationTime() (time.Time, error) {
	epoch := os.Getenv("SOURCE_DATE_EPOCH")
	if epoch == "" {
		return time.Now(), nil
	}
	seconds, err := strconv.ParseInt(epoch, 10, 64)
	if err != nil {
		return time.Time{}, fmt.Errorf("SOURCE_DATE_EPOCH is %q; it must be a whole number of seconds since 1970", epoch)
	}
	return time.Unix(seconds, 0), nil
}
