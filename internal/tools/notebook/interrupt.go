package notebook

import (
	"errors"
	"os"
	"runtime"
	"strconv"
	"syscall"
	"time"
)

// setBusy marks the start or the end of a request, and forgets earlier interrupts, so that each stops only the cell that
// it was meant for. It reports false if the kernel is ending.
func (k *Kernel) setBusy(isBusy bool) bool {
	k.lock.Lock()
	defer k.lock.Unlock()
	select {
	case <-k.ending:
		return false
	default:
	}
	k.isBusy, k.interrupts = isBusy, 0
	k.isFinal.Store(false)
	k.sheet.Engine.Heap.SetInterrupted(false)
	return true
}

// Interrupt stops the cell that is running, if there is one. A notebook has only one key for this, so a second interrupt
// stops even a program that has turned interrupts off, or that recovers from them.
func (k *Kernel) Interrupt() { k.interrupt(false) }

// ForceInterrupt is like a second Interrupt.
func (k *Kernel) ForceInterrupt() { k.interrupt(true) }

func (k *Kernel) interrupt(force bool) {
	k.lock.Lock()
	defer k.lock.Unlock()
	if !k.isBusy {
		return
	}
	if k.interrupts++; force || k.interrupts > 1 {
		k.isFinal.Store(true)
		k.sheet.Engine.ForceInterrupt()
	} else {
		k.sheet.Engine.Interrupt()
	}
	select {
	case k.woken <- struct{}{}:
	default:
	}
}

// Terminate stops any cell, and has Serve return a status.
func (k *Kernel) Terminate(status int) {
	k.end.Do(func() {
		k.status = status
		close(k.ending)
		k.ForceInterrupt()
	})
}

// EndWithParent terminates the kernel when the process that started it has ended, so that a front end that crashes leaves
// nothing running.
func (k *Kernel) EndWithParent() {
	parent := os.Getppid()
	go func() {
		if awaitEnd(parent) {
			k.Terminate(1)
		}
	}()
}

// awaitEnd returns true when the parent has ended, or false if that cannot be known.
func awaitEnd(parent int) bool {
	if runtime.GOOS == "windows" { // There an orphan keeps its parent's number, but any process can be waited for.
		process, err := os.FindProcess(parent)
		if err == nil {
			_, err = process.Wait()
		}
		return err == nil
	}
	// Jupyter gives its own number, for it may have started the kernel through a script, or have ended already.
	launcher, _ := strconv.Atoi(os.Getenv("JPY_PARENT_PID"))
	for os.Getppid() == parent && (launcher <= 0 || isAlive(launcher)) {
		time.Sleep(250 * time.Millisecond)
	}
	return true
}

func isAlive(pid int) bool {
	process, err := os.FindProcess(pid)
	if err == nil {
		defer func() { _ = process.Release() }()
		err = process.Signal(syscall.Signal(0))
	}
	return !errors.Is(err, os.ErrProcessDone)
}
