// This file keeps go build ./... out of node_modules. There is no Go code here.
module web
