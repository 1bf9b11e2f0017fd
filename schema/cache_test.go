package schema_test

import (
	"testing"
	"testing/fstest"
	"time"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/schema"
)

func TestCache(t *testing.T) {
	text := func(namespace string) []byte {
		return []byte(`<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="` + namespace + `"/>`)
	}
	file := &fstest.MapFile{Data: text("a"), ModTime: time.Unix(1, 0)}
	settings := struct {
		overlay map[string][]byte
		version builtin.Version
	}{}
	var cache schema.Cache
	var last *schema.Document
	for _, step := range []struct {
		name      string
		change    func()
		namespace string
		isCached  bool
	}{
		{"first", func() {}, "a", false},
		{"unchanged", func() {}, "a", true},
		{"newer", func() { file.Data, file.ModTime = text("b"), time.Unix(2, 0) }, "b", false},
		{"longer", func() { file.Data = text("cc") }, "cc", false},
		{"other version", func() { settings.version = builtin.XSD11 }, "cc", false},
		{"overlay", func() { settings.overlay = map[string][]byte{"a.xsd": text("d")} }, "d", false},
		{"equal overlay", func() { settings.overlay["a.xsd"] = text("d") }, "d", true},
		{"other overlay", func() { settings.overlay["a.xsd"] = text("e") }, "e", false},
		{"overwritten overlay", func() { copy(settings.overlay["a.xsd"], text("f")) }, "f", false},
		{"no times", func() { settings.overlay, file.ModTime = nil, time.Time{} }, "cc", false},
		{"still no times", func() { file.Data = text("gg") }, "gg", false},
	} {
		step.change()
		l := schema.Loader{FS: fstest.MapFS{"a.xsd": file}, Overlay: settings.overlay, Version: settings.version, Cache: &cache}
		files, err := l.Open(t.Context(), "a.xsd")
		if err != nil {
			t.Fatal(err)
		}
		doc := files[0].Documents[0]
		if doc.TargetNamespace != step.namespace || (doc == last) != step.isCached {
			t.Errorf("%s: got %q, and cached is %v", step.name, doc.TargetNamespace, doc == last)
		}
		last = doc
	}
}
