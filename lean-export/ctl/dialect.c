// Judgments and theorems.
#include "lean-export/ctl/dialect.h"

#include "semantics/ctl/analysis.h"

#include <inttypes.h>
#include <string.h>

static const char *term_type(const Term *term) {
    return ctl_is_expression(term) ? "Expr" : "Stmt";
}

// The outputs of a node that ends its phrase, without the state that comes last.
static const char *ending(LeanWriter *writer, const Part *parts) {
    Arena *arena = &writer->arena;
    switch (parts[0].kind) {
    case PART_STATE:
        return ".normal";
    case PART_VALUE:
        return arena_format(arena, ".value %s", ctl_lean_value(writer, parts[0].value));
    case PART_WORD:
        return strcmp(parts[0].word, "break") == 0 ? ".broke" : ".continued";
    default:
        return parts[1].kind == PART_VALUE
                   ? arena_format(arena, ".returned %s", ctl_lean_value(writer, parts[1].value))
                   : arena_format(arena, ".error %s", lean_constructor(writer, parts[1].word));
    }
}

static const char *judgment(LeanWriter *writer, const Derivation *node) {
    const ptrdiff_t kind = node->judgment - ctl_judgments;
    if (kind == CTL_JUDGMENT_MACHINE) {
        return ctl_lean_transition(writer, node);
    }
    Arena *arena = &writer->arena;
    const char *term = lean_term(writer, derivation_subject(node));
    const char *before = ctl_lean_state(writer, node->inputs[1].state);
    const char *after = ctl_lean_state(writer, node->outputs[node->output_count - 1].state);
    if (node->outputs[0].kind == PART_TERM) {
        const bool reduction = kind == CTL_JUDGMENT_REDUCTION;
        return arena_format(arena, "%s Φ %s %s (.%s %s %s)", reduction ? "Reduce" : "Step", term,
                            before, reduction ? "expr" : "more",
                            lean_term(writer, node->outputs[0].term), after);
    }
    const char *end = ending(writer, node->outputs);
    switch (kind) {
    case CTL_JUDGMENT_EXPRESSION:
        return arena_format(arena, "Eval Φ %s %s (%s) %s", term, before, end, after);
    case CTL_JUDGMENT_STATEMENT:
        return arena_format(arena, "Exec Φ %s %s (%s %s)", term, before, end, after);
    case CTL_JUDGMENT_REDUCTION:
        return arena_format(arena, "Reduce Φ %s %s (%s %s)", term, before, end, after);
    default:
        return arena_format(arena, "Step Φ %s %s (.done (%s %s))", term, before, end, after);
    }
}

static const char *functions(LeanWriter *writer) {
    const Term *root = writer->program->root;
    Text text = {0};
    text_append(&text, "[");
    for (size_t i = 0; root->constructor == CTL_PROGRAM && i < root->count; i++) {
        const Term *function = root->children[i];
        const Term *parameters = function->children[CTL_FUNCTION_PARAMETERS];
        text_format(&text, "%s\n  (%s, ⟨[", i == 0 ? "" : ",", lean_name(writer, function->name));
        for (size_t j = 0; j < parameters->count; j++) {
            text_format(&text, "%s%s", j == 0 ? "" : ", ",
                        lean_name(writer, parameters->children[j]->name));
        }
        text_format(&text, "], %s⟩)", lean_term(writer, function->children[CTL_FUNCTION_BODY]));
    }
    text_append(&text, "]");
    return lean_keep(writer, &text);
}

// Those of main. An expression given with -e is lowered to a main that has none.
static const char *arguments(LeanWriter *writer) {
    const Term *entry = ctl_analysis(writer->program)->entry;
    const size_t count = ctl_is_expression(writer->program->root) ? 0 : entry->count;
    Text text = {0};
    text_append(&text, "[");
    for (size_t i = 0; i < count; i++) {
        text_format(&text, "%s%s", i == 0 ? "" : ", ",
                    lean_integer(writer, entry->children[i]->value));
    }
    text_append(&text, "]");
    return lean_keep(writer, &text);
}

