// From checked source to the linear IR. Nothing is folded, and dead code is kept.
#include "semantics/ctl/ir.h"

#include <inttypes.h>
#include <stdlib.h>

enum { NO_JUMP = INT32_MAX };

typedef struct Loop {
    uint32_t head;
    // The newest jump to the exit. Until the exit is known, each has the one before as its target.
    uint32_t exits;
} Loop;

typedef struct Lowering {
    Arena *arena;
    CtlCode *code;
    uint32_t *homes;     // By slot: the Parameter or the Alloc that the name now stands for.
    Names literals;      // In decimal.
    uint32_t *constants; // By literal.
    size_t constant_capacity;
    Loop loop; // The innermost.
} Lowering;

static uint32_t next_number(const Lowering *lowering) {
    return (uint32_t)lowering->code->count;
}

static uint32_t emit(Lowering *lowering, const Term *origin, CtlInstruction instruction) {
    instruction.origin = origin;
    return ctl_add_instruction(lowering->code, instruction);
}

static uint32_t emit_goto(Lowering *lowering, const Term *origin, uint32_t target) {
    return emit(lowering, origin, (CtlInstruction){CTL_IR_GOTO, .target = target});
}

// Points a chain of jumps at the next instruction.
static void land(Lowering *lowering, uint32_t jump) {
    while (jump != NO_JUMP) {
        CtlInstruction *instruction = &lowering->code->instructions[jump];
        jump = instruction->target;
        instruction->target = next_number(lowering);
    }
}

// A function has one Constant for each value, where that value first occurs.
static uint32_t lower_literal(Lowering *lowering, const Term *term) {
    const size_t known = lowering->literals.count;
    const size_t index = (size_t)names_add(
        &lowering->literals, arena_format(lowering->arena, "%" PRId64, term->value.word));
    lowering->constants = memory_reserve(lowering->constants, &lowering->constant_capacity,
                                         known + 1, sizeof(uint32_t));
    if (index == known) {
        lowering->constants[index] =
            emit(lowering, term, (CtlInstruction){CTL_IR_CONSTANT, .constant = term->value.word});
    }
    return lowering->constants[index];
}

static uint32_t lower_variable(Lowering *lowering, const Term *term) {
    const uint32_t home = lowering->homes[term->slot];
    return lowering->code->instructions[home].opcode == CTL_IR_PARAMETER
               ? home
               : emit(lowering, term, (CtlInstruction){CTL_IR_LOAD, .variable = home});
}

static uint32_t lower_expression(Lowering *lowering, const Term *term);

// The children of `term` from left to right, and then the instruction that reads them.
static uint32_t apply(Lowering *lowering, const Term *term, CtlInstruction instruction) {
    uint32_t *operands = arena_allocate(lowering->arena, term->count * sizeof *operands);
    for (size_t i = 0; i < term->count; i++) {
        operands[i] = lower_expression(lowering, term->children[i]);
    }
    instruction.operands = operands;
    instruction.operand_count = term->count;
    return emit(lowering, term, instruction);
}

static uint32_t lower_expression(Lowering *lowering, const Term *term) {
    CtlInstruction instruction = {CTL_IR_NEGATE, .detail = term->detail};
    switch (term->constructor) {
    case CTL_LITERAL:
        return lower_literal(lowering, term);
    case CTL_VARIABLE:
        return lower_variable(lowering, term);
    case CTL_BINARY:
        instruction.opcode = CTL_IR_BINARY;
        break;
    case CTL_CALL:
        instruction = (CtlInstruction){CTL_IR_CALL, .callee = term->slot, .name = term->name};
        break;
    default:
        break;
    }
    return apply(lowering, term, instruction);
}

// Gives the jump that is taken when the condition is false: for `true` there is none.
static uint32_t lower_condition(Lowering *lowering, const Term *term) {
    if (term->constructor == CTL_COMPARE) {
        return apply(lowering, term,
                     (CtlInstruction){CTL_IR_IF_FALSE, term->detail, .target = NO_JUMP});
    }
    return term->value.word != 0 ? NO_JUMP : emit_goto(lowering, term, NO_JUMP);
}

static void lower_statement(Lowering *lowering, const Term *term);

static void lower_store(Lowering *lowering, const Term *term, uint32_t variable) {
    apply(lowering, term, (CtlInstruction){CTL_IR_STORE, .variable = variable, .name = term->name});
    // Only now, because an initialiser still sees the name that its let shadows.
    lowering->homes[term->slot] = variable;
}

