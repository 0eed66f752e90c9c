//go:build js

// Command wasm is the playground's Service for a worker, which web/src/runtime/worker.ts starts.
package main

import (
	"syscall/js"

	"github.com/nial/nial/internal/tools/playground"
)

func main() {
	host := js.Global().Get("nialHost")
	service := playground.NewService(func(event []byte) { host.Call("event", string(event)) })
	host.Call("ready", js.FuncOf(func(_ js.Value, args []js.Value) any {
		id, method, params := args[0].Int(), args[1].String(), args[2].String()
		// A function that JavaScript calls may not wait, and a later call may have to stop this one.
		go func() {
			if result, err := service.Call(method, []byte(params)); err != nil {
				host.Call("failed", id, err.Error())
			} else {
				host.Call("done", id, string(result))
			}
		}()
		return nil
	}))
	select {}
}
