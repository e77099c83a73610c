#include "conformance/examination.h"

#include "conformance/diff.h"
#include "conformance/explain.h"
#include "conformance/implementation.h"
#include "conformance/words.h"
#include "semantics/core/limits.h"

enum { QUOTED_LINES = 60 };

static void differ(Examination *examination, const char *symptom, const char *cause) {
    examination->fate = FATE_DIFFERED;
    examination->symptom = symptom;
    text_truncate(&examination->actual.cause, 0);
    text_append(&examination->actual.cause, cause);
}

static Program *load_text(const Specimen *specimen, const Text *source) {
    Specimen variant = *specimen;
    variant.source = source;
    const ProgramOptions options = reference_options(specimen);
    return reference_load(&variant, &options);
}

// Leaves the text and any diagnostics in the message when it is not the same program.
static bool parses_back(Examination *examination, const Specimen *specimen, const Text *source) {
    Program *again = load_text(specimen, source);
    const bool same =
        !program_failed(again) && term_equal(again->root, examination->reference.program->root);
    if (!same) {
        text_append(&examination->actual.message, text_string(source));
        program_render_diagnostics(&examination->actual.message, again, false);
    }
    program_free(again);
    return same;
}

static void check_printer(Examination *examination, const Specimen *specimen) {
    Text printed = {0};
    printer_source(&printed, specimen->language, examination->reference.program->root);
    if (!parses_back(examination, specimen, &printed)) {
        differ(examination, "wrong-print", "its printed form does not parse back to the same term");
    }
    text_free(&printed);
}

// False where the language has no inverse for the text.
static bool invert_text(Text *inverse, const Specimen *specimen, const Text *source) {
    Program *program = load_text(specimen, source);
    if (!program_failed(program)) {
        specimen->language->invert(inverse, program);
    }
    const bool inverted = !program_failed(program);
    program_free(program);
    return inverted;
}

static void check_double_inverse(Examination *examination, const Specimen *specimen) {
    Text once = {0};
    Text twice = {0};
    if (invert_text(&once, specimen, specimen->source)) {
        if (!invert_text(&twice, specimen, &once)) {
            text_append(&examination->actual.message, text_string(&once));
            differ(examination, "wrong-inverse", "its inverse cannot be inverted");
        } else if (!parses_back(examination, specimen, &twice)) {
            differ(examination, "wrong-inverse", "inverting it twice gives another program");
        }
    }
    text_free(&once);
    text_free(&twice);
}

static void check_round_trip(Examination *examination, const Specimen *specimen) {
    ProgramOptions options = reference_options(specimen);
    options.round_trip = true;
    Reference trip;
    reference_run_program(&trip, reference_load(specimen, &options), specimen->input,
                          LIMIT_GENERATED_FUEL, LOCKSTEP_BOTH);
    // A rejection says that the program is not one that can run backwards.
    if (trip.answer.ending == ENDING_ERROR || trip.answer.ending == ENDING_CRASH) {
        text_append(&examination->actual.message, text_string(&trip.answer.message));
        differ(examination, "wrong-round-trip", "running it backwards does not undo it");
    } else if (trip.answer.ending == ENDING_TIMEOUT) {
        examination->fate = FATE_TOO_LONG;
    }
    for (size_t i = 0; i < specimen->language->rules->rule_count; i++) {
        examination->reference.rule_counts[i] += trip.rule_counts[i];
    }
    reference_free(&trip);
}

static void check_ourselves(Examination *examination, const Specimen *specimen) {
    const Language *language = specimen->language;
    check_printer(examination, specimen);
    if (examination->fate != FATE_AGREED) {
        return;
    }
    if (language->runs_backwards && examination->reference.answer.ending == ENDING_OK) {
        check_round_trip(examination, specimen);
    } else if (!language->runs_backwards && language->invert != NULL) {
        check_double_inverse(examination, specimen);
    }
}

static void check_implementation(Examination *examination, const Specimen *specimen,
                                 const Adapter *adapter) {
    static const char *const symptoms[] = {[ENDING_OK] = "missed-error",
                                           [ENDING_ERROR] = "wrong-error",
                                           [ENDING_REJECTED] = "wrong-rejection",
                                           [ENDING_FAILED] = "wrong-failure",
                                           [ENDING_CRASH] = "crash",
                                           [ENDING_FAULT] = "adapter-fault",
                                           [ENDING_TIMEOUT] = "time-out",
                                           [ENDING_INVALID] = "unusable-result"};
    Answer *actual = &examination->actual;
    implementation_run(actual, adapter, specimen, &examination->reference);
    examination->compared = true;
    const Answer *expected = &examination->reference.answer;
    Difference difference = answer_compare(expected, actual);
    // Failing too early is the same fault whether or not the program was bound to fail later.
    if (difference == DIFFERENCE_OUTPUT && actual->ending != ENDING_OK &&
        answer_shared_length(&expected->output, &actual->output) == actual->output.length) {
        difference = DIFFERENCE_ENDING;
    }
    if (actual->ending == ENDING_UNSUPPORTED) {
        examination->fate = FATE_UNSUPPORTED;
    } else if (difference != DIFFERENCE_NONE) {
        examination->fate = FATE_DIFFERED;
        examination->symptom = difference == DIFFERENCE_OUTPUT ? "wrong-output"
                               : difference == DIFFERENCE_KIND ? "wrong-kind"
                                                               : symptoms[actual->ending];
    }
}

void examination_run(Examination *examination, const Specimen *specimen, const Adapter *adapter) {
    *examination = (Examination){.fate = FATE_AGREED};
    const Reference *reference = &examination->reference;
    reference_run(&examination->reference, specimen, LIMIT_GENERATED_FUEL);
    if (program_failed(reference->program)) {
        examination->fate = FATE_REJECTED;
    } else if (reference->answer.ending == ENDING_TIMEOUT) {
        examination->fate = FATE_TOO_LONG;
    } else if (reference->answer.ending == ENDING_CRASH) {
        text_append(&examination->actual.message, text_string(&reference->answer.message));
        differ(examination, "disagreement", "Lockstep's evaluators disagree");
    } else if (adapter == NULL) {
        check_ourselves(examination, specimen);
    } else if (words_shared(&adapter->unsupported.names, &reference->features) != NULL ||
               notes_find(&adapter->unsupported, ending_name(reference->answer.ending)) != NULL) {
        examination->fate = FATE_UNSUPPORTED;
    } else {
        check_implementation(examination, specimen, adapter);
    }
}

void examination_explain(Text *summary, Text *detail, const Examination *examination,
                         const Specimen *specimen) {
    const Answer *expected = &examination->reference.answer;
    const Answer *actual = &examination->actual;
    if (examination->compared) {
        answer_summarise(summary, expected, actual);
        explain_difference(detail, specimen, &examination->reference, expected, actual);
    } else {
        text_append(summary, text_string(&actual->cause));
        explain_specimen(detail, specimen);
        text_append(detail, "Lockstep gives:\n");
        diff_quote(detail, &actual->message, "    ", QUOTED_LINES);
    }
}

void examination_free(Examination *examination) {
    reference_free(&examination->reference);
    answer_free(&examination->actual);
}
