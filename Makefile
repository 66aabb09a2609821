EXTENSION = frechet_closed frechet_closed_postgis
MODULE_big = frechet_closed
DATA = $(wildcard frechet_closed*--*.sql)
OBJS = $(patsubst %.c,%.o,$(sort $(wildcard src/*/*.c)))
SHLIB_LINK = -lgmp -lm

PG_CPPFLAGS = -Isrc
# The error bounds assume that each operation is rounded as written.
PG_CFLAGS = -ffp-contract=off -fno-math-errno -Wno-declaration-after-statement

# JIT bitcode is compiled without those flags, and inlining these functions gains nothing.
override with_llvm = no

REGRESS = $(sort $(basename $(notdir $(wildcard sql/*.sql))))

PG_CONFIG ?= pg_config
PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

$(OBJS): $(wildcard src/*/*.h)
