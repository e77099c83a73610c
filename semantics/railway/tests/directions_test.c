// The suite and the generator each use every rule in every direction in which it can apply.
#include "semantics/core/file.h"
#include "semantics/core/limits.h"
#include "semantics/core/lockstep.h"
#include "semantics/railway/generator.h"

#include <glob.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum { FORWARDS = 1, BACK = 2, MOST_RULES = 256 };

// By name without "B-" or "S-". Catches fire, mono statements run and main starts only forwards.
static const char only_forwards[] =
    " Promote Global Return Seq-Caught Rewind Rewind-Error Rewound Then-Caught Guard-Caught "
    "If-Caught If-Mono Loop-Caught Loop-Mono-Done Loop-Mono-Pass Loop-Mono-Abrupt For-Caught "
    "For-Mono-Done Do Yield-Caught Yield-Error Catch-False Catch-True Catch-Mono Try Try-Attempt "
    "Try-Pass Try-Retry Try-Error Try-Clash Try-Exhausted Try-Mismatch ";
static const char only_back[] = " Mono-Skip Forget Do-Back Try-Back Try-Back-Error Try-Back-Fail "
                                "Try-Replay Try-Replay-Error ";

// The directions of the open nodes, and the rules that they will close by.
typedef struct Tally {
    unsigned seen[MOST_RULES];
    unsigned *open;
    size_t count, capacity;
} Tally;

static bool open_node(void *context, const Judgment *judgment, const Part *inputs, size_t count) {
    (void)count;
    Tally *tally = context;
    const bool back = judgment->sort == SORT_STATEMENT && strcmp(inputs[1].word, "back") == 0;
    tally->open = memory_reserve(tally->open, &tally->capacity, tally->count + 1, sizeof(unsigned));
    tally->open[tally->count++] = back ? BACK : FORWARDS;
    return true;
}

static void settle_node(void *context, const Rule *rule) {
    Tally *tally = context;
    tally->seen[rule->index] |= tally->open[--tally->count];
}

static void close_node(void *context, const Rule *rule, const Part *outputs, size_t count) {
    (void)outputs;
    (void)count;
    settle_node(context, rule);
}

static void ignore_effect(void *context, const char *effect) {
    (void)context;
    (void)effect;
}

// A traced step costs the depth of its frames, so only a program with a new rule is traced.
static void tally_program(Tally *tally, const char *name, const Text *text) {
    static const RecorderSink sink = {open_node, settle_node, close_node, ignore_effect};
    Program *program = program_load(&railway_language, name, text_string(text), text->length,
                                    &(ProgramOptions){.to_run = true});
    bool wanted = !program_failed(program);
    for (LockstepMode mode = LOCKSTEP_BIG; wanted && mode <= LOCKSTEP_SMALL; mode++) {
        unsigned before[MOST_RULES];
        memcpy(before, tally->seen, sizeof before);
        Recorder recorder = {.sink = &sink, .sink_context = tally};
        Lockstep lockstep;
        lockstep_run(&lockstep, program,
                     &(LockstepOptions){.mode = mode, .fuel = 200, .recorder = &recorder});
        lockstep_free(&lockstep);
        recorder_free(&recorder);
        tally->count = 0;
        wanted = memcmp(before, tally->seen, sizeof before) != 0;
    }
    program_free(program);
}

static size_t report_gaps(Tally *tally) {
    size_t gaps = 0;
    assert_true(railway_rule_set.rule_count <= MOST_RULES);
    for (size_t i = 0; i < railway_rule_set.rule_count; i++) {
        const Rule *rule = &railway_rules[i];
        char word[64];
        (void)snprintf(word, sizeof word, " %s ", rule->name + 2);
        unsigned wanted = strstr(only_back, word) != NULL ? BACK : FORWARDS | BACK;
        if (rule->judgment->sort == SORT_EXPRESSION || strstr(only_forwards, word) != NULL) {
            wanted = FORWARDS;
        }
        if (rule->judgment->semantics != SEMANTICS_STATIC && tally->seen[i] != wanted) {
            print_error("%s is used in directions %u, not %u\n", rule->name, tally->seen[i],
                        wanted);
            gaps++;
        }
    }
    free(tally->open);
    return gaps;
}

static void the_suite_uses_every_rule_in_both_directions(void **unused) {
    (void)unused;
    Tally tally = {0};
    glob_t files;
    assert_int_equal(glob("conformance/suites/railway/*.rail", 0, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        Text text = {0};
        assert_int_equal(file_read(files.gl_pathv[i], LIMIT_SOURCE_BYTES, &text), 0);
        tally_program(&tally, files.gl_pathv[i], &text);
        text_free(&text);
    }
    globfree(&files);
    assert_int_equal(report_gaps(&tally), 0);
}

static void the_generator_uses_every_rule_in_both_directions(void **unused) {
    (void)unused;
    Tally tally = {0};
    for (uint64_t seed = 0; seed < 5000; seed++) {
        Generator generator = {.random = {seed}};
        railway_generate(&generator);
        tally_program(&tally, "generated.rail", &generator.program);
        text_free(&generator.program);
    }
    assert_int_equal(report_gaps(&tally), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_suite_uses_every_rule_in_both_directions),
        cmocka_unit_test(the_generator_uses_every_rule_in_both_directions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
