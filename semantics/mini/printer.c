// Blocks are always printed with their closing words, so that layout never matters.
#include "semantics/core/number.h"
#include "semantics/mini/syntax.h"

static void print_grouped(Printer *printer, const Term *term, bool grouped) {
    printer_write(printer, grouped ? "(" : "");
    printer_term(printer, term);
    printer_write(printer, grouped ? ")" : "");
}

static void print_literal(Printer *printer, Value value) {
    // A step can leave a negative number, which no source text can spell.
    if (printer->as_source && value.kind == VALUE_INTEGER && rational_sign(value) < 0) {
        const Value magnitude = integer_negate(value);
        printer_write(printer, "(0 - ");
        printer_value(printer, magnitude);
        printer_write(printer, ")");
        value_release(magnitude);
    } else {
        printer_value(printer, value);
    }
}

// The left operand needs no parentheses in Mini. It gets them where a reader would be misled.
static void print_application(Printer *printer, const Term *term) {
    const Term *last = term->children[term->count - 1];
    if (mini_is_binary(term)) {
        const Term *left = term->children[0];
        print_grouped(printer, left, left->constructor == MINI_LET || mini_left_binds_looser(term));
        printer_write(printer, " ");
    }
    text_format(printer->text, "%s ", mini_operators[term->detail].symbol);
    print_grouped(printer, last, last->constructor == MINI_LET || mini_is_binary(last));
}

static void print_body(Printer *printer, const char *before, const Term *body, const char *after) {
    printer_write(printer, before);
    printer->indent++;
    printer_break(printer, " ");
    printer_term(printer, body);
    printer->indent--;
    printer_break(printer, " ");
    printer_write(printer, after);
}

static void print_sequence(Printer *printer, const Term *term) {
    // A loop that has begun a pass is a sequence of its own, and a trace shows it as one.
    const Term *first = term->children[0];
    print_grouped(printer, first, !printer->as_source && first->constructor == MINI_SEQ);
    printer_write(printer, ";");
    printer_break(printer, " ");
    printer_term(printer, term->children[1]);
}

static void print_block(Printer *printer, const Term *term) {
    printer_write(printer, "block⟪");
    printer_term(printer, term->children[0]);
    printer_write(printer, ", ");
    printer_state(printer, term->state);
    printer_write(printer, ", ");
    printer_value(printer, term->value);
    printer_write(printer, "⟫");
}

void mini_print(Printer *printer, const Term *term) {
    switch (term->constructor) {
    case MINI_LITERAL:
        print_literal(printer, term->value);
        break;
    case MINI_VARIABLE:
        printer_write(printer, term->name);
        break;
    case MINI_APPLY:
        print_application(printer, term);
        break;
    case MINI_LET:
        text_format(printer->text, "let %s = ", term->name);
        printer_children(printer, term, 0, " in ");
        break;
    case MINI_DECLARE:
        text_format(printer->text, "var %s = ", term->name);
        printer_term(printer, term->children[0]);
        break;
    case MINI_ASSIGN:
        text_format(printer->text, "%s <- ", term->name);
        printer_term(printer, term->children[0]);
        break;
    case MINI_PRINT:
        printer_write(printer, "print ");
        printer_term(printer, term->children[0]);
        break;
    case MINI_SEQ:
        print_sequence(printer, term);
        break;
    case MINI_IF:
        printer_write(printer, "if ");
        printer_term(printer, term->children[0]);
        print_body(printer, " then", term->children[1], "");
        print_body(printer, "else", term->children[2], "endif");
        break;
    case MINI_WHILE:
        printer_write(printer, "while ");
        printer_term(printer, term->children[0]);
        print_body(printer, " do", term->children[1], "done");
        break;
    case MINI_TEST:
        printer_write(printer, "while⟪");
        printer_term(printer, term->children[0]);
        printer_write(printer, "⟫ ");
        printer_term(printer, term->children[1]);
        print_body(printer, " do", term->children[2], "done");
        break;
    default:
        print_block(printer, term);
    }
}
