#include "checker/command.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

ExitStatus command_error(const char *kind, const char *format, ...) {
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&message, format, arguments);
    va_end(arguments);

    Text line = {0};
    text_format(&line, "lockstep: error[%s]: ", kind);
    text_append_visible(&line, message.bytes, message.length);
    text_append(&line, "\n");
    command_report(&line);
    text_free(&message);
    text_free(&line);
    return EXIT_USAGE;
}

void command_report(const Text *text) {
    (void)fflush(stdout);
    (void)fwrite(text_string(text), 1, text->length, stderr);
}

bool command_colour(int descriptor) {
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(descriptor) && (refusal == NULL || *refusal == '\0') &&
           (terminal == NULL || strcmp(terminal, "dumb") != 0);
}

ExitStatus command_conclude(const Lockstep *lockstep) {
    Text report = {0};
    lockstep_render_failure(&report, lockstep, command_colour(STDERR_FILENO));
    command_report(&report);
    text_free(&report);
    if (lockstep->disagreed) {
        return EXIT_DISAGREEMENT;
    }
    switch (lockstep->sides[0].run.outcome) {
    case OUTCOME_ERROR:
        return EXIT_FAILED;
    case OUTCOME_FUEL:
    case OUTCOME_LIMIT:
        return EXIT_LIMIT;
    default:
        return EXIT_OK;
    }
}

bool command_data_path(Text *path, const char *relative) {
    // An installed copy first, then a checkout with the program in build/ or build/VARIANT/.
    static const char *const roots[] = {"../share/lockstep", "..", "../.."};
    char program[PATH_MAX] = "";
    const ssize_t length = readlink("/proc/self/exe", program, sizeof program - 1);
    const char *slash = length > 0 ? strrchr(program, '/') : NULL;
    for (size_t i = 0; slash != NULL && i < sizeof roots / sizeof *roots; i++) {
        text_truncate(path, 0);
        text_format(path, "%.*s/%s/%s", (int)(slash - program), program, roots[i], relative);
        char resolved[PATH_MAX];
        if (realpath(text_string(path), resolved) != NULL) {
            text_truncate(path, 0);
            text_append(path, resolved);
            return true;
        }
    }
    command_error("file", "cannot find %s, which should have been installed beside %s", relative,
                  program);
    return false;
}
