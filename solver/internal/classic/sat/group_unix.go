//go:build unix && !linux

package sat

import "syscall"

// groupLeader makes a process lead a group of its own.
func groupLeader() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }
