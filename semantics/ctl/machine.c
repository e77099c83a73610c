#include "semantics/ctl/machine.h"

#include "semantics/core/limits.h"
#include "semantics/ctl/primitives.h"

#include <stdlib.h>
#include <string.h>

static inline CtlCell *cell_of(const CtlMachine *machine, uint32_t number) {
    return &machine->cells[machine->active.base + number];
}

static inline bool is_set(const CtlMachine *machine, uint32_t number) {
    return cell_of(machine, number)->stamp == machine->active.stamp;
}

static inline int64_t operand(const CtlMachine *machine, const CtlInstruction *instruction,
                              size_t index) {
    return cell_of(machine, instruction->operands[index])->word;
}

static inline void set(CtlMachine *machine, uint32_t number, int64_t word) {
    *cell_of(machine, number) = (CtlCell){word, machine->active.stamp};
    if (machine->run->recorder != NULL) {
        ctl_machine_trace_cell(machine, number, value_integer(word));
    }
}

static void unset(CtlMachine *machine, uint32_t number) {
    if (machine->run->recorder != NULL && is_set(machine, number)) {
        ctl_machine_trace_cell(machine, number, value_none());
    }
    cell_of(machine, number)->stamp = 0;
}

// Ends a step by `rule`, at the instruction with this number.
static inline void step_to(CtlMachine *machine, CtlRule rule, uint32_t number) {
    machine->active.number = number;
    machine->run->rule_counts[rule]++;
    machine->run->steps++;
    if (machine->run->recorder != NULL) {
        ctl_machine_trace_end(machine, rule);
    }
}

static inline void step_on(CtlMachine *machine, CtlRule rule) {
    step_to(machine, rule, machine->active.number + 1);
}

static inline void produce(CtlMachine *machine, CtlRule rule, int64_t word) {
    set(machine, machine->active.number, word);
    step_on(machine, rule);
}

// A jump that does not go forwards is a loop pass, and so it costs fuel.
static inline void jump(CtlMachine *machine, CtlRule rule, const CtlInstruction *instruction) {
    if (instruction->target > machine->active.number ||
        run_spend_fuel(machine->run, instruction->origin)) {
        step_to(machine, rule, instruction->target);
    }
}

// Ends the run by `rule`: with a result, or for VALUE_NONE with the error that was just started.
static void halt(CtlMachine *machine, CtlRule rule, Value result) {
    machine->run->rule_counts[rule]++;
    machine->run->steps++;
    if (machine->run->recorder != NULL) {
        ctl_machine_trace_halt(machine, rule, result);
    }
    run_end(machine->run, result.kind == VALUE_UNIT ? value_none() : result);
}

/// f:i reads the value %a    %a ∉ ρ
/// ─────────────────────────────────────── M-Operand-Unset
/// ⟨f:i, ρ, σ, K⟩ → ⟨error unset-value, σ⟩
static void operand_unset(CtlMachine *machine, const CtlInstruction *instruction, uint32_t number) {
    Run *run = machine->run;
    if (run_fail(run, &ctl_rules[CTL_M_OPERAND_UNSET], instruction->origin, "%%%u has no value",
                 number)) {
        run->failure.diagnostic.hint =
            machine->active.code->instructions[number].opcode == CTL_IR_CALL
                ? "that Call returned nothing, or has not run yet"
                : "that instruction has not run yet in this call";
        halt(machine, CTL_M_OPERAND_UNSET, value_none());
    }
}

// A Constant is in ρ from the start of the call; its cell is filled when it is first read.
static inline bool fetch_operands(CtlMachine *machine, const CtlInstruction *instruction) {
    for (size_t i = 0; i < instruction->operand_count; i++) {
        const uint32_t number = instruction->operands[i];
        if (!is_set(machine, number)) {
            const CtlInstruction *source = &machine->active.code->instructions[number];
            if (source->opcode != CTL_IR_CONSTANT) {
                operand_unset(machine, instruction, number);
                return false;
            }
            *cell_of(machine, number) = (CtlCell){source->constant, machine->active.stamp};
        }
    }
    return true;
}

