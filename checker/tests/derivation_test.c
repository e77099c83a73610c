// What every language's recorded derivations must satisfy, on seeded generated programs.
#include "checker/registry.h"
#include "semantics/core/input.h"
#include "semantics/core/lockstep.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum { PROGRAMS = 150, NODES = 50000, FUEL = 100000 };

static Value read_line(void *input) {
    return input_read_line(input);
}

static size_t count_rules(const Derivation *node, uint64_t *counts) {
    size_t size = 1;
    counts[node->rule->index]++;
    assert_ptr_equal(node->judgment, node->rule->judgment);
    for (const Derivation *at = node->first_premise; at != NULL; at = at->next) {
        size += count_rules(at, counts);
    }
    assert_int_equal(node->size, size);
    return size;
}

static void print_parts(Text *text, const Language *language, const Part *parts, size_t count) {
    Printer printer = {.language = language, .text = text};
    for (size_t i = 0; i < count; i++) {
        if (parts[i].kind == PART_TERM) {
            printer_term(&printer, parts[i].term);
        } else if (parts[i].kind == PART_STATE) {
            printer_state(&printer, parts[i].state);
        } else if (parts[i].kind == PART_VALUE) {
            printer_value(&printer, parts[i].value);
        } else {
            text_append(text, parts[i].word);
        }
    }
}

static void assert_steps_join(const Language *language, const Derivation *step) {
    for (; step != NULL && step->next != NULL; step = step->next) {
        Text result = {0};
        Text start = {0};
        print_parts(&result, language, step->outputs, step->output_count);
        print_parts(&start, language, step->next->inputs, step->output_count);
        assert_string_equal(text_string(&result), text_string(&start));
        text_free(&result);
        text_free(&start);
    }
}

// False if the run was too long to record.
static bool check_run(const Program *program, const Text *lines, LockstepMode mode) {
    const size_t rule_count = program->language->rules->rule_count;
    Input input = {NULL, text_string(lines), text_string(lines) + lines->length};
    Recorder recorder = {.limit = NODES};
    Lockstep lockstep;
    lockstep_run(
        &lockstep, program,
        &(LockstepOptions){mode, FUEL, {.read_line = read_line, .context = &input}, &recorder});
    const Run *run = &lockstep.sides[0].run;
    const bool whole = run->outcome == OUTCOME_OK || run->outcome == OUTCOME_ERROR;
    if (whole) {
        uint64_t *counts = memory_zeroed(rule_count, sizeof *counts);
        for (const Derivation *root = recorder.first; root != NULL; root = root->next) {
            count_rules(root, counts);
        }
        for (size_t i = 0; i < rule_count; i++) {
            if (counts[i] != run->rule_counts[i]) {
                fail_msg("%s is miscounted in\n%s", program->language->rules->rules[i].name,
                         program->source->text);
            }
        }
        free(counts);
        if (mode == LOCKSTEP_SMALL) {
            assert_steps_join(program->language, recorder.first);
        }
    }
    lockstep_free(&lockstep);
    recorder_free(&recorder);
    return whole;
}

static void check_languages(LockstepMode mode) {
    const Registration *entry;
    for (size_t i = 0; (entry = registry_at(i)) != NULL; i++) {
        size_t checked = 0;
        for (uint64_t seed = 0; seed < PROGRAMS; seed++) {
            Generator generator = {.random = {seed}};
            entry->language->generate(&generator);
            Program *program =
                program_load(entry->language, "generated", text_string(&generator.program),
                             generator.program.length, &(ProgramOptions){.to_run = true});
            checked += !program_failed(program) && check_run(program, &generator.input, mode);
            program_free(program);
            text_free(&generator.program);
            text_free(&generator.input);
        }
        assert_true(checked > PROGRAMS / 2);
    }
}

static void coverage_counts_the_nodes_of_the_tree(void **state) {
    (void)state;
    check_languages(LOCKSTEP_BIG);
}

static void steps_join_up_and_coverage_counts_their_nodes(void **state) {
    (void)state;
    check_languages(LOCKSTEP_SMALL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(coverage_counts_the_nodes_of_the_tree),
        cmocka_unit_test(steps_join_up_and_coverage_counts_their_nodes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
