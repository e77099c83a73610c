#include "semantics/railway/operators.h"

#include "semantics/core/limits.h"
#include "semantics/core/real.h"

#include <math.h>

// Takes a result of the core's rational arithmetic.
static Value whole_if_possible(Value number) {
    if (number.kind != VALUE_RATIONAL) {
        return number;
    }
    const bool whole = number.boxed ? mpz_cmp_ui(mpq_denref(number.rational->number), 1) == 0
                                    : number.ratio.denominator == 1;
    if (whole) {
        value_replace(&number, rational_numerator(number));
    }
    return number;
}

Value railway_from_gmp(const mpq_t number) {
    return whole_if_possible(rational_from_gmp(number));
}

static bool both_whole(Value left, Value right) {
    return left.kind == VALUE_INTEGER && right.kind == VALUE_INTEGER;
}

// Takes the right operand, and passes it on if it is no value.
static Value combine(Value (*operation)(Value, Value), Value left, Value right) {
    if (value_is_defined(right)) {
        value_replace(&right, operation(left, right));
    }
    return right;
}

static Value negate(Value number) {
    return number.kind == VALUE_INTEGER ? integer_negate(number) : rational_negate(number);
}

static Value add(Value left, Value right) {
    return both_whole(left, right) ? integer_add(left, right)
                                   : whole_if_possible(rational_add(left, right));
}

static Value subtract(Value left, Value right) {
    return both_whole(left, right) ? integer_subtract(left, right)
                                   : combine(add, left, negate(right));
}

static Value multiply(Value left, Value right) {
    return both_whole(left, right) ? integer_multiply(left, right)
                                   : whole_if_possible(rational_multiply(left, right));
}

static Value floor_divide(Value left, Value right) {
    if (both_whole(left, right)) {
        return integer_floor_divide(left, right);
    }
    Value quotient = rational_divide(left, right);
    if (value_is_defined(quotient)) {
        const Value above = rational_numerator(quotient);
        value_replace(&quotient,
                      combine(integer_floor_divide, above, rational_denominator(quotient)));
        value_release(above);
    }
    return quotient;
}

static Value floor_remainder(Value left, Value right) {
    return both_whole(left, right)
               ? integer_floor_remainder(left, right)
               : combine(subtract, left, combine(multiply, right, floor_divide(left, right)));
}

Value railway_truncate(Value number) {
    if (number.kind == VALUE_INTEGER) {
        return value_retain(number);
    }
    return combine(add, value_integer(rational_sign(number) < 0),
                   floor_divide(number, value_integer(1)));
}

static size_t bits_of(const mpq_t number) {
    const size_t above = mpz_sizeinbase(mpq_numref(number), 2);
    const size_t below = mpz_sizeinbase(mpq_denref(number), 2);
    return above > below ? above : below;
}

static Value whole_power(Value base, Value exponent) {
    const int sign = rational_sign(exponent);
    if (sign == 0) {
        return value_integer(1);
    }
    if (value_is_small_integer(base) && base.word >= -1 && base.word <= 1) {
        if (base.word == 0) {
            return sign < 0 ? value_none() : base;
        }
        return integer_floor_remainder(exponent, value_integer(2)).word == 0 ? value_integer(1)
                                                                             : base;
    }
    if (exponent.boxed || exponent.word > LIMIT_NUMBER_BITS || exponent.word < -LIMIT_NUMBER_BITS) {
        return value_too_large();
    }
    const unsigned long times = (unsigned long)(sign * exponent.word);
    Value result = value_too_large();
    mpq_t number;
    mpq_init(number);
    rational_to_gmp(number, base);
    // The size is judged first, so that no time goes into a power that would be refused.
    if ((bits_of(number) - 1) * times <= LIMIT_NUMBER_BITS) {
        mpz_pow_ui(mpq_numref(number), mpq_numref(number), times);
        mpz_pow_ui(mpq_denref(number), mpq_denref(number), times);
        if (sign < 0) {
            mpq_inv(number, number);
        }
        result = railway_from_gmp(number);
    }
    mpq_clear(number);
    return result;
}

