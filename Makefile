# Written for Debian 12. Each target installs the packages that it lacks.

# QGIS and the python3-* packages belong to this Python, whichever is first on PATH.
PYTHON := /usr/bin/python3
BUF_VERSION := 1.76.0
BUF := .tools/buf-$(BUF_VERSION)/node_modules/.bin/buf
INSTALL := bash scripts/install-packages.sh

HOST_RID := linux-$(if $(filter aarch64,$(shell uname -m)),arm64,x64)
RID ?= $(sort $(HOST_RID) linux-x64 win-x64 osx-arm64 osx-x64)
sidecar_for = $(if $(filter $(HOST_RID),$1),build,build/$1)/geogis$(if $(filter win-%,$1),.exe)
# GEOGIS_SIDECAR swaps the slow release build for a quick one in tests and `make generate`.
SIDECAR := $(or $(GEOGIS_SIDECAR),build/geogis)

DEV_SIDECAR := server/GeoGis.Host/bin/Release/net10.0/geogis
TOOL := dist/GeoGisBridge.$(shell sed -n 's|.*<Version>\(.*\)</Version>|\1|p' Directory.Build.props).nupkg

files_in = $(sort $(shell find $1 \( -name bin -o -name obj -o -name __pycache__ \) -prune -o -type f -print))
# Adds a stamp that is named after the list, so that deleting a file also causes a rebuild.
with_stamp = $2 build/lists/$1/$(firstword $(shell echo $2 | cksum))
SERVER_SOURCES := $(call with_stamp,server,.editorconfig $(wildcard Directory.*.props) $(call files_in,server protos/geogis))
PLUGIN_SOURCES := $(call with_stamp,plugin,LICENSE NOTICE README.md $(call files_in,gis-plugin docs))
# QGIS's plugin repository needs these three. Their stamp makes a change of one cause a rebuild.
CONTACTS := --email '$(PLUGIN_EMAIL)' --repository '$(PLUGIN_REPOSITORY)' --tracker '$(PLUGIN_TRACKER)'
ZIP_SOURCES := $(PLUGIN_SOURCES) scripts/package_plugin.py scripts/manual_pages.py scripts/manual.css \
	build/lists/contacts/$(firstword $(shell echo $(CONTACTS) | cksum))
