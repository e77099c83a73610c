// Reads a listing: one instruction a line, spaced in any way.
#include "semantics/core/scanner.h"
#include "semantics/ctl/ir.h"

#include <stdlib.h>
#include <string.h>

static const Lexicon lexicon = {
    .reserved_words = (const char *const[]){NULL},
    .symbols =
        (const char *const[]){"==", "!=", "<=", ">=", "<", ">", "=", "%", ",", ":", "-", NULL},
    .comment = "//",
    .hints =
        (const ScannerHint[]){{".", "an instruction's number has no dot after it"}, {NULL, NULL}},
};

typedef struct Reader {
    Scanner scanner;
    uint32_t *operands; // Of the instruction that is being read.
    size_t operand_count, operand_capacity;
} Reader;

static bool at_line_end(const Scanner *scanner) {
    return scanner->token.kind == LEXEME_END || scanner->token.starts_line;
}

// Without this, a line that is cut short would borrow from the next one.
static void require_more(Scanner *scanner, const char *wanted) {
    if (at_line_end(scanner) && !program_failed(scanner->program)) {
        scanner_error(scanner, (Span){scanner->previous_end, scanner->previous_end},
                      arena_format(&scanner->program->arena,
                                   "expected %s, found the end of the line", wanted),
                      NULL);
    }
}

static void word(Scanner *scanner, const char *text) {
    if (at_line_end(scanner)) {
        require_more(scanner, arena_format(&scanner->program->arena, "'%s'", text));
    }
    scanner_expect(scanner, text);
}

static void end_line(Scanner *scanner) {
    if (!at_line_end(scanner)) {
        scanner_unexpected(scanner, "the end of the line", NULL);
    }
}

static const char *function_name(Scanner *scanner) {
    require_more(scanner, "a function's name");
    return scanner_expect_name(scanner, "a function's name");
}

static uint32_t count(Scanner *scanner, const char *role) {
    int64_t number = 0;
    require_more(scanner, role);
    if (scanner->token.kind != LEXEME_NUMBER ||
        !ctl_read_integer(scanner_text(scanner), false, &number) || number > INT32_MAX) {
        scanner_unexpected(scanner, role,
                           scanner->token.kind == LEXEME_NUMBER
                               ? "it must be decimal digits, and at most 2147483647"
                               : NULL);
    }
    scanner_advance(scanner);
    return (uint32_t)number;
}

// reference = "%" DIGITS
static uint32_t reference(Scanner *scanner) {
    require_more(scanner, "an operand such as %0");
    if (!scanner_accept(scanner, "%")) {
        scanner_unexpected(scanner, "an operand such as %0",
                           "an operand is an instruction; a number needs a Constant of its own");
    }
    return count(scanner, "an instruction's number");
}

static void operand(Reader *reader) {
    reader->operands = memory_reserve(reader->operands, &reader->operand_capacity,
                                      reader->operand_count + 1, sizeof(uint32_t));
    reader->operands[reader->operand_count++] = reference(&reader->scanner);
}

// constant = ["-"] DIGITS
static int64_t constant(Scanner *scanner) {
    const bool negative = !at_line_end(scanner) && scanner_accept(scanner, "-");
    int64_t number = 0;
    require_more(scanner, "an i64");
    if (!ctl_read_integer(scanner_text(scanner), negative, &number)) {
        scanner_unexpected(scanner, "an i64",
                           "an i64 is from -9223372036854775808 to 9223372036854775807");
    }
    scanner_advance(scanner);
    return number;
}

static bool accept_one_of(Scanner *scanner, const char *const *words, size_t word_count,
                          uint16_t *index) {
    for (uint16_t i = 0; i < (uint16_t)word_count; i++) {
        if (words[i] != NULL && scanner_accept(scanner, words[i])) {
            *index = i;
            return true;
        }
    }
    return false;
}

// "Call" NAME "," "args" ":" [reference {"," reference}]
static void call(Reader *reader, CtlInstruction *instruction) {
    Scanner *scanner = &reader->scanner;
    instruction->name = function_name(scanner);
    word(scanner, ",");
    word(scanner, "args");
    word(scanner, ":");
    for (bool more = !at_line_end(scanner); more;) {
        operand(reader);
        more = !at_line_end(scanner) && scanner_accept(scanner, ",");
    }
}

// "IfFalse" reference COMPARISON reference "," "goto" DIGITS
static void if_false(Reader *reader, CtlInstruction *instruction) {
    Scanner *scanner = &reader->scanner;
    operand(reader);
    require_more(scanner, "a comparison");
    if (!accept_one_of(scanner, ctl_comparison_symbols, CTL_COMPARISON_COUNT,
                       &instruction->detail)) {
        scanner_unexpected(scanner, "a comparison", "these are ==, !=, <, <=, > and >=");
    }
    operand(reader);
    word(scanner, ",");
    word(scanner, "goto");
    instruction->target = count(scanner, "the number of the instruction to go to");
}

static void fields(Reader *reader, CtlInstruction *instruction) {
    Scanner *scanner = &reader->scanner;
    switch (instruction->opcode) {
    case CTL_IR_CONSTANT:
        instruction->constant = constant(scanner);
        break;
    case CTL_IR_LOAD:
        instruction->variable = reference(scanner);
        break;
    case CTL_IR_NEGATE:
    case CTL_IR_RETURN:
        operand(reader);
        break;
    case CTL_IR_BINARY:
        operand(reader);
        word(scanner, ",");
        operand(reader);
        break;
    case CTL_IR_CALL:
        call(reader, instruction);
        break;
    case CTL_IR_STORE:
        operand(reader);
        word(scanner, "at");
        instruction->variable = reference(scanner);
        instruction->name = arena_format(&scanner->program->arena, "%%%u", instruction->variable);
        break;
    case CTL_IR_IF_FALSE:
        if_false(reader, instruction);
        break;
    case CTL_IR_GOTO:
        instruction->target = count(scanner, "the number of the instruction to go to");
        break;
    default:
        break;
    }
}

