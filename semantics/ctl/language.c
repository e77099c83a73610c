#include "semantics/ctl/big_step.h"
#include "semantics/ctl/features.h"
#include "semantics/ctl/machine.h"
#include "semantics/ctl/small_step.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

// The extension decides. Where there is none to go by, as on standard input, the text does.
static bool is_listing(const Source *source) {
    const char *dot = strrchr(source->name, '.');
    if (dot != NULL && strcasecmp(dot, ".ctl") == 0) {
        return false;
    }
    return (dot != NULL && strcasecmp(dot, ".ir") == 0) || ctl_looks_like_listing(source);
}

static void parse(Program *program) {
    CtlAnalysis *analysis = memory_zeroed(1, sizeof *analysis);
    program->analysis = analysis;
    program->lowered = is_listing(program->source);
    if (program->lowered) {
        ctl_parse_listing(&analysis->listing, program);
    } else {
        ctl_parse_source(program);
    }
}

static void check(Program *program) {
    (program->lowered ? ctl_check_listing : ctl_check_source)(program);
    if (!program_failed(program) && !program->lowered) {
        ctl_lower(&((CtlAnalysis *)program->analysis)->listing, program);
    }
    if (!program_failed(program) && program->options.to_run) {
        ctl_make_entry(program);
    }
}

static void free_analysis(void *context) {
    CtlAnalysis *analysis = context;
    names_free(&analysis->functions);
    ctl_free_listing(&analysis->listing);
    free(analysis);
}

static void print_output(Text *text, Value value) {
    ctl_print_value(text, value);
    text_append(text, "\n");
}

static void lower(Text *text, Program *program) {
    ctl_print_listing(text, &ctl_analysis(program)->listing);
}

const Language ctl_language = {
    .name = "ctl",
    .extensions = (const char *const[]){"ctl", "ir", NULL},
    .rules = &ctl_rule_set,
    .constructors = ctl_constructors,
    .constructor_count = CTL_CONSTRUCTOR_COUNT,
    .features = ctl_features,
    .takes_arguments = true,
    .parse = parse,
    .check = check,
    .free_analysis = free_analysis,
    .print = ctl_print,
    .print_value = ctl_print_value,
    .print_output = print_output,
    .big_step = ctl_big_step,
    .small_step = &ctl_small_step,
    .lowered_machine = &ctl_machine,
    .lower = lower,
    .add_features = ctl_add_features,
    .generate = ctl_generate,
};