static void lower_if(Lowering *lowering, const Term *term) {
    uint32_t jump = lower_condition(lowering, term->children[0]);
    lower_statement(lowering, term->children[1]);
    if (ctl_has_else(term)) {
        const uint32_t past_else = emit_goto(lowering, term, NO_JUMP);
        land(lowering, jump);
        lower_statement(lowering, term->children[2]);
        jump = past_else;
    }
    land(lowering, jump);
}

static void lower_while(Lowering *lowering, const Term *term) {
    const Loop outer = lowering->loop;
    uint32_t head = next_number(lowering);
    const uint32_t exits = lower_condition(lowering, term->children[0]);
    while (head < next_number(lowering) &&
           lowering->code->instructions[head].opcode == CTL_IR_CONSTANT) {
        head++;
    }
    lowering->loop = (Loop){head, exits};
    lower_statement(lowering, term->children[1]);
    emit_goto(lowering, term, head);
    land(lowering, lowering->loop.exits);
    lowering->loop = outer;
}

static void lower_simple_statement(Lowering *lowering, const Term *term) {
    switch (term->constructor) {
    case CTL_LET:
        lower_store(lowering, term, emit(lowering, term, (CtlInstruction){.opcode = CTL_IR_ALLOC}));
        break;
    case CTL_ASSIGN:
        lower_store(lowering, term, lowering->homes[term->slot]);
        break;
    case CTL_PRINT:
        apply(lowering, term,
              (CtlInstruction){CTL_IR_CALL, .callee = CTL_BUILT_IN_PRINT, .name = "print"});
        break;
    case CTL_DISCARD:
        lower_expression(lowering, term->children[0]);
        break;
    case CTL_BREAK:
        lowering->loop.exits = emit_goto(lowering, term, lowering->loop.exits);
        break;
    case CTL_CONTINUE:
        emit_goto(lowering, term, lowering->loop.head);
        break;
    case CTL_RETURN:
        if (ctl_is_bare_return(term)) {
            emit(lowering, term, (CtlInstruction){.opcode = CTL_IR_RETURN_VOID});
        } else {
            apply(lowering, term, (CtlInstruction){.opcode = CTL_IR_RETURN});
        }
        break;
    default:
        break;
    }
}

static void lower_statement(Lowering *lowering, const Term *term) {
    for (; term->constructor == CTL_SEQ; term = term->children[1]) {
        lower_statement(lowering, term->children[0]);
    }
    if (term->constructor == CTL_BLOCK) {
        lower_statement(lowering, term->children[0]);
    } else if (term->constructor == CTL_IF) {
        lower_if(lowering, term);
    } else if (term->constructor == CTL_WHILE) {
        lower_while(lowering, term);
    } else {
        lower_simple_statement(lowering, term);
    }
}

static void lower_function(CtlListing *listing, Arena *arena, const Term *function) {
    Lowering lowering = {arena, ctl_add_code(listing, function->name, function),
                         .homes = memory_zeroed((size_t)function->slot, sizeof(uint32_t))};
    const Term *parameters = function->children[CTL_FUNCTION_PARAMETERS];
    for (size_t i = 0; i < parameters->count; i++) {
        lowering.homes[i] =
            emit(&lowering, parameters->children[i], (CtlInstruction){.opcode = CTL_IR_PARAMETER});
    }
    const Term *last = function->children[CTL_FUNCTION_BODY];
    lower_statement(&lowering, last);
    while (last->constructor == CTL_SEQ) {
        last = last->children[1];
    }
    if (last->constructor != CTL_RETURN) {
        emit(&lowering, function, (CtlInstruction){.opcode = CTL_IR_RETURN_VOID});
    }
    free(lowering.homes);
    free(lowering.constants);
    names_free(&lowering.literals);
}

static const Term *function_returning(Arena *arena, const Term *expression) {
    const Span span = expression->span;
    const Term *parts[] = {term_make(arena, CTL_PARAMETERS, span, 0, NULL),
                           term_make(arena, CTL_RETURN, span, 1, &expression)};
    Term *function = term_make(arena, CTL_FUNCTION, span, 2, parts);
    function->name = "main";
    return function;
}

void ctl_lower(CtlListing *listing, Program *program) {
    Arena *arena = &program->arena;
    const Term *root = program->root;
    if (ctl_is_expression(root)) {
        lower_function(listing, arena, function_returning(arena, root));
        return;
    }
    for (size_t i = 0; i < root->count; i++) {
        lower_function(listing, arena, root->children[i]);
    }
}
