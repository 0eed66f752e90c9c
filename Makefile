.PHONY: all test clean

all:
	go build -o bin/nial ./cmd/nial
	go build -tags v4 -o bin/nial4 ./cmd/nial

test:
	go test ./...
	go test -tags v4 ./...

clean:
	rm -rf bin
