// Judgments and theorems.
#include "lean-export/jtv/dialect.h"

#include "semantics/jtv/analysis.h"

#include <inttypes.h>
#include <string.h>

static const char *term_type(const Term *term) {
    return jtv_is_expression(term) ? "Expr" : "Stmt";
}

// The outputs of a node that ends a statement, or that gives an expression its value or error.
static const char *ending(LeanWriter *writer, const Derivation *node) {
    const Part *parts = node->outputs;
    Text text = {0};
    if (parts[0].kind == PART_STATE) {
        text_append(&text, "(.normal");
    } else if (parts[0].kind == PART_VALUE) {
        text_format(&text, "(.value %s", jtv_lean_value(writer, parts[0].value));
    } else if (parts[1].kind == PART_VALUE) {
        text_format(&text, "(.returned %s", jtv_lean_value(writer, parts[1].value));
    } else {
        text_format(&text, "(.error %s", lean_constructor(writer, parts[1].word));
    }
    const Part *last = &parts[node->output_count - 1];
    if (last->kind == PART_STATE) {
        text_format(&text, " %s", jtv_lean_state(writer, last->state));
    }
    text_append(&text, ")");
    return lean_keep(writer, &text);
}

static const char *result(LeanWriter *writer, const Derivation *node) {
    const bool transition = node->judgment == &jtv_judgments[JTV_JUDGMENT_TRANSITION];
    if (node->outputs[0].kind != PART_TERM) {
        return arena_format(&writer->arena, transition ? "(.done %s)" : "%s", ending(writer, node));
    }
    const char *term = lean_term(writer, node->outputs[0].term);
    return transition ? arena_format(&writer->arena, "(.running %s %s)", term,
                                     jtv_lean_state(writer, node->outputs[1].state))
                      : arena_format(&writer->arena, "(.expr %s)", term);
}

static const char *judgment(LeanWriter *writer, const Derivation *node) {
    static const char *const relations[] = {[JTV_JUDGMENT_DATA] = "Eval",
                                            [JTV_JUDGMENT_STATEMENT] = "Exec",
                                            [JTV_JUDGMENT_REDUCTION] = "Reduce",
                                            [JTV_JUDGMENT_TRANSITION] = "Step"};
    const char *term = lean_term(writer, derivation_subject(node));
    const char *state = jtv_lean_state(writer, node->inputs[1].state);
    return arena_format(&writer->arena, "%s Φ %s %s %s", relations[node->judgment - jtv_judgments],
                        term, state, result(writer, node));
}

static void append_definition(LeanWriter *writer, Text *text, const JtvDefinition *definition) {
    const Term *parameters = definition->term->children[JTV_DEFINE_PARAMETERS];
    const char *name = jtv_analysis(writer->program)->function_names.at[definition->function];
    text_format(text, "⟨%s, [", lean_name(writer, name));
    for (size_t i = 0; i < parameters->count; i++) {
        text_format(text, "%s%s", i == 0 ? "" : ", ",
                    lean_name(writer, parameters->children[i]->name));
    }
    text_format(text, "], %s⟩", lean_term(writer, definition->term->children[JTV_DEFINE_BODY]));
}

static const char *first_state(LeanWriter *writer) {
    const Bindings *presets = &writer->program->options.presets;
    const Snapshot *state = snapshot_empty(&writer->arena, "σ");
    for (size_t i = 0; i < presets->count; i++) {
        state = snapshot_bind(&writer->arena, state, presets->at[i].name, presets->at[i].value);
    }
    return jtv_lean_state_literal(writer, lean_snapshot(writer, state, jtv_lean_value), "none", 0,
                                  0, "[]");
}

static void define_program(LeanWriter *writer) {
    const JtvAnalysis *analysis = jtv_analysis(writer->program);
    const Term *root = writer->program->root;
    Text definitions = {0};
    for (size_t i = 0; i < analysis->definition_count; i++) {
        text_append(&definitions, i == 0 ? "" : ",\n  ");
        append_definition(writer, &definitions, &analysis->definitions[i]);
    }
    const char *program = lean_term(writer, root);
    const char *start = first_state(writer);
    text_format(&writer->text,
                "def Φ : Definitions := [%s]\ndef program : %s := %s\ndef start : State := %s\n",
                text_string(&definitions), term_type(root), program, start);
    text_free(&definitions);
}

