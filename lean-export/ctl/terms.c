// Values, states and terms of the source language.
#include "lean-export/ctl/dialect.h"
#include "semantics/ctl/state.h"

const char *const ctl_lean_operators[CTL_OPERATOR_COUNT] = {
    [CTL_ADD] = "add",         [CTL_SUBTRACT] = "sub",  [CTL_MULTIPLY] = "mul",
    [CTL_DIVIDE] = "div",      [CTL_REMAINDER] = "mod", [CTL_SHIFT_LEFT] = "shl",
    [CTL_SHIFT_RIGHT] = "shr",
};

const char *const ctl_lean_comparisons[CTL_COMPARISON_COUNT] = {
    [CTL_EQUAL] = "eq",   [CTL_UNEQUAL] = "ne", [CTL_LESS] = "lt",
    [CTL_AT_MOST] = "le", [CTL_GREATER] = "gt", [CTL_AT_LEAST] = "ge",
};

static const char *const constructor_names[CTL_CONSTRUCTOR_COUNT] = {
    [CTL_LITERAL] = "lit",      [CTL_VARIABLE] = "var",    [CTL_NEGATE] = "negate",
    [CTL_BINARY] = "binary",    [CTL_COMPARE] = "compare", [CTL_CALL] = "call",
    [CTL_CALL_FRAME] = "frame", [CTL_SKIP] = "skip",       [CTL_LET] = "letMut",
    [CTL_ASSIGN] = "assign",    [CTL_PRINT] = "print",     [CTL_DISCARD] = "discard",
    [CTL_SEQ] = "seq",          [CTL_BLOCK] = "block",     [CTL_IF] = "ifElse",
    [CTL_WHILE] = "whileLoop",  [CTL_BREAK] = "breakLoop", [CTL_CONTINUE] = "continueLoop",
    [CTL_RETURN] = "ret",       [CTL_TEST] = "test",       [CTL_PASS] = "pass",
};

const char *ctl_lean_value(LeanWriter *writer, Value value) {
    switch (value.kind) {
    case VALUE_INTEGER:
        return arena_format(&writer->arena, "(.int %s)", lean_integer(writer, value));
    case VALUE_BOOLEAN:
        return value.word != 0 ? "(.bool true)" : "(.bool false)";
    default:
        return ".unit";
    }
}

const char *ctl_lean_state(LeanWriter *writer, const Snapshot *snapshot) {
    const char *name = *lean_remember(writer, snapshot);
    if (name == NULL) {
        const char *variables = lean_snapshot(writer, snapshot, ctl_lean_value);
        const char *output = lean_output(writer, lean_note(snapshot, CTL_NOTE_WRITTEN),
                                         "List Value", ctl_lean_value);
        name = lean_define(writer, "s", "State",
                           arena_format(&writer->arena, "⟨%s, %s⟩", variables, output));
        *lean_remember(writer, snapshot) = name;
    }
    return name;
}

void ctl_lean_write_term(LeanWriter *writer, Text *text, const Term *term) {
    text_format(text, ".%s", constructor_names[term->constructor]);
    switch (term->constructor) {
    case CTL_LITERAL:
        text_format(text, " %s", ctl_lean_value(writer, term->value));
        break;
    case CTL_BINARY:
        text_format(text, " .%s", ctl_lean_operators[term->detail]);
        break;
    case CTL_COMPARE:
        text_format(text, " .%s", ctl_lean_comparisons[term->detail]);
        break;
    case CTL_VARIABLE:
    case CTL_CALL:
    case CTL_CALL_FRAME:
    case CTL_LET:
    case CTL_ASSIGN:
        text_format(text, " %s", lean_name(writer, term->name));
        break;
    default:
        break;
    }
    if (term->constructor == CTL_CALL) {
        text_format(text, " %s", lean_terms(writer, term, 0, term->count));
        return;
    }
    for (size_t i = 0; i < term->count; i++) {
        text_format(text, " %s", lean_term(writer, term->children[i]));
    }
    if (term->constructor == CTL_CALL_FRAME) {
        text_format(text, " %s", ctl_lean_state(writer, term->state));
    }
}
