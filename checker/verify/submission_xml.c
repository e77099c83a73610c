// Reads the format of spec/schema/derivation.rng, as the tokens that its outline would have.
#include "checker/verify/submission.h"
#include "semantics/core/xml.h"

#include <stdlib.h>
#include <string.h>

typedef struct Reference {
    uint32_t token, line;
} Reference;

typedef struct Reader {
    Submission *answer;
    Lexicon *lexicon;
    uint32_t line;
    Text text;
    Reference *references;
    size_t count, capacity;
} Reader;

// The mark keeps ids apart from the program's own words.
static void add_id(Reader *reader, const char *id, size_t length) {
    text_truncate(&reader->text, 0);
    text_append(&reader->text, "#");
    text_append_bytes(&reader->text, id, length);
    lexicon_add(reader->lexicon, reader->text.bytes, true);
}

static void add_reference(Reader *reader, const char *id, size_t length) {
    reader->references =
        memory_reserve(reader->references, &reader->capacity, reader->count + 1, sizeof(Reference));
    reader->references[reader->count++] =
        (Reference){(uint32_t)reader->lexicon->count, reader->line};
    add_id(reader, id, length);
}

static void add_text(Reader *reader, const char *text) {
    lexicon_split(reader->lexicon, text, strlen(text));
}

static void add_content(Reader *reader, const xmlNode *element) {
    Text content = {0};
    xml_content(&content, element);
    lexicon_split(reader->lexicon, text_string(&content), content.length);
    text_free(&content);
}

static void add_state(Reader *reader, const xmlNode *state) {
    const char *base = xml_attribute(state, "base");
    if (base != NULL) {
        add_reference(reader, base, strlen(base));
    }
    add_text(reader, "[");
    for (const xmlNode *change = xml_child(state, NULL); change; change = xml_next(change, NULL)) {
        add_text(reader, xml_attribute(change, "name"));
        add_text(reader, xml_is(change, "bind") ? "↦" : "↦ ⊥");
        add_content(reader, change);
        add_text(reader, xml_next(change, NULL) == NULL ? "" : ",");
    }
    add_text(reader, "]");
}

static void add_phrase(Reader *reader, const xmlNode *phrase) {
    if (xml_child(phrase, NULL) == NULL) {
        add_content(reader, phrase);
        return;
    }
    for (const xmlNode *part = phrase->children; part != NULL; part = part->next) {
        if (part->type == XML_TEXT_NODE) {
            add_text(reader, (const char *)part->content);
        } else if (xml_is(part, "use")) {
            add_reference(reader, xml_attribute(part, "ref"), strlen(xml_attribute(part, "ref")));
        }
    }
}

static void read_definition(Reader *reader, const xmlNode *element) {
    const uint32_t name = (uint32_t)reader->lexicon->count;
    add_id(reader, xml_attribute(element, "id"), strlen(xml_attribute(element, "id")));
    (xml_is(element, "state") ? add_state : add_phrase)(reader, element);
    const TokenRange body = {name + 1, (uint32_t)reader->lexicon->count};
    submission_define(reader->answer, name, (SubmissionDefinition){reader->line, body});
}

static void add_side(Reader *reader, const char *ids) {
    add_text(reader, "<");
    for (bool first = true; *(ids += strspn(ids, " ")) != '\0'; first = false) {
        add_text(reader, first ? "" : ",");
        add_reference(reader, ids, strcspn(ids, " "));
        ids += strcspn(ids, " ");
    }
    add_text(reader, ">");
}

static const char *keep(Reader *reader, const char *string) {
    return string == NULL ? NULL : arena_string(&reader->lexicon->arena, string, strlen(string));
}

static void read_node(Reader *reader, const xmlNode *element) {
    const char *rule = xml_attribute(element, "rule");
    SubmissionNode node = {
        .line = reader->line,
        .depth = (uint32_t)strtoul(xml_attribute(element, "depth"), NULL, 10),
        .rule = rule == NULL ? "..." : keep(reader, rule),
        .effect = keep(reader, xml_attribute(element, "effect")),
        .judgment.first = (uint32_t)reader->lexicon->count,
    };
    add_side(reader, xml_attribute(element, "in"));
    add_text(reader, "=>");
    if (xml_attribute(element, "out") == NULL) {
        add_text(reader, "...");
    } else {
        add_side(reader, xml_attribute(element, "out"));
    }
    node.judgment.end = (uint32_t)reader->lexicon->count;
    submission_add_node(reader->answer, node);
}

static void read_derivation(Submission *answer, const xmlNode *root) {
    const char *language = xml_attribute(root, "language");
    if (strcmp(language, answer->language->name) != 0) {
        submission_fail(answer, "answer", (uint32_t)xml_line(root),
                        "the derivation is for the language '%s', but the program is in %s",
                        language, answer->language->name);
    }
    answer->kind =
        strstr(xml_attribute(root, "semantics"), "big") ? SUBMISSION_TREE : SUBMISSION_TRACE;
    Reader reader = {.answer = answer, .lexicon = &answer->lexicon};
    for (const xmlNode *at = xml_child(root, NULL); at != NULL; at = xml_next(at, NULL)) {
        reader.line = (uint32_t)xml_line(at);
        if (xml_is(at, "node")) {
            read_node(&reader, at);
        } else if (!xml_is(at, "failure")) {
            read_definition(&reader, at);
        }
    }
    for (size_t i = 0; i < reader.count; i++) {
        uint32_t definition;
        if (!submission_find(answer, reader.references[i].token, &definition)) {
            submission_fail(answer, "answer", reader.references[i].line,
                            "no element has the id '%s'",
                            lexicon_word(&answer->lexicon, reader.references[i].token) + 1);
        }
    }
    text_free(&reader.text);
    free(reader.references);
}

ExitStatus submission_read_xml(Submission *answer, const Text *bytes) {
    XmlDocument document;
    const XmlStatus status = xml_read(&document, answer->source->name, text_string(bytes),
                                      bytes->length, "spec/schema/derivation.rng");
    if (status == XML_ACCEPTED) {
        read_derivation(answer, document.root);
    }
    command_report(&document.error);
    xml_free(&document);
    static const ExitStatus statuses[] = {EXIT_OK, EXIT_USAGE, EXIT_FAILED, EXIT_LIMIT};
    return statuses[status];
}
