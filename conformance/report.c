#include "conformance/report.h"

#include "conformance/words.h"

#include <stdlib.h>
#include <string.h>

const char *verdict_name(Verdict verdict) {
    static const char *const names[] = {
        "pass",        "fail",     "known failure", "unexpected pass",
        "unsupported", "time-out", "crash",         "adapter fault"};
    return names[verdict];
}

bool verdict_fails_run(Verdict verdict) {
    return verdict != VERDICT_PASS && verdict != VERDICT_KNOWN_FAILURE &&
           verdict != VERDICT_UNSUPPORTED;
}

bool verdict_is_departure(Verdict verdict) {
    return verdict == VERDICT_FAIL || verdict == VERDICT_KNOWN_FAILURE ||
           verdict == VERDICT_TIMEOUT || verdict == VERDICT_CRASH;
}

Sheet *report_add_sheet(Report *report, const Language *language, const char *suite,
                        const char *implementation) {
    Arena *arena = &report->arena;
    report->sheets =
        memory_reserve(report->sheets, &report->capacity, report->count + 1, sizeof(Sheet));
    report->sheets[report->count] = (Sheet){
        .language = language,
        .suite = words_keep(arena, suite),
        .implementation = words_keep(arena, implementation),
        .rule_counts = arena_allocate(arena, language->rules->rule_count * sizeof(uint64_t)),
    };
    return &report->sheets[report->count++];
}

Result *sheet_add_result(Sheet *sheet) {
    sheet->results =
        memory_reserve(sheet->results, &sheet->capacity, sheet->count + 1, sizeof(Result));
    sheet->results[sheet->count] = (Result){.position = sheet->count};
    return &sheet->results[sheet->count++];
}

static void free_result(Result *result) {
    names_free(&result->tags);
    names_free(&result->rules);
    text_free(&result->summary);
    text_free(&result->detail);
    arena_free(&result->arena);
}

static int compare_positions(const void *left, const void *right) {
    const uint64_t first = ((const Result *)left)->position;
    const uint64_t second = ((const Result *)right)->position;
    return (first > second) - (first < second);
}

void sheet_settle(Sheet *sheet) {
    size_t kept = 0;
    for (size_t i = 0; i < sheet->count; i++) {
        if (sheet->results[i].name == NULL) {
            free_result(&sheet->results[i]);
        } else {
            sheet->results[kept++] = sheet->results[i];
        }
    }
    sheet->count = kept;
    if (kept > 1) {
        qsort(sheet->results, kept, sizeof(Result), compare_positions);
    }
}

size_t sheet_count(const Sheet *sheet, Verdict verdict) {
    size_t count = 0;
    for (size_t i = 0; i < sheet->count; i++) {
        count += sheet->results[i].verdict == verdict;
    }
    return count;
}

void sheet_title(Text *text, const Report *report, const Sheet *sheet) {
    bool several_suites = false;
    for (size_t i = 0; i < report->count; i++) {
        const Sheet *other = &report->sheets[i];
        several_suites |=
            other->language == sheet->language && strcmp(other->suite, sheet->suite) != 0;
    }
    const char *name = several_suites ? sheet->suite : sheet->language->name;
    text_append_visible(text, name, strlen(name));
    text_append(text, " on ");
    text_append_visible(text, sheet->implementation, strlen(sheet->implementation));
}

bool report_passed(const Report *report) {
    for (size_t i = 0; i < report->count; i++) {
        for (size_t k = 0; k < report->sheets[i].count; k++) {
            if (verdict_fails_run(report->sheets[i].results[k].verdict)) {
                return false;
            }
        }
    }
    return true;
}

void report_free(Report *report) {
    for (size_t i = 0; i < report->count; i++) {
        for (size_t k = 0; k < report->sheets[i].count; k++) {
            free_result(&report->sheets[i].results[k]);
        }
        free(report->sheets[i].results);
    }
    free(report->sheets);
    arena_free(&report->arena);
    *report = (Report){0};
}
