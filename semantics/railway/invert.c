// Writes down, as statements that run forwards, what a function does when it is uncalled.
#include "semantics/railway/analysis.h"
#include "semantics/railway/operators.h"

#include <string.h>

typedef struct Inverter {
    Program *program;
    const RailwayFunction *function;
    size_t fresh;         // New variables so far.
    const Term *obstacle; // A statement whose inverse Railway cannot express, or NULL.
    const char *reason;
} Inverter;

static Term *make(Inverter *inverter, RailwayConstructor constructor, const char *name,
                  size_t count, const Term *const *children) {
    Term *term = term_make(&inverter->program->arena, (int)constructor, (Span){0}, count, children);
    term->name = name;
    return term;
}

static const Term *literal(Inverter *inverter, Value value) {
    Term *term = make(inverter, RAILWAY_LITERAL, NULL, 0, NULL);
    term->value = arena_keep(&inverter->program->arena, value);
    return term;
}

static const Term *number(Inverter *inverter, int64_t word) {
    return literal(inverter, value_integer(word));
}

static Term *pair(Inverter *inverter, RailwayConstructor constructor, RailwayOperator operation,
                  const Term *left, const Term *right) {
    Term *term = make(inverter, constructor, NULL, 2, (const Term *[]){left, right});
    term->detail = (uint16_t)operation;
    return term;
}

// Worked out where that is possible, so that a range of constants stays one.
static const Term *calculate(Inverter *inverter, RailwayOperator operation, const Term *left,
                             const Term *right) {
    if (left->constructor == RAILWAY_LITERAL && right->constructor == RAILWAY_LITERAL) {
        const Value result = railway_operate(operation, left->value, right->value);
        if (value_is_defined(result)) {
            const Term *folded = literal(inverter, result);
            value_release(result);
            return folded;
        }
    }
    if (operation == RAILWAY_SUBTRACT && railway_is_number(left, 0)) {
        return make(inverter, RAILWAY_NEGATE, NULL, 1, &right);
    }
    if (operation == RAILWAY_MULTIPLY && railway_is_number(right, 1)) {
        return left;
    }
    return pair(inverter, RAILWAY_BINARY, operation, left, right);
}

static const Term *signed_constant(Inverter *inverter, const Term *term) {
    return term->constructor == RAILWAY_NEGATE && term->children[0]->constructor == RAILWAY_LITERAL
               ? calculate(inverter, RAILWAY_SUBTRACT, number(inverter, 0), term->children[0])
               : term;
}

// The last element of [a to b by s] is a - s - (a - b) // s * s.
static const Term *reversed_range(Inverter *inverter, const Term *range) {
    const Term *start = signed_constant(inverter, range->children[0]);
    const Term *stop = signed_constant(inverter, range->children[1]);
    const Term *step = signed_constant(inverter, range->children[2]);
    const Term *before = calculate(inverter, RAILWAY_SUBTRACT, start, step);
    const Term *steps = calculate(inverter, RAILWAY_FLOOR_DIVIDE,
                                  calculate(inverter, RAILWAY_SUBTRACT, start, stop), step);
    const Term *parts[] = {calculate(inverter, RAILWAY_SUBTRACT, before,
                                     calculate(inverter, RAILWAY_MULTIPLY, steps, step)),
                           before,
                           calculate(inverter, RAILWAY_SUBTRACT, number(inverter, 0), step)};
    return make(inverter, RAILWAY_RANGE, NULL, 3, parts);
}

// The elements of a tensor are all alike, and any other operator gives a number.
static const Term *reversed_iterator(Inverter *inverter, const Term *iterator) {
    if (iterator->constructor == RAILWAY_RANGE) {
        return reversed_range(inverter, iterator);
    }
    Term *copy = term_copy(&inverter->program->arena, iterator);
    for (size_t i = 0; iterator->constructor == RAILWAY_ARRAY && i < iterator->count; i++) {
        term_set_child(copy, i, iterator->children[iterator->count - 1 - i]);
    }
    return copy;
}

static const Term *fresh_variable(Inverter *inverter, const char *stem) {
    const RailwayAnalysis *analysis = inverter->program->analysis;
    const char *name;
    do {
        name = arena_format(&inverter->program->arena, "%s%zu", stem, ++inverter->fresh);
    } while (names_find(&inverter->function->variables, name) != NAME_ABSENT ||
             names_find(&analysis->globals, name) != NAME_ABSENT);
    return make(inverter, RAILWAY_READ, name, 0, NULL);
}

static const Term *binding(Inverter *inverter, RailwayConstructor constructor, const char *name,
                           const Term *value) {
    return make(inverter, constructor, name, 1, &value);
}

