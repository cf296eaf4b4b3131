package doctor

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"time"
	"unicode"
)

// timeout is how long a program may take before it is thought to hang.
const timeout = time.Minute

// run returns the output of a program. The error includes what it complained of.
func run(program string, args ...string) (stdout, stderr string, err error) {
	ctx, cancel := context.WithTimeout(context.Background(), timeout)
	defer cancel()
	var out, complaints strings.Builder
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &out, &complaints, time.Second
	err = cmd.Run()
	clean := func(text string) string { return strings.TrimSpace(strings.ReplaceAll(text, "\r\n", "\n")) }
	stdout, stderr = clean(out.String()), clean(complaints.String())
	if err != nil && ctx.Err() != nil {
		err = errors.New("no answer within a minute")
	}
	if err != nil && stderr != "" {
		err = fmt.Errorf("%w\n%.600s", err, stderr)
	}
	return stdout, stderr, err
}

// Invocation returns what the user types to run this program again.
func Invocation() string {
	if strings.Contains(os.Args[0], "go-build") { // a temporary file, or one in Go's cache
		return "go run ./cmd/regsat"
	}
	return quote(os.Args[0])
}

// quote makes one word of a path for the user's shell.
func quote(path string) string {
	special := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("/._-+:@", r) && r != os.PathSeparator
	}
	switch {
	case !strings.ContainsFunc(path, special):
		return path
	case runtime.GOOS == "windows":
		return `"` + path + `"`
	}
	return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
}