MESSAGES := gis-plugin/geogis_bridge/sidecar/messages.py
TYPED_PYTHON := gis-plugin/geogis_bridge $(wildcard cluster/*.py scripts/*.py tests/benchmarks)

QGIS_PACKAGES := qgis python3-qgis python3-gdal python3-numpy gdal-bin fonts-dejavu-core
GENERATE_PACKAGES := protobuf-compiler python3-protobuf black
ZIP_PACKAGES := python3 python3-markdown-it
LINT_PACKAGES := black flake8 mypy shellcheck $(ZIP_PACKAGES)
PYTEST_PACKAGES := python3-pytest python3-gdal python3-numpy
WINE_PACKAGES := $(PYTEST_PACKAGES) wine wine64 wine64-tools libwine-dev libc6-dev
QT6_PACKAGES := $(PYTEST_PACKAGES) $(QGIS_PACKAGES) python3-pyqt6 python3-pyqt6.qtsvg qt6-qpa-plugins
TEST_PACKAGES := $(QGIS_PACKAGES) $(ZIP_PACKAGES) xvfb xauth openssl python3-distributed python3-pytest python3-hypothesis \
	python3-grpcio python3-protobuf protobuf-compiler protobuf-compiler-grpc grpc-proto

export DOTNET_NOLOGO := 1
export DOTNET_CLI_TELEMETRY_OPTOUT := 1

.PHONY: help demo build package quick test test-server test-python test-install test-wine test-qt6 fuzz \
	lint lint-python check-layout check-generated generate bench gallery clean test-packages demo-packages
.DELETE_ON_ERROR:
# apt and dotnet each need to run alone.
.NOTPARALLEL:

help: ## List these targets
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/make \1\t\2/p' Makefile | expand -t 24

demo: demo-packages dist/geogis_bridge-$(HOST_RID).zip ## Run the main job through QGIS, on a generated survey or GRID=file
	$(PYTHON) scripts/demo.py dist/geogis_bridge-$(HOST_RID).zip out/demo $${GRID:+"$$GRID"}

build: build/geogis ## Build the release executable, build/geogis

package: $(RID:%=dist/geogis_bridge-%.zip) dist/geogis_bridge-no-binaries.zip $(TOOL) ## Make the plugin's zips (RID=win-x64 for one platform) and the .NET tool

quick: export GEOGIS_SIDECAR := $(CURDIR)/$(DEV_SIDECAR)
ifndef ONLY
# The tests on real surveys skip themselves where there are none.
quick: export GEOGIS_SHARED := $(CURDIR)/build/no-surveys
quick: export CI := false
endif
quick: check-layout ## The working loop: layout, a development build and the fast tests (ONLY=word: all tests so named)
	@$(INSTALL) $(TEST_PACKAGES) xz-utils gmt
	dotnet build GeoGisBridge.sln -c Release -p:RunAnalyzers=false -v quiet
	dotnet test GeoGisBridge.sln -c Release --no-build $${ONLY:+--filter "FullyQualifiedName~$$ONLY"}
	@# pytest ends with 5 when the word names none of its tests.
	$(PYTHON) -m pytest $(if $(ONLY),-k "$$ONLY",-m "not slow") || test $$? = 5

test: test-packages lint check-generated test-server test-python test-qt6 test-install test-wine ## Lint, types and every test

test-server: ## The C# tests
	@$(INSTALL) gdal-bin xz-utils gmt
	dotnet test GeoGisBridge.sln -c Release

test-python: $(SIDECAR) ## The plugin and service tests (ONLY=word picks some)
	@$(INSTALL) $(TEST_PACKAGES)
	$(PYTHON) -m pytest $${ONLY:+-k "$$ONLY"}

test-install: package ## Check the zips, and run the tool and the release outside the checkout
	@$(INSTALL) $(TEST_PACKAGES)
	$(PYTHON) -m pytest tests/packaging

ifeq ($(HOST_RID),linux-x64)
test-wine: $(SIDECAR) build/win-x64/geogis.exe ## Run the Windows build under Wine, through the plugin's client
	@$(INSTALL) $(WINE_PACKAGES)
	$(PYTHON) -m pytest tests/wine $${ONLY:+-k "$$ONLY"}
else
test-wine:
	@echo "Wine cannot run the win-x64 build on this processor, so its tests are left out."
endif

# A process of its own, since one process cannot hold both Qt 5 and Qt 6.
test-qt6: $(SIDECAR) ## Load the plugin and its forms under Qt 6, which QGIS 4 uses
	@$(INSTALL) $(QT6_PACKAGES)
	$(PYTHON) -m pytest tests/qt6 $${ONLY:+-k "$$ONLY"}

fuzz: export GEOGIS_FUZZ_ROUNDS ?= 20000
fuzz: test-packages ## Fuzz our parsers for longer (GEOGIS_FUZZ_ROUNDS=n)
	dotnet test GeoGisBridge.sln -c Release --filter Fuzz
	$(PYTHON) -m pytest tests/plugin/test_wire.py

lint: check-layout lint-python $(BUF) ## Layout, lint and types
	shellcheck .ci/run scripts/*.sh
	$(BUF) lint protos
	dotnet build GeoGisBridge.sln -c Release

check-layout:
	@$(INSTALL) black
	$(PYTHON) -m black --check --quiet --diff cluster gis-plugin scripts tests
	dotnet tool restore
	dotnet csharpier check server tests
	@# CSharpier leaves long comments and strings alone.
	! LC_ALL=C.UTF-8 grep -rnE '^.{121}' server --include='*.cs' --exclude-dir=obj

lint-python:
	@$(INSTALL) $(LINT_PACKAGES)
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
	@$(INSTALL) python3-scipy python3-gdal python3-distributed gdal-bin gmt time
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

# Earlier stamps go, so that a return to an earlier list counts as a change too.
.PRECIOUS: build/lists/%
build/lists/%:
	@rm -rf $(@D)
	@mkdir -p $(@D)
	@touch $@

# Each platform has its own intermediate files, or it would spoil the others' and the development build's.
publish = dotnet publish server/GeoGis.Host -c Release -r $1 -o $(@D) --artifacts-path build/intermediate/$1

build/geogis: $(SERVER_SOURCES)
	$(call publish,$(HOST_RID))
	@touch $@

# The analyzers have seen the same code in build/geogis, which every zip needs.
.PRECIOUS: build/%/geogis build/%/geogis.exe
build/%/geogis: $(SERVER_SOURCES)
	$(call publish,$*) -p:RunAnalyzers=false
	@touch $@

build/%/geogis.exe: $(SERVER_SOURCES)
	$(call publish,$*) -p:RunAnalyzers=false
	@touch $@

$(TOOL): $(SERVER_SOURCES)
	dotnet pack server/GeoGis.Host -c Release -o dist
	@touch $@

dist/geogis_bridge-no-binaries.zip: build/geogis $(ZIP_SOURCES)
	@$(INSTALL) $(ZIP_PACKAGES)
	$(PYTHON) scripts/package_plugin.py $@ $(CONTACTS) --catalogue-from build/geogis

.SECONDEXPANSION:
dist/geogis_bridge-%.zip: build/geogis $$(call sidecar_for,$$*) $(ZIP_SOURCES)
	@$(INSTALL) $(ZIP_PACKAGES)
	$(PYTHON) scripts/package_plugin.py $@ $(CONTACTS) --catalogue-from build/geogis --sidecar $(call sidecar_for,$*)

$(BUF):
	@command -v npm > /dev/null || $(INSTALL) npm
	@echo "Installing @bufbuild/buf $(BUF_VERSION) from npm into .tools/"
	npm install --prefix .tools/buf-$(BUF_VERSION) --no-save --no-package-lock --no-audit --no-fund @bufbuild/buf@$(BUF_VERSION)
