package corpus

import (
	"context"
	"errors"
	"io/fs"
	"os"

	"github.com/zhidu-go/zhidu/corpus/internal/limit"
	"github.com/zhidu-go/zhidu/internal/say"
)

// File is a document that has been found but not yet read, so that a batch need not hold every text at once.
// Its methods are safe to call from many goroutines, and their errors name the file.
type File struct {
	// Name is the path as the user gave it; inside an archive, "archive.zip/file".
	Name string
	load func() ([]byte, error)
}

// Bytes reads the file's content afresh.
func (f File) Bytes() ([]byte, error) {
	load := f.load
	if load == nil {
		load = onDisk(f.Name).load
	}
	data, err := load()
	if err != nil {
		return nil, named(f.Name, plainCause(err))
	}
	return data, nil
}

// Read returns the file's text.
func (f File) Read(ctx context.Context) (Text, error) {
	data, err := f.Bytes()
	if err != nil {
		return Text{}, err
	}
	return Read(ctx, f.Name, data)
}

func failed(name string, cause error) File {
	return File{Name: name, load: func() ([]byte, error) { return nil, cause }}
}

func onDisk(path string) File {
	return File{Name: path, load: func() ([]byte, error) {
		info, err := os.Stat(path)
		switch {
		case err != nil:
			return nil, err
		case info.IsDir():
			return nil, say.Err("这是文件夹，此处需要一个文件", "is a folder, and one file is needed here")
		case info.Size() > limit.FileBytes:
			return nil, limit.ErrFileBytes
		case info.Mode().IsRegular():
			return os.ReadFile(path)
		}
		// A pipe has no size to check beforehand.
		pipe, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer func() { _ = pipe.Close() }()
		return limit.ReadAll(pipe)
	}}
}

// plainCause words the system's errors for people, without repeating the path.
func plainCause(err error) error {
	var pathError *fs.PathError
	switch {
	case !errors.As(err, &pathError):
		return err
	case errors.Is(err, fs.ErrNotExist):
		return say.Err("文件不存在%.0s", "no such file or folder%.0s", fs.ErrNotExist)
	case errors.Is(err, fs.ErrPermission):
		return say.Err("没有读取权限%.0s", "no permission to read it%.0s", fs.ErrPermission)
	}
	return say.Err("无法读取（%v）", "cannot be read (%v)", pathError.Err)
}
