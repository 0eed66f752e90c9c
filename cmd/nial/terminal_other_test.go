//go:build !unix

package main

import "testing"

func checkCompareAtTerminal(t *testing.T, _ string) { t.Skip("no pseudo-terminal") }
