#include "checker/verify/explain.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_PART = 60, MOST_FACTS = 3 };

static Arena *arena_of(Matcher *matcher) {
    return &matcher->answer->lexicon.arena;
}

// Takes the text.
static const char *keep_short(Matcher *matcher, Text *text, size_t characters) {
    text_shorten(text, 0, characters);
    const char *kept = arena_string(arena_of(matcher), text->bytes, text->length);
    text_free(text);
    return kept;
}

static const char *shorten(Matcher *matcher, const char *string) {
    Text text = {0};
    text_append(&text, string);
    return keep_short(matcher, &text, LONGEST_PART);
}

static const char *show_part(Matcher *matcher, size_t place) {
    const Part part = tree_part(matcher->view->tree, place);
    Text text = {0};
    Printer printer = {.language = matcher->answer->language,
                       .text = &text,
                       .give_up_length = (size_t)LONGEST_PART * 4};
    if (part.kind == PART_TERM) {
        printer_term(&printer, part.term);
    } else if (part.kind == PART_STATE) {
        printer_state(&printer, part.state);
    } else if (part.kind == PART_VALUE) {
        printer_value(&printer, part.value);
    } else {
        printer_write(&printer, part.word);
    }
    return keep_short(matcher, &text, LONGEST_PART);
}

static const char *show_subject(Matcher *matcher, size_t node) {
    return show_part(matcher, matcher->view->tree->nodes[node].inputs);
}

// Without its states, a side is only its words and values.
static const char *show_side(Matcher *matcher, size_t node, JudgmentSide side, bool with_states) {
    const Tree *tree = matcher->view->tree;
    SideParts parts;
    view_side(matcher->view, node, side, &parts);
    const bool denotation =
        side == SIDE_INPUTS && tree_judgment(tree, node)->style == STYLE_DENOTATION;
    const bool bracketed = parts.bracketed && with_states;
    Text text = {0};
    text_append(&text, denotation ? "⟦" : bracketed ? "⟨" : "");
    const char *separator = "";
    for (size_t i = 0; i < parts.count; i++) {
        const PartKind kind = tree_part(tree, parts.at[i]).kind;
        if (with_states || kind != PART_STATE) {
            text_format(&text, "%s%s", separator, show_part(matcher, parts.at[i]));
            separator = denotation && i == 0 ? "⟧(" : kind == PART_LABEL ? " " : ", ";
        }
    }
    text_append(&text, denotation ? ")" : bracketed ? "⟩" : "");
    return keep_short(matcher, &text, SIZE_MAX);
}

const char *explain_configuration(Matcher *matcher, size_t node) {
    return show_side(matcher, node, SIDE_INPUTS, true);
}

static void add_hint(Matcher *matcher, const char *hint) {
    Diagnostic *fault = &matcher->answer->fault;
    fault->hint =
        fault->hint == NULL ? hint : arena_format(arena_of(matcher), "%s; %s", fault->hint, hint);
}

// What one true premise says: "n > 0 is false".
static void write_fact(Text *facts, Matcher *matcher, size_t node) {
    const Tree *tree = matcher->view->tree;
    const TreeNode *premise = &tree->nodes[node];
    const PartKind first =
        premise->output_count == 0 ? PART_TERM : tree_part(tree, premise->outputs).kind;
    const char *subject = show_subject(matcher, node);
    const char *result = show_side(matcher, node, SIDE_OUTPUTS, false);
    if (premise->output_count == 0) {
        text_format(facts, "`%s` does not finish", subject);
    } else if (first == PART_TERM) {
        text_format(facts, "`%s` steps to `%s`", subject, show_part(matcher, premise->outputs));
    } else if (first == PART_VALUE) {
        text_format(facts, "%s is %s", subject, result);
    } else if (first == PART_STATE) {
        text_format(facts, "`%s` ends normally", subject);
    } else {
        text_format(facts, "`%s` ends with %s", subject, result);
    }
}

// A last premise whose result is simply passed on has no say in the choice of rule.
static bool is_passed_on(const Tree *tree, size_t node, size_t premise) {
    return premise > node + 1 && tree->nodes[premise].outputs == tree->nodes[node].outputs &&
           tree_end(tree, premise) == tree_end(tree, node);
}

// The first premise decides most choices, and the last decides the rest.
static const char *state_facts(Matcher *matcher, size_t node) {
    const Tree *tree = matcher->view->tree;
    Text facts = {0};
    size_t count = 0;
    for (size_t premise = node + 1; premise < tree_end(tree, node);
         premise = tree_end(tree, premise)) {
        const bool last = tree_end(tree, premise) == tree_end(tree, node);
        if (!is_passed_on(tree, node, premise) && (++count < MOST_FACTS || last)) {
            text_append(&facts, facts.length == 0 ? "" : " and ");
            write_fact(&facts, matcher, premise);
        }
    }
    if (count == 0) {
        text_format(&facts, "the judgment is about %s", explain_configuration(matcher, node));
    }
    return keep_short(matcher, &facts, SIZE_MAX);
}

