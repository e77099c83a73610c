#include "checker/output.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

Option output_option(const char **path) {
    return (Option){"-o", "FILE", "write to FILE, which is replaced only on success",
                    .string = path};
}

// A signal handler has no argument to carry this. No command has two drafts at once.
static const char *volatile unfinished_draft;

void output_abandon(void) {
    if (unfinished_draft != NULL) {
        (void)unlink(unfinished_draft);
    }
}

static void abandon_and_die(int number) {
    output_abandon();
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static void watch_draft(const char *path) {
    static const int interrupts[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    unfinished_draft = path;
    for (size_t i = 0; i < sizeof interrupts / sizeof *interrupts; i++) {
        struct sigaction old;
        if (sigaction(interrupts[i], NULL, &old) == 0 && old.sa_handler == SIG_DFL) {
            sigaction(interrupts[i], &(struct sigaction){.sa_handler = abandon_and_die}, NULL);
        }
    }
}

// The draft lies beside the target, so that renaming it is one step that cannot half fail.
static FILE *open_draft(Output *output, const struct stat *existing) {
    char *resolved = realpath(output->path, NULL);
    text_append(&output->target, resolved == NULL ? output->path : resolved);
    free(resolved);
    if (existing != NULL && access(text_string(&output->target), W_OK) != 0) {
        return NULL;
    }
    text_format(&output->draft, "%s.XXXXXX", text_string(&output->target));
    const int descriptor = mkstemp(output->draft.bytes);
    if (descriptor < 0) {
        return NULL;
    }
    watch_draft(output->draft.bytes);
    const mode_t mask = umask(0);
    umask(mask);
    (void)fchmod(descriptor, existing == NULL ? 0666 & ~mask : existing->st_mode & 0777);
    (void)fcntl(descriptor, F_SETFD, FD_CLOEXEC);
    return fdopen(descriptor, "w");
}

static ExitStatus release(Output *output) {
    if (unfinished_draft == output->draft.bytes) {
        unfinished_draft = NULL;
    }
    text_free(&output->target);
    text_free(&output->draft);
    if (output->error == 0) {
        return EXIT_OK;
    }
    command_error("file", "cannot write %s: %s",
                  output->path == NULL ? "standard output" : output->path, strerror(output->error));
    // This failure is now reported, and the check at exit must not repeat it.
    if (output->path == NULL) {
        clearerr(stdout);
    }
    return EXIT_USAGE;
}

ExitStatus output_open(Output *output, const char *path) {
    *output = (Output){.file = stdout};
    if (path == NULL || strcmp(path, "-") == 0) {
        return EXIT_OK;
    }
    output->path = path;
    struct stat existing;
    const bool exists = stat(path, &existing) == 0;
    // A device or a pipe must be written to, not replaced.
    output->file = exists && !S_ISREG(existing.st_mode)
                       ? fopen(path, "w")
                       : open_draft(output, exists ? &existing : NULL);
    if (output->file == NULL) {
        output->error = errno;
        release(output);
        return EXIT_USAGE;
    }
    return EXIT_OK;
}

static void note_result(Output *output, bool succeeded) {
    if (!succeeded && output->error == 0) {
        output->error = errno == 0 ? EIO : errno;
    }
}

bool output_write(Output *output, const char *bytes, size_t length) {
    if (output->error == 0 && length > 0) {
        note_result(output, fwrite(bytes, 1, length, output->file) == length);
    }
    return output->error == 0;
}

ExitStatus output_close(Output *output, bool keep) {
    note_result(output, fflush(output->file) == 0 && !ferror(output->file));
    if (output->path != NULL) {
        note_result(output, fclose(output->file) == 0);
    }
    if (output->draft.length > 0) {
        if (keep && output->error == 0) {
            note_result(output, rename(output->draft.bytes, output->target.bytes) == 0);
        }
        if (!keep || output->error != 0) {
            (void)unlink(output->draft.bytes);
        }
    }
    return release(output);
}

ExitStatus output_save(const char *path, const Text *text) {
    Output output;
    if (output_open(&output, path) != EXIT_OK) {
        return EXIT_USAGE;
    }
    output_write(&output, text->bytes, text->length);
    return output_close(&output, true);
}