// How the run ended, as a Result or an Outcome.
static const char *final_outcome(LeanWriter *writer) {
    const Run *run = writer->run;
    const bool expression = jtv_is_expression(writer->program->root);
    const char *head = expression ? ".value" : ".normal";
    if (run->outcome == OUTCOME_ERROR) {
        head = arena_format(&writer->arena, ".error %s",
                            lean_constructor(writer, run->failure.diagnostic.kind));
    } else if (expression) {
        return arena_format(&writer->arena, "(.value %s)", jtv_lean_value(writer, run->result));
    }
    if (expression) {
        return arena_format(&writer->arena, "(%s)", head);
    }
    const char *variables = lean_bindings(writer, &run->final_state, jtv_lean_value);
    const char *state = jtv_lean_state_literal(writer, variables, "none", writer->declarations,
                                               writer->input.count, jtv_lean_whole_output(writer));
    return arena_format(&writer->arena, "(%s\n    %s)", head, state);
}

static const char *run_claim(LeanWriter *writer) {
    return arena_format(&writer->arena, "%s Φ program start %s",
                        jtv_is_expression(writer->program->root) ? "Eval" : "Exec",
                        final_outcome(writer));
}

// The fuel is exactly what the whole run in C used.
static const char *interpret(LeanWriter *writer, const Term *term) {
    return arena_format(&writer->arena, "%s_sound %" PRIu64 " (h := by decide +kernel)",
                        jtv_is_expression(term) ? "evaluate" : "run",
                        writer->run->first_fuel - writer->run->fuel);
}

static const char *interpreter_proof(LeanWriter *writer) {
    return interpret(writer, writer->program->root);
}

static const char *piece_proof(LeanWriter *writer, const Derivation *node) {
    return interpret(writer, derivation_subject(node));
}

static const char *passes_proof(LeanWriter *writer, const Derivation *node, size_t count,
                                const char *rest) {
    return arena_format(&writer->arena, "%sPasses_sound %" PRIu64 " %zu %s (by decide +kernel)",
                        node->rule == &jtv_rules[JTV_B_WHILE_TRUE] ? "while" : "for",
                        writer->run->first_fuel - writer->run->fuel, count, rest);
}

static const char *trace_claim(LeanWriter *writer) {
    const Run *run = writer->run;
    if (!jtv_is_expression(writer->program->root)) {
        return arena_format(&writer->arena, "Steps Φ (.running program start) (.done %s)",
                            final_outcome(writer));
    }
    return arena_format(&writer->arena,
                        run->outcome == OUTCOME_ERROR
                            ? "Reduces Φ start (.expr program) %s"
                            : "Reduces Φ start (.expr program) (.expr (.lit %s))",
                        run->outcome == OUTCOME_ERROR ? final_outcome(writer)
                                                      : jtv_lean_value(writer, run->result));
}

static void add_theorems(LeanWriter *writer) {
    const JtvAnalysis *analysis = jtv_analysis(writer->program);
    if (jtv_is_expression(writer->program->root)) {
        writer->needs[LEAN_PART_TOTALITY] = true;
        text_append(&writer->text,
                    "\n/-- In every state the expression has a value or a defined error. -/\n"
                    "theorem totality : ∀ σ, ∃ r, Eval Φ program σ r :=\n"
                    "  data_total (by decide +kernel)\n");
    }
    for (size_t i = 0; i < analysis->function_names.count; i++) {
        const char *name = analysis->function_names.at[i];
        if (analysis->functions[i].blame == NULL) {
            writer->needs[LEAN_PART_TOTALITY] = true;
            text_format(&writer->text,
                        "\n/-- Every call ends, in a value or a defined error. -/\n"
                        "theorem total.«%s» : ∀ (vs : List Value) σ,\n"
                        "    ∃ r, Eval Φ (.call %s (vs.map .lit)) σ r :=\n"
                        "  function_total (by decide +kernel)\n",
                        name, lean_name(writer, name));
        }
    }
}

const LeanDialect jtv_lean_dialect = {
    .model_namespace = "Jtv",
    .write_term = jtv_lean_write_term,
    .term_type = term_type,
    .judgment = judgment,
    .define_program = define_program,
    .run_claim = run_claim,
    .interpreter_proof = interpreter_proof,
    .trace_claim = trace_claim,
    .piece_proof = piece_proof,
    .passes_proof = passes_proof,
    .add_theorems = add_theorems,
    .write_short = jtv_lean_write_short,
};
