// Properties of generated programs that the fuzzer does not look at.
#include "semantics/core/lockstep.h"
#include "semantics/railway/generator.h"

#include <setjmp.h>
#include <string.h>

#include <cmocka.h>

static Program *load(const Text *text) {
    Program *program = program_load(&railway_language, "generated.rail", text_string(text),
                                    text->length, &(ProgramOptions){.to_run = true});
    if (program_failed(program)) {
        fail_msg("%s in:\n%s", program->diagnostics->message, text_string(text));
    }
    return program;
}

static Text generate(uint64_t seed, const char *avoided) {
    Generator generator = {.random = {seed}};
    names_add(&generator.avoided, avoided);
    railway_generate(&generator);
    names_free(&generator.avoided);
    return generator.program;
}

static bool collect(void *context, const Event *event) {
    railway_print_output(context, event->value);
    return true;
}

// What the file prints when a function, called with `word`, replaces main.
static Text outcome_of_call(const Text *file, const char *word, const Term *function,
                            const char *suffix) {
    Text text = {0};
    Printer printer = {.language = &railway_language, .text = &text};
    text_append(&text, text_string(file));
    strstr(text.bytes, "func main(")[strlen("func ")] = 'r';
    text_append(&text, "func main(argv)()\nlet x1 = 4\nlet a2 = [1, 2/3, -5]\nlet left = 2\n");
    printer_term(&printer, function->children[RAILWAY_RESULTS]);
    text_format(&text, " => %s %s%s", word, function->name, suffix);
    printer_term(&printer, function->children[RAILWAY_BORROWED]);
    text_append(&text, " => ");
    printer_term(&printer, function->children[RAILWAY_STOLEN]);
    text_append(&text, "\nprintln(x1, a2, left)\nreturn (x1, a2, left)\n");

    Program *program = load(&text);
    Text output = {0};
    Lockstep lockstep;
    const Observer observer = {event_bit(EVENT_OUTPUT), collect, NULL, &output};
    lockstep_run(&lockstep, program, &(LockstepOptions){.fuel = 100000, .observer = observer});
    assert_int_equal(lockstep.sides[0].run.outcome, OUTCOME_OK);
    lockstep_free(&lockstep);
    program_free(program);
    text_free(&text);
    return output;
}

static size_t compare_inverses(const Program *program, const Text *inverted) {
    size_t compared = 0;
    for (size_t i = 0; i < program->root->count; i++) {
        const Term *function = program->root->children[i];
        Text header = {0};
        text_format(&header, "func %s_inverse(", function->name);
        // The others return a new variable, whose value an uncall would have to be given.
        if (function->name[0] == 'f' && strstr(inverted->bytes, header.bytes) != NULL &&
            function->children[RAILWAY_RESULTS]->count ==
                function->children[RAILWAY_STOLEN]->count) {
            Text uncalled = outcome_of_call(inverted, "uncall", function, "");
            Text called = outcome_of_call(inverted, "call", function, "_inverse");
            assert_string_equal(text_string(&called), text_string(&uncalled));
            text_free(&uncalled);
            text_free(&called);
            compared++;
        }
        text_free(&header);
    }
    return compared;
}

static void calling_the_inverse_is_uncalling(void **unused) {
    (void)unused;
    size_t compared = 0;
    for (uint64_t seed = 0; seed < 1000; seed++) {
        Text source = generate(seed, "error");
        Program *program = load(&source);
        Text inverted = {0};
        railway_invert(&inverted, program);
        compared += program_failed(program) ? 0 : compare_inverses(program, &inverted);
        text_free(&inverted);
        program_free(program);
        text_free(&source);
    }
    assert_true(compared > 500);
}

static void add_constructor_features(Names *features, const Term *term) {
    if (railway_constructors[term->constructor].feature != NULL) {
        names_add(features, railway_constructors[term->constructor].feature);
    }
    for (size_t i = 0; i < term->count; i++) {
        add_constructor_features(features, term->children[i]);
    }
}

static void each_feature_is_avoided_on_request(void **unused) {
    (void)unused;
    for (const char *const *feature = railway_language.features; *feature != NULL; feature++) {
        for (uint64_t seed = 0; seed < 100; seed++) {
            Text source = generate(seed, *feature);
            Program *program = load(&source);
            Names features = {0};
            add_constructor_features(&features, program->root);
            railway_language.add_features(&features, program);
            if (names_find(&features, *feature) != NAME_ABSENT) {
                fail_msg("%s is used in:\n%s", *feature, text_string(&source));
            }
            names_free(&features);
            program_free(program);
            text_free(&source);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(calling_the_inverse_is_uncalling),
        cmocka_unit_test(each_feature_is_avoided_on_request),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
