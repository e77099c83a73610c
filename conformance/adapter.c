#include "conformance/adapter.h"

#include "conformance/document.h"
#include "conformance/words.h"
#include "semantics/core/limits.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char schema[] = "spec/schema/adapter.rng";

const char *notes_find(const Notes *notes, const char *name) {
    const int32_t index = names_find(&notes->names, name);
    return index == NAME_ABSENT ? NULL : notes->texts[index];
}

static void notes_set(Notes *notes, const char *name, const char *text) {
    const int32_t index = names_add(&notes->names, name);
    notes->texts =
        memory_reserve((void *)notes->texts, &notes->capacity, notes->names.count, sizeof(char *));
    notes->texts[index] = text;
}

static void notes_free(Notes *notes) {
    names_free(&notes->names);
    free((void *)notes->texts);
}

static void add_word(Arena *arena, Stage *stage, const Text *word) {
    const char **words = arena_allocate(arena, (stage->word_count + 1) * sizeof *words);
    for (size_t i = 0; i < stage->word_count; i++) {
        words[i] = stage->words[i];
    }
    words[stage->word_count++] = words_keep(arena, text_string(word));
    stage->words = words;
}

static bool is_shell_operator(const char *word, size_t length) {
    const size_t digits = strspn(word, "012");
    return digits < length && strchr(digits == 0 ? "<>|&;" : "<>", word[digits]) != NULL;
}

// Quotes and backslashes work as in a shell, and nothing else does. Returns a complaint or NULL.
static const char *split_line(Arena *arena, Stage *stage, const char *line) {
    static const char spaces[] = " \t\r\n";
    while (*(line += strspn(line, spaces)) != '\0') {
        if (is_shell_operator(line, strcspn(line, spaces))) {
            return "a command never passes through a shell, so it has no pipes or redirections; "
                   "write sh -c 'PROGRAM < \"$0\"' {}, or put the operator in quotes";
        }
        Text word = {0};
        char quote = '\0';
        for (; *line != '\0' && (quote != '\0' || strchr(spaces, *line) == NULL); line++) {
            if (*line == quote) {
                quote = '\0';
            } else if (quote == '\0' && (*line == '\'' || *line == '"')) {
                quote = *line;
            } else {
                line += *line == '\\' && line[1] != '\0' &&
                        (quote == '\0' || (quote == '"' && strchr("\"\\$", line[1]) != NULL));
                text_append_bytes(&word, line, 1);
            }
        }
        add_word(arena, stage, &word);
        text_free(&word);
        if (quote != '\0') {
            return "a quote in the command is not closed";
        }
    }
    return NULL;
}

static bool read_pattern(Adapter *adapter, const xmlNode *element, const char *name,
                         regex_t **pattern, Text *problem) {
    const char *source = xml_attribute(element, name);
    if (source == NULL) {
        return true;
    }
    regex_t *compiled = arena_allocate(&adapter->arena, sizeof *compiled);
    const int error = regcomp(compiled, source, REG_EXTENDED | REG_NEWLINE);
    if (error != 0) {
        char reason[100];
        regerror(error, compiled, reason, sizeof reason);
        return document_problem(problem, adapter->path, element, "adapter",
                                "%s=\"%s\" is not a regular expression: %s", name, source, reason);
    }
    *pattern = compiled;
    return true;
}

static const bool *read_statuses(Arena *arena, const char *list) {
    bool *statuses = arena_allocate(arena, ADAPTER_STATUS_COUNT * sizeof *statuses);
    for (char *end;; list = end) {
        const unsigned long status = strtoul(list, &end, 10);
        if (end == list) {
            return statuses;
        }
        statuses[status % ADAPTER_STATUS_COUNT] = true;
    }
}

static bool read_clauses(Adapter *adapter, const xmlNode *parent, const char *name, Clause **place,
                         Text *problem) {
    Arena *arena = &adapter->arena;
    for (const xmlNode *at = xml_child(parent, name); at != NULL; at = xml_next(at, name)) {
        Clause *clause = *place = arena_allocate(arena, sizeof *clause);
        place = &clause->next;
        const char *statuses = xml_attribute(at, "status");
        clause->statuses = statuses == NULL ? NULL : read_statuses(arena, statuses);
        clause->signal = (int)strtol(words_of_attribute(arena, at, "signal"), NULL, 10);
        clause->ending = ending_named(words_of_attribute(arena, at, "outcome"));
        clause->kind = words_of_attribute(arena, at, "kind");
        if (clause->statuses != NULL && clause->signal != 0) {
            return document_problem(problem, adapter->path, at, "adapter",
                                    "a command ends with a status or by a signal, never both");
        }
        if (!read_pattern(adapter, at, "stdout", &clause->output, problem) ||
            !read_pattern(adapter, at, "stderr", &clause->message, problem)) {
            return false;
        }
    }
    return true;
}

