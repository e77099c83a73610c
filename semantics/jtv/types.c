// Types, in one pass in text order. A variable has the type of its latest assignment in the text,
// whichever branch that stands in, so a well-typed program can still meet a mismatch when it runs.
#include "semantics/core/number.h"
#include "semantics/jtv/analysis.h"
#include "semantics/jtv/format.h"
#include "semantics/jtv/primitives.h"

#include <stdlib.h>
#include <string.h>

// x = (x, x) doubles a type each time. One that grows past this counts as unknown.
enum { LARGEST_TYPE = 256 };

typedef struct Type {
    ValueKind kind; // VALUE_NONE: unknown.
    bool is_function;
    size_t size, count;
    const struct Type *parts[];
} Type;

typedef struct Checker {
    Program *program;
    Arena arena;
    const Type *simple[VALUE_TUPLE + 1];
    const Type **globals, **frame; // By slot; NULL until assigned.
    const Term *definition;
    const JtvDefinition **passed; // By function: its latest definition above this point.
} Checker;

static Type *make_type(Checker *checker, ValueKind kind, size_t count) {
    Type *type = arena_allocate(&checker->arena, sizeof *type + count * sizeof(Type *));
    *type = (Type){.kind = kind, .size = 1, .count = count};
    return type;
}

static const Type *bounded(const Checker *checker, Type *type) {
    for (size_t i = 0; i < type->count; i++) {
        type->size += type->parts[i]->size;
    }
    return type->size > LARGEST_TYPE ? checker->simple[VALUE_NONE] : type;
}

static const Type *list_of(Checker *checker, const Type *element) {
    Type *type = make_type(checker, VALUE_LIST, 1);
    type->parts[0] = element;
    return bounded(checker, type);
}

static const Type *type_of_value(Checker *checker, Value value) {
    if (value.kind == VALUE_LIST) {
        return list_of(checker, value.items->count == 0
                                    ? checker->simple[VALUE_NONE]
                                    : type_of_value(checker, value.items->at[0]));
    }
    if (value.kind != VALUE_TUPLE) {
        return checker->simple[value.kind];
    }
    Type *type = make_type(checker, VALUE_TUPLE, value.items->count);
    for (size_t i = 0; i < type->count; i++) {
        type->parts[i] = type_of_value(checker, value.items->at[i]);
    }
    return bounded(checker, type);
}

static const Type *written_type(Checker *checker, const Term *term) {
    for (ValueKind kind = VALUE_UNIT; kind <= VALUE_STRING; kind++) {
        if (kind != VALUE_LOCATION && strcmp(term->name, jtv_kind_name(kind)) == 0) {
            return checker->simple[kind];
        }
    }
    Type *type = make_type(checker, *term->name == 'L' ? VALUE_LIST : VALUE_TUPLE, term->count);
    type->is_function = *term->name == 'F';
    for (size_t i = 0; i < term->count; i++) {
        type->parts[i] = written_type(checker, term->children[i]);
    }
    return bounded(checker, type);
}

// The type that is the child of `term` at `index`, or `otherwise` where none is written.
static const Type *annotation(Checker *checker, const Term *term, size_t index,
                              ValueKind otherwise) {
    return index < term->count ? written_type(checker, term->children[index])
                               : checker->simple[otherwise];
}

static void append_type(Text *text, const Type *type) {
    const bool list = type->kind == VALUE_LIST;
    if (type->count == 0 || type->is_function) {
        text_append(text, type->is_function ? "Fn" : jtv_kind_name(type->kind));
        return;
    }
    text_append(text, list ? "List<" : "(");
    for (size_t i = 0; i < type->count; i++) {
        text_append(text, i == 0 ? "" : ", ");
        append_type(text, type->parts[i]);
    }
    text_append(text, list ? ">" : ")");
}

static const char *show(Checker *checker, const Type *type) {
    if (type->count == 0) {
        return jtv_kind_name(type->kind);
    }
    Text text = {0};
    append_type(&text, type);
    const char *shown = arena_string(&checker->arena, text.bytes, text.length);
    text_free(&text);
    return shown;
}

static bool fits(const Type *type, const Type *wanted) {
    if (type->kind == VALUE_NONE || wanted->kind == VALUE_NONE) {
        return true;
    }
    if (type->kind != wanted->kind) {
        return jtv_sum_kind(type->kind, wanted->kind) == wanted->kind;
    }
    bool all = type->count == wanted->count && type->is_function == wanted->is_function;
    for (size_t i = 0; all && i < type->count; i++) {
        all = fits(type->parts[i], wanted->parts[i]);
    }
    return all;
}

