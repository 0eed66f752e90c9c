package codec

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/format/disk"
	"github.com/nial/nial/internal/value/heap"
)

// These errors say why Load refuses a file.
var (
	ErrNotWorkspace = errors.New("it is not a workspace file, or its start is damaged")
	ErrQNial        = errors.New("it is a Q'Nial workspace, which only Q'Nial reads; load its definition files instead")
	ErrNewer        = errors.New("it is from a newer release")
	ErrDamaged      = errors.New("it is damaged")
	ErrOtherModel   = errors.New("it was saved in the other model")
)

// Load reads the file at path. The error gives the cause and not the path.
func Load(h *heap.Heap, path string) (*Image, error) {
	f, info, err := disk.OpenRegular(path, os.O_RDONLY)
	if err != nil {
		return nil, disk.Cause(err)
	}
	defer f.Close()
	img, err := readImage(h, f, info.Size())
	return img, disk.Cause(err)
}

func readImage(h *heap.Heap, f io.ReaderAt, size int64) (*Image, error) {
	if err := verifyImage(h, f, size); err != nil {
		return nil, err
	}
	size -= int64(headerSize + checksumSize)
	r := imageReader{values: NewDecoder(h, io.NewSectionReader(f, int64(headerSize), size), size)}
	img := r.image()
	switch {
	case errors.Is(r.err, ErrMalformed):
		return nil, fmt.Errorf("%w: its contents are malformed", ErrDamaged)
	case r.err != nil:
		return nil, r.err
	}
	return img, nil
}

// verifyImage checks the signature, the version and the checksum.
func verifyImage(h *heap.Heap, f io.ReaderAt, size int64) error {
	head := make([]byte, min(size, 64))
	if _, err := f.ReadAt(head, 0); err != nil && size > 0 {
		return err
	}
	switch start := string(head[:min(len(head), len(signature))]); {
	case isQNial(head):
		return ErrQNial
	case !strings.HasPrefix(signature, start):
		return ErrNotWorkspace
	case size < int64(headerSize+checksumSize):
		return fmt.Errorf("%w: it is cut short", ErrDamaged)
	}
	whole, err := checksumHolds(h, f, size)
	switch found := binary.LittleEndian.Uint32(head[len(signature):]); {
	case err != nil:
		return err
	case found > version && whole:
		return fmt.Errorf("%w: its format is version %d, and this release reads up to %d", ErrNewer, found, version)
	case found > version:
		return fmt.Errorf("%w (format version %d), or else %w", ErrNewer, found, ErrDamaged)
	case !whole || found == 0:
		return fmt.Errorf("%w or cut short: the checksum does not match", ErrDamaged)
	}
	return nil
}

func checksumHolds(h *heap.Heap, f io.ReaderAt, size int64) (bool, error) {
	var sum uint32
	end := size - checksumSize
	buffer := make([]byte, min(size, 256<<10))
	for at := int64(0); at < end; at += int64(len(buffer)) {
		h.Poll()
		part := buffer[:min(end-at, int64(len(buffer)))]
		if _, err := f.ReadAt(part, at); err != nil {
			return false, err
		}
		sum = crc32.Update(sum, crc32.IEEETable, part)
	}
	_, err := f.ReadAt(buffer[:checksumSize], end)
	return sum == binary.LittleEndian.Uint32(buffer), err
}

// isQNial recognises a workspace of Q'Nial, which is a dump of its memory. Such a file has no
// signature, but it starts with a table of small numbers, each in a little-endian word.
func isQNial(head []byte) bool {
	if len(head) < 64 || binary.LittleEndian.Uint32(head) == 0 {
		return false
	}
	for i := 3; i < len(head); i += 4 {
		if head[i] >= 8 {
			return false
		}
	}
	return true
}

// An imageReader reads the parts of an image from a stream. After an error its methods return zero
// values.
type imageReader struct {
	values *Decoder
	err    error
}

func (r *imageReader) image() *Image {
	img := &Image{Model: Model(r.count())}
	r.expect(img.Model == 4 || img.Model == 6)
	img.Settings = r.bindings(img.Model)
	img.Variables = r.bindings(img.Model)
	for n := r.count(); n > 0 && r.err == nil; n-- {
		d := Definition{Name: r.text(), Role: Role(r.text()), Source: r.text()}
		r.expect(d.Role == Expression || d.Role == Operation || d.Role == Transformer)
		img.Definitions = append(img.Definitions, d)
	}
	r.expect(!r.values.More())
	return img
}

func (r *imageReader) bindings(model Model) (bindings []Binding) {
	for n := r.count(); n > 0 && r.err == nil; n-- {
		b := Binding{Name: r.text(), Value: r.value()}
		if loss := r.values.Loss(); loss != "" && r.err == nil {
			r.err = fmt.Errorf("%w, V%d, and %s would change: it holds %s", ErrOtherModel, model, b.Name, loss)
		}
		bindings = append(bindings, b)
	}
	return bindings
}

func (r *imageReader) expect(holds bool) {
	if !holds && r.err == nil {
		r.err = ErrMalformed
	}
}

func (r *imageReader) value() (v arrays.Value) {
	if r.err == nil {
		v, r.err = r.values.Decode()
	}
	return v
}

func (r *imageReader) count() int64 {
	n, ok := r.value().Int()
	r.expect(ok && n >= 0)
	return n
}

func (r *imageReader) text() string {
	v := r.value()
	r.expect(v.Kind() == arrays.KindPhrase)
	text, _ := v.Text()
	return text
}
