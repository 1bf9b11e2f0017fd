package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"

	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/encodings"
)

const longestLine = 256 << 20

// eachLine calls visit with each line of standard input, in constant memory.
// It flushes the output whenever it may have to wait for more input.
func (a *app) eachLine(encoding string, visit func(number int, line []byte)) error {
	in, err := decoded(flushingReader{a.in, a.out}, encoding)
	if err != nil {
		return err
	}
	lines := bufio.NewScanner(in)
	lines.Buffer(make([]byte, 64<<10), longestLine)
	lines.Split(new(lineSplitter).split)
	number := 1
	for ; lines.Scan(); number++ {
		line := lines.Bytes()
		if number == 1 {
			line = bytes.TrimPrefix(line, []byte("\uFEFF"))
		}
		visit(number, line)
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		fmt.Fprintf(a.errOut, "xsdc: line %d of standard input is longer than the limit of %d bytes\n", number, longestLine)
		return errFinding
	}
	return lines.Err()
}

type flushingReader struct {
	in  io.Reader
	out *bufio.Writer
}

func (r flushingReader) Read(p []byte) (int, error) {
	if err := r.out.Flush(); err != nil {
		return 0, err
	}
	return r.in.Read(p)
}

// decoded returns the input as UTF-8. UTF-16 is known by its first bytes.
func decoded(raw io.Reader, encoding string) (io.Reader, error) {
	if e := encodings.Legacy(encoding); e != nil {
		return e.NewDecoder().Reader(raw), nil
	}
	if form := encodings.UnicodeForm(encoding); encoding != "" && form != "UTF-8" && form != "UTF-16" && !encodings.IsASCII(encoding) {
		return nil, fmt.Errorf("the encoding %s is not known", phrase.Quote(encoding))
	}
	in := bufio.NewReader(raw)
	_, _ = in.Peek(1) // an error comes again with the first read
	switch start, _ := in.Peek(min(in.Buffered(), 2)); {
	case len(start) < 2:
	case string(start) == "\xFF\xFE", start[0] != 0 && start[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder().Reader(in), nil
	case string(start) == "\xFE\xFF", start[0] == 0 && start[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder().Reader(in), nil
	}
	return in, nil
}

// A lineSplitter ends lines at LF, CR LF or CR, without waiting to see what
// follows a CR.
type lineSplitter struct {
	afterCR bool
	scanned int // so that a long line is not searched again for each read
}

func (s *lineSplitter) split(data []byte, atEOF bool) (advance int, line []byte, err error) {
	if s.afterCR && len(data) > 0 {
		if s.afterCR = false; data[0] == '\n' {
			advance, data = 1, data[1:]
		}
	}
	if i := bytes.IndexAny(data[s.scanned:], "\r\n"); i >= 0 {
		i, s.scanned = i+s.scanned, 0
		s.afterCR = data[i] == '\r'
		return advance + i + 1, data[:i], nil
	}
	if s.scanned = len(data); atEOF && len(data) > 0 {
		s.scanned = 0
		return advance + len(data), data, nil
	}
	return advance, nil, nil
}
