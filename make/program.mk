# From chapters to the library, the command, the studies and the audit.

CHAPTERS := $(sort $(wildcard chapters/*/*.nw chapters/*/*/*.nw))
roots = $(sort $(shell sed -n 's/^<<\([a-z-]*\)\.$(2)>>=$$/\1/p' $(1)))
STUDY_UNITS := $(call roots,chapters/studies/*.nw,c)
AUDIT_UNITS := $(call roots,chapters/audit/*.nw,c)
LIBRARY_UNITS := $(filter-out kernels main plain $(STUDY_UNITS) $(AUDIT_UNITS),$(call roots,$(CHAPTERS),c))
# Before `make setup` there may be no compiler to ask.
MACHINE := $(shell $(CC) -dumpmachine 2>/dev/null || uname -m)
PATHS := portable $(if $(filter x86_64%,$(MACHINE)),avx2 avx512)
VERSION := $(shell sed -n 's/.*define PUFBOUND_VERSION "\(.*\)"/\1/p' chapters/library/public-header.nw)

# Objects depend on the plain C, which prose cannot change, and are compiled from the copy with
# #line directives, so that errors point into the chapters. A release tarball has tangled/.
SRC := $(or $(wildcard tangled),$(OUT)/src)
LINED := $(or $(wildcard tangled),$(OUT)/lined)
HEADERS := $(patsubst %,$(SRC)/%.h,$(call roots,$(CHAPTERS),h))
SOURCES := $(patsubst %,$(SRC)/%.c,kernels $(LIBRARY_UNITS) main plain $(STUDY_UNITS) $(AUDIT_UNITS))

ifneq ($(SRC),tangled)
# The empty recipe is marked "+", so that `make -q` and `make -n` look at the real times too. With
# plain flags, make knows that ":" does nothing, and does not start a shell for each file.
$(HEADERS) $(SOURCES): private .SHELLFLAGS := -c
$(HEADERS) $(SOURCES): $(OUT)/tangled.stamp ; +@:
endif
$(OUT)/tangled.stamp: paper.nw program.nw $(CHAPTERS) tools/tangle.pl tools/Noweb.pm | $(SETUP)
	$(call say,TANGLE,chapters)
	@tools/need.sh perl notangle
	@tools/tangle.pl $(OUT)
	@touch $@

# The scripts that --plot needs.
EMBEDDED := $(patsubst %,figures/%.gp,style heatmap perbit blocks ranks design causes conditions curve)
$(OUT)/include/figures.h: $(EMBEDDED) tools/embed.sh | $(SETUP)
	@mkdir -p $(@D)
	@tools/embed.sh FIGURE $(EMBEDDED) >$@.tmp && $(done)

# The firmware as text, which `export` writes out.
FIRMWARE := $(foreach end,h c,$(patsubst %,$(SRC)/%.$(end),$(call roots,chapters/firmware/*.nw,$(end))))
$(OUT)/include/firmware-text.h: $(FIRMWARE) tools/embed.sh | $(SETUP)
	@mkdir -p $(@D)
	@tools/embed.sh FIRMWARE $(FIRMWARE) >$@.tmp && $(done)

# BUILD moves a differently compiled copy, such as that of `make sanitize`, out of the way.
BUILD := $(OUT)
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
LANGUAGE = -std=c11 -D_GNU_SOURCE -DHAVE_INLINE -pthread -I$(OUT)/include
COMPILE = $(CC) $(LANGUAGE) -I$(LINED) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) \
	-ffp-contract=off -fno-math-errno -ftree-vectorize -fPIC
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -pthread
# The first link finds out whether iconv is a library of its own, and the later ones keep the answer.
ICONV_LIBS ?= $(eval ICONV_LIBS := $$(shell tools/iconv-libs.sh $$(LINK) $$(CPPFLAGS)))$(ICONV_LIBS)
LIBS = -larchive -lz -ljansson -lgsl -lgslcblas -lm $(ICONV_LIBS)
# The same libraries, as pkg-config knows them.
PACKAGES := libarchive zlib jansson gsl

FLAGS = $(COMPILE) $(LDFLAGS)
$(eval $(call setting,$(BUILD)/obj/flags,FLAGS,$(firstword $(CC)) gsl/gsl_rng.h jansson.h archive.h zlib.h iconv.h))

# An object is rebuilt when a header that it includes changes or is gone.
-include $(wildcard $(BUILD)/obj/*.d)
$(SRC)/%.h: ;
$(BUILD)/obj/%.o: $(SRC)/%.c $(BUILD)/obj/flags | $(HEADERS)
	$(call say,CC)
	@$(COMPILE) -MMD -MT $@ -MF $@.needs -c $(LINED)/$*.c -o $@.tmp
	@sed 's|$(LINED)/|$(SRC)/|g' $@.needs >$@.d.tmp && mv $@.d.tmp $(@:.o=.d) && $(done)
$(BUILD)/obj/plot.o: $(OUT)/include/figures.h
$(BUILD)/obj/export-codec.o $(BUILD)/obj/export-source.o: $(OUT)/include/firmware-text.h

kernel_flags = -DPB_PATH_$(1) -DPB_TABLE=pb_$(1) -DPB_NAME=\"$(1)\" \
	$(if $(filter avx2,$(1)),-mavx2) $(if $(filter avx512,$(1)),-mavx512f)
$(BUILD)/obj/kernels-%.o: $(SRC)/kernels.c $(HEADERS) $(BUILD)/obj/flags
	$(call say,CC)
	@$(COMPILE) $(call kernel_flags,$*) -c $(LINED)/kernels.c -o $@.tmp && $(done)

objects = $(patsubst %,$(BUILD)/obj/%.o,$(1))
OBJECTS := $(call objects,$(LIBRARY_UNITS) $(PATHS:%=kernels-%))
PUFBOUND := $(BUILD)/bin/pufbound
STUDY := $(BUILD)/bin/study
AUDIT := $(BUILD)/bin/audit

# The command gets the library as users do, and so cannot reach inside it.
$(PUFBOUND): $(call objects,main) $(BUILD)/lib/libpufbound.a
$(STUDY): $(call objects,plain $(STUDY_UNITS)) $(OBJECTS)
$(AUDIT): $(call objects,plain study-tools draw-samples $(AUDIT_UNITS)) $(OBJECTS)
$(PUFBOUND) $(STUDY) $(AUDIT):
	$(call say,LINK)
	@mkdir -p $(@D)
	@$(LINK) $^ $(LIBS) -o $@.tmp && $(done)

# Both libraries export the pufbound_ names only. A cross compiler knows its own objcopy.
OBJCOPY ?= $(shell $(CC) -print-prog-name=objcopy)
LIBRARIES := $(BUILD)/lib/libpufbound.a $(BUILD)/lib/libpufbound.so.$(VERSION)
SONAME := libpufbound.so.$(firstword $(subst ., ,$(VERSION)))
$(BUILD)/obj/libpufbound.o: $(OBJECTS)
	@$(CC) -r -nostdlib $^ -o $@.tmp
	@$(OBJCOPY) --wildcard --keep-global-symbol='pufbound_*' $@.tmp && $(done)
$(BUILD)/lib/libpufbound.a: $(BUILD)/obj/libpufbound.o
	$(call say,AR)
	@mkdir -p $(@D)
	@rm -f $@.tmp && $(AR) rcsD $@.tmp $< && $(done)
$(BUILD)/lib/libpufbound.so.$(VERSION): $(BUILD)/obj/libpufbound.o
	$(call say,LINK)
	@mkdir -p $(@D)
	@$(LINK) -shared -Wl,-soname,$(SONAME) $< $(LIBS) -o $@.tmp && $(done)
