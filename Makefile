# Written for Debian 12. Each target installs the packages that it lacks.

# QGIS and the python3-* packages belong to this Python, whichever is first on PATH.
PYTHON := /usr/bin/python3
BUF_VERSION := 1.76.0
BUF := .tools/buf-$(BUF_VERSION)/node_modules/.bin/buf
INSTALL := bash scripts/install-packages.sh

HOST_RID := linux-$(if $(filter aarch64,$(shell uname -m)),arm64,x64)
RID ?= $(sort $(HOST_RID) linux-x64 win-x64 osx-arm64)
sidecar_for = $(if $(filter $(HOST_RID),$1),build,build/$1)/geogis$(if $(filter win-%,$1),.exe)
# GEOGIS_SIDECAR swaps the slow release build for a quick one in tests and `make generate`.
SIDECAR := $(or $(GEOGIS_SIDECAR),build/geogis)

# Folders are listed too, so that deleting a file also causes a rebuild.
SERVER_SOURCES := $(wildcard Directory.*.props) $(shell find server protos \( -name bin -o -name obj \) -prune -o -print)
PLUGIN_SOURCES := $(shell find gis-plugin -name __pycache__ -prune -o -print)
MESSAGES := gis-plugin/geogis_bridge/sidecar/messages.py
TYPED_PYTHON := gis-plugin/geogis_bridge $(wildcard cluster/*.py scripts/*.py tests/benchmarks)

QGIS_PACKAGES := qgis python3-qgis python3-gdal python3-numpy gdal-bin fonts-dejavu-core
GENERATE_PACKAGES := protobuf-compiler python3-protobuf black
LINT_PACKAGES := black flake8 mypy shellcheck
TEST_PACKAGES := $(QGIS_PACKAGES) xvfb xauth openssl python3-distributed python3-pytest python3-hypothesis \
	python3-grpcio python3-protobuf protobuf-compiler protobuf-compiler-grpc grpc-proto

export DOTNET_NOLOGO := 1
export DOTNET_CLI_TELEMETRY_OPTOUT := 1

.PHONY: help demo build package test test-server test-python test-install fuzz lint lint-python \
	check-generated generate bench gallery clean test-packages demo-packages
.DELETE_ON_ERROR:
# apt and dotnet each need to run alone.
.NOTPARALLEL:

help: ## List these targets
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/make \1\t\2/p' Makefile | expand -t 24

demo: demo-packages dist/geogis_bridge-$(HOST_RID).zip ## Run the main job through QGIS, on a generated survey or GRID=file
	$(PYTHON) scripts/demo.py dist/geogis_bridge-$(HOST_RID).zip out/demo $${GRID:+"$$GRID"}

build: build/geogis ## Build the release executable, build/geogis

package: $(RID:%=dist/geogis_bridge-%.zip) dist/geogis_bridge-no-binaries.zip ## Make the plugin's zips (RID=win-x64 for one platform) and the .NET tool
	dotnet pack server/GeoGis.Host -c Release -o dist

test: test-packages lint check-generated test-server test-python test-install ## Lint, types and every test

test-server: ## The C# tests
	@$(INSTALL) gdal-bin xz-utils
	dotnet test GeoGisBridge.sln -c Release

test-python: $(SIDECAR) ## The plugin and service tests (ONLY=word picks some)
	@$(INSTALL) $(TEST_PACKAGES)
	$(PYTHON) -m pytest $${ONLY:+-k "$$ONLY"}

test-install: package ## Check the zips, and run the tool and the release outside the checkout
	@$(INSTALL) $(TEST_PACKAGES)
	$(PYTHON) -m pytest tests/packaging

fuzz: export GEOGIS_FUZZ_ROUNDS ?= 20000
fuzz: test-packages ## Fuzz our parsers for longer (GEOGIS_FUZZ_ROUNDS=n)
	dotnet test GeoGisBridge.sln -c Release --filter Fuzz
	$(PYTHON) -m pytest tests/plugin/test_wire.py

lint: lint-python $(BUF) ## Formatting, lint and types
	shellcheck .ci/run scripts/*.sh
	$(BUF) lint protos
	dotnet tool restore
	dotnet csharpier check server tests
	dotnet format style GeoGisBridge.sln --verify-no-changes

lint-python:
	@$(INSTALL) $(LINT_PACKAGES)
	$(PYTHON) -m black --check --quiet --diff cluster gis-plugin scripts tests
	$(PYTHON) -m flake8 cluster gis-plugin scripts tests
	$(PYTHON) -m mypy $(TYPED_PYTHON)
	$(PYTHON) -m mypy --platform win32 --cache-dir .mypy_cache/win32 gis-plugin/geogis_bridge

generate: $(SIDECAR) ## Rewrite the plugin's message code, docs/operations.md and the interface record
	@$(INSTALL) $(GENERATE_PACKAGES)
	@mkdir -p build
	PYTHONPATH=gis-plugin $(PYTHON) scripts/generate_messages.py > build/messages.py
	mv build/messages.py $(MESSAGES)
	$(SIDECAR) list --markdown > build/operations.md
	mv build/operations.md docs/operations.md
	$(PYTHON) scripts/interface_record.py $(SIDECAR) --update

check-generated: $(SIDECAR)
	@$(INSTALL) $(GENERATE_PACKAGES)
	@PYTHONPATH=gis-plugin $(PYTHON) scripts/generate_messages.py | diff -u $(MESSAGES) - \
		&& $(SIDECAR) list --markdown | diff -u docs/operations.md - \
		|| { echo 'A generated file is out of date. Run "make generate".' >&2; exit 1; }
	$(PYTHON) scripts/interface_record.py $(SIDECAR)

bench: build/geogis ## The side-by-side benchmarks (ONLY=name picks some)
	@$(INSTALL) python3-scipy python3-gdal gdal-bin gmt time
	PYTHONPATH=tests $(PYTHON) -m benchmarks $(ONLY)

gallery: $(SIDECAR) ## Redraw the picture of every edge filter
	@$(INSTALL) python3-gdal python3-matplotlib
	$(PYTHON) scripts/gallery.py $(SIDECAR) docs/images/gallery.png

clean: ## Delete what the other targets made
	rm -rf build dist out .tools .mypy_cache .pytest_cache .hypothesis
	rm -rf server/*/bin server/*/obj tests/*/bin tests/*/obj

demo-packages:
	@$(INSTALL) $(QGIS_PACKAGES)

test-packages:
	@$(INSTALL) $(TEST_PACKAGES) $(LINT_PACKAGES) $(GENERATE_PACKAGES)

build/geogis: $(SERVER_SOURCES)
	dotnet publish server/GeoGis.Host -c Release -r $(HOST_RID) -o build
	@touch $@

.PRECIOUS: build/%/geogis build/%/geogis.exe
build/%/geogis: $(SERVER_SOURCES)
	dotnet publish server/GeoGis.Host -c Release -r $* -o build/$*
	@touch $@

build/%/geogis.exe: $(SERVER_SOURCES)
	dotnet publish server/GeoGis.Host -c Release -r $* -o build/$*
	@touch $@

dist/geogis_bridge-no-binaries.zip: build/geogis $(PLUGIN_SOURCES) scripts/package_plugin.py
	@$(INSTALL) python3
	$(PYTHON) scripts/package_plugin.py $@ --catalogue-from build/geogis

.SECONDEXPANSION:
dist/geogis_bridge-%.zip: build/geogis $$(call sidecar_for,$$*) $(PLUGIN_SOURCES) scripts/package_plugin.py
	@$(INSTALL) python3
	$(PYTHON) scripts/package_plugin.py $@ --catalogue-from build/geogis --sidecar $(call sidecar_for,$*)

$(BUF):
	@command -v npm > /dev/null || $(INSTALL) npm
	@echo "Installing @bufbuild/buf $(BUF_VERSION) from npm into .tools/"
	npm install --prefix .tools/buf-$(BUF_VERSION) --no-save --no-package-lock --no-audit --no-fund @bufbuild/buf@$(BUF_VERSION)
