package document

import (
	"math/rand"
	"strconv"
	"testing"
)

func TestTableAgreesWithMap(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	var got table[int]
	for _, size := range []int{10, 300, 5000} { // the table is used again while it is small
		want := map[string]int{}
		var order []string
		for range 2 * size {
			key := strconv.Itoa(random.Intn(size))[1:] // some are empty
			if got.has([]byte(key)) != (want[key] > 0) {
				t.Fatalf("has(%q) is wrong", key)
			}
			key = strconv.Itoa(random.Intn(size))[random.Intn(2):]
			count, isNew := got.add([]byte(key))
			if isNew != (want[key] == 0) || *count != want[key] {
				t.Fatalf("add(%q) = %d, %v; it has been added %d times", key, *count, isNew, want[key])
			}
			if isNew {
				order = append(order, key)
			}
			*count++
			want[key]++
		}
		for key, count := range got.all() {
			if string(key) != order[0] || *count != want[order[0]] {
				t.Fatalf("got %q: %d, want %q: %d", key, *count, order[0], want[order[0]])
			}
			order = order[1:]
		}
		if len(order) > 0 || got.isSmall() != (size < pageSize) {
			t.Fatalf("size %d: %d keys are lost, and isSmall is %v", size, len(order), got.isSmall())
		}
		if got.isSmall() {
			got.clear()
		}
	}
}
