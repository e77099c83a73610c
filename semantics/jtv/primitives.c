#include "semantics/jtv/primitives.h"

#include "semantics/core/number.h"
#include "semantics/core/real.h"

#include <math.h>
#include <string.h>

static bool is_number(ValueKind kind) {
    return kind >= VALUE_INTEGER && kind <= VALUE_COMPLEX;
}

// ValueKind lists the number systems in the order of promotion.
ValueKind jtv_sum_kind(ValueKind left, ValueKind right) {
    if (!is_number(left) || !is_number(right)) {
        return left == right && (left == VALUE_STRING || left == VALUE_SYMBOLIC) ? left
                                                                                 : VALUE_NONE;
    }
    const ValueKind higher = left > right ? left : right;
    return integer_kind(higher) && left != right ? VALUE_INTEGER : higher;
}

bool jtv_has_negation(ValueKind kind) {
    return is_number(kind) || kind == VALUE_SYMBOLIC;
}

static double real_part(Value number) {
    if (number.kind == VALUE_COMPLEX) {
        return number.parts->real;
    }
    return number.kind == VALUE_FLOAT ? number.real : real_from_exact(number);
}

static double imaginary_part(Value number) {
    return number.kind == VALUE_COMPLEX ? number.parts->imaginary : 0.0;
}

static Value in_system(ValueKind kind, Value integer) {
    integer.kind = value_is_defined(integer) ? kind : integer.kind;
    return integer;
}

Value jtv_add_any(Value left, Value right) {
    const ValueKind kind = jtv_sum_kind(left.kind, right.kind);
    switch (kind) {
    case VALUE_NONE:
        return value_none();
    case VALUE_RATIONAL:
        return rational_add(left, right);
    case VALUE_FLOAT:
        return value_float(real_part(left) + real_part(right));
    case VALUE_COMPLEX:
        return value_complex(real_part(left) + real_part(right),
                             imaginary_part(left) + imaginary_part(right));
    case VALUE_SYMBOLIC:
    case VALUE_STRING:
        return value_join(kind, left.string, kind == VALUE_STRING ? "" : " + ", right.string);
    default:
        return in_system(kind, integer_add(left, right));
    }
}

static Value negate_symbolic(const String *symbol) {
    Text text = {0};
    text_format(&text, "-(%s)", symbol->bytes);
    const Value negated = value_text(VALUE_SYMBOLIC, text.bytes, text.length);
    text_free(&text);
    return negated;
}

Value jtv_negate(Value value) {
    switch (value.kind) {
    case VALUE_RATIONAL:
        return rational_negate(value);
    case VALUE_FLOAT:
        return value_float(-value.real);
    case VALUE_COMPLEX:
        return value_complex(-value.parts->real, -value.parts->imaginary);
    case VALUE_SYMBOLIC:
        return negate_symbolic(value.string);
    default:
        return integer_kind(value.kind) ? in_system(value.kind, integer_negate(value))
                                        : value_none();
    }
}

Value jtv_add_signed(Value left, bool minus, Value right) {
    const Value amount = minus ? jtv_negate(right) : value_retain(right);
    const Value sum = value_is_defined(amount) ? jtv_add(left, amount) : amount;
    value_release(amount);
    return sum;
}

static bool items_equal(const Items *left, const Items *right) {
    if (left->count != right->count) {
        return false;
    }
    for (size_t i = 0; i < left->count; i++) {
        if (!jtv_equal(left->at[i], right->at[i])) {
            return false;
        }
    }
    return true;
}

bool jtv_equal(Value left, Value right) {
    if (is_number(left.kind) && is_number(right.kind)) {
        return jtv_sum_kind(left.kind, right.kind) <= VALUE_RATIONAL
                   ? rational_compare(left, right) == 0
                   : real_part(left) == real_part(right) &&
                         imaginary_part(left) == imaginary_part(right);
    }
    if (left.kind == right.kind && (left.kind == VALUE_LIST || left.kind == VALUE_TUPLE)) {
        return items_equal(left.items, right.items);
    }
    return value_identical(left, right);
}

