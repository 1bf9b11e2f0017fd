package encodings

import (
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// UTF16 is that encoding. A byte-order mark is a character like any other.
type UTF16 struct{ BigEndian bool }

// NewDecoder returns a decoder to UTF-8.
func (e UTF16) NewDecoder() *encoding.Decoder { return newDecoder(decoder{step: e.step}) }

func (e UTF16) step(text, src []byte) ([]byte, int) {
	size := 0
	for len(src)-size >= 2 && hasRoom(text) {
		r := e.unit(src[size:])
		if utf16.IsSurrogate(r) {
			break
		}
		text = utf8.AppendRune(text, r)
		size += 2
	}
	if size == 0 {
		return e.surrogatePair(text, src)
	}
	return text, size
}

func (e UTF16) surrogatePair(text, src []byte) ([]byte, int) {
	if len(src) < 4 {
		return text, 0
	}
	r := utf16.DecodeRune(e.unit(src), e.unit(src[2:]))
	if r == utf8.RuneError {
		return append(text, badByte), 2
	}
	return utf8.AppendRune(text, r), 4
}

func (e UTF16) unit(src []byte) rune {
	if e.BigEndian {
		return rune(binary.BigEndian.Uint16(src))
	}
	return rune(binary.LittleEndian.Uint16(src))
}

// UTF32 is that encoding. A byte-order mark is a character like any other.
type UTF32 struct{ BigEndian bool }

// NewDecoder returns a decoder to UTF-8.
func (e UTF32) NewDecoder() *encoding.Decoder { return newDecoder(decoder{step: e.step}) }

func (e UTF32) step(text, src []byte) ([]byte, int) {
	size := 0
	for len(src)-size >= 4 && hasRoom(text) {
		text = appendRune(text, e.unit(src[size:]))
		size += 4
	}
	return text, size
}

func (e UTF32) unit(src []byte) rune {
	if e.BigEndian {
		return rune(binary.BigEndian.Uint32(src))
	}
	return rune(binary.LittleEndian.Uint32(src))
}
