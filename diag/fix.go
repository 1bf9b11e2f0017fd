package diag

// A Fix is a change to the source that is likely to mend a diagnostic.
type Fix struct {
	Title string // such as "Change to xs:string"
	Edits []Edit // which do not overlap, and are all made or none
}

// An Edit replaces a stretch of source. If that is empty, it inserts there.
type Edit struct {
	Pos  Pos
	Text string // as it is to stand in the file, so with & and < escaped, and "\n" for a line end
}