static const Term *block_of(Inverter *inverter, TermList *statements) {
    const Term *block = statements->count == 0 ? make(inverter, RAILWAY_SKIP, NULL, 0, NULL)
                                               : statements->at[--statements->count];
    while (statements->count > 0) {
        block = make(inverter, RAILWAY_SEQ, NULL, 2,
                     (const Term *[]){statements->at[--statements->count], block});
    }
    term_list_free(statements);
    return block;
}

static void blocked(Inverter *inverter, const Term *term, const char *reason) {
    inverter->obstacle = term;
    inverter->reason = reason;
}

static void add_inverse(Inverter *inverter, TermList *statements, const Term *term);

static const Term *inverse_block(Inverter *inverter, const Term *block) {
    TermList statements = {0};
    add_inverse(inverter, &statements, block);
    return block_of(inverter, &statements);
}

// A for cannot go down a variable, whose length its body may change, so this one becomes a loop.
static void add_countdown(Inverter *inverter, TermList *statements, const Term *loop) {
    const Term *iterator = loop->children[0];
    if (railway_find_use(iterator, loop->name) != NULL) {
        blocked(inverter, loop, "the variable of this for hides a name in its own iterator");
        return;
    }
    // The indices are evaluated once, as the for does.
    Term *array = term_copy(&inverter->program->arena, iterator);
    for (size_t i = 0; i < iterator->count; i++) {
        if (iterator->children[i]->constructor != RAILWAY_LITERAL) {
            term_set_child(array, i, fresh_variable(inverter, "row"));
            term_list_push(statements, binding(inverter, RAILWAY_LET, array->children[i]->name,
                                               iterator->children[i]));
        }
    }
    const Term *index = fresh_variable(inverter, "index");
    const Term *length = make(inverter, RAILWAY_LENGTH, NULL, 1, (const Term *[]){array});
    Term *element = make(inverter, RAILWAY_READ, array->name, array->count + 1, NULL);
    for (size_t i = 0; i <= array->count; i++) {
        term_set_child(element, i, i < array->count ? array->children[i] : index);
    }
    TermList body = {0};
    term_list_push(&body,
                   pair(inverter, RAILWAY_UPDATE, RAILWAY_SUBTRACT, index, number(inverter, 1)));
    term_list_push(&body, binding(inverter, RAILWAY_LET, loop->name, element));
    add_inverse(inverter, &body, loop->children[1]);
    term_list_push(&body, binding(inverter, RAILWAY_UNLET, loop->name, element));
    const Term *parts[] = {calculate(inverter, RAILWAY_GREATER, index, number(inverter, 0)),
                           block_of(inverter, &body),
                           calculate(inverter, RAILWAY_LESS, index, length)};
    term_list_push(statements, binding(inverter, RAILWAY_LET, index->name, length));
    term_list_push(statements, make(inverter, RAILWAY_LOOP, NULL, 3, parts));
    term_list_push(statements, binding(inverter, RAILWAY_UNLET, index->name, number(inverter, 0)));
    for (size_t i = iterator->count; i-- > 0;) {
        if (array->children[i] != iterator->children[i]) {
            term_list_push(statements, binding(inverter, RAILWAY_UNLET, array->children[i]->name,
                                               iterator->children[i]));
        }
    }
}

// Of a statement whose inverse is one statement of the same shape.
static const Term *mirrored(Inverter *inverter, const Term *term) {
    Term *copy = term_copy(&inverter->program->arena, term);
    copy->constructor = (uint16_t)railway_acts_as(term, RAILWAY_BACK);
    switch (term->constructor) {
    case RAILWAY_UPDATE:
        copy->detail = (uint16_t)railway_inverse_operator((RailwayOperator)railway_variant(term));
        break;
    case RAILWAY_CALL:
        copy->detail = !railway_variant(term);
        break;
    case RAILWAY_IF:
        term_set_child(copy, 2, inverse_block(inverter, term->children[2]));
        // Falls through.
    case RAILWAY_LOOP:
        term_set_child(copy, 1, inverse_block(inverter, term->children[1]));
        if (railway_condition(term, true) != term->children[0]) {
            term_set_child(copy, 0, railway_condition(term, true));
            term_set_child(copy, term->count - 1, term->children[0]);
        }
        break;
    case RAILWAY_FOR:
        term_set_child(copy, 0, reversed_iterator(inverter, term->children[0]));
        // Falls through.
    case RAILWAY_DO:
        term_set_child(copy, 1, inverse_block(inverter, term->children[1]));
        break;
    case RAILWAY_CHAIN:
        term_set_child(copy, 0, term->children[2]);
        term_set_child(copy, 1, inverse_block(inverter, term->children[1]));
        term_set_child(copy, 2, term->children[0]);
        break;
    default:
        break;
    }
    return copy;
}

