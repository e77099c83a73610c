#include "conformance/suite.h"

#include "conformance/document.h"
#include "conformance/words.h"
#include "semantics/core/file.h"
#include "semantics/core/limits.h"

#include <string.h>

static const char schema[] = "spec/schema/suite.rng";

// One program may serve several cases; the later ones are "name#2" and so on.
static const char *name_case(Arena *arena, Names *taken, const char *file) {
    const size_t extension = strlen(path_extension(file));
    const char *stem = arena_string(arena, file, strlen(file) - extension - (extension > 0));
    const char *name = stem;
    for (size_t number = 2; names_find(taken, name) != NAME_ABSENT; number++) {
        name = arena_format(arena, "%s#%zu", stem, number);
    }
    names_add(taken, name);
    return name;
}

static size_t count_children(const xmlNode *element, const char *name) {
    size_t count = 0;
    for (const xmlNode *at = xml_child(element, name); at != NULL; at = xml_next(at, name)) {
        count++;
    }
    return count;
}

static void read_case(Case *entry, Arena *arena, const xmlNode *element) {
    entry->file = words_keep(arena, xml_attribute(element, "file"));
    words_split(&entry->tags, arena, xml_attribute(element, "tags"));
    entry->arguments =
        arena_allocate(arena, (count_children(element, "argument") + 1) * sizeof(char *));
    for (const xmlNode *at = xml_child(element, "argument"); at; at = xml_next(at, "argument")) {
        Text argument = {0};
        xml_content(&argument, at);
        entry->arguments[entry->argument_count++] = words_keep(arena, text_string(&argument));
        text_free(&argument);
    }
    xml_content(&entry->input, xml_child(element, "input"));
    xml_content(&entry->expected.output, xml_child(element, "output"));
    entry->expected.ending = ending_named(words_of_attribute(arena, element, "outcome"));
    text_append(&entry->expected.kind, words_of_attribute(arena, element, "kind"));
}

static void free_case(Case *entry) {
    names_free(&entry->tags);
    text_free(&entry->source);
    text_free(&entry->input);
    answer_free(&entry->expected);
}

bool suite_open(Suite *suite, const char *path, Text *problem) {
    *suite = (Suite){0};
    Arena *arena = &suite->arena;
    suite->path = words_keep(arena, path);
    if (!document_open(&suite->document, path, schema, problem)) {
        return false;
    }
    const xmlNode *root = suite->document.root;
    suite->language_name = words_of_attribute(arena, root, "language");
    suite->cases = arena_allocate(arena, (count_children(root, "case") + 1) * sizeof(Case));
    const char *folder = path_folder(arena, path);
    Names taken = {0};
    for (const xmlNode *at = xml_child(root, "case"); at != NULL; at = xml_next(at, "case")) {
        Case *entry = &suite->cases[suite->count++];
        read_case(entry, arena, at);
        entry->name = name_case(arena, &taken, entry->file);
        entry->path =
            entry->file[0] == '/' ? entry->file : arena_format(arena, "%s/%s", folder, entry->file);
    }
    names_free(&taken);
    return true;
}

bool suite_read_programs(Suite *suite, Text *problem) {
    const xmlNode *element = xml_child(suite->document.root, "case");
    for (size_t i = 0; i < suite->count; i++, element = xml_next(element, "case")) {
        Case *entry = &suite->cases[i];
        const int error = file_read(entry->path, LIMIT_SOURCE_BYTES, &entry->source);
        if (error != 0) {
            return document_problem(problem, suite->path, element, "file", "cannot read %s: %s",
                                    entry->path, strerror(error));
        }
    }
    return true;
}

static void open_manifest(XmlWriter *writer, Text *text, const char *language_name) {
    xml_writer_to_text(writer, text);
    xml_open(writer, "suite");
    xml_write_attribute(writer, "version", "1");
    xml_write_attribute(writer, "language", language_name);
}

void suite_create(Suite *suite, const char *path, const char *language_name) {
    *suite = (Suite){.language_name = language_name};
    suite->path = words_keep(&suite->arena, path);
    Text text = {0};
    XmlWriter writer;
    open_manifest(&writer, &text, language_name);
    xml_writer_finish(&writer);
    xml_read(&suite->document, path, text.bytes, text.length, schema);
    text_free(&text);
}

Specimen suite_specimen(const Case *entry, const Language *language) {
    return (Specimen){language,      entry->path,      &entry->source,
                      &entry->input, entry->arguments, entry->argument_count};
}

static bool same_run(const Case *entry, const Specimen *specimen) {
    bool same = entry->argument_count == specimen->argument_count &&
                entry->input.length == specimen->input->length &&
                answer_shared_length(&entry->input, specimen->input) == entry->input.length;
    for (size_t i = 0; same && i < entry->argument_count; i++) {
        same = strcmp(entry->arguments[i], specimen->arguments[i]) == 0;
    }
    return same;
}

static const xmlNode *find_case(Suite *suite, const char *file, const Specimen *specimen) {
    const xmlNode *at = xml_child(suite->document.root, "case");
    for (; at != NULL; at = xml_next(at, "case")) {
        if (strcmp(xml_attribute(at, "file"), file) == 0) {
            Case entry = {0};
            read_case(&entry, &suite->arena, at);
            const bool same = same_run(&entry, specimen);
            free_case(&entry);
            if (same) {
                break;
            }
        }
    }
    return at;
}

static void write_unless_empty(XmlWriter *writer, const char *name, const Text *text) {
    if (text->length > 0) {
        xml_write_element(writer, name, text->bytes, text->length);
    }
}

bool suite_put(Suite *suite, const char *file, const Specimen *specimen, const Answer *expected,
               const Names *tags) {
    const xmlNode *old = find_case(suite, file, specimen);
    Names all_tags = {0};
    words_split(&all_tags, &suite->arena, old == NULL ? NULL : xml_attribute(old, "tags"));
    words_add_all(&all_tags, tags);

    Text fragment = {0};
    XmlWriter writer;
    open_manifest(&writer, &fragment, suite->language_name);
    xml_open(&writer, "case");
    xml_write_attribute(&writer, "file", file);
    xml_write_attribute(&writer, "outcome", ending_name(expected->ending));
    if (expected->kind.length > 0) {
        xml_write_attribute(&writer, "kind", expected->kind.bytes);
    }
    words_write(&writer, "tags", &all_tags);
    for (size_t i = 0; i < specimen->argument_count; i++) {
        const char *argument = specimen->arguments[i];
        xml_write_element(&writer, "argument", argument, strlen(argument));
    }
    write_unless_empty(&writer, "input", specimen->input);
    write_unless_empty(&writer, "output", &expected->output);
    xml_writer_finish(&writer);

    document_graft(&suite->document, old, &fragment, schema, "case");
    text_free(&fragment);
    names_free(&all_tags);
    return old != NULL;
}

void suite_drop(Suite *suite, const char *file) {
    document_remove(&suite->document, "case", "file", file);
}

void suite_free(Suite *suite) {
    for (size_t i = 0; i < suite->count; i++) {
        free_case(&suite->cases[i]);
    }
    xml_free(&suite->document);
    arena_free(&suite->arena);
    *suite = (Suite){0};
}
