# The Python module: its wheel, its tests and its linters. No other target needs Python.

# Debian's own Python has the packages of `make setup`, and the first on the path may be another.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
NEED_PYTHON = @PYTHON='$(PYTHON)' tools/need.sh '$(PYTHON)'
MODULE := $(wildcard python/*.* python/pufbound/*.*)

# The wheel's name holds a platform that only Python knows, so a stamp stands for it. The tools leave
# files where they build, and so get a copy.
$(OUT)/wheel.stamp: $(MODULE) LICENSE $(BUILD)/lib/libpufbound.so.$(VERSION)
	$(NEED_PYTHON) build.py setuptools.py wheel.py
	@rm -rf $(OUT)/python $(OUT)/pufbound-*.whl && mkdir -p $(OUT)/python
	@cp --parents $(MODULE) $(OUT) && cp LICENSE $(OUT)/python
	@$(OBJCOPY) --strip-debug $(lastword $^) $(OUT)/python/pufbound/libpufbound.so
	@echo $(VERSION) >$(OUT)/python/pufbound/VERSION
	@cd $(OUT)/python && { '$(PYTHON)' -m build --wheel --no-isolation --outdir .. >log 2>&1 || ! cat log; }
	@printf '  %-8s %s\n' WHEEL $(OUT)/pufbound-*.whl
	@touch $@
wheel: $(OUT)/wheel.stamp

test-wheel: wheel $(PUFBOUND)
	$(NEED_PYTHON) gnuplot ensurepip.py numpy.py pandas.py matplotlib.py
	@python/tests/run.sh '$(PYTHON)' $(OUT)/pufbound-*.whl $(PUFBOUND)

lint-python: | $(SETUP)
	$(NEED_PYTHON) flake8.py mypy.py
	'$(PYTHON)' -m flake8 --max-line-length 100 python
	'$(PYTHON)' -m mypy --strict --python-version 3.9 --cache-dir $(OUT)/lint/mypy python/pufbound
lint: lint-python
