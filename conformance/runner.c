#include "conformance/runner.h"

#include "conformance/explain.h"
#include "conformance/implementation.h"
#include "conformance/process.h"
#include "conformance/words.h"
#include "semantics/core/limits.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

typedef struct Runner {
    Sheet *sheet;
    const Suite *suite;
    const Adapter *adapter;
    const Filter *filter;
    uint64_t *rule_counts; // A row for each worker.
} Runner;

static bool name_is_wanted(const Filter *filter, const char *name) {
    for (size_t i = 0; i < filter->names.count; i++) {
        const char *pattern = filter->names.at[i];
        if (strstr(name, pattern) != NULL || fnmatch(pattern, name, 0) == 0) {
            return true;
        }
    }
    return filter->names.count == 0;
}

static bool has_wanted(const Names *wanted, const Names *present) {
    return wanted->count == 0 || words_shared(wanted, present) != NULL;
}

static Verdict judge(const Answer *expected, const Answer *actual) {
    switch (actual->ending) {
    case ENDING_UNSUPPORTED:
        return VERDICT_UNSUPPORTED;
    case ENDING_TIMEOUT:
        return VERDICT_TIMEOUT;
    case ENDING_CRASH:
        return VERDICT_CRASH;
    case ENDING_FAULT:
        return VERDICT_ADAPTER_FAULT;
    default:
        return answer_compare(expected, actual) == DIFFERENCE_NONE ? VERDICT_PASS : VERDICT_FAIL;
    }
}

// Reasons are written over several lines in an adapter.
static void append_reason(Text *text, const char *reason) {
    static const char spaces[] = " \t\n";
    while (*reason != '\0') {
        const size_t length = strcspn(reason, spaces);
        text_append_bytes(text, reason, length);
        reason += length + strspn(reason + length, spaces);
        text_append(text, *reason == '\0' ? "" : " ");
    }
}

static void apply_known_failure(Result *result, const char *reason) {
    if (result->verdict == VERDICT_PASS) {
        result->verdict = VERDICT_UNEXPECTED_PASS;
        text_append(&result->summary, "it passes, but is listed as a known failure: ");
        append_reason(&result->summary, reason);
    } else if (verdict_is_departure(result->verdict)) {
        result->verdict = VERDICT_KNOWN_FAILURE;
        text_format(&result->detail, "result: %s\n", text_string(&result->summary));
        text_truncate(&result->summary, 0);
        append_reason(&result->summary, reason);
    }
}

static void compare(Result *result, const Case *entry, const Specimen *specimen,
                    const Reference *reference, const Answer *actual) {
    result->verdict = judge(&entry->expected, actual);
    if (result->verdict != VERDICT_PASS) {
        answer_summarise(&result->summary, &entry->expected, actual);
        text_append_visible(&result->detail, entry->path, strlen(entry->path));
        text_append(&result->detail, "\n");
        explain_difference(&result->detail, specimen, reference, &entry->expected, actual);
    }
}

static void try_implementation(Result *result, const Adapter *adapter, const Case *entry,
                               const Specimen *specimen, const Reference *reference) {
    const char *feature = words_shared(&adapter->unsupported.names, &result->tags);
    if (feature != NULL) {
        const char *reason = notes_find(&adapter->unsupported, feature);
        result->verdict = VERDICT_UNSUPPORTED;
        text_format(&result->summary, "it uses %s%s", feature, *reason == '\0' ? "" : ": ");
        append_reason(&result->summary, reason);
        return;
    }
    Answer actual;
    implementation_run(&actual, adapter, specimen, reference);
    compare(result, entry, specimen, reference, &actual);
    answer_free(&actual);
    const char *reason = notes_find(&adapter->known_failures, entry->name);
    if (reason != NULL) {
        apply_known_failure(result, reason);
    }
}

static void run_case(void *context, size_t worker, uint64_t job) {
    const Runner *runner = context;
    const Case *entry = &runner->suite->cases[job];
    Result *result = &runner->sheet->results[job];
    const RuleSet *rules = runner->sheet->language->rules;
    if (!name_is_wanted(runner->filter, entry->name)) {
        return;
    }
    const double start = process_clock();
    const Specimen specimen = suite_specimen(entry, runner->sheet->language);
    Reference reference;
    reference_run(&reference, &specimen, LIMIT_DEFAULT_FUEL);
    for (size_t i = 0; i < entry->tags.count; i++) {
        names_add(&result->tags, words_keep(&result->arena, entry->tags.at[i]));
    }
    words_add_all(&result->tags, &reference.features);
    if (entry->expected.ending != ENDING_OK) {
        names_add(&result->tags, ending_name(entry->expected.ending));
    }
    for (size_t i = 0; i < rules->rule_count; i++) {
        if (reference.rule_counts[i] > 0) {
            names_add(&result->rules, rules->rules[i].name);
        }
    }
    if (has_wanted(&runner->filter->tags, &result->tags) &&
        has_wanted(&runner->filter->rules, &result->rules)) {
        result->name = words_keep(&result->arena, entry->name);
        for (size_t i = 0; i < rules->rule_count; i++) {
            runner->rule_counts[worker * rules->rule_count + i] += reference.rule_counts[i];
        }
        if (runner->adapter == NULL) {
            compare(result, entry, &specimen, &reference, &reference.answer);
        } else {
            try_implementation(result, runner->adapter, entry, &specimen, &reference);
        }
        result->milliseconds = (uint64_t)((process_clock() - start) * 1000);
    }
    reference_free(&reference);
}

void runner_run(Sheet *sheet, const Suite *suite, const Adapter *adapter, const Filter *filter,
                const Pool *pool) {
    const size_t rule_count = sheet->language->rules->rule_count;
    Runner runner = {sheet, suite, adapter, filter,
                     memory_zeroed(pool->workers * rule_count, sizeof(uint64_t))};
    for (size_t i = 0; i < suite->count; i++) {
        sheet_add_result(sheet);
    }
    pool_run(pool, suite->count, run_case, NULL, &runner);
    for (size_t i = 0; i < pool->workers * rule_count; i++) {
        sheet->rule_counts[i % rule_count] += runner.rule_counts[i];
    }
    free(runner.rule_counts);
    sheet_settle(sheet);
}
