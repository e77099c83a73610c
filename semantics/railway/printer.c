// Terms as source text, and on one line as judgments show them.
#include "semantics/railway/operators.h"

#include <string.h>

void railway_print_value(Text *text, Value value) {
    if (value.kind == VALUE_INTEGER) {
        integer_print(text, value, 10);
    } else if (value.kind == VALUE_RATIONAL) {
        rational_print(text, value);
    } else if (value.kind == VALUE_STRING || value.kind == VALUE_SYMBOLIC) {
        text_append_bytes(text, value.string->bytes, value.string->length);
    } else if (value.kind == VALUE_TUPLE) {
        railway_print_output(text, value);
    } else if (value.kind == VALUE_LIST) {
        text_append(text, "[");
        for (size_t i = 0; i < value.items->count; i++) {
            text_append(text, i == 0 ? "" : ", ");
            railway_print_value(text, value.items->at[i]);
        }
        text_append(text, "]");
    }
}

void railway_print_output(Text *text, Value value) {
    for (size_t i = 1; i < value.items->count; i++) {
        text_append(text, i == 1 ? "" : " ");
        railway_print_value(text, value.items->at[i]);
    }
    text_append(text, value.items->at[0].word ? "\n" : "");
}

// Strings have no escapes, so one never holds both kinds of quote. A judgment writes strings as
// those of every language do, because `verify` reads them back.
static void print_string(Printer *printer, const String *string) {
    if (!printer->as_source) {
        printer_quote(printer->text, string->bytes, string->length);
        return;
    }
    const char *quote = memchr(string->bytes, '"', string->length) == NULL ? "\"" : "'";
    printer_write(printer, quote);
    text_append_bytes(printer->text, string->bytes, string->length);
    printer_write(printer, quote);
}

static void print_between(Printer *printer, const char *before, const Term *term,
                          const char *after) {
    printer_write(printer, before);
    printer_term(printer, term);
    printer_write(printer, after);
}

static void print_grouped(Printer *printer, const Term *term, bool bracketed) {
    print_between(printer, bracketed ? "(" : "", term, bracketed ? ")" : "");
}

static void print_list(Printer *printer, const char *before, const Term *term, size_t first,
                       const char *after) {
    printer_write(printer, before);
    printer_children(printer, term, first, ", ");
    printer_write(printer, after);
}

static void print_name(Printer *printer, const char *before, const Term *term, const char *after) {
    printer_write(printer, before);
    text_append_visible(printer->text, term->name, strlen(term->name));
    printer_write(printer, after);
}

static int precedence(const Term *term) {
    return term->constructor == RAILWAY_BINARY || term->constructor == RAILWAY_LOGIC
               ? railway_operators[railway_variant(term)].precedence
               : RAILWAY_PREFIX_PRECEDENCE;
}

static void print_prefixed(Printer *printer, const char *symbol, const Term *operand) {
    printer_write(printer, symbol);
    print_grouped(printer, operand, precedence(operand) < RAILWAY_PREFIX_PRECEDENCE);
}

static void print_expression(Printer *printer, const Term *term) {
    Term *const *parts = term->children;
    switch (term->constructor) {
    case RAILWAY_LITERAL:
        printer_value(printer, term->value);
        break;
    case RAILWAY_READ:
        print_name(printer, "", term, "");
        for (size_t i = 0; i < term->count; i++) {
            print_between(printer, "[", parts[i], "]");
        }
        break;
    case RAILWAY_NEGATE:
        print_prefixed(printer, "-", parts[0]);
        break;
    case RAILWAY_NOT:
        print_prefixed(printer, "!", parts[0]);
        break;
    case RAILWAY_LENGTH: {
        // #TID is one symbol.
        const bool apart = parts[0]->name != NULL && strncmp(parts[0]->name, "TID", 3) == 0;
        print_prefixed(printer, apart ? "# " : "#", parts[0]);
        break;
    }
    case RAILWAY_ARRAY:
        print_list(printer, "[", term, 0, "]");
        break;
    case RAILWAY_RANGE:
        print_between(printer, "[", parts[0], " to ");
        printer_term(printer, parts[1]);
        if (!railway_is_number(parts[2], 1)) {
            print_between(printer, " by ", parts[2], "");
        }
        printer_write(printer, "]");
        break;
    case RAILWAY_TENSOR:
        print_between(printer, "[", parts[0], " tensor ");
        print_between(printer, "", parts[1], "]");
        break;
    default:
        print_grouped(printer, parts[0], precedence(parts[0]) < precedence(term));
        text_format(printer->text, " %s ", railway_operators[railway_variant(term)].symbol);
        print_grouped(printer, parts[1], precedence(parts[1]) <= precedence(term));
    }
}

