export CGO_ENABLED := 0

ZHIDU := bin/zhidu$(shell go env GOEXE)
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)

.PHONY: build demo test lint golden bench dist clean

build:
	go build -o bin/ ./cmd/zhidu

demo: build
	$(ZHIDU) demo

# Needs only Go. Tests skip without an outside program, or without the real documents in $ZHIDU_CORPUS.
test:
	go test $(TESTFLAGS) ./...

lint:
	go vet ./...
	golangci-lint run
	cd bench && go vet ./... && golangci-lint run

# Rewrites the expected output in golden/'s scripts.
golden:
	go test -count=1 ./golden -update

# BENCHFLAGS='-policies 200' gives a quick run; see docs/performance.md.
bench: build
	go build -ldflags '-X github.com/zhidu-go/zhidu/extract/internal/syntax.caching=off' -o bin/zhidu-uncached ./cmd/zhidu
	go -C bench run . -zhidu $(abspath $(ZHIDU)) -uncached $(abspath bin/zhidu-uncached) \
		$(if $(ZHIDU_CORPUS),-corpus $(abspath $(ZHIDU_CORPUS))) $(BENCHFLAGS)

# PLATFORMS='linux/amd64' limits the archives.
dist:
	go run ./internal/dist -version $(VERSION) $(PLATFORMS)

clean:
	rm -rf bin dist
