#include "semantics/core/run.h"

#include "semantics/core/guard.h"
#include "semantics/core/language.h"
#include "semantics/core/limits.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

void run_start(Run *run, const Program *program, uint64_t fuel, Observer observer) {
    *run = (Run){.program = program, .observer = observer, .fuel = fuel, .first_fuel = fuel};
    run->rule_counts = memory_zeroed(program->language->rules->rule_count, sizeof(uint64_t));
}

void run_free(Run *run) {
    free(run->rule_counts);
    free(run->calls);
    value_release(run->result);
    bindings_free(&run->final_state);
    arena_free(&run->arena);
    *run = (Run){0};
}

const char *run_outcome_name(OutcomeKind outcome) {
    static const char *const names[] = {"running", "ok", "error", "fuel", "limit", "stopped"};
    return names[outcome];
}

void run_render_failure(Text *text, const Run *run, bool colour) {
    const Failure *failure = &run->failure;
    const Source *sources = run->program->source;
    diagnostic_render(text, sources, &failure->diagnostic, colour);
    if (failure->wanted != NULL && failure->wanted != failure->rule) {
        text_format(text, "  rule: %s needs %s; that fails here, so %s applies\n",
                    failure->wanted->name, failure->wanted->needs, failure->rule->name);
    } else if (failure->wanted == NULL && failure->rule != NULL &&
               failure->rule->instead_of != NULL) {
        text_format(text, "  rule: %s needs %s; that fails here, so %s applies\n",
                    failure->rule->instead_of, failure->rule->failed, failure->rule->name);
    } else if (failure->rule != NULL) {
        text_format(text, "  rule: %s. %s\n", failure->rule->name, failure->rule->prose);
    }
    for (size_t i = 0; i < failure->call_depth && i < RUN_CALLS_SHOWN; i++) {
        text_append(text, "  in ");
        text_append_visible(text, failure->calls[i].name, strlen(failure->calls[i].name));
        text_append(text, ", called at ");
        diagnostic_render_place(text, sources, failure->calls[i].span);
        text_append(text, "\n");
    }
    if (failure->call_depth > RUN_CALLS_SHOWN) {
        text_format(text, "  and %zu more calls\n", failure->call_depth - RUN_CALLS_SHOWN);
    }
}

void run_record_effect(Run *run, const Event *event) {
    Text line = {0};
    if (event->kind == EVENT_OUTPUT) {
        run->program->language->print_output(&line, event->value);
        if (line.length > 0 && line.bytes[line.length - 1] == '\n') {
            text_truncate(&line, line.length - 1);
        }
    } else {
        text_append_bytes(&line, event->value.string->bytes, event->value.string->length);
    }
    Text quoted = {0};
    Text effect = {0};
    printer_quote(&quoted, line.bytes, line.length);
    text_append(&effect, event->kind == EVENT_OUTPUT ? "prints " : "reads ");
    text_append_visible(&effect, quoted.bytes, quoted.length);
    recorder_set_effect(run->recorder, text_string(&effect));
    text_free(&line);
    text_free(&quoted);
    text_free(&effect);
}

bool run_stop(Run *run) {
    run->outcome = run->outcome == OUTCOME_RUNNING ? OUTCOME_STOPPED : run->outcome;
    run->paused = true;
    return false;
}

static void conclude(Run *run, OutcomeKind outcome, const Term *term) {
    if (run->outcome == OUTCOME_RUNNING) {
        run->outcome = outcome;
        run->paused = true;
        run_emit(run, &(Event){.kind = EVENT_END,
                               .term = term,
                               .name = run_outcome_name(outcome),
                               .value = run->result});
    }
}

__attribute__((format(printf, 5, 0))) static void
describe_failure(Run *run, const char *kind, const Rule *rule, const Term *term, const char *format,
                 va_list arguments) {
    Text message = {0};
    text_format_list(&message, format, arguments);
    run->failure = (Failure){.rule = rule, .call_depth = run->call_depth};
    run->failure.diagnostic = (Diagnostic){
        .severity = SEVERITY_ERROR,
        .kind = kind,
        .span = term->span,
        .message = arena_string(&run->arena, message.bytes, message.length),
    };
    text_free(&message);
    for (size_t i = 0; i < run->call_depth && i < RUN_CALLS_SHOWN; i++) {
        run->failure.calls[i] = run->calls[run->call_depth - 1 - i];
    }
}

