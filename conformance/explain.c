#include "conformance/explain.h"

#include "conformance/diff.h"
#include "semantics/core/file.h"
#include "semantics/core/input.h"
#include "semantics/core/lockstep.h"

#include <inttypes.h>
#include <string.h>

enum { PROGRAM_LINES = 60, INPUT_LINES = 10, MESSAGE_LINES = 24, TRACED_NODES = 200000 };

void explain_specimen(Text *text, const Specimen *specimen) {
    Text source = {0};
    file_decode(&source, text_string(specimen->source), specimen->source->length);
    diff_quote(text, &source, NULL, PROGRAM_LINES);
    text_free(&source);
    for (size_t i = 0; i < specimen->argument_count; i++) {
        text_append(text, i == 0 ? "arguments: " : " ");
        text_append_visible(text, specimen->arguments[i], strlen(specimen->arguments[i]));
        text_append(text, i + 1 == specimen->argument_count ? "\n" : "");
    }
    if (specimen->input->length > 0) {
        text_append(text, "input:\n");
        diff_quote(text, specimen->input, "    ", INPUT_LINES);
    }
}

// Runs the program again, as far as the output that holds one given byte.
typedef struct Search {
    const Language *language;
    Input input;
    Text output;
    size_t offset;
    Recorder recorder;
    const Rule *rule;
    const Term *term;
    Names premises;
} Search;

static bool look_at_output(void *context, const Event *event) {
    Search *search = context;
    search->language->print_output(&search->output, event->value);
    if (search->output.length <= search->offset) {
        return true;
    }
    search->rule = event->rule;
    search->term = event->term;
    const Recorder *recorder = &search->recorder;
    if (recorder->open_count > 0) {
        const Derivation *at = recorder->open[recorder->open_count - 1].node->first_premise;
        for (; at != NULL; at = at->next) {
            if (at->rule != NULL) {
                names_add(&search->premises, at->rule->name);
            }
        }
    }
    return false;
}

static Value supply_input(void *context) {
    return input_read_line(&((Search *)context)->input);
}

static void append_place(Text *text, const Program *program, Span span) {
    const Position position = source_position(program->source, span.start);
    text_format(text, " at line %" PRIu32, position.line);
    if (position.source != program->source) {
        text_append(text, " of ");
        text_append_visible(text, position.source->name, strlen(position.source->name));
    }
}

static void describe_search(Text *text, const Search *search, const Run *run) {
    if (search->rule != NULL) {
        text_format(text, "rule: the first differing output comes from %s", search->rule->name);
        if (search->term != NULL) {
            append_place(text, run->program, search->term->span);
        }
        for (size_t i = 0; i < search->premises.count; i++) {
            text_format(text, "%s%s", i == 0 ? ", after " : ", ", search->premises.at[i]);
        }
        text_append(text, "\n");
    } else if (run->outcome == OUTCOME_ERROR && run->failure.rule != NULL) {
        text_format(text, "rule: the run ends by %s", run->failure.rule->name);
        append_place(text, run->program, run->failure.diagnostic.span);
        text_append(text, "\n");
    } else if (run->result.kind != VALUE_NONE && search->recorder.first != NULL &&
               search->recorder.first->rule != NULL) {
        text_format(text, "rule: the result comes from %s\n", search->recorder.first->rule->name);
    }
}

// False when the derivation was too large to record.
static bool trace(Text *text, const Specimen *specimen, const Reference *reference, size_t offset,
                  bool record) {
    const char *input = text_string(specimen->input);
    Search search = {.language = specimen->language,
                     .input = {.at = input, .end = input + specimen->input->length},
                     .offset = offset,
                     .recorder = {.limit = TRACED_NODES}};
    const LockstepOptions options = {
        .mode = LOCKSTEP_BIG,
        .fuel = reference->fuel_used,
        .observer = {event_bit(EVENT_OUTPUT), look_at_output, supply_input, &search},
        .recorder = record ? &search.recorder : NULL,
    };
    Lockstep lockstep;
    lockstep_run(&lockstep, reference->program, &options);
    const bool finished = lockstep.sides[0].run.outcome != OUTCOME_LIMIT;
    if (finished) {
        describe_search(text, &search, &lockstep.sides[0].run);
    }
    lockstep_free(&lockstep);
    recorder_free(&search.recorder);
    names_free(&search.premises);
    text_free(&search.output);
    return finished;
}

static void explain_rejection(Text *text, const Program *program) {
    const Diagnostic *at = program->diagnostics;
    while (at != NULL && at->severity == SEVERITY_WARNING) {
        at = at->next;
    }
    if (at != NULL) {
        text_format(text, "rule: %s rejects it", at->rule == NULL ? "Lockstep" : at->rule->name);
        append_place(text, program, at->span);
        text_append(text, ": ");
        text_append_visible(text, at->message, strlen(at->message));
        text_append(text, "\n");
    }
}

void explain_difference(Text *text, const Specimen *specimen, const Reference *reference,
                        const Answer *expected, const Answer *actual) {
    explain_specimen(text, specimen);
    const size_t shared = answer_shared_length(&expected->output, &actual->output);
    if (shared < expected->output.length || shared < actual->output.length) {
        text_append(text, "output (- expected, + actual):\n");
        diff_render(text, &expected->output, &actual->output);
    }
    if (program_failed(reference->program)) {
        explain_rejection(text, reference->program);
    } else if (actual->ending <= ENDING_FAILED && actual->ending != ENDING_REJECTED &&
               !trace(text, specimen, reference, shared, true)) {
        trace(text, specimen, reference, shared, false);
    }
    if (actual->message.length > 0) {
        text_append(text, "its messages:\n");
        diff_quote(text, &actual->message, "    ", MESSAGE_LINES);
    }
}