static const Type *lookup(const Checker *checker, const Term *term) {
    const Type *local = checker->frame[term->slot];
    return local == NULL ? checker->globals[term->outer_slot] : local;
}

/// Γ(x) = τ
/// ───────── T-Variable
/// Γ ⊢ x : τ
static const Type *check_variable(Checker *checker, const Term *term) {
    Program *program = checker->program;
    const Type *type = lookup(checker, term);
    Diagnostic *diagnostic = jtv_require(program, type != NULL || program->options.free_variables,
                                         JTV_T_VARIABLE, "unknown-variable", term->span,
                                         "%s is not assigned above this point", term->name);
    if (diagnostic != &program->overflow) {
        const Names *scope = jtv_scope(program, checker->definition);
        const char *near = names_nearest(scope->at, scope->count, term->name);
        diagnostic->hint =
            near != NULL && checker->frame[names_find(scope, near)] != NULL
                ? arena_format(&program->arena, "did you mean %s?", near)
                : arena_format(&program->arena, "assign it first, or run with --set %s=VALUE",
                               term->name);
        // One report for a name is enough.
        checker->frame[term->slot] = checker->simple[VALUE_NONE];
    }
    return type == NULL ? checker->simple[VALUE_NONE] : type;
}

/// Γ ⊢ e₁ : τ₁    Γ ⊢ e₂ : τ₂    τ₁ + τ₂ = τ
/// ───────────────────────────────────────── T-Add
/// Γ ⊢ e₁ + e₂ : τ
static const Type *check_sum(Checker *checker, const Term *term, const Type *left,
                             const Type *right) {
    if (left->kind == VALUE_NONE || right->kind == VALUE_NONE) {
        return left->kind == VALUE_NONE ? right : left;
    }
    const ValueKind kind = jtv_sum_kind(left->kind, right->kind);
    Diagnostic *diagnostic =
        jtv_require(checker->program, kind != VALUE_NONE, JTV_T_ADD, "type", term->span,
                    "cannot add %s and %s", show(checker, left), show(checker, right));
    if (left->kind == VALUE_UNIT || right->kind == VALUE_UNIT) {
        diagnostic->hint = "a function without a result type gives Unit";
    } else if (left->kind == VALUE_STRING || right->kind == VALUE_STRING) {
        diagnostic->hint = "print takes several arguments, and parseInt reads a number from text";
    }
    return checker->simple[kind];
}

static const Type *check_expression(Checker *checker, const Term *term);

/// Γ ⊢ e : τ    τ is a number system
/// ───────────────────────────────── T-Negate
/// Γ ⊢ -e : τ
static const Type *check_negation(Checker *checker, const Term *term) {
    const Type *type = check_expression(checker, term->children[0]);
    jtv_require(checker->program, type->kind == VALUE_NONE || jtv_has_negation(type->kind),
                JTV_T_NEGATE, "type", term->span, "cannot negate %s", show(checker, type));
    return type;
}

/// Γ ⊢ eᵢ : τᵢ    τᵢ fits τ₁ or τ₁ fits τᵢ
/// ─────────────────────────────────────── T-List
/// Γ ⊢ [e₁, …, eₙ] : List<τ₁>
static const Type *check_list(Checker *checker, const Term *term) {
    const Type *first = term->count == 0 ? checker->simple[VALUE_NONE]
                                         : check_expression(checker, term->children[0]);
    for (size_t i = 1; i < term->count; i++) {
        const Type *type = check_expression(checker, term->children[i]);
        jtv_require(checker->program, fits(type, first) || fits(first, type), JTV_T_LIST, "type",
                    term->children[i]->span, "this element is %s, but the first one is %s",
                    show(checker, type), show(checker, first))
            ->hint = "a tuple, as in (a, b), can mix types";
    }
    return list_of(checker, first);
}

static const Type *check_tuple(Checker *checker, const Term *term) {
    Type *type = make_type(checker, VALUE_TUPLE, term->count);
    for (size_t i = 0; i < term->count; i++) {
        type->parts[i] = check_expression(checker, term->children[i]);
    }
    return bounded(checker, type);
}

