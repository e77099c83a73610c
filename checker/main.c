#include "checker/command.h"
#include "checker/output.h"
#include "checker/registry.h"
#include "checker/version.h"
#include "semantics/core/guard.h"
#include "semantics/core/libxml.h"

#include <malloc.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

typedef struct Command {
    const char *name, *summary;
    ExitStatus (*run)(Words words);
} Command;

static const Command commands[] = {
    {"run", "run a program on both evaluators, in lockstep", command_run},
    {"check", "check syntax and static rules", command_check},
    {"tree", "print the big-step derivation", command_tree},
    {"steps", "print the small-step sequence", command_steps},
    {"verify", "check a derivation or trace that somebody wrote", command_verify},
    {"rules", "print a language's inference rules", command_rules},
    {"lean", "write a Lean 4 certificate of a run", command_lean},
    {"conform", "run a conformance suite on Lockstep or another implementation", command_conform},
    {"fuzz", "compare generated programs, and shrink the differences", command_fuzz},
    {"invert", "print the inverse of reversible code", command_invert},
    {"ir", "print the linear IR", command_ir},
};

enum { COMMAND_COUNT = sizeof commands / sizeof *commands };

typedef struct Invocation {
    Words words;
    ExitStatus status;
} Invocation;

static void print_overview(FILE *file) {
    (void)fputs("usage: lockstep COMMAND [OPTION...] [FILE...]\n\n"
                "A reference checker for formal semantics.\n\n",
                file);
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        (void)fprintf(file, "  %-9s%s\n", commands[i].name, commands[i].summary);
    }
    Text languages = {0};
    registry_list(&languages);
    (void)fprintf(file, "\nLanguages: %s\n`lockstep COMMAND --help` lists a command's options.\n",
                  text_string(&languages));
    text_free(&languages);
}

static ExitStatus run_named(const char *name, Words words) {
    const char *names[COMMAND_COUNT];
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        if (strcmp(commands[i].name, name) == 0) {
            return commands[i].run(words);
        }
        names[i] = commands[i].name;
    }
    const char *near = names_nearest(names, COMMAND_COUNT, name);
    return near == NULL
               ? command_error("usage", "there is no command '%s'; try `lockstep --help`", name)
               : command_error("usage", "there is no command '%s'; the nearest is %s", name, near);
}

static ExitStatus dispatch(Words words) {
    if (words.count == 0) {
        print_overview(stderr);
        return EXIT_USAGE;
    }
    const char *first = words.at[0];
    if (strcmp(first, "--version") == 0) {
        puts("lockstep " LOCKSTEP_VERSION);
        return EXIT_OK;
    }
    if (strcmp(first, "help") != 0 && strcmp(first, "--help") != 0 && strcmp(first, "-h") != 0) {
        return run_named(first, (Words){words.at + 1, words.count - 1});
    }
    if (words.count > 1) {
        return run_named(words.at[1], (Words){(const char *[]){"--help"}, 1});
    }
    print_overview(stdout);
    return EXIT_OK;
}

static void invoke(void *context) {
    Invocation *invocation = context;
    invocation->status = dispatch(invocation->words);
}

int main(int count, char **arguments) {
    // A closed pipe or a file size limit is then a failed write, which has a message and a status.
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
#ifdef M_TRIM_THRESHOLD
    // Otherwise each step on a large number or string gives its memory back to the kernel.
    mallopt(M_MMAP_THRESHOLD, 4 << 20);
    mallopt(M_TRIM_THRESHOLD, 16 << 20);
#endif

    Invocation invocation = {
        .words = {(const char *const *)arguments + 1, count > 0 ? (size_t)count - 1 : 0}};
    const char *reason = guard_run(invoke, &invocation);
    output_abandon();
    if (reason != NULL && libxml_is_missing()) {
        return (int)command_error("tool", "%s", reason);
    }
    if (reason != NULL) {
        (void)fprintf(stderr, "lockstep: error[limit]: %s\n", reason);
        return EXIT_LIMIT;
    }
    if (fflush(stdout) != 0 || ferror(stdout)) {
        return (int)command_error("file", "cannot write standard output");
    }
    return (int)invocation.status;
}
