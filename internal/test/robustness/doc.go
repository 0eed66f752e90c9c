// Package robustness has only tests, which give the whole interpreter what a careless user might:
// any text, any argument to any predefined name, and programs that run into each limit.
//
// The fuzz targets run their seeds and testdata/fuzz as ordinary tests. To look for new failures:
//
//	go test ./internal/test/robustness -run '^$' -fuzz FuzzEvaluate -fuzztime 10m
package robustness
