package pdf

import (
	"context"
	"fmt"
	"image"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/corpus/internal/tool"
)

const language = "chi_sim"

var tesseract = tool.Program{
	Names:   []string{"tesseract"},
	Windows: `Tesseract-OCR\tesseract.exe`,
	Key:     `SOFTWARE\Tesseract-OCR`, Value: "InstallDir",
	Mac: []string{"/opt/homebrew/bin/tesseract", "/usr/local/bin/tesseract", "/opt/local/bin/tesseract"},
}

// findTesseract returns "" unless it is installed with level Chinese. The data for upright writing will not do.
func findTesseract(ctx context.Context) (string, error) {
	program := tesseract.Find()
	if program == "" {
		return "", nil
	}
	languages, err := tool.Run(ctx, nil, program, "--list-langs")
	if err != nil || !slices.Contains(strings.Fields(string(languages)), language) {
		return "", err
	}
	return program, nil
}

// readAnyWayUp turns a page until it reads as Chinese. tesseract can tell which way is up only with further data.
func readAnyWayUp(ctx context.Context, program string, picture *image.Gray) (string, error) {
	const ways, enoughWords = 4, 6
	best, most := "", -1
	for range ways {
		output, err := tool.Run(ctx, graymap(picture), program, "stdin", "stdout", "-l", language, "--psm", "6",
			"--dpi", "300")
		if err != nil {
			return "", err
		}
		text := withoutWordSpaces(strings.ToValidUTF8(string(output), "\ufffd"))
		if words := countUsualWords(text); words > most {
			best, most = text, words
		}
		if most >= enoughWords {
			break
		}
		picture = turned(picture)
	}
	return best, nil
}

// usualWords fill any page of a company's papers, and hardly come about by chance.
var usualWords = strings.Fields(`公司 董事 股东 股份 交易 关联 应当 审议 审批 批准 规定 制度 管理 万元 以上 超过 金额 担保
	投资 会议 或者 进行 有关 相关 其他 根据 事项 资产 经理 披露`)

func countUsualWords(text string) (count int) {
	for _, word := range usualWords {
		count += strings.Count(text, word)
	}
	return count
}

// turned returns a picture after a quarter turn clockwise.
func turned(picture *image.Gray) *image.Gray {
	width, height := picture.Rect.Dx(), picture.Rect.Dy()
	out := image.NewGray(image.Rect(0, 0, height, width))
	for y := range height {
		for x, shade := range picture.Pix[y*picture.Stride:][:width] {
			out.Pix[x*out.Stride+height-1-y] = shade
		}
	}
	return out
}

// graymap writes a picture, which has no padding, as a PGM file.
func graymap(picture *image.Gray) []byte {
	return append(fmt.Appendf(nil, "P5\n%d %d\n255\n", picture.Rect.Dx(), picture.Rect.Dy()), picture.Pix...)
}

// withoutWordSpaces removes the spaces that tesseract scatters among Chinese characters and inside figures.
func withoutWordSpaces(text string) string {
	var out strings.Builder
	for _, word := range strings.Split(text, " ") {
		before := out.String()
		last, _ := utf8.DecodeLastRuneInString(before)
		first, _ := utf8.DecodeRuneInString(word)
		line := before[strings.LastIndexByte(before, '\n')+1:]
		afterHeading := strings.HasPrefix(line, "第") && strings.ContainsRune("条章节", last) && len(line) <= len("第一百二十三条")
		if afterHeading || isAlphanumeric(last) && isAlphanumeric(first) {
			out.WriteByte(' ')
		}
		out.WriteString(word)
	}
	return out.String()
}

func isAlphanumeric(r rune) bool { return r >= '0' && r <= '9' || r|0x20 >= 'a' && r|0x20 <= 'z' }
