// Values, states and terms.
#include "lean-export/jtv/dialect.h"
#include "semantics/jtv/state.h"

#include <inttypes.h>

static uint64_t bits_of(double real) {
    return (uint64_t)value_float(real).word;
}

static const char *value_body(LeanWriter *writer, Value value) {
    Arena *arena = &writer->arena;
    switch (value.kind) {
    case VALUE_BOOLEAN:
        return value.word != 0 ? ".bool true" : ".bool false";
    case VALUE_INTEGER:
        return arena_format(arena, ".int %s", lean_integer(writer, value));
    case VALUE_HEX:
    case VALUE_BINARY:
        return arena_format(arena, value.kind == VALUE_HEX ? ".hex %s" : ".binary %s",
                            lean_integer(writer, value));
    case VALUE_RATIONAL:
        return arena_format(arena, ".rational %s", lean_rational(writer, value));
    case VALUE_FLOAT:
        return arena_format(arena, ".float 0x%016" PRIx64, bits_of(value.real));
    case VALUE_COMPLEX:
        return arena_format(arena, ".complex 0x%016" PRIx64 " 0x%016" PRIx64,
                            bits_of(value.parts->real), bits_of(value.parts->imaginary));
    case VALUE_SYMBOLIC:
    case VALUE_STRING:
        return arena_format(arena, value.kind == VALUE_STRING ? ".string %s" : ".symbolic %s",
                            lean_string(writer, value.string->bytes, value.string->length));
    case VALUE_LIST:
    case VALUE_TUPLE:
        return arena_format(
            arena, value.kind == VALUE_LIST ? ".list %s" : ".tuple %s",
            lean_values(writer, value.items->at, value.items->count, jtv_lean_value));
    default:
        return ".unit";
    }
}

const char *jtv_lean_value(LeanWriter *writer, Value value) {
    return lean_share(writer, "v", "Value", value_body(writer, value));
}

static const char *input_line(LeanWriter *writer, Value line) {
    return lean_string(writer, line.string->bytes, line.string->length);
}

const char *jtv_lean_state_literal(LeanWriter *writer, const char *variables, const char *globals,
                                   size_t defined, size_t lines_read, const char *output) {
    const size_t unread = writer->input.count - lines_read;
    const char *input =
        lean_values(writer, value_stack_top(&writer->input, unread), unread, input_line);
    return arena_format(&writer->arena, "⟨%s, %s, %zu, %s, %s⟩", variables, globals, defined,
                        lean_share(writer, "i", "List String", input), output);
}

static const char *output_line(LeanWriter *writer, Value line) {
    return lean_values(writer, line.items->at, line.items->count, jtv_lean_value);
}

const char *jtv_lean_whole_output(LeanWriter *writer) {
    return lean_whole_output(writer, output_line);
}

const char *jtv_lean_state(LeanWriter *writer, const Snapshot *snapshot) {
    const char *name = *lean_remember(writer, snapshot);
    if (name != NULL) {
        return name;
    }
    const Snapshot *call = snapshot_find_note(snapshot, JTV_NOTE_CALL);
    const char *globals = "none";
    if (call != NULL) {
        const char *store = lean_snapshot(writer, call, jtv_lean_value);
        globals = arena_format(&writer->arena, "some %s", lean_share(writer, "g", "Store", store));
    }
    const char *variables = lean_snapshot(writer, snapshot, jtv_lean_value);
    const char *output = lean_output(writer, lean_note(snapshot, JTV_NOTE_WRITTEN),
                                     "List (List Value)", output_line);
    name = lean_define(writer, "s", "State",
                       jtv_lean_state_literal(writer, variables, globals,
                                              lean_note(snapshot, JTV_NOTE_DEFINED),
                                              lean_note(snapshot, JTV_NOTE_READ), output));
    *lean_remember(writer, snapshot) = name;
    return name;
}

static const char *const constructor_names[JTV_CONSTRUCTOR_COUNT] = {
    [JTV_LITERAL] = "lit",         [JTV_VARIABLE] = "var",
    [JTV_CALL_FRAME] = "frame",    [JTV_IF] = "ifElse",
    [JTV_WHILE] = "whileDo",       [JTV_RETURN] = "ret",
    [JTV_INVOKE_FRAME] = "frame",  [JTV_MODULE] = "inModule",
    [JTV_IMPORT] = "importModule", [JTV_REVERSIBLE_PLAIN] = "reversible",
};

static void add(Text *text, const char *argument) {
    text_format(text, " %s", argument);
}