static void add_inverse(Inverter *inverter, TermList *statements, const Term *term) {
    if (railway_is_skipped(term, RAILWAY_BACK) || term->constructor == RAILWAY_SKIP) {
        return;
    }
    if (term->constructor == RAILWAY_SEQ) {
        add_inverse(inverter, statements, term->children[1]);
        add_inverse(inverter, statements, term->children[0]);
    } else if (term->constructor == RAILWAY_TRY) {
        blocked(inverter, term,
                "undoing this try checks its variable by a search and then removes it, which no "
                "statement does forwards");
    } else if (term->constructor == RAILWAY_PROMOTE) {
        blocked(
            inverter, term,
            "undoing this promote erases a variable unchecked, which no statement does forwards");
    } else if (term->constructor == RAILWAY_POP && term->children[1]->link != NULL) {
        blocked(inverter, term,
                "the inverse of this pop would push a variable to a place that uses it");
    } else if (term->constructor == RAILWAY_FOR && term->children[0]->constructor == RAILWAY_READ) {
        add_countdown(inverter, statements, term);
    } else {
        term_list_push(statements, mirrored(inverter, term));
    }
}

static const Term *inverse_function(Inverter *inverter, Names *taken, const Term *function) {
    Term *const *parts = function->children;
    for (size_t i = 0; i < parts[RAILWAY_RESULTS]->count; i++) {
        const Term *result = parts[RAILWAY_RESULTS]->children[i];
        if ((inverter->function->roles[result->slot] & 1U << RAILWAY_BORROWED) != 0) {
            blocked(inverter, result, "a name that is borrowed cannot be stolen as well");
        }
    }
    const char *name = arena_format(&inverter->program->arena, "%s_inverse", function->name);
    for (size_t i = 2; names_find(taken, name) != NAME_ABSENT; i++) {
        name = arena_format(&inverter->program->arena, "%s_inverse%zu", function->name, i);
    }
    names_add(taken, name);
    const Term *inverse[] = {parts[RAILWAY_BORROWED], parts[RAILWAY_RESULTS],
                             inverse_block(inverter, parts[RAILWAY_BODY]), parts[RAILWAY_STOLEN]};
    return make(inverter, RAILWAY_FUNCTION, name, RAILWAY_RESULTS + 1, inverse);
}

static void refuse(Program *program, Span span, const char *reason) {
    program_report(program, SEVERITY_ERROR, "reversibility", span, "%s", reason)->hint =
        "uncall runs any function backwards, whether or not its inverse can be written down";
}

// An inverse uncalls the functions that its original calls, so the file's own text comes first.
static void invert_file(Text *text, Program *program) {
    const RailwayAnalysis *analysis = program->analysis;
    Names taken = {0};
    for (size_t i = 0; i < analysis->function_names.count; i++) {
        names_add(&taken, analysis->function_names.at[i]);
    }
    Inverter first_blocked = {.reason = "there is no plain function, so there is nothing to undo"};
    bool inverted = false;
    if (program->options.inline_text) {
        printer_source(text, program->language, program->root);
    } else {
        text_append_bytes(text, program->source->text, program->source->length);
        text_append(text, text->length == 0 || text->bytes[text->length - 1] == '\n' ? "" : "\n");
    }
    for (size_t i = 0; i < program->root->count; i++) {
        const Term *function = program->root->children[i];
        if (function->constructor != RAILWAY_FUNCTION || railway_is_mono_name(function->name)) {
            continue;
        }
        Inverter inverter = {.program = program, .function = &analysis->functions[function->slot]};
        const Term *inverse = inverse_function(&inverter, &taken, function);
        if (inverter.obstacle == NULL) {
            inverted = true;
            text_format(text, "\n$ Calling this is uncalling %s. $\n", function->name);
            printer_source(text, program->language, inverse);
        } else {
            first_blocked = first_blocked.obstacle == NULL ? inverter : first_blocked;
            text_format(text, "\n$ The inverse of %s cannot be written. Line %u: %s. $\n",
                        function->name,
                        source_position(program->source, inverter.obstacle->span.start).line,
                        inverter.reason);
        }
    }
    if (!inverted) {
        refuse(program, first_blocked.obstacle == NULL ? (Span){0} : first_blocked.obstacle->span,
               first_blocked.reason);
    }
    names_free(&taken);
}

void railway_invert(Text *text, Program *program) {
    const RailwayAnalysis *analysis = program->analysis;
    const Term *root = program->root;
    if (root->constructor == RAILWAY_FILE) {
        invert_file(text, program);
    } else if (railway_is_expression(root)) {
        refuse(program, root->span, "an expression changes nothing, so there is nothing to undo");
    } else {
        Inverter inverter = {.program = program, .function = analysis->entry};
        const Term *inverse = inverse_block(&inverter, root);
        if (inverter.obstacle == NULL) {
            printer_source(text, program->language, inverse);
        } else {
            refuse(program, inverter.obstacle->span, inverter.reason);
        }
    }
}
