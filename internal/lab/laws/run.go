package laws

import (
	"sync"

	"github.com/nial/nial/internal/lab/sibling"
)

// A Checker runs a Job in one model, in this process or in another.
type Checker struct {
	Model sibling.Model
	Check func(Job) (Result, error)
}

// BadInput is the report, in whole lines, of what is wrong with a Job.
type BadInput string

func (b BadInput) Error() string { return string(b) }

func (c Checker) ask(job Job) (Result, error) {
	result, err := c.Check(job)
	if err == nil && result.BadInput != "" {
		err = BadInput(result.BadInput)
	}
	return result, err
}

// Run gives a Job to each model, V6 first, and sets their verdicts side by side.
func Run(job Job, models []Checker) (Report, error) {
	if job.Agree {
		return agreement(job, models)
	}
	report, errs := Report{Laws: job.Laws, Columns: make([]Column, len(models))}, make([]error, len(models))
	var working sync.WaitGroup
	for i, model := range models {
		working.Add(1)
		go func() {
			defer working.Done()
			var result Result
			result, errs[i] = model.ask(job)
			report.Columns[i] = Column{model.Model, result.Verdicts}
		}()
	}
	working.Wait()
	for _, err := range errs {
		if err != nil {
			return Report{}, err
		}
	}
	return report, nil
}
