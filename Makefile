# Plain `make` builds build/lockstep and installs nothing.

BUILD ?= build
CFLAGS ?= -O2 -g
PYTEST ?= pytest-3
PREFIX ?= /usr/local
VERSION := $(shell sed -n 's/.*LOCKSTEP_VERSION "\(.*\)"/\1/p' checker/version.h)

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
    -Wmissing-prototypes -Wformat=2 -Wundef -Wvla -Wwrite-strings
# Fused multiply-add would round differently from the Lean model of doubles.
PROJECT_FLAGS := -std=c11 -D_XOPEN_SOURCE=700 -ffp-contract=off -pthread -I. -I$(BUILD)/generated
XML_FLAGS = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags libxml-2.0))
COMPILE = $(CC) $(PROJECT_FLAGS) $(XML_FLAGS) $(WARNINGS) $(CPPFLAGS) $(CFLAGS)
# The program loads libxml2 itself, when it needs it.
LIBRARIES := -lgmp -lunistring -ldl -lm -pthread

LANGUAGES := $(basename $(notdir $(wildcard spec/*.xml)))
RULE_HEADERS := $(LANGUAGES:%=$(BUILD)/generated/%_rules.h)
EMBEDDED := $(sort $(wildcard spec/schema/*.rng checker/assets/* conformance/assets/* \
    lean-export/*/*.lean lean-export/*/parts.txt))

SOURCES := $(sort $(shell find semantics checker conformance lean-export -name '*.c' \
    -not -path '*/tests/*' -not -path '*/tools/*' -not -path checker/main.c))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o) $(RULE_HEADERS:.h=.o) $(BUILD)/generated/embedded.o
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(sort $(shell find semantics checker conformance \
    lean-export -path '*/tests/*_test.c')))

.PHONY: all bench clean deb demo dist fuzz-parsers install lint mutants rule-pages setup test \
    test-proofs test-sanitized test-units uninstall
.DELETE_ON_ERROR:
.SECONDARY:

all: $(BUILD)/lockstep

$(BUILD)/lockstep: $(BUILD)/checker/main.o $(BUILD)/liblockstep.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBRARIES) -o $@

$(BUILD)/liblockstep.a: $(OBJECTS)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/%.o: %.c | $(RULE_HEADERS)
	@mkdir -p $(@D)
	@echo "cc $<"
	@$(COMPILE) -MMD -MP -c $< -o $@

$(BUILD)/generated/%.o: $(BUILD)/generated/%.c
	@$(COMPILE) -Wno-overlength-strings -MMD -MP -c $< -o $@

$(BUILD)/tools/%: spec/tools/%.c spec/tools/c_string.h
	@mkdir -p $(@D) $(BUILD)/generated
	@$(COMPILE) $(LDFLAGS) $< $(shell pkg-config --libs libxml-2.0) -o $@

$(BUILD)/generated/%_rules.h $(BUILD)/generated/%_rules.c: spec/%.xml spec/schema/semantics.rng \
        $(BUILD)/tools/rule_table
	$(BUILD)/tools/rule_table spec/schema/semantics.rng $< $(BUILD)/generated/$*_rules

$(BUILD)/generated/embedded.c: $(EMBEDDED) $(BUILD)/tools/embed
	@$(BUILD)/tools/embed $(EMBEDDED) >$@

$(BUILD)/%_test: $(BUILD)/%_test.o $(BUILD)/liblockstep.a
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBRARIES) -lcmocka -o $@

-include $(OBJECTS:.o=.d) $(UNIT_TESTS:=.d) $(BUILD)/checker/main.d

# `make setup GOAL` installs only what that goal needs, and `make setup` alone what the tests need.
# The goal waits for it, even under -j.
OTHER_GOALS := $(or $(filter-out setup,$(MAKECMDGOALS)),test)
setup:
	@.ci/setup build $(sort $(patsubst test-%,test,$(OTHER_GOALS)))
ifneq ($(filter setup,$(MAKECMDGOALS)),)
$(BUILD)/tools/rule_table $(BUILD)/tools/embed: | setup
endif

demo: $(BUILD)/lockstep
	@cat spec/manual/examples/countdown.jtv
	$(BUILD)/lockstep run --stats spec/manual/examples/countdown.jtv
	$(BUILD)/lockstep tree spec/manual/examples/countdown.jtv

test-units: $(UNIT_TESTS)
	@set -e; for test in $^; do echo $$test; $$test; done

test: $(BUILD)/lockstep test-units
	LOCKSTEP=$(BUILD)/lockstep $(PYTEST) -c .pytest.ini -m '$(or $(MARKERS),not proofs)'

test-proofs: $(BUILD)/lockstep
	LOCKSTEP=$(BUILD)/lockstep $(PYTEST) -c .pytest.ini -m proofs

test-sanitized:
	$(MAKE) test BUILD=build/sanitized MARKERS='not (proofs or external or release)' \
	    CFLAGS='-O1 -g -Werror -fsanitize=address,undefined -fno-sanitize-recover=all'

# `make lint FILES='a.c b.h'` looks at just those.
FILES ?= $(shell find spec semantics checker conformance lean-export -name '*.[ch]' -o -name '*.py')
TYPESCRIPT := .ci/node_modules/.bin/tsc --noEmit --allowJs --checkJs --strict --skipLibCheck \
    --target esnext --moduleResolution node
lint: $(RULE_HEADERS)
	clang-format --dry-run --Werror $(filter %.c %.h,$(FILES)) </dev/null
	printf '%s\n' $(filter %.c,$(FILES)) | xargs -r -I{} -P $(or $(JOBS),1) \
	    clang-tidy --quiet {} -- $(PROJECT_FLAGS) $(XML_FLAGS)
	printf '%s\n' $(filter %.py,$(FILES)) | grep -v /tests/ | xargs -r mypy --strict
	$(TYPESCRIPT) checker/assets/*.js
	$(TYPESCRIPT) --typeRoots .ci/node_modules/@types lean-export/runner/adapt.js

# Rewrites what is drawn from the rules: the reference pages, and the comments in the evaluators.
rule-pages: $(BUILD)/lockstep
	set -e; for name in $(LANGUAGES); do \
	    $(BUILD)/lockstep rules $$name --format markdown -o spec/$$name-rules.md; \
	    python3 spec/tools/draw_rules.py $$name; done

bench: $(BUILD)/lockstep
	conformance/bench/measure.py $(BUILD)/lockstep

mutants:
	conformance/mutants/run.py

FUZZ_SECONDS ?= 600
fuzz-parsers:
	$(MAKE) CC=clang BUILD=build/fuzz build/fuzz/lockstep build/fuzz/fuzz_parser \
	    build/fuzz/fuzz_answer WARNINGS= \
	    CFLAGS='-O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all'
	conformance/tools/fuzz-parsers build/fuzz $(FUZZ_SECONDS) $(PARSERS)

$(BUILD)/fuzz_%: $(BUILD)/conformance/tools/fuzz_%.o $(BUILD)/liblockstep.a
	$(CC) $(CFLAGS) -fsanitize=fuzzer $^ $(LIBRARIES) -o $@

# The program finds its data from its own path, so an installation can be moved.
SHARE = $(DESTDIR)$(PREFIX)/share
install: $(BUILD)/lockstep
	install -D $(BUILD)/lockstep "$(DESTDIR)$(PREFIX)/bin/lockstep"
	install -D -m 644 checker/package/lockstep.bash "$(SHARE)/bash-completion/completions/lockstep"
	checker/package/man-page $(BUILD)/lockstep >$(BUILD)/lockstep.1
	install -D -m 644 $(BUILD)/lockstep.1 "$(SHARE)/man/man1/lockstep.1"
	rm -rf "$(SHARE)/lockstep" "$(SHARE)/doc/lockstep"
	install -d "$(SHARE)/lockstep" "$(SHARE)/doc/lockstep"
	cp -R --parents conformance/suites conformance/adapters lean-export/runner "$(SHARE)/lockstep"
	cp -R --parents README.md spec/*.md spec/*.xml spec/manual spec/schema "$(SHARE)/doc/lockstep"
	chmod -R u=rwX,go=rX "$(SHARE)/lockstep" "$(SHARE)/doc/lockstep"

uninstall:
	rm -f "$(DESTDIR)$(PREFIX)/bin/lockstep" "$(SHARE)/man/man1/lockstep.1" \
	    "$(SHARE)/bash-completion/completions/lockstep"
	rm -rf "$(SHARE)/lockstep" "$(SHARE)/doc/lockstep"

# The sources as last committed.
dist:
	@mkdir -p $(BUILD)
	git archive --prefix=lockstep-$(VERSION)/ -o $(BUILD)/lockstep-$(VERSION).tar.gz HEAD

deb: $(BUILD)/lockstep
	rm -rf $(BUILD)/deb
	$(MAKE) install DESTDIR=$(BUILD)/deb PREFIX=/usr
	checker/package/deb $(BUILD)/deb $(VERSION) $(BUILD)/lockstep_$(VERSION).deb \
	    $(BUILD)/tools/rule_table

clean:
	rm -rf build
