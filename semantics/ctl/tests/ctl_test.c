#include "conformance/reference.h"
#include "semantics/core/lockstep.h"
#include "semantics/ctl/primitives.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum { PLENTY = 100000 };

static const int64_t edges[] = {INT64_MIN,   INT64_MIN + 1,
                                -4294967296, -3037000500,
                                -64,         -7,
                                -2,          -1,
                                0,           1,
                                2,           3,
                                7,           31,
                                32,          63,
                                64,          2147483648,
                                3037000499,  3037000500,
                                4294967297,  INT64_MAX - 1,
                                INT64_MAX};

// The same operations on unbounded integers.
static CtlFault exact(CtlOperator operation, const mpz_t left, const mpz_t right, mpz_t result) {
    if (operation >= CTL_SHIFT_LEFT) {
        if (mpz_sgn(right) < 0 || mpz_cmp_si(right, 63) > 0) {
            return CTL_BAD_SHIFT;
        }
        (operation == CTL_SHIFT_LEFT ? mpz_mul_2exp : mpz_fdiv_q_2exp)(result, left,
                                                                       mpz_get_ui(right));
        (mpz_tstbit(result, 63) ? mpz_cdiv_r_2exp : mpz_fdiv_r_2exp)(result, result, 64);
        return CTL_NO_FAULT;
    }
    if (operation >= CTL_DIVIDE && mpz_sgn(right) == 0) {
        return CTL_ZERO_DIVISOR;
    }
    void (*const operations[])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {mpz_add, mpz_sub, mpz_mul,
                                                                   mpz_tdiv_q, mpz_tdiv_q};
    operations[operation](result, left, right);
    const bool fits = mpz_fits_slong_p(result);
    if (operation == CTL_REMAINDER) {
        mpz_tdiv_r(result, left, right);
    }
    return fits ? CTL_NO_FAULT : CTL_OVERFLOW;
}

static void arithmetic_matches_unbounded_integers(void **state) {
    (void)state;
    const size_t count = sizeof edges / sizeof *edges;
    mpz_t left, right, result;
    mpz_inits(left, right, result, NULL);
    for (size_t i = 0; i < count * count; i++) {
        mpz_set_si(left, edges[i / count]);
        mpz_set_si(right, edges[i % count]);
        for (CtlOperator operation = CTL_ADD; operation < CTL_OPERATOR_COUNT; operation++) {
            int64_t word;
            const CtlFault fault = ctl_apply(operation, edges[i / count], edges[i % count], &word);
            assert_int_equal(fault, exact(operation, left, right, result));
            assert_true(fault != CTL_NO_FAULT || mpz_cmp_si(result, word) == 0);
        }
    }
    mpz_clears(left, right, result, NULL);
}

static Program *load(const char *name, const Text *text) {
    return program_load(&ctl_language, name, text_string(text), text->length,
                        &(ProgramOptions){.to_run = true});
}

static Program *generate(uint64_t seed, const char *avoided) {
    Generator generator = {.random = {seed}};
    if (avoided != NULL) {
        names_add(&generator.avoided, avoided);
    }
    ctl_language.generate(&generator);
    Program *program = load("a.ctl", &generator.program);
    assert_false(program_failed(program));
    names_free(&generator.avoided);
    text_free(&generator.program);
    return program;
}

static Text listing_of(Program *program) {
    Text text = {0};
    ctl_language.lower(&text, program);
    return text;
}

// Takes the program.
static void run(Reference *reference, Program *program, uint64_t fuel) {
    reference_run_program(reference, program, &(Text){0}, fuel, LOCKSTEP_BOTH);
}

static void a_printed_listing_reads_back_and_means_the_same(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 300; seed++) {
        Reference source, lowered;
        run(&source, generate(seed, NULL), PLENTY);
        Text first = listing_of(source.program);
        run(&lowered, load("a.ir", &first), PLENTY);
        Text second = listing_of(lowered.program);
        assert_string_equal(text_string(&first), text_string(&second));
        assert_true(source.answer.ending == ENDING_OK || source.answer.ending == ENDING_ERROR);
        assert_int_equal(source.answer.ending, lowered.answer.ending);
        assert_string_equal(text_string(&source.answer.kind), text_string(&lowered.answer.kind));
        assert_string_equal(text_string(&source.answer.output),
                            text_string(&lowered.answer.output));
        assert_true(lowered.fuel_used <= source.fuel_used);
        text_free(&first);
        text_free(&second);
        reference_free(&source);
        reference_free(&lowered);
    }
}

static void the_evaluators_agree_wherever_the_fuel_runs_out(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 100; seed++) {
        Program *program = generate(seed, NULL);
        bool enough = false;
        for (uint64_t fuel = 0; !enough; fuel++) {
            Lockstep lockstep;
            lockstep_run(&lockstep, program, &(LockstepOptions){.fuel = fuel});
            assert_int_equal(lockstep.side_count, 3);
            assert_false(lockstep.disagreed);
            assert_int_equal(lockstep.sides[0].run.fuel, 0);
            enough = lockstep.sides[0].run.outcome != OUTCOME_FUEL;
            lockstep_free(&lockstep);
        }
        program_free(program);
    }
}

