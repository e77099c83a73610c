#include "semantics/ctl/syntax.h"

#include <inttypes.h>

void ctl_print_value(Text *text, Value value) {
    if (value.kind == VALUE_UNIT) {
        text_append(text, "()");
    } else if (value.kind == VALUE_BOOLEAN) {
        text_append(text, value.word != 0 ? "true" : "false");
    } else {
        text_format(text, "%" PRId64, value.word);
    }
}

static CtlLevel level_of(const Term *term) {
    if (term->constructor == CTL_BINARY) {
        return ctl_operator_level(term->detail);
    }
    return term->constructor == CTL_COMPARE ? CTL_LEVEL_COMPARISON : CTL_LEVEL_UNARY;
}

static void between(Printer *printer, const char *before, const Term *term, const char *after) {
    printer_write(printer, before);
    printer_term(printer, term);
    printer_write(printer, after);
}

static void operand(Printer *printer, const Term *term, bool bracketed) {
    between(printer, bracketed ? "(" : "", term, bracketed ? ")" : "");
}

static void infix(Printer *printer, const Term *term, const char *symbol) {
    const CtlLevel level = level_of(term);
    const CtlLevel left = level_of(term->children[0]);
    operand(printer, term->children[0], left < level || left == CTL_LEVEL_COMPARISON);
    text_format(printer->text, " %s ", symbol);
    operand(printer, term->children[1], level_of(term->children[1]) <= level);
}

// In a judgment -(5) is a negation, and -5 the value that it steps to.
static void negation(Printer *printer, const Term *inner) {
    const bool like_value =
        inner->constructor == CTL_LITERAL && (!printer->as_source || inner->value.word < 0);
    printer_write(printer, "-");
    operand(printer, inner, like_value || level_of(inner) < CTL_LEVEL_UNARY);
}

static void braces(Printer *printer, const Term *body) {
    printer_braces(printer, body, body->constructor == CTL_SKIP);
}

static void guarded(Printer *printer, const char *word, const Term *condition, const Term *body) {
    printer_write(printer, word);
    between(printer, " (", condition, ") ");
    braces(printer, body);
}

static void conditional(Printer *printer, const Term *term) {
    guarded(printer, "if", term->children[0], term->children[1]);
    const Term *other = term->children[2];
    if (other->constructor == CTL_IF) {
        between(printer, " else ", other, "");
    } else if (ctl_has_else(term)) {
        printer_write(printer, " else ");
        braces(printer, other);
    }
}

static void function(Printer *printer, const Term *term) {
    text_format(printer->text, "fn %s", term->name);
    between(printer, "(", term->children[CTL_FUNCTION_PARAMETERS],
            term->detail == CTL_HAS_RESULT ? ") -> i64 " : ") ");
    braces(printer, term->children[CTL_FUNCTION_BODY]);
}

static void print_expression(Printer *printer, const Term *term) {
    switch (term->constructor) {
    case CTL_LITERAL:
        printer_value(printer, term->value);
        break;
    case CTL_VARIABLE:
        printer_write(printer, term->name);
        break;
    case CTL_NEGATE:
        negation(printer, term->children[0]);
        break;
    case CTL_BINARY:
        infix(printer, term, ctl_operator_symbols[term->detail]);
        break;
    case CTL_COMPARE:
        infix(printer, term, ctl_comparison_symbols[term->detail]);
        break;
    case CTL_CALL:
        text_format(printer->text, "%s(", term->name);
        printer_children(printer, term, 0, ", ");
        printer_write(printer, ")");
        break;
    default:
        printer_write(printer, term->name);
        between(printer, "⟪", term->children[0], ", ");
        printer_state(printer, term->state);
        printer_write(printer, "⟫");
    }
}

static void print_statement(Printer *printer, const Term *term) {
    switch (term->constructor) {
    case CTL_LET:
        text_format(printer->text, "let mut %s: i64", term->name);
        between(printer, " = ", term->children[0], ";");
        break;
    case CTL_ASSIGN:
        printer_write(printer, term->name);
        between(printer, " = ", term->children[0], ";");
        break;
    case CTL_PRINT:
        between(printer, "print(", term->children[0], ");");
        break;
    case CTL_DISCARD:
        between(printer, "", term->children[0], ";");
        break;
    case CTL_SEQ:
        printer_term(printer, term->children[0]);
        printer_break(printer, " ");
        printer_term(printer, term->children[1]);
        break;
    case CTL_BLOCK:
        braces(printer, term->children[0]);
        break;
    case CTL_IF:
        conditional(printer, term);
        break;
    case CTL_WHILE:
        guarded(printer, "while", term->children[0], term->children[1]);
        break;
    case CTL_BREAK:
        printer_write(printer, "break;");
        break;
    case CTL_CONTINUE:
        printer_write(printer, "continue;");
        break;
    case CTL_RETURN:
        if (ctl_is_bare_return(term)) {
            printer_write(printer, "return;");
        } else {
            between(printer, "return ", term->children[0], ";");
        }
        break;
    case CTL_TEST:
        between(printer, "while⟪", term->children[0], "⟫");
        guarded(printer, "", term->children[1], term->children[2]);
        break;
    case CTL_PASS:
        between(printer, "pass⟪", term->children[0], "⟫ ");
        guarded(printer, "while", term->children[1], term->children[2]);
        break;
    default:
        printer_write(printer, printer->as_source ? "" : "skip");
    }
}

void ctl_print(Printer *printer, const Term *term) {
    switch (term->constructor) {
    case CTL_PROGRAM:
        printer_children(printer, term, 0, printer->as_source ? "\n\n" : " ");
        break;
    case CTL_FUNCTION:
        function(printer, term);
        break;
    case CTL_PARAMETERS:
        printer_children(printer, term, 0, ", ");
        break;
    case CTL_PARAMETER:
        text_format(printer->text, "%s: i64", term->name);
        break;
    case CTL_LISTING:
    case CTL_INSTRUCTION:
        printer_write(printer, term->name);
        break;
    default:
        (ctl_is_expression(term) ? print_expression : print_statement)(printer, term);
    }
}
