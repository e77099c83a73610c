// Purity and totality through the whole call graph, and the separation of Data from Control.
#include "semantics/jtv/analysis.h"

#include <stdlib.h>

static JtvFunction *callee(const Program *program, const Term *call) {
    return &jtv_analysis(program)->functions[call->slot];
}

typedef struct Caller {
    JtvFunction *function;
    struct Caller *next;
} Caller;

static void spread_effect(const JtvAnalysis *analysis, Caller *const *callers,
                          JtvFunction *function, const Term *effect) {
    if (effect == NULL || function->effect != NULL) {
        return;
    }
    function->effect = effect;
    for (const Caller *at = callers[function - analysis->functions]; at != NULL; at = at->next) {
        spread_effect(analysis, callers, at->function, effect);
    }
}

/// no print or input() in f    Γ ⊢ g is silent, for each g that f calls
/// ──────────────────────────────────────────────────────────────────── T-Silent
/// Γ ⊢ f is silent
static void find_effects(Program *program) {
    JtvAnalysis *analysis = jtv_analysis(program);
    Arena arena = {0};
    Caller **callers = arena_allocate(&arena, analysis->function_names.count * sizeof(Caller *));
    for (size_t i = 0; i < analysis->definition_count; i++) {
        const JtvDefinition *definition = &analysis->definitions[i];
        for (size_t j = 0; j < definition->calls.count; j++) {
            Caller **list = &callers[definition->calls.at[j]->slot];
            const Caller caller = {&analysis->functions[definition->function], *list};
            *list = arena_copy(&arena, &caller, sizeof caller);
        }
    }
    for (size_t i = 0; i < analysis->definition_count; i++) {
        const JtvDefinition *definition = &analysis->definitions[i];
        spread_effect(analysis, callers, &analysis->functions[definition->function],
                      definition->effect);
        program->rule_counts[JTV_T_SILENT]++;
    }
    arena_free(&arena);
}

/// no while in f    Γ ⊢ g halts, for each g that f calls
/// ───────────────────────────────────────────────────── T-Halts
/// Γ ⊢ f halts
static void find_blame(Program *program, JtvFunction *function) {
    if (function->visit == jtv_analysis(program)->visit) {
        return;
    }
    program->rule_counts[JTV_T_HALTS]++;
    function->visit = jtv_analysis(program)->visit;
    function->being_searched = true;
    for (const JtvDefinition *at = function->first; at != NULL && function->blame == NULL;
         at = at->next_of_name) {
        function->blame = at->while_loop;
        for (size_t i = 0; i < at->calls.count && function->blame == NULL; i++) {
            JtvFunction *called = callee(program, at->calls.at[i]);
            find_blame(program, called);
            function->blame = called->being_searched ? at->calls.at[i] : called->blame;
        }
    }
    function->being_searched = false;
}

static const char *effect_verb(const Term *effect) {
    return effect->constructor == JTV_PRINT ? "prints" : "reads input";
}

static Span keyword_span(const Term *term) {
    const bool loop = term->constructor >= JTV_WHILE && term->constructor <= JTV_FOR_LIST;
    return loop ? (Span){term->span.start, term->children[term->count - 2]->span.end} : term->span;
}

static const char *describe_blame(Arena *arena, const Program *program, const Term *blame) {
    return blame->constructor == JTV_WHILE
               ? arena_format(arena, "the while loop on line %u", jtv_line(program, blame))
               : arena_format(arena, "the recursive call of %s on line %u", blame->name,
                              jtv_line(program, blame));
}

