// Flattens a program's files into one. Every name of an imported file carries that file's prefix,
// so a name means what it does in the file where it is written.
#include "semantics/railway/analysis.h"

#include "semantics/core/file.h"
#include "semantics/core/limits.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct OpenFile {
    const char *path, *prefix;
    bool on_disk;
    struct stat identity;
    const struct OpenFile *importer;
} OpenFile;

typedef struct Linker {
    Program *program;
    RailwayAnalysis *analysis;
    TermList prelude, functions;
    size_t imports;
} Linker;

static Term *make(Linker *linker, RailwayConstructor constructor, Span span, const char *name,
                  size_t count, const Term *const *children) {
    Term *term = program_term(linker->program, (int)constructor, span, count, children);
    term->name = name;
    return railway_set_flags(term);
}

static Term *bind_value(Linker *linker, RailwayConstructor constructor, Span span, const char *name,
                        Value value) {
    Term *literal = make(linker, RAILWAY_LITERAL, span, NULL, 0, NULL);
    literal->value = arena_keep(&linker->program->arena, value);
    return make(linker, constructor, span, name, 1, (const Term *[]){literal});
}

// Railway loads files as it runs, so what goes wrong here is an error at that point of the run.
static void add_failure(Linker *linker, const char *kind, Span span, const char *message) {
    Term *term = make(linker, RAILWAY_BROKEN, span, kind, 0, NULL);
    const Value text = value_text(VALUE_STRING, message, strlen(message));
    term->value = arena_keep(&linker->program->arena, text);
    value_release(text);
    term_list_push(&linker->prelude, term);
}

static void add_failed_import(Linker *linker, const char *kind, Span span, const char *message) {
    add_failure(linker, kind, span, message);
    if (!linker->program->options.to_run) {
        program_report(linker->program, SEVERITY_WARNING, kind, span, "%s", message);
    }
}

static const char *file_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash == NULL ? path : slash + 1;
}

static OpenFile locate_import(Arena *arena, const Term *import, const OpenFile *importer) {
    static const char extension[] = ".rail";
    const char *written = import->value.string->bytes;
    const char *dot = strrchr(written, '.');
    const int folder = *written == '/' ? 0 : (int)(file_name(importer->path) - importer->path);
    OpenFile file = {.importer = importer, .prefix = importer->prefix};
    file.path = arena_format(arena, "%.*s%s%s", folder, importer->path, written,
                             dot != NULL && strcmp(dot, extension) == 0 ? "" : extension);
    // A leading dot would make every name mono.
    const char *stem = file_name(file.path) + strspn(file_name(file.path), ".");
    const int stem_length = (int)strlen(stem) - (int)strlen(extension);
    if (import->name != NULL) {
        file.prefix = arena_format(arena, "%s.", import->name);
    } else if (stem_length > 0) {
        file.prefix = arena_format(arena, "%s%.*s.", importer->prefix, stem_length, stem);
    }
    file.on_disk = stat(file.path, &file.identity) == 0;
    return file;
}

static bool is_being_loaded(const OpenFile *file) {
    for (const OpenFile *at = file->importer; file->on_disk && at != NULL; at = at->importer) {
        if (at->on_disk && at->identity.st_dev == file->identity.st_dev &&
            at->identity.st_ino == file->identity.st_ino) {
            return true;
        }
    }
    return false;
}

static void add_file(Linker *linker, const Term *items, const OpenFile *file);

static void add_import(Linker *linker, const Term *import, const OpenFile *importer) {
    Program *program = linker->program;
    Arena *arena = &program->arena;
    if (import->name != NULL && railway_is_mono_name(import->name)) {
        program_report(program, SEVERITY_ERROR, "RailwayIllegalMono", import->span,
                       "an import cannot have the mono name %s", import->name);
        return;
    }
    if (++linker->imports > LIMIT_IMPORTS) {
        program_report(program, SEVERITY_LIMIT, "limit", import->span,
                       "the program imports more than %d files", LIMIT_IMPORTS);
        return;
    }
    const OpenFile file = locate_import(arena, import, importer);
    if (is_being_loaded(&file)) {
        add_failed_import(linker, "RailwayImportError", import->span,
                          arena_format(arena, "%s imports itself, through this line", file.path));
        return;
    }
    Text bytes = {0};
    // A file that is too large is left for program_add_source, which names the limit.
    const int error = file_read(file.path, LIMIT_SOURCE_BYTES, &bytes);
    if (error != 0 && error != EFBIG) {
        add_failed_import(linker, "RailwayImportError", import->span,
                          arena_format(arena, "cannot read %s: %s", file.path, strerror(error)));
    } else {
        const Source *source =
            program_add_source(program, file.path, text_string(&bytes), bytes.length);
        add_file(linker, railway_parse_file(program, source, file.prefix), &file);
    }
    text_free(&bytes);
}

// The first definition of a name stands. One file's duplicates are for the static checks.
static void add_function(Linker *linker, Term *function, const Term *items) {
    const size_t number = (size_t)names_add(&linker->analysis->function_names, function->name);
    function->slot = (int32_t)number;
    if (linker->functions.at == NULL || number == linker->functions.count) {
        term_list_push(&linker->functions, function);
    } else if (linker->functions.at[number]->span.start >= items->span.start) {
        function->link = linker->functions.at[number];
    } else {
        add_failed_import(linker, "RailwayNameClash", function->span,
                          arena_format(&linker->program->arena,
                                       "importing this function gives a second one named %s",
                                       function->name));
    }
}