static CtlInstruction operation(Scanner *scanner) {
    CtlInstruction instruction = {.opcode = CTL_IR_BINARY};
    uint16_t opcode;
    require_more(scanner, "an instruction");
    if (accept_one_of(scanner, ctl_opcode_words, CTL_IR_OPCODE_COUNT, &opcode)) {
        instruction.opcode = opcode;
    } else if (!accept_one_of(scanner, ctl_operator_words, CTL_OPERATOR_COUNT,
                              &instruction.detail)) {
        scanner_unexpected(scanner, "an instruction",
                           "these are Parameter, Constant, Alloc, Load, Store, Neg, Add, Sub, Mul, "
                           "Div, Mod, Shl, Shr, Call, IfFalse, Goto, Return and ReturnVoid");
    }
    return instruction;
}

// instruction = ("%" DIGITS "=" | DIGITS) WORD fields
static void read_instruction(Reader *reader, CtlCode *code) {
    Scanner *scanner = &reader->scanner;
    Arena *arena = &scanner->program->arena;
    const uint32_t start = scanner->token.span.start;
    scanner->token.starts_line = false;
    const bool produces = scanner_accept(scanner, "%");
    if (!produces && scanner->token.kind != LEXEME_NUMBER) {
        scanner_unexpected(scanner, "an instruction's number or 'Function'",
                           "lines look like '%0 = Constant 7' and ' 1 Return %0'");
    }
    const uint32_t number = count(scanner, "an instruction's number");
    const Span label = {start, scanner->previous_end};
    if (number != code->count) {
        scanner_error(scanner, label,
                      arena_format(arena, "this instruction must have the number %zu", code->count),
                      "the instructions of each function are numbered in order, from 0");
    }
    if (produces) {
        word(scanner, "=");
    }
    CtlInstruction instruction = operation(scanner);
    if (produces != (instruction.opcode < CTL_IR_STORE)) {
        scanner_error(scanner, label,
                      produces ? "this instruction produces no value, so it has no %"
                               : "this instruction produces a value, so it needs a %",
                      arena_format(arena,
                                   produces ? "start it with '%u'" : "start it with '%%%u ='",
                                   number));
    }
    reader->operand_count = 0;
    fields(reader, &instruction);
    end_line(scanner);
    if (reader->operand_count > 0) {
        instruction.operand_count = (uint32_t)reader->operand_count;
        instruction.operands =
            arena_copy(arena, reader->operands, reader->operand_count * sizeof(uint32_t));
    }
    instruction.origin = scanner_term(scanner, CTL_INSTRUCTION, start, 0, NULL);
    ctl_add_instruction(code, instruction);
}

static void read_instructions(Reader *reader, CtlCode *code) {
    while (reader->scanner.token.kind != LEXEME_END && !scanner_at(&reader->scanner, "Function")) {
        read_instruction(reader, code);
    }
}

// function = "Function" NAME "," DIGITS "instructions" ":" {instruction}
static void read_function(Reader *reader, CtlListing *listing) {
    Scanner *scanner = &reader->scanner;
    const uint32_t start = scanner->token.span.start;
    scanner_advance(scanner);
    const char *name = function_name(scanner);
    word(scanner, ",");
    const uint32_t announced = count(scanner, "the number of instructions");
    word(scanner, "instructions");
    word(scanner, ":");
    end_line(scanner);
    const Term *header = scanner_term(scanner, CTL_INSTRUCTION, start, 0, NULL);
    CtlCode *code = ctl_add_code(listing, name, header);
    read_instructions(reader, code);
    if (code->count != announced) {
        scanner_error(scanner, header->span,
                      arena_format(&scanner->program->arena,
                                   "the header counts %u, but the function has %zu instruction%s",
                                   announced, code->count, code->count == 1 ? "" : "s"),
                      NULL);
    }
}

bool ctl_looks_like_listing(const Source *source) {
    const char *at = source->text + strspn(source->text, " \t\n");
    while (strncmp(at, "//", 2) == 0) {
        at += strcspn(at, "\n");
        at += strspn(at, " \t\n");
    }
    return strncmp(at, "Function ", 9) == 0 || strncmp(at, "%0", 2) == 0 ||
           strncmp(at, "0 Goto", 6) == 0 || strncmp(at, "0 Return", 8) == 0;
}

// listing = {instruction} {function}. Instructions without a header are those of main.
void ctl_parse_listing(CtlListing *listing, Program *program) {
    Reader reader = {0};
    Scanner *scanner = &reader.scanner;
    scanner_start(scanner, program, &lexicon);
    if (scanner->token.kind != LEXEME_END && !scanner_at(scanner, "Function")) {
        const Term *first = program_term(program, CTL_INSTRUCTION, scanner->token.span, 0, NULL);
        read_instructions(&reader, ctl_add_code(listing, "main", first));
    }
    while (scanner->token.kind != LEXEME_END) {
        read_function(&reader, listing);
    }
    free(reader.operands);
    program->root = scanner_term(scanner, CTL_LISTING, 0, 0, NULL);
    program->root->name = program->source->text;
}
