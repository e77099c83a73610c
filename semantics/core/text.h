// A growing UTF-8 string. A zeroed Text is empty and ready.
#ifndef LOCKSTEP_CORE_TEXT_H
#define LOCKSTEP_CORE_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Text {
    char *bytes;
    size_t length, capacity;
} Text;

void text_append(Text *text, const char *string);
void text_append_bytes(Text *text, const char *bytes, size_t length);
void text_append_character(Text *text, uint32_t code_point);
void text_repeat(Text *text, const char *string, size_t count);
void text_format(Text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
void text_format_list(Text *text, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
// Bytes that are not UTF-8 are read as Windows-1252, the usual superset of Latin-1.
void text_append_decoded(Text *text, const char *bytes, size_t length);
// Control characters become visible pictures (␛), so that they cannot act on a terminal.
void text_append_visible(Text *text, const char *bytes, size_t length);
void text_truncate(Text *text, size_t length);
// Cuts what follows `start` down to `characters` characters, and marks the cut with "…".
void text_shorten(Text *text, size_t start, size_t characters);
// Never NULL, and always ends in a zero byte.
const char *text_string(const Text *text) __attribute__((returns_nonnull));
void text_free(Text *text);

// Reads one character of a non-empty range, and returns its length in bytes.
size_t text_decode(const char *bytes, size_t length, uint32_t *code_point);
// The number of terminal columns, the same in every locale.
size_t text_width(const char *bytes, size_t length);
// `'“' (U+201C LEFT DOUBLE QUOTATION MARK)`, or just `'*'` for visible ASCII.
void text_name_character(Text *text, uint32_t code_point);

#endif
