PREFIX ?= /usr/local
PLATFORMS = linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
# Under a tight ulimit -v, a heap that starts at a random place can fail before main runs. This is empty if Go lacks the setting.
FIXED_HEAP = $(shell GOEXPERIMENT=norandomizedheapbase64 go env GOEXPERIMENT 2>/dev/null)
# Where the processor can, Go fuses a multiplication with an addition, which changes the last digit. This tells the compiler
# to do so nowhere, not even in package math and gonum, so that every platform gives the same results.
UNFUSED = GOCOMPILEDEBUG=fmahash=qn
SETTINGS = CGO_ENABLED=0 GOEXPERIMENT=$(FIXED_HEAP) $(UNFUSED)
BUILD = $(SETTINGS) go build -trimpath
BUILD_WASM = GOOS=js GOARCH=wasm go build -trimpath -ldflags=-s
WEB = internal/tools/playground/web
QEMU ?= qemu-aarch64
TEST_ARM64 = $(SETTINGS) GOOS=linux GOARCH=arm64 go test -trimpath -vet=off -exec '$(QEMU)'
# The cases that end in "quickly" are long loops, which take too long under emulation.
RECORDED_CASES = ./internal/test/conformance -run '^Test(Scripts|Language|Values|Examples|Digits)$$' -skip '//quickly$$' -must-not-fuse

.PHONY: all test test-arm64 test-wasm site playground test-site profile install dist clean

all:
	$(BUILD) -o bin/nial ./cmd/nial
	$(BUILD) -tags v4 -o bin/nial4 ./cmd/nial

# With the profile, every package would be compiled once more for the tests of the command.
test:
	go test -pgo=off ./...
	go test -pgo=off -tags v4 ./...

# The arm64 build, under qemu-user.
test-arm64:
	$(TEST_ARM64) ./internal/value/kernel ./internal/algo/linear
	$(TEST_ARM64) $(RECORDED_CASES)
	$(TEST_ARM64) -tags v4 $(RECORDED_CASES)

# The WebAssembly build, under Node with less stack than a browser's worker has. Go's runner for it takes only a small environment.
test-wasm:
	GOOS=js GOARCH=wasm go test ./internal/test/robustness -run Wasm \
		-exec "env -i $$(command -v node) --stack-size=400 $$(go env GOROOT)/lib/wasm/wasm_exec_node.js"

$(WEB)/node_modules: $(WEB)/package-lock.json
	cd $(WEB) && npm ci --no-audit --no-fund
	touch $@

# The playground, as a static site.
site: $(WEB)/node_modules
	rm -rf dist/site
	mkdir -p dist/site
	$(BUILD_WASM) -o dist/site/nial.wasm ./internal/tools/playground/wasm
	$(BUILD_WASM) -tags v4 -o dist/site/nial4.wasm ./internal/tools/playground/wasm
	cp "$$(go env GOROOT)/lib/wasm/wasm_exec.js" dist/site
	cd $(WEB) && npm run --silent bundle -- --outdir="$(CURDIR)/dist/site"
	go run ./internal/tools/playground/site build dist/site

playground: site
	go run ./internal/tools/playground/site serve dist/site

# The site's types and lint, and its tests in Chromium.
test-site: site
	cd $(WEB) && npm run --silent check && npm test

# The profile by which Go optimises the command. A stale one only loses a few percent.
profile:
	go test -trimpath -o /dev/null ./internal/test/conformance -run XXX -bench 'Workloads//fast' -benchtime 3x -cpuprofile "$(CURDIR)/cmd/nial/default.pgo"

install: all
	mkdir -p "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 bin/nial bin/nial4 "$(DESTDIR)$(PREFIX)/bin"

# An archive for each platform, with both builds, the manual and the examples. It leaves dist/site alone.
dist: all
	rm -rf dist/nial-* dist/SHA256SUMS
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