static void print_pair(Printer *printer, const char *word, const Term *left, const char *arrow,
                       const Term *right) {
    print_between(printer, word, left, arrow);
    printer_term(printer, right);
}

static void print_binding(Printer *printer, const char *word, const Term *term) {
    print_name(printer, word, term, "");
    const bool ignored = term->constructor == RAILWAY_UNLET && railway_is_mono_name(term->name);
    if (!ignored || !railway_is_number(term->children[0], 0)) {
        print_between(printer, " = ", term->children[0], "");
    }
}

static void print_atom(Printer *printer, const Term *term) {
    Term *const *parts = term->children;
    switch (term->constructor) {
    case RAILWAY_LET:
        print_binding(printer, "let ", term);
        break;
    case RAILWAY_UNLET:
        print_binding(printer, "unlet ", term);
        break;
    case RAILWAY_GLOBAL:
        print_binding(printer, "global ", term);
        break;
    case RAILWAY_UPDATE:
        print_between(printer, "", parts[0], " ");
        printer_write(printer, railway_operators[railway_variant(term)].update);
        print_between(printer, " ", parts[1], "");
        break;
    case RAILWAY_SWAP:
        print_pair(printer, "swap ", parts[0], " <=> ", parts[1]);
        break;
    case RAILWAY_PUSH:
        print_pair(printer, "push ", parts[1], " => ", parts[0]);
        break;
    case RAILWAY_POP:
        print_pair(printer, "pop ", parts[0], " => ", parts[1]);
        break;
    case RAILWAY_PROMOTE:
        print_pair(printer, "promote ", parts[0], " => ", parts[1]);
        break;
    case RAILWAY_PRINT:
        print_list(printer, railway_variant(term) ? "println(" : "print(", term, 0, ")");
        break;
    case RAILWAY_RETURN:
        print_between(printer, "return ", parts[1], "");
        break;
    default:
        print_name(printer, "broken ", term, "");
    }
}

// An indented block, and then the word that follows it.
static void print_block(Printer *printer, const Term *block, const char *word) {
    if (!printer->as_source || block->constructor != RAILWAY_SKIP) {
        printer->indent++;
        printer_break(printer, " ");
        printer_term(printer, block);
        printer->indent--;
    }
    printer_break(printer, " ");
    printer_write(printer, word);
}

static void print_two_blocks(Printer *printer, Term *const *blocks, const char *middle,
                             const char *last) {
    const bool both = blocks[1]->constructor != RAILWAY_SKIP;
    print_block(printer, blocks[0], both ? middle : last);
    if (both) {
        print_block(printer, blocks[1], last);
    }
}

static void print_sequence(Printer *printer, const Term *term) {
    const Term *first = term->children[0];
    print_grouped(printer, first, !printer->as_source && first->constructor == RAILWAY_SEQ);
    if (first->constructor == RAILWAY_CALL) {
        printer_write(printer, " => ");
    } else {
        printer_break(printer, "; ");
    }
    printer_term(printer, term->children[1]);
}

static void print_iteration_head(Printer *printer, const char *word, const Term *term) {
    print_name(printer, word, term, " in ");
    printer_term(printer, term->children[0]);
    if (term->constructor == RAILWAY_TRY && term->value.kind != VALUE_NONE) {
        printer_write(printer, " expecting ");
        printer_value(printer, term->value);
    }
    printer_write(printer, ")");
}

