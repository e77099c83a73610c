#include "lean-export/runner.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { LINES_SHOWN_PER_INPUT = 30, CHARACTERS_SHOWN_PER_LINE = 200 };

static const char file_name[] = "Certificate.lean";

const char *lean_installed(void) {
    const char *chosen = getenv("LEAN");
    if (chosen != NULL && *chosen != '\0') {
        return chosen;
    }
    bool found = false;
    for (const char *folder = getenv("PATH"); folder != NULL && !found;) {
        const int length = (int)strcspn(folder, ":");
        Text path = {0};
        text_format(&path, "%.*s/lean", length, folder);
        found = length > 0 && access(text_string(&path), X_OK) == 0;
        text_free(&path);
        folder = folder[length] == ':' ? folder + length + 1 : NULL;
    }
    return found ? "lean" : NULL;
}

// Each returns 0 or an errno value.

static int write_file(const char *path, const Text *text) {
    FILE *file = fopen(path, "w");
    if (file == NULL) {
        return errno;
    }
    const int error = fwrite(text->bytes, 1, text->length, file) == text->length ? 0 : errno;
    return fclose(file) == 0 ? error : errno;
}

static int run_lean(const char *lean, const char *path, Text *messages, int *status) {
    int ends[2];
    if (pipe(ends) != 0) {
        return errno;
    }
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDERR_FILENO);
    posix_spawn_file_actions_addclose(&actions, ends[0]);
    // A warning is how Lean reports an unfinished proof.
    const char *arguments[] = {lean, "-DwarningAsError=true", path, NULL};
    pid_t child;
    const int error = posix_spawnp(&child, lean, &actions, NULL, (char *const *)arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    if (error == 0) {
        // An interrupt ends Lean, and this process lives on to remove the scratch file.
        void (*const handler)(int) = signal(SIGINT, SIG_IGN);
        char block[4096];
        for (ssize_t length; (length = read(ends[0], block, sizeof block)) > 0;) {
            text_append_bytes(messages, block, (size_t)length);
        }
        waitpid(child, status, 0);
        (void)signal(SIGINT, handler);
    }
    close(ends[0]);
    return error;
}

static const char *owner_of(size_t line, const Certificate *certificates, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (line >= certificates[i].first_line && line <= certificates[i].last_line) {
            return certificates[i].source_name;
        }
    }
    return "the model";
}

// A message starts `PATH:LINE:COLUMN:`, and may go on for many lines. False if there was none.
static bool attribute(Text *report, const Text *messages, const char *path,
                      const Certificate *certificates, size_t count) {
    const char *owner = NULL;
    size_t shown = 0;
    for (const char *at = text_string(messages); *at != '\0';) {
        if (strncmp(at, path, strlen(path)) == 0 && at[strlen(path)] == ':') {
            const char *now =
                owner_of(strtoul(at + strlen(path) + 1, NULL, 10), certificates, count);
            if (now != owner) {
                text_append_visible(report, now, strlen(now));
                text_append(report, ": error[lean]: Lean does not accept it\n");
                owner = now;
                shown = 0;
            }
            at += strlen(path) - strlen(file_name);
        }
        const size_t length = strcspn(at, "\n");
        if (shown++ < LINES_SHOWN_PER_INPUT) {
            const size_t start = report->length;
            text_append(report, "  ");
            text_append_visible(report, at, length);
            text_shorten(report, start, CHARACTERS_SHOWN_PER_LINE);
            text_append(report, "\n");
        }
        at += length + (at[length] == '\n');
    }
    return owner != NULL;
}

static LeanVerdict judge(const char *lean, const char *path, const Certificate *certificates,
                         size_t count, Text *report) {
    Text messages = {0};
    int status = 0;
    LeanVerdict verdict = LEAN_ACCEPTED;
    const int error = run_lean(lean, path, &messages, &status);
    if (error != 0) {
        text_format(report, "lockstep: error[lean]: cannot start %s: %s\n", lean, strerror(error));
        verdict = LEAN_NOT_RUN;
    } else if (status != 0 && attribute(report, &messages, path, certificates, count)) {
        verdict = LEAN_REJECTED;
    } else if (status != 0) {
        text_format(report, "lockstep: error[lean]: %s stopped with %s %d and gave no verdict\n",
                    lean, WIFEXITED(status) ? "status" : "signal",
                    WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status));
        verdict = LEAN_NOT_RUN;
    }
    text_free(&messages);
    return verdict;
}

LeanVerdict lean_check(const char *lean, const Text *file, const Certificate *certificates,
                       size_t count, Text *report) {
    const char *scratch = getenv("TMPDIR");
    Arena arena = {0};
    char *folder = arena_format(&arena, "%s/lockstep-XXXXXX",
                                scratch == NULL || *scratch == '\0' ? "/tmp" : scratch);
    int error = mkdtemp(folder) == NULL ? errno : 0;
    const char *path = arena_format(&arena, "%s/%s", folder, file_name);
    error = error == 0 ? write_file(path, file) : error;
    LeanVerdict verdict = LEAN_NOT_RUN;
    if (error == 0) {
        verdict = judge(lean, path, certificates, count, report);
    } else {
        text_format(report, "lockstep: error[file]: cannot write %s: %s\n", path, strerror(error));
    }
    (void)unlink(path);
    (void)rmdir(folder);
    arena_free(&arena);
    return verdict;
}
