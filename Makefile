EXTENSION = frechet_closed frechet_closed_postgis
MODULE_big = frechet_closed
EXTENSION_VERSION := $(shell sed -n "s/^default_version = '\(.*\)'/\1/p" frechet_closed.control)
DATA = $(wildcard extension/released/*.sql)
DATA_built = $(foreach name,$(EXTENSION),$(foreach from,- -0.1.0-- -0.2.0--, \
	extension/$(name)-$(from)$(EXTENSION_VERSION).sql))
OBJS = $(patsubst %.c,%.o,$(sort $(wildcard src/*/*.c src/core/*/*.c)))
SHLIB_LINK = -lgmp -lm

# Calls within the library are direct, and no other library in the server can take their place.
ifeq ($(shell uname -s),Linux)
SHLIB_LINK += -Wl,-Bsymbolic -Wl,--version-script=src/exports.map
endif

PG_CPPFLAGS = -Isrc
# The error bounds assume that each operation is rounded as written.
PG_CFLAGS = -ffp-contract=off -fno-math-errno -Wno-declaration-after-statement

# JIT bitcode is compiled without those flags, and inlining these functions gains nothing.
override with_llvm = no

PG_CONFIG ?= pg_config

# Name files in TESTS to run only those: make installcheck TESTS='arrays errors'
TESTS = $(sort $(basename $(notdir $(wildcard sql/*.sql))))
HAVE_POSTGIS := $(wildcard $(shell $(PG_CONFIG) --sharedir)/extension/postgis.control)
SKIPPED_TESTS = $(if $(HAVE_POSTGIS),,$(filter postgis_%,$(TESTS)))
REGRESS = $(filter-out $(SKIPPED_TESTS),$(TESTS))
REGRESS_OPTS = --encoding=UTF8 --no-locale
REGRESS_PREP = report-skipped

PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

# The headers of these versions declare callbacks in a way that C23, gcc 15's default, refuses.
ifneq ($(filter 14 15,$(MAJORVERSION)),)
override CFLAGS += -std=gnu11
endif

INEXACT_FLAGS = $(filter -Ofast -ffast-math -funsafe-math-optimizations -fassociative-math \
	-freciprocal-math -ffinite-math-only -fno-signed-zeros -ffp-contract=fast -ffp-contract=on \
	-ffp-model=fast -mfpmath=387,$(CC) $(CFLAGS) $(CPPFLAGS) $(LDFLAGS))
ifneq ($(INEXACT_FLAGS),)
$(error $(sort $(INEXACT_FLAGS)) would make the answers inexact: remove it from the compiler's flags)
endif

$(OBJS): $(wildcard src/*/*.h src/core/*/*.h)

$(DATA_built): extension/assemble.sh $(wildcard extension/*/*.sql)
	$(SHELL) $< $(basename $(@F)) >$@.part && mv $@.part $@

# With JIT, the server would compile the tests' own SQL helpers anew for each call, for minutes.
installcheck: export PGOPTIONS += -c jit=off

.PHONY: dist prove_installcheck report-skipped

report-skipped:
	@$(foreach test,$(SKIPPED_TESTS),echo 'ok - $(test) # SKIP PostGIS is not installed';) true

# The TAP tests start servers of their own, so they cannot run as root.
PROVE_TESTS = test/t/*.pl
PG_PROVE_FLAGS += -I test/perl
prove_installcheck:
	$(prove_installcheck)

# The archive for PGXN, of the last commit.
DIST = frechet_closed-$(EXTENSION_VERSION)
dist:
	git archive --format=zip --prefix=$(DIST)/ --output=$(DIST).zip HEAD
