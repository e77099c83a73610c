// A libFuzzer target for `verify`: each input is an answer about the program $FUZZ_PROGRAM.
#include "checker/command.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    char path[] = "answer-XXXXXX";
    const char *program = getenv("FUZZ_PROGRAM");
    const int file = mkstemp(path);
    if (program == NULL || file < 0 || write(file, bytes, length) != (ssize_t)length) {
        abort();
    }
    close(file);
    command_verify((Words){(const char *[]){program, path}, 2});
    unlink(path);
    return 0;
}
