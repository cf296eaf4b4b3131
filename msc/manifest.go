package msc

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
)

const manifestFormat = 1

// A manifest lists what an installation wrote into homeName, apart from itself.
type manifest struct {
	Format  int      `json:"format"`
	Version string   `json:"version"` // of RegSAT
	Files   []string `json:"files"`
}

func newManifest(version string, names []string) file {
	return jsonFile(manifestName, manifest{manifestFormat, version, slices.Compact(slices.Sorted(slices.Values(names)))})
}

// written returns the files that installations have written into homeName, and
// whether there is a manifest. If none can be read, it goes by their names.
func (s *site) written() (names []string, hasManifest bool, err error) {
	name := path.Join(homeName, manifestName)
	text, err := s.root.ReadFile(name)
	if errors.Is(err, fs.ErrNotExist) {
		return s.recognised(), false, nil
	}
	if err != nil {
		return nil, false, fmt.Errorf("%s: %w", s.root.Name(), err)
	}
	var m manifest
	err = json.Unmarshal(text, &m)
	if m.Format > manifestFormat {
		return nil, true, fmt.Errorf("%s has format %d, but this RegSAT reads only format %d; "+
			"run the uninstall command of the newer RegSAT in that folder", s.path(name), m.Format, manifestFormat)
	}
	outside := func(name string) bool { return name == "." || !fs.ValidPath(name) }
	if err != nil || m.Format != manifestFormat || slices.ContainsFunc(m.Files, outside) {
		return s.recognised(), true, nil
	}
	return m.Files, true, nil
}

// recognised returns the files in homeName that are named as RegSAT names its
// own. The first builds of RegSAT wrote no manifest.
func (s *site) recognised() []string {
	var names []string
	for _, name := range []string{programName, programName + ".exe"} {
		if _, err := s.root.Lstat(path.Join(homeName, name)); err == nil {
			names = append(names, name)
		}
	}
	for _, name := range s.libraryFiles() {
		for _, pattern := range []string{"fzn_*", "nosets.mzn", "redefinitions*", "regsat_*"} {
			if ok, _ := path.Match(pattern, path.Base(name)); ok {
				names = append(names, name)
			}
		}
	}
	return names
}
