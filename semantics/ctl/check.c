// The static checks of source. They leave no unbound name and no type error for the run.
#include "semantics/ctl/analysis.h"

#include <stdlib.h>
#include <string.h>

// What is known at one point of one function.
typedef struct Scope {
    Program *program;
    const Term *function;
    Names variables;    // Numbered by slot, the parameters first.
    bool *is_parameter; // For each parameter's slot: no let has taken it over yet.
    size_t parameter_count;
    size_t loops, blocks; // Around this point.
} Scope;

static void check_number(Scope *scope, Term *term);

static Diagnostic *reject(const Scope *scope, const char *kind, const Term *term,
                          const char *message) {
    return program_report(scope->program, SEVERITY_ERROR, kind, term->span, "%s", message);
}

static Span name_span(const Term *term, const char *name) {
    return (Span){term->span.start, term->span.start + (uint32_t)strlen(name)};
}

static bool resolve_variable(Scope *scope, Term *term) {
    Program *program = scope->program;
    term->slot = names_find(&scope->variables, term->name);
    if (term->slot != NAME_ABSENT) {
        return true;
    }
    Diagnostic *diagnostic =
        program_report(program, SEVERITY_ERROR, "unbound-variable", name_span(term, term->name),
                       "there is no variable '%s' here", term->name);
    if (names_find(&ctl_analysis(program)->functions, term->name) != NAME_ABSENT) {
        diagnostic->hint = "that is a function, and a call needs brackets";
    } else {
        diagnostic->hint =
            arena_format(&program->arena,
                         "declare it in an earlier statement: let mut %s: i64 = 0;", term->name);
        ctl_suggest(program, diagnostic, &scope->variables, term->name);
    }
    return false;
}

static void check_not_hidden(const Scope *scope, const Term *call, const char *name) {
    if (names_find(&scope->variables, name) != NAME_ABSENT) {
        program_report(scope->program, SEVERITY_ERROR, "hidden-function", name_span(call, name),
                       "'%s' is a variable here, so it cannot be called", name)
            ->hint = "a variable hides a function of the same name; rename one of the two";
    }
}

static void check_call(Scope *scope, Term *call, bool needs_result) {
    Program *program = scope->program;
    check_not_hidden(scope, call, call->name);
    if (ctl_find_callee(program, call->name, name_span(call, call->name), &call->slot)) {
        const Term *callee =
            call->slot == CTL_BUILT_IN_PRINT ? NULL : program->root->children[call->slot];
        call->link = callee;
        ctl_check_argument_count(program, call->name, call->span, call->count,
                                 callee == NULL ? 1
                                                : callee->children[CTL_FUNCTION_PARAMETERS]->count);
        if (needs_result && (callee == NULL || callee->detail != CTL_HAS_RESULT)) {
            program_report(program, SEVERITY_ERROR, "no-result", call->span,
                           "'%s' has no result to use here", call->name)
                ->hint = "only a function with -> i64 gives a value; call this one as a statement";
        }
    }
    for (size_t i = 0; i < call->count; i++) {
        check_number(scope, call->children[i]);
    }
}

static bool is_condition(const Term *term) {
    return term->constructor == CTL_COMPARE || term->value.kind == VALUE_BOOLEAN;
}

static void check_parts(Scope *scope, Term *term) {
    if (term->constructor == CTL_VARIABLE) {
        resolve_variable(scope, term);
    } else if (term->constructor == CTL_CALL) {
        check_call(scope, term, true);
    } else {
        for (size_t i = 0; i < term->count; i++) {
            check_number(scope, term->children[i]);
        }
    }
}

static void check_number(Scope *scope, Term *term) {
    if (is_condition(term)) {
        reject(scope, "type-mismatch", term, "this is a condition, but an i64 is needed")->hint =
            "a comparison, true or false stands only as the whole condition of an if or a while";
    }
    check_parts(scope, term);
}

static void check_condition(Scope *scope, Term *term) {
    if (!is_condition(term)) {
        reject(scope, "type-mismatch", term, "this is an i64, but a condition is needed")->hint =
            "compare it, as in x != 0";
    }
    check_parts(scope, term);
}

static void check_let(Scope *scope, Term *term) {
    if (scope->blocks > 0) {
        reject(scope, "inner-let", term, "a let can stand only in a function's outermost block")
            ->hint = "declare the variable before this block, and assign to it here";
    }
    check_number(scope, term->children[0]);
    term->slot = names_add(&scope->variables, term->name);
    if ((size_t)term->slot < scope->parameter_count) {
        scope->is_parameter[term->slot] = false;
    }
}

