#include "semantics/railway/big_step.h"
#include "semantics/railway/generator.h"
#include "semantics/railway/small_step.h"

#include <string.h>

static void check(Program *program) {
    railway_link(program);
    if (!program_failed(program)) {
        railway_resolve(program);
        railway_check(program);
    }
}

static Value parse_value(const char *text) {
    const ProgramOptions options = {.inline_text = true};
    Program *program = program_load(&railway_language, "", text, strlen(text), &options);
    Value value = value_none();
    if (!program_failed(program) && railway_is_expression(program->root)) {
        Run run;
        run_start(&run, program, 0, (Observer){0});
        railway_big_step(&run);
        value = value_retain(run.result);
        run_free(&run);
    }
    program_free(program);
    return value;
}

static void add_features_of(Names *features, const Term *term) {
    const bool mono_name = term->name != NULL && railway_is_mono_name(term->name);
    if (mono_name && term->constructor != RAILWAY_FUNCTION) {
        names_add(features, "mono");
    }
    if (term->constructor == RAILWAY_CALL && railway_variant(term)) {
        names_add(features, "uncall");
    }
    if (term->constructor == RAILWAY_CHAIN && term->children[1]->constructor == RAILWAY_SEQ) {
        names_add(features, "chain");
    }
    for (size_t i = 0; i < term->count; i++) {
        add_features_of(features, term->children[i]);
    }
}

static void add_features(Names *features, const Program *program) {
    add_features_of(features, program->root);
    if (program->options.argument_count > 0) {
        names_add(features, "arguments");
    }
}

static const char *const features[] = {
    "arguments", "call", "catch", "chain", "do", "for", "global", "if", "import", "logic", "loop",
    "mono", "promote", "push-pop", "range", "swap", "tensor", "try", "uncall",
    // These only steer the generator, away from where an implementation is known to differ.
    "array-swap", "fractional-range", "idle-branch", "interference", "leftward-chain", "mono-only",
    NULL};

const Language railway_language = {
    .name = "railway",
    .extensions = (const char *const[]){"rail", NULL},
    .rules = &railway_rule_set,
    .constructors = railway_constructors,
    .constructor_count = RAILWAY_CONSTRUCTOR_COUNT,
    .features = features,
    .takes_presets = true,
    .takes_arguments = true,
    .runs_backwards = true,
    .parse = railway_parse,
    .check = check,
    .free_analysis = railway_free_analysis,
    .print = railway_print,
    .print_value = railway_print_value,
    .print_output = railway_print_output,
    .big_step = railway_big_step,
    .small_step = &railway_small_step,
    .parse_value = parse_value,
    .invert = railway_invert,
    .add_features = add_features,
    .generate = railway_generate,
};
