# Needs GNU make and a C11 compiler. Everything made goes into $(BUILD).

CFLAGS ?= -O3
PREFIX ?= /usr/local
BUILD ?= build

# Fused multiply-adds would make distances, and so output, differ between machines.
REQUIRED = -std=c11 -D_XOPEN_SOURCE=700 -I. -pthread -ffp-contract=off
WARNINGS = -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla
COMPILE = $(CC) $(REQUIRED) $(WARNINGS) $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS)

PROGRAMS := $(sort $(basename $(notdir $(wildcard filters/*))))
LIBRARY_SOURCES := $(sort $(wildcard common/*.c formats/*.c))
SOURCES := $(LIBRARY_SOURCES) $(sort $(wildcard filters/*.c filters/*/*.c))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
program_objects = $(call objects,$(sort $(wildcard filters/$(1).c filters/$(1)/*.c)))

.PHONY: all clean
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:

all: $(PROGRAMS:%=$(BUILD)/bin/%)

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

$(BUILD)/libzigzag.a: $(call objects,$(LIBRARY_SOURCES))
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/bin/%: $$(call program_objects,$$*) $(BUILD)/libzigzag.a
	@mkdir -p $(@D)
	$(LINK) -o $@ $^ -lm

clean:
	rm -rf $(BUILD)

-include $(wildcard $(BUILD)/obj/*/*.d $(BUILD)/obj/*/*/*.d)
