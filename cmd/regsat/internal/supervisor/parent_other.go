//go:build !linux

package supervisor

import "syscall"

// dieWithParent asks for nothing, since only Linux has the means, or needs a supervisor.
func dieWithParent() *syscall.SysProcAttr { return nil }