/// Γ ⊢ f is silent    f calls only @pure and @total functions
/// ────────────────────────────────────────────────────────── T-Pure
/// Γ ⊢ @pure fn f
///
/// Γ ⊢ f is silent    no loop in f    f calls only @total functions    Γ ⊢ f halts
/// ─────────────────────────────────────────────────────────────────────────────── T-Total
/// Γ ⊢ @total fn f
static void check_marker(Program *program, const JtvDefinition *definition) {
    const Term *term = definition->term;
    const bool total = term->detail == JTV_TOTAL;
    const JtvRule rule = total ? JTV_T_TOTAL : JTV_T_PURE;
    const char *marker = total ? "@total" : "@pure";
    const size_t errors = program->diagnostic_count;
    program->rule_counts[rule]++;
    if (definition->effect != NULL) {
        jtv_require(program, false, rule, "purity", definition->effect->span, "%s is %s, but it %s",
                    term->name, marker, effect_verb(definition->effect))
            ->hint = "return the value instead, or remove the marker";
    }
    if (total && definition->loop != NULL) {
        jtv_require(program, false, rule, "totality", keyword_span(definition->loop),
                    "%s is @total, but it has a loop", term->name)
            ->hint = "a @pure function may loop";
    }
    for (size_t i = 0; i < definition->calls.count; i++) {
        const Term *call = definition->calls.at[i];
        if (callee(program, call)->purity < term->detail) {
            jtv_require(program, false, rule, total ? "totality" : "purity", call->span,
                        "%s is %s, but it calls %s, which is not", term->name, marker, call->name);
        }
    }
    const Term *blame = jtv_analysis(program)->functions[definition->function].blame;
    if (blame == NULL || program->diagnostic_count > errors) {
        return;
    }
    Diagnostic *diagnostic =
        program_report(program, total ? SEVERITY_ERROR : SEVERITY_WARNING, "totality",
                       keyword_span(blame), "%s is %s, but it is not proven to halt, because of %s",
                       term->name, marker, describe_blame(&program->arena, program, blame));
    diagnostic->rule = &jtv_rules[JTV_T_HALTS];
    diagnostic->hint = total ? "a @pure function may recurse" : "a for loop always ends";
}

/// f is marked @pure or @total
/// ─────────────────────────── T-Data-Call
/// Γ ⊢ f(e₁, …, eₙ) is Data
///
/// Γ ⊢ f is silent
/// ──────────────────────────────── T-Control-Call
/// Γ ⊢ f(e₁, …, eₙ) is a right side
static void check_call(Program *program, const Term *call, bool whole_right_side) {
    const JtvFunction *function = callee(program, call);
    if (function->purity != JTV_UNMARKED) {
        program->rule_counts[JTV_T_DATA_CALL]++;
    } else if (function->effect != NULL) {
        jtv_require(program, false, whole_right_side ? JTV_T_CONTROL_CALL : JTV_T_DATA_CALL,
                    "purity", call->span, "%s cannot be called from Data, because it %s on line %u",
                    call->name, effect_verb(function->effect), jtv_line(program, function->effect))
            ->hint = "call it as a statement; x = input() reads a line";
    } else {
        jtv_require(program, whole_right_side,
                    whole_right_side ? JTV_T_CONTROL_CALL : JTV_T_DATA_CALL, "purity", call->span,
                    "%s cannot be called inside an expression, because it is not marked",
                    call->name)
            ->hint = "mark it @pure, or assign its result to a variable first";
    }
}

static void check_calls(Program *program, const Term *term, bool whole_right_side) {
    if (term->constructor == JTV_CALL) {
        check_call(program, term, whole_right_side);
    }
    // In a marked function, check_marker has already refused every unmarked callee.
    if (term->constructor == JTV_DEFINE && term->detail != JTV_UNMARKED) {
        return;
    }
    for (size_t i = 0; i < term->count; i++) {
        check_calls(program, term->children[i],
                    term->constructor == JTV_ASSIGN || term->constructor == JTV_RETURN);
    }
}

void jtv_check_effects(Program *program) {
    JtvAnalysis *analysis = jtv_analysis(program);
    find_effects(program);
    analysis->visit++;
    for (size_t i = 0; i < analysis->function_names.count; i++) {
        find_blame(program, &analysis->functions[i]);
    }
    for (size_t i = 0; i < analysis->definition_count; i++) {
        if (analysis->definitions[i].term->detail != JTV_UNMARKED) {
            check_marker(program, &analysis->definitions[i]);
        }
    }
    check_calls(program, program->root, false);
}

void jtv_describe(Text *text, const Program *program) {
    static const char *const purities[] = {"unmarked", "@pure", "@total"};
    const JtvAnalysis *analysis = jtv_analysis(program);
    Arena arena = {0};
    for (size_t i = 0; i < analysis->function_names.count; i++) {
        const JtvFunction *function = &analysis->functions[i];
        text_format(text, "  %s: %s, ", analysis->function_names.at[i], purities[function->purity]);
        if (function->effect == NULL) {
            text_append(text, "no input or output, ");
        } else {
            text_format(text, "%s on line %u, ", effect_verb(function->effect),
                        jtv_line(program, function->effect));
        }
        if (function->blame == NULL) {
            text_append(text, "proven to halt\n");
        } else {
            text_format(text, "not proven to halt because of %s\n",
                        describe_blame(&arena, program, function->blame));
        }
    }
    arena_free(&arena);
}