/// f:i is Store %a at %p    ρ(%a) = v
/// ───────────────────────────────────────── M-Store
/// ⟨f:i, ρ, σ, K⟩ → ⟨f:i+1, ρ, σ[%p ↦ v], K⟩
static void store(CtlMachine *machine, const CtlInstruction *instruction) {
    const int64_t word = operand(machine, instruction, 0);
    set(machine, instruction->variable, word);
    if (run_emit(machine->run, &(Event){EVENT_WRITE, &ctl_rules[CTL_M_STORE], instruction->origin,
                                        instruction->name, .value = value_integer(word)})) {
        step_on(machine, CTL_M_STORE);
    }
}

/// f:i is Load %p    σ(%p) = v
/// ───────────────────────────────────────── M-Load
/// ⟨f:i, ρ, σ, K⟩ → ⟨f:i+1, ρ[%i ↦ v], σ, K⟩
///
/// f:i is Load %p    %p ∉ σ
/// ────────────────────────────────────────── M-Load-Unset
/// ⟨f:i, ρ, σ, K⟩ → ⟨error unset-variable, σ⟩
static void load(CtlMachine *machine, const CtlInstruction *instruction) {
    if (is_set(machine, instruction->variable)) {
        produce(machine, CTL_M_LOAD, cell_of(machine, instruction->variable)->word);
    } else if (run_fail(machine->run, &ctl_rules[CTL_M_LOAD_UNSET], instruction->origin,
                        "nothing has been stored at %%%u", instruction->variable)) {
        halt(machine, CTL_M_LOAD_UNSET, value_none());
    }
}

/// f:i is Neg %a    ρ(%a) = v    -v = v′
/// ────────────────────────────────────────── M-Negate
/// ⟨f:i, ρ, σ, K⟩ → ⟨f:i+1, ρ[%i ↦ v′], σ, K⟩
///
/// f:i is Neg %a    ρ(%a) = v    -v is outside i64
/// ─────────────────────────────────────────────── M-Negate-Overflow
/// ⟨f:i, ρ, σ, K⟩ → ⟨error overflow, σ⟩
static void negate(CtlMachine *machine, const CtlInstruction *instruction) {
    int64_t word;
    if (ctl_negate(operand(machine, instruction, 0), &word) == CTL_NO_FAULT) {
        produce(machine, CTL_M_NEGATE, word);
    } else if (ctl_fail_negation(machine->run, CTL_M_NEGATE_OVERFLOW, instruction->origin)) {
        halt(machine, CTL_M_NEGATE_OVERFLOW, value_none());
    }
}

