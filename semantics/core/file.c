#include "semantics/core/file.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

int file_read(const char *path, size_t limit, Text *bytes) {
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (file == NULL) {
        return errno;
    }
    char block[1 << 14];
    size_t total = 0;
    size_t length;
    while (total <= limit && (length = fread(block, 1, sizeof block, file)) > 0) {
        text_append_bytes(bytes, block, length);
        total += length;
    }
    const int error = ferror(file) ? errno : 0;
    if (file != stdin) {
        (void)fclose(file);
    }
    return total > limit ? EFBIG : error;
}

typedef struct Encoding {
    size_t unit_bytes;
    bool big_endian;
} Encoding;

static uint32_t unit_at(const char *bytes, Encoding encoding) {
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.unit_bytes; i++) {
        unit = unit << 8 | (uint8_t)bytes[encoding.big_endian ? i : encoding.unit_bytes - 1 - i];
    }
    return unit;
}

// Without a mark, the zero bytes around a first ASCII character give a wide encoding away.
static Encoding detect(const char *bytes, size_t length) {
    static const Encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < sizeof wide / sizeof *wide; i++) {
        if (length >= wide[i].unit_bytes) {
            const uint32_t first = unit_at(bytes, wide[i]);
            if (first == 0xFEFF ||
                (first > 0 && first < 0x80 && length % wide[i].unit_bytes == 0)) {
                return wide[i];
            }
        }
    }
    return (Encoding){1, false};
}

static void decode_wide(Text *text, const char *bytes, size_t length, Encoding encoding) {
    const size_t step = encoding.unit_bytes;
    size_t at = 0;
    for (; at + step <= length; at += step) {
        uint32_t character = unit_at(bytes + at, encoding);
        if (character >> 10 == 0x36 && at + 2 * step <= length) {
            const uint32_t low = unit_at(bytes + at + step, encoding);
            if (low >> 10 == 0x37) {
                character = 0x10000 + ((character & 0x3FF) << 10 | (low & 0x3FF));
                at += step;
            }
        }
        text_append_character(text, character);
    }
    if (at < length) {
        text_append_character(text, 0xFFFD);
    }
}

void file_decode(Text *text, const char *bytes, size_t length) {
    Text decoded = {0};
    const Encoding encoding = detect(bytes, length);
    if (encoding.unit_bytes == 1) {
        text_append_decoded(&decoded, bytes, length);
    } else {
        decode_wide(&decoded, bytes, length, encoding);
    }
    const char *at = text_string(&decoded);
    const char *end = at + decoded.length;
    at += strncmp(at, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    for (const char *stop; (stop = memchr(at, '\r', (size_t)(end - at))) != NULL;) {
        text_append_bytes(text, at, (size_t)(stop - at));
        text_append(text, "\n");
        at = stop + (stop[1] == '\n' ? 2 : 1);
    }
    text_append_bytes(text, at, (size_t)(end - at));
    text_free(&decoded);
}
