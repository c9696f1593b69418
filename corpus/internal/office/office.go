// Package office has LibreOffice convert the word processors' formats that are not read directly.
package office

import (
	"bytes"
	"context"
	"encoding/binary"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/richardlehane/mscfb"

	"github.com/zhidu-go/zhidu/corpus/internal/tool"
	"github.com/zhidu-go/zhidu/internal/say"
)

// A Filter names a format to LibreOffice, which would otherwise read a damaged file as plain text.
type Filter string

// The formats that are converted.
const (
	Word97       Filter = "MS Word 97"
	OpenDocument Filter = "writer8"
)

var (
	errDamaged  = say.Err("文档已损坏或不完整", "the document is damaged or incomplete")
	errPassword = say.Err("文档设有密码，请去掉密码后另存", "the document has a password; save a copy without it")
)

// CheckWord97 says why a compound file is not a Word or WPS document that can be converted, if it is not.
func CheckWord97(data []byte) (err error) {
	defer func() {
		if recover() != nil {
			err = errDamaged
		}
	}()
	compound, err := mscfb.New(bytes.NewReader(data))
	if err != nil {
		return errDamaged
	}
	for _, stream := range compound.File {
		if len(stream.Path) > 0 {
			continue
		}
		switch stream.Name {
		case "EncryptedPackage":
			return errPassword
		case "WordDocument":
			const flagsAt, encrypted = 10, 0x100
			content, err := io.ReadAll(io.LimitReader(stream, int64(len(data))))
			if err != nil || len(content) < flagsAt+2 {
				return errDamaged
			}
			if binary.LittleEndian.Uint16(content[flagsAt:])&encrypted != 0 {
				return errPassword
			}
			return nil
		}
	}
	return say.Err("这是表格、演示文稿或其他 Office 文件，不是 Word 文档", "is a spreadsheet, presentation or other Office file, not a Word document")
}

var libreOffice = tool.Program{
	Names:   []string{"soffice", "libreoffice"},
	Windows: `LibreOffice\program\soffice.exe`,
	Key:     `SOFTWARE\LibreOffice\UNO\InstallPath`,
	Mac: []string{
		"/Applications/LibreOffice.app/Contents/MacOS/soffice", "~/Applications/LibreOffice.app/Contents/MacOS/soffice",
	},
}

// ToDocx converts a document in a private temporary folder, which it removes.
func ToDocx(ctx context.Context, data []byte, filter Filter) ([]byte, error) {
	program := libreOffice.Find()
	if program == "" {
		return nil, say.Err("这是旧版 Word、WPS 或 OpenDocument 文档：请在 Word 或 WPS 中选“文件 > 另存为”，存为 .docx；或安装 LibreOffice",
			"is a Word 97, WPS or OpenDocument file: in Word or WPS choose File > Save As and save it as .docx, or install LibreOffice")
	}
	// The profile is given as a URL, which cannot be relative.
	folder, err := tool.TempDir()
	if err == nil {
		folder, err = os.MkdirTemp(folder, "zhidu-")
	}
	if err != nil {
		return nil, say.Err("无法建立转换所需的临时文件夹（%v）", "cannot make a temporary folder for the conversion (%v)", err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	source := filepath.Join(folder, "document.in")
	if err := os.WriteFile(source, data, 0o600); err != nil {
		return nil, err
	}
	// With the user's own profile, a LibreOffice that is already open would swallow the request.
	profile := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(folder), "/") + "/profile"}
	if _, err := tool.Run(ctx, nil, program, "-env:UserInstallation="+profile.String(), "--headless", "--norestore",
		"--infilter="+string(filter), "--convert-to", "docx:MS Word 2007 XML", "--outdir", folder, source); err != nil {
		return nil, err
	}
	converted, err := os.ReadFile(filepath.Join(folder, "document.docx"))
	if err != nil {
		return nil, say.Err("LibreOffice 无法转换：%v；请试着另存为 .docx", "LibreOffice could not convert it: %v; try saving it as .docx", errDamaged)
	}
	return converted, nil
}