static void check_argument(Checker *checker, const Term *call, size_t index, const Type *wanted) {
    const Type *type = check_expression(checker, call->children[index]);
    jtv_require(checker->program, fits(type, wanted), JTV_T_ARGUMENTS, "type",
                call->children[index]->span, "%s wants %s here, not %s", call->name,
                show(checker, wanted), show(checker, type));
}

// At the top level the definition in force is known. A body is checked against the last one.
static const Term *called_definition(const Checker *checker, const Term *call) {
    const JtvDefinition *passed = checker->passed[call->slot];
    if (checker->definition == NULL && passed == NULL) {
        program_report(checker->program, SEVERITY_WARNING, "undefined-function", call->span,
                       "%s is called before the run has passed its definition", call->name)
            ->hint = "move the definition above this call";
    }
    return checker->definition == NULL && passed != NULL
               ? passed->term
               : jtv_analysis(checker->program)->functions[call->slot].last->term;
}

/// Γ(f) = (υ₁, …, υₙ) : υ    Γ ⊢ eᵢ : τᵢ    τᵢ fits υᵢ
/// ─────────────────────────────────────────────────── T-Arguments
/// Γ ⊢ f(e₁, …, eₙ) : υ
static const Type *check_call(Checker *checker, const Term *call) {
    const Term *definition = called_definition(checker, call);
    const Term *parameters = definition->children[JTV_DEFINE_PARAMETERS];
    jtv_require(checker->program, call->count == parameters->count, JTV_T_ARGUMENTS, "arity",
                call->span, "%s takes %u argument%s, not %u", call->name, parameters->count,
                parameters->count == 1 ? "" : "s", call->count);
    for (size_t i = 0; i < call->count && call->count == parameters->count; i++) {
        check_argument(checker, call, i,
                       annotation(checker, parameters->children[i], 0, VALUE_NONE));
    }
    return annotation(checker, definition, JTV_DEFINE_RESULT, VALUE_UNIT);
}

static const Type *check_expression(Checker *checker, const Term *term) {
    switch (term->constructor) {
    case JTV_LITERAL:
        return checker->simple[term->value.kind];
    case JTV_VARIABLE:
        return check_variable(checker, term);
    case JTV_ADD: {
        const Type *left = check_expression(checker, term->children[0]);
        return check_sum(checker, term, left, check_expression(checker, term->children[1]));
    }
    case JTV_NEGATE:
        return check_negation(checker, term);
    case JTV_LIST:
        return check_list(checker, term);
    case JTV_TUPLE:
        return check_tuple(checker, term);
    case JTV_PARSE_INT:
        check_argument(checker, term, 0, checker->simple[VALUE_STRING]);
        return checker->simple[VALUE_INTEGER];
    case JTV_CALL:
        return check_call(checker, term);
    default:
        for (size_t i = 0; i < term->count; i++) {
            check_expression(checker, term->children[i]);
        }
        return checker->simple[VALUE_BOOLEAN];
    }
}

static void check_term(Checker *checker, const Term *term);

/// Γ ⊢ e₁ : τ₁    Γ ⊢ e₂ : τ₂    τ₁ and τ₂ fit Int    Γ[x ↦ Int] ⊢ S
/// ───────────────────────────────────────────────────────────────── T-For-Range
/// Γ ⊢ for x in e₁..e₂..e₃ { S }
static void check_range(Checker *checker, const Term *loop) {
    for (size_t i = 0; i + 1 < loop->count; i++) {
        const Type *type = check_expression(checker, loop->children[i]);
        jtv_require(checker->program, i == 2 || fits(type, checker->simple[VALUE_INTEGER]),
                    JTV_T_FOR_RANGE, "type", loop->children[i]->span,
                    "the ends of a range are Int, not %s", show(checker, type));
    }
    checker->frame[loop->slot] = checker->simple[VALUE_INTEGER];
    check_term(checker, jtv_loop_body(loop));
}

/// Γ ⊢ e : List<τ>    Γ[x ↦ τ] ⊢ S
/// ─────────────────────────────── T-For-List
/// Γ ⊢ for x in e { S }
static void check_walk(Checker *checker, const Term *loop) {
    const Type *type = check_expression(checker, loop->children[0]);
    jtv_require(checker->program, type->kind == VALUE_LIST || type->kind == VALUE_NONE,
                JTV_T_FOR_LIST, "type", loop->children[0]->span, "for walks a list, not %s",
                show(checker, type))
        ->hint = integer_kind(type->kind) ? "a range has two ends, as in 0..n" : NULL;
    checker->frame[loop->slot] =
        type->kind == VALUE_LIST ? type->parts[0] : checker->simple[VALUE_NONE];
    check_term(checker, jtv_loop_body(loop));
}

