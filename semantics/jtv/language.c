#include "semantics/jtv/big_step.h"
#include "semantics/jtv/format.h"
#include "semantics/jtv/generator.h"
#include "semantics/jtv/small_step.h"

#include <string.h>

static void check(Program *program) {
    jtv_resolve(program);
    if (!program_failed(program)) {
        jtv_check_effects(program);
        jtv_check_reversals(program);
        jtv_check_types(program);
    }
}

static Value parse_value(const char *text) {
    const ProgramOptions options = {.inline_text = true};
    Program *program = program_load(&jtv_language, "", text, strlen(text), &options);
    Value value = value_none();
    if (!program_failed(program) && jtv_is_expression(program->root)) {
        Run run;
        run_start(&run, program, 0, (Observer){0});
        jtv_big_step(&run);
        value = value_retain(run.result);
        run_free(&run);
    }
    program_free(program);
    return value;
}

const Language jtv_language = {
    .name = "jtv",
    .extensions = (const char *const[]){"jtv", NULL},
    .rules = &jtv_rule_set,
    .constructors = jtv_constructors,
    .constructor_count = JTV_CONSTRUCTOR_COUNT,
    .features = jtv_features,
    .takes_presets = true,
    .parse = jtv_parse,
    .check = check,
    .free_analysis = jtv_free_analysis,
    .print = jtv_print,
    .print_value = jtv_format_value,
    .print_output = jtv_format_output,
    .big_step = jtv_big_step,
    .small_step = &jtv_small_step,
    .parse_value = parse_value,
    .describe = jtv_describe,
    .invert = jtv_invert,
    .add_features = jtv_add_features,
    .generate = jtv_generate,
};
