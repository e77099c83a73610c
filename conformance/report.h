// The verdicts of a run, and the forms in which they are written.
#ifndef LOCKSTEP_CONFORMANCE_REPORT_H
#define LOCKSTEP_CONFORMANCE_REPORT_H

#include "conformance/pool.h"
#include "semantics/core/language.h"
#include "semantics/core/xml.h"

typedef enum Verdict {
    VERDICT_PASS,
    VERDICT_FAIL,
    VERDICT_KNOWN_FAILURE,
    VERDICT_UNEXPECTED_PASS,
    VERDICT_UNSUPPORTED,
    VERDICT_TIMEOUT,
    VERDICT_CRASH,
    VERDICT_ADAPTER_FAULT,
    VERDICT_COUNT,
} Verdict;

typedef struct Result {
    const char *name;  // NULL for a case that was not selected.
    uint64_t position; // In its suite.
    Verdict verdict;
    uint64_t milliseconds;
    Names tags, rules;
    Text summary; // One line, without a break.
    Text detail;
    Arena arena;
} Result;

// One suite on one implementation.
typedef struct Sheet {
    const Language *language;
    const char *suite, *implementation;
    Result *results;
    size_t count, capacity;
    uint64_t *rule_counts; // By Rule.index.
} Sheet;

// A zeroed Report is ready.
typedef struct Report {
    Sheet *sheets;
    size_t count, capacity;
    Arena arena;
} Report;

// "known failure"
const char *verdict_name(Verdict verdict);
bool verdict_fails_run(Verdict verdict);
// The implementation did what it should not have, whether that was known or not.
bool verdict_is_departure(Verdict verdict);

// Both pointers last until the next call.
Sheet *report_add_sheet(Report *report, const Language *language, const char *suite,
                        const char *implementation);
Result *sheet_add_result(Sheet *sheet);
// Drops the results without a name, and puts the others in their suite's order.
void sheet_settle(Sheet *sheet);
size_t sheet_count(const Sheet *sheet, Verdict verdict);
// "jtv on Lockstep"
void sheet_title(Text *text, const Report *report, const Sheet *sheet);
bool report_passed(const Report *report);
void report_free(Report *report);

typedef struct ReportStyle {
    bool verbose; // Known failures are shown and ranked like new ones.
    bool coverage, colour;
} ReportStyle;

void report_render_text(Text *text, const Report *report, ReportStyle style);
// One line for each rule, then those that were never used.
void report_render_coverage(Text *text, const Language *language, const uint64_t *rule_counts);
void report_render_tap(Text *text, const Report *report);
void report_render_junit(Text *text, const Report *report);
void report_render_html(Text *text, const Report *report);

#endif
