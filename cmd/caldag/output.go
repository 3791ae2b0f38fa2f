package main

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/caldag/caldag/cmd/internal/process"
)

var errInterrupted = errors.New("interrupted")

// output sends what write produces to standard output, or to path. A file gets its
// new content whole or not at all.
func (l *loader) output(path string, write func(io.Writer) error) error {
	target, _ := os.Stat(path) // nil for a new file
	isTarget := func(info fs.FileInfo) bool { return os.SameFile(info, target) }
	switch {
	case l.isInput(target):
		return overwritesInput(path)
	case path == "" || path == "-" || isTarget(statOf(l.stdout)):
		l.stage("")
		if !isTerminal(l.stdout) {
			l.stage("writing")
		}
		return unwritable("standard output", write(l.stdout))
	}
	l.stage("writing " + path)
	if target != nil && (!target.Mode().IsRegular() || strings.HasPrefix(path, "/dev/fd/") || isTarget(statOf(l.stderr))) {
		return unwritable(path, writeStream(path, write))
	}
	ctx, stop := process.Interruptible()
	defer stop()
	return unwritable(path, replace(ctx, path, target, write))
}

func (l *loader) isInput(target fs.FileInfo) bool {
	isTarget := func(info fs.FileInfo) bool { return os.SameFile(info, target) }
	return target != nil && target.Mode().IsRegular() && slices.ContainsFunc(l.opened, isTarget)
}

func overwritesInput(path string) error {
	return fmt.Errorf("%s is an input, and would be overwritten; give -o another name", path)
}

// checkOutput refuses a path that output would refuse, as far as that shows without
// writing to it.
func (l *loader) checkOutput(path string) error {
	target, _ := os.Stat(path) // nil for a new file
	switch {
	case l.isInput(target):
		return overwritesInput(path)
	case path == "-":
		return nil
	case target != nil && (target.Mode().IsRegular() || target.IsDir()):
		return unwritable(path, writeStream(path, func(io.Writer) error { return nil }))
	case target != nil:
		return nil
	}
	errTrial := errors.New("only a trial")
	err := replace(context.Background(), path, nil, func(io.Writer) error { return errTrial })
	if errors.Is(err, errTrial) {
		return nil
	}
	return unwritable(path, err)
}

func statOf(stream any) fs.FileInfo {
	file, ok := stream.(*os.File)
	if !ok {
		return nil
	}
	info, err := file.Stat()
	if err != nil {
		return nil
	}
	return info
}

// writeStream is for devices and pipes, which cannot be replaced.
func writeStream(path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	return errors.Join(write(file), file.Close())
}

// replace writes a file beside path, and then renames it. old describes what is at
// path now, and is nil if nothing is.
func replace(ctx context.Context, path string, old fs.FileInfo, write func(io.Writer) error) error {
	path, err := followLinks(path)
	if err != nil {
		return err
	}
	if old != nil {
		// Renaming would ignore that the file is read-only.
		if err := writeStream(path, func(io.Writer) error { return nil }); err != nil {
			return err
		}
	}
	folder, _ := filepath.Split(path)
	draft, err := os.OpenFile(folder+".caldag-"+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	defer draft.Close()
	if old != nil {
		_ = draft.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	written := make(chan error, 1)
	go func() { written <- write(draft) }()
	select {
	case <-ctx.Done():
		return errInterrupted
	case err := <-written:
		if err := errors.Join(err, draft.Close()); err != nil {
			return err
		}
	}
	return os.Rename(draft.Name(), path)
}

// followLinks returns the file that a symbolic link names, even if it is yet to be
// made. Paths are not cleaned, since ".." after a linked folder is not lexical.
func followLinks(path string) (string, error) {
	const mostLinks = 40
	for range mostLinks {
		next, notLink := os.Readlink(path)
		if notLink != nil {
			return path, nil //nolint:nilerr // the end of the chain
		}
		if !filepath.IsAbs(next) {
			folder, _ := filepath.Split(path)
			next = folder + next
		}
		path = next
	}
	return "", &fs.PathError{Op: "open", Path: path, Err: errors.New("too many symbolic links")}
}

// unwritable names the output in an error from the file system, and passes others on.
func unwritable(name string, err error) error {
	failure, ok := errors.AsType[*fs.PathError](err)
	if ok {
		return fmt.Errorf("%s: cannot write: %w; check the folder, its permissions and the free space", name, failure.Err)
	}
	return err
}
