package doctor

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

func TestBundlesOfEachSystem(t *testing.T) {
	for goos, program := range map[string]string{
		"linux":   "MiniZincIDE-2.9.5-bundle-linux-x86_64/bin/minizinc",
		"darwin":  "Applications/MiniZincIDE.app/Contents/Resources/minizinc",
		"windows": "MiniZinc/minizinc",
	} {
		home := filepath.Join(t.TempDir(), "a [strange] name")
		want := filepath.Join(home, program)
		if runtime.GOOS == "windows" {
			want += ".exe"
		}
		for _, name := range []string{want, filepath.Join(home, "MiniZinc.AppImage")} {
			if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
				t.Fatal(err)
			}
			if err := os.WriteFile(name, nil, 0o755); err != nil {
				t.Fatal(err)
			}
		}
		if got := firstBundle(bundles(goos, func(string) string { return home })); got != want {
			t.Errorf("%s: found %q, want %q", goos, got, want)
		}
	}
}
