#include "semantics/core/text.h"

#include "semantics/core/guard.h"
#include "semantics/core/limits.h"
#include "semantics/core/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <uniname.h>
#include <unistr.h>
#include <uniwidth.h>

static char *make_room(Text *text, size_t length) {
    if (length > LIMIT_TEXT_BYTES - text->length) {
        guard_trip("the text to be written is longer than 512 MB");
    }
    text->bytes = memory_reserve(text->bytes, &text->capacity, text->length + length + 1, 1);
    return text->bytes + text->length;
}

void text_append_bytes(Text *text, const char *bytes, size_t length) {
    if (length > 0) {
        memcpy(make_room(text, length), bytes, length);
        text->length += length;
        text->bytes[text->length] = '\0';
    }
}

void text_append(Text *text, const char *string) {
    text_append_bytes(text, string, strlen(string));
}

void text_append_character(Text *text, uint32_t code_point) {
    uint8_t bytes[6];
    int length = u8_uctomb(bytes, code_point, sizeof bytes);
    if (length < 0) {
        length = u8_uctomb(bytes, 0xFFFD, sizeof bytes);
    }
    text_append_bytes(text, (const char *)bytes, (size_t)length);
}

void text_repeat(Text *text, const char *string, size_t count) {
    const size_t length = strlen(string);
    for (size_t i = 0; i < count; i++) {
        text_append_bytes(text, string, length);
    }
}

void text_format_list(Text *text, const char *format, va_list arguments) {
    enum { USUAL_BYTES = 64 };
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(make_room(text, USUAL_BYTES), USUAL_BYTES + 1, format, again);
    va_end(again);
    if (length > USUAL_BYTES) {
        (void)vsnprintf(make_room(text, (size_t)length), (size_t)length + 1, format, arguments);
    }
    text->length += length < 0 ? 0 : (size_t)length;
}

void text_format(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_format_list(text, format, arguments);
    va_end(arguments);
}

void text_append_decoded(Text *text, const char *bytes, size_t length) {
    static const uint16_t windows_1252[32] = {
        0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
        0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
    while (length > 0) {
        const uint8_t *invalid = u8_check((const uint8_t *)bytes, length);
        size_t taken = invalid == NULL ? length : (size_t)((const char *)invalid - bytes);
        text_append_bytes(text, bytes, taken);
        if (invalid != NULL) {
            text_append_character(text, *invalid < 0xA0 ? windows_1252[*invalid - 0x80] : *invalid);
            taken++;
        }
        bytes += taken;
        length -= taken;
    }
}

void text_append_visible(Text *text, const char *bytes, size_t length) {
    for (size_t at = 0; at < length;) {
        uint32_t character;
        at += text_decode(bytes + at, length - at, &character);
        if (character < 0x20) {
            character += 0x2400;
        } else if (character >= 0x7F && character < 0xA0) {
            character = character == 0x7F ? 0x2421 : 0xFFFD;
        }
        text_append_character(text, character);
    }
}

void text_truncate(Text *text, size_t length) {
    if (length < text->length) {
        text->length = length;
        text->bytes[length] = '\0';
    }
}

void text_shorten(Text *text, size_t start, size_t characters) {
    size_t at = start;
    for (size_t i = 0; i < characters && at < text->length; i++) {
        uint32_t character;
        at += text_decode(text->bytes + at, text->length - at, &character);
    }
    if (at < text->length) {
        text_truncate(text, at);
        text_append(text, "…");
    }
}

const char *text_string(const Text *text) {
    return text->bytes == NULL ? "" : text->bytes;
}

void text_free(Text *text) {
    free(text->bytes);
    *text = (Text){0};
}

size_t text_decode(const char *bytes, size_t length, uint32_t *code_point) {
    return (size_t)u8_mbtouc(code_point, (const uint8_t *)bytes, length);
}

size_t text_width(const char *bytes, size_t length) {
    return length == 0 ? 0 : (size_t)u8_width((const uint8_t *)bytes, length, "UTF-8");
}

void text_name_character(Text *text, uint32_t code_point) {
    if (code_point > ' ' && code_point < 0x7F) {
        text_format(text, "'%c'", (char)code_point);
        return;
    }
    char name[UNINAME_MAX];
    if (unicode_character_name(code_point, name) == NULL) {
        text_format(text, "U+%04X", code_point);
        return;
    }
    text_append(text, "'");
    text_append_character(text, code_point);
    text_format(text, "' (U+%04X %s)", code_point, name);
}