// A root is seldom rational, so it is taken in doubles and read back exactly.
static Value fractional_power(Value base, Value exponent) {
    const double x = real_from_exact(base);
    const double y = real_from_exact(exponent);
    if (rational_sign(base) < 0 || !isfinite(x) || !isfinite(y) || !isfinite(pow(x, y))) {
        return value_none();
    }
    mpq_t number;
    mpq_init(number);
    mpq_set_d(number, pow(x, y));
    const Value result = railway_from_gmp(number);
    mpq_clear(number);
    return result;
}

static int compare(Value left, Value right) {
    return both_whole(left, right) ? integer_compare(left, right) : rational_compare(left, right);
}

Value railway_operate_exactly(RailwayOperator operation, Value left, Value right) {
    if (railway_is_array(left) || railway_is_array(right)) {
        return value_none();
    }
    switch (operation) {
    case RAILWAY_ADD:
        return add(left, right);
    case RAILWAY_SUBTRACT:
        return subtract(left, right);
    case RAILWAY_MULTIPLY:
        return multiply(left, right);
    case RAILWAY_DIVIDE:
        return whole_if_possible(rational_divide(left, right));
    case RAILWAY_FLOOR_DIVIDE:
        return floor_divide(left, right);
    case RAILWAY_REMAINDER:
        return floor_remainder(left, right);
    case RAILWAY_POWER:
        return (right.kind == VALUE_INTEGER ? whole_power : fractional_power)(left, right);
    case RAILWAY_XOR:
        return value_integer(railway_truth(left) != railway_truth(right));
    case RAILWAY_AND:
        return value_integer(railway_truth(left) && railway_truth(right));
    case RAILWAY_OR:
        return value_integer(railway_truth(left) || railway_truth(right));
    case RAILWAY_LESS:
        return value_integer(compare(left, right) < 0);
    case RAILWAY_AT_MOST:
        return value_integer(compare(left, right) <= 0);
    case RAILWAY_GREATER:
        return value_integer(compare(left, right) > 0);
    case RAILWAY_AT_LEAST:
        return value_integer(compare(left, right) >= 0);
    case RAILWAY_EQUAL:
        return value_integer(value_identical(left, right));
    default:
        return value_integer(!value_identical(left, right));
    }
}

static size_t measure_depth(Items *items) {
    items->depth = 1;
    for (size_t i = 0; i < items->count; i++) {
        if (railway_is_array(items->at[i])) {
            const size_t below = measure_depth(items->at[i].items);
            items->depth = below < items->depth ? items->depth : below + 1;
        }
    }
    return items->depth;
}

// The stored depth only ever rises, so two arrays that take turns inside each other outgrow it.
bool railway_array_fits(Value array) {
    return value_items_fit(array) || (array.items->weight <= LIMIT_LIST_ELEMENTS &&
                                      measure_depth(array.items) <= LIMIT_LIST_DEPTH);
}

// Takes the array.
static Value within_limits(Value array) {
    if (!railway_array_fits(array)) {
        value_replace(&array, value_too_large());
    }
    return array;
}

static Value array_of(const Value *elements, size_t count) {
    for (size_t i = 0; i < count; i++) {
        value_retain(elements[i]);
    }
    return within_limits(value_items(VALUE_LIST, elements, count));
}

Value railway_range(const Value *bounds) {
    if (railway_is_array(bounds[0]) || railway_is_array(bounds[1]) || railway_is_array(bounds[2]) ||
        !railway_truth(bounds[2])) {
        return value_none();
    }
    // The count is (stop - start) / step rounded up, which is -((start - stop) // step).
    Value count = subtract(bounds[0], bounds[1]);
    if (value_is_defined(count)) {
        value_replace(&count, combine(subtract, value_integer(0), floor_divide(count, bounds[2])));
    }
    if (!value_is_defined(count)) {
        return count;
    }
    if (rational_sign(count) < 0) {
        value_replace(&count, value_integer(0));
    }
    const Value parts[] = {
        [RAILWAY_RANGE_FIRST] = railway_truth(count) ? value_retain(bounds[0]) : value_integer(0),
        [RAILWAY_RANGE_STEP] =
            count.boxed || count.word > 1 ? value_retain(bounds[2]) : value_integer(1),
        [RAILWAY_RANGE_COUNT] = count,
    };
    return value_items(VALUE_TUPLE, parts, 3);
}

