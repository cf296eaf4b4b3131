package supervisor

import "syscall"

// dieWithParent keeps a worker from outliving a supervisor that is killed.
func dieWithParent() *syscall.SysProcAttr { return &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL} }
