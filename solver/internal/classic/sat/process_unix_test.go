//go:build unix

package sat

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"regsat/solver/internal/classic/clausal"
)

// The roles here hold a named pipe open, so its end shows that all have died.
func init() {
	// spawn starts a process that outlives this one unless it is killed.
	spawn := func(path string) {
		pipe, _ := os.OpenFile(path, os.O_WRONLY, 0)
		child := exec.Command("sleep", "60")
		child.Stdout = pipe
		child.Start()
		pipe.Write([]byte{1})
	}
	roles["hang"] = func(args []string) {
		spawn(args[0])
		time.Sleep(time.Minute)
	}
	roles["abandon"] = func(args []string) {
		spawn(args[0])
		fmt.Println("s UNSATISFIABLE")
	}
	roles["host"] = func(args []string) {
		s, _ := NewProgram(playing("hang", args[0]))
		s.Solve(context.Background())
	}
}

// lifeline makes the pipe. The function waits for the processes to have started,
// calls end, and waits for them to die.
func lifeline(t *testing.T) (path string, await func(end func())) {
	path = filepath.Join(t.TempDir(), "pipe")
	if err := syscall.Mkfifo(path, 0o600); err != nil {
		t.Fatal(err)
	}
	return path, func(end func()) {
		pipe, err := os.Open(path)
		if err != nil {
			t.Fatal(err)
		}
		defer pipe.Close()
		if _, err := pipe.Read(make([]byte, 1)); err != nil {
			t.Fatal(err)
		}
		end()
		pipe.SetReadDeadline(time.Now().Add(30 * time.Second))
		if _, err := io.ReadAll(pipe); err != nil {
			t.Fatalf("a process is still alive: %v", err)
		}
	}
}

func TestNoProcessOutlivesSolve(t *testing.T) {
	for role, want := range map[string]clausal.Verdict{"hang": clausal.Unknown, "abandon": clausal.Unsatisfiable} {
		t.Run(role, func(t *testing.T) {
			path, await := lifeline(t)
			isolate(t)
			ctx, cancel := context.WithCancel(context.Background())
			defer cancel()
			s, done := mustProgram(t, playing(role, path)), make(chan struct{})
			go func() {
				defer close(done)
				if verdict, _, err := s.Solve(ctx); verdict != want || err != nil {
					t.Errorf("got %v, %v", verdict, err)
				}
			}()
			await(func() {
				if role == "hang" {
					cancel()
				}
				<-done
			})
		})
	}
}

func TestNothingOutlivesAKilledHost(t *testing.T) {
	path, await := lifeline(t)
	dir := isolate(t)
	command := playing("host", path)
	host := exec.Command(command[0], command[1:]...)
	if err := host.Start(); err != nil {
		t.Fatal(err)
	}
	await(func() {
		host.Process.Kill()
		host.Wait()
	})
	for range 3000 {
		if left, _ := os.ReadDir(dir); len(left) == 0 {
			break
		}
		time.Sleep(10 * time.Millisecond)
	}
}
