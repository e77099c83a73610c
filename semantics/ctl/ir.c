#include "semantics/ctl/ir.h"

#include <inttypes.h>
#include <stdlib.h>

const char *const ctl_opcode_words[CTL_IR_OPCODE_COUNT] = {
    "Parameter", "Constant", "Alloc",   "Load", "Neg",    NULL,
    "Call",      "Store",    "IfFalse", "Goto", "Return", "ReturnVoid"};
const char *const ctl_operator_words[CTL_OPERATOR_COUNT] = {"Add", "Sub", "Mul", "Div",
                                                            "Mod", "Shl", "Shr"};

CtlCode *ctl_add_code(CtlListing *listing, const char *name, const Term *origin) {
    listing->functions =
        memory_reserve(listing->functions, &listing->capacity, listing->count + 1, sizeof(CtlCode));
    listing->functions[listing->count] = (CtlCode){.name = name, .origin = origin};
    return &listing->functions[listing->count++];
}

uint32_t ctl_add_instruction(CtlCode *code, CtlInstruction instruction) {
    if (instruction.opcode == CTL_IR_PARAMETER) {
        code->parameters = memory_reserve(code->parameters, &code->parameter_capacity,
                                          code->parameter_count + 1, sizeof(uint32_t));
        code->parameters[code->parameter_count++] = (uint32_t)code->count;
    }
    code->instructions =
        memory_reserve(code->instructions, &code->capacity, code->count + 1, sizeof instruction);
    code->instructions[code->count] = instruction;
    return (uint32_t)code->count++;
}

void ctl_free_listing(CtlListing *listing) {
    for (size_t i = 0; i < listing->count; i++) {
        free(listing->functions[i].instructions);
        free(listing->functions[i].parameters);
    }
    free(listing->functions);
    *listing = (CtlListing){0};
}

static void print_operands(Text *text, const char *before, const CtlInstruction *instruction) {
    for (size_t i = 0; i < instruction->operand_count; i++) {
        text_format(text, "%s%%%u", i == 0 ? before : ", ", instruction->operands[i]);
    }
}

void ctl_print_instruction(Text *text, const CtlInstruction *instruction) {
    text_append(text, instruction->opcode == CTL_IR_BINARY ? ctl_operator_words[instruction->detail]
                                                           : ctl_opcode_words[instruction->opcode]);
    switch (instruction->opcode) {
    case CTL_IR_CONSTANT:
        text_format(text, " %" PRId64, instruction->constant);
        break;
    case CTL_IR_LOAD:
        text_format(text, " %%%u", instruction->variable);
        break;
    case CTL_IR_CALL:
        text_format(text, " %s, args: ", instruction->name);
        print_operands(text, "", instruction);
        break;
    case CTL_IR_STORE:
        text_format(text, " %%%u at %%%u", instruction->operands[0], instruction->variable);
        break;
    case CTL_IR_IF_FALSE:
        text_format(text, " %%%u %s %%%u, goto %u", instruction->operands[0],
                    ctl_comparison_symbols[instruction->detail], instruction->operands[1],
                    instruction->target);
        break;
    case CTL_IR_GOTO:
        text_format(text, " %u", instruction->target);
        break;
    default:
        print_operands(text, " ", instruction);
    }
}

void ctl_print_listing(Text *text, const CtlListing *listing) {
    for (size_t i = 0; i < listing->count; i++) {
        const CtlCode *code = &listing->functions[i];
        text_format(text, "Function %s, %zu instructions:\n", code->name, code->count);
        for (size_t number = 0; number < code->count; number++) {
            const CtlInstruction *instruction = &code->instructions[number];
            text_format(text, instruction->opcode < CTL_IR_STORE ? "%%%zu = " : " %zu ", number);
            ctl_print_instruction(text, instruction);
            text_append(text, "\n");
        }
        text_append(text, "\n");
    }
}
