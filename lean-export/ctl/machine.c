// Listings, and the steps of the IR machine.
#include "lean-export/ctl/dialect.h"
#include "semantics/ctl/analysis.h"

#include <inttypes.h>

enum {
    // The kernel keeps all that it computes until a theorem ends, so a long run is cut into pieces.
    STEPS_PER_PIECE = 2000,
    MOST_RECORDED_STEPS = 200000,
};

static const char *const opcode_names[CTL_IR_OPCODE_COUNT] = {
    [CTL_IR_PARAMETER] = "parameter", [CTL_IR_CONSTANT] = "constant",
    [CTL_IR_ALLOC] = "alloc",         [CTL_IR_LOAD] = "load",
    [CTL_IR_NEGATE] = "negate",       [CTL_IR_BINARY] = "binary",
    [CTL_IR_CALL] = "call",           [CTL_IR_STORE] = "store",
    [CTL_IR_IF_FALSE] = "ifFalse",    [CTL_IR_GOTO] = "goto",
    [CTL_IR_RETURN] = "ret",          [CTL_IR_RETURN_VOID] = "retVoid",
};

static void append_instruction(LeanWriter *writer, Text *text, const CtlInstruction *instruction) {
    const CtlOpcode opcode = instruction->opcode;
    text_format(text, ".%s", opcode_names[opcode]);
    if (opcode == CTL_IR_CALL) {
        text_format(text, " %s [", lean_name(writer, instruction->name));
        for (size_t i = 0; i < instruction->operand_count; i++) {
            text_format(text, "%s%" PRIu32, i == 0 ? "" : ", ", instruction->operands[i]);
        }
        text_append(text, "]");
        return;
    }
    if (opcode == CTL_IR_CONSTANT) {
        text_format(text, " %s", lean_integer(writer, value_integer(instruction->constant)));
    } else if (opcode == CTL_IR_BINARY) {
        text_format(text, " .%s", ctl_lean_operators[instruction->detail]);
    } else if (opcode == CTL_IR_IF_FALSE) {
        text_format(text, " .%s", ctl_lean_comparisons[instruction->detail]);
    }
    for (size_t i = 0; i < instruction->operand_count; i++) {
        text_format(text, " %" PRIu32, instruction->operands[i]);
    }
    if (opcode == CTL_IR_LOAD || opcode == CTL_IR_STORE) {
        text_format(text, " %" PRIu32, instruction->variable);
    } else if (opcode == CTL_IR_IF_FALSE || opcode == CTL_IR_GOTO) {
        text_format(text, " %" PRIu32, instruction->target);
    }
}

const char *ctl_lean_listing(LeanWriter *writer) {
    const CtlListing *listing = &ctl_analysis(writer->program)->listing;
    Text text = {0};
    text_append(&text, "[");
    for (size_t i = 0; i < listing->count; i++) {
        const CtlCode *code = &listing->functions[i];
        text_format(&text, "%s\n  (%s, [", i == 0 ? "" : ",", lean_name(writer, code->name));
        for (size_t number = 0; number < code->count; number++) {
            text_format(&text, "%s\n    /- %zu -/ ", number == 0 ? "" : ",", number);
            append_instruction(writer, &text, &code->instructions[number]);
        }
        text_append(&text, "])");
    }
    text_append(&text, "]");
    return lean_keep(writer, &text);
}

// ρ or σ. An entry that was removed is listed as `none`, because it still shapes Lean's Table.
static const char *table(LeanWriter *writer, const Snapshot *snapshot) {
    const char *name = *lean_remember(writer, snapshot);
    if (name != NULL) {
        return name;
    }
    Names seen = {0}, removed = {0};
    Text text = {0};
    text_append(&text, ".of [");
    for (const Snapshot *at = snapshot; at->parent != NULL; at = at->parent) {
        if (at->value.kind == VALUE_NONE) {
            names_add(&removed, at->name);
        } else if (names_find(&seen, at->name) == NAME_ABSENT) {
            const bool set = names_find(&removed, at->name) == NAME_ABSENT;
            const char *number = at->name + 1; // After the % sign.
            text_format(&text, "%s(%s, %s%s)", seen.count == 0 ? "" : ", ", number,
                        set ? "some " : "none", set ? lean_integer(writer, at->value) : "");
            names_add(&seen, at->name);
        }
    }
    names_free(&seen);
    names_free(&removed);
    text_append(&text, "]");
    name = lean_define(writer, "r", "Table", lean_keep(writer, &text));
    *lean_remember(writer, snapshot) = name;
    return name;
}

// `f, i, ρ, σ`
static const char *activation(LeanWriter *writer, const Part *parts) {
    const Term *place = parts[0].term;
    const CtlCode *code = &ctl_analysis(writer->program)->listing.functions[place->outer_slot];
    const char *values = table(writer, parts[1].state);
    const char *variables = table(writer, parts[2].state);
    return arena_format(&writer->arena, "%s, %" PRId32 ", %s, %s", lean_name(writer, code->name),
                        place->slot, values, variables);
}

