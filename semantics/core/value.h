// The values of every language. Small ones live in the Value itself; the others are counted
// references to objects that never change while they are shared.
//
// A function borrows the values that it is given and returns one that the caller owns, unless its
// comment says that it takes or lends.
#ifndef LOCKSTEP_CORE_VALUE_H
#define LOCKSTEP_CORE_VALUE_H

#include "semantics/core/memory.h"

#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum ValueKind {
    VALUE_NONE,      // An empty slot, or the result of an operation that is undefined.
    VALUE_TOO_LARGE, // The result of an operation that would pass a limit.
    VALUE_UNIT,
    VALUE_BOOLEAN,
    VALUE_LOCATION,
    VALUE_INTEGER,
    VALUE_HEX,
    VALUE_BINARY,
    VALUE_RATIONAL,
    VALUE_FLOAT,
    VALUE_COMPLEX,
    VALUE_SYMBOLIC,
    VALUE_STRING,
    VALUE_LIST,
    VALUE_TUPLE,
} ValueKind;

// A number is boxed only when it does not fit, so each number has exactly one form.
typedef struct Value {
    ValueKind kind;
    uint32_t boxed; // A bool, but as wide as the padding, which makes copies much cheaper.
    union {
        int64_t word; // Booleans, locations, and integers of all three kinds.
        double real;
        struct {
            int32_t numerator, denominator;
        } ratio;
        size_t *references; // The first member of every object.
        struct BigInteger *integer;
        struct BigRational *rational;
        struct ComplexParts *parts;
        struct String *string;
        struct Items *items;
    };
} Value;

typedef struct BigInteger {
    size_t references;
    mpz_t number;
} BigInteger;

typedef struct BigRational {
    size_t references;
    mpq_t number;
} BigRational;

typedef struct ComplexParts {
    size_t references;
    double real, imaginary;
} ComplexParts;

typedef struct String {
    size_t references, length;
    char bytes[]; // UTF-8, with a zero byte after it.
} String;

typedef struct Items {
    size_t references, count, capacity;
    size_t weight; // Elements at all levels. Sharing lets this outgrow the memory in use.
    size_t depth;  // Never less than the true depth.
    Value at[];
} Items;

static inline Value value_word(ValueKind kind, int64_t word) {
    return (Value){.kind = kind, .word = word};
}

static inline Value value_none(void) {
    return value_word(VALUE_NONE, 0);
}

static inline Value value_too_large(void) {
    return value_word(VALUE_TOO_LARGE, 0);
}

static inline Value value_unit(void) {
    return value_word(VALUE_UNIT, 0);
}

static inline Value value_boolean(bool truth) {
    return value_word(VALUE_BOOLEAN, truth);
}

static inline Value value_integer(int64_t word) {
    return value_word(VALUE_INTEGER, word);
}

static inline bool value_is_defined(Value value) {
    return value.kind > VALUE_TOO_LARGE;
}

static inline bool value_is_small_integer(Value value) {
    return value.kind == VALUE_INTEGER && !value.boxed;
}

// All NaNs become one, so that a value has the same bits on every machine.
Value value_float(double real);
Value value_complex(double real, double imaginary);
// A string or symbolic value; VALUE_TOO_LARGE past the limit.
Value value_text(ValueKind kind, const char *bytes, size_t length);
Value value_join(ValueKind kind, const String *left, const char *between, const String *right);

// A list or tuple, which takes the elements. See value_items_fit for the limits.
Value value_items(ValueKind kind, const Value *elements, size_t count);
bool value_items_fit(Value list);
// Makes *list the only reference to its items, so that they can be changed in place.
void value_items_unshare(Value *list);
// Takes the element. Both are O(1) while the list is not shared.
void value_items_push(Value *list, Value element);
Value value_items_pop(Value *list);
size_t value_weight(Value value);

void value_destroy(Value value);

static inline Value value_retain(Value value) {
    if (value.boxed) {
        ++*value.references;
    }
    return value;
}

static inline void value_release(Value value) {
    if (value.boxed && --*value.references == 0) {
        value_destroy(value);
    }
}

// Takes the value, and releases what was there.
static inline void value_replace(Value *place, Value value) {
    const Value old = *place;
    *place = value;
    value_release(old);
}

bool value_objects_identical(Value left, Value right);

// The same kind and the same bits. This is what lockstep compares; it is no language's `==`.
static inline bool value_identical(Value left, Value right) {
    return left.kind == right.kind && left.boxed == right.boxed &&
           (left.word == right.word || (left.boxed && value_objects_identical(left, right)));
}

// Owns its values. A zeroed stack is empty and ready.
typedef struct ValueStack {
    Value *at;
    size_t count, capacity;
} ValueStack;

// Takes the value.
static inline void value_stack_push(ValueStack *stack, Value value) {
    if (__builtin_expect(stack->count == stack->capacity, 0)) {
        stack->at = memory_grow(stack->at, &stack->capacity, stack->count + 1, sizeof(Value));
    }
    stack->at[stack->count++] = value;
}

static inline Value value_stack_pop(ValueStack *stack) {
    return stack->at[--stack->count];
}

// Releases the values above the first `count`.
static inline void value_stack_truncate(ValueStack *stack, size_t count) {
    while (stack->count > count) {
        value_release(value_stack_pop(stack));
    }
}

// Takes the value, and puts it in place of the topmost `count`.
static inline void value_stack_replace(ValueStack *stack, size_t count, Value value) {
    if (count == 0) {
        value_stack_push(stack, value);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        value_release(value_stack_pop(stack));
    }
    value_replace(&stack->at[stack->count - 1], value);
}

// The topmost `count` values, oldest first; valid until the next push.
static inline Value *value_stack_top(const ValueStack *stack, size_t count) {
    return stack->at == NULL ? NULL : stack->at + (stack->count - count);
}

void value_stack_free(ValueStack *stack);

#endif