static void print_statement(Printer *printer, const Term *term) {
    Term *const *parts = term->children;
    switch (term->constructor) {
    case RAILWAY_SKIP:
        printer_write(printer, printer->as_source ? "" : "skip");
        break;
    case RAILWAY_SEQ:
        print_sequence(printer, term);
        break;
    case RAILWAY_IF:
        print_between(printer, "if (", parts[0], ")");
        print_two_blocks(printer, parts + 1, "else", "fi ");
        print_list(printer, "(", term, 3, ")");
        break;
    case RAILWAY_LOOP:
        print_between(printer, "loop (", parts[0], ")");
        print_block(printer, parts[1], "pool ");
        print_list(printer, "(", term, 2, ")");
        break;
    case RAILWAY_FOR:
        print_iteration_head(printer, "for (", term);
        print_block(printer, parts[1], "rof");
        break;
    case RAILWAY_TRY:
        print_iteration_head(printer, "try (", term);
        print_block(printer, parts[1], "yrt");
        break;
    case RAILWAY_DO:
        printer_write(printer, "do");
        print_two_blocks(printer, parts, "yield", "undo");
        break;
    case RAILWAY_CATCH:
        print_between(printer, "catch (", parts[0], ")");
        break;
    case RAILWAY_CHAIN:
        if (parts[0]->count > 0) {
            print_between(printer, "", parts[0], " => ");
        }
        printer_term(printer, parts[1]);
        if (parts[2]->count > 0) {
            print_between(printer, " => ", parts[2], "");
        }
        break;
    default:
        print_name(printer, railway_variant(term) ? "uncall " : "call ", term, "");
        print_list(printer, "(", term, 0, ")");
    }
}

static void print_value_between(Printer *printer, const char *before, Value value,
                                const char *after) {
    printer_write(printer, before);
    printer_value(printer, value);
    printer_write(printer, after);
}

static void print_view(Printer *printer, const Term *view) {
    const Items *items = view->value.items;
    if (railway_variant(view) == RAILWAY_VIEW_FIXED) {
        printer_value(printer, view->value);
    } else if (railway_variant(view) == RAILWAY_VIEW_PART) {
        print_name(printer, "", view, "");
        for (size_t i = 0; i < items->count; i++) {
            print_value_between(printer, "[", items->at[i], "]");
        }
    } else {
        const Value stop = railway_range_element(view->value, items->at[RAILWAY_RANGE_COUNT]);
        print_value_between(printer, "[", items->at[RAILWAY_RANGE_FIRST], " to ");
        printer_value(printer, stop);
        value_release(stop);
        if (!value_identical(items->at[RAILWAY_RANGE_STEP], value_integer(1))) {
            print_value_between(printer, " by ", items->at[RAILWAY_RANGE_STEP], "");
        }
        printer_write(printer, "]");
    }
}

static void print_running_statement(Printer *printer, const Term *term) {
    Term *const *parts = term->children;
    switch (term->constructor) {
    case RAILWAY_AGAIN:
        print_between(printer, "again ", parts[0], "");
        break;
    case RAILWAY_WALK:
        print_name(printer, "for (", term, " in ");
        printer_term(printer, parts[0]);
        print_value_between(printer, " at ", term->value, " of ");
        print_between(printer, "", parts[1], ")");
        print_block(printer, parts[2], "rof");
        break;
    case RAILWAY_SEARCH:
        print_name(printer, "try (", term, "");
        print_value_between(printer, " at ", term->value, " of ");
        printer_term(printer, parts[0]);
        print_list(printer, term->count > 2 ? " expecting " : "", term, 2, ")");
        print_block(printer, parts[1], "yrt");
        break;
    case RAILWAY_ASSERT:
        print_between(printer, "assert ", parts[0],
                      railway_variant(term) ? " is true" : " is false");
        break;
    case RAILWAY_SAME_VIEW:
        print_pair(printer, "assert ", parts[0], " views ", parts[1]);
        break;
    case RAILWAY_REWIND:
        print_between(printer, "rewind (", parts[0], ")");
        break;
    case RAILWAY_UNDO:
        print_between(printer, "undo (", parts[0], ")");
        break;
    default:
        print_view(printer, term);
    }
}

