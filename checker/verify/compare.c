#include "checker/verify/compare.h"

#include "checker/verify/explain.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

// A true node and the answer's node in its place, whose inputs agree.
typedef struct Pair {
    size_t node, given;
    size_t next_node, next_given; // The premises to compare next.
    size_t compared;
    TokenRange rest; // Of the judgment, from its arrow on.
} Pair;

typedef struct Comparison {
    Submission *answer;
    const Tree *tree;
    Matcher matcher;
    size_t *given_ends; // For each node of the answer, as tree_end.
    Pair *pairs;
    size_t count, capacity;
} Comparison;

// Pasting often loses all indentation. The order of the lines is then all that can be checked.
static void borrow_depths(Submission *answer, const Tree *tree) {
    for (size_t i = 0; i < answer->count; i++) {
        if (answer->nodes[i].depth > 0) {
            return;
        }
    }
    for (size_t node = 0; node < tree->count && node < answer->count; node++) {
        for (size_t premise = node + 1; premise < tree_end(tree, node) && premise < answer->count;
             premise = tree_end(tree, premise)) {
            answer->nodes[premise].depth = answer->nodes[node].depth + 1;
        }
    }
}

static size_t *find_ends(const Submission *answer) {
    size_t *ends = memory_zeroed(answer->count, sizeof *ends);
    for (size_t i = answer->count; i-- > 0;) {
        ends[i] = i + 1;
        while (ends[i] < answer->count && answer->nodes[ends[i]].depth > answer->nodes[i].depth) {
            ends[i] = ends[ends[i]];
        }
    }
    return ends;
}

// A step may be given without its derivation.
static bool with_premises(const Comparison *comparison, const Pair *pair) {
    return !comparison->tree->is_trace || comparison->answer->nodes[pair->given].depth > 0 ||
           comparison->given_ends[pair->given] > pair->given + 1;
}

static bool names_rule(const SubmissionNode *given, const Rule *rule) {
    return given->rule != NULL && strcasecmp(given->rule, rule == NULL ? "..." : rule->name) == 0;
}

static bool check_rule(Comparison *comparison, const Pair *pair) {
    const Tree *tree = comparison->tree;
    const SubmissionNode *given = &comparison->answer->nodes[pair->given];
    const bool whole = with_premises(comparison, pair);
    if (names_rule(given, tree->nodes[pair->node].rule) ||
        (!whole && names_rule(given, tree->nodes[tree_end(tree, pair->node) - 1].rule))) {
        return true;
    }
    explain_rule(&comparison->matcher, pair->node, given, whole);
    return false;
}

static const char *rule_name(const Tree *tree, size_t node) {
    return tree->nodes[node].rule == NULL ? "this node" : tree->nodes[node].rule->name;
}

static bool check_premise_count(Comparison *comparison, const Pair *pair) {
    const Tree *tree = comparison->tree;
    Submission *answer = comparison->answer;
    size_t wanted = 0;
    size_t given = 0;
    for (size_t at = pair->node + 1; at < tree_end(tree, pair->node); at = tree_end(tree, at)) {
        wanted++;
    }
    for (size_t at = pair->given + 1; at < comparison->given_ends[pair->given];
         at = comparison->given_ends[at]) {
        given++;
    }
    const uint32_t line = answer->nodes[pair->given].line;
    if (wanted == given || !with_premises(comparison, pair)) {
        return true;
    }
    if (given > wanted && tree_hidden(tree, pair->node) > 0) {
        return submission_fail(
            answer, "wrong-premises", line,
            "the options fold this node's premises away, but the answer gives them");
    }
    submission_fail(answer, "wrong-premises", line,
                    "%s has %zu premise%s here, but the answer gives %zu",
                    rule_name(tree, pair->node), wanted, wanted == 1 ? "" : "s", given);
    if (given < wanted) {
        answer->fault.hint = arena_format(
            &answer->lexicon.arena, "premise %zu should start from %s%s", pair->compared + 1,
            explain_configuration(&comparison->matcher, pair->next_node),
            given > 0 ? ""
                      : "; if the exercise was made with --fold or --depth, give verify the same");
    }
    return false;
}

static bool check_effect(Comparison *comparison, const Pair *pair) {
    const Tree *tree = comparison->tree;
    const SubmissionNode *given = &comparison->answer->nodes[pair->given];
    const size_t end =
        with_premises(comparison, pair) ? pair->node + 1 : tree_end(tree, pair->node);
    const char *effect = NULL;
    for (size_t at = pair->node; given->effect != NULL && effect == NULL && at < end; at++) {
        effect = tree_effect(tree, at);
    }
    return given->effect == NULL || (effect != NULL && strcmp(effect, given->effect) == 0) ||
           submission_fail(comparison->answer, "wrong-result", given->line, "this node %s",
                           effect == NULL ? "neither prints nor reads" : effect);
}

