package notebook

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/nial/nial/internal/tools/notebook/jupytertest"
	"github.com/nial/nial/internal/tools/sheet"
)

// A frontEnd is a client with a kernel of its own.
type frontEnd struct {
	*jupytertest.Client
	t     *testing.T
	ended chan struct{}
}

func start(t *testing.T) frontEnd {
	c := jupytertest.NewConnection(t)
	k, err := Listen(c, 256<<20, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		if status, err := k.Serve(); status != 0 || err != nil {
			t.Errorf("the kernel ended with status %d and error %v", status, err)
		}
	}()
	t.Cleanup(func() {
		k.Terminate(0)
		<-ended
	})
	return frontEnd{jupytertest.Connect(t, c), t, ended}
}

func quoted(text string) string {
	data, _ := json.Marshal(text)
	return string(data)
}

// submit sends a cell, with any other fields of the request.
func (f frontEnd) submit(code string, fields ...string) string {
	return f.Shell.Send("execute_request", "{"+strings.Join(append(fields, `"code":`+quoted(code)), ",")+"}")
}

// result waits for a cell to end. It returns a line for each output, and then the status and the count of the reply.
func (f frontEnd) result(id string) string {
	f.t.Helper()
	var lines []string
	for _, m := range append(f.Outputs(id), f.Shell.Receive()) {
		var c struct {
			Name, Text, Status, Ename string
			Count                     int `json:"execution_count"`
			Data                      map[string]string
			Traceback                 []string
		}
		if err := json.Unmarshal(m.Content, &c); err != nil || m.Parent != id {
			f.t.Fatalf("%s %s is not an answer to the cell: %v", m.Type, m.Content, err)
		}
		switch m.Type {
		case "stream":
			lines = append(lines, c.Name+" "+strings.TrimSuffix(c.Text, "\n"))
		case "execute_result":
			lines = append(lines, fmt.Sprintf("Out[%d] %s", c.Count, c.Data["text/plain"]))
		case "display_data":
			lines = append(lines, "plot "+c.Data["image/svg+xml"][:4])
		case "error":
			lines = append(lines, c.Ename+": "+strings.Join(c.Traceback, "\n"))
		case "execute_reply":
			lines = append(lines, fmt.Sprint(c.Status, " ", c.Count))
		}
	}
	return strings.Join(lines, "\n")
}

// expect checks a text against a pattern in which only * is special, and stands for any text.
func (f frontEnd) expect(got, want string) {
	f.t.Helper()
	if !regexp.MustCompile(`(?s)^` + strings.ReplaceAll(regexp.QuoteMeta(want), `\*`, ".*") + `$`).MatchString(got) {
		f.t.Errorf("got:\n%.2000s\nwant:\n%s", got, want)
	}
}

// ask returns the type and the content of the reply to a request.
func ask(channel *jupytertest.Channel, messageType, content string) string {
	channel.Send(messageType, content)
	reply := channel.Receive()
	return reply.Type + " " + string(reply.Content)
}

func TestCells(t *testing.T) {
	f := start(t)
	for _, c := range []struct{ code, want string }{
		{"A := 1 2;\n\n# a remark\n\nwrite 5; A + 1\n\n]B\n\nsum B", "stdout 5\nOut[1] 2 3\nOut[1] 5\nok 1"},
		{"", "ok 2"},
		{"write 1; writefile 2 'two'; plot A; write 3;", "stdout 1\nstderr two\nplot <svg\nstdout 3\nok 3"},
		{"A\n\n'é' link zorkle\n\nwrite 0", "Out[4] 1 2\nSyntax error: In[4]:3:10: unknown name zorkle*\n'é' link zorkle\n         ^\nerror 4"},
		{"f IS OP X {\n  X / 0 }", "ok 5"},
		{"settrigger l;\nf 1", "Fault: In[5]:2:5: ?div triggered\n*in f at In[5]:2:5\n  from In[6]:2:1\nerror 6"},
		{"g IS OP X {\n\n  X }", "Syntax error: In[7]:1:12: *found a blank line, which ends the action*\nerror 7"},
		{"g IS OP X {", "Syntax error: In[8]:1:12: *found the end of the text*\nerror 8"},
		{"tell 1000000000000", "Limit: In[9]:1:1: *\nerror 9"},
		{"help\n\nhelp mix", "stdout A cell is a script*mix: operation*\nok 10"},
		{"write 1; Bye\n\nwrite 2", "stdout 1\nok 11"},
		{"count 100000", "Out[12] 1 2 3 *Shortened: the shape is 100000*\nok 12"},
		{"# Double it.\nA := A + A;\n\nA", "stderr In[13]:2:1: warning: this code is not run*\nOut[13] 1 2\nok 13"},
	} {
		f.expect(f.result(f.submit(c.code)), c.want)
	}
}

