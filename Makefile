# Needs GNU make and a C11 compiler. Everything made goes into $(BUILD).

CFLAGS ?= -O3
PREFIX ?= /usr/local
BUILD ?= build
BINDIR ?= $(PREFIX)/bin
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
EXAMPLEDIR = $(DATADIR)/doc/zigzag/examples
COMPLETIONDIR = $(DATADIR)/bash-completion/completions
VERSION := $(shell sed -n 's/^.define VERSION "\(.*\)"/\1/p' common/command/options.h)

# Fused multiply-adds would make distances, and so output, differ between machines.
REQUIRED = -std=c11 -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64 -I. -I$(BUILD)/generated -pthread -ffp-contract=off
WARNINGS = -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla
COMPILE = $(CC) $(REQUIRED) $(WARNINGS) $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS)

PROGRAMS := $(sort $(basename $(notdir $(wildcard filters/*))))
LIBRARY_SOURCES := $(sort $(wildcard common/*/*.c formats/*/*.c))
SOURCES := $(LIBRARY_SOURCES) $(sort $(wildcard filters/*.c filters/*/*.c))
HEADERS := $(sort $(wildcard common/*/*.h formats/*/*.h filters/*/*.h tests/*/*.h tests/*/*/*.h))
HELPER_SOURCES := $(sort $(wildcard tests/helpers/*.c tests/bench/*.c tests/bench/*/*.c))
HELPERS := $(addprefix $(BUILD)/helpers/,workload $(basename $(notdir $(wildcard tests/helpers/*.c tests/bench/*.c))))
PAGES := $(sort $(wildcard man/*.[157]))
EXAMPLES := $(filter-out %/__pycache__,$(sort $(wildcard man/examples/*)))
WEB_PAGE = filters/zzplot/page
SCRIPTS := $(wildcard .ci/run $(WEB_PAGE)/*.sh man/*.bash man/examples/*.sh tests/*.bats tests/*/*.sh tests/*/*/*.sh tests/*/*.bash)
BUILT = PATH="$(abspath $(BUILD))/bin:$(abspath $(BUILD))/helpers:$$PATH"

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(sort $(wildcard $(1))))

.PHONY: all helpers demo picture check lint lint-page lint-python bench install uninstall dist clean always
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:

all: $(PROGRAMS:%=$(BUILD)/bin/%)

helpers: $(HELPERS)

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	@echo "$(CC) $<"
	@$(COMPILE) -MMD -MP -c -o $@ $<

$(BUILD)/generated/page.inc: $(wildcard $(WEB_PAGE)/*)
	@mkdir -p $(@D)
	@sh $(WEB_PAGE)/embed.sh $(WEB_PAGE)/page.html >$@

$(BUILD)/obj/filters/zzplot/explore.o $(BUILD)/fuzz/obj/filters/zzplot/explore.o tidy-filters+zzplot+explore.c: \
	$(BUILD)/generated/page.inc

$(BUILD)/libzigzag.a: $(call objects,$(LIBRARY_SOURCES))
	@rm -f $@
	@$(AR) rcs $@ $^

$(BUILD)/bin/%: $$(call objects,filters/$$*.c filters/$$*/*.c) $(BUILD)/libzigzag.a
	@mkdir -p $(@D)
	@echo "$(CC) -o $@"
	@$(LINK) -o $@ $^ -lm

$(BUILD)/helpers/%: $$(call objects,tests/*/$$*.c tests/*/$$*/*.c) $(BUILD)/libzigzag.a
	@mkdir -p $(@D)
	@$(LINK) -o $@ $^ -lm

demo: all
	@$(BUILT) sh man/examples/demo.sh $(BUILD)/demo
	@echo "The picture is $(BUILD)/demo/flock.svg"

picture: demo
	cp $(BUILD)/demo/flock.svg man/flock.svg

# THOROUGH=1 adds the long tests. TESTS chooses files, as in: make check TESTS=tests/zzbars.bats
check: all helpers
	@$(BUILT) sh tests/helpers/check.sh $(BUILD) $(or $(TESTS),tests)

# man 7 zigzag-speed explains FZZ, GUDHI and the other variables.
bench: all helpers
	@$(BUILT) sh tests/bench/bench.sh $(BUILD)/bench

lint: lint-page lint-python $(patsubst %,tidy-%,$(subst /,+,$(SOURCES) $(HELPER_SOURCES) $(wildcard tests/fuzz/*.c)))
	clang-format --dry-run --Werror $(SOURCES) $(HEADERS) $(HELPER_SOURCES) $(wildcard tests/fuzz/*.c)
	awk -f tests/helpers/includes.awk $(SOURCES) $(filter-out tests/%,$(HEADERS))
	shellcheck -x $(SCRIPTS)
	awk -f tests/helpers/unseen.awk $(SCRIPTS)
	mandoc -Tlint -Wwarning $(PAGES)
	$(MAKE) BUILD=$(BUILD)/strict CFLAGS='-O2 -Werror' all helpers

# Debian keeps eslint's modules where only its own build of node looks for them.
lint-page:
	NODE_PATH=/usr/share/nodejs eslint --format unix --max-warnings 0 $(wildcard $(WEB_PAGE)/*.js tests/helpers/*.js)
	tidy -quiet -errors --drop-empty-elements no $(WEB_PAGE)/page.html

# Debian has no stubs for GUDHI or pandas.
lint-python:
	flake8 --max-line-length 120 $(filter %.py,$(EXAMPLES))
	mypy --strict --ignore-missing-imports --no-error-summary --cache-dir $(BUILD)/mypy $(filter %.py,$(EXAMPLES))

tidy-%: always
	@clang-tidy --quiet $(subst +,/,$*) -- $(REQUIRED) $(WARNINGS)

install: all
	mkdir -p "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(EXAMPLEDIR)" "$(DESTDIR)$(COMPLETIONDIR)"
	for program in $(PROGRAMS); do \
		install -m 755 $(BUILD)/bin/$$program "$(DESTDIR)$(BINDIR)/$$program" && \
		install -m 644 man/completion.bash "$(DESTDIR)$(COMPLETIONDIR)/$$program" || exit; \
	done
	for page in $(notdir $(PAGES)); do \
		mkdir -p "$(DESTDIR)$(MANDIR)/man$${page##*.}" && \
		install -m 644 man/$$page "$(DESTDIR)$(MANDIR)/man$${page##*.}/$$page" || exit; \
	done
	install -m 644 $(EXAMPLES) "$(DESTDIR)$(EXAMPLEDIR)"

uninstall:
	for program in $(PROGRAMS); do rm -f "$(DESTDIR)$(BINDIR)/$$program" "$(DESTDIR)$(COMPLETIONDIR)/$$program"; done
	for page in $(notdir $(PAGES)); do rm -f "$(DESTDIR)$(MANDIR)/man$${page##*.}/$$page"; done
	for example in $(notdir $(EXAMPLES)); do rm -f "$(DESTDIR)$(EXAMPLEDIR)/$$example"; done
	-rmdir "$(DESTDIR)$(EXAMPLEDIR)" "$(DESTDIR)$(DATADIR)/doc/zigzag"

dist:
	rm -rf $(BUILD)/zigzag-$(VERSION)
	mkdir -p $(BUILD)/zigzag-$(VERSION)
	cp -R Makefile README.md .ci .clang-format .clang-tidy .eslintrc.json .gitignore common filters formats man tests $(BUILD)/zigzag-$(VERSION)
	cd $(BUILD) && tar cf zigzag-$(VERSION).tar zigzag-$(VERSION) && gzip -nf zigzag-$(VERSION).tar
	rm -rf $(BUILD)/zigzag-$(VERSION)

clean:
	rm -rf $(BUILD)

include tests/fuzz/fuzz.mk
-include $(wildcard $(BUILD)/obj/*/*.d $(BUILD)/obj/*/*/*.d $(BUILD)/obj/*/*/*/*.d)
