#include "conformance/reduction.h"

#include "semantics/core/number.h"

enum { MOST_FOLDED_VALUES = 3 };

static Sort sort_of(const Vocabulary *vocabulary, const Term *term) {
    return vocabulary->language->constructors[term->constructor].sort;
}

static bool is_literal(const Vocabulary *vocabulary, const Term *term) {
    return sort_of(vocabulary, term) == SORT_EXPRESSION && term->count == 0 && term->name == NULL &&
           value_is_defined(term->value);
}

static const Term *find_literal(const Vocabulary *vocabulary, const Term *term) {
    if (is_literal(vocabulary, term)) {
        return term;
    }
    const Term *found = NULL;
    for (size_t i = 0; found == NULL && i < term->count; i++) {
        found = find_literal(vocabulary, term->children[i]);
    }
    return found;
}

Vocabulary reduction_vocabulary(const Reference *reference) {
    Vocabulary vocabulary = {.language = reference->program->language};
    if (!program_failed(reference->program)) {
        vocabulary.literal = find_literal(&vocabulary, reference->program->root);
    }
    const Term *printer = reference->printer;
    if (printer != NULL && printer->count > 0 && sort_of(&vocabulary, printer) == SORT_STATEMENT &&
        sort_of(&vocabulary, printer->children[0]) == SORT_EXPRESSION &&
        (printer->count == 1 || vocabulary.language->constructors[printer->constructor].variadic)) {
        vocabulary.printer = printer;
    }
    return vocabulary;
}

// Integers and print statements weigh least, so that duplicates tend to end as the same program.
size_t reduction_weight(const Vocabulary *vocabulary, const Term *term) {
    size_t weight = 4;
    if (is_literal(vocabulary, term)) {
        weight = term->value.kind == VALUE_INTEGER ? 2 : 3;
    } else if (vocabulary->printer != NULL &&
               vocabulary->printer->constructor == term->constructor) {
        weight = 3;
    } else if (term->count == 0 && term->name == NULL) {
        weight = 1;
    }
    for (size_t i = 0; i < term->count; i++) {
        weight += reduction_weight(vocabulary, term->children[i]);
    }
    return weight;
}

// Terms of no sort are alike only when their constructors are.
static void add_nearest(TermList *found, const Vocabulary *vocabulary, const Term *like,
                        const Term *term) {
    const Sort sort = sort_of(vocabulary, like);
    for (size_t i = 0; i < term->count; i++) {
        const Term *child = term->children[i];
        if (sort == SORT_OTHER ? child->constructor == like->constructor
                               : sort_of(vocabulary, child) == sort) {
            term_list_push(found, child);
        } else {
            add_nearest(found, vocabulary, like, child);
        }
    }
}

static const Term *without_children(Arena *arena, const Term *term, size_t first, size_t count) {
    Term *copy = term_copy(arena, term);
    copy->count -= (uint32_t)count;
    for (size_t i = first; i < copy->count; i++) {
        copy->children[i] = term->children[i + count];
    }
    return copy;
}

void reduction_cut(TermList *candidates, Arena *arena, const Vocabulary *vocabulary,
                   const Term *term) {
    add_nearest(candidates, vocabulary, term, term);
    if (vocabulary->language->constructors[term->constructor].variadic) {
        if (term->count > 3) {
            const size_t half = term->count / 2;
            term_list_push(candidates, without_children(arena, term, half, term->count - half));
            term_list_push(candidates, without_children(arena, term, 0, half));
        }
        for (size_t i = term->count; i-- > 0;) {
            term_list_push(candidates, without_children(arena, term, i, 1));
        }
    }
}

// It takes the value.
static void add_literal(TermList *candidates, Arena *arena, const Vocabulary *vocabulary,
                        Value value) {
    Term *literal = term_copy(arena, vocabulary->literal);
    literal->value = arena_keep(arena, value);
    value_release(value);
    term_list_push(candidates, literal);
}

// 0 or 1 as a value of this kind, or VALUE_NONE.
static Value plain_value(ValueKind kind, int64_t number) {
    switch (kind) {
    case VALUE_BOOLEAN:
    case VALUE_HEX:
    case VALUE_BINARY:
        return value_word(kind, number);
    case VALUE_RATIONAL:
        return rational_divide(value_integer(number), value_integer(1));
    case VALUE_FLOAT:
        return value_float((double)number);
    case VALUE_COMPLEX:
        return value_complex(0, (double)number);
    case VALUE_STRING:
    case VALUE_SYMBOLIC:
        return value_text(kind, "a", (size_t)number);
    default:
        return value_none();
    }
}

static void add_recorded(TermList *values, Arena *arena, const Vocabulary *vocabulary,
                         const Term *term, const Derivation *node) {
    for (; node != NULL && values->count < MOST_FOLDED_VALUES; node = node->next) {
        if (derivation_subject(node) == term && node->output_count > 0 &&
            node->outputs[0].kind == PART_VALUE && value_is_defined(node->outputs[0].value)) {
            const Value value = node->outputs[0].value;
            if (values->count == 0 ||
                !value_identical(values->at[values->count - 1]->value, value)) {
                add_literal(values, arena, vocabulary, value_retain(value));
            }
        }
        add_recorded(values, arena, vocabulary, term, node->first_premise);
    }
}

static void add_printers(TermList *candidates, Arena *arena, const Vocabulary *vocabulary,
                         const Term *term) {
    if (sort_of(vocabulary, term) == SORT_EXPRESSION) {
        Term *printer = term_copy(arena, vocabulary->printer);
        printer->count = 1;
        term_set_child(printer, 0, term);
        term_list_push(candidates, printer);
    }
    for (size_t i = 0; i < term->count; i++) {
        add_printers(candidates, arena, vocabulary, term->children[i]);
    }
}

void reduction_rewrite(TermList *candidates, Arena *arena, const Vocabulary *vocabulary,
                       const Term *term, const Recorder *run) {
    const Sort sort = sort_of(vocabulary, term);
    if (sort == SORT_STATEMENT && vocabulary->printer != NULL) {
        add_printers(candidates, arena, vocabulary, term);
    }
    if (sort != SORT_EXPRESSION || vocabulary->literal == NULL) {
        return;
    }
    TermList values = {0};
    add_recorded(&values, arena, vocabulary, term, run->first);
    const ValueKind kind = values.count > 0 ? values.at[0]->value.kind : term->value.kind;
    for (int64_t number = 0; number <= 1; number++) {
        add_literal(candidates, arena, vocabulary, value_integer(number));
    }
    for (int64_t number = 0; number <= 1; number++) {
        const Value value = plain_value(kind, number);
        if (value_is_defined(value)) {
            add_literal(candidates, arena, vocabulary, value);
        }
    }
    for (size_t i = 0; i < values.count; i++) {
        term_list_push(candidates, values.at[i]);
    }
    term_list_free(&values);
}
