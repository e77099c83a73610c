// Every limit that a program can meet. Past one comes exit status 4; see spec/manual/limits.md.
#ifndef LOCKSTEP_CORE_LIMITS_H
#define LOCKSTEP_CORE_LIMITS_H

enum {
    LIMIT_SOURCE_BYTES = 16 << 20,
    // Brackets and blocks inside one another. Parsers recurse several frames for each.
    LIMIT_NESTING = 10000,
    // A sum or a sequence is a term as high as it is long, and every pass over terms recurses.
    LIMIT_TERM_HEIGHT = 200000,
    LIMIT_TERMS = 4000000,
    LIMIT_CALL_DEPTH = 200000,
    // Variables, operands or IR values of all the calls under way together.
    LIMIT_FRAME_ENTRIES = 1 << 25,
    // Railway: undos in a row with no fuel spent. Each do inside a do block doubles the work.
    LIMIT_UNDOS = 1 << 21,
    // Files that one program loads, counting each import of a file.
    LIMIT_IMPORTS = 1000,
    // Of an integer, or of either part of a fraction. A doubling loop gets here in seconds.
    LIMIT_NUMBER_BITS = 1000000,
    LIMIT_STRING_BYTES = 64 << 20,
    // Elements of one list, counted through all its levels.
    LIMIT_LIST_ELEMENTS = 1 << 24,
    LIMIT_LIST_DEPTH = 10000,
    LIMIT_DERIVATION_NODES = 2000000,
    // What `tree` and `steps` show unless --max-nodes allows more, in the formats made for the eye.
    LIMIT_DRAWN_NODES = 100000,
    // The states and run-time terms of a recorded run, which folding cannot drop.
    LIMIT_RECORDING_BYTES = 768 << 20,
    LIMIT_TEXT_BYTES = 1 << 29,
    // Of an XML file that is read. Its tree takes over ten times as much memory.
    LIMIT_XML_BYTES = 64 << 20,
    LIMIT_XML_DEPTH = 200,
    // Of each output stream of a program under `conform` or `fuzz`, and of a file that it writes.
    LIMIT_CAPTURED_BYTES = 16 << 20,
    LIMIT_COMMAND_FILE_BYTES = 1 << 30,
    LIMIT_DEFAULT_SECONDS = 10,
    LIMIT_JOBS = 128,
    // A generated program that needs more is discarded.
    LIMIT_GENERATED_FUEL = 100000,
    LIMIT_DEFAULT_FUEL = 100000000,
    // More errors than this in one program are seldom worth reading.
    LIMIT_DIAGNOSTICS = 20,
};

#endif