/// Γ ⊢ e : τ    τ fits the declared result
/// ─────────────────────────────────────── T-Return
/// Γ ⊢ return e
static void check_return(Checker *checker, const Term *term) {
    const Type *type = term->constructor == JTV_INPUT_RETURN
                           ? checker->simple[VALUE_STRING]
                           : check_expression(checker, term->children[0]);
    // A bare return is like reaching the end of the body, which is always allowed.
    if (checker->definition != NULL && !jtv_is_bare_return(term)) {
        const Type *wanted =
            annotation(checker, checker->definition, JTV_DEFINE_RESULT, VALUE_NONE);
        jtv_require(checker->program, fits(type, wanted), JTV_T_RETURN, "type", term->span,
                    "%s must return %s, not %s", checker->definition->name, show(checker, wanted),
                    show(checker, type));
    }
}

static void check_update(Checker *checker, const Term *update) {
    Program *program = checker->program;
    const Type *amount = check_expression(checker, update->children[0]);
    const Type *target = lookup(checker, update);
    if (target == NULL) {
        if (!program->options.free_variables) {
            program_report(program, SEVERITY_WARNING, "unknown-variable", update->span,
                           "%s is not assigned above this update", update->name);
        }
        return;
    }
    check_sum(checker, update, target, amount);
    jtv_require(program, target->kind != VALUE_FLOAT || update->link != NULL, JTV_T_REVERSE_UPDATE,
                "reversibility", update->span, "%s is a Float, and rounding cannot be undone",
                update->name)
        ->hint = "use a Rational, or accept an inexact undo with reversible { … } -> t";
}

static void check_definition(Checker *checker, const Term *term) {
    const JtvDefinition *definition = &jtv_analysis(checker->program)->definitions[term->slot];
    const Term *parameters = term->children[JTV_DEFINE_PARAMETERS];
    checker->passed[definition->function] = definition;
    checker->definition = term;
    checker->frame = arena_allocate(&checker->arena, definition->locals.count * sizeof(Type *));
    for (size_t i = 0; i < parameters->count; i++) {
        const Term *parameter = parameters->children[i];
        checker->frame[parameter->slot] = annotation(checker, parameter, 0, VALUE_NONE);
    }
    check_term(checker, term->children[JTV_DEFINE_BODY]);
    checker->frame = checker->globals;
    checker->definition = NULL;
}

static void check_term(Checker *checker, const Term *term) {
    if (jtv_is_expression(term)) {
        check_expression(checker, term);
        return;
    }
    switch (term->constructor) {
    case JTV_ASSIGN:
        checker->frame[term->slot] = check_expression(checker, term->children[0]);
        break;
    case JTV_INPUT_ASSIGN:
        checker->frame[term->slot] = checker->simple[VALUE_STRING];
        break;
    case JTV_FOR_RANGE:
        check_range(checker, term);
        break;
    case JTV_FOR_LIST:
        check_walk(checker, term);
        break;
    case JTV_RETURN:
    case JTV_INPUT_RETURN:
        check_return(checker, term);
        break;
    case JTV_INVOKE:
        check_call(checker, term);
        break;
    case JTV_DEFINE:
        check_definition(checker, term);
        break;
    case JTV_UPDATE:
        check_update(checker, term);
        break;
    default:
        for (size_t i = 0; i < term->count; i++) {
            check_term(checker, term->children[i]);
        }
    }
}

void jtv_check_types(Program *program) {
    const JtvAnalysis *analysis = jtv_analysis(program);
    Checker checker = {.program = program};
    for (ValueKind kind = VALUE_NONE; kind <= VALUE_TUPLE; kind++) {
        checker.simple[kind] = make_type(&checker, kind, 0);
    }
    checker.globals = arena_allocate(&checker.arena, analysis->globals.count * sizeof(Type *));
    checker.frame = checker.globals;
    checker.passed =
        arena_allocate(&checker.arena, analysis->function_names.count * sizeof(JtvDefinition *));
    for (size_t i = 0; i < program->options.presets.count; i++) {
        const Binding *preset = &program->options.presets.at[i];
        checker.globals[names_find(&analysis->globals, preset->name)] =
            type_of_value(&checker, preset->value);
    }
    check_term(&checker, program->root);
    arena_free(&checker.arena);
}
