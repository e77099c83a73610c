// Reads an outline: one judgment or definition a line.
#include "checker/verify/submission.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unictype.h>

#define DEPTH_BY_INDENT UINT32_MAX

static bool take(const Lexicon *lexicon, TokenRange *range, const char *characters) {
    const bool found = lexicon_starts_with(lexicon, *range, characters);
    range->first += found ? (uint32_t)strlen(characters) : 0;
    return found;
}

static bool token_is(const Lexicon *lexicon, uint32_t token, const char *word) {
    return strcasecmp(lexicon_word(lexicon, token), word) == 0;
}

// A `#` inside brackets, or one that touches what follows it, belongs to the program.
static void drop_comment(const Lexicon *lexicon, TokenRange *line) {
    int depth = 0;
    for (uint32_t i = line->first; i < line->end; i++) {
        depth += lexicon_nesting(lexicon, i);
        const bool apart = i + 1 == line->end || lexicon->tokens[i + 1].spaced;
        if (token_is(lexicon, i, "#") && (i == line->first || (depth <= 0 && apart))) {
            line->end = i;
        }
    }
}

static const char *rule_name(Submission *answer, TokenRange range) {
    Text name = {0};
    for (uint32_t i = range.first; i < range.end; i++) {
        const bool apart = i > range.first && lexicon_is_word(&answer->lexicon, i) &&
                           lexicon_is_word(&answer->lexicon, i - 1);
        text_append(&name, apart ? "-" : "");
        text_append(&name, lexicon_word(&answer->lexicon, i));
    }
    for (size_t i = 0; i < name.length; i++) {
        name.bytes[i] = (char)(name.bytes[i] == '_' ? '-' : name.bytes[i]);
    }
    const char *kept =
        name.length == 0 ? "?" : arena_string(&answer->lexicon.arena, name.bytes, name.length);
    text_free(&name);
    return kept;
}

// `[B-Skip]`, `(B-Skip)`, `B-Skip:`, `B-Skip` or `?` before the judgment.
static const char *take_leading_rule(Submission *answer, TokenRange *line) {
    const Lexicon *lexicon = &answer->lexicon;
    TokenRange rest = *line;
    if (take(lexicon, &rest, "?")) {
        *line = rest;
        return "?";
    }
    const bool square = !lexicon_starts_with(lexicon, rest, "[[") && take(lexicon, &rest, "[");
    const bool round = !square && take(lexicon, &rest, "(");
    TokenRange name = {rest.first, rest.first};
    while (name.end < rest.end &&
           (square ? !token_is(lexicon, name.end, "]") : lexicon_is_word(lexicon, name.end))) {
        name.end++;
        const bool joined = !square && name.end + 1 < rest.end &&
                            token_is(lexicon, name.end, "-") &&
                            lexicon_is_word(lexicon, name.end + 1);
        name.end += joined;
    }
    rest.first = name.end;
    if ((square && !take(lexicon, &rest, "]")) || (round && !take(lexicon, &rest, ")")) ||
        (!square && name.first == name.end)) {
        return NULL;
    }
    take(lexicon, &rest, ":");
    *line = rest;
    return rule_name(answer, name);
}

// `[B-Skip]`, `(B-Skip)`, `by B-Skip` or `B-Skip` after it. Only a true rule's name is taken.
static const char *take_trailing_rule(Submission *answer, TokenRange *line) {
    const Lexicon *lexicon = &answer->lexicon;
    const bool bracketed = lexicon_nesting(lexicon, line->end - 1) < 0;
    TokenRange name = {line->end - bracketed, line->end - bracketed};
    while (name.first > line->first + 2 && token_is(lexicon, name.first - 2, "-")) {
        name.first -= 2;
    }
    if (name.first == name.end || --name.first <= line->first) {
        return NULL;
    }
    const char *rule = rule_name(answer, name);
    if (rule_find(answer->language->rules, rule) == NULL) {
        return NULL;
    }
    line->end = name.first - bracketed;
    line->end -= line->end > line->first && token_is(lexicon, line->end - 1, "by");
    return rule;
}

static bool read_definition(Submission *answer, TokenRange line, uint32_t number) {
    const Lexicon *lexicon = &answer->lexicon;
    TokenRange body = {line.first + 1, line.end};
    if (!lexicon_is_word(lexicon, line.first) || lexicon_starts_with(lexicon, body, "=>") ||
        !(take(lexicon, &body, ":=") || take(lexicon, &body, "="))) {
        return false;
    }
    submission_define(answer, line.first, (SubmissionDefinition){number, body});
    return true;
}

