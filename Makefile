PREFIX ?= /usr/local
PLATFORMS = linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
# Under a tight ulimit -v, a heap that starts at a random place can fail before main runs. This is empty if Go lacks the setting.
FIXED_HEAP = $(shell GOEXPERIMENT=norandomizedheapbase64 go env GOEXPERIMENT 2>/dev/null)
BUILD = CGO_ENABLED=0 GOEXPERIMENT=$(FIXED_HEAP) go build -trimpath

.PHONY: all test install dist clean

all:
	$(BUILD) -o bin/nial ./cmd/nial
	$(BUILD) -tags v4 -o bin/nial4 ./cmd/nial

test:
	go test ./...
	go test -tags v4 ./...

install: all
	mkdir -p "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 bin/nial bin/nial4 "$(DESTDIR)$(PREFIX)/bin"

# An archive for each platform, with both builds, the manual and the examples.
dist: all
	rm -rf dist
	set -e; version=$$(bin/nial -version | tr -d , | cut -d ' ' -f 2); \
	for platform in $(PLATFORMS); do \
		export GOOS=$${platform%/*} GOARCH=$${platform#*/}; \
		name=nial-$$version-$$GOOS-$$GOARCH; exe=$$(go env GOEXE); \
		mkdir -p dist/$$name; \
		$(BUILD) -ldflags=-s -o dist/$$name/nial$$exe ./cmd/nial; \
		$(BUILD) -ldflags=-s -tags v4 -o dist/$$name/nial4$$exe ./cmd/nial; \
		cp -R LICENSE README.md docs examples dist/$$name; \
		tar -czf dist/$$name.tar.gz -C dist $$name; \
		rm -r dist/$$name; \
	done
	cd dist && if command -v sha256sum >/dev/null; then sha256sum *.tar.gz; else shasum -a 256 *.tar.gz; fi >SHA256SUMS

clean:
	rm -rf bin dist
