package corpus

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"
	"golang.org/x/text/encoding/simplifiedchinese"

	"github.com/zhidu-go/zhidu/corpus/internal/limit"
)

// listing reads files side by side, and gives "name=text" or the error for each.
func listing(t *testing.T, files []File) []string {
	lines := make([]string, len(files))
	var group errgroup.Group
	for i, file := range files {
		group.Go(func() error {
			text, err := file.Read(t.Context())
			if lines[i] = text.Name + "=" + strings.TrimSpace(text.Body); err != nil {
				lines[i] = err.Error()
			}
			lines[i] = filepath.ToSlash(lines[i])
			return nil
		})
	}
	_ = group.Wait()
	return lines
}

func TestFindListsDocumentsInOrder(t *testing.T) {
	t.Chdir(t.TempDir())
	inner := zipOf(map[string]string{"丙.txt": "丙"})
	archive := zipOf(map[string]string{
		string(encode(simplifiedchinese.GBK, `制度\关联交易.txt`)): "乙", "inner.bin": string(inner), "../w.docx": string(wordFile(paragraphs("丁"), nil)),
		"__MACOSX/._a": "x", "folder/": "",
	})
	for name, content := range map[string]string{
		"d/b[1].txt": "甲", "d/a.zip": string(archive), "d/sub/c.docx": string(wordFile(paragraphs("戊"), nil)), "d/cut.zip": string(archive[:60]),
		"d/p.html": "<html>己", "d/p_files/a.js": "x", "d/~$c.docx": "x", "d/.git/config": "x", "d/Thumbs.db": "x", "empty/.keep": "",
	} {
		if err := os.MkdirAll(filepath.Dir(name), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	_ = os.Symlink("..", "d/sub/loop") // not every system allows links
	got := listing(t, Find("missing.pdf", "d", "d/b[1]*", "d/*.wps", "empty"))
	want := []string{
		"missing.pdf: no such file or folder", "d/a.zip/inner.bin/丙.txt=丙", "d/a.zip/w.docx=丁", "d/a.zip/制度/关联交易.txt=乙", "d/b[1].txt=甲",
		"d/cut.zip: the file is damaged or incomplete (zip: not a valid zip file)", "d/p.html=己", "d/sub/c.docx=戊", "d/b[1].txt=甲",
		"d/*.wps: no such file or folder", "empty: holds no files",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

func TestExpandKeepsToItsLimits(t *testing.T) {
	declaring := func(files int, header zip.FileHeader) []byte {
		var out bytes.Buffer
		archive := zip.NewWriter(&out)
		for i := range files {
			own := header
			own.Name = fmt.Sprint(i)
			_, _ = archive.CreateRaw(&own)
		}
		_ = archive.Close()
		return out.Bytes()
	}
	nested := []byte("甲")
	for range limit.ArchiveDepth + 1 {
		nested = zipOf(map[string]string{"z": string(nested)})
	}
	for want, data := range map[string][]byte{
		"a=甲":                              []byte("甲"),
		"a/z/z/z: archives are nested":     nested,
		"a/0: larger than the limit":       declaring(1, zip.FileHeader{UncompressedSize64: limit.FileBytes + 1}),
		"a: the archive unpacks to more":   declaring(50, zip.FileHeader{UncompressedSize64: limit.FileBytes}),
		"a/0: the archive has a password":  declaring(1, zip.FileHeader{Flags: 1}),
		"a/0: cannot be taken from the ar": declaring(1, zip.FileHeader{Method: 99}),
		"a: holds no files":                zipOf(nil),
	} {
		if got := listing(t, Expand("a", data)); len(got) != 1 || !strings.HasPrefix(got[0], want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
