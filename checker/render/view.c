#include "checker/render/view.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_EFFECT = 40, MOST_BINDINGS_SPELLED_OUT = 16 };

bool view_shows_premises(const View *view) {
    return !view->tree->is_trace || view->appearance.derivations;
}

size_t view_next(const View *view, size_t node) {
    return view_shows_premises(view) ? node + 1 : tree_end(view->tree, node);
}

static void enter_parts(View *view, size_t first, size_t count) {
    for (size_t i = first; i < first + count; i++) {
        const Part part = tree_part(view->tree, i);
        view->entries[i] = part.kind == PART_STATE ? glossary_state(view->glossary, part.state)
                                                   : glossary_phrase(view->glossary, &part);
    }
}

// Inputs are met on the way up and outputs on the way down, so states are numbered as time goes.
void view_start(View *view, const Recording *recording, Glossary *glossary,
                const Appearance *appearance) {
    const Tree *tree = &recording->tree;
    *view = (View){recording, tree, glossary, *appearance,
                   .entries = memory_zeroed(tree->part_count + 1, sizeof(uint32_t))};
    uint32_t *open = NULL;
    size_t depth = 0;
    size_t capacity = 0;
    for (size_t node = 0; node < tree->count; node = view_next(view, node)) {
        enter_parts(view, tree->nodes[node].inputs, tree->nodes[node].input_count);
        open = memory_reserve(open, &capacity, depth + 1, sizeof *open);
        open[depth++] = (uint32_t)node;
        while (depth > 0 && tree_end(tree, open[depth - 1]) <= view_next(view, node)) {
            const TreeNode *ended = &tree->nodes[open[--depth]];
            enter_parts(view, ended->outputs, ended->output_count);
        }
    }
    free(open);
}

void view_free(View *view) {
    free(view->entries);
    arena_free(&view->arena);
    text_free(&view->scratch);
    term_list_free(&view->path);
}

const char *view_keep(View *view, Text *rich) {
    rich_convert(rich, 0, view->appearance.charset);
    const char *kept = arena_string(&view->arena, rich->bytes, rich->length);
    text_truncate(rich, 0);
    return kept;
}

// Just past the nodes that this one speaks for.
static size_t spoken_end(const View *view, size_t node) {
    return view_shows_premises(view) ? node + 1 : tree_end(view->tree, node);
}

const Rule *view_rule(const View *view, size_t node) {
    return view->tree->nodes[spoken_end(view, node) - 1].rule;
}

const char *view_effect(const View *view, size_t node) {
    const char *effect = NULL;
    for (size_t at = node; effect == NULL && at < spoken_end(view, node); at++) {
        effect = tree_effect(view->tree, at);
    }
    return effect;
}

// The subject is recorded first, but a form such as ⟨d, S, σ⟩ writes a word before it.
static bool subject_is_second(const Judgment *judgment) {
    const char *comma = strstr(judgment->form, ", ");
    return comma != NULL && isupper((uint8_t)comma[2]);
}

void view_side(const View *view, size_t node, JudgmentSide side, SideParts *parts) {
    const TreeNode *shown = &view->tree->nodes[node];
    const uint32_t first = side == SIDE_INPUTS ? shown->inputs : shown->outputs;
    const uint8_t *kinds = &view->tree->part_kinds[first];
    parts->count = side == SIDE_INPUTS ? shown->input_count : shown->output_count;
    size_t items = 0;
    for (uint32_t i = 0; i < parts->count; i++) {
        parts->at[i] = first + i;
        items += kinds[i] != PART_LABEL || i + 1 == parts->count;
    }
    parts->bracketed = side == SIDE_INPUTS || items > 1;
    if (parts->count > 1 && kinds[0] == PART_TERM && kinds[1] == PART_WORD &&
        subject_is_second(tree_judgment(view->tree, node))) {
        parts->at[0] = first + 1;
        parts->at[1] = first;
    }
}