static void add_children(LeanWriter *writer, Text *text, const Term *term) {
    for (size_t i = 0; i < term->count; i++) {
        add(text, lean_term(writer, term->children[i]));
    }
}

static const char *function_name(LeanWriter *writer, int32_t function) {
    return lean_name(writer, jtv_analysis(writer->program)->function_names.at[function]);
}

static const char *token_name(LeanWriter *writer, const Term *term) {
    return lean_name(writer, jtv_analysis(writer->program)->globals.at[term->outer_slot]);
}

static void add_cursor(LeanWriter *writer, Text *text, const Value *cursor) {
    if (cursor[0].kind == VALUE_LIST) {
        const size_t position = (size_t)cursor[1].word;
        text_format(text, " (.items %s)",
                    lean_values(writer, cursor[0].items->at + position,
                                cursor[0].items->count - position, jtv_lean_value));
    } else {
        text_format(text, " (.range %s %s %s)", lean_integer(writer, cursor[0]),
                    lean_integer(writer, cursor[1]), lean_integer(writer, cursor[2]));
    }
}

static void add_update(LeanWriter *writer, Text *text, const Term *update) {
    add(text, lean_name(writer, update->name));
    add(text, (update->detail & JTV_UPDATE_MINUS) != 0 ? ".minus" : ".plus");
    add_children(writer, text, update);
    if (update->link == NULL) {
        add(text, "none");
    } else {
        text_format(text, " (some (%s, %s))", token_name(writer, update->link),
                    (update->detail & JTV_UPDATE_SNAPSHOT) != 0 ? "true" : "false");
    }
}

void jtv_lean_write_term(LeanWriter *writer, Text *text, const Term *term) {
    static const char *const comparisons[] = {".eq", ".ne", ".lt", ".le", ".gt", ".ge"};
    if (constructor_names[term->constructor] != NULL) {
        text_format(text, ".%s", constructor_names[term->constructor]);
    } else {
        text_append(text, lean_constructor(writer, jtv_constructors[term->constructor].name));
    }
    switch (term->constructor) {
    case JTV_LITERAL:
        add(text, jtv_lean_value(writer, term->value));
        break;
    case JTV_COMPARE:
        add(text, comparisons[term->detail]);
        add_children(writer, text, term);
        break;
    case JTV_CALL:
    case JTV_INVOKE:
        add(text, function_name(writer, term->slot));
        add(text, lean_terms(writer, term, 0, term->count));
        break;
    case JTV_LIST:
    case JTV_TUPLE:
    case JTV_PRINT:
        add(text, lean_terms(writer, term, 0, term->count));
        break;
    case JTV_CALL_FRAME:
    case JTV_INVOKE_FRAME:
        add(text, function_name(writer, term->slot));
        add_children(writer, text, term);
        add(text, jtv_lean_state(writer, term->state));
        break;
    case JTV_FOR_RANGE:
        add(text, lean_name(writer, term->name));
        add(text, lean_terms(writer, term, 0, term->count - 1));
        add(text, lean_term(writer, jtv_loop_body(term)));
        break;
    case JTV_FOR_OVER:
        add(text, lean_name(writer, term->name));
        add_cursor(writer, text, term->value.items->at);
        add_children(writer, text, term);
        break;
    case JTV_DEFINE:
        add(text,
            function_name(writer, jtv_analysis(writer->program)->definitions[term->slot].function));
        text_format(text, " %" PRId32, term->slot);
        break;
    case JTV_IMPORT:
        add(text, lean_name(writer, term->name));
        break;
    case JTV_UPDATE:
        add_update(writer, text, term);
        break;
    case JTV_REVERSIBLE:
        add_children(writer, text, term);
        text_format(text, " (some %s)", token_name(writer, term));
        break;
    case JTV_REVERSIBLE_PLAIN:
        add_children(writer, text, term);
        add(text, "none");
        break;
    case JTV_UNDO:
    case JTV_ABANDON:
        add(text, token_name(writer, term));
        break;
    case JTV_AUDIT:
        add_children(writer, text, term);
        add(text, jtv_lean_state(writer, term->state));
        break;
    case JTV_TRIAL:
        text_format(text, " (Stmt.targets %s)", lean_term(writer, term->link->children[0]));
        add_children(writer, text, term);
        add(text, jtv_lean_state(writer, term->link->state));
        add(text, jtv_lean_state(writer, term->state));
        break;
    default:
        if (term->name != NULL && term->constructor != JTV_PARSE_INT &&
            term->constructor != JTV_DISCARD && term->constructor != JTV_INPUT_DISCARD) {
            add(text, lean_name(writer, term->name));
        }
        add_children(writer, text, term);
    }
}
