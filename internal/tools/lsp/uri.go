package lsp

import (
	"net/url"
	"path/filepath"
	"strings"

	"github.com/nial/nial/internal/tools/analysis"
)

// pathOf returns the path of the file that a URI names. A buffer that has no file goes by its URI.
func pathOf(uri string) string {
	u, err := url.Parse(uri)
	if err != nil || u.Scheme != "file" || u.Path == "" {
		return uri
	}
	path := u.Path
	if u.Host != "" && u.Host != "localhost" {
		path = "//" + u.Host + path
	} else if filepath.VolumeName(path[1:]) != "" {
		path = path[1:] // On Windows, a slash comes before the drive.
	}
	return filepath.FromSlash(path)
}

func (id fileID) uri() string {
	u := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(string(id)), "/")}
	return u.String()
}

// A fileID is the same for every path to one file.
type fileID string

func idOf(path string) fileID {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	// The folder is resolved by itself, since the file may not have been saved yet.
	return fileID(analysis.FileKey(filepath.Join(analysis.FileKey(filepath.Dir(path)), filepath.Base(path))))
}
