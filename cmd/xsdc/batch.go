package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/phrase"
)

type batchRequest struct {
	Type  *string          `json:"type"`
	Value *exactString     `json:"value"`
	NS    builtin.Prefixes `json:"ns"`
}

type batchError struct {
	Error string `json:"error"`
}

// An exactString keeps a JSON string invalid if it is not Unicode, where
// encoding/json would mend it with U+FFFD.
type exactString string

func (s *exactString) UnmarshalJSON(raw []byte) error {
	if err := json.Unmarshal(raw, (*string)(s)); err != nil {
		return errors.New(`"value" must be a string`)
	}
	if mended := strings.Count(string(*s), "\uFFFD"); mended > 0 {
		escapes := bytes.ToLower(bytes.ReplaceAll(raw, []byte(`\\`), []byte("__")))
		if mended > bytes.Count(raw, []byte("\uFFFD"))+bytes.Count(escapes, []byte(`\ufffd`)) {
			*s = exactString(strings.ReplaceAll(string(*s), "\uFFFD", "\xFF"))
		}
	}
	return nil
}

func (v *validation) runBatch() error {
	compiled, err := v.load(v.files...)
	if err != nil {
		return err
	}
	types, unanswered := map[string]*component.SimpleType{}, 0
	answer := func(line []byte) (verdict, error) {
		var r batchRequest
		if err := json.Unmarshal(line, &r); err != nil {
			return verdict{}, fmt.Errorf("the line is not a request: %w", err)
		}
		if r.Type == nil || r.Value == nil {
			return verdict{}, errors.New(`a request needs "type" and "value"`)
		}
		if types[*r.Type] == nil {
			t, err := compiled.Lookup(*r.Type)
			if err != nil {
				return verdict{}, err
			}
			types[*r.Type] = t
		}
		prefixes := maps.Clone(v.prefixes)
		maps.Copy(prefixes, r.NS)
		return verdictOf(component.Context{Namespaces: prefixes}.Parse(types[*r.Type], string(*r.Value))), nil
	}
	err = v.eachLine(v.encoding, func(_ int, line []byte) {
		if result, err := answer(line); err != nil {
			unanswered++
			v.out.Write(oneLine(batchError{err.Error()}))
		} else if v.out.Write(oneLine(result)); !result.Valid {
			v.invalid++
		}
		v.out.WriteByte('\n')
	})
	if err == nil && unanswered > 0 {
		err = fmt.Errorf("%s got an error for an answer", phrase.Count(unanswered, "line"))
	}
	return cmp.Or(err, findingIf(v.invalid > 0))
}
