// The interactive page: the run as JSON, for checker/assets/*.js to show.
#include "checker/render/formats.h"
#include "checker/render/markup.h"
#include "semantics/core/embedded.h"

#include <stdlib.h>
#include <string.h>

typedef struct Page {
    FILE *file;
    Text text, rich;
    bool *rule_used;
} Page;

static void flush(Page *page) {
    (void)fwrite(text_string(&page->text), 1, page->text.length, page->file);
    text_truncate(&page->text, 0);
}

// With `<` escaped, no text can end the script element or open a comment in it.
static void write_bytes(Page *page, const char *bytes, size_t length) {
    size_t done = 0;
    for (size_t at = 0; at < length; at++) {
        const uint8_t byte = (uint8_t)bytes[at];
        if (byte < ' ' || byte == '<' || byte == '"' || byte == '\\' || byte >= RICH_FIRST_STYLE) {
            text_append_bytes(&page->text, bytes + done, at - done);
            // A marker becomes a control character, which styled text never holds.
            text_format(&page->text, "\\u%04x",
                        byte >= RICH_FIRST_STYLE ? byte - RICH_FIRST_STYLE + 1 : byte);
            done = at + 1;
        }
    }
    text_append_bytes(&page->text, bytes + done, length - done);
}

static void write_string(Page *page, const char *before, const char *bytes, size_t length) {
    text_append(&page->text, before);
    text_append(&page->text, "\"");
    write_bytes(page, bytes, length);
    text_append(&page->text, "\"");
}

// Writes page->rich and leaves it empty.
static void write_rich(Page *page, const char *before) {
    write_string(page, before, text_string(&page->rich), page->rich.length);
    text_truncate(&page->rich, 0);
}

static void write_sources(Page *page, const Source *first) {
    text_append(&page->text, "\"sources\":[");
    for (const Source *source = first; source != NULL; source = source->next) {
        rich_escape(&page->rich, source->name, strlen(source->name));
        write_rich(page, source == first ? "{\"name\":" : ",{\"name\":");
        text_format(&page->text, ",\"base\":%u", source->base);
        write_string(page, ",\"text\":", source->text, source->length);
        text_append(&page->text, "}");
    }
    text_append(&page->text, "],\n");
}

static void write_rule(Page *page, const char *before, const Rule *rule) {
    text_append(&page->text, before);
    if (rule == NULL) {
        text_append(&page->text, "\"\"");
    } else {
        page->rule_used[rule->index] = true;
        text_format(&page->text, "\"%s\"", rule->name);
    }
}

// The fields that a node and a step share.
static void write_place(Page *page, const Term *subject, const TreeNode *node) {
    text_format(&page->text, ",\"span\":[%u,%u],\"events\":[%u,%u]", subject->span.start,
                subject->span.end, node->first_event, node->end_event);
}

static void write_node(Page *page, View *view, size_t node) {
    const Tree *tree = view->tree;
    write_rule(page, "{\"rule\":", tree->nodes[node].rule);
    text_format(&page->text, ",\"extent\":%u,\"size\":%u", tree->nodes[node].extent,
                tree->nodes[node].size);
    write_place(page, tree_subject(tree, node), &tree->nodes[node]);
    view_write_judgment(&page->rich, view, node);
    write_rich(page, ",\"text\":");
    if (view_write_fold(&page->rich, view, node)) {
        write_rich(page, ",\"fold\":");
    }
    if (view_write_note(&page->rich, view, node)) {
        write_rich(page, ",\"note\":");
    }
    text_append(&page->text, "}");
}

static void write_nodes(Page *page, View *view, size_t first, size_t end) {
    text_append(&page->text, "[");
    for (size_t node = first; node < end && !ferror(page->file); node++) {
        text_append(&page->text, node == first ? "" : ",\n");
        write_node(page, view, node);
        flush(page);
    }
    text_append(&page->text, "]");
}

static void write_states_of(Page *page, View *view, const char *before, size_t first,
                            size_t count) {
    text_append(&page->text, before);
    const char *separator = "";
    for (size_t i = first; i < first + count; i++) {
        if (tree_part(view->tree, i).kind == PART_STATE) {
            const uint32_t state = glossary_state(view->glossary, tree_part(view->tree, i).state);
            text_format(&page->text, "%s%u", separator, state);
            separator = ",";
        }
    }
    text_append(&page->text, "]");
}

