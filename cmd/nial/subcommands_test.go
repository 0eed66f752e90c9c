package main

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

// checkSubcommands has what the examples in docs/laws.md leave out: bad input, and builds that are missing or elsewhere.
func checkSubcommands(t *testing.T, bin string) {
	const alone = `mkdir here; cp "$(command -v nial4)" here/; `
	for _, c := range []struct {
		command, input string
		status         int
		want           string // a pattern for all that is printed
	}{
		{`nial4 laws --json --cases 0 '1 = 1'`, "", 0, `^\{"law":"1 = 1","model":"V6","holds":true,"cases":1,"counterexample":null}\n.*"V4".*\n$`},
		{`nial laws '-1 * A = opposite A' --seed=7 --defs twice -cases 9 'twice A = A link A'`, "", 0, `^Law +V6 +V4\n(.*holds.*holds.*\n){2}$`},
		{`nial laws --json 'tally A < 0 => A = A'`, "", 1, `"holds":false,"cases":0,"counterexample":null,"note":"vacuous`},
		{`nial laws 'revers A = A'`, "", 1, `did you mean reverse\?`},
		{`nial laws 'mix rows A = A'`, "", 1, `condition not empty A rescues it`},
		{`nial laws 'A = = A'`, "", 2, `^equation:1:5: an expression is missing`},
		{`nial laws --agree 'tally A' 'not empty A => first A' 'A = B' reverse --cases 200`, "", 0, `^Law +V6 and V4\n(.*holds.*\n)+`},
		{`nial4 laws --agree --json shape --cases 0`, "", 1, `^\{"law":"shape","model":"V6 and V4","holds":false`},
		{`nial laws --agree 'rest A' --cases 0`, "", 1, `differ at most in the virtual items`},
		{`nial laws --agree 'suit A'`, "", 2, `suit A has no value in V6`},
		{`nial laws --agree --cases 0 "shape A = tally '=>'"`, "", 1, `V6 gives o\n +V4 gives l`},
		{`nial laws --agree --cases 0 '(OP X { 1 + self X }) A'`, "", 1, `cut off`},
		{`nial laws --agree 'A <=> A'`, "", 2, `--agree takes an expression`},
		{`nial laws --agree`, "", 2, `--agree needs an expression`},
		{`nial laws --theory absent.theory`, "", 2, `cannot read absent.theory`},
		{`nial laws A=A --only frob`, "", 2, `no law in A=A has "frob"`},
		{`nial laws ''`, "", 2, `an expression is missing`},
		{`nial laws absent.laws`, "", 2, `cannot read absent.laws`},
		{`nial laws absent`, "", 2, `cannot read absent`},
		{`nial laws twice.ndf`, "", 2, `there is no equation in twice.ndf`},
		{`nial laws --defs absent A=A`, "", 2, `cannot read absent.ndf`},
		{`nial laws --cases -1 A=A`, "", 2, `want a whole number`},
		{`nial laws A=A --seed`, "", 2, `needs an argument`},
		{`nial laws --frob`, "", 2, `nial laws -h lists the options`},
		{`nial laws --only frob`, "", 2, `no law in the catalogue has "frob"`},
		{`nial laws -h`, "", 0, `^Usage:`},

		{`nial compare twice.ndf -e 'twice 1'`, "", 0, `\n1 1 +1 1\n$`},
		{`nial4 compare -e "''"`, "", 1, `display: Null +\| display: ''\n$`},
		{`nial compare -e 'write first Null;'`, "", 1, `\?address +\| 0\n$`},
		{`nial compare -e 'suit 1'`, "", 1, `needs V4.* \| 1\n$`},
		{`nial compare -e '1 +'`, "", 2, `no argument.*no argument`},
		{`nial compare -e 'Y := 1 2 3 + 10 20;'`, "", 1, `\nY is \?\?conform +\| Y is 11 22\nThe runs first part at -e:1:12:\n(.*\n)+  rule +Trimming`},
		{`nial compare --width 30 -e 'count 9'`, "", 0, `\n1 2 3 4 5 6 7   1 2 3 4 5 6 7\n 8 9 +8 9\n$`},
		{`nial compare`, "5 take 4 5\n]Five\nsum Five\n", 1, `\nFive is 4 5 0 0 0 +\| Five is 4 5 4 4 4\n.*\n9 +\| 21\n$`},
		{`nial compare`, "help\nhelp take\n", 0, `\n  \]Name(.*\n)+.*take`},
		{`nial compare`, "explain 1 + 2\n", 0, `left currying.*left currying`},
		{`nial compare`, "]X\n", 2, `no value has been shown`},
		{`nial compare absent`, "", 2, `cannot read absent.ndf`},
		{`nial compare`, "A := rest [\n7];\nfirst A\nBye\n8\n", 1, `\?address +\| 7\n +Bye\n$`},
		{`nial compare`, "nonesuch\n1 + 1", 2, `unknown name.*\n.*\n2 +2\n$`},

		{`nial explain --defs twice twice 1 2`, "", 0, `gathering strand\n.*\n  twice \(1 2\)\n$`},
		{`nial4 explain '(2 EACH) +'`, "", 0, `\+\n= 2 \(EACH \+\) +transformer application: `},
		{`nial explain '1 + (2'`, "", 1, `^explain:1:7: expected \)`},
		{`nial explain --code 'write 7; Bye'`, "", 0, `^code0: parameters 0, .*\n( +\d+ .*\n)+$`},
		{`nial explain --code --defs twice twice 1`, "", 0, `^code0: parameters 0, .*\n(.*\n)*.*call.*TWICE`},
		{`nial4 explain --defs twice Twice --code`, "", 0, `^code0 twice: parameters 1, .*\n(.*\n)*.*link`},
		{`nial explain --code 'first rest'`, "", 0, `^code0: parameters 1, `},
		{`nial explain --code EACH`, "", 1, `^explain:1:1: a transformer by itself has no value`},
		{`nial explain --code '1 + (2'`, "", 1, `^explain:1:7: expected \)`},
		{`nial explain 'sum EACH tally 1 2'`, "", 0, `\n  \(sum \(EACH tally\)\) \(1 2\)\n$`},
		{`nial explain --values --code 1`, "", 2, `cannot be used with --values`},
		{`nial explain`, "", 2, `needs some text`},
		{`nial`, "X := 1;\nexplain X + 2\n", 0, `left currying`},

		{alone + `here/nial4 laws A=A`, "", 0, `^Law +V6 +V4\n`},
		{alone + `PATH= here/nial4 laws A=A`, "", 0, `^Law +V4\n.*\nnial: only V4 was checked: .*\n.*go build -o nial `},
		{alone + `PATH= here/nial4 compare -e 1`, "", 2, `^nial: the V6 build .*\n.*run make`},
		{alone + `cp here/nial4 here/nial; PATH= here/nial laws A=A`, "", 0, `only V4 was checked`},
	} {
		folder := t.TempDir()
		if err := os.WriteFile(filepath.Join(folder, "twice.ndf"), []byte("twice IS OP A { A link A }\n"), 0o666); err != nil {
			t.Fatal(err)
		}
		if got, status := inShell(t, bin, folder, c.command, c.input); status != c.status || !regexp.MustCompile(c.want).MatchString(got) {
			t.Errorf("%s ends with %d, want %d and a match for %s. It printed:\n%s", c.command, status, c.status, c.want, got)
		}
	}
}