// Names go judgment, construct, case, so rules for one construct share their first two words.
static bool are_rivals(const Rule *first, const Rule *second) {
    const char *construct = strchr(first->name, '-') + 1;
    const size_t length = (size_t)(construct - first->name) + strcspn(construct, "-");
    const bool same_construct = strncmp(first->name, second->name, length) == 0 &&
                                (second->name[length] == '-' || second->name[length] == '\0');
    const char *arrow = strstr(first->conclusion, first->judgment->arrow);
    const bool same_subject = arrow != NULL && strncmp(first->conclusion, second->conclusion,
                                                       (size_t)(arrow - first->conclusion)) == 0;
    return first->judgment == second->judgment && (same_construct || same_subject);
}

// The rival rule may be for any frame of a step that is given without its derivation.
static size_t find_rival(const Tree *tree, size_t node, const Rule *given, bool with_premises) {
    for (size_t at = with_premises ? node + 1 : tree_end(tree, node); at-- > node;) {
        if (tree->nodes[at].rule != NULL && are_rivals(given, tree->nodes[at].rule)) {
            return at;
        }
    }
    return SIZE_MAX;
}

static void explain_choice(Matcher *matcher, size_t node, const SubmissionNode *given,
                           const Rule *chosen, bool with_premises) {
    Submission *answer = matcher->answer;
    const Tree *tree = matcher->view->tree;
    const size_t decisive = with_premises ? node : tree_end(tree, node) - 1;
    const size_t rival = find_rival(tree, node, chosen, with_premises);
    if (rival != SIZE_MAX && tree->nodes[rival].rule == chosen) {
        submission_fail(answer, "wrong-rule", given->line,
                        "%s only passes this step on; name the rule that reduces the redex, `%s`",
                        chosen->name, show_subject(matcher, decisive));
    } else if (rival != SIZE_MAX && chosen->needs != NULL) {
        submission_fail(answer, "wrong-rule", given->line, "%s needs %s; here %s", chosen->name,
                        chosen->needs, state_facts(matcher, rival));
    } else {
        submission_fail(answer, "wrong-rule", given->line,
                        "%s concludes %s, which does not fit %s`%s`", chosen->name,
                        chosen->conclusion, decisive == node ? "" : "the redex, ",
                        show_subject(matcher, decisive));
    }
    if (tree->nodes[decisive].rule != NULL) {
        add_hint(matcher, arena_format(arena_of(matcher), "the rule that applies is %s",
                                       tree->nodes[decisive].rule->name));
    }
}

void explain_rule(Matcher *matcher, size_t node, const SubmissionNode *given, bool with_premises) {
    Submission *answer = matcher->answer;
    const RuleSet *rules = answer->language->rules;
    const Rule *chosen = given->rule == NULL ? NULL : rule_find(rules, given->rule);
    if (given->rule == NULL) {
        submission_fail(answer, "wrong-rule", given->line,
                        "this judgment names no rule; put the name before it, in square brackets");
    } else if (strcmp(given->rule, "?") == 0) {
        submission_fail(answer, "blank", given->line, "this rule is still to be filled in");
    } else if (matcher->view->tree->nodes[node].rule == NULL) {
        submission_fail(
            answer, "wrong-rule", given->line,
            "the run stops in this node before any rule is settled, which is written [...]");
    } else if (strcmp(given->rule, "...") == 0) {
        submission_fail(answer, "wrong-rule", given->line,
                        "the run gets far enough to settle this rule");
    } else if (chosen == NULL) {
        const char *near = rule_nearest(rules, given->rule);
        submission_fail(answer, "wrong-rule", given->line, "%s has no rule %s%s%s", rules->title,
                        shorten(matcher, given->rule), near == NULL ? "" : "; the nearest is ",
                        near == NULL ? "" : near);
    } else {
        explain_choice(matcher, node, given, chosen, with_premises);
    }
}

// Characters that look alike are the hardest mistakes to see.
static void name_odd_character(Matcher *matcher, const char *given, const char *wanted) {
    for (const char *at = given, *end = given + strlen(given); at < end;) {
        uint32_t character;
        char encoded[8] = "";
        const size_t length = text_decode(at, (size_t)(end - at), &character);
        memcpy(encoded, at, length);
        if (character >= 0x80 && strstr(wanted, encoded) == NULL) {
            Text hint = {0};
            text_append(&hint, "the answer has ");
            text_name_character(&hint, character);
            add_hint(matcher, keep_short(matcher, &hint, SIZE_MAX));
            return;
        }
        at += length;
    }
}

