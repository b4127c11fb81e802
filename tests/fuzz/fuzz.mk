# make fuzz: every target for FUZZ_SECONDS, under AddressSanitizer and UBSan. Needs clang's libFuzzer.
# With FUZZ_SECONDS=0 it only replays the seeds.

FUZZ_CC ?= clang
FUZZ_SECONDS ?= 300
FUZZ_TARGETS ?= $(notdir $(wildcard tests/fuzz/seeds/*))
FUZZ_FLAGS = $(REQUIRED) -DCHECK_INVARIANTS -DSOURCE_BLOCK=2048 -O1 -g -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all
# With large-file offsets, the C library would rename `open` back.
FUZZ_NAMES = -U_FILE_OFFSET_BITS -Drealloc=fuzz_realloc -Dcalloc=fuzz_calloc -Dfree=fuzz_free -Dopen=fuzz_open -Dclose=fuzz_close \
	-Dread=fuzz_read -Dwrite=fuzz_write -D_exit=fuzz_exit -Dmain=$(basename $(word 2,$(subst /, ,$<)))_main
FUZZ_OBJECTS = $(patsubst %.c,$(BUILD)/fuzz/obj/%.o,$(filter-out common/base/platform.c,$(SOURCES)))

$(BUILD)/fuzz/obj/%.o: %.c $(HEADERS)
	@mkdir -p $(@D)
	$(FUZZ_CC) $(FUZZ_FLAGS) $(FUZZ_NAMES) -c -o $@ $<

$(BUILD)/fuzz/fuzzer: tests/fuzz/harness.c tests/fuzz/platform.c $(FUZZ_OBJECTS)
	$(FUZZ_CC) $(FUZZ_FLAGS) -o $@ $^ -lm

.PHONY: fuzz
fuzz: $(FUZZ_TARGETS:%=fuzz-%)

fuzz-%: $(BUILD)/fuzz/fuzzer
	@sh tests/fuzz/run.sh $< $(BUILD)/fuzz $(FUZZ_SECONDS) $*