static void write_marked_subject(Text *rich, View *view, size_t node) {
    view->path.count = 0;
    for (size_t at = node; at < tree_end(view->tree, node); at++) {
        term_list_push(&view->path, tree_subject(view->tree, at));
    }
    glossary_write_marked(rich, view->glossary, view->path.at, view->path.count);
}

// With a node for `marked`, a term that is its subject is written with its redex marked.
static void write_parts(Text *rich, View *view, const SideParts *parts, size_t first, size_t end,
                        size_t marked) {
    for (size_t i = first; i < end && i < parts->count; i++) {
        const uint32_t place = parts->at[i];
        if (i > first) {
            const bool runs_on = tree_part(view->tree, parts->at[i - 1]).kind == PART_LABEL;
            rich_append(rich, runs_on ? RICH_CODE : RICH_MATH, runs_on ? " " : ", ");
        }
        if (marked != SIZE_MAX && tree_part(view->tree, place).kind == PART_TERM &&
            view->entries[place] == view->entries[view->tree->nodes[marked].inputs]) {
            write_marked_subject(rich, view, marked);
        } else if (tree_part(view->tree, place).kind == PART_STATE) {
            glossary_write_state(rich, view->glossary, view->entries[place]);
        } else {
            glossary_write_phrase(rich, view->glossary, view->entries[place]);
        }
    }
}

void view_write_inputs(Text *rich, View *view, size_t node, bool mark_redex) {
    SideParts parts;
    view_side(view, node, SIDE_INPUTS, &parts);
    const size_t marked = mark_redex ? node : SIZE_MAX;
    if (tree_judgment(view->tree, node)->style == STYLE_DENOTATION) {
        rich_append(rich, RICH_MATH, "⟦");
        write_parts(rich, view, &parts, 0, 1, marked);
        rich_append(rich, RICH_MATH, "⟧(");
        write_parts(rich, view, &parts, 1, parts.count, SIZE_MAX);
        rich_append(rich, RICH_MATH, ")");
    } else {
        rich_append(rich, RICH_MATH, "⟨");
        write_parts(rich, view, &parts, 0, parts.count, marked);
        rich_append(rich, RICH_MATH, "⟩");
    }
}

static void write_outputs(Text *rich, View *view, size_t node, size_t marked) {
    SideParts parts;
    view_side(view, node, SIDE_OUTPUTS, &parts);
    if (parts.count == 0 || view->appearance.blank_results) {
        rich_append(rich, RICH_MATH, parts.count == 0 ? "…" : "?");
        return;
    }
    rich_append(rich, RICH_MATH, parts.bracketed ? "⟨" : "");
    write_parts(rich, view, &parts, 0, parts.count, marked);
    rich_append(rich, RICH_MATH, parts.bracketed ? "⟩" : "");
}

void view_write_outputs(Text *rich, View *view, size_t node) {
    write_outputs(rich, view, node, SIZE_MAX);
}

void view_write_step_result(Text *rich, View *view, size_t step) {
    const size_t next = tree_end(view->tree, step);
    write_outputs(rich, view, step, next < view->tree->count ? next : SIZE_MAX);
}

void view_write_judgment(Text *rich, View *view, size_t node) {
    view_write_inputs(rich, view, node, false);
    rich_set_style(rich, RICH_MATH);
    text_format(rich, " %s ", tree_judgment(view->tree, node)->arrow);
    view_write_outputs(rich, view, node);
}

void view_write_rule(Text *rich, const View *view, size_t node) {
    const Rule *rule = view_rule(view, node);
    if (rule == NULL) {
        rich_append(rich, RICH_RULE, "…");
    } else {
        rich_append(rich, RICH_RULE, view->appearance.blank_rules ? "?" : rule->name);
    }
}

