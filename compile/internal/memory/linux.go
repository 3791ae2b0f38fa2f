//go:build linux

package memory

import (
	"fmt"
	"math"
	"os"
	"path"
	"runtime/metrics"
	"strconv"
	"strings"
	"syscall"
)

// arena is the step in which Go reserves address space for its heap.
const arena = 64 << 20

// limits returns those of ulimit -v, ulimit -d and the control group.
func limits() []limit {
	used := currentUsage()
	var found []limit
	for resource, taken := range map[int]int64{syscall.RLIMIT_AS: used.addressSpace + arena, syscall.RLIMIT_DATA: used.data} {
		var set syscall.Rlimit
		err := syscall.Getrlimit(resource, &set)
		if err == nil && set.Cur < math.MaxInt64 {
			found = append(found, limit{bytes: int64(set.Cur), used: taken, holes: used.holes})
		}
	}
	for _, name := range controlGroupFiles() {
		text, _ := os.ReadFile(name) // a missing file sets no limit, and neither does "max"
		bytes, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64)
		if err == nil {
			found = append(found, limit{bytes: bytes, used: used.resident})
		}
	}
	return found
}

// controlGroupFiles lists the limits of the process's group and of those above it.
func controlGroupFiles() []string {
	const root = "/sys/fs/cgroup"
	files := []string{root + "/memory.max", root + "/memory/memory.limit_in_bytes"}
	groups, _ := os.ReadFile("/proc/self/cgroup") // without it, the root's limit remains
	for line := range strings.Lines(string(groups)) {
		group, unified := strings.CutPrefix(strings.TrimSpace(line), "0::")
		for unified && len(group) > 1 {
			files = append(files, path.Join(root, group, "memory.max"))
			group = path.Dir(group)
		}
	}
	return files
}

// A usage is in bytes, without the heap that Go holds ready for reuse.
type usage struct {
	addressSpace, data, resident int64
	holes                        int64 // that heap
}

func currentUsage() usage {
	text, err := os.ReadFile("/proc/self/statm")
	if err != nil {
		return usage{}
	}
	var size, resident, data, other int64
	if _, err := fmt.Sscan(string(text), &size, &resident, &other, &other, &other, &data); err != nil {
		return usage{}
	}
	heap := []metrics.Sample{{Name: "/memory/classes/heap/free:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(heap)
	free := int64(heap[0].Value.Uint64())
	released := int64(heap[1].Value.Uint64())
	page := int64(os.Getpagesize())
	return usage{
		addressSpace: size*page - free - released,
		data:         max(0, data*page-free-released),
		resident:     max(0, resident*page-free),
		holes:        free + released,
	}
}
