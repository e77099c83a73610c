#include "lean-export/writer.h"

#include "semantics/core/number.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

// Longer terms get names, which keeps every definition shallow and the file linear in the run.
enum { LONGEST_INLINE = 72 };

void lean_writer_free(LeanWriter *writer) {
    value_stack_free(&writer->input);
    value_stack_free(&writer->output);
    text_free(&writer->text);
    names_free(&writer->keys);
    free((void *)writer->remembered);
    arena_free(&writer->arena);
}

const char *lean_keep(LeanWriter *writer, Text *text) {
    const char *copy = arena_string(&writer->arena, text->bytes, text->length);
    text_free(text);
    return copy;
}

const char **lean_remember_text(LeanWriter *writer, const char *key) {
    const size_t known = writer->keys.count;
    const size_t index = (size_t)names_add(&writer->keys, key);
    writer->remembered = memory_reserve(writer->remembered, &writer->remembered_capacity,
                                        writer->keys.count, sizeof(char *));
    if (index == known) {
        writer->remembered[index] = NULL;
    }
    return &writer->remembered[index];
}

const char **lean_remember(LeanWriter *writer, const void *address) {
    return lean_remember_text(writer, arena_format(&writer->arena, "%p", address));
}

static const char *declare(LeanWriter *writer, const char *keyword, const char *prefix,
                           const char *type, const char *body) {
    const char **name =
        lean_remember_text(writer, arena_format(&writer->arena, "%s := %s", type, body));
    if (*name == NULL) {
        *name = arena_format(&writer->arena, "%s%zu", prefix, ++writer->next_name);
        text_format(&writer->text, "%s %s : %s := %s\n", keyword, *name, type, body);
    }
    return *name;
}

const char *lean_define(LeanWriter *writer, const char *prefix, const char *type,
                        const char *body) {
    return declare(writer, "def", prefix, type, body);
}

const char *lean_lemma(LeanWriter *writer, const char *claim, const char *proof) {
    return declare(writer, "theorem", "n", claim, proof);
}

const char *lean_share(LeanWriter *writer, const char *prefix, const char *type, const char *body) {
    if (strlen(body) > LONGEST_INLINE) {
        return lean_define(writer, prefix, type, body);
    }
    const bool closed = strchr(body, ' ') == NULL || *body == '[';
    return arena_format(&writer->arena, closed ? "%s" : "(%s)", body);
}

const char *lean_term(LeanWriter *writer, const Term *term) {
    const char *written = *lean_remember(writer, term);
    if (written == NULL) {
        Text text = {0};
        writer->dialect->write_term(writer, &text, term);
        written = lean_share(writer, "t", writer->dialect->term_type(term), text_string(&text));
        text_free(&text);
        *lean_remember(writer, term) = written;
    }
    return written;
}

// Between commas an argument needs no brackets.
static void append_element(Text *text, const char *argument) {
    const bool bracketed = argument[0] == '(' && argument[1] == '.';
    text_append(text, text->length > 1 ? ", " : "");
    text_append_bytes(text, argument + bracketed, strlen(argument) - (bracketed ? 2 : 0));
}

static const char *close_list(LeanWriter *writer, Text *text) {
    text_append(text, "]");
    return lean_keep(writer, text);
}

const char *lean_terms(LeanWriter *writer, const Term *term, size_t first, size_t end) {
    Text text = {0};
    text_append(&text, "[");
    for (size_t i = first; i < end; i++) {
        append_element(&text, lean_term(writer, term->children[i]));
    }
    return close_list(writer, &text);
}

const char *lean_values(LeanWriter *writer, const Value *values, size_t count,
                        LeanValueWriter *write) {
    Text text = {0};
    text_append(&text, "[");
    for (size_t i = 0; i < count; i++) {
        append_element(&text, write(writer, values[i]));
    }
    return close_list(writer, &text);
}

const char *lean_bindings(LeanWriter *writer, const Bindings *bindings, LeanValueWriter *write) {
    Text text = {0};
    text_append(&text, "[");
    for (size_t i = 0; i < bindings->count; i++) {
        text_format(&text, "%s(%s", i == 0 ? "" : ", ", lean_name(writer, bindings->at[i].name));
        append_element(&text, write(writer, bindings->at[i].value));
        text_append(&text, ")");
    }
    return close_list(writer, &text);
}

