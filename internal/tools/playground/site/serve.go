package main

import (
	"fmt"
	"net"
	"net/http"
	"os"
	"path/filepath"
)

func serve(dir string) error {
	if _, err := os.Stat(filepath.Join(dir, "index.html")); err != nil {
		return fmt.Errorf("%s is not a site, which make site builds: %w", dir, err)
	}
	listener, err := listen(8000)
	if err != nil {
		return err
	}
	fmt.Printf("The playground is at http://%s/ until you press Ctrl-C.\n", listener.Addr())
	return http.Serve(listener, siteHandler(dir))
}

// listen takes the port on the loopback address, or a free one if that is in use.
func listen(port int) (net.Listener, error) {
	if listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port)); err == nil {
		return listener, nil
	}
	return net.Listen("tcp", "127.0.0.1:0")
}

func siteHandler(dir string) http.Handler {
	files := http.FileServer(http.Dir(dir))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// The browser asks again each time, so that it never mixes the files of two builds.
		w.Header().Set("Cache-Control", "no-cache")
		files.ServeHTTP(w, r)
	})
}
