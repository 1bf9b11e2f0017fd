package schema

import (
	"sync"

	"github.com/xsdc/xsdc/internal/xml/xmlscan"
	"github.com/xsdc/xsdc/schema/internal/storage"
)

// A Cache keeps the files that Loaders have read, so that an editor or a watcher can
// compile again and again, and read only what has changed. A file counts as unchanged
// while its size and its time of modification are, or in an overlay, its contents.
//
// It has the latest version of each file, and grows only with their number. Whoever
// gets definitions through it must not change them. The zero Cache is empty, and it is
// safe for concurrent use.
type Cache struct {
	mu    sync.Mutex
	files map[cacheKey]cachedFile
}

// A cacheKey is all that bears on how a file is read, besides its contents.
type cacheKey struct {
	name    string
	dialect dialect
	options xmlscan.Options
	maxSize int
}

type cachedFile struct {
	version storage.Version
	file    File // not a pointer, since each Loader gives it an Identity of its own
}

// get returns a file if c, which may be nil, has that version of it.
func (c *Cache) get(key cacheKey, source *storage.File) *File {
	if c == nil {
		return nil
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if cached, ok := c.files[key]; ok && source.Is(cached.version) {
		return &cached.file
	}
	return nil
}

func (c *Cache) put(key cacheKey, source *storage.File, file *File) {
	if c == nil {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.files == nil {
		c.files = map[cacheKey]cachedFile{}
	}
	c.files[key] = cachedFile{version: source.Version(), file: *file}
}