/// f:i is ⊕ %a, %b    ρ(%a) = v₁ and ρ(%b) = v₂    v₁ ⊕ v₂ = v
/// ─────────────────────────────────────────────────────────── M-Binary
/// ⟨f:i, ρ, σ, K⟩ → ⟨f:i+1, ρ[%i ↦ v], σ, K⟩
///
/// f:i is ⊕ %a, %b    ρ(%a) = v₁ and ρ(%b) = v₂    v₁ ⊕ v₂ overflows
/// ───────────────────────────────────────────────────────────────── M-Binary-Overflow
/// ⟨f:i, ρ, σ, K⟩ → ⟨error overflow, σ⟩
///
/// f:i is ⊕ %a, %b    ρ(%a) = v₁ and ρ(%b) = v₂    ⊕ is / or % and v₂ = 0
/// ────────────────────────────────────────────────────────────────────── M-Binary-Zero
/// ⟨f:i, ρ, σ, K⟩ → ⟨error division-by-zero, σ⟩
///
/// f:i is ⊕ %a, %b    ρ(%a) = v₁ and ρ(%b) = v₂    ⊕ is << or >> and v₂ is not in 0…63
/// ───────────────────────────────────────────────────────────────────────────────── M-Binary-Shift
/// ⟨f:i, ρ, σ, K⟩ → ⟨error shift-out-of-range, σ⟩
static void binary(CtlMachine *machine, const CtlInstruction *instruction) {
    static const CtlRule rules[] = {[CTL_OVERFLOW] = CTL_M_BINARY_OVERFLOW,
                                    [CTL_ZERO_DIVISOR] = CTL_M_BINARY_ZERO,
                                    [CTL_BAD_SHIFT] = CTL_M_BINARY_SHIFT};
    const int64_t left = operand(machine, instruction, 0);
    const int64_t right = operand(machine, instruction, 1);
    int64_t word;
    const CtlFault fault = ctl_apply(instruction->detail, left, right, &word);
    if (fault == CTL_NO_FAULT) {
        produce(machine, CTL_M_BINARY, word);
    } else if (ctl_fail_operation(machine->run, rules[fault], instruction->origin,
                                  instruction->detail, left, right)) {
        halt(machine, rules[fault], value_none());
    }
}

/// f:i is IfFalse %a ⋈ %b, goto j    (ρ(%a) ⋈ ρ(%b)) = true
/// ──────────────────────────────────────────────────────── M-IfFalse-Next
/// ⟨f:i, ρ, σ, K⟩ → ⟨f:i+1, ρ, σ, K⟩
///
/// f:i is IfFalse %a ⋈ %b, goto j    (ρ(%a) ⋈ ρ(%b)) = false
/// ───────────────────────────────────────────────────────── M-IfFalse-Jump
/// ⟨f:i, ρ, σ, K⟩ → ⟨f:j, ρ, σ, K⟩
static void if_false(CtlMachine *machine, const CtlInstruction *instruction) {
    if (ctl_compare(instruction->detail, operand(machine, instruction, 0),
                    operand(machine, instruction, 1))) {
        step_on(machine, CTL_M_IFFALSE_NEXT);
    } else {
        jump(machine, CTL_M_IFFALSE_JUMP, instruction);
    }
}

// Makes room for a call of `code`, whose cells start at `base`.
static CtlActivation new_activation(CtlMachine *machine, const CtlCode *code, size_t base) {
    const size_t top = base + code->count;
    if (top > machine->cells_cleared) {
        machine->cells =
            memory_reserve(machine->cells, &machine->cell_capacity, top, sizeof(CtlCell));
        memset(machine->cells + machine->cells_cleared, 0,
               (top - machine->cells_cleared) * sizeof(CtlCell));
        machine->cells_cleared = top;
    }
    return (CtlActivation){.code = code, .base = base, .stamp = ++machine->calls};
}

static void bind_parameter(CtlMachine *machine, const CtlActivation *callee, size_t index,
                           int64_t word) {
    machine->cells[callee->base + callee->code->parameters[index]] = (CtlCell){word, callee->stamp};
}

static void activate(CtlMachine *machine, CtlActivation callee) {
    machine->active = callee;
    if (machine->run->recorder != NULL) {
        ctl_machine_trace_call(machine);
    }
}

/// f:i is Call g, args: %a₁, …, %aₙ    the listing defines g    ρ(%aₖ) = vₖ for each k
/// ─────────────────────────────────────────────────────────────────────────────────── M-Call
/// ⟨f:i, ρ, σ, K⟩ → ⟨g:0, start(g, v₁…vₙ), fresh(σ), (f:i, ρ, σ) K⟩
static void call(CtlMachine *machine, const CtlInstruction *instruction) {
    const CtlCode *code = &machine->listing->functions[instruction->callee];
    const size_t base = machine->active.base + machine->active.code->count;
    if (base + code->count > LIMIT_FRAME_ENTRIES) {
        ctl_frames_full(machine->run, instruction->origin);
        return;
    }
    if (!run_enter_call(machine->run, &ctl_rules[CTL_M_CALL], instruction->origin, code->name)) {
        return;
    }
    const CtlActivation callee = new_activation(machine, code, base);
    for (size_t i = 0; i < instruction->operand_count; i++) {
        bind_parameter(machine, &callee, i, operand(machine, instruction, i));
    }
    machine->waiting = memory_reserve(machine->waiting, &machine->waiting_capacity,
                                      machine->waiting_count + 1, sizeof(CtlActivation));
    machine->waiting[machine->waiting_count++] = machine->active;
    activate(machine, callee);
    step_to(machine, CTL_M_CALL, 0);
}

