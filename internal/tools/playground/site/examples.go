package main

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// An example is a script of the folder examples, as the gallery shows it.
type example struct {
	Name    string            `json:"name"`
	Title   string            `json:"title"`
	Summary string            `json:"summary"`
	Model   string            `json:"model,omitempty"` // It is empty if either model will do.
	Program string            `json:"program"`
	Output  string            `json:"output"`
	Files   map[string]string `json:"files"`
}

func readExamples(repository fs.FS) ([]example, error) {
	scripts, err := fs.Glob(repository, "examples/*.ndf")
	if err != nil {
		return nil, err
	}
	examples := make([]example, len(scripts))
	for i, script := range scripts {
		if examples[i], err = readExample(repository, script); err != nil {
			return nil, fmt.Errorf("%s: %w", script, err)
		}
	}
	return examples, nil
}

var quotedFileName = regexp.MustCompile(`'([\w-]+\.\w+)'`)

func readExample(repository fs.FS, script string) (example, error) {
	program, err := fs.ReadFile(repository, script)
	if err != nil {
		return example{}, err
	}
	output, err := fs.ReadFile(repository, strings.TrimSuffix(script, ".ndf")+".out")
	if err != nil {
		return example{}, err
	}
	e := example{Program: string(program), Output: string(output), Files: map[string]string{}}
	e.Name, e.Model = nameAndModel(script)
	if e.Title, e.Summary = describe(e.Program); e.Title == "" {
		return example{}, errors.New("an example starts with a remark that says what it is")
	}
	for _, quoted := range quotedFileName.FindAllStringSubmatch(e.Program, -1) {
		// A name that is not in the folder is that of a file which the script writes.
		if data, err := fs.ReadFile(repository, path.Join(path.Dir(script), quoted[1])); err == nil {
			e.Files[quoted[1]] = string(data)
		}
	}
	return e, nil
}

// nameAndModel takes apart NAME.ndf, NAME.v4.ndf or NAME.v6.ndf.
func nameAndModel(script string) (name, model string) {
	name, model, _ = strings.Cut(strings.TrimSuffix(path.Base(script), ".ndf"), ".")
	return name, strings.ToUpper(model)
}

var (
	endOfTitle = regexp.MustCompile(`[.,:]( |$)`)
	// The gallery chooses the model and provides the files, so these sentences are of no use there.
	howToRun = regexp.MustCompile(` ?(Run it|It needs) .*`)
)

// describe splits the opening remark of a script at its first punctuation.
func describe(program string) (title, summary string) {
	remark, isRemark := strings.CutPrefix(program, "#")
	if !isRemark {
		return "", ""
	}
	remark, _, _ = strings.Cut(remark, "\n\n")
	parts := append(endOfTitle.Split(strings.Join(strings.Fields(strings.ReplaceAll(remark, "\n#", " ")), " "), 2), "")
	return parts[0], capitalised(howToRun.ReplaceAllString(parts[1], ""))
}

func capitalised(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}
