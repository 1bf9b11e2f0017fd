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

// maxLineSize is the limit, in bytes, on a line of standard input. Tests lower it.
var maxLineSize = 256 << 20

// eachLine calls visit with each line of standard input, in constant memory.
// It flushes the output whenever it may have to wait for more input.
func (a *app) eachLine(encoding string, visit func(number int, line []byte)) error {
	in, err := decoded(flushingReader{a.in, a.out}, encoding)
	if err != nil {
		return err
	}
	lines := bufio.NewScanner(in)
	lines.Buffer(make([]byte, 64<<10), maxLineSize)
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
		fmt.Fprintf(a.errOut, "xsdc: line %d of standard input is longer than the limit of %d bytes\n",
			number, maxLineSize)
		return errFinding
	}
	return lines.Err()
}

// A flushingReader flushes out before each read, so that a program at the other
// end of a pipe has its answers before it must ask again.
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
	form := encodings.UnicodeForm(encoding)
	if encoding != "" && form != "UTF-8" && form != "UTF-16" && !encodings.IsASCII(encoding) {
		return nil, fmt.Errorf("the encoding %s is not known", phrase.Quote(encoding))
	}
	in := bufio.NewReader(raw)
	// Wait for one byte only: a second may not come until the first is answered.
	_, _ = in.Peek(1) // an error comes again with the first read
	start, _ := in.Peek(min(in.Buffered(), 2))
	if order, ok := utf16Order(start); ok {
		return unicode.UTF16(order, unicode.IgnoreBOM).NewDecoder().Reader(in), nil
	}
	return in, nil
}

// utf16Order recognises UTF-16 by a byte order mark, or by the zero byte in a
// first character below U+0100.
func utf16Order(start []byte) (order unicode.Endianness, ok bool) {
	if len(start) < 2 {
		return order, false
	}
	switch {
	case string(start) == "\xFF\xFE", start[0] != 0 && start[1] == 0:
		return unicode.LittleEndian, true
	case string(start) == "\xFE\xFF", start[0] == 0 && start[1] != 0:
		return unicode.BigEndian, true
	}
	return order, false
}

// A lineSplitter ends lines at LF, CR LF or CR, without waiting to see what
// follows a CR.
type lineSplitter struct {
	afterCR bool // whether the last line ended at a CR, so that an LF may be left of its end
	scanned int  // how much of the line has no end in it, so that each read searches only what is new
}

// split is a bufio.SplitFunc.
func (s *lineSplitter) split(data []byte, atEOF bool) (advance int, line []byte, err error) {
	skipped := 0
	if s.afterCR && len(data) > 0 {
		s.afterCR = false
		if data[0] == '\n' {
			skipped = 1
			data = data[1:]
		}
	}
	if i := bytes.IndexAny(data[s.scanned:], "\r\n"); i >= 0 {
		end := s.scanned + i
		s.scanned = 0
		s.afterCR = data[end] == '\r'
		return skipped + end + 1, data[:end], nil
	}
	if atEOF && len(data) > 0 {
		s.scanned = 0
		return skipped + len(data), data, nil
	}
	s.scanned = len(data)
	return skipped, nil, nil
}
