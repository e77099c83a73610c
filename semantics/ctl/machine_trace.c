// Records each step of the IR machine as a derivation of one node.
#include "semantics/ctl/machine.h"

enum { CONFIGURATION_PARTS = 4, WAITING_CALLS_SHOWN = 4 };

static Arena *arena_of(const CtlMachine *machine) {
    return &machine->run->recorder->arena;
}

void ctl_machine_trace_cell(CtlMachine *machine, uint32_t number, Value value) {
    CtlActivation *active = &machine->active;
    const Snapshot **state = active->code->instructions[number].opcode == CTL_IR_ALLOC
                                 ? &active->variables
                                 : &active->values;
    *state = snapshot_bind(arena_of(machine), *state,
                           arena_format(arena_of(machine), "%%%u", number), value);
}

void ctl_machine_trace_call(CtlMachine *machine) {
    CtlActivation *active = &machine->active;
    active->values = snapshot_empty(arena_of(machine), "ρ");
    active->variables = snapshot_empty(arena_of(machine), "σ");
    for (uint32_t number = 0; number < active->code->count; number++) {
        const CtlInstruction *instruction = &active->code->instructions[number];
        if (instruction->opcode == CTL_IR_CONSTANT) {
            ctl_machine_trace_cell(machine, number, value_integer(instruction->constant));
        } else if (instruction->opcode == CTL_IR_PARAMETER) {
            ctl_machine_trace_cell(machine, number,
                                   value_integer(machine->cells[active->base + number].word));
        }
    }
}

// f:i, with the instruction that stands there.
static const Term *place(const CtlMachine *machine) {
    const CtlActivation *active = &machine->active;
    const CtlInstruction *instruction = &active->code->instructions[active->number];
    Text text = {0};
    text_format(&text, "%s:%u [", active->code->name, active->number);
    ctl_print_instruction(&text, instruction);
    // A Call without arguments ends in a space.
    text_truncate(&text, text.length - (text.bytes[text.length - 1] == ' '));
    text_append(&text, "]");
    Term *term = term_make(arena_of(machine), CTL_INSTRUCTION, instruction->origin->span, 0, NULL);
    term->name = arena_string(arena_of(machine), text.bytes, text.length);
    term->slot = (int32_t)active->number;
    term->outer_slot = (int32_t)(active->code - machine->listing->functions);
    text_free(&text);
    return term;
}

// K, as the places of its newest calls.
static const char *waiting_calls(const CtlMachine *machine) {
    const size_t count = machine->waiting_count;
    if (count == 0) {
        return "ε";
    }
    Text text = {0};
    for (size_t i = 0; i < count && i < WAITING_CALLS_SHOWN; i++) {
        const CtlActivation *caller = &machine->waiting[count - 1 - i];
        text_format(&text, "%s%s:%u", i == 0 ? "" : " ", caller->code->name, caller->number);
    }
    if (count > WAITING_CALLS_SHOWN) {
        text_format(&text, " and %zu more", count - WAITING_CALLS_SHOWN);
    }
    const char *word = arena_string(arena_of(machine), text.bytes, text.length);
    text_free(&text);
    return word;
}

static void describe(const CtlMachine *machine, Part parts[CONFIGURATION_PARTS]) {
    parts[0] = part_term(place(machine));
    parts[1] = part_state(machine->active.values);
    parts[2] = part_state(machine->active.variables);
    parts[3] = part_word(waiting_calls(machine));
}

bool ctl_machine_trace_begin(CtlMachine *machine) {
    Part inputs[CONFIGURATION_PARTS];
    describe(machine, inputs);
    return recorder_open(machine->run->recorder, &ctl_judgments[CTL_JUDGMENT_MACHINE], inputs,
                         CONFIGURATION_PARTS) ||
           run_recorder_full(machine->run, inputs[0].term);
}

void ctl_machine_trace_end(CtlMachine *machine, CtlRule rule) {
    Part outputs[CONFIGURATION_PARTS];
    describe(machine, outputs);
    recorder_close(machine->run->recorder, &ctl_rules[rule], outputs, CONFIGURATION_PARTS);
}

void ctl_machine_trace_halt(CtlMachine *machine, CtlRule rule, Value result) {
    const bool failed = result.kind == VALUE_NONE;
    const Part outputs[] = {
        part_label(failed ? "error" : "return"),
        failed ? part_word(machine->run->failure.diagnostic.kind) : part_value(result),
        part_state(machine->active.variables),
    };
    recorder_close(machine->run->recorder, &ctl_rules[rule], outputs, 3);
}
