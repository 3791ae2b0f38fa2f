package main

import (
	"embed"
	"fmt"
	"runtime/debug"
	"strings"
)

//go:embed help
var helpFiles embed.FS

func helpText(name string) string {
	text, _ := helpFiles.ReadFile("help/" + name + ".txt") // a test asks for each command's
	return strings.TrimSpace(string(text))
}

const release = "0.1.0"

func version() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return release
	}
	for _, setting := range info.Settings {
		if setting.Key == "vcs.revision" {
			return fmt.Sprintf("%s (commit %.12s)", release, setting.Value)
		}
	}
	return release
}
