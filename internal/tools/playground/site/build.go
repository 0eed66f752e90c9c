package main

import (
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
)

const (
	staticFolder = "internal/tools/playground/web/static"
	sizeLimit    = 8_000_000
)

// build writes the site's files into dir, and returns the compressed size of all that is then there.
func build(repository fs.FS, dir string) (size int, err error) {
	files, err := siteFiles(repository)
	if err != nil {
		return 0, err
	}
	for name, content := range files {
		target := filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
			return 0, err
		}
		if err := os.WriteFile(target, content, 0o666); err != nil {
			return 0, err
		}
	}
	if size, err = compressedSize(os.DirFS(dir)); err == nil && size > sizeLimit {
		err = fmt.Errorf("%s is %s compressed, and the limit is %s", dir, megabytes(size), megabytes(sizeLimit))
	}
	return size, err
}

// siteFiles returns the content of each file by its path in the site.
func siteFiles(repository fs.FS) (map[string][]byte, error) {
	static, err := fs.Sub(repository, staticFolder)
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	if err := eachFile(static, func(name string, content []byte) { files[name] = content }); err != nil {
		return nil, fmt.Errorf("reading %s: %w", staticFolder, err)
	}
	examples, err := readExamples(repository)
	if err != nil {
		return nil, err
	}
	if files["examples.json"], err = json.Marshal(examples); err != nil {
		return nil, err
	}
	manual, err := readManual(repository)
	if err != nil {
		return nil, err
	}
	maps.Copy(files, manual.images)
	files["manual.json"], err = json.Marshal(manual.pages)
	return files, err
}

func eachFile(folder fs.FS, visit func(name string, content []byte)) error {
	return fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(folder, name)
		if err == nil {
			visit(name, content)
		}
		return err
	})
}

// compressedSize is what a server sends if it compresses each file with gzip.
func compressedSize(site fs.FS) (int, error) {
	var size counter
	err := eachFile(site, func(_ string, content []byte) {
		compressor := gzip.NewWriter(&size)
		_, _ = compressor.Write(content) // A counter takes everything.
		_ = compressor.Close()
	})
	return int(size), err
}

type counter int

func (c *counter) Write(p []byte) (int, error) {
	*c += counter(len(p))
	return len(p), nil
}

func megabytes(size int) string { return fmt.Sprintf("%.2f MB", float64(size)/1e6) }