static void check_assignment(Scope *scope, Term *term) {
    if (resolve_variable(scope, term) && (size_t)term->slot < scope->parameter_count &&
        scope->is_parameter[term->slot]) {
        program_report(scope->program, SEVERITY_ERROR, "constant-parameter",
                       name_span(term, term->name), "the parameter '%s' cannot be assigned to",
                       term->name)
            ->hint = arena_format(&scope->program->arena,
                                  "copy it into a variable first: let mut %s: i64 = %s;",
                                  term->name, term->name);
    }
    check_number(scope, term->children[0]);
}

static void check_return(Scope *scope, Term *term) {
    const bool has_result = scope->function->detail == CTL_HAS_RESULT;
    if (has_result && ctl_is_bare_return(term)) {
        reject(scope, "return-mismatch", term, "this function has a result, so return needs one");
    } else if (!has_result && !ctl_is_bare_return(term)) {
        reject(scope, "return-mismatch", term, "this function has no result, so return takes none")
            ->hint = "to give it one, write -> i64 after its parameters";
    } else {
        check_number(scope, term->children[0]);
    }
}

static bool check_statement(Scope *scope, Term *term);

static bool check_inner(Scope *scope, Term *body) {
    scope->blocks++;
    const bool returns = check_statement(scope, body);
    scope->blocks--;
    return returns;
}

// True when the statement always returns. As in Rust, no condition's value is looked at.
static bool check_statement(Scope *scope, Term *term) {
    switch (term->constructor) {
    case CTL_LET:
        check_let(scope, term);
        return false;
    case CTL_ASSIGN:
        check_assignment(scope, term);
        return false;
    case CTL_PRINT:
        check_not_hidden(scope, term, "print");
        check_number(scope, term->children[0]);
        return false;
    case CTL_DISCARD:
        check_call(scope, term->children[0], false);
        return false;
    case CTL_SEQ: {
        const bool first_returns = check_statement(scope, term->children[0]);
        return check_statement(scope, term->children[1]) || first_returns;
    }
    case CTL_BLOCK:
        return check_inner(scope, term->children[0]);
    case CTL_IF: {
        check_condition(scope, term->children[0]);
        const bool first_returns = check_inner(scope, term->children[1]);
        return check_inner(scope, term->children[2]) && first_returns;
    }
    case CTL_WHILE:
        check_condition(scope, term->children[0]);
        scope->loops++;
        check_inner(scope, term->children[1]);
        scope->loops--;
        return false;
    case CTL_BREAK:
    case CTL_CONTINUE:
        if (scope->loops == 0) {
            program_report(scope->program, SEVERITY_ERROR, "outside-loop", term->span,
                           "%s can stand only inside a while",
                           term->constructor == CTL_BREAK ? "break" : "continue")
                ->hint = "to leave a function, write return";
        }
        return false;
    case CTL_RETURN:
        check_return(scope, term);
        return true;
    default:
        return false;
    }
}

static void check_function(Program *program, Term *function) {
    const Term *parameters = function->children[CTL_FUNCTION_PARAMETERS];
    Scope scope = {program, function,
                   .is_parameter = memory_zeroed(parameters->count, sizeof(bool))};
    for (size_t i = 0; i < parameters->count; i++) {
        Term *parameter = parameters->children[i];
        if (names_find(&scope.variables, parameter->name) != NAME_ABSENT) {
            program_report(program, SEVERITY_ERROR, "duplicate-parameter", parameter->span,
                           "there is already a parameter '%s'", parameter->name);
        }
        parameter->slot = names_add(&scope.variables, parameter->name);
        scope.is_parameter[parameter->slot] = true;
    }
    scope.parameter_count = scope.variables.count;
    if (!check_statement(&scope, function->children[CTL_FUNCTION_BODY]) &&
        function->detail == CTL_HAS_RESULT) {
        program_report(program, SEVERITY_ERROR, "missing-return", function->span,
                       "'%s' has a result, but its body may end without a return", function->name)
            ->hint = "end it with a return; one in a loop, or in an if without else, is not enough";
    }
    function->slot = (int32_t)scope.variables.count;
    free(scope.is_parameter);
    names_free(&scope.variables);
}

void ctl_check_source(Program *program) {
    Term *root = program->root;
    if (ctl_is_expression(root)) {
        check_number(&(Scope){.program = program}, root);
        return;
    }
    for (size_t i = 0; i < root->count; i++) {
        ctl_declare_function(program, root->children[i]->name, root->children[i]->span);
    }
    // After a repeated name, the functions' numbers are no longer their places in the file.
    const bool numbered = !program_failed(program);
    for (size_t i = 0; i < root->count && numbered; i++) {
        check_function(program, root->children[i]);
    }
}
