#include "checker/loader.h"
#include "checker/output.h"
#include "checker/registry.h"
#include "lean-export/document.h"
#include "lean-export/runner.h"

#include <stdlib.h>
#include <string.h>

typedef struct LeanCommand {
    Loader loader;
    LeanOptions options;
    LeanDocument document;
    bool check;
    const char *output_path;
} LeanCommand;

static const LeanDialect *dialect_of(const Language *language) {
    const Registration *entry;
    for (size_t i = 0; (entry = registry_at(i)) != NULL; i++) {
        if (entry->language == language && entry->lean != NULL) {
            return entry->lean;
        }
    }
    command_error("usage", "%s has no Lean model", language->rules->title);
    return NULL;
}

static ExitStatus certify(LeanCommand *command, const CommandLine *line, const char *path) {
    static const ExitStatus statuses[] = {EXIT_OK, EXIT_REJECTED, EXIT_LIMIT, EXIT_DISAGREEMENT};
    Program *program;
    ExitStatus status = loader_load(&command->loader, line, path, &program);
    if (program == NULL) {
        return status;
    }
    const LeanDialect *dialect = dialect_of(program->language);
    status = EXIT_USAGE;
    if (dialect != NULL) {
        Text report = {0};
        Certificate *certificate = &command->document.certificates[command->document.count++];
        status = statuses[certificate_make(certificate, program, dialect, &command->options,
                                           &(Input){.file = stdin}, &report)];
        command_report(&report);
        text_free(&report);
    }
    program_free(program);
    return status;
}

static void announce(const LeanCommand *command) {
    Text text = {0};
    for (size_t i = 0; i < command->document.count; i++) {
        const Certificate *certificate = &command->document.certificates[i];
        text_append_visible(&text, certificate->source_name, strlen(certificate->source_name));
        text_format(&text, ": Lean accepts the certificate (%s)\n",
                    text_string(&certificate->method));
    }
    if (command->document.with_theorems) {
        text_append(&text, "Lean accepts the model and its theorems\n");
    }
    // With `-o -`, standard output is the Lean file.
    const bool taken = command->output_path != NULL && strcmp(command->output_path, "-") == 0;
    (void)fputs(text_string(&text), taken ? stderr : stdout);
    text_free(&text);
}

static ExitStatus check(const LeanCommand *command, const Text *file) {
    static const ExitStatus statuses[] = {EXIT_OK, EXIT_FAILED, EXIT_USAGE};
    Text own = {0};
    const char *lean = lean_installed();
    if (lean == NULL && command_data_path(&own, "lean-export/runner/lean")) {
        lean = text_string(&own);
    }
    Text report = {0};
    const ExitStatus status = lean == NULL
                                  ? EXIT_USAGE
                                  : statuses[lean_check(lean, file, command->document.certificates,
                                                        command->document.count, &report)];
    command_report(&report);
    if (status == EXIT_OK) {
        announce(command);
    }
    text_free(&report);
    text_free(&own);
    return status;
}

static ExitStatus write_and_check(const LeanCommand *command) {
    Text file = {0};
    lean_document(&file, &command->document);
    ExitStatus status = command->check ? check(command, &file) : EXIT_OK;
    if (status == EXIT_OK && (!command->check || command->output_path != NULL)) {
        status = output_save(command->output_path, &file);
    }
    text_free(&file);
    return status;
}

static ExitStatus export_all(LeanCommand *command, const CommandLine *line) {
    LeanDocument *document = &command->document;
    const size_t count = line->operands.count + (command->loader.inline_text != NULL);
    if (document->without_model && (command->check || document->with_theorems)) {
        return options_misuse(line, "--no-model leaves out what %s needs",
                              command->check ? "--check" : "--theorems");
    }
    if (count == 0 && !document->with_theorems) {
        return options_misuse(line, "lean needs a program, or --theorems for the model alone");
    }
    if (count == 0) {
        const char *name = command->loader.language_name;
        document->language = name == NULL ? registry_at(0)->language : loader_language_named(name);
        if (document->language == NULL || dialect_of(document->language) == NULL) {
            return EXIT_USAGE;
        }
    }
    command->options.allow_short = count == 1 && !document->with_theorems;
    document->certificates = memory_zeroed(count, sizeof(Certificate));
    ExitStatus status = EXIT_OK;
    for (size_t i = 0; i < count && status == EXIT_OK; i++) {
        status = certify(command, line, i < line->operands.count ? line->operands.at[i] : NULL);
    }
    return status == EXIT_OK ? write_and_check(command) : status;
}

ExitStatus command_lean(Words words) {
    LeanCommand command = {.options = {LEAN_DEFAULT_FUEL, LEAN_DEFAULT_TREE_NODES}};
    loader_start(&command.loader);
    command.loader.options.to_run = true;
    const Option options[] = {
        {"--check", NULL, "run Lean on the file; it is kept only with -o", .flag = &command.check},
        {"--trace", NULL, "certify the small-step sequence too", .flag = &command.options.trace},
        {"--theorems", NULL, "include all the general theorems about the model",
         .flag = &command.document.with_theorems},
        {"--no-model", NULL, "leave the model's definitions out",
         .flag = &command.document.without_model},
        {"--nodes", "N", "the largest derivation to write out (1000)",
         .number = &command.options.tree_nodes},
        {"--fuel", "N|unlimited", "loop passes and calls to allow (20000)",
         .number = &command.options.fuel},
        output_option(&command.output_path),
        {0},
    };
    CommandLine line = {"lean", "FILE... [-o OUT] [-- ARG...]",
                        "Writes one Lean 4 file that proves what each program's run gave.",
                        .tables = {command.loader.table, options}};
    const ExitStatus status =
        options_parse(&line, words) ? export_all(&command, &line) : line.status;
    for (size_t i = 0; i < command.document.count; i++) {
        certificate_free(&command.document.certificates[i]);
    }
    free(command.document.certificates);
    options_free(&line);
    loader_free(&command.loader);
    return status;
}
