#include "semantics/core/value.h"

#include "semantics/core/limits.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static double canonical(double real) {
    return isnan(real) ? (double)NAN : real;
}

Value value_float(double real) {
    return (Value){.kind = VALUE_FLOAT, .real = canonical(real)};
}

Value value_complex(double real, double imaginary) {
    ComplexParts *parts = memory_allocate(sizeof *parts);
    *parts = (ComplexParts){1, canonical(real), canonical(imaginary)};
    return (Value){.kind = VALUE_COMPLEX, .boxed = true, .parts = parts};
}

static Value blank_text(ValueKind kind, size_t length) {
    if (length > LIMIT_STRING_BYTES) {
        return value_too_large();
    }
    String *string = memory_allocate(sizeof *string + length + 1);
    string->references = 1;
    string->length = length;
    string->bytes[length] = '\0';
    return (Value){.kind = kind, .boxed = true, .string = string};
}

Value value_text(ValueKind kind, const char *bytes, size_t length) {
    const Value text = blank_text(kind, length);
    if (text.boxed && length > 0) {
        memcpy(text.string->bytes, bytes, length);
    }
    return text;
}

Value value_join(ValueKind kind, const String *left, const char *between, const String *right) {
    const size_t gap = strlen(between);
    const Value text = blank_text(kind, left->length + gap + right->length);
    if (text.boxed) {
        memcpy(text.string->bytes, left->bytes, left->length);
        memcpy(text.string->bytes + left->length, between, gap + 1);
        memcpy(text.string->bytes + left->length + gap, right->bytes, right->length);
    }
    return text;
}

static bool has_items(Value value) {
    return value.kind == VALUE_LIST || value.kind == VALUE_TUPLE;
}

size_t value_weight(Value value) {
    return has_items(value) ? value.items->weight : 0;
}

static void place_element(Items *items, Value element) {
    items->at[items->count++] = element;
    items->weight += 1 + value_weight(element);
    if (has_items(element) && element.items->depth >= items->depth) {
        items->depth = element.items->depth + 1;
    }
}

Value value_items(ValueKind kind, const Value *elements, size_t count) {
    Items *items = memory_allocate(sizeof *items + count * sizeof(Value));
    *items = (Items){.references = 1, .capacity = count, .depth = 1};
    for (size_t i = 0; i < count; i++) {
        place_element(items, elements[i]);
    }
    return (Value){.kind = kind, .boxed = true, .items = items};
}

bool value_items_fit(Value list) {
    return list.items->weight <= LIMIT_LIST_ELEMENTS && list.items->depth <= LIMIT_LIST_DEPTH;
}

void value_items_unshare(Value *list) {
    Items *shared = list->items;
    if (shared->references > 1) {
        for (size_t i = 0; i < shared->count; i++) {
            value_retain(shared->at[i]);
        }
        *list = value_items(list->kind, shared->at, shared->count);
        shared->references--;
    }
}

void value_items_push(Value *list, Value element) {
    value_items_unshare(list);
    if (list->items->count == list->items->capacity) {
        const size_t capacity = list->items->capacity * 2 + 4;
        list->items = memory_resize(list->items, sizeof(Items) + capacity * sizeof(Value));
        list->items->capacity = capacity;
    }
    place_element(list->items, element);
}

Value value_items_pop(Value *list) {
    value_items_unshare(list);
    const Value element = list->items->at[--list->items->count];
    list->items->weight -= 1 + value_weight(element);
    return element;
}

void value_destroy(Value value) {
    if (has_items(value)) {
        for (size_t i = 0; i < value.items->count; i++) {
            value_release(value.items->at[i]);
        }
    } else if (value.kind == VALUE_RATIONAL) {
        mpq_clear(value.rational->number);
    } else if (value.kind >= VALUE_INTEGER && value.kind <= VALUE_BINARY) {
        mpz_clear(value.integer->number);
    }
    free(value.references);
}

static bool same_bits(double left, double right) {
    return value_float(left).word == value_float(right).word;
}

static bool items_identical(const Items *left, const Items *right) {
    if (left->count != right->count) {
        return false;
    }
    for (size_t i = 0; i < left->count; i++) {
        if (!value_identical(left->at[i], right->at[i])) {
            return false;
        }
    }
    return true;
}

bool value_objects_identical(Value left, Value right) {
    switch (left.kind) {
    case VALUE_RATIONAL:
        return mpq_equal(left.rational->number, right.rational->number) != 0;
    case VALUE_COMPLEX:
        return same_bits(left.parts->real, right.parts->real) &&
               same_bits(left.parts->imaginary, right.parts->imaginary);
    case VALUE_SYMBOLIC:
    case VALUE_STRING:
        return left.string->length == right.string->length &&
               memcmp(left.string->bytes, right.string->bytes, left.string->length) == 0;
    case VALUE_LIST:
    case VALUE_TUPLE:
        return items_identical(left.items, right.items);
    default:
        return mpz_cmp(left.integer->number, right.integer->number) == 0;
    }
}

void value_stack_free(ValueStack *stack) {
    value_stack_truncate(stack, 0);
    free(stack->at);
    *stack = (ValueStack){0};
}