Value railway_range_element(Value range, Value index) {
    const Value *parts = range.items->at;
    return combine(add, parts[RAILWAY_RANGE_FIRST], multiply(index, parts[RAILWAY_RANGE_STEP]));
}

static size_t limbs_of(Value number) {
    if (!number.boxed) {
        return 0;
    }
    return number.kind == VALUE_INTEGER ? mpz_size(number.integer->number)
                                        : mpz_size(mpq_numref(number.rational->number)) +
                                              mpz_size(mpq_denref(number.rational->number));
}

static Value build_range(Value range) {
    const Value *parts = range.items->at;
    const Value count = parts[RAILWAY_RANGE_COUNT];
    // Each element has digits of its own, so a long number counts as several elements.
    const size_t size =
        1 + limbs_of(parts[RAILWAY_RANGE_FIRST]) + limbs_of(parts[RAILWAY_RANGE_STEP]);
    if (count.boxed || (size_t)count.word > LIMIT_LIST_ELEMENTS / size) {
        return value_too_large();
    }
    Value array = value_items(VALUE_LIST, NULL, 0);
    for (int64_t i = 0; i < count.word; i++) {
        const Value element = railway_range_element(range, value_integer(i));
        if (!value_is_defined(element)) {
            value_release(array);
            return element;
        }
        value_items_push(&array, element);
    }
    return array;
}

const char *railway_check_dimensions(Value dimensions) {
    if (!railway_is_array(dimensions) || dimensions.items->count == 0) {
        return "must be an array of at least one number";
    }
    for (size_t i = 0; i < dimensions.items->count; i++) {
        const Value size = dimensions.items->at[i];
        if (railway_is_array(size)) {
            return "must be numbers";
        }
        if (compare(size, value_integer(-1)) <= 0) {
            return "cannot be negative";
        }
        if (compare(size, value_integer(1)) < 0 && i + 1 < dimensions.items->count) {
            return "can be 0 only in the last place";
        }
    }
    return NULL;
}

static Value repeat(Value element, Value count) {
    if (count.boxed || (size_t)count.word > LIMIT_LIST_ELEMENTS / (1 + value_weight(element))) {
        return value_too_large();
    }
    Value array = value_items(VALUE_LIST, NULL, 0);
    for (int64_t i = 0; i < count.word; i++) {
        value_items_push(&array, value_retain(element));
    }
    return within_limits(array);
}

// The rows are shared until one of them is changed.
static Value tensor(Value fill, Value dimensions) {
    if (railway_check_dimensions(dimensions) != NULL) {
        return value_none();
    }
    Value result = value_retain(fill);
    for (size_t i = dimensions.items->count; i-- > 0 && value_is_defined(result);) {
        value_replace(&result, combine(repeat, result, railway_truncate(dimensions.items->at[i])));
    }
    return result;
}

Value railway_apply(const Term *term, const Value *operands) {
    switch (term->constructor) {
    case RAILWAY_NEGATE:
        return railway_is_array(operands[0]) ? value_none() : negate(operands[0]);
    case RAILWAY_NOT:
        return railway_is_array(operands[0]) ? value_none()
                                             : value_integer(!railway_truth(operands[0]));
    case RAILWAY_LENGTH:
        return railway_is_array(operands[0]) ? value_integer((int64_t)operands[0].items->count)
                                             : value_none();
    case RAILWAY_ARRAY:
        return array_of(operands, term->count);
    case RAILWAY_RANGE: {
        Value range = railway_range(operands);
        if (value_is_defined(range)) {
            value_replace(&range, build_range(range));
        }
        return range;
    }
    default:
        return tensor(operands[0], operands[1]);
    }
}
