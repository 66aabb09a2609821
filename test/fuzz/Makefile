# libFuzzer targets for the parsers, under ASan and UBSan. Each .c file here is one.
#
#   make -C test/fuzz check                a short run from a fixed seed, which prints TAP
#   make -C test/fuzz long                 five minutes for each target, from a new seed
#   make -C test/fuzz long SECONDS=3600 TARGETS=geometry
#
# A failing input is saved in build/fuzz/. To replay it: build/fuzz/TARGET FILE

CC = clang
ROOT = ../..
OUT = $(ROOT)/build/fuzz
FLAGS = -std=gnu11 -g -O1 -Wall -Wextra -Werror -I$(ROOT)/src \
	-fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all

TARGETS = $(sort $(basename $(wildcard *.c)))
SECONDS = 300
RUN = $(OUT)/$$target -max_len=1024 -use_value_profile=1 -artifact_prefix=$(OUT)/$$target-

.PHONY: all check long clean

all: $(addprefix $(OUT)/,$(TARGETS))

$(OUT)/ball: $(addprefix $(ROOT)/src/,core/base/work.c ball/ball.c)
$(OUT)/geometry: $(ROOT)/src/postgis/stored.c
$(OUT)/geojson: $(addprefix $(ROOT)/src/,core/base/work.c input/geojson.c input/notation.c postgis/stored.c)
$(OUT)/literal: $(addprefix $(ROOT)/src/,core/base/work.c input/notation.c)
$(OUT)/wkb: $(addprefix $(ROOT)/src/,core/base/work.c postgis/stored.c postgis/wkb.c)

$(OUT)/%: %.c $(wildcard *.h $(ROOT)/src/*/*.h $(ROOT)/src/core/*/*.h)
	@mkdir -p $(OUT)
	$(CC) $(FLAGS) -o $@ $(filter %.c,$^) -lm

check: all
	@echo 1..$(words $(TARGETS)); number=0; status=0; \
	for target in $(TARGETS); do \
		number=$$((number + 1)); \
		if $(RUN) -seed=1 -runs=100000 -len_control=5 2>$(OUT)/$$target.log; then \
			echo "ok $$number - $$target"; \
		else \
			echo "not ok $$number - $$target"; status=1; \
			tail -n 40 $(OUT)/$$target.log | sed 's/^/# /'; \
		fi; \
	done; exit $$status

long: all
	@for target in $(TARGETS); do \
		mkdir -p $(OUT)/$$target.corpus && \
		$(RUN) -max_total_time=$(SECONDS) $(OUT)/$$target.corpus || exit 1; \
	done

clean:
	rm -rf $(OUT)