func TestOptionsOfACell(t *testing.T) {
	f := start(t)
	id := f.submit("write 1; plot 1 2; A := 7\n\nzorkle", `"silent":true`)
	f.expect(fmt.Sprintf("%s", f.Outputs(id)), `[{status * {"execution_state":"busy"}}]`)
	f.expect(string(f.Shell.Receive().Content), `{"status":"error","ename":"Syntax error","evalue":"cell:3:1: *"execution_count":0}`)
	f.expect(f.result(f.submit("A", `"store_history":false`)), "Out[0] 7\nok 0")
	f.expect(string(f.Await(f.submit("A", `"user_expressions":{"a":"A + 1","b":")"}`), "execute_input").Content), `{"code":"A","execution_count":1}`)
	f.expect(string(f.Shell.Receive().Content), `*"a":{"status":"ok",*"text/plain":"8"*"b":{"status":"error",*`)
}

func TestAFailureAbortsTheCellsThatWait(t *testing.T) {
	for option, want := range map[string]string{`"stop_on_error":true`: "aborted 1", `"stop_on_error":false`: "Out[2] 5\nok 2"} {
		f := start(t)
		failing, waiting := f.submit("readscreen '';\n\n)", option, `"allow_stdin":true`), f.submit("5")
		f.Stdin.Receive()
		f.Stdin.Send("input_reply", `{"value":""}`)
		f.expect(f.result(failing), "*error 1")
		f.expect(f.result(waiting), want)
		f.expect(f.result(f.submit("6")), "Out[*] 6\nok *")
	}
}

func TestAFloodIsBatchedAndCutOff(t *testing.T) {
	f := start(t)
	const lines = 100_000
	got := f.result(f.submit(fmt.Sprintf("FOR I WITH tell %d DO write 123456789 ENDFOR;\n\n)", lines)))
	f.expect(got[len(got)-400:], "*123456789\nstderr This cell has printed more than a notebook can hold*\nSyntax error: *\nerror 1")
	if pieces := strings.Count(got, "stdout"); pieces > lines/100 || len(got) > sheet.MostText*11/10 {
		t.Errorf("%d bytes came in %d pieces", len(got), pieces)
	}
	f.expect(f.result(f.submit("write 1")), "stdout 1\nok 2")
}

func TestInterrupts(t *testing.T) {
	f := start(t)
	interrupt := func() { f.expect(ask(f.Control, "interrupt_request", "{}"), `interrupt_reply {"status":"ok"}`) }
	interrupt() // With nothing to stop, it must not stop the next cell.
	f.expect(f.result(f.submit("A := 7;")), "ok 1")

	id := f.submit("write 'begun'; WHILE l DO 1 ENDWHILE")
	f.expect(string(f.Await(id, "stream").Content), `{"name":"stdout","text":"begun\n"}`)
	interrupt()
	f.expect(f.result(id), "Interrupt: In[2]:1:*: interrupted*error 2")

	id = f.submit("readscreen ''", `"allow_stdin":true`)
	f.Stdin.Receive()
	interrupt()
	f.expect(f.result(id), "Interrupt: *error 3")

	id = f.submit("setinterrupts o; write readscreen ''; WHILE l DO 1 ENDWHILE", `"allow_stdin":true`)
	f.Stdin.Receive()
	interrupt()
	f.Stdin.Send("input_reply", `{"value":"unmoved"}`)
	f.expect(string(f.Await(id, "stream").Content), "*unmoved*")
	interrupt()
	f.expect(f.result(id), "Interrupt: *error 4")
	f.expect(f.result(f.submit("A")), "Out[5] 7\nok 5")
}

