// The format of spec/schema/derivation.rng. It is flat, because a loop makes a tree far deeper than
// XML parsers allow, and each state and phrase is written once.
#include "checker/render/formats.h"
#include "semantics/core/xml.h"

#include <stdlib.h>
#include <string.h>

typedef struct XmlExport {
    XmlWriter writer;
    View *view;
    Glossary *glossary;
    bool *wanted; // For each phrase, whether it gets an element.
    Text text;
} XmlExport;

// A million nodes have several million of these, which is too many for printf.
static void append_id(Text *text, char letter, size_t number) {
    char digits[24];
    char *first = digits + sizeof digits;
    do {
        *--first = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    *--first = letter;
    text_append_bytes(text, first, (size_t)(digits + sizeof digits - first));
}

static char phrase_letter(const Glossary *glossary, uint32_t phrase) {
    return "ttvw"[glossary->phrases[phrase].kind];
}

static void write_id(XmlExport *export, const char *attribute, char letter, size_t number) {
    text_truncate(&export->text, 0);
    append_id(&export->text, letter, number);
    xml_write_attribute(&export->writer, attribute, export->text.bytes);
}

static void write_state(XmlExport *export, uint32_t index) {
    XmlWriter *writer = &export->writer;
    Glossary *glossary = export->glossary;
    const State *state = &glossary->states[index];
    xml_open(writer, "state");
    write_id(export, "id", 's', index);
    if (state->base != GLOSSARY_NONE) {
        write_id(export, "base", 's', state->base);
    }
    map_compare(&glossary->maps,
                state->base == GLOSSARY_NONE ? MAP_EMPTY : glossary->states[state->base].map,
                state->map, &glossary->changes);
    for (size_t i = 0; i < glossary->changes.count; i++) {
        const MapChange *change = &glossary->changes.at[i];
        xml_open(writer, change->after == NULL ? "unbind" : "bind");
        xml_write_attribute(writer, "name", change->key);
        if (change->after != NULL) {
            xml_write_text(writer, change->after, strlen(change->after));
        }
        xml_close(writer);
    }
    xml_close(writer);
}

static bool by_reference(const Glossary *glossary, Hole hole) {
    return hole.is_state || hole.named || glossary->phrases[hole.target].too_wide;
}

static void write_content(XmlExport *export, uint32_t index) {
    const Glossary *glossary = export->glossary;
    const Phrase *phrase = &glossary->phrases[index];
    const char *pattern = phrase->pattern;
    for (size_t i = 0;; i++) {
        const size_t length = glossary_literal_length(pattern);
        xml_write_text(&export->writer, pattern, length);
        if (i == phrase->hole_count) {
            return;
        }
        pattern += length + 1;
        const Hole hole = glossary->holes[phrase->first_hole + i];
        if (by_reference(glossary, hole)) {
            xml_open(&export->writer, "use");
            write_id(export, "ref", hole.is_state ? 's' : 't', hole.target);
            xml_close(&export->writer);
        } else {
            write_content(export, hole.target);
        }
    }
}

static void write_phrase(XmlExport *export, uint32_t index) {
    static const char *const elements[] = {"term", "term", "value", "word"};
    xml_open(&export->writer, elements[export->glossary->phrases[index].kind]);
    write_id(export, "id", phrase_letter(export->glossary, index), index);
    xml_start_mixed(&export->writer);
    write_content(export, index);
    xml_end_mixed(&export->writer);
    xml_close(&export->writer);
}

static void want_parts(XmlExport *export, size_t first, size_t count) {
    for (size_t i = first; i < first + count; i++) {
        if (tree_part(export->view->tree, i).kind != PART_STATE) {
            export->wanted[export->view->entries[i]] = true;
        }
    }
}

static void write_phrases(XmlExport *export) {
    const Glossary *glossary = export->glossary;
    const Tree *tree = export->view->tree;
    export->wanted = memory_zeroed(glossary->phrase_keys.count, sizeof(bool));
    for (size_t node = 0; node < tree->count; node = view_next(export->view, node)) {
        want_parts(export, tree->nodes[node].inputs, tree->nodes[node].input_count);
        want_parts(export, tree->nodes[node].outputs, tree->nodes[node].output_count);
    }
    for (size_t i = 0; i < glossary->hole_count; i++) {
        if (!glossary->holes[i].is_state && by_reference(glossary, glossary->holes[i])) {
            export->wanted[glossary->holes[i].target] = true;
        }
    }
    for (uint32_t i = 0; i < glossary->phrase_keys.count && !export->writer.failed; i++) {
        if (export->wanted[i]) {
            write_phrase(export, i);
        }
    }
    free(export->wanted);
}

static void write_side(XmlExport *export, size_t node, JudgmentSide side) {
    const View *view = export->view;
    SideParts parts;
    view_side(view, node, side, &parts);
    text_truncate(&export->text, 0);
    for (size_t i = 0; i < parts.count; i++) {
        const uint32_t entry = view->entries[parts.at[i]];
        text_append(&export->text, i == 0 ? "" : " ");
        if (tree_part(view->tree, parts.at[i]).kind == PART_STATE) {
            append_id(&export->text, 's', entry);
        } else {
            append_id(&export->text, phrase_letter(export->glossary, entry), entry);
        }
    }
    if (parts.count > 0) {
        xml_write_attribute(&export->writer, side == SIDE_INPUTS ? "in" : "out",
                            export->text.bytes);
    }
}

static void write_node(XmlExport *export, size_t node, size_t depth) {
    XmlWriter *writer = &export->writer;
    const Tree *tree = export->view->tree;
    xml_open(writer, "node");
    xml_write_number(writer, "depth", depth);
    if (tree->is_trace && depth == 0) {
        xml_write_number(writer, "step", tree->nodes[node].step);
    }
    const Rule *rule = view_rule(export->view, node);
    if (rule != NULL) {
        xml_write_attribute(writer, "rule", rule->name);
    }
    write_side(export, node, SIDE_INPUTS);
    write_side(export, node, SIDE_OUTPUTS);
    const char *effect = view_effect(export->view, node);
    if (effect != NULL) {
        xml_write_attribute(writer, "effect", effect);
    }
    if (rule != NULL && rule->failed != NULL) {
        xml_write_attribute(writer, "failed", rule->failed);
    }
    if (!tree->is_trace && tree_hidden(tree, node) > 0) {
        xml_write_number(writer, "folded", tree_hidden(tree, node));
    }
    if (!tree->is_trace && tree->nodes[node].passes > 0) {
        xml_write_number(writer, "passes", tree->nodes[node].passes);
    }
    xml_close(writer);
}

static void write_nodes(XmlExport *export) {
    const Tree *tree = export->view->tree;
    size_t *ends = NULL;
    size_t depth = 0;
    size_t capacity = 0;
    for (size_t node = 0; node < tree->count && !export->writer.failed;
         node = view_next(export->view, node)) {
        while (depth > 0 && ends[depth - 1] <= node) {
            depth--;
        }
        write_node(export, node, depth);
        ends = memory_reserve(ends, &capacity, depth + 1, sizeof *ends);
        ends[depth++] = tree_end(tree, node);
    }
    free(ends);
}

static void write_failure(XmlExport *export, const Failure *failure) {
    const Diagnostic *diagnostic = &failure->diagnostic;
    const Position place =
        source_position(export->view->tree->program->source, diagnostic->span.start);
    xml_open(&export->writer, "failure");
    xml_write_attribute(&export->writer, "kind", diagnostic->kind);
    xml_write_number(&export->writer, "line", place.line);
    xml_write_number(&export->writer, "column", place.column);
    xml_write_text(&export->writer, diagnostic->message, strlen(diagnostic->message));
    xml_close(&export->writer);
}

void derivation_xml_write(FILE *file, View *view) {
    XmlExport export = {.view = view, .glossary = view->glossary};
    const Program *program = view->tree->program;
    xml_writer_to_file(&export.writer, file);
    xml_open(&export.writer, "derivation");
    xml_write_number(&export.writer, "version", 1);
    xml_write_attribute(&export.writer, "language", program->language->name);
    xml_write_attribute(&export.writer, "semantics", view->tree->is_trace ? "small" : "big");
    xml_write_attribute(&export.writer, "program", program->source->name);
    for (uint32_t i = 0; i < view->glossary->state_count && !export.writer.failed; i++) {
        write_state(&export, i);
    }
    write_phrases(&export);
    write_nodes(&export);
    if (recording_failure(view->recording) != NULL) {
        write_failure(&export, recording_failure(view->recording));
    }
    xml_writer_finish(&export.writer);
    text_free(&export.text);
}
