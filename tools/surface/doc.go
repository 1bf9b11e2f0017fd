// Package surface has the tests that hold the module to its exported API, which
// api.txt records, and to its layout.
package surface
