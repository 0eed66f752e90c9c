package notebook

import (
	"path/filepath"
	"testing"
)

func TestUserDataFolder(t *testing.T) {
	others := map[string]string{"XDG_DATA_HOME": "xdg", "APPDATA": "roaming"}
	for _, c := range []struct {
		system, home string
		env          map[string]string
		want         string
	}{
		{"linux", "home", nil, "home/.local/share/jupyter"},
		{"linux", "home", others, "xdg/jupyter"},
		{"darwin", "home", others, "home/Library/Jupyter"},
		{"windows", "home", others, "roaming/jupyter"},
		{"windows", "home", nil, "home/.jupyter/data"},
		{"darwin", "", map[string]string{"JUPYTER_DATA_DIR": "chosen"}, "chosen"},
		{"linux", "", nil, ""},
	} {
		got, err := userDataFolder(c.system, c.home, func(name string) string { return c.env[name] })
		if filepath.ToSlash(got) != c.want || (err != nil) != (c.want == "") {
			t.Errorf("%+v: got %q, %v", c, got, err)
		}
	}
}
