// Properties of the printer, the generator and what the evaluators record, on generated programs.
#include "semantics/core/limits.h"
#include "semantics/core/lockstep.h"
#include "semantics/mini/state.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum { PROGRAMS = 300, FUEL = 10000 };

static Program *load(const Text *source) {
    Program *program = program_load(&mini_language, "generated", text_string(source),
                                    source->length, &(ProgramOptions){0});
    if (program_failed(program)) {
        fail_msg("rejected:\n%s", text_string(source));
    }
    return program;
}

static Program *generate(uint64_t seed, const char *avoided) {
    Generator generator = {.random = {seed}};
    if (avoided != NULL) {
        names_add(&generator.avoided, avoided);
    }
    mini_generate(&generator);
    Program *program = load(&generator.program);
    text_free(&generator.program);
    names_free(&generator.avoided);
    return program;
}

typedef struct Recording {
    Recorder recorder;
    Lockstep lockstep;
} Recording;

static const Run *record(Recording *recording, const Program *program, LockstepMode mode) {
    recording->recorder = (Recorder){.limit = LIMIT_DERIVATION_NODES};
    const LockstepOptions options = {.mode = mode, .fuel = FUEL, .recorder = &recording->recorder};
    lockstep_run(&recording->lockstep, program, &options);
    const Run *run = &recording->lockstep.sides[0].run;
    assert_true(run->outcome == OUTCOME_OK || run->outcome == OUTCOME_ERROR);
    return run;
}

static void recording_free(Recording *recording) {
    lockstep_free(&recording->lockstep);
    recorder_free(&recording->recorder);
}

static void print_parts(Text *text, const Part *parts, size_t count) {
    Printer printer = {.language = &mini_language, .text = text};
    for (size_t i = 0; i < count; i++) {
        if (parts[i].kind == PART_TERM) {
            printer_term(&printer, parts[i].term);
        } else if (parts[i].kind == PART_STATE) {
            printer_state(&printer, parts[i].state);
        } else if (parts[i].kind == PART_VALUE) {
            printer_value(&printer, parts[i].value);
        } else {
            printer_write(&printer, parts[i].word);
        }
        printer_write(&printer, " | ");
    }
}

static void assert_parts_equal(const Part *left, size_t left_count, const Part *right,
                               size_t right_count) {
    Text texts[2] = {0};
    print_parts(&texts[0], left, left_count);
    print_parts(&texts[1], right, right_count);
    assert_string_equal(text_string(&texts[0]), text_string(&texts[1]));
    text_free(&texts[0]);
    text_free(&texts[1]);
}

static void printed_source_parses_back_without_warnings(void **unused) {
    (void)unused;
    for (uint64_t seed = 0; seed < PROGRAMS; seed++) {
        Program *program = generate(seed, NULL);
        Text text = {0};
        printer_source(&text, &mini_language, program->root);
        Program *again = load(&text);
        assert_true(term_equal(program->root, again->root));
        assert_null(again->diagnostics);
        text_free(&text);
        program_free(again);
        program_free(program);
    }
}

static bool uses(const Term *term, const char *feature) {
    const char *own = mini_constructors[term->constructor].feature;
    bool found = own != NULL && strcmp(own, feature) == 0;
    for (size_t i = 0; i < term->count && !found; i++) {
        found = uses(term->children[i], feature);
    }
    return found;
}

static size_t programs_with(const char *feature, const char *avoided) {
    size_t count = 0;
    for (uint64_t seed = 0; seed < PROGRAMS; seed++) {
        Program *program = generate(seed, avoided);
        Names features = {0};
        mini_language.add_features(&features, program);
        count += uses(program->root, feature) || names_find(&features, feature) != NAME_ABSENT;
        names_free(&features);
        program_free(program);
    }
    return count;
}

