// Package output writes files so that a failure loses nothing.
package output

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/zhidu-go/zhidu/internal/say"
)

var (
	errInput    = say.Err("它是本次的输入文件，不会被覆盖；请换一个文件名", "it is an input, and is never overwritten; choose another name")
	errReadOnly = say.Err("它是只读文件，不会被覆盖；请换一个文件名", "it is read-only, and is never overwritten; choose another name")
)

// Check refuses a path that cannot be written, or is one of inputs or the file on standard input (which may be nil),
// so that a command can fail before its work.
func Check(path string, inputs []string, stdin fs.FileInfo) error {
	target, err := os.Stat(path)
	if err != nil {
		if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
			return failure(path, say.Err("文件夹 %s 不存在", "there is no folder %s", filepath.Dir(path)))
		}
		return nil
	}
	if target.IsDir() {
		return failure(path, say.Err("这是文件夹，请给出文件名", "it is a folder; give a file name"))
	}
	if !target.Mode().IsRegular() {
		return nil
	}
	for _, input := range inputs {
		if source, err := os.Stat(input); err == nil && os.SameFile(target, source) {
			return failure(path, errInput)
		}
	}
	if stdin != nil && os.SameFile(target, stdin) {
		return failure(path, errInput)
	}
	return failure(path, checkWritable(path, target))
}

// checkWritable is needed because renaming asks only the folder's leave. The mode binds an administrator too.
func checkWritable(path string, existing fs.FileInfo) error {
	if existing.Mode().Perm()&0o222 == 0 {
		return errReadOnly
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrPermission) {
		return err
	} else if err == nil {
		_ = file.Close()
	}
	return nil
}

// Write fills the file at path, which appears whole or not at all. A device or a pipe is written in place, and a
// link is followed.
func Write(path string, fill func(io.Writer) error) error {
	existing, err := os.Stat(path)
	if err == nil && !existing.Mode().IsRegular() {
		device, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return failure(path, err)
		}
		return finish(path, device, fill)
	}
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	if existing != nil {
		if err := checkWritable(path, existing); err != nil {
			return failure(path, err)
		}
	}
	draft, err := drafts.open(filepath.Dir(target))
	if err != nil {
		return failure(path, err)
	}
	defer drafts.discard(draft)
	if existing != nil {
		_ = draft.Chmod(existing.Mode().Perm()) // not every file system has permissions
	}
	if err := finish(path, draft, fill); err != nil {
		return err
	}
	return failure(path, os.Rename(draft.Name(), target))
}

func finish(path string, file *os.File, fill func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(file, 1<<16)
	filled := fill(buffered)
	// A bufio.Writer keeps its first error, which tells a failed disk from a failure of fill's own.
	written := buffered.Flush()
	if closed := file.Close(); written == nil {
		written = closed
	}
	if written != nil {
		return failure(path, written)
	}
	return filled
}

func failure(path string, cause error) error {
	var pathError *fs.PathError
	var linkError *os.LinkError
	switch {
	case cause == nil:
		return nil
	case errors.Is(cause, fs.ErrPermission):
		cause = say.Err("没有写入权限，或文件正被其他程序打开", "no permission, or another program has it open")
	case errors.As(cause, &pathError):
		cause = pathError.Err
	case errors.As(cause, &linkError):
		cause = linkError.Err
	}
	return say.Err("无法写入 %s：%v", "cannot write %s: %v", path, cause)
}
