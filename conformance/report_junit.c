// JUnit XML, as CI servers read it.
#include "conformance/report.h"

#include <inttypes.h>
#include <string.h>

// The child element that gives a test case its verdict, or "" for none.
static const char *junit_element(Verdict verdict) {
    switch (verdict) {
    case VERDICT_PASS:
        return "";
    case VERDICT_KNOWN_FAILURE:
    case VERDICT_UNSUPPORTED:
        return "skipped";
    case VERDICT_FAIL:
    case VERDICT_UNEXPECTED_PASS:
        return "failure";
    default:
        return "error";
    }
}

static void write_time(XmlWriter *writer, uint64_t milliseconds) {
    Text seconds = {0};
    text_format(&seconds, "%" PRIu64 ".%03" PRIu64, milliseconds / 1000, milliseconds % 1000);
    xml_write_attribute(writer, "time", seconds.bytes);
    text_free(&seconds);
}

static size_t count_elements(const Sheet *sheets, size_t count, const char *element) {
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        for (Verdict verdict = 0; verdict < VERDICT_COUNT; verdict++) {
            if (element == NULL || strcmp(junit_element(verdict), element) == 0) {
                total += sheet_count(&sheets[i], verdict);
            }
        }
    }
    return total;
}

static void write_totals(XmlWriter *writer, const Sheet *sheets, size_t count) {
    xml_write_number(writer, "tests", count_elements(sheets, count, NULL));
    xml_write_number(writer, "failures", count_elements(sheets, count, "failure"));
    xml_write_number(writer, "errors", count_elements(sheets, count, "error"));
    uint64_t milliseconds = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; k < sheets[i].count; k++) {
            milliseconds += sheets[i].results[k].milliseconds;
        }
    }
    write_time(writer, milliseconds);
}

static void write_case(XmlWriter *writer, const char *title, const Result *result) {
    xml_open(writer, "testcase");
    xml_write_attribute(writer, "classname", title);
    xml_write_attribute(writer, "name", result->name);
    write_time(writer, result->milliseconds);
    if (result->verdict != VERDICT_PASS) {
        Text message = {0};
        text_format(&message, "%s: %s", verdict_name(result->verdict),
                    text_string(&result->summary));
        xml_open(writer, junit_element(result->verdict));
        xml_write_attribute(writer, "message", message.bytes);
        if (verdict_fails_run(result->verdict)) {
            xml_write_attribute(writer, "type", verdict_name(result->verdict));
            xml_write_text(writer, text_string(&result->detail), result->detail.length);
        }
        xml_close(writer);
        text_free(&message);
    }
    xml_close(writer);
}

void report_render_junit(Text *text, const Report *report) {
    XmlWriter writer;
    xml_writer_to_text(&writer, text);
    xml_open(&writer, "testsuites");
    xml_write_attribute(&writer, "name", "lockstep");
    write_totals(&writer, report->sheets, report->count);
    for (size_t i = 0; i < report->count; i++) {
        const Sheet *sheet = &report->sheets[i];
        Text title = {0};
        sheet_title(&title, report, sheet);
        xml_open(&writer, "testsuite");
        xml_write_attribute(&writer, "name", title.bytes);
        write_totals(&writer, sheet, 1);
        xml_write_number(&writer, "skipped", count_elements(sheet, 1, "skipped"));
        for (size_t k = 0; k < sheet->count; k++) {
            write_case(&writer, title.bytes, &sheet->results[k]);
        }
        xml_close(&writer);
        text_free(&title);
    }
    xml_writer_finish(&writer);
}
