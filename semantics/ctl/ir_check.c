// The validator. In a listing that it accepts, some rule of the machine applies at every step.
#include "semantics/ctl/analysis.h"

typedef struct Site {
    Program *program;
    const CtlCode *code;
    Span span;
} Site;

static bool check_exists(const Site *site, const char *kind, uint32_t number) {
    if (number >= site->code->count) {
        program_report(site->program, SEVERITY_ERROR, kind, site->span,
                       "'%s' has no instruction %u; its last is %zu", site->code->name, number,
                       site->code->count - 1);
    }
    return number < site->code->count;
}

static void check_operand(const Site *site, uint32_t number) {
    if (!check_exists(site, "bad-operand", number)) {
        return;
    }
    const CtlOpcode opcode = site->code->instructions[number].opcode;
    if (opcode == CTL_IR_ALLOC) {
        program_report(site->program, SEVERITY_ERROR, "bad-operand", site->span,
                       "%%%u is a variable, but a value is needed", number)
            ->hint = "read the variable with a Load, and use that";
    } else if (opcode >= CTL_IR_STORE) {
        program_report(site->program, SEVERITY_ERROR, "bad-operand", site->span,
                       "instruction %u, %s, produces no value", number, ctl_opcode_words[opcode]);
    }
}

static void check_variable(const Site *site, uint32_t number) {
    if (check_exists(site, "bad-operand", number) &&
        site->code->instructions[number].opcode != CTL_IR_ALLOC) {
        program_report(site->program, SEVERITY_ERROR, "bad-operand", site->span,
                       "%%%u is not a variable", number)
            ->hint = "Load and Store work only on what an Alloc produces";
    }
}

static void check_call(const Site *site, CtlInstruction *call) {
    if (ctl_find_callee(site->program, call->name, site->span, &call->callee)) {
        const CtlCode *functions = ctl_analysis(site->program)->listing.functions;
        ctl_check_argument_count(
            site->program, call->name, site->span, call->operand_count,
            call->callee == CTL_BUILT_IN_PRINT ? 1 : functions[call->callee].parameter_count);
    }
}

static void check_instruction(const Site *site, CtlInstruction *instruction) {
    for (size_t i = 0; i < instruction->operand_count; i++) {
        check_operand(site, instruction->operands[i]);
    }
    const CtlOpcode opcode = instruction->opcode;
    if (opcode == CTL_IR_LOAD || opcode == CTL_IR_STORE) {
        check_variable(site, instruction->variable);
    } else if (opcode == CTL_IR_IF_FALSE || opcode == CTL_IR_GOTO) {
        check_exists(site, "bad-target", instruction->target);
    } else if (opcode == CTL_IR_CALL) {
        check_call(site, instruction);
    }
}

static void check_code(Program *program, const CtlCode *code) {
    Site site = {program, code, code->origin->span};
    bool runs_on = true;
    for (size_t i = 0; i < code->count; i++) {
        CtlInstruction *instruction = &code->instructions[i];
        site.span = instruction->origin->span;
        check_instruction(&site, instruction);
        runs_on = instruction->opcode != CTL_IR_GOTO && instruction->opcode != CTL_IR_RETURN &&
                  instruction->opcode != CTL_IR_RETURN_VOID;
    }
    if (runs_on) {
        program_report(program, SEVERITY_ERROR, "missing-return", site.span,
                       "a run could go past the end of '%s'", code->name)
            ->hint = "the last instruction must be Return, ReturnVoid or Goto";
    }
}

void ctl_check_listing(Program *program) {
    const CtlListing *listing = &ctl_analysis(program)->listing;
    for (size_t i = 0; i < listing->count; i++) {
        const CtlCode *code = &listing->functions[i];
        ctl_declare_function(program, code->name, code->origin->span);
    }
    // After a repeated name, the functions' numbers are no longer their places in the listing.
    const bool numbered = !program_failed(program);
    for (size_t i = 0; i < listing->count && numbered; i++) {
        check_code(program, &listing->functions[i]);
    }
}
