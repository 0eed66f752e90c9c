// Package conformance has only tests: recorded cases, example programs and workloads, run on the
// whole interpreter.
//
// In testdata, a line of a .tsv file is an expression, a tab and its display. A case in a .txt file
// is "==== name", a script, a line "==>" and the script's output. The cases in v6 were recorded from
// Q'Nial 7, but for its corrections; those in v4 come from Q'Nial 6.3's V4 mode and from a model of the
// published definitions. Those in extensions and language were worked out from the manual. A
// workload gives the number that it prints in its first line.
//
// In digits, an expression is followed by the first 8 bytes of the SHA-256 of its display and a newline,
// as recorded on amd64.
//
// The script cases of v6 also run in V4. Those whose output differs there are listed in
// v4/exceptions.txt, each under the rule of V4 that explains it.
package conformance
