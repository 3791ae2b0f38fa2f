//go:build !linux

package main

func limitArenas() {}