static void define_program(LeanWriter *writer) {
    if (writer->program->lowered) {
        const char *listing = ctl_lean_listing(writer);
        text_format(&writer->text, "def program : Listing := %s\n", listing);
        return;
    }
    const char *definitions = functions(writer);
    const char *entry = lean_term(writer, ctl_analysis(writer->program)->entry);
    text_format(&writer->text, "def Φ : Program := %s\ndef program : Expr := %s\n", definitions,
                entry);
}

// The run's result and then its output: in a state for the source, and bare for the machine.
static const char *result_and_output(LeanWriter *writer, bool in_state) {
    const Run *run = writer->run;
    const bool failed = run->outcome == OUTCOME_ERROR;
    const char *output = lean_whole_output(writer, ctl_lean_value);
    return arena_format(&writer->arena, "(.%s %s)\n    %s%s%s", failed ? "error" : "value",
                        failed ? lean_constructor(writer, run->failure.diagnostic.kind)
                               : ctl_lean_value(writer, run->result),
                        in_state ? "⟨[], " : "", output, in_state ? "⟩" : "");
}

static const char *machine_claim(LeanWriter *writer, const char *listing) {
    return arena_format(&writer->arena, "Computes %s %s %s", listing, arguments(writer),
                        result_and_output(writer, false));
}

static const char *run_claim(LeanWriter *writer) {
    if (writer->program->lowered) {
        return machine_claim(writer, "program");
    }
    return arena_format(&writer->arena, "Eval Φ program ⟨[], []⟩ %s",
                        result_and_output(writer, true));
}

// The fuel is exactly what the whole run in C used.
static const char *interpret(LeanWriter *writer, const Term *term) {
    return arena_format(&writer->arena, "%s_sound %" PRIu64 " (by decide +kernel)",
                        ctl_is_expression(term) ? "run" : "confirms",
                        writer->run->first_fuel - writer->run->fuel);
}

static const char *interpreter_proof(LeanWriter *writer) {
    return writer->program->lowered ? ctl_lean_machine_proof(writer, "program", arguments(writer))
                                    : interpret(writer, ctl_analysis(writer->program)->entry);
}

static const char *piece_proof(LeanWriter *writer, const Derivation *node) {
    return interpret(writer, derivation_subject(node));
}

static const char *trace_claim(LeanWriter *writer) {
    if (writer->program->lowered) {
        return arena_format(&writer->arena,
                            "Progress.Reaches program (.more (.initial program %s)) %s",
                            arguments(writer), result_and_output(writer, false));
    }
    return arena_format(&writer->arena, "Reduct.Reaches Φ %s (.expr program ⟨[], []⟩)",
                        result_and_output(writer, true));
}

static void add_theorems(LeanWriter *writer) {
    if (writer->program->lowered) {
        return;
    }
    writer->needs[LEAN_PART_INTERPRETER] = true;
    const char *listing = ctl_lean_listing(writer);
    text_format(&writer->text, "\ndef listing : Listing := %s\n", listing);
    const char *proof = ctl_lean_machine_proof(writer, "listing", arguments(writer));
    const char *claim = machine_claim(writer, "listing");
    text_format(&writer->text,
                "\n/-- The run of the lowered code on the IR machine. -/\n"
                "theorem lowered : %s :=\n  %s\n",
                claim, proof);
    if (!ctl_is_expression(writer->program->root)) {
        text_format(&writer->text,
                    "\n/-- Source and IR give the same result and the same output. -/\n"
                    "theorem agreement : Agree Φ listing %s := ⟨_, _, run, lowered⟩\n",
                    arguments(writer));
    }
}

const LeanDialect ctl_lean_dialect = {
    .model_namespace = "Ctl",
    .write_term = ctl_lean_write_term,
    .term_type = term_type,
    .judgment = judgment,
    .define_program = define_program,
    .run_claim = run_claim,
    .interpreter_proof = interpreter_proof,
    .trace_claim = trace_claim,
    .piece_proof = piece_proof,
    .add_theorems = add_theorems,
};