static void add_global(Linker *linker, const Term *global) {
    names_add(&linker->analysis->globals, global->name);
    term_list_push(&linker->prelude, global);
}

// --set replaces the first value of a global.
static const Term *with_preset(Linker *linker, const Term *global) {
    const Bindings *presets = &linker->program->options.presets;
    for (size_t i = presets->count; i-- > 0;) {
        if (strcmp(presets->at[i].name, global->name) == 0) {
            return bind_value(linker, RAILWAY_GLOBAL, global->span, global->name,
                              presets->at[i].value);
        }
    }
    return global;
}

static void add_file(Linker *linker, const Term *items, const OpenFile *file) {
    for (size_t i = 0; i < items->count && !program_failed(linker->program); i++) {
        if (items->children[i]->constructor == RAILWAY_FUNCTION) {
            add_function(linker, items->children[i], items);
        }
    }
    for (size_t i = 0; i < items->count && !program_failed(linker->program); i++) {
        const Term *item = items->children[i];
        if (item->constructor == RAILWAY_IMPORT) {
            add_import(linker, item, file);
            continue;
        }
        term_list_push(&linker->analysis->items, item);
        if (item->constructor == RAILWAY_GLOBAL) {
            add_global(linker, with_preset(linker, item));
        }
    }
}

// Bare text has no globals of its own, so --set creates them.
static void add_presets(Linker *linker) {
    Program *program = linker->program;
    const Bindings *presets = &program->options.presets;
    for (size_t i = presets->count; i-- > 0;) {
        const Binding *preset = &presets->at[i];
        if (names_find(&linker->analysis->globals, preset->name) != NAME_ABSENT) {
            continue;
        }
        if (program->root->constructor != RAILWAY_FILE) {
            add_global(linker,
                       bind_value(linker, RAILWAY_GLOBAL, (Span){0}, preset->name, preset->value));
        } else if (!program_failed(program)) {
            program_report(program, SEVERITY_ERROR, "usage", (Span){0},
                           "--set gives a global its first value, and %s is not one", preset->name);
            program->status = PROGRAM_MISUSED;
        }
    }
}

static void add_main(Linker *linker) {
    RailwayAnalysis *analysis = linker->analysis;
    int32_t number = names_find(&analysis->function_names, "main");
    number = number == NAME_ABSENT ? names_find(&analysis->function_names, ".main") : number;
    if (number == NAME_ABSENT) {
        add_failure(linker, "RailwayUndefinedFunction", (Span){0},
                    "there is no function main or .main to start from");
        return;
    }
    analysis->entry = &analysis->functions[number];
    Term *const *parts = analysis->entry->definition->children;
    analysis->body = parts[RAILWAY_BODY];
    analysis->ending = make(linker, RAILWAY_RETURN, parts[RAILWAY_RESULTS]->span, NULL, 2,
                            (const Term *[]){parts[RAILWAY_BORROWED], parts[RAILWAY_RESULTS]});
}

static void assemble(Linker *linker) {
    Program *program = linker->program;
    RailwayAnalysis *analysis = linker->analysis;
    TermList *parts = &linker->prelude;
    const bool has_main = analysis->ending != NULL;
    if (has_main || program->options.argument_count > 0) {
        const Value arguments = railway_read_arguments(program);
        const Span span = has_main ? analysis->ending->children[0]->span : (Span){0};
        term_list_push(parts, bind_value(linker, RAILWAY_LET, span, "argv", arguments));
        value_release(arguments);
    }
    analysis->prelude = railway_block(program, parts->at, parts->count, (Span){0});
    if (analysis->body != NULL) {
        term_list_push(parts, analysis->body);
    }
    if (has_main) {
        term_list_push(parts, analysis->ending);
    }
    analysis->start = railway_is_expression(program->root)
                          ? program->root
                          : railway_block(program, parts->at, parts->count, (Span){0});
}

void railway_link(Program *program) {
    RailwayAnalysis *analysis = arena_allocate(&program->arena, sizeof *analysis);
    program->analysis = analysis;
    Linker linker = {.program = program, .analysis = analysis};
    const bool is_file = program->root->constructor == RAILWAY_FILE;
    if (is_file) {
        OpenFile file = {.path = program->source->name, .prefix = ""};
        file.on_disk = stat(file.path, &file.identity) == 0;
        add_file(&linker, program->root, &file);
    }
    add_presets(&linker);

    const size_t count = linker.functions.count;
    analysis->functions = arena_allocate(&program->arena, (count + 1) * sizeof(RailwayFunction));
    for (size_t i = 0; i < count; i++) {
        analysis->functions[i].definition = linker.functions.at[i];
    }
    analysis->entry = &analysis->functions[count];
    if (is_file) {
        add_main(&linker);
    } else {
        analysis->body = program->root;
    }
    if (!program_failed(program)) {
        assemble(&linker);
    }
    term_list_free(&linker.prelude);
    term_list_free(&linker.functions);
}

void railway_free_analysis(void *owned) {
    RailwayAnalysis *analysis = owned;
    for (size_t i = 0; i <= analysis->function_names.count; i++) {
        names_free(&analysis->functions[i].variables);
    }
    names_free(&analysis->function_names);
    names_free(&analysis->globals);
    term_list_free(&analysis->items);
}