static void write_step(Page *page, View *view, size_t step) {
    const Tree *tree = view->tree;
    const size_t end = tree_end(tree, step);
    const TreeNode *redex = &tree->nodes[end - 1];
    text_format(&page->text, "{\"number\":%u", tree->nodes[step].step);
    for (size_t node = step; node < end; node++) {
        write_rule(page, node == step ? ",\"rules\":[" : ",", tree->nodes[node].rule);
    }
    text_append(&page->text, "]");
    write_place(page, tree_subject(tree, end - 1), &tree->nodes[step]);
    view_write_inputs(&page->rich, view, step, true);
    write_rich(page, ",\"from\":");
    view_write_step_result(&page->rich, view, step);
    write_rich(page, ",\"to\":");
    for (size_t node = step; node < end; node = view_next(view, node)) {
        if (page->rich.length == 0) {
            view_write_note(&page->rich, view, node);
        }
    }
    write_rich(page, ",\"note\":");
    view_write_changes(&page->rich, view, step);
    write_rich(page, ",\"changes\":");
    write_states_of(page, view, ",\"before\":[", redex->inputs, redex->input_count);
    write_states_of(page, view, ",\"after\":[", redex->outputs, redex->output_count);
    if (view->appearance.derivations) {
        text_append(&page->text, ",\"nodes\":");
        write_nodes(page, view, step, end);
    }
    text_append(&page->text, "}");
}

static void write_steps(Page *page, View *view) {
    text_append(&page->text, ",\n\"steps\":[");
    for (size_t step = 0; step < view->tree->count && !ferror(page->file);
         step = tree_end(view->tree, step)) {
        text_append(&page->text, step == 0 ? "" : ",\n");
        write_step(page, view, step);
        flush(page);
    }
    text_format(&page->text, "],\n\"cutShort\":%s",
                view->recording->capture.end > CAPTURE_ENOUGH ? "true" : "false");
}

static void write_phrases(Page *page, Glossary *glossary) {
    text_append(&page->text, ",\n\"phrases\":[");
    for (size_t i = 0; i < glossary->named_count; i++) {
        glossary_write_phrase_name(&page->rich, glossary, glossary->named[i]);
        write_rich(page, i == 0 ? "[" : ",\n[");
        glossary_define_phrase(&page->rich, glossary, glossary->named[i]);
        write_rich(page, ",");
        text_append(&page->text, "]");
        flush(page);
    }
    text_append(&page->text, "]");
}

static void write_state(Page *page, Glossary *glossary, uint32_t index) {
    const State *state = &glossary->states[index];
    const bool has_base = state->base != GLOSSARY_NONE;
    glossary_write_state(&page->rich, glossary, index);
    write_rich(page, index == 0 ? "{\"name\":" : ",\n{\"name\":");
    text_format(&page->text, ",\"kind\":%u,\"base\":%ld,\"changes\":[", state->letter,
                has_base ? (long)state->base : -1L);
    map_compare(&glossary->maps, has_base ? glossary->states[state->base].map : MAP_EMPTY,
                state->map, &glossary->changes);
    for (size_t i = 0; i < glossary->changes.count; i++) {
        const MapChange *change = &glossary->changes.at[i];
        write_string(page, i == 0 ? "[" : ",[", change->key, strlen(change->key));
        if (change->after != NULL) {
            write_string(page, ",", change->after, strlen(change->after));
        }
        text_append(&page->text, "]");
    }
    text_append(&page->text, "]}");
    flush(page);
}

static void write_data(Page *page, View *tree, View *trace, bool trace_first) {
    const Program *program = trace->tree->program;
    text_format(&page->text, "<script type=\"application/json\" id=\"data\">\n{\"traceFirst\":%s,",
                trace_first ? "true" : "false");
    const char *title = program->language->rules->title;
    write_string(page, "\"language\":", title, strlen(title));
    view_write_ending(&page->rich, tree != NULL ? tree : trace);
    write_rich(page, ",\"ending\":");
    text_append(&page->text, ",");
    write_sources(page, program->source);
    text_append(&page->text, "\"nodes\":");
    write_nodes(page, tree, 0, tree == NULL ? 0 : tree->tree->count);
    write_steps(page, trace);
    write_phrases(page, trace->glossary);
    text_append(&page->text, ",\n\"states\":[");
    for (uint32_t i = 0; i < trace->glossary->state_count; i++) {
        write_state(page, trace->glossary, i);
    }
    text_append(&page->text, "]}\n</script>\n");
}

void html_write(FILE *file, View *tree, View *trace, bool trace_first) {
    static const char *const scripts[] = {"checker/assets/run.js", "checker/assets/widgets.js",
                                          "checker/assets/page.js"};
    const Program *program = trace->tree->program;
    const RuleSet *rules = program->language->rules;
    Page page = {file, .rule_used = memory_zeroed(rules->rule_count, sizeof(bool))};
    markup_begin(&page.text, program->source->name, "checker/assets/page.css");
    text_append(&page.text, embedded_file("checker/assets/page.html"));
    write_data(&page, tree, trace, trace_first);
    text_append(&page.text, "<template id=\"rules\">\n");
    for (size_t i = 0; i < rules->rule_count; i++) {
        if (page.rule_used[i]) {
            markup_rule(&page.text, &rules->rules[i]);
        }
    }
    text_append(&page.text, "</template>\n<script>\n\"use strict\";\n");
    for (size_t i = 0; i < sizeof scripts / sizeof *scripts; i++) {
        text_append(&page.text, embedded_file(scripts[i]));
    }
    text_append(&page.text, "</script>\n</body>\n</html>\n");
    flush(&page);
    text_free(&page.text);
    text_free(&page.rich);
    free(page.rule_used);
}
