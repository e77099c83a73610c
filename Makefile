# Plain `make` builds build/lockstep and installs nothing.

BUILD ?= build
CFLAGS ?= -O2 -g
PYTEST ?= pytest-3

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
    -Wmissing-prototypes -Wformat=2 -Wundef -Wvla -Wwrite-strings
# Fused multiply-add would round differently from the Lean model of doubles.
PROJECT_FLAGS := -std=c11 -D_XOPEN_SOURCE=700 -ffp-contract=off -pthread -I. -I$(BUILD)/generated
XML_FLAGS = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags libxml-2.0))
COMPILE = $(CC) $(PROJECT_FLAGS) $(XML_FLAGS) $(WARNINGS) $(CPPFLAGS) $(CFLAGS)
LIBRARIES = -lgmp -lunistring $(shell pkg-config --libs libxml-2.0) -lm -pthread

LANGUAGES := $(basename $(notdir $(wildcard spec/*.xml)))
RULE_HEADERS := $(LANGUAGES:%=$(BUILD)/generated/%_rules.h)
EMBEDDED := $(sort $(wildcard spec/schema/*.rng checker/assets/* conformance/assets/* \
    lean-export/*/*.lean lean-export/*/parts.txt))

SOURCES := $(sort $(shell find semantics checker conformance lean-export -name '*.c' \
    -not -path '*/tests/*' -not -path '*/tools/*' -not -path checker/main.c))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o) $(RULE_HEADERS:.h=.o) $(BUILD)/generated/embedded.o
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(sort $(shell find semantics checker conformance \
    lean-export -path '*/tests/*_test.c')))

.PHONY: all clean demo lint rule-pages setup test test-proofs test-sanitized test-units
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
	@$(COMPILE) $(LDFLAGS) $< $(LIBRARIES) -o $@

$(BUILD)/generated/%_rules.h $(BUILD)/generated/%_rules.c: spec/%.xml spec/schema/semantics.rng \
        $(BUILD)/tools/rule_table
	$(BUILD)/tools/rule_table spec/schema/semantics.rng $< $(BUILD)/generated/$*_rules

$(BUILD)/generated/embedded.c: $(EMBEDDED) $(BUILD)/tools/embed
	@$(BUILD)/tools/embed $(EMBEDDED) >$@

$(BUILD)/%_test: $(BUILD)/%_test.o $(BUILD)/liblockstep.a
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBRARIES) -lcmocka -o $@

-include $(OBJECTS:.o=.d) $(UNIT_TESTS:=.d) $(BUILD)/checker/main.d

# `make setup demo` installs only what the demo needs. A goal named beside `setup` waits for it,
# even under -j.
setup:
	@.ci/setup build $(if $(filter-out setup all demo install,$(MAKECMDGOALS)),test, \
	    $(if $(filter-out setup,$(MAKECMDGOALS)),,test)) $(filter lint,$(MAKECMDGOALS))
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
lint: $(RULE_HEADERS)
	clang-format --dry-run --Werror $(filter %.c %.h,$(FILES)) </dev/null
	printf '%s\n' $(filter %.c,$(FILES)) | xargs -r -I{} -P $(or $(JOBS),1) \
	    clang-tidy --quiet {} -- $(PROJECT_FLAGS) $(XML_FLAGS)
	printf '%s\n' $(filter %.py,$(FILES)) | grep -v /tests/ | xargs -r mypy --strict

# Rewrites what is drawn from the rules: the reference pages, and the comments in the evaluators.
rule-pages: $(BUILD)/lockstep
	set -e; for name in $(LANGUAGES); do \
	    $(BUILD)/lockstep rules $$name --format markdown -o spec/$$name-rules.md; \
	    python3 spec/tools/draw_rules.py $$name; done

clean:
	rm -rf build
