package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/xsdc/xsdc/cmd/internal/config"
	"github.com/xsdc/xsdc/internal/phrase"
)

// A documentFile is a document that is to be validated.
type documentFile struct {
	path     string
	settings *config.Config // nil under -s, where those of the schema count
	mapped   []string       // the schema files that the settings give it
}

// findDocuments returns the documents, with those in and below each folder in its place.
func (v *validation) findDocuments(paths []string) (files []documentFile, err error) {
	for _, path := range paths {
		if path != "-" && isFolder(path) {
			inFolder, err := v.documentsIn(path)
			if err != nil {
				return nil, err
			}
			files = append(files, inFolder...)
			continue
		}
		file, err := v.namedDocument(path)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}

func (v *validation) namedDocument(path string) (documentFile, error) {
	if len(v.files) > 0 {
		return documentFile{path: path}, nil
	}
	folder, hasPlace := folderOf(path)
	settings, err := v.settingsIn(folder)
	if err != nil || !hasPlace {
		return documentFile{path: path, settings: settings}, err
	}
	return v.documentUnder(settings, path), nil
}

func (v *validation) documentUnder(settings *config.Config, path string) documentFile {
	if len(v.files) > 0 {
		return documentFile{path: path}
	}
	return documentFile{path: path, settings: settings, mapped: settings.SchemasFor(path)}
}

// documentsIn returns the .xml files in and below a folder, but not in hidden folders or excluded.
func (v *validation) documentsIn(folder string) (files []documentFile, err error) {
	hasExcluded := false
	top := folder + string(filepath.Separator) // so that a link to a folder is followed
	err = filepath.WalkDir(top, func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || name == top:
			return err
		case entry.IsDir() && strings.HasPrefix(entry.Name(), "."):
			return fs.SkipDir
		case !entry.IsDir() && !isDocument(name):
			return nil
		}
		settings, err := v.settingsIn(filepath.Dir(name))
		switch {
		case err != nil:
			return err
		case settings.Excludes(name, entry.IsDir()):
			hasExcluded = true
			if entry.IsDir() {
				return fs.SkipDir
			}
		case !entry.IsDir():
			files = append(files, v.documentUnder(settings, name))
		}
		return nil
	})
	switch {
	case err != nil || len(files) > 0:
		return files, err
	case hasExcluded:
		return nil, fmt.Errorf("the folder %s has no .xml file that is not excluded", phrase.Visible(folder))
	}
	return nil, fmt.Errorf("the folder %s has no .xml file", phrase.Visible(folder))
}

// isDocument reports whether a name is that of a regular .xml file.
func isDocument(name string) bool {
	if !strings.EqualFold(filepath.Ext(name), ".xml") {
		return false
	}
	info, err := os.Stat(name)
	return err == nil && info.Mode().IsRegular()
}
