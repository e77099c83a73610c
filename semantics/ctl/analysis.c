#include "semantics/ctl/analysis.h"

#include <string.h>

void ctl_declare_function(Program *program, const char *name, Span span) {
    Names *functions = &((CtlAnalysis *)program->analysis)->functions;
    if (names_find(functions, name) != NAME_ABSENT) {
        program_report(program, SEVERITY_ERROR, "duplicate-function", span,
                       "there is already a function '%s'", name)
            ->hint = "rename one of the two";
    }
    names_add(functions, name);
}

void ctl_suggest(Program *program, Diagnostic *diagnostic, const Names *names, const char *name) {
    // A search for each of countless errors would take quadratic time.
    const char *near =
        diagnostic == &program->overflow ? NULL : names_nearest(names->at, names->count, name);
    if (near != NULL) {
        diagnostic->hint = arena_format(&program->arena, "did you mean '%s'?", near);
    }
}

bool ctl_find_callee(Program *program, const char *name, Span span, int32_t *callee) {
    const Names *functions = &ctl_analysis(program)->functions;
    *callee = names_find(functions, name);
    if (*callee != NAME_ABSENT) {
        return true;
    }
    if (strcmp(name, "print") == 0) {
        *callee = CTL_BUILT_IN_PRINT;
        return true;
    }
    Diagnostic *diagnostic = program_report(program, SEVERITY_ERROR, "undefined-function", span,
                                            "there is no function '%s'", name);
    diagnostic->hint = "the only built-in function is print";
    ctl_suggest(program, diagnostic, functions, name);
    return false;
}

void ctl_check_argument_count(Program *program, const char *name, Span span, size_t given,
                              size_t wanted) {
    if (given != wanted) {
        program_report(program, SEVERITY_ERROR, "argument-count", span,
                       "'%s' takes %zu argument%s, but is given %zu", name, wanted,
                       wanted == 1 ? "" : "s", given);
    }
}

static void misuse(Program *program, Span span, const char *message) {
    program_report(program, SEVERITY_ERROR, "usage", span, "%s", message)->hint =
        "give one i64 for each parameter after --, as in lockstep run FILE -- 3 -4";
    program->status = PROGRAM_MISUSED;
}

static void add_arguments(Program *program, Term *call) {
    for (size_t i = 0; i < call->count; i++) {
        const char *word = program->options.arguments[i];
        const bool negative = *word == '-';
        int64_t number;
        if (!ctl_read_integer(word + negative, negative, &number)) {
            misuse(program, call->span,
                   arena_format(&program->arena, "the argument '%s' is not an i64", word));
        }
        Term *argument = term_make(&program->arena, CTL_LITERAL, call->span, 0, NULL);
        argument->value = value_integer(number);
        term_set_child(call, i, argument);
    }
}

void ctl_make_entry(Program *program) {
    CtlAnalysis *analysis = program->analysis;
    const size_t given = program->options.argument_count;
    if (ctl_is_expression(program->root)) {
        analysis->entry = program->root;
        if (given > 0) {
            program_report(program, SEVERITY_ERROR, "usage", program->root->span,
                           "an expression takes no arguments");
            program->status = PROGRAM_MISUSED;
        }
        return;
    }
    const int32_t number = names_find(&analysis->functions, "main");
    if (number == NAME_ABSENT) {
        program_report(program, SEVERITY_ERROR, "no-main", (Span){0},
                       "there is no function 'main' to run")
            ->hint = "add one, or use check or ir, which need none";
        return;
    }
    const CtlCode *code = &analysis->listing.functions[number];
    if (given != code->parameter_count) {
        misuse(program, code->origin->span,
               arena_format(&program->arena, "'main' takes %zu argument%s, but is given %zu",
                            code->parameter_count, code->parameter_count == 1 ? "" : "s", given));
        return;
    }
    Term *call = term_make(&program->arena, CTL_CALL, code->origin->span, given, NULL);
    call->name = code->name;
    call->slot = number;
    call->link = program->lowered ? NULL : code->origin;
    add_arguments(program, call);
    analysis->entry = call;
}
