#include "semantics/jtv/syntax.h"

#include <string.h>

typedef enum Tightness {
    BINDS_OR,
    BINDS_AND,
    BINDS_NOT,
    BINDS_COMPARISON,
    BINDS_SUM,
    BINDS_FACTOR,
} Tightness;

static Tightness tightness(const Term *term) {
    switch (term->constructor) {
    case JTV_OR:
        return BINDS_OR;
    case JTV_AND:
        return BINDS_AND;
    case JTV_NOT:
        return BINDS_NOT;
    case JTV_COMPARE:
        return BINDS_COMPARISON;
    case JTV_ADD:
        return BINDS_SUM;
    default:
        return BINDS_FACTOR;
    }
}

static void print_bracketed(Printer *printer, const Term *term, bool brackets) {
    printer_write(printer, brackets ? "(" : "");
    printer_term(printer, term);
    printer_write(printer, brackets ? ")" : "");
}

static void print_operand(Printer *printer, const Term *term, Tightness least) {
    print_bracketed(printer, term, tightness(term) < least);
}

static void print_infix(Printer *printer, const Term *term, const char *symbol) {
    const Tightness own = tightness(term);
    print_operand(printer, term->children[0], own == BINDS_COMPARISON ? BINDS_SUM : own);
    text_format(printer->text, " %s ", symbol);
    print_operand(printer, term->children[1], own + 1);
}

static void print_between(Printer *printer, const char *opening, const Term *term,
                          const char *closing) {
    printer_write(printer, opening);
    printer_children(printer, term, 0, ", ");
    printer_write(printer, closing);
}

// A form that exists only at run time: name⟪body, state, state⟫.
static void print_running(Printer *printer, const char *name, const Term *term) {
    text_format(printer->text, "%s⟪", name);
    printer_term(printer, term->children[0]);
    const Snapshot *states[] = {term->constructor == JTV_TRIAL ? term->link->state : NULL,
                                term->state};
    for (size_t i = 0; i < 2; i++) {
        if (states[i] != NULL) {
            printer_write(printer, ", ");
            printer_state(printer, states[i]);
        }
    }
    printer_write(printer, "⟫");
}

static void print_expression(Printer *printer, const Term *term) {
    switch (term->constructor) {
    case JTV_LITERAL:
        printer_value(printer, term->value);
        break;
    case JTV_VARIABLE:
        printer_write(printer, term->name);
        break;
    case JTV_ADD:
        print_infix(printer, term, "+");
        break;
    case JTV_COMPARE:
        print_infix(printer, term, jtv_comparison_symbols[term->detail]);
        break;
    case JTV_AND:
    case JTV_OR:
        print_infix(printer, term, term->constructor == JTV_AND ? "&&" : "||");
        break;
    case JTV_NEGATE:
        // Without brackets the minus would become part of a literal.
        printer_write(printer, "-");
        print_bracketed(printer, term->children[0],
                        term->children[0]->constructor == JTV_LITERAL ||
                            tightness(term->children[0]) < BINDS_FACTOR);
        break;
    case JTV_NOT:
        printer_write(printer, "!");
        print_operand(printer, term->children[0], BINDS_FACTOR);
        break;
    case JTV_LIST:
        print_between(printer, "[", term, "]");
        break;
    case JTV_CALL_FRAME:
        print_running(printer, term->name, term);
        break;
    default:
        printer_write(printer, term->constructor == JTV_TUPLE ? "" : term->name);
        print_between(printer, "(", term, ")");
    }
}

static void print_block(Printer *printer, const Term *body) {
    printer_braces(printer, body, body->constructor == JTV_SKIP);
}

static void print_grouped(Printer *printer, const Term *statement) {
    if (statement->constructor == JTV_SEQ) {
        print_block(printer, statement);
    } else {
        printer_term(printer, statement);
    }
}

static void print_sequence(Printer *printer, const Term *term) {
    const Term *first = term->children[0];
    print_grouped(printer, first);
    // The next line could otherwise be read as the operand of a bare return.
    if (printer->as_source &&
        jtv_is_bare_return(first->constructor == JTV_TOP ? first->children[0] : first)) {
        printer_write(printer, ";");
    }
    printer_break(printer, "; ");
    printer_term(printer, term->children[1]);
}

static void print_test(Printer *printer, const char *word, const Term *term) {
    printer_write(printer, word);
    printer_term(printer, term->children[0]);
    printer_write(printer, " ");
    print_block(printer, term->children[1]);
    if (term->constructor == JTV_IF &&
        (term->children[2]->constructor != JTV_SKIP || term->link != NULL)) {
        printer_write(printer, " else ");
        print_block(printer, term->children[2]);
    }
}

static void print_cursor(Printer *printer, const Value *cursor) {
    if (cursor[0].kind == VALUE_LIST) {
        printer_write(printer, "[");
        for (size_t i = (size_t)cursor[1].word; i < cursor[0].items->count; i++) {
            printer_write(printer, i == (size_t)cursor[1].word ? "" : ", ");
            printer_value(printer, cursor[0].items->at[i]);
        }
        printer_write(printer, "]");
        return;
    }
    const size_t count = value_identical(cursor[2], value_integer(1)) ? 2 : 3;
    for (size_t i = 0; i < count; i++) {
        printer_write(printer, i == 0 ? "" : "..");
        printer_value(printer, cursor[i]);
    }
}