// K. It gets a name in Lean only when a configuration needs one.
typedef struct Waiting {
    const Derivation *call;
    struct Waiting *older;
    const char *name;
} Waiting;

// What a recorded step leaves out of its configurations, and the steps before it settle.
typedef struct History {
    Waiting *waiting;
    size_t lines;
} History;

static const char *waiting_name(LeanWriter *writer, Waiting *waiting) {
    if (waiting == NULL) {
        return "[]";
    }
    if (waiting->name == NULL) {
        const char *older = waiting_name(writer, waiting->older);
        const char *caller = activation(writer, waiting->call->inputs);
        waiting->name = lean_define(writer, "k", "List Caller",
                                    arena_format(&writer->arena, "⟨%s⟩ :: %s", caller, older));
    }
    return waiting->name;
}

static const char *output(LeanWriter *writer, const History *history) {
    return lean_output(writer, history->lines, "List Value", ctl_lean_value);
}

static const char *configuration(LeanWriter *writer, const Part *parts, const History *history) {
    const char *active = activation(writer, parts);
    const char *waiting = waiting_name(writer, history->waiting);
    return arena_format(&writer->arena, "⟨%s, %s, %s⟩", active, waiting, output(writer, history));
}

static void follow(LeanWriter *writer, History *history, const Derivation *step) {
    const ptrdiff_t rule = step->rule - ctl_rules;
    if (rule == CTL_M_PRINT) {
        history->lines++;
    } else if (rule == CTL_M_CALL) {
        Waiting *waiting = arena_allocate(&writer->arena, sizeof *waiting);
        *waiting = (Waiting){step, history->waiting, NULL};
        history->waiting = waiting;
    } else if ((rule == CTL_M_RETURN || rule == CTL_M_RETURN_VOID) && history->waiting != NULL) {
        history->waiting = history->waiting->older;
    }
}

static const char *progress(LeanWriter *writer, const Part *parts, const History *history) {
    if (parts[0].kind == PART_TERM) {
        return arena_format(&writer->arena, ".more %s", configuration(writer, parts, history));
    }
    const bool failed = parts[1].kind == PART_WORD;
    return arena_format(&writer->arena, ".done (.%s %s) %s", failed ? "error" : "value",
                        failed ? lean_constructor(writer, parts[1].word)
                               : ctl_lean_value(writer, parts[1].value),
                        output(writer, history));
}

const char *ctl_lean_transition(LeanWriter *writer, const Derivation *step) {
    if (*lean_remember(writer, step) == NULL) {
        History history = {0};
        for (const Derivation *at = step; at != NULL; at = at->next) {
            const char *before = configuration(writer, at->inputs, &history);
            follow(writer, &history, at);
            const char *claim = arena_format(&writer->arena, "Transition program %s (%s)", before,
                                             progress(writer, at->outputs, &history));
            *lean_remember(writer, at) = claim;
        }
    }
    return *lean_remember(writer, step);
}

// One lemma for each whole piece before the last step, each ending in a configuration of the C run.
static void append_pieces(LeanWriter *writer, Text *proof, const Derivation *step,
                          const char *listing, const char *arguments) {
    const char *from = arena_format(&writer->arena, "(.initial %s %s)", listing, arguments);
    History history = {0};
    for (size_t taken = 1; step->next != NULL; step = step->next, taken++) {
        follow(writer, &history, step);
        if (taken % STEPS_PER_PIECE == 0) {
            const char *to =
                lean_define(writer, "m", "Machine", configuration(writer, step->outputs, &history));
            const char *claim = arena_format(&writer->arena, "Machine.advance %s %d %s = some %s",
                                             listing, STEPS_PER_PIECE, from, to);
            text_format(proof, "Machine.advance_sound %s <|\n  ",
                        lean_lemma(writer, claim, "by decide +kernel"));
            from = to;
        }
    }
}

static uint64_t run_machine(const Program *program, Recorder *recorder) {
    const Machine *machine = program->language->lowered_machine;
    Run run;
    // The run is known to end.
    run_start(&run, program, FUEL_UNLIMITED, (Observer){0});
    run.recorder = recorder;
    void *state = machine->start(&run);
    machine->resume(state);
    machine->finish(state);
    const uint64_t steps = run.steps;
    run_free(&run);
    return steps;
}

const char *ctl_lean_machine_proof(LeanWriter *writer, const char *listing, const char *arguments) {
    uint64_t steps = run_machine(writer->program, NULL);
    Text proof = {0};
    if (steps > STEPS_PER_PIECE && steps <= MOST_RECORDED_STEPS) {
        Recorder recorder = {.limit = MOST_RECORDED_STEPS};
        run_machine(writer->program, &recorder);
        append_pieces(writer, &proof, recorder.first, listing, arguments);
        recorder_free(&recorder);
        steps = (steps - 1) % STEPS_PER_PIECE + 1;
    }
    text_format(&proof, "Machine.run_sound %" PRIu64 " (by decide +kernel)", steps);
    return lean_keep(writer, &proof);
}
