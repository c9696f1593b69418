package corpus

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"os"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/corpus/internal/limit"
	"github.com/zhidu-go/zhidu/internal/charset"
	"github.com/zhidu-go/zhidu/internal/say"
)

const zipSignature = "PK\x03\x04"

var (
	errArchiveSize = say.Err("压缩包解压后超过 %d GB 或 %d 个文件的上限",
		"the archive unpacks to more than the limit of %d GB or %d files", limit.ArchiveBytes>>30, limit.ArchiveFiles)
	errArchiveDepth = say.Err("压缩包嵌套超过 %d 层的上限", "archives are nested deeper than the limit of %d", limit.ArchiveDepth)
	errArchiveLock  = say.Err("压缩包设有密码，请先解压", "the archive has a password; unpack it first")
)

// Expand lists the documents in content that is held in memory, and touches no disk: those inside it, sorted by
// name, if it is a zip archive, and otherwise the content itself.
func Expand(name string, data []byte) []File {
	whole := File{Name: name, load: func() ([]byte, error) { return data, nil }}
	return expand(whole, bytes.NewReader(data), int64(len(data)))
}

func expandOnDisk(path string, size int64) []File {
	return expand(onDisk(path), reopener(path), size)
}

func expand(whole File, content io.ReaderAt, size int64) []File {
	u := unpacker{}
	u.add(whole, content, size, 1)
	switch {
	case u.isFull():
		return []File{failed(whole.Name, errArchiveSize)}
	case len(u.files) == 0:
		return []File{failed(whole.Name, errNoFiles)}
	}
	slices.SortStableFunc(u.files, byName)
	return u.files
}

// reopener reads a file without holding it open, so that a File needs no closing.
type reopener string

func (r reopener) ReadAt(p []byte, offset int64) (int, error) {
	file, err := os.Open(string(r))
	if err != nil {
		return 0, err
	}
	defer func() { _ = file.Close() }()
	return file.ReadAt(p, offset)
}

type unpacker struct {
	files   []File
	entries int
	bytes   uint64
}

func (u *unpacker) isFull() bool {
	return u.entries > limit.ArchiveFiles || u.bytes > limit.ArchiveBytes
}

// add lists what is inside a file that is an archive, and any other file as it is.
func (u *unpacker) add(whole File, content io.ReaderAt, size int64, depth int) {
	archive := openArchive(content, size)
	if archive == nil {
		u.files = append(u.files, whole)
		return
	}
	if depth > limit.ArchiveDepth {
		u.files = append(u.files, failed(whole.Name, errArchiveDepth))
		return
	}
	// archive/zip holds each entry to its declared size.
	for _, entry := range archive.File {
		u.entries++
		u.bytes += min(entry.UncompressedSize64, limit.FileBytes)
	}
	for i, name := range entryNames(archive) {
		if u.isFull() {
			return
		}
		if !strings.HasSuffix(name, "/") && !slices.ContainsFunc(strings.Split(name, "/"), isClutter) {
			u.addEntry(whole.Name+path.Clean("/"+name), archive.File[i], depth)
		}
	}
}

func (u *unpacker) addEntry(name string, entry *zip.File, depth int) {
	file := File{Name: name, load: func() ([]byte, error) { return unpack(entry) }}
	if mayBeArchive(entry) {
		if data, err := unpack(entry); err == nil {
			u.add(file, bytes.NewReader(data), int64(len(data)), depth+1)
			return
		}
	}
	u.files = append(u.files, file)
}

func mayBeArchive(entry *zip.File) bool {
	content, err := entry.Open()
	if err != nil {
		return false
	}
	defer func() { _ = content.Close() }()
	head := make([]byte, len(zipSignature))
	_, err = io.ReadFull(content, head)
	return err == nil && string(head) == zipSignature
}

func unpack(entry *zip.File) ([]byte, error) {
	const encrypted = 1
	switch {
	case entry.Flags&encrypted != 0:
		return nil, errArchiveLock
	case entry.UncompressedSize64 > limit.FileBytes:
		return nil, limit.ErrFileBytes
	}
	content, err := entry.Open()
	if err == nil {
		defer func() { _ = content.Close() }()
		var data []byte
		if data, err = limit.ReadAll(content); err == nil {
			return data, nil
		}
	}
	return nil, say.Err("无法从压缩包中取出（%v），请先解压", "cannot be taken from the archive (%v); unpack it first", err)
}

// openArchive returns nil for all but a zip of separate files. An office document is a zip too, but is one file.
func openArchive(content io.ReaderAt, size int64) *zip.Reader {
	head := make([]byte, len(zipSignature))
	if _, err := content.ReadAt(head, 0); err != nil || string(head[:2]) != zipSignature[:2] {
		return nil
	}
	archive, err := zip.NewReader(content, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil
	}
	for _, entry := range archive.File {
		switch entry.Name {
		case "[Content_Types].xml", "word/document.xml", "mimetype", "OFD.xml":
			return nil
		}
	}
	return archive
}

// entryNames decodes the names together, since one name is too short to show its encoding.
func entryNames(archive *zip.Reader) []string {
	names := make([]string, len(archive.File))
	var legacy []int
	var joined []byte
	for i, entry := range archive.File {
		names[i] = entry.Name
		if !utf8.ValidString(entry.Name) {
			legacy = append(legacy, i)
			joined = append(append(joined, entry.Name...), '\n')
		}
	}
	decoded, _ := charset.Decode(joined)
	if lines := strings.Split(decoded, "\n"); len(lines) == len(legacy)+1 {
		for n, i := range legacy {
			names[i] = lines[n]
		}
	}
	for i, name := range names {
		names[i] = strings.ReplaceAll(strings.ToValidUTF8(name, "\ufffd"), `\`, "/")
	}
	return names
}
