#include "checker/loader.h"
#include "checker/output.h"

#include <string.h>

static ExitStatus check_one(Loader *loader, const CommandLine *line, const char *path,
                            Text *findings) {
    Program *program;
    const ExitStatus status = loader_load(loader, line, path, &program);
    if (program != NULL) {
        text_append_visible(findings, program->source->name, strlen(program->source->name));
        text_append(findings, loader->options.syntax_only ? ": syntax ok\n" : ": ok\n");
        if (!loader->options.syntax_only && program->language->describe != NULL) {
            program->language->describe(findings, program);
        }
    }
    program_free(program);
    return status;
}

// Every file is checked, and the first failure gives the status.
static ExitStatus check_all(Loader *loader, const CommandLine *line, const char *output_path) {
    const size_t count = line->operands.count + (loader->inline_text != NULL);
    if (count == 0) {
        return options_misuse(line, "check needs a program: a file, - or -e TEXT");
    }
    Output output;
    if (output_open(&output, output_path) != EXIT_OK) {
        return EXIT_USAGE;
    }
    ExitStatus status = EXIT_OK;
    for (size_t i = 0; i < count; i++) {
        Text findings = {0};
        const char *path = i < line->operands.count ? line->operands.at[i] : NULL;
        const ExitStatus checked = check_one(loader, line, path, &findings);
        status = status == EXIT_OK ? checked : status;
        output_write(&output, findings.bytes, findings.length);
        text_free(&findings);
    }
    return output_close(&output, status == EXIT_OK) == EXIT_OK ? status : EXIT_USAGE;
}

ExitStatus command_check(Words words) {
    Loader loader;
    loader_start(&loader);
    loader.show_warnings = true;
    const char *output_path = NULL;
    const Option options[] = {
        {"--syntax-only", NULL, "stop after parsing", .flag = &loader.options.syntax_only},
        {"--strict", NULL, "reject a program that has warnings", .flag = &loader.options.strict},
        output_option(&output_path),
        {0},
    };
    CommandLine line = {"check", "FILE...",
                        "Checks syntax and static rules, and says what is proven of each function.",
                        .tables = {loader.table, options}};
    const ExitStatus status =
        options_parse(&line, words) ? check_all(&loader, &line, output_path) : line.status;
    options_free(&line);
    loader_free(&loader);
    return status;
}