Value jtv_compare_any(JtvComparison comparison, Value left, Value right) {
    if (comparison == JTV_EQUAL || comparison == JTV_UNEQUAL) {
        return value_boolean(jtv_equal(left, right) == (comparison == JTV_EQUAL));
    }
    const ValueKind kind = jtv_sum_kind(left.kind, right.kind);
    if (kind == VALUE_FLOAT) {
        const double first = real_part(left);
        const double second = real_part(right);
        return value_boolean(!isunordered(first, second) &&
                             jtv_order_holds(comparison, (first > second) - (first < second)));
    }
    if (kind != VALUE_RATIONAL && !integer_kind(kind)) {
        return value_none();
    }
    const int order =
        kind == VALUE_RATIONAL ? rational_compare(left, right) : integer_compare(left, right);
    return value_boolean(jtv_order_holds(comparison, (order > 0) - (order < 0)));
}

bool jtv_truth_any(Value value) {
    switch (value.kind) {
    case VALUE_UNIT:
        return false;
    case VALUE_FLOAT:
    case VALUE_COMPLEX:
        return real_part(value) != 0 || imaginary_part(value) != 0;
    case VALUE_STRING:
        return value.string->length > 0;
    case VALUE_LIST:
        return value.items->count > 0;
    case VALUE_SYMBOLIC:
    case VALUE_TUPLE:
        return true;
    default:
        return rational_sign(value) != 0;
    }
}

Value jtv_parse_int(Value text) {
    if (text.kind != VALUE_STRING) {
        return value_none();
    }
    const char *bytes = text.string->bytes;
    const size_t sign = *bytes == '+' || *bytes == '-';
    const size_t digits = strspn(bytes + sign, "0123456789");
    if (digits == 0 || sign + digits != text.string->length) {
        return value_none();
    }
    const size_t plus = *bytes == '+';
    return integer_parse(bytes + plus, text.string->length - plus, 10);
}

Value jtv_collect(ValueKind kind, ValueStack *stack, size_t count) {
    const Value collection = value_items(kind, value_stack_top(stack, count), count);
    stack->count -= count;
    if (!value_items_fit(collection)) {
        value_release(collection);
        return value_too_large();
    }
    return collection;
}

bool jtv_cursor_from_range(ValueStack *stack, size_t count) {
    Value *bounds = value_stack_top(stack, count);
    for (size_t i = 0; i < count; i++) {
        if (!integer_kind(bounds[i].kind)) {
            return false;
        }
    }
    for (size_t i = 0; i < count; i++) {
        bounds[i].kind = VALUE_INTEGER;
    }
    if (count < JTV_CURSOR_VALUES) {
        value_stack_push(stack, value_integer(1));
    }
    return true;
}

bool jtv_cursor_from_list(ValueStack *stack) {
    if (value_stack_top(stack, 1)->kind != VALUE_LIST) {
        return false;
    }
    value_stack_push(stack, value_integer(0));
    value_stack_push(stack, value_unit());
    return true;
}

static inline bool range_goes_on(const Value *cursor) {
    const int64_t direction = cursor[2].boxed ? rational_sign(cursor[2]) : cursor[2].word;
    return direction != 0 &&
           jtv_compare(direction > 0 ? JTV_LESS : JTV_GREATER, cursor[0], cursor[1]).word != 0;
}

Value jtv_cursor_next(Value *cursor) {
    if (cursor[0].kind == VALUE_LIST) {
        const Items *items = cursor[0].items;
        return (size_t)cursor[1].word < items->count ? value_retain(items->at[cursor[1].word++])
                                                     : value_none();
    }
    if (!range_goes_on(cursor)) {
        return value_none();
    }
    const Value element = cursor[0];
    const Value next = jtv_add(element, cursor[2]);
    // A sum too large to hold is past the end, which is itself a number that fits.
    cursor[0] = value_is_defined(next) ? next : value_retain(cursor[1]);
    return element;
}

const Term *jtv_cursor_term(Arena *arena, const Term *loop, const Value *cursor) {
    const Term *body = jtv_loop_body(loop);
    Term *term = term_make(arena, JTV_FOR_OVER, loop->span, 1, &body);
    for (size_t i = 0; i < JTV_CURSOR_VALUES; i++) {
        value_retain(cursor[i]);
    }
    term->name = loop->name;
    term->value = arena_keep(arena, value_items(VALUE_TUPLE, cursor, JTV_CURSOR_VALUES));
    value_release(term->value);
    return term;
}
