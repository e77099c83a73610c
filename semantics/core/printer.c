#include "semantics/core/printer.h"

#include "semantics/core/language.h"

#include <string.h>

enum { BRIEF_CHARACTERS = 60, DEEPEST_INDENT = 40 };

void printer_term(Printer *printer, const Term *term) {
    if (printer->give_up_length > 0 && printer->text->length > printer->give_up_length) {
        return;
    }
    const size_t start = printer->text->length;
    if (printer->name_term == NULL || !printer->name_term(printer, term)) {
        printer->language->print(printer, term);
    }
    if (term == printer->marked && printer->mark_end == 0) {
        printer->mark_start = start;
        printer->mark_end = printer->text->length;
    }
}

void printer_state(Printer *printer, const Snapshot *state) {
    if (printer->name_state != NULL && printer->name_state(printer, state)) {
        return;
    }
    Bindings bindings = {0};
    snapshot_bindings(state, &bindings);
    printer_write(printer, "{");
    for (size_t i = 0; i < bindings.count; i++) {
        text_format(printer->text, "%s%s ↦ ", i == 0 ? "" : ", ", bindings.at[i].name);
        printer_value(printer, bindings.at[i].value);
    }
    printer_write(printer, "}");
    bindings_free(&bindings);
}

void printer_value(Printer *printer, Value value) {
    printer->language->print_value(printer->text, value);
}

void printer_write(Printer *printer, const char *string) {
    text_append(printer->text, string);
}

void printer_children(Printer *printer, const Term *term, size_t first, const char *separator) {
    for (size_t i = first; i < term->count; i++) {
        printer_write(printer, i == first ? "" : separator);
        printer_term(printer, term->children[i]);
    }
}

void printer_break(Printer *printer, const char *inline_form) {
    printer_write(printer, printer->as_source ? "\n" : inline_form);
    if (printer->as_source) {
        // The cap keeps the text linear in the depth of nesting.
        text_repeat(printer->text, "    ",
                    printer->indent < DEEPEST_INDENT ? printer->indent : DEEPEST_INDENT);
    }
}

void printer_braces(Printer *printer, const Term *body, bool empty) {
    if (printer->as_source && empty) {
        printer_write(printer, "{}");
        return;
    }
    printer_write(printer, "{");
    printer->indent++;
    printer_break(printer, " ");
    printer_term(printer, body);
    printer->indent--;
    printer_break(printer, " ");
    printer_write(printer, "}");
}

void printer_quote(Text *text, const char *bytes, size_t length) {
    static const char escaped[] = "\n\t\r\"\\";
    static const char letters[] = "ntr\"\\";
    text_append(text, "\"");
    for (size_t i = 0; i < length; i++) {
        const char *found = memchr(escaped, bytes[i], sizeof escaped - 1);
        text_append(text, found == NULL ? "" : "\\");
        text_append_bytes(text, found == NULL ? bytes + i : letters + (found - escaped), 1);
    }
    text_append(text, "\"");
}

void printer_source(Text *text, const Language *language, const Term *term) {
    Printer printer = {.language = language, .text = text, .as_source = true};
    printer_term(&printer, term);
    if (text->length == 0 || text->bytes[text->length - 1] != '\n') {
        text_append(text, "\n");
    }
}

const char *printer_brief(Arena *arena, const Language *language, Value value) {
    if (!value_is_defined(value)) {
        return "no value";
    }
    Text whole = {0};
    Text visible = {0};
    language->print_value(&whole, value);
    text_shorten(&whole, 0, BRIEF_CHARACTERS);
    text_append_visible(&visible, whole.bytes, whole.length);
    const char *brief = arena_string(arena, visible.bytes, visible.length);
    text_free(&whole);
    text_free(&visible);
    return brief;
}
