package memlimit

import (
	"io/fs"
	"path"
	"slices"
	"strings"
)

// A cgroup is a group of Linux processes whose memory can be limited together.
type cgroup struct {
	dir string
	v1  bool
}

// unlimited is below the number that version 1 shows for no limit.
const unlimited = 1 << 62

// room returns how much the processes of c can still take. Cached files count as
// free, since the kernel drops them before it kills.
func (c cgroup) room(root fs.FS) (room int64, limited bool) {
	limitFile, anonymous, shared := "memory.max", "anon", "shmem"
	if c.v1 {
		limitFile, anonymous, shared = "memory.limit_in_bytes", "total_rss", "total_shmem"
	}
	limit := parse(read(root, path.Join(c.dir, limitFile)))
	stat := read(root, path.Join(c.dir, "memory.stat"))
	// Version 1 also tells of the groups above a container, which it cannot see.
	if above := number(stat, "hierarchical_memory_limit"); above > 0 {
		limit = min(limit, above)
	}
	return limit - number(stat, anonymous) - number(stat, shared), 0 < limit && limit < unlimited
}

// cgroupsOf returns the group of this process and those around it, as far as they are mounted.
func cgroupsOf(root fs.FS) (groups []cgroup) {
	mounts := read(root, "proc/self/mountinfo")
	for line := range strings.Lines(read(root, "proc/self/cgroup")) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 {
			continue
		}
		controllers, name := fields[1], fields[2]
		v1 := controllers != ""
		if v1 && !hasMemory(controllers) {
			continue
		}
		top, below, found := locate(mounts, name, v1)
		for found {
			groups = append(groups, cgroup{path.Join(top, below)[1:], v1})
			found = below != "/"
			below = path.Dir(below)
		}
	}
	return groups
}

var unescapeMount = strings.NewReplacer(`\040`, " ", `\011`, "\t", `\134`, `\`)

// locate returns the mount point under which the named group is, and its path
// from there. A container often has only its own part of the tree mounted.
func locate(mounts, name string, v1 bool) (top, below string, found bool) {
	for line := range strings.Lines(mounts) {
		before, after, _ := strings.Cut(line, " - ")
		mount, system := strings.Fields(before), strings.Fields(after)
		if len(mount) < 5 || len(system) < 3 {
			continue
		}
		fits := system[0] == "cgroup2"
		if v1 {
			fits = system[0] == "cgroup" && hasMemory(system[2])
		}
		part := strings.TrimSuffix(unescapeMount.Replace(mount[3]), "/")
		if rest, inside := strings.CutPrefix(name+"/", part+"/"); fits && inside {
			return unescapeMount.Replace(mount[4]), path.Clean("/" + rest), true
		}
	}
	return "", "", false
}

func hasMemory(controllers string) bool {
	return slices.Contains(strings.Split(controllers, ","), "memory")
}