bool view_write_fold_size(Text *rich, const View *view, size_t node) {
    const size_t hidden = view->tree->is_trace ? 0 : tree_hidden(view->tree, node);
    if (hidden == 0) {
        return false;
    }
    rich_set_style(rich, RICH_PROSE);
    if (view->tree->nodes[node].passes > 0) {
        rich_append_count(rich, view->tree->nodes[node].passes, "pass, ", "passes, ");
    }
    rich_append_count(rich, hidden, "node", "nodes");
    return true;
}

bool view_write_fold(Text *rich, const View *view, size_t node) {
    if (view->tree->is_trace || tree_hidden(view->tree, node) == 0) {
        return false;
    }
    rich_append(rich, RICH_MATH, "⋮");
    rich_append(rich, RICH_PROSE, " ");
    return view_write_fold_size(rich, view, node);
}

static bool write_effect(Text *rich, const char *effect) {
    const size_t verb = strcspn(effect, "\"");
    rich_set_style(rich, RICH_PROSE);
    rich_escape(rich, effect, verb);
    Text quoted = {0};
    text_append(&quoted, effect + verb);
    text_shorten(&quoted, 0, LONGEST_EFFECT);
    rich_append(rich, RICH_CODE, text_string(&quoted));
    text_free(&quoted);
    return true;
}

// The run stopped in the innermost unfinished node.
static bool stopped_in(const Tree *tree, size_t node) {
    bool stopped = tree->nodes[node].output_count == 0;
    for (size_t premise = node + 1; stopped && premise < tree_end(tree, node);
         premise = tree_end(tree, premise)) {
        stopped = tree->nodes[premise].output_count > 0;
    }
    return stopped;
}

bool view_write_note(Text *rich, const View *view, size_t node) {
    if (stopped_in(view->tree, node)) {
        const bool fuel = view->recording->lockstep.sides[0].run.outcome == OUTCOME_FUEL;
        rich_append(rich, RICH_FAILURE, fuel ? "✗ out of fuel" : "✗ past a limit");
        return true;
    }
    // A note would give away what an exercise asks for.
    if (view->appearance.blank_results || view->appearance.blank_rules) {
        return false;
    }
    for (size_t at = node; at < spoken_end(view, node); at++) {
        const Rule *rule = view->tree->nodes[at].rule;
        if (rule != NULL && rule->failed != NULL) {
            rich_append(rich, RICH_FAILURE, "✗ ");
            rich_append_formula(rich, rule->failed);
            rich_append(rich, RICH_FAILURE, " fails");
            return true;
        }
    }
    const char *effect = view_effect(view, node);
    return effect != NULL && write_effect(rich, effect);
}

// Only a plain update is worth a remark; a call or a return swaps the whole state.
static bool is_update(Part before, Part after) {
    return before.kind == PART_STATE && after.kind == PART_STATE &&
           after.state->shown->parent != NULL &&
           after.state->shown->parent->shown == before.state->shown;
}

bool view_write_changes(Text *rich, View *view, size_t step) {
    const TreeNode *redex = &view->tree->nodes[tree_end(view->tree, step) - 1];
    bool wrote = false;
    for (size_t i = 0; i < redex->input_count; i++) {
        for (size_t j = 0; j < redex->output_count; j++) {
            const Part input = tree_part(view->tree, redex->inputs + i);
            const Part output = tree_part(view->tree, redex->outputs + j);
            if (!is_update(input, output)) {
                continue;
            }
            const Map before = glossary_map(view->glossary, input.state);
            const Map after = glossary_map(view->glossary, output.state);
            if (before != after) {
                rich_append(rich, RICH_MATH, wrote ? ", " : "");
                glossary_write_changes(rich, view->glossary, before, after);
                wrote = true;
            }
        }
    }
    return wrote;
}

