#include "lean-export/mini/dialect.h"

#include "semantics/mini/state.h"

#include <inttypes.h>

static const char *write_value(LeanWriter *writer, Value value) {
    if (value.kind == VALUE_BOOLEAN) {
        return value.word != 0 ? "(.bool true)" : "(.bool false)";
    }
    return lean_share(writer, "v", "Value",
                      arena_format(&writer->arena, ".int %s", lean_integer(writer, value)));
}

static const char *write_binding(LeanWriter *writer, Value denoted) {
    if (denoted.kind == VALUE_LOCATION) {
        return arena_format(&writer->arena, "(.location %" PRId64 ")", denoted.word);
    }
    return arena_format(&writer->arena, "(.value %s)", write_value(writer, denoted));
}

static const char *environment(LeanWriter *writer, const Snapshot *snapshot) {
    const char *name = *lean_remember(writer, snapshot);
    if (name == NULL) {
        name = lean_define(writer, "r", "Env", lean_snapshot(writer, snapshot, write_binding));
        *lean_remember(writer, snapshot) = name;
    }
    return name;
}

// The place of a cell in the list is its location.
static const char *store_literal(LeanWriter *writer, const Bindings *cells, const char *output) {
    Text text = {0};
    text_append(&text, "⟨[");
    for (size_t i = 0; i < cells->count; i++) {
        text_format(&text, "%s(%zu, %s)", i == 0 ? "" : ", ", i,
                    write_value(writer, cells->at[i].value));
    }
    text_format(&text, "], %s⟩", output);
    return lean_keep(writer, &text);
}

static size_t lines_printed(const Snapshot *snapshot) {
    size_t count = 0;
    for (const Snapshot *note = snapshot_find_note(snapshot, MINI_NOTE_OUTPUT); note != NULL;
         note = snapshot_find_note(note->parent, MINI_NOTE_OUTPUT)) {
        count++;
    }
    return count;
}

static const char *store(LeanWriter *writer, const Snapshot *snapshot) {
    const char *name = *lean_remember(writer, snapshot);
    if (name == NULL) {
        Bindings cells = {0};
        snapshot_bindings(snapshot, &cells);
        const char *output =
            lean_output(writer, lines_printed(snapshot), "List Value", write_value);
        name = lean_define(writer, "s", "Store", store_literal(writer, &cells, output));
        bindings_free(&cells);
        *lean_remember(writer, snapshot) = name;
    }
    return name;
}

static const char *const constructor_names[MINI_CONSTRUCTOR_COUNT] = {
    [MINI_LITERAL] = "lit",   [MINI_VARIABLE] = "var",    [MINI_APPLY] = "apply",
    [MINI_LET] = "letIn",     [MINI_DECLARE] = "declare", [MINI_ASSIGN] = "assign",
    [MINI_PRINT] = "print",   [MINI_SEQ] = "seq",         [MINI_IF] = "ifElse",
    [MINI_WHILE] = "whileDo", [MINI_BLOCK] = "block",     [MINI_TEST] = "test",
};

static const char *const operator_names[MINI_OPERATOR_COUNT] = {
    [MINI_ADD] = "add",    [MINI_SUBTRACT] = "sub",  [MINI_MULTIPLY] = "mul",
    [MINI_DIVIDE] = "div", [MINI_REMAINDER] = "mod", [MINI_EQUAL] = "eq",
    [MINI_UNEQUAL] = "ne", [MINI_LESS] = "lt",       [MINI_GREATER] = "gt",
    [MINI_AT_MOST] = "le", [MINI_AT_LEAST] = "ge",   [MINI_AND] = "and",
    [MINI_OR] = "or",      [MINI_NOT] = "not",
};

static void write_term(LeanWriter *writer, Text *text, const Term *term) {
    text_format(text, ".%s", constructor_names[term->constructor]);
    if (term->constructor == MINI_APPLY) {
        text_format(text, " .%s %s", operator_names[term->detail],
                    lean_terms(writer, term, 0, term->count));
        return;
    }
    if (term->constructor == MINI_LITERAL) {
        text_format(text, " %s", write_value(writer, term->value));
    } else if (term->name != NULL) {
        text_format(text, " %s", lean_name(writer, term->name));
    }
    for (size_t i = 0; i < term->count; i++) {
        text_format(text, " %s", lean_term(writer, term->children[i]));
    }
    if (term->constructor == MINI_BLOCK) {
        text_format(text, " %s %" PRId64, environment(writer, term->state), term->value.word);
    }
}

static const char *term_type(const Term *term) {
    return mini_is_expression(term) ? "Expr" : "Cmd";
}

// The parts as arguments, each after a space. The word of an error is its kind.
static void append_parts(LeanWriter *writer, Text *text, const Part *parts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const Part *part = &parts[i];
        if (part->kind == PART_TERM) {
            text_format(text, " %s", lean_term(writer, part->term));
        } else if (part->kind == PART_STATE) {
            // ρ never stands without a σ after it.
            const bool is_environment = i + 1 < count && parts[i + 1].kind == PART_STATE;
            text_format(text, " %s",
                        is_environment ? environment(writer, part->state)
                                       : store(writer, part->state));
        } else if (part->kind == PART_WORD) {
            text_format(text, " %s", lean_constructor(writer, part->word));
        } else if (part->kind == PART_VALUE && part->value.kind == VALUE_LOCATION) {
            text_format(text, " %" PRId64, part->value.word);
        } else if (part->kind == PART_VALUE) {
            text_format(text, " %s", write_value(writer, part->value));
        }
    }
}