static void print_for(Printer *printer, const Term *term) {
    const bool running = term->constructor == JTV_FOR_OVER;
    text_format(printer->text, "for %s %s ", term->name, running ? "over" : "in");
    if (running) {
        print_cursor(printer, term->value.items->at);
    }
    for (size_t i = 0; i + 1 < term->count; i++) {
        printer_write(printer, i == 0 ? "" : "..");
        printer_term(printer, term->children[i]);
    }
    printer_write(printer, " ");
    print_block(printer, jtv_loop_body(term));
}

static void print_definition(Printer *printer, const Term *term) {
    static const char *const markers[] = {"", "@pure ", "@total "};
    if (!printer->as_source) {
        text_format(printer->text, "fn %s", term->name);
        return;
    }
    text_format(printer->text, "%sfn %s", markers[term->detail], term->name);
    printer_term(printer, term->children[JTV_DEFINE_PARAMETERS]);
    if (term->count > JTV_DEFINE_RESULT) {
        printer_write(printer, ": ");
        printer_term(printer, term->children[JTV_DEFINE_RESULT]);
    }
    printer_write(printer, " ");
    print_block(printer, term->children[JTV_DEFINE_BODY]);
}

static void print_type(Printer *printer, const Term *type) {
    printer_write(printer, type->name);
    if (strcmp(type->name, "Fn") == 0) {
        printer_write(printer, "(");
        for (size_t i = 0; i + 1 < type->count; i++) {
            printer_write(printer, i == 0 ? "" : ", ");
            printer_term(printer, type->children[i]);
        }
        printer_write(printer, ") -> ");
        printer_term(printer, type->children[type->count - 1]);
    } else if (type->count > 0) {
        const bool tuple = *type->name == '\0';
        print_between(printer, tuple ? "(" : "<", type, tuple ? ")" : ">");
    }
}

static void print_reversal(Printer *printer, const Term *term) {
    switch (term->constructor) {
    case JTV_UPDATE:
        text_format(printer->text, "%s %c= ", term->name,
                    (term->detail & JTV_UPDATE_MINUS) != 0 ? '-' : '+');
        printer_term(printer, term->children[0]);
        break;
    case JTV_UNDO:
    case JTV_ABANDON:
        text_format(printer->text, "%s %s", term->constructor == JTV_UNDO ? "reverse" : "abandon",
                    term->name);
        break;
    case JTV_AUDIT:
    case JTV_TRIAL:
        print_running(printer, jtv_constructors[term->constructor].name, term);
        break;
    default:
        printer_write(printer, term->constructor == JTV_REVERSE ? "reverse " : "reversible ");
        print_block(printer, term->children[0]);
        if (term->name != NULL) {
            text_format(printer->text, " -> %s", term->name);
        }
    }
}

void jtv_print(Printer *printer, const Term *term) {
    if (jtv_is_expression(term) || term->constructor == JTV_INVOKE) {
        print_expression(printer, term);
        return;
    }
    switch (term->constructor) {
    case JTV_SKIP:
        printer_write(printer, "skip");
        break;
    case JTV_ASSIGN:
        text_format(printer->text, "%s = ", term->name);
        print_bracketed(printer, term->children[0], !jtv_is_data(term->children[0]));
        break;
    case JTV_SEQ:
        print_sequence(printer, term);
        break;
    case JTV_IF:
    case JTV_WHILE:
        print_test(printer, term->constructor == JTV_IF ? "if " : "while ", term);
        break;
    case JTV_FOR_RANGE:
    case JTV_FOR_LIST:
    case JTV_FOR_OVER:
        print_for(printer, term);
        break;
    case JTV_RETURN:
        if (printer->as_source && jtv_is_bare_return(term)) {
            printer_write(printer, "return");
        } else {
            print_between(printer, "return ", term, "");
        }
        break;
    case JTV_PRINT:
        print_between(printer, "print(", term, ")");
        break;
    case JTV_DISCARD:
        printer_term(printer, term->children[0]);
        break;
    case JTV_INPUT_ASSIGN:
        text_format(printer->text, "%s = input()", term->name);
        break;
    case JTV_INPUT_RETURN:
    case JTV_INPUT_DISCARD:
        printer_write(printer,
                      term->constructor == JTV_INPUT_RETURN ? "return input()" : "input()");
        break;
    case JTV_INVOKE_FRAME:
        print_running(printer, term->name, term);
        break;
    case JTV_DEFINE:
        print_definition(printer, term);
        break;
    case JTV_MODULE:
        text_format(printer->text, "module %s ", term->name);
        print_block(printer, term->children[0]);
        break;
    case JTV_IMPORT:
    case JTV_ALIAS:
        text_format(printer->text, term->constructor == JTV_IMPORT ? "import %s" : " as %s",
                    term->name);
        printer_children(printer, term, 0, "");
        break;
    case JTV_TOP:
        if (printer->as_source) {
            print_grouped(printer, term->children[0]);
        } else {
            print_running(printer, "top", term);
        }
        break;
    case JTV_PARAMETERS:
        print_between(printer, "(", term, ")");
        break;
    case JTV_PARAMETER:
        printer_write(printer, term->name);
        print_between(printer, term->count > 0 ? ": " : "", term, "");
        break;
    case JTV_TYPE:
        print_type(printer, term);
        break;
    default:
        print_reversal(printer, term);
    }
}
