package msc

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
)

// Uninstall removes what [Install] wrote into dir. It returns the paths of the
// files that it left in the folder org.regsat.regsat because others put them
// there. If dir holds no installation, the error wraps [fs.ErrNotExist].
//
// An Uninstall that fails or is interrupted can be repeated.
func Uninstall(dir string) (kept []string, err error) {
	s, err := openSite(dir)
	if err != nil {
		return nil, err
	}
	defer s.close()
	written, hasManifest, err := s.written()
	if err != nil {
		return nil, err
	}
	// The configuration goes first, so that MiniZinc never lists half a solver.
	var names []string
	if c, _ := s.config(); c.ours() || c.ID == "" && hasManifest {
		names = append(names, configName)
	}
	for _, name := range written {
		names = append(names, path.Join(homeName, name))
	}
	if _, err := s.root.Lstat(path.Join(homeName, stagingName)); err != nil && len(names) == 0 && !hasManifest {
		return nil, &os.PathError{Op: "find RegSAT in", Path: dir, Err: fs.ErrNotExist}
	}

	var failures []error
	for _, name := range names {
		failures = append(failures, s.remove(name))
	}
	err = errors.Join(append(failures, s.clearStaging())...)
	if err == nil {
		err = s.remove(path.Join(homeName, manifestName))
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", dir, err)
	}
	for _, name := range filesUnder(s.root.FS(), homeName) {
		kept = append(kept, s.path(name))
	}
	return kept, nil
}