bool view_write_ending(Text *rich, const View *view) {
    const Failure *failure = recording_failure(view->recording);
    if (failure == NULL || view->appearance.blank_results || view->appearance.blank_rules) {
        return false;
    }
    const Position place =
        source_position(view->tree->program->source, failure->diagnostic.span.start);
    rich_append(rich, RICH_FAILURE, "✗ ");
    text_format(rich, "Line %u: ", place.line);
    rich_append(rich, RICH_PROSE, failure->diagnostic.message);
    text_append(rich, ".");
    const Rule *rule = failure->rule;
    if (rule != NULL && rule->instead_of != NULL) {
        text_format(rich, " %s needs ", rule->instead_of);
        rich_append_formula(rich, rule->failed);
        rich_append(rich, RICH_PROSE, "; that fails here, so ");
        text_format(rich, "%s applies.", rule->name);
    }
    return true;
}

static void add_definition(Legend *legend, const char *name, const char *body) {
    legend->at =
        memory_reserve(legend->at, &legend->capacity, legend->count + 1, sizeof(Definition));
    legend->at[legend->count++] = (Definition){name, body};
}

static void spell_out_state(Text *rich, View *view, const State *state, size_t name_width) {
    Glossary *glossary = view->glossary;
    const size_t count = map_count(&glossary->maps, state->map);
    if (state->base == GLOSSARY_NONE || count > MOST_BINDINGS_SPELLED_OUT ||
        (count == glossary->changes.count && glossary->changes.at[0].after != NULL)) {
        return;
    }
    const size_t length = rich->length;
    rich_append(rich, RICH_MATH, " = {");
    glossary_write_changes(rich, glossary, MAP_EMPTY, state->map);
    rich_append(rich, RICH_MATH, "}");
    rich_convert(rich, length, view->appearance.charset);
    if (name_width + rich_width(rich->bytes) > view->appearance.width - 2) {
        text_truncate(rich, length);
    }
}

// In an exercise, only the states that the run starts from are given.
static bool is_given(const View *view, uint32_t state) {
    const TreeNode *root = &view->tree->nodes[0];
    uint32_t last_given = 0;
    for (size_t i = root->inputs; i < root->inputs + root->input_count; i++) {
        if (tree_part(view->tree, i).kind == PART_STATE && view->entries[i] > last_given) {
            last_given = view->entries[i];
        }
    }
    return !view->appearance.blank_results || state <= last_given;
}

static void define_state(Legend *legend, View *view, uint32_t state, bool spell_out) {
    Text *rich = &view->scratch;
    glossary_write_state(rich, view->glossary, state);
    const char *name = view_keep(view, rich);
    rich_append(rich, RICH_MATH, is_given(view, state) ? " = " : " = ?");
    if (is_given(view, state)) {
        glossary_define_state(rich, view->glossary, state);
        rich_convert(rich, 0, view->appearance.charset);
        if (spell_out) {
            spell_out_state(rich, view, &view->glossary->states[state], rich_width(name));
        }
    }
    add_definition(legend, name, view_keep(view, rich));
}

Legend view_legend(View *view, bool spell_out) {
    Glossary *glossary = view->glossary;
    Legend legend = {0};
    Text *rich = &view->scratch;
    // A definition may write further names, which lengthens the list.
    for (size_t i = 0; i < glossary->named_count; i++) {
        glossary_write_phrase_name(rich, glossary, glossary->named[i]);
        const char *name = view_keep(view, rich);
        rich_append(rich, RICH_MATH, " ≡ ");
        glossary_define_phrase(rich, glossary, glossary->named[i]);
        add_definition(&legend, name, view_keep(view, rich));
    }
    for (uint32_t i = (uint32_t)glossary->state_count; i-- > 0;) {
        const State *state = &glossary->states[i];
        if (state->used && state->base != GLOSSARY_NONE && is_given(view, i)) {
            glossary->states[state->base].used = true;
        }
    }
    for (uint32_t letter = 0; letter < glossary->letters.count; letter++) {
        for (uint32_t i = 0; i < glossary->state_count; i++) {
            if (glossary->states[i].used && glossary->states[i].letter == letter) {
                define_state(&legend, view, i, spell_out);
            }
        }
    }
    return legend;
}
