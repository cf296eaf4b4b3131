// Package supervisor gives a run an orderly end even if the system refuses it memory.
//
// Under ulimit -v or ulimit -d one large allocation can fail, however little was in
// use a moment before, and the Go runtime then dumps its stacks and exits. No
// code of that process runs again. So the program starts itself a second time, as
// a worker, and the first process stays small. It passes the worker's output on,
// and holds the ending that the worker would print if it were stopped now.
package supervisor

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"syscall"
)

// variable marks a worker, and holds the process that has started its supervisor.
const variable = "REGSAT_SUPERVISED_FOR"

var supervisedFor = sync.OnceValue(func() int {
	pid, _ := strconv.Atoi(os.Getenv(variable))
	os.Unsetenv(variable) // the worker's own children are no workers
	return pid
})

// IsWorker reports whether this process is supervised. It must then write its
// standard output through a [Link].
func IsWorker() bool { return supervisedFor() != 0 }

// Starter returns the process that has started the program.
func Starter() int {
	if IsWorker() {
		return supervisedFor()
	}
	return os.Getppid()
}

// Tie keeps cmd from outliving this process, on Linux. The calling goroutine must
// start cmd, wait for it, and then call release.
func Tie(cmd *exec.Cmd) (release func()) {
	cmd.SysProcAttr = dieWithParent()
	// The parent that a child dies with is the thread that has started it.
	runtime.LockOSThread()
	return runtime.UnlockOSThread
}

// Run runs the program again as a worker, and returns the exit code for this
// process. If the worker runs out of memory, it prints the latest ending, at first
// the given one, and warns. If the worker is killed, it prints that ending and fails.
// An error means that no worker was started.
func Run(ending string) (code int, err error) {
	program, err := os.Executable()
	if err != nil {
		return 0, err
	}
	cmd := exec.Command(program, os.Args[1:]...)
	// A starter outside this process's namespace has the number 0, and init stands in for it.
	cmd.Env = append(os.Environ(), fmt.Sprintf("%s=%d", variable, max(os.Getppid(), 1)))
	cmd.Stdin = os.Stdin
	messages, err := cmd.StdoutPipe()
	if err != nil {
		return 0, err
	}
	stderr, err := cmd.StderrPipe()
	if err != nil {
		return 0, err
	}
	defer Tie(cmd)()
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if err := cmd.Start(); err != nil {
		signal.Stop(signals)
		return 0, err
	}
	go func() {
		for s := range signals {
			cmd.Process.Signal(s)
		}
	}()

	crash := make(chan crashReport)
	go func() { crash <- relayErrors(stderr, os.Stderr) }()
	last, err := relay(messages, os.Stdout, []byte(ending))
	if err != nil {
		cmd.Process.Kill()
	}
	report := <-crash
	exit := cmd.Wait()
	if err == nil && report.outOfMemory() {
		if !report.warned {
			fmt.Fprintln(os.Stderr, "regsat: warning: stopping: the memory limit (from ulimit) has been reached")
		}
		_, err = os.Stdout.Write(last)
	} else {
		os.Stderr.WriteString(report.dump)
		if err == nil && cmd.ProcessState.Exited() {
			return cmd.ProcessState.ExitCode(), nil
		}
		if err == nil {
			_, err = os.Stdout.Write(last)
		}
		if !isStopRequest(cmd.ProcessState) {
			err = errors.Join(err, exit)
		}
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "regsat:", err)
		return 1, nil
	}
	return 0, nil
}

// isStopRequest reports whether a worker has died of SIGINT or SIGTERM, which
// means that it was asked to stop before it could catch them.
func isStopRequest(state *os.ProcessState) bool {
	status, ok := state.Sys().(syscall.WaitStatus)
	return ok && status.Signaled() && (status.Signal() == syscall.SIGINT || status.Signal() == syscall.SIGTERM)
}

// A crashReport is what a worker's standard error says of its end.
type crashReport struct {
	dump   string // by the Go runtime, or ""
	warned bool   // the worker has said itself that it is at the limit
}

// relayErrors copies the worker's standard error, up to a dump of the Go runtime.
func relayErrors(from io.Reader, to io.Writer) (report crashReport) {
	in := bufio.NewReader(from)
	for {
		line, err := in.ReadString('\n')
		if strings.HasPrefix(line, "runtime: ") || strings.HasPrefix(line, "fatal error: ") {
			rest, _ := io.ReadAll(in)
			report.dump = line + string(rest)
			return report
		}
		report.warned = report.warned || strings.Contains(line, "stopping: the memory limit")
		io.WriteString(to, line)
		if err != nil {
			return report
		}
	}
}

func (r crashReport) outOfMemory() bool {
	cause, _, _ := strings.Cut(r.dump, "\n\n")
	return strings.Contains(cause, "out of memory") || strings.Contains(cause, "cannot allocate memory")
}
