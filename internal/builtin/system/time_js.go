package system

import "time"

var started = time.Now()

// processorTime is the time since the start, because JavaScript does not tell how much of that was spent working.
func processorTime() time.Duration { return time.Since(started) }