static bool emit_error(Run *run, const Term *term) {
    return run_emit(run, &(Event){.kind = EVENT_ERROR,
                                  .rule = run->failure.rule,
                                  .term = term,
                                  .name = run->failure.diagnostic.kind});
}

bool run_fail(Run *run, const Rule *rule, const Term *term, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    describe_failure(run, rule->error, rule, term, format, arguments);
    va_end(arguments);
    return emit_error(run, term);
}

bool run_fail_as(Run *run, const char *kind, const Rule *rule, const Term *term, const char *format,
                 ...) {
    va_list arguments;
    va_start(arguments, format);
    describe_failure(run, kind, rule, term, format, arguments);
    va_end(arguments);
    return emit_error(run, term);
}

__attribute__((format(printf, 4, 5))) static void
stop_short(Run *run, OutcomeKind outcome, const Term *term, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    describe_failure(run, run_outcome_name(outcome), NULL, term, format, arguments);
    va_end(arguments);
    conclude(run, outcome, term);
}

bool run_out_of_fuel(Run *run, const Term *term) {
    stop_short(run, OUTCOME_FUEL, term, "fuel ran out after %" PRIu64 " loop passes and calls",
               run->first_fuel);
    run->failure.diagnostic.hint =
        "the program may never end; if it does, give it more with --fuel N or --fuel unlimited";
    return false;
}

bool run_pass_limit(Run *run, const Term *term, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    describe_failure(run, run_outcome_name(OUTCOME_LIMIT), NULL, term, format, arguments);
    va_end(arguments);
    conclude(run, OUTCOME_LIMIT, term);
    return false;
}

bool run_value_too_large(Run *run, const Term *term) {
    run_pass_limit(run, term, "this value is too large");
    run->failure.diagnostic.hint = arena_format(
        &run->arena,
        "a number may have %d bits, a string %d MB, and a list %d elements in %d levels",
        LIMIT_NUMBER_BITS, LIMIT_STRING_BYTES >> 20, LIMIT_LIST_ELEMENTS, LIMIT_LIST_DEPTH);
    return false;
}

bool run_recorder_full(Run *run, const Term *term) {
    return run_pass_limit(run, term, "the derivation has more than %zu nodes",
                          run->recorder->limit);
}

bool run_enter_call(Run *run, const Rule *rule, const Term *call, const char *name) {
    if (!run_spend_fuel(run, call)) {
        return false;
    }
    if (run->call_depth >= LIMIT_CALL_DEPTH || guard_stack_is_low()) {
        run_pass_limit(run, call, "calls are nested more than %zu deep", run->call_depth);
        run->failure.diagnostic.hint = "does the recursion ever reach a case that stops?";
        return false;
    }
    run->calls =
        memory_reserve(run->calls, &run->call_capacity, run->call_depth + 1, sizeof(CallSite));
    run->calls[run->call_depth++] = (CallSite){name, call->span};
    return run_emit(run, &(Event){.kind = EVENT_CALL, .rule = rule, .term = call, .name = name});
}

bool run_leave_call(Run *run, const Rule *rule, const Term *call, Value result) {
    const char *name = run->calls[--run->call_depth].name;
    return run_emit(
        run,
        &(Event){.kind = EVENT_RETURN, .rule = rule, .term = call, .name = name, .value = result});
}

Value run_read_line(Run *run) {
    return run->observer.read_line == NULL ? value_none()
                                           : run->observer.read_line(run->observer.context);
}

const char *run_show(Run *run, Value value) {
    return printer_brief(&run->arena, run->program->language, value);
}

void run_end(Run *run, Value result) {
    if (run->outcome == OUTCOME_RUNNING) {
        run->result = value_retain(result);
        conclude(run, run->failure.diagnostic.kind == NULL ? OUTCOME_OK : OUTCOME_ERROR,
                 run->program->root);
    }
}
