package notebook

import (
	"cmp"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"runtime"

	"github.com/nial/nial/internal/lab/sibling"
)

// language is the same for both models, so that a notebook can change from one to the other.
const language = "nial"

// Service is the name by which Jupyter starts a kernel, after sibling.ServeFlag. A plain subcommand would not do, since a
// script of that name in the notebook's folder would run in its place.
const Service = "kernel"

// A kernelspec tells Jupyter how to start a kernel.
type kernelspec struct {
	Command       []string `json:"argv"`
	DisplayName   string   `json:"display_name"`
	Language      string   `json:"language"`
	InterruptMode string   `json:"interrupt_mode"`
}

// Install registers the program that is a model's build in one of Jupyter's data folders, under the usual name of that
// build. It returns the folder that it wrote to.
func Install(dataFolder string, model sibling.Model, program string) (string, error) {
	spec, err := json.MarshalIndent(kernelspec{
		Command:     []string{program, sibling.ServeFlag, Service, "{connection_file}"},
		DisplayName: "Nial (" + string(model) + ")", Language: language,
		InterruptMode: "message", // Windows has no signals.
	}, "", "  ")
	if err != nil {
		return "", err
	}
	folder := filepath.Join(dataFolder, "kernels", model.Program())
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return "", err
	}
	return folder, os.WriteFile(filepath.Join(folder, "kernel.json"), append(spec, '\n'), 0o666)
}

// DataFolder returns where Jupyter looks for kernels under a prefix, or for the user's own if that is empty.
func DataFolder(prefix string) (string, error) {
	if prefix != "" {
		return filepath.Join(prefix, "share", "jupyter"), nil
	}
	home, _ := os.UserHomeDir()
	return userDataFolder(runtime.GOOS, home, os.Getenv)
}

func userDataFolder(system, home string, getenv func(string) string) (string, error) {
	switch {
	case getenv("JUPYTER_DATA_DIR") != "":
		return getenv("JUPYTER_DATA_DIR"), nil
	case system == "windows" && getenv("APPDATA") != "":
		return filepath.Join(getenv("APPDATA"), "jupyter"), nil
	case system != "windows" && system != "darwin" && getenv("XDG_DATA_HOME") != "":
		return filepath.Join(getenv("XDG_DATA_HOME"), "jupyter"), nil
	case home == "":
		return "", errors.New("there is no home folder to install in; set JUPYTER_DATA_DIR, or give --prefix")
	case system == "windows":
		return filepath.Join(cmp.Or(getenv("JUPYTER_CONFIG_DIR"), filepath.Join(home, ".jupyter")), "data"), nil
	case system == "darwin":
		return filepath.Join(home, "Library", "Jupyter"), nil
	}
	return filepath.Join(home, ".local", "share", "jupyter"), nil
}
