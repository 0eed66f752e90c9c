package sheet

import (
	"strings"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/tools/boxes"
	"github.com/nial/nial/internal/value/heap"
)

// A Drawing is a value in both of the ways that a page shows one. Each is shortened if the value is huge.
type Drawing struct {
	Box     boxes.Box `json:"box"`
	Picture string    `json:"picture"`
}

// Draw draws a value in the style of a workspace. It uses the heap, as the function that Run is given may.
func Draw(e *engine.Engine, v heap.Value) *Drawing {
	var picture strings.Builder
	style := e.Style
	style.Width = 0 // The page scrolls.
	v = e.Presentable(v)
	style.WriteShort(e.Heap, &picture, v)
	return &Drawing{boxes.Of(e.Heap, style, v), strings.TrimSuffix(picture.String(), "\n")}
}
