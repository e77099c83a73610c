// Shared by the two programs that write C at build time.
#ifndef LOCKSTEP_SPEC_TOOLS_C_STRING_H
#define LOCKSTEP_SPEC_TOOLS_C_STRING_H

#include <stdio.h>

// One byte inside a string literal. '?' is escaped because of trigraphs.
static inline void c_string_write_byte(FILE *out, unsigned char byte) {
    if (byte < ' ' || byte > '~' || byte == '"' || byte == '\\' || byte == '?') {
        fprintf(out, "\\%03o", byte);
    } else {
        fputc(byte, out);
    }
}

#endif
