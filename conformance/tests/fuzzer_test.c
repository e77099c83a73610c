// Each check that `fuzz` makes alone must be able to fail, so each gets a language with a fault.
#include "conformance/fuzzer.h"
#include "semantics/jtv/syntax.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

static void fuzz(Findings *findings, const Language *language, uint64_t count) {
    fuzzer_run(findings, &(Campaign){.language = language, .seed = 7, .count = count},
               &(Pool){.shard = {1, 1}, .workers = 2});
}

static size_t count_lines(const Text *text) {
    size_t lines = 0;
    for (size_t i = 0; i < text->length; i++) {
        lines += text->bytes[i] == '\n';
    }
    return lines;
}

static void expect_finding(const Language *language, const char *symptom, const char *fragment,
                           size_t most_lines) {
    Findings findings;
    fuzz(&findings, language, 60);
    assert_false(findings_passed(&findings));
    assert_true(findings.count > 0);
    for (size_t i = 0; i < findings.count; i++) {
        assert_memory_equal(findings.at[i].signature.bytes, symptom, strlen(symptom));
    }
    assert_non_null(strstr(text_string(&findings.at[0].source), fragment));
    assert_in_range(count_lines(&findings.at[0].source), 1, most_lines);
    findings_free(&findings);
}

static void print_without_not(Printer *printer, const Term *term) {
    jtv_print(printer, term->constructor == JTV_NOT ? term->children[0] : term);
}

static void finds_a_faulty_printer(void **state) {
    (void)state;
    Language language = jtv_language;
    language.print = print_without_not;
    expect_finding(&language, "wrong-print", "!", 5);
}

static void spoil_a_variable(Run *run) {
    jtv_language.big_step(run);
    for (size_t i = 0; i < run->final_state.count; i++) {
        if (run->final_state.at[i].value.kind == VALUE_HEX) {
            run->final_state.at[i].value.kind = VALUE_BINARY;
        }
    }
}

static void finds_a_faulty_evaluator(void **state) {
    (void)state;
    Language language = jtv_language;
    language.big_step = spoil_a_variable;
    expect_finding(&language, "disagreement", "= 0x0", 1);
}

static void invert_and_add(Text *text, Program *program) {
    jtv_language.invert(text, program);
    text_append(text, "skip\n");
}

static void finds_a_faulty_inverse(void **state) {
    (void)state;
    Language language = jtv_language;
    language.invert = invert_and_add;
    expect_finding(&language, "wrong-inverse", "revers", 1);
}

static void spoil_the_way_back(Run *run) {
    (run->program->options.round_trip ? spoil_a_variable : jtv_language.big_step)(run);
}

static void finds_a_faulty_round_trip(void **state) {
    (void)state;
    Language language = jtv_language;
    language.runs_backwards = true;
    language.big_step = spoil_the_way_back;
    expect_finding(&language, "wrong-round-trip", "= 0x0", 1);
}

static void generate_useless(Generator *generator) {
    text_append(&generator->program, random_chance(&generator->random, 50) ? "x = " : "while 1 {}");
}

static void counts_discarded_programs_and_does_not_pass_on_them(void **state) {
    (void)state;
    Language language = jtv_language;
    language.generate = generate_useless;
    Findings findings;
    fuzz(&findings, &language, 8);
    assert_true(findings.fates[FATE_REJECTED] > 0 && findings.fates[FATE_TOO_LONG] > 0);
    assert_int_equal(findings.fates[FATE_REJECTED] + findings.fates[FATE_TOO_LONG], 8);
    assert_false(findings_passed(&findings));
    findings_free(&findings);
}

// Also shows that the tags see every feature that the generator writes.
static void the_generator_avoids_each_feature_on_request(void **state) {
    (void)state;
    for (const char *const *feature = jtv_language.features; *feature != NULL; feature++) {
        size_t seen[2] = {0, 0};
        for (size_t avoided = 0; avoided < 2; avoided++) {
            for (uint64_t seed = 0; seed < (avoided ? 150 : 3000) && seen[avoided] == 0; seed++) {
                Generator generator = {.random = {seed}};
                if (avoided) {
                    names_add(&generator.avoided, *feature);
                }
                jtv_language.generate(&generator);
                Reference reference;
                reference_run(&reference,
                              &(Specimen){&jtv_language, "a.jtv", &generator.program,
                                          &generator.input, NULL, 0},
                              100000);
                seen[avoided] += names_find(&reference.features, *feature) != NAME_ABSENT;
                reference_free(&reference);
                names_free(&generator.avoided);
                text_free(&generator.program);
                text_free(&generator.input);
            }
        }
        if (seen[0] == 0 || seen[1] > 0) {
            fail_msg("%s is %s", *feature, seen[0] == 0 ? "never written" : "not avoided");
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_a_faulty_printer),
        cmocka_unit_test(finds_a_faulty_evaluator),
        cmocka_unit_test(finds_a_faulty_inverse),
        cmocka_unit_test(finds_a_faulty_round_trip),
        cmocka_unit_test(counts_discarded_programs_and_does_not_pass_on_them),
        cmocka_unit_test(the_generator_avoids_each_feature_on_request),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
