#include "conformance/diff.h"

#include "conformance/answer.h"

#include <string.h>

enum { LINE_CHARACTERS = 160, CONTEXT_LINES = 2, SHOWN_LINES = 16, WINDOW_LINES = 64 };

// With its line break, if it has one.
typedef struct Line {
    const char *bytes;
    size_t length;
} Line;

static Line line_at(const Text *text, size_t at) {
    const char *start = text_string(text) + at;
    const char *end = memchr(start, '\n', text->length - at);
    return (Line){start, end == NULL ? text->length - at : (size_t)(end - start) + 1};
}

static bool has_break(Line line) {
    return line.length > 0 && line.bytes[line.length - 1] == '\n';
}

static void append_line(Text *text, Line line) {
    const size_t start = text->length;
    const size_t length = line.length - has_break(line);
    const size_t enough = (size_t)4 * (LINE_CHARACTERS + 1);
    text_append_visible(text, line.bytes, length < enough ? length : enough);
    text_shorten(text, start, LINE_CHARACTERS);
}

void diff_quote(Text *text, const Text *quoted, const char *prefix, size_t most) {
    size_t number = 0;
    for (size_t at = 0; at < quoted->length; at += line_at(quoted, at).length) {
        if (++number > most) {
            continue;
        }
        if (prefix == NULL) {
            text_format(text, "%4zu | ", number);
        } else {
            text_append(text, prefix);
        }
        append_line(text, line_at(quoted, at));
        text_append(text, "\n");
    }
    if (number > most) {
        text_format(text, "%s… %zu more\n", prefix == NULL ? "       " : prefix, number - most);
    }
}

void diff_indent(Text *text, const Text *quoted, const char *prefix) {
    for (size_t at = 0; at < quoted->length;) {
        const Line line = line_at(quoted, at);
        text_append(text, prefix);
        text_append_visible(text, line.bytes, line.length - has_break(line));
        text_append(text, "\n");
        at += line.length;
    }
}

// `skip` bytes are left out, so that a difference far into a long line is still seen.
static void append_marked(Text *text, const char *mark, Line line, size_t skip) {
    skip = skip < line.length ? skip : 0;
    text_format(text, "  %s %s", mark, skip > 0 ? "…" : "");
    append_line(text, (Line){line.bytes + skip, line.length - skip});
    const size_t length = line.length - has_break(line);
    if (*mark != ' ' && length > 0 && line.bytes[length - 1] == ' ') {
        text_append(text, "(ends in a space)");
    }
    text_append(text, has_break(line) ? "\n" : " (no line break)\n");
}

typedef struct Window {
    Line lines[WINDOW_LINES];
    size_t count;
} Window;

static void fill_window(Window *window, const Text *text, size_t at) {
    for (window->count = 0; at < text->length && window->count < WINDOW_LINES; window->count++) {
        window->lines[window->count] = line_at(text, at);
        at += window->lines[window->count].length;
    }
}

static bool same_line(Line left, Line right) {
    return left.length == right.length && memcmp(left.bytes, right.bytes, left.length) == 0;
}

static void render_windows(Text *text, const Window *left, const Window *right, size_t skip) {
    // The length of the longest common subsequence of the two rests.
    uint8_t common[WINDOW_LINES + 1][WINDOW_LINES + 1] = {{0}};
    for (size_t i = left->count; i-- > 0;) {
        for (size_t k = right->count; k-- > 0;) {
            const uint8_t best =
                common[i + 1][k] > common[i][k + 1] ? common[i + 1][k] : common[i][k + 1];
            common[i][k] = same_line(left->lines[i], right->lines[k])
                               ? (uint8_t)(common[i + 1][k + 1] + 1)
                               : best;
        }
    }
    size_t i = 0;
    size_t k = 0;
    bool remove_next = true;
    for (size_t shown = 0; i < left->count || k < right->count; shown++) {
        const bool both = i < left->count && k < right->count;
        if (shown == SHOWN_LINES) {
            text_append(text, "    …\n");
            return;
        }
        if (both && same_line(left->lines[i], right->lines[k])) {
            append_marked(text, " ", left->lines[i++], 0);
            k++;
        } else if (both ? common[i + 1][k] + remove_next > common[i][k + 1] : i < left->count) {
            append_marked(text, "-", left->lines[i], i == 0 ? skip : 0);
            i++;
            remove_next = false;
        } else {
            append_marked(text, "+", right->lines[k], k == 0 ? skip : 0);
            k++;
            remove_next = true;
        }
    }
}

static size_t line_start(const Text *text, size_t at) {
    while (at > 0 && text->bytes[at - 1] != '\n') {
        at--;
    }
    return at;
}

void diff_render(Text *text, const Text *expected, const Text *actual) {
    const size_t shared = answer_shared_length(expected, actual);
    const size_t start = line_start(expected, shared);
    size_t at = start;
    for (size_t i = 0; i < CONTEXT_LINES && at > 0; i++) {
        at = line_start(expected, at - 1);
    }
    for (; at < start; at += line_at(expected, at).length) {
        append_marked(text, " ", line_at(expected, at), 0);
    }
    size_t skip = shared - start > LINE_CHARACTERS / 2 ? shared - start - LINE_CHARACTERS / 4 : 0;
    while (skip > 0 && (expected->bytes[start + skip] & 0xC0) == 0x80) {
        skip--;
    }
    Window left;
    Window right;
    fill_window(&left, expected, start);
    fill_window(&right, actual, start);
    render_windows(text, &left, &right, skip);
}
