package main

import (
	"bytes"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"unicode/utf8"
)

// iconvVersion returns the version of GNU libc's iconv. Other programs of that name have other tables.
func iconvVersion() (string, error) {
	out, err := exec.Command("iconv", "--version").Output()
	if err != nil {
		return "", err
	}
	line, _, _ := strings.Cut(string(out), "\n")
	if !strings.Contains(line, "GLIBC") && !strings.Contains(line, "GNU libc") {
		return "", fmt.Errorf("%q is not GNU libc's iconv", line)
	}
	return line[strings.LastIndexByte(line, ' ')+1:], nil
}

// iconv converts text, and leaves out what cannot be converted.
func iconv(from, to, text string) (string, error) {
	cmd := exec.Command("iconv", "-c", "-f", from, "-t", to)
	cmd.Stdin = strings.NewReader(text)
	out, err := cmd.Output()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && (!exited || len(out) == 0) {
		return "", fmt.Errorf("iconv from %s to %s: %w", from, to, err)
	}
	return string(out), nil
}

// A char is some bytes in an encoding, and the text that they stand for: "", if they are no character.
type char struct{ code, text string }

// characters asks iconv about every sequence of bytes that could be a character, shortest first.
//
// One run of iconv decodes them all, with a separator after each. Given a bad sequence, iconv skips some
// bytes and goes on. So it either eats into the separator's padding, or decodes just the sequence's tail.
func characters(s source) ([]char, error) {
	const padding, mark = "====", "<>"
	separator, err := iconv("UTF-8", s.name, padding+mark)
	if err != nil {
		return nil, err
	}
	codes := s.codes()
	out, err := iconv(s.name, "UTF-8", strings.Join(codes, separator)+separator)
	if err != nil {
		return nil, err
	}
	pieces := strings.Split(out, mark)
	if len(pieces) != len(codes)+1 {
		return nil, fmt.Errorf("%s: iconv gave %d answers for %d codes", s.name, len(pieces)-1, len(codes))
	}
	chars := make([]char, len(codes))
	tails := map[string]string{}
	for i, code := range codes {
		text, intact := strings.CutSuffix(pieces[i], padding)
		isTail := len(code) > 1 && (hasASCII(text) || text == tails[code[1:]] || text == tails[code[len(code)-1:]])
		if !intact || isTail {
			text = ""
		}
		if len(code) <= 2 {
			tails[code] = text
		}
		chars[i] = char{code, text}
	}
	return chars, nil
}

func hasASCII(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r < utf8.RuneSelf })
}

// A byteRange is the values that one byte of a code can have.
type byteRange struct{ first, last byte }

// expand appends, in order, the codes that continue a prefix with a byte from each range.
func expand(codes []string, prefix []byte, ranges ...byteRange) []string {
	if len(ranges) == 0 {
		return append(codes, string(prefix))
	}
	code := append(bytes.Clone(prefix), 0)
	for c := int(ranges[0].first); c <= int(ranges[0].last); c++ {
		code[len(prefix)] = byte(c)
		codes = expand(codes, code, ranges[1:]...)
	}
	return codes
}