// A run of one symbol groups to the left, and needs no brackets.
static void print_continuation(Printer *printer, const Term *term, const char *symbol) {
    const Term *inner = term->children[0];
    const Term *rest = term->children[1];
    const RailwayConstructor other =
        term->constructor == RAILWAY_THEN ? RAILWAY_GUARD : RAILWAY_THEN;
    print_grouped(printer, inner, inner->constructor == RAILWAY_SEQ || inner->constructor == other);
    printer_write(printer, symbol);
    print_grouped(printer, rest,
                  rest->constructor == RAILWAY_SEQ || rest->constructor == RAILWAY_GUARD);
}

static void print_frame(Printer *printer, const Term *term) {
    Term *const *parts = term->children;
    switch (term->constructor) {
    case RAILWAY_STAGED:
        print_grouped(printer, parts[0], true);
        print_list(printer, "⟨", term, 1, "⟩");
        return;
    case RAILWAY_THEN:
        print_continuation(printer, term, " ▸ ");
        return;
    case RAILWAY_GUARD:
        print_continuation(printer, term, " ↩ ");
        return;
    case RAILWAY_REWINDING:
        printer_write(printer, "rewinding");
        break;
    case RAILWAY_TURNED:
        printer_write(printer, railway_direction_names[railway_variant(term)]);
        break;
    case RAILWAY_VISIT:
        print_name(printer, "visit ", term, " = ");
        printer_term(printer, parts[1]);
        print_value_between(printer, "[", term->value, "] ");
        break;
    case RAILWAY_ATTEMPT:
        print_value_between(printer, "attempt ", term->value, " of ");
        print_between(printer, "", parts[1], " ");
        break;
    case RAILWAY_UNTRY:
        print_iteration_head(printer, "untry (", parts[1]);
        print_between(printer, " ", parts[1]->children[1], " ");
        break;
    case RAILWAY_CHAINING:
        printer_write(printer, "chain");
        break;
    default:
        printer_term(printer, parts[1]);
    }
    print_between(printer, "⟪", parts[0], "⟫");
    if (term->constructor == RAILWAY_CHAINING) {
        print_between(printer, " => ", parts[1], "");
    } else if (term->constructor == RAILWAY_CALLING) {
        printer_write(printer, " from ");
        printer_state(printer, term->state);
    }
}

static void print_file(Printer *printer, const Term *file) {
    for (size_t i = 0; i < file->count; i++) {
        const Term *item = file->children[i];
        if (i > 0) {
            printer_break(printer, "; ");
            if (item->constructor == RAILWAY_FUNCTION ||
                item->constructor != file->children[i - 1]->constructor) {
                printer_break(printer, "");
            }
        }
        printer_term(printer, item);
    }
}

static void print_declaration(Printer *printer, const Term *term) {
    switch (term->constructor) {
    case RAILWAY_TEXT:
        print_string(printer, term->value.string);
        break;
    case RAILWAY_NAME:
        print_name(printer, "", term, "");
        break;
    case RAILWAY_FUNCTION:
        print_name(printer, "func ", term, "");
        printer_term(printer, term->children[RAILWAY_BORROWED]);
        printer_term(printer, term->children[RAILWAY_STOLEN]);
        print_block(printer, term->children[RAILWAY_BODY], "return ");
        printer_term(printer, term->children[RAILWAY_RESULTS]);
        break;
    case RAILWAY_IMPORT:
        printer_write(printer, "import ");
        print_string(printer, term->value.string);
        if (term->name != NULL) {
            print_name(printer, " as ", term, "");
        }
        break;
    case RAILWAY_FILE:
        print_file(printer, term);
        break;
    default:
        print_list(printer, "(", term, 0, ")");
    }
}

void railway_print(Printer *printer, const Term *term) {
    if (railway_is_expression(term)) {
        print_expression(printer, term);
    } else if (railway_is_atom(term)) {
        print_atom(printer, term);
    } else if (term->constructor < RAILWAY_AGAIN) {
        print_statement(printer, term);
    } else if (term->constructor < RAILWAY_STAGED) {
        print_running_statement(printer, term);
    } else if (term->constructor < RAILWAY_TEXT) {
        print_frame(printer, term);
    } else {
        print_declaration(printer, term);
    }
}
