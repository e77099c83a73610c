// The two commands that turn a program into another text.
#include "checker/loader.h"
#include "checker/output.h"

typedef enum Translation { TRANSLATION_INVERSE, TRANSLATION_IR } Translation;

static ExitStatus write_translation(const Loader *loader, Program *program, Translation translation,
                                    const char *output_path) {
    const Language *language = program->language;
    const bool inverse = translation == TRANSLATION_INVERSE;
    void (*translate)(Text *, Program *) = inverse ? language->invert : language->lower;
    if (translate == NULL) {
        return command_error("usage", "%s has no %s", language->rules->title,
                             inverse ? "reversible code" : "IR");
    }
    Text text = {0};
    translate(&text, program);
    ExitStatus status = loader_conclude(loader, program);
    if (status == EXIT_OK) {
        status = output_save(output_path, &text);
    }
    text_free(&text);
    return status;
}

static ExitStatus run_translation(Words words, Translation translation, CommandLine line) {
    Loader loader;
    loader_start(&loader);
    loader.options.free_variables = true;
    const char *output_path = NULL;
    const Option options[] = {output_option(&output_path), {0}};
    line.tables[0] = loader.table;
    line.tables[1] = options;
    Program *program = NULL;
    ExitStatus status =
        options_parse(&line, words) ? loader_load_one(&loader, &line, 0, &program) : line.status;
    if (program != NULL) {
        status = write_translation(&loader, program, translation, output_path);
    }
    program_free(program);
    options_free(&line);
    loader_free(&loader);
    return status;
}

ExitStatus command_invert(Words words) {
    return run_translation(
        words, TRANSLATION_INVERSE,
        (CommandLine){"invert", "FILE", .summary = "Prints the inverse of reversible code."});
}

ExitStatus command_ir(Words words) {
    return run_translation(
        words, TRANSLATION_IR,
        (CommandLine){"ir", "FILE", .summary = "Prints the linear IR that a program lowers to."});
}
