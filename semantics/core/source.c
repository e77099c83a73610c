#include "semantics/core/source.h"

#include "semantics/core/file.h"

#include <string.h>

Source *source_make(Arena *arena, const char *name, const char *bytes, size_t length) {
    Text text = {0};
    file_decode(&text, bytes, length);
    Source *source = arena_allocate(arena, sizeof *source);
    source->name = arena_string(arena, name, strlen(name));
    source->text = arena_string(arena, text.bytes, text.length);
    source->length = (uint32_t)text.length;
    text_free(&text);

    size_t lines = 1;
    for (uint32_t i = 0; i < source->length; i++) {
        lines += source->text[i] == '\n';
    }
    uint32_t *starts = arena_allocate(arena, lines * sizeof *starts);
    source->line_count = 1;
    for (uint32_t i = 0; i < source->length; i++) {
        if (source->text[i] == '\n') {
            starts[source->line_count++] = i + 1;
        }
    }
    source->line_starts = starts;
    return source;
}

Position source_position(const Source *first, uint32_t offset) {
    const Source *source = first;
    while (source->next != NULL && offset >= source->next->base) {
        source = source->next;
    }
    offset -= source->base;
    offset = offset > source->length ? source->length : offset;

    uint32_t low = 0;
    uint32_t high = source->line_count;
    while (high - low > 1) {
        const uint32_t middle = low + (high - low) / 2;
        *(source->line_starts[middle] <= offset ? &low : &high) = middle;
    }
    const uint32_t start = source->line_starts[low];
    const uint32_t end = high < source->line_count ? source->line_starts[high] - 1 : source->length;
    Position position = {source, low + 1, 1, source->text + start, end - start, offset - start};
    for (uint32_t i = start; i < offset; i++) {
        position.column += (source->text[i] & 0xC0) != 0x80;
    }
    return position;
}
