// Judgments and theorems.
#include "lean-export/railway/dialect.h"

#include "semantics/railway/analysis.h"
#include "semantics/railway/state.h"

static const RailwayAnalysis *analysis_of(const LeanWriter *writer) {
    return writer->program->analysis;
}

static bool is_expression(const LeanWriter *writer) {
    return railway_is_expression(analysis_of(writer)->start);
}

// Memory and output are named apart, so that a rule which prints nothing never compares outputs.
static const char *state(LeanWriter *writer, const Snapshot *snapshot) {
    const char *memory = railway_lean_memory(writer, snapshot);
    const char *output = lean_output(writer, lean_note(snapshot, RAILWAY_NOTE_WRITTEN),
                                     "List Printed", railway_lean_printed);
    return arena_format(&writer->arena, "⟨%s, %s⟩", memory, output);
}

static const char *failure(LeanWriter *writer, const char *kind) {
    return arena_format(&writer->arena, "(.error %s)", railway_lean_kind(writer, kind));
}

static const char *expression_judgment(LeanWriter *writer, const Derivation *node) {
    const bool small = node->judgment == &railway_judgments[RAILWAY_JUDGMENT_REDUCTION];
    const char *memory = railway_lean_memory(writer, node->inputs[1].state);
    const char *term = lean_term(writer, derivation_subject(node));
    const Part *parts = node->outputs;
    const char *result;
    if (parts[0].kind == PART_LABEL) {
        result = failure(writer, parts[1].word);
    } else {
        result = arena_format(&writer->arena, "(.ok %s)",
                              small ? lean_term(writer, parts[0].term)
                                    : railway_lean_value(writer, parts[0].value));
    }
    return arena_format(&writer->arena, "%s %s %s %s", small ? "Reduce" : "Eval", memory, term,
                        result);
}

static const char *status(LeanWriter *writer, const Part *outputs) {
    if (outputs[0].kind == PART_LABEL) {
        return failure(writer, outputs[1].word);
    }
    return outputs[0].kind == PART_WORD ? ".caught" : ".normal";
}

static const char *judgment(LeanWriter *writer, const Derivation *node) {
    const Term *subject = derivation_subject(node);
    if (railway_is_expression(subject)) {
        return expression_judgment(writer, node);
    }
    const bool small = node->judgment == &railway_judgments[RAILWAY_JUDGMENT_TRANSITION];
    Text text = {0};
    text_format(&text, "%s Φ .%s %s", small ? "Step" : "Exec", node->inputs[1].word,
                small ? railway_lean_run(writer, subject) : lean_term(writer, subject));
    text_format(&text, " %s", state(writer, node->inputs[2].state));
    if (node->outputs[0].kind == PART_TERM) {
        text_format(&text, " (.more %s)", railway_lean_run(writer, node->outputs[0].term));
    } else {
        text_format(&text, small ? " (.done %s)" : " %s", status(writer, node->outputs));
    }
    text_format(&text, " %s", state(writer, node->outputs[node->output_count - 1].state));
    return lean_keep(writer, &text);
}

static void append_function(LeanWriter *writer, Text *text, const Term *function) {
    const Term *const *parts = (const Term *const *)function->children;
    text_format(text, "⟨%s", railway_lean_name(writer, function->name));
    text_format(text, ", %s", railway_lean_names(writer, parts[RAILWAY_BORROWED]));
    text_format(text, ", %s", railway_lean_names(writer, parts[RAILWAY_STOLEN]));
    text_format(text, ", %s", lean_term(writer, parts[RAILWAY_BODY]));
    text_format(text, ", %s⟩", railway_lean_names(writer, parts[RAILWAY_RESULTS]));
}

// A statement creates its own globals. An expression finds them there, and changes nothing.
static const char *first_memory(LeanWriter *writer) {
    return is_expression(writer) ? railway_lean_memory_literal(writer, &writer->run->final_state)
                                 : ".empty";
}

static void define_program(LeanWriter *writer) {
    const RailwayAnalysis *analysis = analysis_of(writer);
    Text functions = {0};
    for (size_t i = 0; i < analysis->function_names.count; i++) {
        text_append(&functions, i == 0 ? "" : ",\n  ");
        append_function(writer, &functions, analysis->functions[i].definition);
    }
    const char *program = lean_term(writer, analysis->start);
    const char *memory = first_memory(writer);
    text_format(
        &writer->text,
        "def Φ : Functions := [%s]\ndef program : %s := %s\ndef start : State := ⟨%s, []⟩\n",
        text_string(&functions), railway_lean_term_type(analysis->start), program, memory);
    text_free(&functions);
}

static const char *final_status(LeanWriter *writer) {
    const Run *run = writer->run;
    return run->outcome == OUTCOME_ERROR ? failure(writer, run->failure.diagnostic.kind)
                                         : ".normal";
}

// `form` is "" for a value, and ".value " for the expression that is that value.
static const char *final_result(LeanWriter *writer, const char *form) {
    const Run *run = writer->run;
    if (run->outcome == OUTCOME_ERROR) {
        return failure(writer, run->failure.diagnostic.kind);
    }
    return arena_format(&writer->arena, "(.ok (%s%s))", form,
                        railway_lean_value(writer, run->result));
}

static const char *final_state(LeanWriter *writer) {
    const char *memory = railway_lean_memory_literal(writer, &writer->run->final_state);
    return arena_format(&writer->arena, "\n    ⟨%s,\n     %s⟩", memory,
                        lean_whole_output(writer, railway_lean_printed));
}

static const char *run_claim(LeanWriter *writer) {
    if (is_expression(writer)) {
        return arena_format(&writer->arena, "Eval start.memory program %s",
                            final_result(writer, ""));
    }
    return arena_format(&writer->arena, "Exec Φ .fwd program start %s%s", final_status(writer),
                        final_state(writer));
}

static const char *interpreter_proof(LeanWriter *writer) {
    return is_expression(writer) ? "Eval.of (by decide +kernel)"
                                 : railway_lean_prove_in_pieces(writer);
}

static const char *trace_claim(LeanWriter *writer) {
    if (is_expression(writer)) {
        return arena_format(&writer->arena, "Reduces start.memory (.ok program) %s",
                            final_result(writer, ".value "));
    }
    return arena_format(&writer->arena, "Steps Φ .fwd (.more (.stmt program)) start (.done %s)%s",
                        final_status(writer), final_state(writer));
}

const LeanDialect railway_lean_dialect = {
    .model_namespace = "Railway",
    .write_term = railway_lean_write_term,
    .term_type = railway_lean_term_type,
    .judgment = judgment,
    .define_program = define_program,
    .run_claim = run_claim,
    .interpreter_proof = interpreter_proof,
    .trace_claim = trace_claim,
};
