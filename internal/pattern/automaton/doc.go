// Package automaton runs patterns without backtracking and without unrolling
// their repeat counts, so a count of a million costs no more than a count of two.
//
// # Marks
//
// A [Machine] is a position (Glushkov) automaton that runs on the pattern's tree.
// A mark on a leaf says that the string so far can be read so that this leaf
// matched its last character. For each character, one walk of the tree moves all
// the marks at once. Each node is handed the marks that enter it, and hands back
// its final marks: those that have just matched the whole of it.
//
//   - A leaf keeps the entering marks if the character is in its set.
//   - In x|y they enter both sides.
//   - In xy they enter x. What enters y is the final marks of x from the step
//     before, and the entering ones too if x can be empty.
//   - In x* the final marks of x from the step before enter x again.
//
// One mark enters the root, at the first character only. The string matches if
// the root has a final mark at its end. The walk skips any subtree that has no
// mark and is handed none.
//
// # Counts
//
// A mark inside counted repeats has a span for each of them: the fewest and the
// most rounds that may follow the present one. It enters x{3,5} with the span
// 2–4. At the end of a round it goes round again, with both numbers one lower, if
// the upper is above 0; and it leaves, dropping the span, if the lower is 0.
//
// A string can reach one leaf with different counts. After "aaa", the last leaf
// of a*b?a{3,5} has the spans 2–4, 1–3 and 0–2. Marks whose spans touch are
// merged, here into 0–4, which is what keeps them few.
//
// # Tables
//
// The final marks of the nodes are the machine's whole state. An [Explorer]
// numbers the states as it meets them, which is the subset construction, and so
// makes a deterministic automaton.
package automaton
