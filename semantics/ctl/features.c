#include "semantics/ctl/features.h"

#include "semantics/ctl/primitives.h"

#include <string.h>

const char *const ctl_features[] = {
    "block",
    "break",
    "call",
    "call-statement",
    "compound-condition", // A comparison of more than names and digits.
    "continue",
    "division",
    "forward-call", // Of a later function, or of the caller itself.
    "if",
    "if-on-boolean",
    "late-let", // After a statement that is no let.
    "least-literal",
    "listing",
    "negation",
    "print",
    "rust-keyword", // As a name.
    "rust-only",    // Of a rejected program: it is Rust, but not CTL.
    "shadowing",
    "shift",
    "underscore-name",
    "untyped-literal", // Rust would take part of an expression as i32, and that may show.
    "while",
    "while-false",
    "while-true",
    NULL,
};

static const char *const rust_keywords[] = {
    "Self",  "abstract", "as",     "async",  "await", "become", "box",    "const",    "crate",
    "do",    "dyn",      "enum",   "extern", "final", "for",    "impl",   "in",       "loop",
    "macro", "match",    "mod",    "move",   "pub",   "priv",   "ref",    "override", "self",
    "super", "static",   "struct", "trait",  "try",   "type",   "typeof", "unsafe",   "unsized",
    "use",   "virtual",  "where",  "yield",  NULL};

typedef struct Survey {
    Names *features;
    int32_t function; // Its number.
    int32_t slots;    // Bound so far.
    bool past_lets;
} Survey;

static void add_if(const Survey *survey, bool present, const char *feature) {
    if (present) {
        names_add(survey->features, feature);
    }
}

static bool is_shift(const Term *term) {
    return term->constructor == CTL_BINARY && ctl_operator_level(term->detail) == CTL_LEVEL_SHIFT;
}

// Whether Rust infers i64 from the expression alone. A shift's count has no say in its type.
static bool is_typed(const Term *term) {
    if (term->constructor == CTL_NEGATE || term->constructor == CTL_BINARY) {
        return is_typed(term->children[0]) ||
               (term->count == 2 && !is_shift(term) && is_typed(term->children[1]));
    }
    return term->constructor != CTL_LITERAL;
}

// True for a constant expression that is sure to have the same value in i32.
static bool fits_i32(const Term *term, int64_t *word) {
    int64_t left;
    int64_t right;
    bool known = term->constructor == CTL_LITERAL;
    *word = term->value.word;
    if (term->constructor == CTL_NEGATE) {
        known = fits_i32(term->children[0], &left) && ctl_negate(left, word) == CTL_NO_FAULT;
    } else if (term->constructor == CTL_BINARY) {
        known = fits_i32(term->children[0], &left) && fits_i32(term->children[1], &right) &&
                !(is_shift(term) && right >= 32) &&
                ctl_apply(term->detail, left, right, word) == CTL_NO_FAULT;
    }
    return known && *word >= -INT32_MAX && *word <= INT32_MAX;
}

static bool is_plain(const Term *term) {
    return term->constructor == CTL_VARIABLE ||
           (term->constructor == CTL_LITERAL && term->value.word >= 0);
}

static void survey_name(const Survey *survey, const char *name) {
    add_if(survey, *name == '_', "underscore-name");
    for (const char *const *keyword = rust_keywords; *keyword != NULL; keyword++) {
        add_if(survey, strcmp(name, *keyword) == 0, "rust-keyword");
    }
}

static void survey_pair(const Survey *survey, const Term *term) {
    const Term *left = term->children[0];
    const Term *right = term->children[1];
    int64_t word;
    if (term->constructor == CTL_COMPARE) {
        add_if(survey, !is_plain(left) || !is_plain(right), "compound-condition");
        add_if(survey,
               !is_typed(left) && !is_typed(right) &&
                   !(fits_i32(left, &word) && fits_i32(right, &word)),
               "untyped-literal");
    } else if (is_shift(term)) {
        names_add(survey->features, "shift");
        add_if(survey, !is_typed(right) && !fits_i32(right, &word), "untyped-literal");
    } else {
        add_if(survey, term->detail == CTL_DIVIDE || term->detail == CTL_REMAINDER, "division");
    }
}

static void survey_term(Survey *survey, const Term *term) {
    switch (term->constructor) {
    case CTL_LITERAL:
        add_if(survey, term->value.word == INT64_MIN, "least-literal");
        break;
    case CTL_BINARY:
    case CTL_COMPARE:
        survey_pair(survey, term);
        break;
    case CTL_CALL:
        add_if(survey, term->slot >= survey->function, "forward-call");
        break;
    case CTL_LET:
    case CTL_PARAMETER:
        survey_name(survey, term->name);
        add_if(survey, survey->past_lets, "late-let");
        add_if(survey, term->slot < survey->slots, "shadowing");
        survey->slots += term->slot == survey->slots;
        break;
    case CTL_IF:
        add_if(survey, term->children[0]->constructor == CTL_LITERAL, "if-on-boolean");
        break;
    case CTL_WHILE:
        add_if(survey, term->children[0]->constructor == CTL_LITERAL,
               term->children[0]->value.word != 0 ? "while-true" : "while-false");
        break;
    case CTL_FUNCTION:
        survey_name(survey, term->name);
        *survey = (Survey){survey->features, .function = survey->function + 1};
        break;
    default:
        break;
    }
    survey->past_lets |= ctl_constructors[term->constructor].sort == SORT_STATEMENT &&
                         term->constructor != CTL_LET && term->constructor != CTL_SEQ;
    for (size_t i = 0; i < term->count; i++) {
        survey_term(survey, term->children[i]);
    }
}

void ctl_add_features(Names *features, const Program *program) {
    survey_term(&(Survey){features, .function = -1}, program->root);
}
