//go:build unix

package sat

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"syscall"
)

func killGroup(leader *os.Process) error { return syscall.Kill(-leader.Pid, syscall.SIGKILL) }

// killStragglers ends what a program that has ended left running.
func killStragglers(leader *os.Process) { killGroup(leader) }

// A janitor cleans up after this process if that is killed outright, as MiniZinc
// does with a solver that is slow to stop. It is a process that waits for the end
// of a pipe from this one, and then kills a process group and removes a file.
// Where there is no shell to run it, the janitor is nil and does nothing.
type janitor struct {
	cmd  *exec.Cmd
	pipe io.WriteCloser
}

const janitorScript = `read group && { read end; kill -s KILL -- "-$group"; }; command -p rm -f -- "$1"`

func newJanitor(path string) *janitor {
	cmd := exec.Command("/bin/sh", "-c", janitorScript, "regsat-janitor", path)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} // out of reach of a signal to our group
	pipe, err := cmd.StdinPipe()
	if err != nil || cmd.Start() != nil {
		return nil
	}
	return &janitor{cmd, pipe}
}

// watch names the leader of the group to kill.
func (j *janitor) watch(leader *os.Process) {
	if j != nil {
		fmt.Fprintln(j.pipe, leader.Pid)
	}
}

// dismiss ends the janitor before it has done anything.
func (j *janitor) dismiss() {
	if j != nil {
		j.cmd.Process.Kill()
		j.cmd.Wait()
	}
}
