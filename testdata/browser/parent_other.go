//go:build !linux

package browser

import "syscall"

// endWithParent asks for nothing, since only Linux can do that.
func endWithParent() *syscall.SysProcAttr { return nil }