static void generator_uses_each_feature_unless_it_is_avoided(void **unused) {
    (void)unused;
    for (const char *const *feature = mini_language.features; *feature != NULL; feature++) {
        if (programs_with(*feature, NULL) == 0 || programs_with(*feature, *feature) > 0) {
            fail_msg("%s", *feature);
        }
    }
}

static void count_rules(const Derivation *node, uint64_t *counts) {
    for (; node != NULL; node = node->next) {
        counts[node->rule->index]++;
        count_rules(node->first_premise, counts);
    }
}

static void rule_counts_are_those_of_the_recorded_nodes(void **unused) {
    (void)unused;
    for (uint64_t seed = 0; seed < PROGRAMS; seed++) {
        Program *program = generate(seed, NULL);
        for (LockstepMode mode = LOCKSTEP_BIG; mode <= LOCKSTEP_SMALL; mode++) {
            Recording recording;
            const Run *run = record(&recording, program, mode);
            uint64_t *counts = memory_zeroed(mini_rule_set.rule_count, sizeof *counts);
            count_rules(recording.recorder.first, counts);
            assert_memory_equal(counts, run->rule_counts,
                                mini_rule_set.rule_count * sizeof *counts);
            free(counts);
            recording_free(&recording);
        }
        program_free(program);
    }
}

static void steps_lead_from_the_start_of_the_tree_to_its_outcome(void **unused) {
    (void)unused;
    for (uint64_t seed = 0; seed < PROGRAMS; seed++) {
        Program *program = generate(seed, NULL);
        Recording big;
        Recording small;
        record(&big, program, LOCKSTEP_BIG);
        record(&small, program, LOCKSTEP_SMALL);
        const Derivation *tree = big.recorder.first;
        const Part *parts = tree->inputs;
        size_t count = tree->input_count;
        for (const Derivation *step = small.recorder.first; step != NULL; step = step->next) {
            assert_parts_equal(parts, count, step->inputs, step->input_count);
            parts = step->outputs;
            count = step->output_count;
        }
        assert_parts_equal(parts, count, tree->outputs, tree->output_count);
        recording_free(&big);
        recording_free(&small);
        program_free(program);
    }
}

// Returns the number of blocks that it saw declare something.
static size_t check_blocks(const Derivation *node) {
    size_t declaring = 0;
    for (; node != NULL; node = node->next) {
        const size_t rule = node->rule->index;
        if (rule == MINI_B_IF_TRUE || rule == MINI_B_IF_FALSE || rule == MINI_B_WHILE_TRUE) {
            const Derivation *body = node->first_premise->next;
            const bool loop = rule == MINI_B_WHILE_TRUE;
            const Part *after = loop ? body->next->inputs + 1 : node->outputs;
            assert_parts_equal(after, 1, node->inputs + 1, 1);
            assert_parts_equal(after + 1, 1, body->outputs + 1, 1);
            assert_parts_equal(after + 2, 1, node->inputs + 3, 1);
            declaring += body->outputs[2].value.word > after[2].value.word;
        }
        declaring += check_blocks(node->first_premise);
    }
    return declaring;
}

static void a_block_keeps_its_store_and_puts_the_rest_back(void **unused) {
    (void)unused;
    size_t declaring = 0;
    for (uint64_t seed = 0; seed < PROGRAMS; seed++) {
        Program *program = generate(seed, NULL);
        Recording recording;
        record(&recording, program, LOCKSTEP_BIG);
        declaring += check_blocks(recording.recorder.first);
        recording_free(&recording);
        program_free(program);
    }
    assert_true(declaring > 50);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(printed_source_parses_back_without_warnings),
        cmocka_unit_test(generator_uses_each_feature_unless_it_is_avoided),
        cmocka_unit_test(rule_counts_are_those_of_the_recorded_nodes),
        cmocka_unit_test(steps_lead_from_the_start_of_the_tree_to_its_outcome),
        cmocka_unit_test(a_block_keeps_its_store_and_puts_the_rest_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
