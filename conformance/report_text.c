// The report for a terminal, and TAP.
#include "conformance/diff.h"
#include "conformance/report.h"
#include "conformance/suspects.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static void render_result(Text *text, const Result *result, bool colour) {
    const char *shade = verdict_fails_run(result->verdict) ? "\033[1;31m" : "\033[1m";
    text_format(text, "%s%s%s: ", colour ? shade : "", verdict_name(result->verdict),
                colour ? "\033[0m" : "");
    text_append_visible(text, result->name, strlen(result->name));
    text_append(text, result->summary.length > 0 ? ": " : "");
    text_append_visible(text, result->summary.bytes, result->summary.length);
    text_append(text, "\n");
    diff_indent(text, &result->detail, "  ");
    text_append(text, result->detail.length > 0 ? "\n" : "");
}

static void render_summary(Text *text, const Report *report, const Sheet *sheet, bool verbose) {
    sheet_title(text, report, sheet);
    text_format(text, ": %zu case%s\n", sheet->count, sheet->count == 1 ? "" : "s");
    for (Verdict verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        text_format(text, "%s%s %zu", verdict % 4 == 0 ? "  " : " ", verdict_name(verdict),
                    sheet_count(sheet, verdict));
        text_append(text, verdict % 4 == 3 ? "\n" : ",");
    }
    Suspect suspects[SUSPECTS_MOST];
    const size_t count = suspects_rank(suspects, sheet, verbose);
    text_append(text, count > 0 ? "  rules most likely to be wrong:\n" : "");
    for (size_t i = 0; i < count; i++) {
        text_format(text, "    %zu. %-26s in %zu %sfailing and %zu passing cases\n", i + 1,
                    suspects[i].rule->name, suspects[i].failing, i == 0 ? "" : "more ",
                    suspects[i].passing);
    }
}

void report_render_coverage(Text *text, const Language *language, const uint64_t *rule_counts) {
    const RuleSet *rules = language->rules;
    size_t used = 0;
    for (size_t i = 0; i < rules->rule_count; i++) {
        text_format(text, "%-30s %" PRIu64 "\n", rules->rules[i].name, rule_counts[i]);
        used += rule_counts[i] > 0;
    }
    text_format(text, "coverage of %s: %zu of %zu rules used", language->name, used,
                rules->rule_count);
    text_append(text, used < rules->rule_count ? "; unused:" : "");
    for (size_t i = 0; i < rules->rule_count; i++) {
        if (rule_counts[i] == 0) {
            text_format(text, " %s", rules->rules[i].name);
        }
    }
    text_append(text, "\n");
}

// One table for a language: all its suites, each counted once however many implementations ran.
static void render_language_coverage(Text *text, const Report *report, size_t first) {
    const Language *language = report->sheets[first].language;
    uint64_t *counts = memory_zeroed(language->rules->rule_count, sizeof *counts);
    Names suites = {0};
    bool done_before = false;
    for (size_t i = 0; i < report->count; i++) {
        const Sheet *sheet = &report->sheets[i];
        if (sheet->language == language && names_find(&suites, sheet->suite) == NAME_ABSENT) {
            done_before |= i < first;
            names_add(&suites, sheet->suite);
            for (size_t k = 0; k < language->rules->rule_count; k++) {
                counts[k] += sheet->rule_counts[k];
            }
        }
    }
    if (!done_before) {
        report_render_coverage(text, language, counts);
    }
    names_free(&suites);
    free(counts);
}

void report_render_text(Text *text, const Report *report, ReportStyle style) {
    for (size_t i = 0; i < report->count; i++) {
        const Sheet *sheet = &report->sheets[i];
        bool needs_heading = report->count > 1;
        for (size_t k = 0; k < sheet->count; k++) {
            if (!style.verbose && !verdict_fails_run(sheet->results[k].verdict)) {
                continue;
            }
            if (needs_heading) {
                text_append(text, "== ");
                sheet_title(text, report, sheet);
                text_append(text, "\n");
                needs_heading = false;
            }
            render_result(text, &sheet->results[k], style.colour);
        }
    }
    for (size_t i = 0; style.coverage && i < report->count; i++) {
        render_language_coverage(text, report, i);
    }
    for (size_t i = 0; i < report->count; i++) {
        render_summary(text, report, &report->sheets[i], style.verbose);
    }
}

// An unescaped # in a description would start a directive.
static void append_tap(Text *text, const char *string) {
    while (*string != '\0') {
        const size_t plain = strcspn(string, "#\\");
        text_append_visible(text, string, plain);
        string += plain;
        if (*string != '\0') {
            text_format(text, "\\%c", *string++);
        }
    }
}

static void render_tap_result(Text *text, size_t number, const char *title, const Result *result) {
    const Verdict verdict = result->verdict;
    const bool passes = verdict == VERDICT_PASS || verdict == VERDICT_UNSUPPORTED;
    text_format(text, "%sok %zu - ", passes ? "" : "not ", number);
    append_tap(text, title);
    text_append(text, ": ");
    append_tap(text, result->name);
    if (verdict_fails_run(verdict)) {
        text_format(text, "\n# %s: ", verdict_name(verdict));
    } else if (verdict != VERDICT_PASS) {
        text_append(text, passes ? " # SKIP " : " # TODO ");
    }
    text_append_visible(text, result->summary.bytes, result->summary.length);
    text_append(text, "\n");
    if (verdict_fails_run(verdict)) {
        diff_indent(text, &result->detail, "# ");
    }
}

void report_render_tap(Text *text, const Report *report) {
    text_append(text, "TAP version 13\n");
    size_t number = 0;
    for (size_t i = 0; i < report->count; i++) {
        Text title = {0};
        sheet_title(&title, report, &report->sheets[i]);
        for (size_t k = 0; k < report->sheets[i].count; k++) {
            render_tap_result(text, ++number, text_string(&title), &report->sheets[i].results[k]);
        }
        text_free(&title);
    }
    text_format(text, "1..%zu\n", number);
}
