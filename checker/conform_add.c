#include "checker/conform_add.h"

#include "checker/output.h"
#include "checker/registry.h"
#include "conformance/reference.h"
#include "conformance/words.h"
#include "semantics/core/file.h"
#include "semantics/core/limits.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_folder(const char *path) {
    struct stat file;
    return stat(path, &file) == 0 && S_ISDIR(file.st_mode);
}

const char *conform_manifest_path(Arena *arena, const char *operand) {
    const bool slash = *path_base(operand) == '\0' && *operand != '\0';
    return slash || is_folder(operand)
               ? arena_format(arena, "%s%ssuite.xml", operand, slash ? "" : "/")
               : operand;
}

const char *conform_shipped_manifest(Arena *arena, const Language *language) {
    Text folder = {0};
    const char *path = command_data_path(&folder, "conformance/suites")
                           ? arena_format(arena, "%s/%s/suite.xml", folder.bytes, language->name)
                           : NULL;
    text_free(&folder);
    return path;
}

static ExitStatus read_file(const char *path, Text *bytes) {
    const int error = file_read(path, LIMIT_SOURCE_BYTES, bytes);
    return error == 0 ? EXIT_OK
                      : command_error("file", "cannot read %s: %s", path, strerror(error));
}

// Gives the program's path from the manifest's folder, and copies it there if it lies outside.
static ExitStatus place_program(Arena *arena, const Suite *suite, const Specimen *specimen,
                                const Reference *reference, const char **file) {
    const char *folder = path_resolve(arena, path_folder(arena, suite->path));
    const char *base = path_base(specimen->path);
    const char *path =
        arena_format(arena, "%s/%s", path_resolve(arena, path_folder(arena, specimen->path)), base);
    const size_t length = strlen(folder);
    if (strncmp(path, folder, length) == 0 && path[length] == '/') {
        *file = path + length + 1;
        return EXIT_OK;
    }
    *file = base;
    if (reference->program->source->next != NULL) {
        return command_error("usage", "%s imports other files, so move them all into %s first",
                             specimen->path, folder);
    }
    const char *copy = arena_format(arena, "%s/%s", folder, base);
    Text present = {0};
    const bool taken = file_read(copy, LIMIT_SOURCE_BYTES, &present) == 0 &&
                       (present.length != specimen->source->length ||
                        answer_shared_length(&present, specimen->source) != present.length);
    text_free(&present);
    return taken ? command_error("file", "%s is another program; rename %s", copy, specimen->path)
                 : output_save(copy, specimen->source);
}

static ExitStatus add_case(Harness *harness, Suite *suite, const Specimen *specimen,
                           const Names *tags, Text *log) {
    Reference reference;
    reference_run(&reference, specimen, LIMIT_DEFAULT_FUEL);
    const Answer *answer = &reference.answer;
    const char *file = NULL;
    ExitStatus status;
    if (answer->ending > ENDING_REJECTED) {
        command_report(&answer->message);
        command_error("case", "%s cannot be a case: %s", specimen->path,
                      text_string(&answer->cause));
        status = answer->ending == ENDING_CRASH     ? EXIT_DISAGREEMENT
                 : answer->ending == ENDING_TIMEOUT ? EXIT_LIMIT
                                                    : EXIT_USAGE;
    } else {
        status = place_program(&harness->arena, suite, specimen, &reference, &file);
    }
    if (status == EXIT_OK && file != NULL) {
        words_add_all(&reference.features, tags);
        const bool replaced = suite_put(suite, file, specimen, answer, &reference.features);
        text_append(log, replaced ? "updated " : "added ");
        text_append_visible(log, file, strlen(file));
        text_append(log, ": ");
        answer_describe(log, answer);
        text_append(log, "\n");
    }
    reference_free(&reference);
    return status;
}

static const Language *language_of(const Harness *harness, const char *path) {
    return harness->language != NULL ? harness->language : registry_for_path(path);
}

static ExitStatus add_cases(Harness *harness, const CommandLine *line, const Addition *addition,
                            Suite *suite, const Language *language) {
    Text input = {0};
    Text log = {0};
    ExitStatus status = EXIT_OK;
    if (addition->input_path != NULL) {
        Text bytes = {0};
        status = read_file(addition->input_path, &bytes);
        file_decode(&input, text_string(&bytes), bytes.length);
        text_free(&bytes);
    }
    for (size_t i = 0; status == EXIT_OK && i < addition->programs.count; i++) {
        Text source = {0};
        const Specimen specimen = {language, addition->programs.at[i], &source,
                                   &input,   line->after_dashes.at,    line->after_dashes.count};
        status = read_file(specimen.path, &source);
        if (status == EXIT_OK) {
            status = add_case(harness, suite, &specimen, addition->tags, &log);
        }
        text_free(&source);
    }
    if (status == EXIT_OK && (status = harness_save_document(suite->path, &suite->document)) == 0) {
        text_append(&log, "wrote ");
        text_append_visible(&log, suite->path, strlen(suite->path));
        text_append(&log, "\n");
        status = output_save(NULL, &log);
    }
    text_free(&input);
    text_free(&log);
    return status;
}

ExitStatus conform_add(Harness *harness, const CommandLine *line, Addition *addition) {
    Arena *arena = &harness->arena;
    const char *manifest = NULL;
    for (size_t i = 0; i < line->operands.count; i++) {
        const char *operand = line->operands.at[i];
        const char *path = conform_manifest_path(arena, operand);
        if (strcasecmp(path_extension(path), "xml") != 0) {
            word_list_push(&addition->programs, operand);
        } else if (manifest != NULL) {
            return options_misuse(line, "--add adds to one suite, so '%s' is one too many",
                                  operand);
        } else {
            manifest = path;
        }
    }
    const char *first = addition->programs.at[0];
    const Language *language = language_of(harness, first);
    for (size_t i = 0; i < addition->programs.count; i++) {
        const char *path = addition->programs.at[i];
        if (language_of(harness, path) == NULL || strcmp(path, "-") == 0) {
            return command_error("usage",
                                 "the extension of %s names no language; to name a new "
                                 "suite's folder, end it with a slash",
                                 path);
        }
        if (language_of(harness, path) != language) {
            return command_error("usage", "%s and %s are in different languages", first, path);
        }
    }
    if (line->after_dashes.count > 0 && !language->takes_arguments) {
        return command_error("usage", "a %s program takes no arguments", language->rules->title);
    }
    if (manifest == NULL) {
        manifest = conform_manifest_path(arena, path_folder(arena, first));
    }
    Suite suite = {0};
    ExitStatus status = harness_make_folder(harness, path_folder(arena, manifest));
    if (status == EXIT_OK) {
        status = harness_open_manifest(harness, &suite, manifest, language);
    }
    if (status == EXIT_OK) {
        status = add_cases(harness, line, addition, &suite, language);
    }
    suite_free(&suite);
    return status;
}
