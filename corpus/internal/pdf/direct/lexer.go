package direct

import "bytes"

type tokenKind uint8

const (
	endToken tokenKind = iota
	numberToken
	stringToken
	nameToken
	operatorToken
	// markToken is a bracket of an array or a dictionary.
	markToken
)

type token struct {
	kind   tokenKind
	number float64
	text   []byte
}

// A lexer reads content streams and CMaps. It is several times quicker than pdf.Interpret, as it allocates nothing.
type lexer struct {
	data []byte
	at   int
	// decoded backs the strings read since the last reset.
	decoded []byte
}

const (
	white     = 1
	delimiter = 2
)

var classes = [256]uint8{
	0: white, '\t': white, '\n': white, '\f': white, '\r': white, ' ': white,
	'(': delimiter, ')': delimiter, '<': delimiter, '>': delimiter, '[': delimiter, ']': delimiter,
	'{': delimiter, '}': delimiter, '/': delimiter, '%': delimiter,
}

func (l *lexer) next() token {
	for l.at < len(l.data) {
		b := l.data[l.at]
		l.at++
		switch {
		case classes[b] == white:
		case b == '%':
			for l.at < len(l.data) && l.data[l.at] != '\n' && l.data[l.at] != '\r' {
				l.at++
			}
		case b == '(':
			return l.literal()
		case b == '<' && l.at < len(l.data) && l.data[l.at] == '<':
			l.at++
			return token{kind: markToken, text: l.data[l.at-1 : l.at]}
		case b == '<':
			return l.hex()
		case b == '/':
			return token{kind: nameToken, text: l.word(l.at)}
		case classes[b] == delimiter:
			return token{kind: markToken, text: l.data[l.at-1 : l.at]}
		case b >= '0' && b <= '9' || b == '-' || b == '.' || b == '+':
			l.at--
			return l.number()
		default:
			return token{kind: operatorToken, text: l.word(l.at - 1)}
		}
	}
	return token{}
}

func (l *lexer) word(start int) []byte {
	for l.at < len(l.data) && classes[l.data[l.at]] == 0 {
		l.at++
	}
	return l.data[start:l.at]
}

func (l *lexer) number() token {
	value, divisor, inFraction := 0.0, 1.0, false
	for ; l.at < len(l.data); l.at++ {
		switch b := l.data[l.at]; {
		case b >= '0' && b <= '9':
			if value = value*10 + float64(b-'0'); inFraction {
				divisor *= 10
			}
		case b == '.':
			inFraction = true
		case b == '-' && value == 0 && divisor > 0:
			divisor = -divisor
		case b != '+' && b != '-':
			return token{kind: numberToken, number: value / divisor}
		}
	}
	return token{kind: numberToken, number: value / divisor}
}

func hexValue(b byte) (byte, bool) {
	switch {
	case b >= '0' && b <= '9':
		return b - '0', true
	case b|0x20 >= 'a' && b|0x20 <= 'f':
		return b | 0x20 - 'a' + 10, true
	}
	return 0, false
}

func (l *lexer) hex() token {
	start, half := len(l.decoded), false
	for l.at < len(l.data) {
		b := l.data[l.at]
		if l.at++; b == '>' {
			break
		}
		if value, ok := hexValue(b); ok {
			if half = !half; half {
				l.decoded = append(l.decoded, value<<4)
			} else {
				l.decoded[len(l.decoded)-1] |= value
			}
		}
	}
	return token{kind: stringToken, text: l.decoded[start:]}
}

func (l *lexer) literal() token {
	start := len(l.decoded)
	for depth := 1; l.at < len(l.data); {
		b := l.data[l.at]
		l.at++
		switch b {
		case '\\':
			l.escape()
			continue
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth == 0 {
			break
		}
		l.decoded = append(l.decoded, b)
	}
	return token{kind: stringToken, text: l.decoded[start:]}
}

func (l *lexer) escape() {
	if l.at == len(l.data) {
		return
	}
	b := l.data[l.at]
	l.at++
	switch i := bytes.IndexByte([]byte("nrtbf"), b); {
	case i >= 0:
		b = "\n\r\t\b\f"[i]
	case b == '\r' && l.at < len(l.data) && l.data[l.at] == '\n':
		l.at++
		return
	case b == '\r' || b == '\n':
		return
	case b >= '0' && b <= '7':
		b -= '0'
		for n := 0; n < 2 && l.at < len(l.data) && l.data[l.at] >= '0' && l.data[l.at] <= '7'; n++ {
			b = b<<3 | (l.data[l.at] - '0')
			l.at++
		}
	}
	l.decoded = append(l.decoded, b)
}

// skipImage steps over the data of an inline image.
func (l *lexer) skipImage() {
	for ; l.at+2 < len(l.data); l.at++ {
		if classes[l.data[l.at]] == white && l.data[l.at+1] == 'E' && l.data[l.at+2] == 'I' &&
			(l.at+3 == len(l.data) || classes[l.data[l.at+3]] == white) {
			l.at += 3
			return
		}
	}
	l.at = len(l.data)
}

// unescapeName decodes the #xx escapes of a name.
func unescapeName(name []byte) string {
	var out []byte
	for i := 0; i < len(name); i++ {
		b := name[i]
		if b == '#' && i+2 < len(name) {
			high, _ := hexValue(name[i+1])
			low, _ := hexValue(name[i+2])
			b, i = high<<4|low, i+2
		}
		out = append(out, b)
	}
	return string(out)
}
