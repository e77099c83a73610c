// Source text, and places in it.
#ifndef LOCKSTEP_CORE_SOURCE_H
#define LOCKSTEP_CORE_SOURCE_H

#include "semantics/core/arena.h"

// Byte offsets, end excluded. The files of one program share one range of offsets.
typedef struct Span {
    uint32_t start, end;
} Span;

typedef struct Source {
    const char *name;
    const char *text; // UTF-8 with LF line ends, and a zero byte after it.
    uint32_t length;
    uint32_t base; // The offset of text[0]; 0 in a program's first file.
    const uint32_t *line_starts;
    uint32_t line_count;
    struct Source *next;
} Source;

typedef struct Position {
    const Source *source;
    uint32_t line, column; // From 1. Columns count characters.
    const char *line_text;
    size_t line_length;
    size_t line_offset; // Bytes of the line before the position.
} Position;

static inline Span span_join(Span first, Span last) {
    return (Span){first.start, last.end};
}

// Decodes the bytes as file_decode does.
Source *source_make(Arena *arena, const char *name, const char *bytes, size_t length);
// Searches `first` and the files after it.
Position source_position(const Source *first, uint32_t offset);

#endif
