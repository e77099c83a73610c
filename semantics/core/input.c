#include "semantics/core/input.h"

#include "semantics/core/limits.h"
#include "semantics/core/text.h"

static int next_byte(Input *input) {
    if (input->file != NULL) {
        return getc_unlocked(input->file);
    }
    return input->at == input->end ? EOF : (unsigned char)*input->at++;
}

Value input_read_line(Input *input) {
    int byte = next_byte(input);
    if (byte == EOF) {
        return value_none();
    }
    Text raw = {0};
    for (; byte != EOF && byte != '\n' && raw.length <= LIMIT_STRING_BYTES;
         byte = next_byte(input)) {
        const char character = (char)byte;
        text_append_bytes(&raw, &character, 1);
    }
    if (byte == '\n' && raw.length > 0 && raw.bytes[raw.length - 1] == '\r') {
        raw.length--;
    }
    Text decoded = {0};
    text_append_decoded(&decoded, raw.bytes, raw.length);
    const Value line = value_text(VALUE_STRING, decoded.bytes, decoded.length);
    text_free(&raw);
    text_free(&decoded);
    return line;
}
