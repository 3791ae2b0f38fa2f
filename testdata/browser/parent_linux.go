package browser

import "syscall"

// endWithParent keeps a test that times out from leaving its browser behind.
func endWithParent() *syscall.SysProcAttr { return &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL} }