static bool read_stages(Adapter *adapter, Text *problem) {
    Arena *arena = &adapter->arena;
    Stage **place = &adapter->stages;
    const xmlNode *at = xml_child(adapter->document.root, "command");
    for (; at != NULL; at = xml_next(at, "command")) {
        Stage *stage = *place = arena_allocate(arena, sizeof *stage);
        place = &stage->next;
        const char *directory = xml_attribute(at, "directory");
        stage->directory = directory == NULL ? NULL : words_keep(arena, directory);
        const char *complaint =
            split_line(arena, stage, words_of_element(arena, xml_child(at, "line")));
        for (const xmlNode *word = xml_child(at, "word"); word; word = xml_next(word, "word")) {
            Text content = {0};
            xml_content(&content, word);
            add_word(arena, stage, &content);
            text_free(&content);
        }
        if (complaint != NULL || stage->word_count == 0) {
            return document_problem(problem, adapter->path, at, "adapter", "%s",
                                    complaint != NULL ? complaint
                                                      : "a command needs a <line> or a <word>");
        }
        if (!read_clauses(adapter, at, "when", &stage->clauses, problem)) {
            return false;
        }
    }
    return true;
}

static bool read_variables(Adapter *adapter, Text *problem) {
    Arena *arena = &adapter->arena;
    const xmlNode *at = xml_child(adapter->document.root, "variable");
    for (; at != NULL; at = xml_next(at, "variable")) {
        const char *name = words_of_attribute(arena, at, "name");
        const char *value = getenv(name);
        value = value == NULL || *value == '\0' ? xml_attribute(at, "default") : value;
        if (value == NULL) {
            return document_problem(problem, adapter->path, at, "adapter",
                                    "set the environment variable %s: %s", name,
                                    words_of_element(arena, at));
        }
        notes_set(&adapter->variables, name, words_keep(arena, value));
    }
    notes_set(&adapter->variables, "adapter",
              path_resolve(arena, path_folder(arena, adapter->path)));
    return true;
}

static void read_wrapper(Adapter *adapter, const xmlNode *element) {
    Text halves[2] = {{0}, {0}};
    size_t half = 0;
    for (const xmlNode *at = element->children; at != NULL; at = at->next) {
        if (at->type == XML_TEXT_NODE) {
            text_append(&halves[half], (const char *)at->content);
        } else if (xml_is(at, "program")) {
            half = 1;
        }
    }
    const char *extension = words_of_attribute(&adapter->arena, element, "extension");
    adapter->wrapper_extension = *extension == '\0' ? NULL : extension + (*extension == '.');
    adapter->wrapper_before = words_keep(&adapter->arena, text_string(&halves[0]));
    adapter->wrapper_after = words_keep(&adapter->arena, text_string(&halves[1]));
    text_free(&halves[0]);
    text_free(&halves[1]);
}

static bool read_exceptions(Adapter *adapter, Text *problem) {
    Arena *arena = &adapter->arena;
    for (const xmlNode *at = xml_child(adapter->document.root, NULL); at; at = xml_next(at, NULL)) {
        const char *reason = words_of_element(arena, at);
        if (xml_is(at, "known-failure")) {
            const char *name = words_keep(arena, xml_attribute(at, "case"));
            if (*reason == '\0') {
                return document_problem(problem, adapter->path, at, "adapter",
                                        "the known failure %s needs a reason as its text", name);
            }
            notes_set(&adapter->known_failures, name, reason);
        } else if (xml_is(at, "unsupported")) {
            Names features = {0};
            words_split(&features, arena, xml_attribute(at, "features"));
            for (size_t i = 0; i < features.count; i++) {
                notes_set(&adapter->unsupported, features.at[i], reason);
            }
            names_free(&features);
        }
    }
    return true;
}

bool adapter_open(Adapter *adapter, const char *path, Text *problem) {
    *adapter = (Adapter){.timeout = LIMIT_DEFAULT_SECONDS};
    Arena *arena = &adapter->arena;
    adapter->path = words_keep(arena, path);
    if (!document_open(&adapter->document, path, schema, problem)) {
        return false;
    }
    const xmlNode *root = adapter->document.root;
    adapter->name = words_of_attribute(arena, root, "name");
    adapter->language_name = words_of_attribute(arena, root, "language");
    if (xml_attribute(root, "emits") != NULL) {
        adapter->emits = words_of_attribute(arena, root, "emits");
    }
    if (xml_attribute(root, "timeout") != NULL) {
        adapter->timeout = strtod(xml_attribute(root, "timeout"), NULL);
    }
    if (!(adapter->timeout > 0)) {
        return document_problem(problem, path, root, "adapter",
                                "the timeout must be more than 0 seconds");
    }
    if (xml_child(root, "wrapper") != NULL) {
        read_wrapper(adapter, xml_child(root, "wrapper"));
    }
    return read_variables(adapter, problem) && read_stages(adapter, problem) &&
           read_clauses(adapter, root, "ignore", &adapter->ignored, problem) &&
           read_exceptions(adapter, problem);
}