const char *lean_snapshot(LeanWriter *writer, const Snapshot *snapshot, LeanValueWriter *write) {
    Bindings bindings = {0};
    snapshot_bindings(snapshot, &bindings);
    const char *written = lean_bindings(writer, &bindings, write);
    bindings_free(&bindings);
    return written;
}

const char *lean_output(LeanWriter *writer, size_t count, const char *type,
                        LeanValueWriter *write) {
    if (count == 0) {
        return "[]";
    }
    const Value *newest = &writer->output.at[count - 1];
    const char *name = *lean_remember(writer, newest);
    if (name == NULL) {
        const char *older = lean_output(writer, count - 1, type, write);
        name = lean_define(writer, "o", type,
                           arena_format(&writer->arena, "%s :: %s", write(writer, *newest), older));
        *lean_remember(writer, newest) = name;
    }
    return name;
}

const char *lean_whole_output(LeanWriter *writer, LeanValueWriter *write) {
    Text text = {0};
    text_append(&text, "[");
    for (size_t i = writer->output.count; i-- > 0;) {
        append_element(&text, write(writer, writer->output.at[i]));
    }
    return close_list(writer, &text);
}

size_t lean_note(const Snapshot *snapshot, const char *name) {
    const Snapshot *note = snapshot_find_note(snapshot, name);
    return note == NULL ? 0 : (size_t)note->value.word;
}

const char *lean_string(LeanWriter *writer, const char *bytes, size_t length) {
    Text text = {0};
    text_append(&text, "\"");
    for (size_t at = 0; at < length;) {
        uint32_t character;
        at += text_decode(bytes + at, length - at, &character);
        // Controls, and the invisible characters that can reorder or break a line on screen.
        if (character < 0x20 || (character >= 0x7F && character < 0xA0) ||
            (character >= 0x2028 && character <= 0x202E) ||
            (character >= 0x2066 && character <= 0x2069)) {
            text_format(&text, "\\u%04x", character);
        } else {
            text_append(&text, character == '"' || character == '\\' ? "\\" : "");
            text_append_character(&text, character);
        }
    }
    text_append(&text, "\"");
    return lean_keep(writer, &text);
}

const char *lean_name(LeanWriter *writer, const char *name) {
    return lean_string(writer, name, strlen(name));
}

const char *lean_integer(LeanWriter *writer, Value integer) {
    const bool negative = rational_sign(integer) < 0;
    Text text = {0};
    text_append(&text, negative ? "(" : "");
    integer_print(&text, integer, 10);
    text_append(&text, negative ? ")" : "");
    return lean_keep(writer, &text);
}

const char *lean_rational(LeanWriter *writer, Value number) {
    const Value numerator = arena_keep(&writer->arena, rational_numerator(number));
    const Value denominator = arena_keep(&writer->arena, rational_denominator(number));
    value_release(numerator);
    value_release(denominator);
    return arena_format(&writer->arena, "(mkRat %s %s)", lean_integer(writer, numerator),
                        lean_integer(writer, denominator));
}

const char *lean_constructor(LeanWriter *writer, const char *kind) {
    Text text = {0};
    text_format(&text, ".%c", tolower((unsigned char)kind[0]));
    for (const char *at = kind + 1; *at != '\0'; at++) {
        if (*at != '-') {
            text_format(&text, "%c", at[-1] == '-' ? toupper((unsigned char)*at) : *at);
        }
    }
    return lean_keep(writer, &text);
}

void lean_comment(Text *text, const char *bytes, size_t length) {
    for (const char *end = bytes + length; bytes < end;) {
        const char *line_end = memchr(bytes, '\n', (size_t)(end - bytes));
        line_end = line_end == NULL ? end : line_end;
        text_append(text, bytes == line_end ? "--" : "-- ");
        for (; bytes < line_end && *bytes == '\t'; bytes++) {
            text_append(text, "    ");
        }
        text_append_visible(text, bytes, (size_t)(line_end - bytes));
        text_append(text, "\n");
        bytes = line_end + 1;
    }
}