static bool finish_pair(Comparison *comparison, Pair *pair) {
    const SubmissionNode *given = &comparison->answer->nodes[pair->given];
    if (!check_rule(comparison, pair) || !check_premise_count(comparison, pair)) {
        return false;
    }
    comparison->matcher.line = given->line;
    if (!matcher_outputs(&comparison->matcher, pair->node, &pair->rest)) {
        explain_outputs(&comparison->matcher, pair->node, given, pair->rest);
        return false;
    }
    return check_effect(comparison, pair);
}

// A premise that is out of place is most likely the fault of its conclusion.
static void blame_inputs(Comparison *comparison, size_t node, const SubmissionNode *given) {
    const Tree *tree = comparison->tree;
    Arena *arena = &comparison->answer->lexicon.arena;
    const char *place = "the derivation";
    if (comparison->count > 0) {
        const Pair *below = &comparison->pairs[comparison->count - 1];
        if (comparison->answer->fault.message != NULL || !check_rule(comparison, below) ||
            !check_premise_count(comparison, below)) {
            return;
        }
        place = arena_format(arena, "premise %zu of %s", below->compared + 1,
                             rule_name(tree, below->node));
    } else if (tree->is_trace) {
        place = arena_format(arena, "step %u", tree->nodes[node].step);
    }
    explain_inputs(&comparison->matcher, node, given, place);
}

// With `goes_on`, the judgment may start at its arrow, from where the step before it ended.
static bool start_pair(Comparison *comparison, size_t node, size_t index, bool goes_on) {
    const SubmissionNode *given = &comparison->answer->nodes[index];
    Pair pair = {node, index, node + 1, index + 1, 0, given->judgment};
    comparison->matcher.line = given->line;
    if (!(goes_on && lexicon_arrow(&comparison->answer->lexicon, pair.rest) > 0) &&
        !matcher_inputs(&comparison->matcher, node, &pair.rest)) {
        blame_inputs(comparison, node, given);
        return false;
    }
    comparison->pairs = memory_reserve(comparison->pairs, &comparison->capacity,
                                       comparison->count + 1, sizeof pair);
    comparison->pairs[comparison->count++] = pair;
    return true;
}

static bool compare_root(Comparison *comparison, size_t node, size_t given, bool goes_on) {
    bool right = start_pair(comparison, node, given, goes_on);
    while (right && comparison->count > 0) {
        Pair *pair = &comparison->pairs[comparison->count - 1];
        if (pair->next_node < tree_end(comparison->tree, pair->node) &&
            pair->next_given < comparison->given_ends[pair->given]) {
            right = start_pair(comparison, pair->next_node, pair->next_given, false);
            continue;
        }
        right = finish_pair(comparison, pair);
        if (--comparison->count > 0) {
            pair[-1].next_node = tree_end(comparison->tree, pair->node);
            pair[-1].next_given = comparison->given_ends[pair->given];
            pair[-1].compared++;
        }
    }
    return right;
}

// A chain of steps may give its first configuration a line of its own.
static bool starts_with_configuration(Submission *answer, Matcher *matcher) {
    TokenRange rest = answer->nodes[0].judgment;
    matcher->line = answer->nodes[0].line;
    const bool alone = answer->count > 1 && answer->nodes[0].rule == NULL &&
                       matcher_inputs(matcher, 0, &rest) && rest.first == rest.end;
    // The arrows that follow are often set off from it.
    for (size_t i = 1; alone && answer->nodes[1].depth > 0 && i < answer->count; i++) {
        answer->nodes[i].depth -= i > 1 && answer->nodes[i].depth > 0;
    }
    answer->nodes[alone].depth = 0;
    return alone;
}

static bool compare_roots(Comparison *comparison, size_t given) {
    Submission *answer = comparison->answer;
    const Tree *tree = comparison->tree;
    size_t node = 0;
    for (bool goes_on = given > 0; node < tree->count && given < answer->count; goes_on = true) {
        if (!compare_root(comparison, node, given, goes_on)) {
            return false;
        }
        node = tree_end(tree, node);
        given = comparison->given_ends[given];
    }
    if (node < tree->count) {
        return submission_fail(answer, "incomplete", answer->nodes[answer->count - 1].line,
                               "the answer stops here, but step %u goes on from %s",
                               tree->nodes[node].step,
                               explain_configuration(&comparison->matcher, node));
    }
    return given == answer->count ||
           submission_fail(answer, "extra", answer->nodes[given].line, "%s before this line",
                           tree->is_trace ? "the run is over" : "the derivation is complete");
}

bool compare_answer(Submission *answer, View *view) {
    Comparison comparison = {.answer = answer, .tree = view->tree};
    matcher_start(&comparison.matcher, answer, view);
    if (!view->tree->is_trace && !answer->is_xml) {
        borrow_depths(answer, view->tree);
    }
    const size_t first =
        view->tree->is_trace && starts_with_configuration(answer, &comparison.matcher);
    comparison.given_ends = find_ends(answer);
    const bool right = compare_roots(&comparison, first);
    matcher_free(&comparison.matcher);
    free(comparison.given_ends);
    free(comparison.pairs);
    return right;
}
