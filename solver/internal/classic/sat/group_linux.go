package sat

import "syscall"

// groupLeader makes a process lead a group of its own, and die with its parent.
func groupLeader() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}
