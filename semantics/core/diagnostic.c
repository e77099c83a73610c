#include "semantics/core/diagnostic.h"

#include <string.h>

// Of a very long line, only the part around the caret is shown.
enum { BYTES_BEFORE = 100, BYTES_AFTER = 100 };

static size_t character_start(const char *line, size_t offset) {
    while ((line[offset] & 0xC0) == 0x80) {
        offset--;
    }
    return offset;
}

// Returns the columns used. Tabs become spaces, so that the caret lines up at any tab width.
static size_t append_excerpt(Text *text, const char *bytes, size_t length) {
    const size_t start = text->length;
    for (const char *tab; (tab = memchr(bytes, '\t', length)) != NULL; bytes = tab + 1) {
        text_append_visible(text, bytes, (size_t)(tab - bytes));
        text_append(text, "    ");
        length -= (size_t)(tab - bytes) + 1;
    }
    text_append_visible(text, bytes, length);
    return text_width(text_string(text) + start, text->length - start);
}

static void render_excerpt(Text *text, Position at, Span span, const char *paint) {
    const char *line = at.line_text;
    const size_t caret = at.line_offset;
    const size_t first = caret > BYTES_BEFORE ? character_start(line, caret - BYTES_BEFORE) : 0;
    const size_t last = at.line_length - caret > BYTES_AFTER
                            ? character_start(line, caret + BYTES_AFTER)
                            : at.line_length;
    const size_t span_end = caret + (span.end > span.start ? span.end - span.start : 0);
    const size_t stop = span_end < last ? span_end : last;

    text_format(text, "%5u | %s", at.line, first > 0 ? "…" : "");
    const size_t indent = (first > 0) + append_excerpt(text, line + first, caret - first);
    const size_t width = append_excerpt(text, line + caret, stop - caret);
    append_excerpt(text, line + stop, last - stop);
    text_format(text, "%s\n%*s | %*s%s^", last < at.line_length ? "…" : "",
                at.line > 99999 ? 6 + (at.line > 999999) : 5, "", (int)indent, "", paint);
    text_repeat(text, "~", width > 0 ? width - 1 : 0);
    text_append(text, *paint == '\0' ? "\n" : "\033[0m\n");
}

void diagnostic_render_place(Text *text, const Source *sources, Span span) {
    const Position at = source_position(sources, span.start);
    text_append_visible(text, at.source->name, strlen(at.source->name));
    text_format(text, ":%u:%u", at.line, at.column);
}

void diagnostic_render(Text *text, const Source *sources, const Diagnostic *diagnostic,
                       bool colour) {
    const bool warning = diagnostic->severity == SEVERITY_WARNING;
    const char *paint = "";
    if (colour) {
        paint = warning ? "\033[1;33m" : "\033[1;31m";
    }
    diagnostic_render_place(text, sources, diagnostic->span);
    text_format(text, ": %s%s[%s]%s: ", paint, warning ? "warning" : "error", diagnostic->kind,
                colour ? "\033[0m" : "");
    text_append_visible(text, diagnostic->message, strlen(diagnostic->message));
    text_append(text, "\n");
    render_excerpt(text, source_position(sources, diagnostic->span.start), diagnostic->span, paint);
    if (diagnostic->rule != NULL) {
        text_format(text, "  rule: %s. %s\n", diagnostic->rule->name, diagnostic->rule->prose);
    }
    if (diagnostic->hint != NULL) {
        text_append(text, "  hint: ");
        text_append_visible(text, diagnostic->hint, strlen(diagnostic->hint));
        text_append(text, "\n");
    }
}