static void print_parts(Text *text, const Part *parts) {
    Printer printer = {.language = &ctl_language, .text = text};
    text_truncate(text, 0);
    printer_term(&printer, parts[0].term);
    printer_state(&printer, parts[1].state);
}

static void each_step_starts_where_the_last_ended_and_counts_its_rules(void **state) {
    (void)state;
    size_t traced = 0;
    Text before = {0}, after = {0};
    for (uint64_t seed = 0; seed < 80; seed++) {
        Program *program = generate(seed, NULL);
        Recorder recorder = {.limit = 4000};
        Lockstep lockstep;
        lockstep_run(&lockstep, program,
                     &(LockstepOptions){LOCKSTEP_SMALL, PLENTY, .recorder = &recorder});
        const Run *small = &lockstep.sides[0].run;
        if (small->outcome != OUTCOME_LIMIT) {
            traced++;
            uint64_t *counts = memory_zeroed(ctl_rule_set.rule_count, sizeof *counts);
            uint64_t steps = 0;
            for (const Derivation *step = recorder.first; step != NULL;
                 step = step->next, steps++) {
                for (const Derivation *node = step; node != NULL; node = node->first_premise) {
                    counts[node->rule->index]++;
                }
                if (step->next != NULL) {
                    print_parts(&before, step->outputs);
                    print_parts(&after, step->next->inputs);
                    assert_string_equal(text_string(&before), text_string(&after));
                }
            }
            assert_int_equal(steps, small->steps);
            assert_memory_equal(counts, small->rule_counts,
                                ctl_rule_set.rule_count * sizeof *counts);
            free(counts);
        }
        lockstep_free(&lockstep);
        recorder_free(&recorder);
        program_free(program);
    }
    assert_true(traced >= 40);
    text_free(&before);
    text_free(&after);
}

// Mostly a digit for a digit, which the parser lets through to the validator and the machine.
static void damage(Random *random, Text *text) {
    static const char characters[] = "0123456789%=,:-<\n x";
    size_t at = random_below(random, text->length);
    const bool gently = random_chance(random, 80);
    while (gently && (text->bytes[at] < '0' || text->bytes[at] > '9')) {
        at = (at + 1) % text->length;
    }
    text->bytes[at] = characters[random_below(random, gently ? 10 : sizeof characters)];
}

static void a_damaged_listing_is_refused_or_runs_by_the_rules(void **state) {
    (void)state;
    Random random = {1};
    size_t refused = 0, ran = 0;
    uint64_t unset_values = 0, unset_variables = 0;
    for (uint64_t seed = 0; seed < 100; seed++) {
        Program *program = generate(seed, NULL);
        for (size_t trial = 0; trial < 40; trial++) {
            Text text = listing_of(program);
            damage(&random, &text);
            Reference damaged;
            run(&damaged, load("a.ir", &text), 1000);
            assert_int_not_equal(damaged.answer.ending, ENDING_CRASH);
            refused += damaged.answer.ending == ENDING_REJECTED;
            ran += damaged.answer.ending == ENDING_OK;
            unset_values += damaged.rule_counts[CTL_M_OPERAND_UNSET];
            unset_variables += damaged.rule_counts[CTL_M_LOAD_UNSET];
            reference_free(&damaged);
            text_free(&text);
        }
        program_free(program);
    }
    assert_true(refused > 0 && ran > 0 && unset_values > 0 && unset_variables > 0);
}

static bool writes(const char *feature, bool avoided, uint64_t programs) {
    bool seen = false;
    for (uint64_t seed = 0; seed < programs && !seen; seed++) {
        Reference reference;
        run(&reference, generate(seed, avoided ? feature : NULL), 0);
        seen = names_find(&reference.features, feature) != NAME_ABSENT;
        reference_free(&reference);
    }
    return seen;
}

static void the_generator_avoids_each_feature_on_request(void **state) {
    (void)state;
    for (const char *const *feature = ctl_language.features; *feature != NULL; feature++) {
        const bool foreign = strcmp(*feature, "listing") == 0 || strncmp(*feature, "rust-", 5) == 0;
        if (writes(*feature, true, 100) || (!foreign && !writes(*feature, false, 1000))) {
            fail_msg("%s is not avoided, or never written", *feature);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arithmetic_matches_unbounded_integers),
        cmocka_unit_test(a_printed_listing_reads_back_and_means_the_same),
        cmocka_unit_test(the_evaluators_agree_wherever_the_fuel_runs_out),
        cmocka_unit_test(each_step_starts_where_the_last_ended_and_counts_its_rules),
        cmocka_unit_test(a_damaged_listing_is_refused_or_runs_by_the_rules),
        cmocka_unit_test(the_generator_avoids_each_feature_on_request),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