static const char *judgment(LeanWriter *writer, const Derivation *node) {
    static const char *const relations[] = {[MINI_JUDGMENT_EXPRESSION] = "Eval",
                                            [MINI_JUDGMENT_COMMAND] = "Exec",
                                            [MINI_JUDGMENT_REDUCTION] = "Reduce",
                                            [MINI_JUDGMENT_TRANSITION] = "Step"};
    const bool transition = node->judgment == &mini_judgments[MINI_JUDGMENT_TRANSITION];
    const PartKind first = node->outputs[0].kind;
    const char *const heads[] = {[PART_TERM] = transition ? "more" : "expr",
                                 [PART_STATE] = "normal",
                                 [PART_VALUE] = "value",
                                 [PART_LABEL] = "error"};
    const bool done = transition && first != PART_TERM;
    Text text = {0};
    text_append(&text, relations[node->judgment - mini_judgments]);
    append_parts(writer, &text, node->inputs, node->input_count);
    text_format(&text, " %s(.%s", done ? "(.done " : "", heads[first]);
    append_parts(writer, &text, node->outputs, node->output_count);
    text_append(&text, done ? "))" : ")");
    return lean_keep(writer, &text);
}

// ρ and n where only the outermost block is open.
typedef struct Scope {
    const Snapshot *environment;
    size_t next;
} Scope;

static void declare(LeanWriter *writer, Scope *scope, const char *name) {
    scope->environment =
        snapshot_bind(&writer->arena, scope->environment, name, mini_location(scope->next++));
}

static Scope first_scope(LeanWriter *writer) {
    const Bindings *presets = &writer->program->options.presets;
    Scope scope = {snapshot_empty(&writer->arena, "ρ"), 0};
    for (size_t i = 0; i < presets->count; i++) {
        declare(writer, &scope, presets->at[i].name);
    }
    return scope;
}

// A run's final state holds only the store. Since blocks put ρ and n back, the text settles those.
static void declare_outermost(LeanWriter *writer, Scope *scope, const Term *command) {
    for (; command->constructor == MINI_SEQ; command = command->children[1]) {
        declare_outermost(writer, scope, command->children[0]);
    }
    if (command->constructor == MINI_DECLARE) {
        declare(writer, scope, command->name);
    }
}

static void define_program(LeanWriter *writer) {
    const Term *root = writer->program->root;
    const char *program = lean_term(writer, root);
    const char *names = lean_snapshot(writer, first_scope(writer).environment, write_binding);
    const char *cells = store_literal(writer, &writer->program->options.presets, "[]");
    text_format(&writer->text, "def program : %s := %s\ndef ρ : Env := %s\ndef σ : Store := %s\n",
                term_type(root), program, names, cells);
}

// How the run ended, as a Result or an Outcome.
static const char *ending(LeanWriter *writer) {
    const Run *run = writer->run;
    Arena *arena = &writer->arena;
    const bool failed = run->outcome == OUTCOME_ERROR;
    const char *kind = failed ? lean_constructor(writer, run->failure.diagnostic.kind) : NULL;
    if (mini_is_expression(writer->program->root)) {
        return failed ? arena_format(arena, "(.error %s)", kind)
                      : arena_format(arena, "(.value %s)", write_value(writer, run->result));
    }
    const char *cells =
        store_literal(writer, &run->final_state, lean_whole_output(writer, write_value));
    if (failed) {
        return arena_format(arena, "(.error %s\n    %s)", kind, cells);
    }
    Scope scope = first_scope(writer);
    declare_outermost(writer, &scope, writer->program->root);
    return arena_format(arena, "(.normal\n    %s\n    %s %zu)",
                        lean_snapshot(writer, scope.environment, write_binding), cells, scope.next);
}

static const char *run_claim(LeanWriter *writer) {
    if (mini_is_expression(writer->program->root)) {
        return arena_format(&writer->arena, "Eval program ρ σ %s", ending(writer));
    }
    return arena_format(&writer->arena, "Exec program ρ σ %zu %s",
                        writer->program->options.presets.count, ending(writer));
}

// The fuel is exactly what the whole run in C used.
static const char *interpret(LeanWriter *writer, const Term *term) {
    if (mini_is_expression(term)) {
        return "eval_sound (by decide +kernel)";
    }
    return arena_format(&writer->arena, "run_sound %" PRIu64 " (by decide +kernel)",
                        writer->run->first_fuel - writer->run->fuel);
}

static const char *interpreter_proof(LeanWriter *writer) {
    return interpret(writer, writer->program->root);
}

static const char *piece_proof(LeanWriter *writer, const Derivation *node) {
    return interpret(writer, derivation_subject(node));
}

static const char *trace_claim(LeanWriter *writer) {
    if (mini_is_expression(writer->program->root)) {
        return arena_format(&writer->arena, "Reduct.Reaches ρ σ %s (.expr program)",
                            ending(writer));
    }
    return arena_format(&writer->arena, "Next.Reaches (.more program ρ σ %zu) %s",
                        writer->program->options.presets.count, ending(writer));
}

const LeanDialect mini_lean_dialect = {
    .model_namespace = "Mini",
    .write_term = write_term,
    .term_type = term_type,
    .judgment = judgment,
    .define_program = define_program,
    .run_claim = run_claim,
    .interpreter_proof = interpreter_proof,
    .trace_claim = trace_claim,
    .piece_proof = piece_proof,
};
