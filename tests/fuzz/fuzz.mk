# make fuzz: every target for FUZZ_SECONDS, under AddressSanitizer and UBSan. Needs clang's libFuzzer.
# With FUZZ_SECONDS=0 it only replays the seeds.

FUZZ_CC ?= clang
FUZZ_SECONDS ?= 300
FUZZ_TARGETS ?= $(notdir $(wildcard tests/fuzz/seeds/*))
FUZZ_FLAGS = $(REQUIRED) -DCHECK_INVARIANTS -DSOURCE_BLOCK=2048 -O1 -g -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all
# With large-file offsets, the C library would rename `open` back.
FUZZ_NAMES = -U_FILE_OFFSET_BITS -Drealloc=fuzz_realloc -Dcalloc=fuzz_calloc -Dfree=fuzz_free -Dopen=fuzz_open -Dclose=fuzz_close \
	-Dmkstemp=fuzz_mkstemp -Dread=fuzz_read -Dwrite=fuzz_write -D_exit=fuzz_exit -Dmain=fuzz_main
FUZZ_PROGRAMS := $(filter $(shell cut -s -f 2 $(wildcard tests/fuzz/targets) </dev/null),$(PROGRAMS))
fuzz_objects = $(patsubst %.c,$(BUILD)/fuzz/obj/%.o,$(filter-out common/base/platform.c,$(sort $(wildcard $(1)))))

$(BUILD)/fuzz/obj/%.o: %.c $(HEADERS)
	@mkdir -p $(@D)
	$(FUZZ_CC) $(FUZZ_FLAGS) $(if $(filter tests/%,$<),,$(FUZZ_NAMES)) -c -o $@ $<

$(BUILD)/fuzz/libzigzag.a: $(call fuzz_objects,$(LIBRARY_SOURCES))
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/fuzz/bin/%: $$(call fuzz_objects,tests/fuzz/*.c filters/$$*.c filters/$$*/*.c) $(BUILD)/fuzz/libzigzag.a
	@mkdir -p $(@D)
	$(FUZZ_CC) $(FUZZ_FLAGS) -o $@ $^ -lm

.PHONY: fuzz fuzzers
fuzz: $(FUZZ_TARGETS:%=fuzz-%)

fuzzers: $(FUZZ_PROGRAMS:%=$(BUILD)/fuzz/bin/%)

fuzz-%: fuzzers
	@sh tests/fuzz/run.sh $(BUILD)/fuzz/bin $(BUILD)/fuzz $(FUZZ_SECONDS) $*
