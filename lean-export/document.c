#include "lean-export/document.h"

#include "semantics/core/embedded.h"

#include <string.h>

static const char *const part_names[LEAN_PART_COUNT] = {"model", "interpreter", "totality",
                                                        "theorems", "short"};

// Each line of parts.txt is a part's name and a file.
static void append_parts(Text *text, const Language *language, const bool *wanted) {
    Arena arena = {0};
    const char *line =
        embedded_file(arena_format(&arena, "lean-export/%s/parts.txt", language->name));
    while (line != NULL && *line != '\0') {
        const int name_length = (int)strcspn(line, " \n");
        const int length = (int)strcspn(line, "\n");
        for (size_t part = 0; part < LEAN_PART_COUNT; part++) {
            if (wanted[part] && strncmp(line, part_names[part], (size_t)name_length) == 0 &&
                line[name_length] == ' ') {
                const char *file =
                    embedded_file(arena_format(&arena, "lean-export/%s/%.*s", language->name,
                                               length - name_length - 1, line + name_length + 1));
                text_format(text, "\n%s", file == NULL ? "" : file);
            }
        }
        line += length + (line[length] == '\n');
    }
    arena_free(&arena);
}

static void append_model(Text *text, const LeanDocument *document, const Language *language) {
    bool wanted[LEAN_PART_COUNT] = {false};
    for (size_t i = 0; i < document->count; i++) {
        for (size_t part = 0; part < LEAN_PART_COUNT; part++) {
            wanted[part] |= document->certificates[i].language == language &&
                            document->certificates[i].needs[part];
        }
    }
    wanted[LEAN_PART_MODEL] |= language == document->language;
    // The general theorems build on all the other parts.
    for (size_t part = 0; part <= LEAN_PART_THEOREMS; part++) {
        wanted[part] |= document->with_theorems || wanted[LEAN_PART_THEOREMS];
    }
    append_parts(text, language, wanted);
}

static void append_models(Text *text, const LeanDocument *document) {
    Names written = {0};
    for (size_t i = 0; i <= document->count; i++) {
        const Language *language =
            i < document->count ? document->certificates[i].language : document->language;
        if (language != NULL && names_find(&written, language->name) == NAME_ABSENT) {
            names_add(&written, language->name);
            append_model(text, document, language);
        }
    }
    names_free(&written);
}

// The file's name without folder and extension, in characters that are safe between « and ».
static const char *namespace_for(Arena *arena, Names *taken, const char *source_name) {
    static const char safe[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-";
    const char *slash = strrchr(source_name, '/');
    const char *start = slash == NULL ? source_name : slash + 1;
    const char *dot = strrchr(start, '.');
    size_t length = dot == NULL || dot == start ? strlen(start) : (size_t)(dot - start);
    if (strcmp(source_name, "<text>") == 0 || strcmp(source_name, "<stdin>") == 0) {
        start++;
        length -= 2;
    }
    char *stem = arena_string(arena, start, length);
    for (char *at = stem; *(at += strspn(at, safe)) != '\0';) {
        *at = '_';
    }
    const char *name = stem;
    for (size_t copy = 2; names_find(taken, name) != NAME_ABSENT; copy++) {
        name = arena_format(arena, "%s-%zu", stem, copy);
    }
    names_add(taken, name);
    return name;
}

typedef struct LineCounter {
    size_t offset, lines;
} LineCounter;

static size_t lines_so_far(LineCounter *counter, const Text *text) {
    for (; counter->offset < text->length; counter->offset++) {
        counter->lines += text->bytes[counter->offset] == '\n';
    }
    return counter->lines;
}

static void append_certificate(Text *text, const Certificate *certificate, const char *name) {
    text_format(text, "\nnamespace Certificate.«%s»\n", name);
    if (!certificate->needs[LEAN_PART_SHORT]) {
        text_format(text, "open %s\nset_option maxRecDepth 100000\nset_option maxHeartbeats 0\n",
                    certificate->dialect->model_namespace);
    }
    text_format(text, "\n%s\nend Certificate.«%s»\n", text_string(&certificate->body), name);
}

void lean_document(Text *text, const LeanDocument *document) {
    Arena arena = {0};
    Names names = {0};
    const char **namespaces = arena_allocate(&arena, document->count * sizeof *namespaces);
    text_append(text, "-- Written by `lockstep lean`. It needs only core Lean 4.\n");
    for (size_t i = 0; i < document->count; i++) {
        const Certificate *certificate = &document->certificates[i];
        namespaces[i] = namespace_for(&arena, &names, certificate->source_name);
        text_format(text, "--   Certificate.«%s» is about ", namespaces[i]);
        text_append_visible(text, certificate->source_name, strlen(certificate->source_name));
        text_format(text, ",\n--     and is proved by %s.\n", text_string(&certificate->method));
    }
    // With one thread, as in the WebAssembly build, handing each proof to a task costs seconds.
    text_append(text, "noncomputable section\nset_option Elab.async false\n");
    if (!document->without_model) {
        append_models(text, document);
    }
    LineCounter counter = {0};
    for (size_t i = 0; i < document->count; i++) {
        Certificate *certificate = &document->certificates[i];
        certificate->first_line = lines_so_far(&counter, text) + 1;
        append_certificate(text, certificate, namespaces[i]);
        certificate->last_line = lines_so_far(&counter, text);
    }
    text_append(text, "\nend\n");
    names_free(&names);
    arena_free(&arena);
}
