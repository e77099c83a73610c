#include "conformance/answer.h"

#include <string.h>

static const char *const ending_names[] = {"ok",    "error", "rejected", "failed", "unsupported",
                                           "crash", "fault", "time-out", "invalid"};

const char *ending_name(Ending ending) {
    return ending_names[ending];
}

Ending ending_named(const char *name) {
    Ending ending = ENDING_OK;
    while (ending < ENDING_INVALID && strcmp(ending_names[ending], name) != 0) {
        ending++;
    }
    return ending;
}

size_t answer_shared_length(const Text *left, const Text *right) {
    size_t at = 0;
    while (at < left->length && at < right->length && left->bytes[at] == right->bytes[at]) {
        at++;
    }
    return at;
}

static bool has_word(const char *words, const Text *word) {
    while (*words != '\0') {
        const size_t length = strcspn(words, " ");
        if (length == word->length && memcmp(words, word->bytes, length) == 0) {
            return true;
        }
        words += length + (words[length] == ' ');
    }
    return false;
}

static Difference compare_endings(const Answer *expected, const Answer *actual) {
    const bool either = actual->ending == ENDING_FAILED && expected->ending != ENDING_OK;
    if (expected->ending != actual->ending && !either) {
        return DIFFERENCE_ENDING;
    }
    const bool both_known = expected->kind.length > 0 && actual->kind.length > 0;
    return both_known && !has_word(actual->kind.bytes, &expected->kind) ? DIFFERENCE_KIND
                                                                        : DIFFERENCE_NONE;
}

Difference answer_compare(const Answer *expected, const Answer *actual) {
    if (actual->ending > ENDING_FAILED) {
        return DIFFERENCE_ENDING;
    }
    const size_t shared = answer_shared_length(&expected->output, &actual->output);
    const bool expected_more = shared < expected->output.length;
    const bool wrote_more = shared < actual->output.length;
    const Difference endings = compare_endings(expected, actual);
    // Where one side merely stops before the other, its ending is the cause.
    const bool stopped_early = (expected_more && !wrote_more && actual->ending != ENDING_OK) ||
                               (wrote_more && !expected_more && expected->ending != ENDING_OK);
    if ((!expected_more && !wrote_more) || (stopped_early && endings != DIFFERENCE_NONE)) {
        return endings;
    }
    return DIFFERENCE_OUTPUT;
}

void answer_describe(Text *text, const Answer *answer) {
    static const char *const phrases[] = {"success",
                                          "a run-time error",
                                          "a rejection",
                                          "a failure",
                                          "a refusal as unsupported",
                                          "a crash",
                                          "an adapter fault",
                                          "a time-out",
                                          "an unusable result"};
    text_append(text, phrases[answer->ending]);
    const Text *remark = answer->kind.length > 0 ? &answer->kind : &answer->cause;
    if (remark->length > 0) {
        text_append(text, " (");
        text_append_visible(text, remark->bytes, remark->length);
        text_append(text, ")");
    }
}

void answer_summarise(Text *text, const Answer *expected, const Answer *actual) {
    if (answer_compare(expected, actual) == DIFFERENCE_OUTPUT) {
        const size_t shared = answer_shared_length(&expected->output, &actual->output);
        size_t line = 1;
        for (size_t i = 0; i < shared; i++) {
            line += expected->output.bytes[i] == '\n';
        }
        text_format(text, "the output differs at line %zu", line);
        return;
    }
    text_append(text, "expected ");
    answer_describe(text, expected);
    text_append(text, ", got ");
    answer_describe(text, actual);
}

void answer_free(Answer *answer) {
    text_free(&answer->kind);
    text_free(&answer->output);
    text_free(&answer->cause);
    text_free(&answer->message);
    *answer = (Answer){0};
}
