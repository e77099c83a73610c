// The one place that reads what people saved.
#ifndef LOCKSTEP_CORE_FILE_H
#define LOCKSTEP_CORE_FILE_H

#include "semantics/core/text.h"

// Appends the file's bytes; "-" is standard input. Returns 0 or an errno value, which is EFBIG
// for a file of more than `limit` bytes.
int file_read(const char *path, size_t limit, Text *bytes);

// Appends the bytes as UTF-8 with LF line ends, whether they were UTF-8, UTF-16, UTF-32 or
// Windows-1252, with or without a byte-order mark, and with LF, CRLF or CR.
void file_decode(Text *text, const char *bytes, size_t length);

#endif