static void read_judgment(Submission *answer, TokenRange line, uint32_t number) {
    const Lexicon *lexicon = &answer->lexicon;
    SubmissionNode node = {number, DEPTH_BY_INDENT, .rule = NULL};
    const char *first = lexicon_word(lexicon, line.first);
    if (first[strspn(first, "0123456789")] == '\0') {
        // "25:" gives a depth. "25." or "25" only numbers the line.
        line.first++;
        if (take(lexicon, &line, ":")) {
            node.depth = strlen(first) > 9 ? UINT32_MAX - 1 : (uint32_t)strtoul(first, NULL, 10);
        }
        take(lexicon, &line, ".");
    }
    node.rule = take_leading_rule(answer, &line);
    if (node.rule == NULL && line.first < line.end) {
        node.rule = take_trailing_rule(answer, &line);
    }
    node.judgment = line;
    answer->nodes =
        memory_reserve(answer->nodes, &answer->capacity, answer->count + 1, sizeof node);
    answer->nodes[answer->count++] = node;
}

static size_t indent_of(const Source *source, uint32_t line, size_t tab_width) {
    const char *at = source->text + source->line_starts[line - 1];
    for (size_t column = 0;;) {
        uint32_t character;
        at += text_decode(at, (size_t)(source->text + source->length + 1 - at), &character);
        if (!uc_is_property_white_space(character) || character == '\n') {
            return column;
        }
        column = character == '\t' ? (column / tab_width + 1) * tab_width : column + 1;
    }
}

// A line is a premise of the nearest line before it that is indented less. Returns whether every
// premise is indented by the same amount.
static bool find_depths(const Submission *answer, size_t tab_width, uint32_t *depths) {
    size_t *columns = memory_zeroed(answer->count + 1, sizeof *columns);
    size_t count = 0;
    size_t unit = 0;
    bool even = true;
    for (size_t i = 0; i < answer->count; i++) {
        depths[i] = answer->nodes[i].depth;
        if (depths[i] != DEPTH_BY_INDENT) {
            continue;
        }
        const size_t column = indent_of(answer->source, answer->nodes[i].line, tab_width);
        while (count > 0 && columns[count - 1] >= column) {
            count--;
        }
        if (count > 0) {
            unit = unit == 0 ? column - columns[count - 1] : unit;
            even = even && unit == column - columns[count - 1];
        }
        depths[i] = (uint32_t)count;
        columns[count++] = column;
    }
    free(columns);
    return even;
}

// Where tabs and spaces are mixed, the width of a tab is the one that makes the indents even.
static void settle_depths(Submission *answer) {
    static const size_t tab_widths[] = {4, 8, 2, 4};
    uint32_t *depths = memory_zeroed(answer->count + 1, sizeof *depths);
    for (size_t i = 0; i < sizeof tab_widths / sizeof *tab_widths; i++) {
        if (find_depths(answer, tab_widths[i], depths)) {
            break;
        }
    }
    const size_t count = answer->count;
    answer->count = 0;
    for (size_t i = 0; i < count; i++) {
        answer->nodes[i].depth = depths[i];
        submission_add_node(answer, answer->nodes[i]);
    }
    free(depths);
}

// Most of the first rules decide, so that one name from the wrong semantics is reported as that.
static SubmissionKind guess_kind(const Submission *answer) {
    enum { VOTERS = 25 };
    int lead = 0;
    for (size_t i = 0; i < answer->count && i < VOTERS; i++) {
        const char *name = answer->nodes[i].rule;
        const Rule *rule = name == NULL ? NULL : rule_find(answer->language->rules, name);
        if (rule != NULL) {
            lead += rule->judgment->semantics == SEMANTICS_BIG ? 1 : -1;
        }
    }
    const bool flat = answer->count > 1 && answer->nodes[1].depth == 0;
    return lead < 0 || (lead == 0 && flat) ? SUBMISSION_TRACE : SUBMISSION_TREE;
}

void submission_read_outline(Submission *answer) {
    const Source *source = answer->source;
    for (uint32_t number = 1; number <= source->line_count; number++) {
        const uint32_t start = source->line_starts[number - 1];
        const uint32_t end =
            number < source->line_count ? source->line_starts[number] - 1 : source->length;
        TokenRange line = lexicon_split(&answer->lexicon, source->text + start, end - start);
        drop_comment(&answer->lexicon, &line);
        if (line.first < line.end && token_is(&answer->lexicon, line.first, "where")) {
            line.first++;
            take(&answer->lexicon, &line, ":");
        }
        if (line.first < line.end && !read_definition(answer, line, number)) {
            read_judgment(answer, line, number);
        }
    }
    settle_depths(answer);
    answer->kind = guess_kind(answer);
}
