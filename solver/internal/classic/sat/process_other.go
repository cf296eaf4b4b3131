//go:build !unix

package sat

import (
	"os"
	"os/exec"
	"strconv"
	"syscall"
)

func groupLeader() *syscall.SysProcAttr { return nil }

// killGroup has Windows end the tree of processes, or else ends its root.
func killGroup(root *os.Process) error {
	if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(root.Pid)).Run() == nil {
		return nil
	}
	return root.Kill()
}

// killStragglers does nothing, as a tree cannot be found once its root has ended.
func killStragglers(*os.Process) {}

// A janitor has work to do only on Unix.
type janitor struct{}

func newJanitor(string) *janitor   { return nil }
func (*janitor) watch(*os.Process) {}
func (*janitor) dismiss()          {}