/// f:i is Call print, args: %a    the listing does not define print    ρ(%a) = v
/// ───────────────────────────────────────────────────────────────────────────── M-Print
/// ⟨f:i, ρ, σ, K⟩ → ⟨f:i+1, ρ, emit(σ, v), K⟩
static void print(CtlMachine *machine, const CtlInstruction *instruction) {
    const Value value = value_integer(operand(machine, instruction, 0));
    if (run_emit(machine->run, &(Event){EVENT_OUTPUT, &ctl_rules[CTL_M_PRINT], instruction->origin,
                                        .value = value})) {
        step_on(machine, CTL_M_PRINT);
    }
}

/// g:j is Return %a    ρ′(%a) = v
/// ────────────────────────────────────────────────────────────────── M-Return
/// ⟨g:j, ρ′, σ′, (f:i, ρ, σ) K⟩ → ⟨f:i+1, ρ[%i ↦ v], leave(σ, σ′), K⟩
///
/// g:j is ReturnVoid
/// ─────────────────────────────────────────────────────────────── M-Return-Void
/// ⟨g:j, ρ′, σ′, (f:i, ρ, σ) K⟩ → ⟨f:i+1, ρ ∖ %i, leave(σ, σ′), K⟩
static void return_to_caller(CtlMachine *machine, const CtlInstruction *instruction, Value result) {
    const CtlRule rule = result.kind == VALUE_UNIT ? CTL_M_RETURN_VOID : CTL_M_RETURN;
    if (!run_leave_call(machine->run, &ctl_rules[rule], instruction->origin, result)) {
        return;
    }
    machine->active = machine->waiting[--machine->waiting_count];
    if (rule == CTL_M_RETURN) {
        produce(machine, rule, result.word);
    } else {
        unset(machine, machine->active.number);
        step_on(machine, rule);
    }
}

/// f:i is Return %a    ρ(%a) = v
/// ────────────────────────────── M-Halt
/// ⟨f:i, ρ, σ, ε⟩ → ⟨return v, σ⟩
///
/// f:i is ReturnVoid
/// ─────────────────────────────── M-Halt-Void
/// ⟨f:i, ρ, σ, ε⟩ → ⟨return (), σ⟩
static void return_from_run(CtlMachine *machine, const CtlInstruction *instruction, Value result) {
    const CtlRule rule = result.kind == VALUE_UNIT ? CTL_M_HALT_VOID : CTL_M_HALT;
    if (machine->run->call_depth == 0 ||
        run_leave_call(machine->run, &ctl_rules[rule], instruction->origin, result)) {
        halt(machine, rule, result);
    }
}

