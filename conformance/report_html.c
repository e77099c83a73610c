// One page without scripts: for each language a matrix of features against implementations.
#include "conformance/report.h"
#include "conformance/suspects.h"
#include "conformance/words.h"
#include "semantics/core/embedded.h"

#include <string.h>

static void append_escaped(Text *text, const char *string) {
    for (; *string != '\0'; string++) {
        const size_t plain = strcspn(string, "<>&\"'");
        text_append_decoded(text, string, plain);
        string += plain;
        if (*string == '\0') {
            return;
        }
        text_format(text, "&#%d;", *string);
    }
}

static void append_element(Text *text, const char *open, const char *string, const char *close) {
    text_append(text, open);
    append_escaped(text, string);
    text_append(text, close);
}

// The cases with this feature, or all of them for NULL.
static void render_cell(Text *text, const Sheet *sheet, size_t number, const char *feature) {
    size_t total = 0;
    size_t passed = 0;
    size_t unsupported = 0;
    size_t first_departure = SIZE_MAX;
    for (size_t i = 0; i < sheet->count; i++) {
        const Result *result = &sheet->results[i];
        if (feature != NULL && names_find(&result->tags, feature) == NAME_ABSENT) {
            continue;
        }
        total++;
        if (result->verdict == VERDICT_PASS || result->verdict == VERDICT_UNEXPECTED_PASS) {
            passed++;
        } else if (result->verdict == VERDICT_UNSUPPORTED) {
            unsupported++;
        } else if (first_departure == SIZE_MAX) {
            first_departure = i;
        }
    }
    const size_t tried = total - unsupported;
    if (tried == 0) {
        text_format(text, "<td class=\"absent\">%s</td>", total == 0 ? "no cases" : "unsupported");
        return;
    }
    if (passed == tried) {
        text_format(text, "<td class=\"all\">✓ %zu of %zu pass", passed, tried);
    } else {
        text_format(text, "<td class=\"%s\"><a href=\"#case-%zu-%zu\">✗ %zu of %zu pass</a>",
                    passed == 0 ? "none" : "some", number, first_departure, passed, tried);
    }
    if (unsupported > 0) {
        text_format(text, " <small>+%zu unsupported</small>", unsupported);
    }
    text_append(text, "</td>");
}

static void render_row(Text *text, const Report *report, const Language *language,
                       const char *feature) {
    append_element(text, "<tr><th scope=\"row\">", feature == NULL ? "All cases" : feature,
                   "</th>");
    for (size_t i = 0; i < report->count; i++) {
        if (report->sheets[i].language == language) {
            render_cell(text, &report->sheets[i], i, feature);
        }
    }
    text_append(text, "</tr>\n");
}

static void render_matrix(Text *text, const Report *report, const Language *language) {
    append_element(text, "<h2>", language->rules->title, "</h2>\n");
    text_append(text, "<div class=\"wide\"><table>\n<thead><tr><th scope=\"col\">Feature</th>");
    Names features = {0};
    for (size_t i = 0; i < report->count; i++) {
        const Sheet *sheet = &report->sheets[i];
        if (sheet->language == language) {
            text_format(text, "<th scope=\"col\"><a href=\"#sheet-%zu\">", i);
            append_element(text, "", sheet->implementation, "</a></th>");
            for (size_t k = 0; k < sheet->count; k++) {
                words_add_all(&features, &sheet->results[k].tags);
            }
        }
    }
    text_append(text, "</tr></thead>\n<tbody>\n");
    render_row(text, report, language, NULL);
    Text joined = {0};
    Names sorted = {0};
    Arena arena = {0};
    words_join(&joined, &features);
    words_split(&sorted, &arena, text_string(&joined));
    for (size_t i = 0; i < sorted.count; i++) {
        render_row(text, report, language, sorted.at[i]);
    }
    text_append(text, "</tbody></table></div>\n");
    names_free(&features);
    names_free(&sorted);
    text_free(&joined);
    arena_free(&arena);
}

static void render_result(Text *text, const Result *result, size_t sheet, size_t index) {
    text_format(text, "<details id=\"case-%zu-%zu\"><summary><span class=\"%s\">%s</span> ", sheet,
                index, verdict_fails_run(result->verdict) ? "none" : "some",
                verdict_name(result->verdict));
    append_element(text, "<b>", result->name, "</b> ");
    append_element(text, "", text_string(&result->summary), "</summary>");
    append_element(text, "<pre>", text_string(&result->detail), "</pre></details>\n");
}

static void render_sheet(Text *text, const Report *report, size_t number) {
    const Sheet *sheet = &report->sheets[number];
    Text title = {0};
    sheet_title(&title, report, sheet);
    text_format(text, "<h3 id=\"sheet-%zu\">", number);
    append_element(text, "", title.bytes, "</h3>\n<p>");
    text_free(&title);
    for (Verdict verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        text_format(text, "%s%s&nbsp;%zu", verdict == 0 ? "" : ", ", verdict_name(verdict),
                    sheet_count(sheet, verdict));
    }
    text_append(text, "</p>\n");
    Suspect suspects[SUSPECTS_MOST];
    const size_t count = suspects_rank(suspects, sheet, true);
    for (size_t i = 0; i < count; i++) {
        append_element(text, i == 0 ? "<p>Rules most likely to be wrong: <code>" : ", <code>",
                       suspects[i].rule->name, i + 1 == count ? "</code></p>\n" : "</code>");
    }
    for (size_t i = 0; i < sheet->count; i++) {
        const Verdict verdict = sheet->results[i].verdict;
        if (verdict != VERDICT_PASS && verdict != VERDICT_UNSUPPORTED) {
            render_result(text, &sheet->results[i], number, i);
        }
    }
}

void report_render_html(Text *text, const Report *report) {
    text_format(text,
                "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                "<title>Conformance</title>\n<style>\n%s</style>\n</head>\n<body>\n"
                "<h1>Conformance</h1>\n<p>A cell says how many of the cases that use a feature "
                "pass. A case uses several features, so one fault can mark several rows.</p>\n",
                embedded_file("conformance/assets/matrix.css"));
    Names done = {0};
    for (size_t i = 0; i < report->count; i++) {
        const Language *language = report->sheets[i].language;
        if (names_find(&done, language->name) != NAME_ABSENT) {
            continue;
        }
        names_add(&done, language->name);
        render_matrix(text, report, language);
        for (size_t k = i; k < report->count; k++) {
            if (report->sheets[k].language == language) {
                render_sheet(text, report, k);
            }
        }
    }
    names_free(&done);
    text_append(text, "</body>\n</html>\n");
}
