package memlimit

import (
	"fmt"
	"maps"
	"testing"
	"testing/fstest"
)

type files = map[string]string

func mib(n int64) string { return fmt.Sprintln(n << 20) }

const (
	v1Mounts = "32 31 0:29 / /sys/fs/cgroup/cpu rw - cgroup cgroup rw,cpu\n" +
		"35 31 0:32 %s /sys/fs/cgroup/memory rw shared:9 - cgroup cgroup rw,memory\n" +
		"41 31 0:38 / /sys/fs/cgroup/unified rw - cgroup2 cgroup2 rw\n"
	v2Mounts = "41 31 0:38 / /sys/fs/cgroup rw - cgroup2 cgroup2 rw\n"
	v1None   = "9223372036854771712\n"
)

// The process has 16 MiB resident, MiniZinc 200 MiB, and 8 GiB are available.
var machine = files{
	"proc/meminfo":     "MemTotal: 16777216 kB\nMemAvailable:  8388608 kB\nSwapFree: 0 kB\n",
	"proc/self/status": "Name:\tregsat\nVmSize:\t 1245184 kB\nVmRSS:\t 16384 kB\nVmData:\t 81920 kB\n",
	"proc/self/limits": "Max data size     unlimited  unlimited  bytes\nMax address space  unlimited  unlimited  bytes\n",
	"proc/7/status":    "Name:\tminizinc\nVmRSS:\t 204800 kB\n",
	"proc/8/status":    "Name:\tbash\nVmRSS:\t 4096 kB\n",
}

func system(changes files) fstest.MapFS {
	all := maps.Clone(machine)
	maps.Copy(all, changes)
	root := fstest.MapFS{}
	for name, text := range all {
		root[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return root
}

func TestLimit(t *testing.T) {
	addressSpace := files{"proc/self/limits": "Max address space  2097152000  unlimited  bytes\n"}
	for name, c := range map[string]struct {
		files  files
		opts   Options
		mib    int64
		source string
	}{
		"the machine": {mib: 8192 + 16 - 512, source: "the machine"},
		"swap":        {files: files{"proc/meminfo": "MemAvailable: 409600 kB\nSwapFree: 393216 kB\n"}, mib: 700, source: "the machine"},
		"no proc":     {files: files{"proc/meminfo": "", "proc/self/status": "", "proc/self/limits": ""}},

		"asked for more than there is": {opts: Options{Asked: 1 << 40, Container: 1 << 30}, mib: 1 << 20},
		"a container":                  {opts: Options{Container: 1000 << 20, Starter: 8}, mib: 1000, source: "MEMORY_LIMIT"},
		"a container with MiniZinc":    {opts: Options{Container: 1000 << 20, Starter: 7}, mib: 700, source: "MEMORY_LIMIT, less MiniZinc's part"},
		"a container that it fills":    {opts: Options{Container: 100 << 20, Starter: 7}, mib: 32, source: "MEMORY_LIMIT, less MiniZinc's part"},

		"address space":            {files: addressSpace, mib: 700, source: "ulimit -v"},
		"address space, and asked": {files: addressSpace, opts: Options{Asked: 1 << 40}, mib: 700, source: "ulimit -v"},
		"data":                     {files: files{"proc/self/limits": "Max data size  905969664  905969664  bytes\n"}, mib: 700, source: "ulimit -d"},

		"version 2, with others and cached files": {mib: 700, source: "the cgroup", files: files{
			"proc/self/cgroup": "0::/\n", "proc/self/mountinfo": v2Mounts,
			"sys/fs/cgroup/memory.max":  mib(1000),
			"sys/fs/cgroup/memory.stat": "anon_thp " + mib(2) + "anon " + mib(116) + "file " + mib(700) + "shmem " + mib(100),
		}},
		"version 2, where an outer group has less room": {mib: 700, source: "the cgroup", files: files{
			"proc/self/cgroup": "0::/a/b/c\n", "proc/self/mountinfo": v2Mounts,
			"sys/fs/cgroup/a/b/c/memory.max": "max\n",
			"sys/fs/cgroup/a/b/memory.max":   mib(1000), "sys/fs/cgroup/a/b/memory.stat": "anon " + mib(16),
			"sys/fs/cgroup/a/memory.max": mib(4000), "sys/fs/cgroup/a/memory.stat": "anon " + mib(3216),
		}},
		"version 1, with only its own group mounted": {mib: 700, source: "the cgroup", files: files{
			"proc/self/cgroup": "5:cpu:/\n4:memory:/docker/1\n0::/\n", "proc/self/mountinfo": fmt.Sprintf(v1Mounts, "/docker/1"),
			"sys/fs/cgroup/memory/memory.limit_in_bytes": mib(900),
			"sys/fs/cgroup/memory/memory.stat":           "rss " + mib(16) + "total_rss " + mib(116),
		}},
		"version 1, limited from above": {mib: 700, source: "the cgroup", files: files{
			"proc/self/cgroup": "4:memory:/job\n", "proc/self/mountinfo": fmt.Sprintf(v1Mounts, "/"),
			"sys/fs/cgroup/memory/job/memory.limit_in_bytes": v1None,
			"sys/fs/cgroup/memory/job/memory.stat":           "hierarchical_memory_limit " + mib(800) + "total_rss " + mib(16),
		}},
		"version 1, unlimited": {mib: 8192 + 16 - 512, source: "the machine", files: files{
			"proc/self/cgroup": "4:memory:/\n", "proc/self/mountinfo": fmt.Sprintf(v1Mounts, "/"),
			"sys/fs/cgroup/memory/memory.limit_in_bytes": v1None,
		}},
		"another group is mounted": {mib: 8192 + 16 - 512, source: "the machine", files: files{
			"proc/self/cgroup": "4:memory:/docker/12\n", "proc/self/mountinfo": fmt.Sprintf(v1Mounts, "/docker/1"),
			"sys/fs/cgroup/memory/memory.limit_in_bytes": mib(100),
		}},
	} {
		if got, want := newBudget(system(c.files), c.opts).Limit(), (Limit{c.mib << 20, c.source}); got != want {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestLimitFollowsOtherProcesses(t *testing.T) {
	root := system(nil)
	b := newBudget(root, Options{})
	root["proc/meminfo"].Data = []byte("MemAvailable: 802816 kB\n")
	if got := b.Limit(); got.Bytes != 700<<20 {
		t.Errorf("got %v, want 700 MiB", got)
	}
}