static inline void carry_out(CtlMachine *machine, const CtlInstruction *instruction) {
    switch (instruction->opcode) {
    case CTL_IR_PARAMETER:
        /// f:i is Parameter
        /// ───────────────────────────────── M-Parameter
        /// ⟨f:i, ρ, σ, K⟩ → ⟨f:i+1, ρ, σ, K⟩
        step_on(machine, CTL_M_PARAMETER);
        break;
    case CTL_IR_CONSTANT:
        /// f:i is Constant v
        /// ───────────────────────────────── M-Constant
        /// ⟨f:i, ρ, σ, K⟩ → ⟨f:i+1, ρ, σ, K⟩
        step_on(machine, CTL_M_CONSTANT);
        break;
    case CTL_IR_ALLOC:
        /// f:i is Alloc
        /// ────────────────────────────────────── M-Alloc
        /// ⟨f:i, ρ, σ, K⟩ → ⟨f:i+1, ρ, σ ∖ %i, K⟩
        unset(machine, machine->active.number);
        step_on(machine, CTL_M_ALLOC);
        break;
    case CTL_IR_LOAD:
        load(machine, instruction);
        break;
    case CTL_IR_NEGATE:
        negate(machine, instruction);
        break;
    case CTL_IR_BINARY:
        binary(machine, instruction);
        break;
    case CTL_IR_CALL:
        (instruction->callee == CTL_BUILT_IN_PRINT ? print : call)(machine, instruction);
        break;
    case CTL_IR_STORE:
        store(machine, instruction);
        break;
    case CTL_IR_IF_FALSE:
        if_false(machine, instruction);
        break;
    case CTL_IR_GOTO:
        /// f:i is Goto j
        /// ─────────────────────────────── M-Goto
        /// ⟨f:i, ρ, σ, K⟩ → ⟨f:j, ρ, σ, K⟩
        jump(machine, CTL_M_GOTO, instruction);
        break;
    default:
        (machine->waiting_count > 0 ? return_to_caller : return_from_run)(
            machine, instruction,
            instruction->opcode == CTL_IR_RETURN ? value_integer(operand(machine, instruction, 0))
                                                 : value_unit());
    }
}

// Sets up ⟨main:0, start(main, v…), σ, ε⟩. The main that is made for a single expression is no
// call of the source's, so it costs no fuel and is no event.
static void enter_main(CtlMachine *machine) {
    const Term *entry = ctl_analysis(machine->run->program)->entry;
    const bool called = entry != machine->run->program->root;
    const CtlCode *code = &machine->listing->functions[called ? entry->slot : 0];
    if (!called || run_enter_call(machine->run, NULL, entry, code->name)) {
        const CtlActivation first = new_activation(machine, code, 0);
        for (size_t i = 0; i < code->parameter_count; i++) {
            bind_parameter(machine, &first, i, entry->children[i]->value.word);
        }
        activate(machine, first);
    }
}

static void *start(Run *run) {
    CtlMachine *machine = memory_zeroed(1, sizeof *machine);
    machine->run = run;
    machine->listing = &ctl_analysis(run->program)->listing;
    return machine;
}

static void resume(void *context) {
    CtlMachine *machine = context;
    const Run *run = machine->run;
    if (machine->active.code == NULL) {
        enter_main(machine);
    }
    while (machine->active.code != NULL && !run->paused) {
        const CtlInstruction *instruction =
            &machine->active.code->instructions[machine->active.number];
        if ((run->recorder == NULL || ctl_machine_trace_begin(machine)) &&
            fetch_operands(machine, instruction)) {
            carry_out(machine, instruction);
        }
    }
}

// The final state holds the variables of main.
static void finish(void *context) {
    CtlMachine *machine = context;
    Run *run = machine->run;
    if (machine->waiting_count > 0) {
        machine->active = machine->waiting[0];
    }
    const CtlCode *code = machine->active.code;
    for (uint32_t number = 0; code != NULL && number < code->count; number++) {
        if (code->instructions[number].opcode == CTL_IR_ALLOC && is_set(machine, number)) {
            bindings_add(&run->final_state, arena_format(&run->arena, "%%%u", number),
                         value_integer(cell_of(machine, number)->word));
        }
    }
    free(machine->waiting);
    free(machine->cells);
    free(machine);
}

const Machine ctl_machine = {.title = "IR machine",
                             .events = EVENTS_ALL,
                             .start = start,
                             .resume = resume,
                             .finish = finish};