func TestInput(t *testing.T) {
	f := start(t)
	f.expect(f.result(f.submit("readscreen ''\n\nreadfile 0")), "Out[1] ?cannot read stdin: this front end takes no input\nOut[1] ?cannot read*ok 1")
	id := f.submit("write 1; display [readscreen 'Name? ', readfile 0, Readchar, readscreen '', readfile 0]", `"allow_stdin":true`)
	for _, turn := range [][2]string{{"Name? ", "Zoë"}, {"", "two"}, {"", "éab"}, {"", endOfInput}} {
		request := f.Stdin.Receive()
		f.expect(request.Type+" "+request.Parent+" "+string(request.Content), `input_request `+id+` {"prompt":"`+turn[0]+`","password":false}`)
		f.Stdin.Send("input_reply", `{"value":5}`)
		f.Stdin.Send("input_reply", `{"value":`+quoted(turn[1])+`}`)
	}
	f.expect(f.result(id), "stdout 1\nOut[2] ['Zoë','two',`é,'ab',??eof]\nok 2")
}

func TestOtherRequests(t *testing.T) {
	f := start(t)
	f.expect(f.result(f.submit("Quokka := 1;")), "ok 1")
	f.Shell.Send("unheard_of_request", "{}") // This has no reply.
	for _, c := range []struct{ request, content, want string }{
		{"kernel_info", `{}`, `{"status":"ok","protocol_version":"5.3",*"name":"nial",*"file_extension":".ndf"*`},
		{"comm_info", `{}`, `{"status":"ok","comms":{}}`},
		{"history", `{"hist_access_type":"tail"}`, `{"status":"ok","history":[]}`},
		{"complete", `{"code":"'😀é' quok + 1","cursor_pos":9}`, `{"status":"ok","matches":["Quokka"],"cursor_start":5,"cursor_end":9,*`},
		{"complete", `{"code":"'resh","cursor_pos":-5}`, `*"cursor_start":0,"cursor_end":0,*`},
		{"complete", `{"code":"1 zzz","cursor_pos":99}`, `{"status":"ok","matches":[],"cursor_start":2,"cursor_end":5,*`},
		{"inspect", `{"code":"'😀😀😀' link mix 1","cursor_pos":12}`, `*"text/plain":"mix A   (predefined operation)*Read as: *"found":true}`},
		{"inspect", `{"code":"reshape  ","cursor_pos":9}`, `*"text/plain":"S reshape A *"found":true}`},
		{"inspect", `{"code":"quokka","cursor_pos":0}`, `*"text/plain":"Quokka   (variable)"*`},
		{"inspect", `{"code":"","cursor_pos":3}`, `{"status":"ok","data":{},"metadata":{},"found":false}`},
		{"execute", `{"code":5}`, `{"status":"error","ename":"Bad request",*`},
		{"complete", `not JSON`, `{"status":"error","ename":"Bad request",*`},
		{"shutdown", `[]`, `{"status":"error","ename":"Bad request",*`},
	} {
		f.expect(ask(f.Shell, c.request+"_request", c.content), c.request+"_reply "+c.want)
	}
	for want, codes := range map[string][]string{
		`"complete"`:                {"", "Quokka + 1", "help IF", "]Name", "# remark (", "f IS pass\n\nf 1\n"},
		`"incomplete","indent":""`:  {"f IS", "A :=", "f IS OP A", "f IS OP A { A +", "[1,\n", "1\n\n(zorkle"},
		`"incomplete","indent":" "`: {"IF l THEN\n 1", "IF l THEN\n 1\n "},
		`"invalid"`:                 {"1 )", "(1]", "zorkle", "'abc", "(1\n\n", "(1\n\n2", ")\n\n("},
	} {
		for _, code := range codes {
			f.expect(code+ask(f.Shell, "is_complete_request", `{"code":`+quoted(code)+`}`), code+`is_complete_reply {"status":`+want+`}`)
		}
	}
}

func TestShutdownStopsTheCellAndKeepsItsFile(t *testing.T) {
	for _, restart := range []string{"true", "false"} {
		f, path := start(t), filepath.Join(t.TempDir(), "kept.txt")
		id := f.submit(`setinterrupts o; F := open '` + path + `' "w; write 1; writefile F 'kept'; WHILE l DO write 2 ENDWHILE`)
		for !strings.Contains(string(f.Await(id, "stream").Content), "2") {
			continue
		}
		f.expect(ask(f.Control, "shutdown_request", `{"restart":`+restart+`}`), `shutdown_reply {"status":"ok","restart":`+restart+`}`)
		<-f.ended
		text, _ := os.ReadFile(path)
		f.expect(string(text), "kept\n")
	}
}
