#include "checker/loader.h"

#include "checker/registry.h"
#include "semantics/core/file.h"
#include "semantics/core/limits.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

void loader_start(Loader *loader) {
    *loader = (Loader){
        .table = {
            {"--lang", "NAME", "the language, where the extension does not tell",
             .string = &loader->language_name},
            {"-e", "TEXT", "a program or an expression, in place of FILE",
             .string = &loader->inline_text},
            {"--set", "NAME=VALUE", "give a variable its first value", .list = &loader->settings},
        }};
}

void loader_free(Loader *loader) {
    word_list_free(&loader->settings);
    bindings_free(&loader->options.presets);
    arena_free(&loader->arena);
}

Option loader_fuel_option(uint64_t *fuel) {
    *fuel = LIMIT_DEFAULT_FUEL;
    return (Option){"--fuel", "N|unlimited", "loop passes and calls to allow (100 million)",
                    .number = fuel};
}

const Language *loader_language_named(const char *name) {
    const Language *language = registry_named(name);
    if (language == NULL) {
        Text known = {0};
        registry_list(&known);
        command_error("usage", "there is no language '%s'; choose from %s", name,
                      text_string(&known));
        text_free(&known);
    }
    return language;
}

static const Language *choose_language(const Loader *loader, const char *path) {
    if (loader->language_name != NULL) {
        return loader_language_named(loader->language_name);
    }
    if (path == NULL || strcmp(path, "-") == 0) {
        return registry_at(0)->language;
    }
    const Language *language = registry_for_path(path);
    if (language == NULL) {
        command_error("usage", "the extension of %s names no language; add --lang NAME", path);
    }
    return language;
}

static ExitStatus read_setting(Loader *loader, const Language *language, const char *setting) {
    static const char name_characters[] =
        "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz";
    const size_t length = strspn(setting, name_characters);
    if (length == 0 || setting[length] != '=' || strspn(setting, "0123456789") > 0) {
        return command_error("usage", "--set takes NAME=VALUE, not '%s'", setting);
    }
    const Value value = language->parse_value(setting + length + 1);
    if (!value_is_defined(value)) {
        return command_error("usage", "--set %s: '%s' is not a %s constant", setting,
                             setting + length + 1, language->rules->title);
    }
    bindings_add(&loader->options.presets, arena_string(&loader->arena, setting, length), value);
    value_release(value);
    return EXIT_OK;
}

// Each program gets its own presets, because programs of several languages may be alive at once.
static ExitStatus prepare_options(Loader *loader, const CommandLine *line, const Language *language,
                                  ProgramOptions *options) {
    const char *title = language->rules->title;
    if (loader->settings.count > 0 && !language->takes_presets) {
        return command_error("usage", "a %s program has no variables for --set to give", title);
    }
    if (line->after_dashes.count > 0 && !language->takes_arguments) {
        return command_error("usage", "a %s program takes no arguments", title);
    }
    if (loader->options.round_trip && !language->runs_backwards) {
        return command_error("usage", "a %s program cannot be run backwards", title);
    }
    Bindings *presets = &loader->options.presets;
    const size_t first = presets->count;
    for (size_t i = 0; i < loader->settings.count; i++) {
        if (read_setting(loader, language, loader->settings.at[i]) != EXIT_OK) {
            return EXIT_USAGE;
        }
    }
    *options = loader->options;
    options->presets = (Bindings){.count = presets->count - first};
    if (options->presets.count > 0) {
        options->presets.at = arena_copy(&loader->arena, presets->at + first,
                                         options->presets.count * sizeof(Binding));
    }
    options->arguments = line->after_dashes.at;
    options->argument_count = line->after_dashes.count;
    return EXIT_OK;
}

ExitStatus loader_conclude(const Loader *loader, const Program *program) {
    static const ExitStatus statuses[] = {EXIT_OK, EXIT_REJECTED, EXIT_LIMIT, EXIT_USAGE};
    if (program_failed(program) || loader->show_warnings) {
        Text report = {0};
        program_render_diagnostics(&report, program, command_colour(STDERR_FILENO));
        command_report(&report);
        text_free(&report);
    }
    return statuses[program->status];
}

ExitStatus loader_load(Loader *loader, const CommandLine *line, const char *path,
                       Program **program) {
    *program = NULL;
    const Language *language = choose_language(loader, path);
    ProgramOptions options;
    if (language == NULL || prepare_options(loader, line, language, &options) != EXIT_OK) {
        return EXIT_USAGE;
    }
    Text bytes = {0};
    const char *name = "<text>";
    if (path == NULL) {
        options.inline_text = true;
        text_append(&bytes, loader->inline_text);
    } else {
        name = strcmp(path, "-") == 0 ? "<stdin>" : path;
        // A file that is too large is left for program_load, which names the limit.
        const int error = file_read(path, LIMIT_SOURCE_BYTES, &bytes);
        if (error != 0 && error != EFBIG) {
            text_free(&bytes);
            return command_error("file", "cannot read %s: %s", path, strerror(error));
        }
    }
    Program *loaded = program_load(language, name, text_string(&bytes), bytes.length, &options);
    text_free(&bytes);
    const ExitStatus status = loader_conclude(loader, loaded);
    if (status == EXIT_OK) {
        *program = loaded;
    } else {
        program_free(loaded);
    }
    return status;
}

ExitStatus loader_load_one(Loader *loader, const CommandLine *line, size_t more,
                           Program **program) {
    *program = NULL;
    const size_t wanted = more + (loader->inline_text == NULL);
    if (line->operands.count < wanted) {
        options_misuse(line, "%s needs %s", line->name,
                       more == 0 ? "a program: a file, - or -e TEXT" : "another file");
        return EXIT_USAGE;
    }
    if (line->operands.count > wanted) {
        options_misuse(line, "%s takes one program, so '%s' is one word too many", line->name,
                       line->operands.at[wanted]);
        return EXIT_USAGE;
    }
    return loader_load(loader, line, loader->inline_text == NULL ? line->operands.at[0] : NULL,
                       program);
}