static void explain_state(Matcher *matcher, const char *kind, uint32_t line, const char *where) {
    Submission *answer = matcher->answer;
    const Difference *difference = &matcher->difference;
    MapChanges changes = {0};
    map_compare(&matcher->maps, difference->wanted, difference->given, &changes);
    const MapChange change = changes.at[0];
    const char *key = matcher_spelling(matcher, change.key);
    const char *wanted = change.before == NULL ? "" : matcher_spelling(matcher, change.before);
    const char *given = change.after == NULL ? "" : matcher_spelling(matcher, change.after);
    if (change.before == NULL) {
        submission_fail(answer, kind, line, "%s, %s should have no value, but it is given %s",
                        where, key, shorten(matcher, given));
    } else if (change.after == NULL) {
        submission_fail(answer, kind, line, "%s, %s should be %s, but it is missing", where, key,
                        shorten(matcher, wanted));
    } else {
        submission_fail(answer, kind, line, "%s, %s should be %s, not %s", where, key,
                        shorten(matcher, wanted), shorten(matcher, given));
    }
    if (difference->definition != GLOSSARY_NONE) {
        add_hint(matcher, arena_format(arena_of(matcher), "that state is defined on line %u",
                                       answer->definitions[difference->definition].line));
    }
    name_odd_character(matcher, change.before == NULL ? key : given, wanted);
    free(changes.at);
}

static void hint_at_token(Matcher *matcher, const char *wanted) {
    const Submission *answer = matcher->answer;
    const uint32_t token = matcher->difference.token;
    uint32_t definition;
    if (token == GLOSSARY_NONE) {
        return;
    }
    const char *word = lexicon_word(&answer->lexicon, token);
    if (answer->lexicon.tokens[token].symbolic && *word != 'l' &&
        !submission_find(answer, token, &definition)) {
        add_hint(matcher, arena_format(arena_of(matcher), "%s is not defined", word));
    }
    for (size_t i = 0; i < answer->definition_count; i++) {
        if (token >= answer->definitions[i].body.first && token < answer->definitions[i].body.end) {
            add_hint(matcher, arena_format(arena_of(matcher), "the difference is on line %u",
                                           answer->definitions[i].line));
        }
    }
    name_odd_character(matcher, word, wanted);
}

void explain_inputs(Matcher *matcher, size_t node, const SubmissionNode *given, const char *place) {
    Submission *answer = matcher->answer;
    const Difference *difference = &matcher->difference;
    const char *configuration = explain_configuration(matcher, node);
    if (difference->kind == DIFFERENCE_MALFORMED) {
        return;
    }
    if (difference->kind == DIFFERENCE_STATE) {
        explain_state(matcher, "wrong-start", given->line,
                      arena_format(arena_of(matcher), "where %s starts", place));
        return;
    }
    if (difference->kind == DIFFERENCE_BLANK) {
        submission_fail(answer, "blank", given->line, "this judgment is still to be filled in");
    } else if (difference->kind == DIFFERENCE_PHRASE &&
               difference->part == matcher->view->tree->nodes[node].inputs) {
        submission_fail(answer, "wrong-start", given->line, "%s should be about `%s`", place,
                        show_subject(matcher, node));
    } else {
        submission_fail(answer, "wrong-start", given->line, "%s should start from %s", place,
                        configuration);
    }
    hint_at_token(matcher, configuration);
}

// A result that is one short phrase, as the answer has it; else NULL.
static const char *quote_result(Matcher *matcher, TokenRange result) {
    const Submission *answer = matcher->answer;
    uint32_t definition;
    if (answer->is_xml && result.end == result.first + 3 &&
        submission_find(answer, result.first + 1, &definition)) {
        result = answer->definitions[definition].body;
    }
    for (uint32_t i = result.first; i < result.end; i++) {
        if (answer->lexicon.tokens[i].symbolic || submission_find(answer, i, &definition)) {
            return NULL;
        }
    }
    Text text = {0};
    lexicon_join(&text, &answer->lexicon, result, true);
    return result.first == result.end ? NULL : keep_short(matcher, &text, LONGEST_PART);
}

void explain_outputs(Matcher *matcher, size_t node, const SubmissionNode *given,
                     TokenRange result) {
    Submission *answer = matcher->answer;
    const Tree *tree = matcher->view->tree;
    const DifferenceKind kind = matcher->difference.kind;
    const char *wanted = show_side(matcher, node, SIDE_OUTPUTS, true);
    if (kind == DIFFERENCE_MALFORMED) {
        return;
    }
    if (kind == DIFFERENCE_BLANK) {
        submission_fail(answer, "blank", given->line, "this result is still to be filled in");
        return;
    }
    if (kind == DIFFERENCE_ARROW) {
        submission_fail(answer, "answer", given->line, "an arrow and a result should follow %s",
                        explain_configuration(matcher, node));
        hint_at_token(matcher, "");
        return;
    }
    if (kind == DIFFERENCE_STATE) {
        explain_state(matcher, "wrong-result", given->line, "in the result");
    } else if (tree->nodes[node].output_count == 0) {
        submission_fail(answer, "wrong-result", given->line,
                        "the run stops before this node has a result, which is written ...");
    } else {
        const char *quoted = quote_result(matcher, result);
        submission_fail(answer, "wrong-result", given->line, "the result should be %s%s%s", wanted,
                        quoted == NULL ? "" : ", not ", quoted == NULL ? "" : quoted);
        hint_at_token(matcher, wanted);
    }
    answer->fault.rule =
        given->rule == NULL ? NULL : rule_find(answer->language->rules, given->rule);
}