bool adapter_from_command(Adapter *adapter, const char *line, Text *problem) {
    *adapter = (Adapter){.timeout = LIMIT_DEFAULT_SECONDS};
    adapter->name = words_keep(&adapter->arena, line);
    adapter->stages = arena_allocate(&adapter->arena, sizeof(Stage));
    const char *complaint = split_line(&adapter->arena, adapter->stages, line);
    if (complaint == NULL && adapter->stages->word_count == 0) {
        complaint = "the command is empty";
    }
    return complaint == NULL ||
           document_problem(problem, "lockstep", NULL, "usage", "--cmd: %s", complaint);
}

static bool emits_suits(const Adapter *adapter, const Language *language) {
    for (const char *const *at = language->extensions + 1; *at != NULL; at++) {
        if (strcasecmp(*at, adapter->emits) == 0) {
            return language->lowered_machine != NULL;
        }
    }
    return false;
}

bool adapter_suits(const Adapter *adapter, const Language *language, Text *problem) {
    if (adapter->emits != NULL && !emits_suits(adapter, language)) {
        return document_problem(problem, adapter->path, adapter->document.root, "adapter",
                                "%s has no machine for '%s' code", language->rules->title,
                                adapter->emits);
    }
    Names known = {0};
    words_add_list(&known, language->features);
    names_add(&known, ending_name(ENDING_ERROR));
    names_add(&known, ending_name(ENDING_REJECTED));
    bool suits = true;
    for (size_t i = 0; suits && i < adapter->unsupported.names.count; i++) {
        const char *feature = adapter->unsupported.names.at[i];
        if (names_find(&known, feature) == NAME_ABSENT) {
            Text list = {0};
            words_join(&list, &known);
            suits = document_problem(problem, adapter->path, NULL, "adapter",
                                     "%s has no feature '%s'; its features are: %s",
                                     language->rules->title, feature, text_string(&list));
            text_free(&list);
        }
    }
    names_free(&known);
    return suits;
}

static void open_adapter(XmlWriter *writer, Text *text, const Adapter *adapter,
                         const char *language_name) {
    xml_writer_to_text(writer, text);
    xml_open(writer, "adapter");
    xml_write_attribute(writer, "version", "1");
    xml_write_attribute(writer, "name", adapter->name);
    xml_write_attribute(writer, "language", language_name);
    Text seconds = {0};
    text_format(&seconds, "%.3f", adapter->timeout);
    xml_write_attribute(writer, "timeout", seconds.bytes);
    text_free(&seconds);
    xml_open(writer, "command");
    xml_write_element(writer, "line", adapter->name, strlen(adapter->name));
    xml_close(writer);
}

void adapter_draft(Adapter *adapter, const char *language_name) {
    Text text = {0};
    XmlWriter writer;
    open_adapter(&writer, &text, adapter, language_name);
    xml_writer_finish(&writer);
    xml_read(&adapter->document, adapter->name, text.bytes, text.length, schema);
    text_free(&text);
}

void adapter_record(Adapter *adapter, const char *case_name, const char *reason) {
    document_remove(&adapter->document, "known-failure", "case", case_name);
    if (reason != NULL) {
        Text fragment = {0};
        XmlWriter writer;
        open_adapter(&writer, &fragment, adapter, "");
        xml_open(&writer, "known-failure");
        xml_write_attribute(&writer, "case", case_name);
        xml_write_text(&writer, reason, strlen(reason));
        xml_writer_finish(&writer);
        document_graft(&adapter->document, NULL, &fragment, schema, "known-failure");
        text_free(&fragment);
    }
}

static void free_clauses(Clause *clause) {
    for (; clause != NULL; clause = clause->next) {
        if (clause->output != NULL) {
            regfree(clause->output);
        }
        if (clause->message != NULL) {
            regfree(clause->message);
        }
    }
}

void adapter_free(Adapter *adapter) {
    for (Stage *stage = adapter->stages; stage != NULL; stage = stage->next) {
        free_clauses(stage->clauses);
    }
    free_clauses(adapter->ignored);
    notes_free(&adapter->variables);
    notes_free(&adapter->unsupported);
    notes_free(&adapter->known_failures);
    xml_free(&adapter->document);
    arena_free(&adapter->arena);
    *adapter = (Adapter){0};
}
