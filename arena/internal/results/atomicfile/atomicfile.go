// Package atomicfile writes a file whole or not at all.
package atomicfile

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write replaces the file at path with what write produces. Whatever goes
// wrong, even a crash, path holds either its old content or all of the new.
// It writes through symbolic links, and appends to a device, a pipe or a
// descriptor such as /dev/stdout, which cannot be replaced.
func Write(path string, write func(io.Writer) error) error {
	if err := put(path, write); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

func put(path string, write func(io.Writer) error) error {
	target, descriptor, err := follow(path)
	if err != nil {
		return err
	}
	old, err := os.Stat(target)
	switch {
	case descriptor == "1":
		return write(os.Stdout)
	case descriptor == "2":
		return write(os.Stderr)
	case descriptor == "" && (err != nil || old.Mode().IsRegular()):
		return replace(target, old, write)
	}
	stream, err := os.OpenFile(target, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	return cmp.Or(write(stream), stream.Close())
}

// replace keeps the permissions of the old file, if there is one.
func replace(path string, old fs.FileInfo, write func(io.Writer) error) error {
	// Not os.CreateTemp, whose mode would hide the file from the user's group.
	temporary := filepath.Join(filepath.Dir(path), ".rbm-"+rand.Text()+".tmp")
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err // the temporary name would only confuse
	}
	defer os.Remove(temporary)
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	if err := cmp.Or(fill(file, write), file.Close()); err != nil {
		return err
	}
	if err := os.Rename(temporary, path); err != nil {
		return err
	}
	// Syncing the folder makes the rename last. Windows and some network file systems cannot.
	if dir, err := os.Open(filepath.Dir(path)); err == nil {
		_ = dir.Sync()
		_ = dir.Close()
	}
	return nil
}

func fill(file *os.File, write func(io.Writer) error) error {
	buffered := bufio.NewWriter(file)
	if err := write(buffered); err != nil {
		return err
	}
	if err := buffered.Flush(); err != nil {
		return err
	}
	return file.Sync()
}
