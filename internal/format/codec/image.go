package codec

import (
	"encoding/binary"
	"hash/crc32"
	"io"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/format/disk"
	"github.com/nial/nial/internal/value/heap"
)

// An Image is the stored part of a workspace.
type Image struct {
	Model       Model     // of the build that wrote the file; Save ignores it
	Settings    []Binding // a reader skips the settings that it does not know
	Variables   []Binding
	Definitions []Definition // in the order in which they were made
}

// A Binding is a name and its value.
type Binding struct {
	Name  string
	Value arrays.Value
}

// A Definition is a name and the text that defines it, with its comments.
type Definition struct {
	Name   string
	Role   Role
	Source string
}

// Role is what a defined name stands for.
type Role string

// These are the roles, spelled as in the file.
const (
	Expression  Role = "expression"
	Operation   Role = "operation"
	Transformer Role = "transformer"
)

// Model is a version of array theory: 4 or 6.
type Model int

// ThisModel returns the model of this build.
func ThisModel() Model {
	if arrays.V4 {
		return 4
	}
	return 6
}

const (
	// As in PNG, the signature has a non-ASCII byte and both kinds of line end, so that it no longer
	// matches if the file was transferred as text.
	signature    = "\x89NialWS\r\n\x1a\n\x00"
	version      = 1
	headerSize   = len(signature) + 4
	checksumSize = 4
)

// Save writes img to the file at path, atomically: after any failure the old file is still whole. The
// error gives the cause and not the path.
func Save(h *heap.Heap, path string, img *Image) error {
	return disk.Cause(disk.Replace(path, func(w io.Writer) error { return writeImage(h, w, img) }))
}

func writeImage(h *heap.Heap, w io.Writer, img *Image) error {
	sum := crc32.NewIEEE()
	summed := io.MultiWriter(w, sum)
	if _, err := summed.Write(binary.LittleEndian.AppendUint32([]byte(signature), version)); err != nil {
		return err
	}
	e := NewEncoder(h, summed)
	e.Encode(arrays.Int(int64(ThisModel())))
	for _, bindings := range [][]Binding{img.Settings, img.Variables} {
		e.Encode(heap.Int(len(bindings)))
		for _, binding := range bindings {
			e.Encode(arrays.Phrase(binding.Name))
			e.Encode(binding.Value)
		}
	}
	e.Encode(heap.Int(len(img.Definitions)))
	for _, definition := range img.Definitions {
		e.Encode(arrays.Phrase(definition.Name))
		e.Encode(arrays.Phrase(string(definition.Role)))
		e.Encode(arrays.Phrase(definition.Source))
	}
	if err := e.Flush(); err != nil {
		return err
	}
	_, err := w.Write(binary.LittleEndian.AppendUint32(nil, sum.Sum32()))
	return err
}
