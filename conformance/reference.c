#include "conformance/reference.h"

#include "semantics/core/input.h"
#include "semantics/core/limits.h"

#include <stdlib.h>

typedef struct Capture {
    Reference *reference;
    Input input;
} Capture;

static bool capture_output(void *context, const Event *event) {
    Reference *reference = ((Capture *)context)->reference;
    if (reference->printer == NULL) {
        reference->printer = event->term;
    }
    reference->program->language->print_output(&reference->answer.output, event->value);
    return reference->answer.output.length <= LIMIT_CAPTURED_BYTES;
}

static Value supply_input(void *context) {
    return input_read_line(&((Capture *)context)->input);
}

static void add_constructor_features(Names *features, const Language *language, const Term *term) {
    const char *feature = language->constructors[term->constructor].feature;
    if (feature != NULL) {
        names_add(features, feature);
    }
    for (size_t i = 0; i < term->count; i++) {
        add_constructor_features(features, language, term->children[i]);
    }
}

static void note_rejection(Reference *reference) {
    const Program *program = reference->program;
    Answer *answer = &reference->answer;
    program_render_diagnostics(&answer->message, program, false);
    for (size_t i = 0; i < program->language->rules->rule_count; i++) {
        reference->rule_counts[i] = program->rule_counts[i];
    }
    if (program->status != PROGRAM_REJECTED) {
        const bool misused = program->status == PROGRAM_MISUSED;
        answer->ending = misused ? ENDING_FAULT : ENDING_TIMEOUT;
        text_append(&answer->cause, misused ? "the arguments do not suit it" : "past a limit");
        return;
    }
    answer->ending = ENDING_REJECTED;
    for (const Diagnostic *at = program->diagnostics; at != NULL; at = at->next) {
        if (at->severity == SEVERITY_ERROR) {
            text_append(&answer->kind, at->kind);
            if (at->rule != NULL && reference->rule_counts[at->rule->index] == 0) {
                reference->rule_counts[at->rule->index] = 1;
            }
            return;
        }
    }
}

static void note_ending(Answer *answer, const Lockstep *lockstep) {
    const Run *run = &lockstep->sides[0].run;
    lockstep_render_failure(&answer->message, lockstep, false);
    if (lockstep->disagreed) {
        answer->ending = ENDING_CRASH;
        text_append(&answer->cause, "the evaluators disagree");
    } else if (run->outcome == OUTCOME_ERROR) {
        answer->ending = ENDING_ERROR;
        text_append(&answer->kind, run->failure.diagnostic.kind);
    } else if (run->outcome != OUTCOME_OK) {
        answer->ending = ENDING_TIMEOUT;
        text_append(&answer->cause, run->outcome == OUTCOME_FUEL ? "out of fuel" : "past a limit");
    } else if (run->result.kind != VALUE_NONE) {
        run->program->language->print_value(&answer->output, run->result);
        text_append(&answer->output, "\n");
    }
}

ProgramOptions reference_options(const Specimen *specimen) {
    return (ProgramOptions){.to_run = true,
                            .arguments = specimen->arguments,
                            .argument_count = specimen->argument_count};
}

Program *reference_load(const Specimen *specimen, const ProgramOptions *options) {
    return program_load(specimen->language, specimen->path, text_string(specimen->source),
                        specimen->source->length, options);
}

void reference_run_program(Reference *reference, Program *program, const Text *input, uint64_t fuel,
                           LockstepMode mode) {
    const Language *language = program->language;
    const RuleSet *rules = language->rules;
    *reference = (Reference){.program = program};
    reference->rule_counts = memory_zeroed(rules->rule_count, sizeof(uint64_t));
    if (program_failed(program)) {
        note_rejection(reference);
        return;
    }
    if (program->root != NULL) {
        add_constructor_features(&reference->features, language, program->root);
    }
    if (language->add_features != NULL) {
        language->add_features(&reference->features, program);
    }
    Capture capture = {reference,
                       {.at = text_string(input), .end = text_string(input) + input->length}};
    const LockstepOptions options = {
        .mode = mode,
        .fuel = fuel,
        .observer = {event_bit(EVENT_OUTPUT), capture_output, supply_input, &capture},
    };
    Lockstep lockstep;
    lockstep_run(&lockstep, program, &options);
    note_ending(&reference->answer, &lockstep);
    for (size_t i = 0; i < rules->rule_count; i++) {
        reference->rule_counts[i] = lockstep_rule_count(&lockstep, &rules->rules[i]);
    }
    reference->fuel_used = fuel - lockstep.sides[0].run.fuel;
    lockstep_free(&lockstep);
}

void reference_run(Reference *reference, const Specimen *specimen, uint64_t fuel) {
    const ProgramOptions options = reference_options(specimen);
    reference_run_program(reference, reference_load(specimen, &options), specimen->input, fuel,
                          LOCKSTEP_BOTH);
}

void reference_free(Reference *reference) {
    names_free(&reference->features);
    free(reference->rule_counts);
    answer_free(&reference->answer);
    program_free(reference->program);
    *reference = (Reference){0};
}
