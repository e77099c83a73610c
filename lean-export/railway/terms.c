// Expressions, statements, and the forms that arise at run time.
#include "lean-export/railway/dialect.h"
#include "semantics/railway/syntax.h"

static const char *const operator_names[RAILWAY_OPERATOR_COUNT] = {
    ".add", ".sub", ".mul", ".div", ".floorDiv", ".mod", ".pow", ".xor",
    ".and", ".or",  ".lt",  ".le",  ".gt",       ".ge",  ".eq",  ".ne"};

// For the constructors that need no case of their own below.
static const char *const heads[RAILWAY_CONSTRUCTOR_COUNT] = {
    [RAILWAY_NEGATE] = ".neg",    [RAILWAY_NOT] = ".not",      [RAILWAY_LENGTH] = ".length",
    [RAILWAY_ARRAY] = ".array",   [RAILWAY_RANGE] = ".range",  [RAILWAY_TENSOR] = ".tensor",
    [RAILWAY_LET] = ".let_",      [RAILWAY_UNLET] = ".unlet",  [RAILWAY_GLOBAL] = ".global",
    [RAILWAY_SKIP] = ".skip",     [RAILWAY_SEQ] = ".seq",      [RAILWAY_FOR] = ".for_",
    [RAILWAY_DO] = ".do_",        [RAILWAY_CATCH] = ".catch_", [RAILWAY_SAME_VIEW] = ".sameView",
    [RAILWAY_REWIND] = ".rewind", [RAILWAY_UNDO] = ".undo",
};

const char *railway_lean_term_type(const Term *term) {
    if (term->constructor >= RAILWAY_STAGED) {
        return "Run";
    }
    if (term->constructor == RAILWAY_VIEW) {
        return "View";
    }
    return railway_is_expression(term) ? "Expr" : "Stmt";
}

const char *railway_lean_run(LeanWriter *writer, const Term *term) {
    const char *written = lean_term(writer, term);
    return term->constructor >= RAILWAY_STAGED
               ? written
               : arena_format(&writer->arena, "(.stmt %s)", written);
}

// Each `add` appends arguments. They are separate calls because writing one may define names, and
// C leaves the order of a call's arguments open.

static void add(Text *text, const char *argument) {
    text_format(text, " %s", argument);
}

static void add_flag(Text *text, bool flag) {
    add(text, flag ? "true" : "false");
}

static void add_name(LeanWriter *writer, Text *text, const Term *term) {
    add(text, railway_lean_name(writer, term->name));
}

static void add_child(LeanWriter *writer, Text *text, const Term *term, size_t index) {
    add(text, lean_term(writer, term->children[index]));
}

static void add_children(LeanWriter *writer, Text *text, const Term *term) {
    for (size_t i = 0; i < term->count; i++) {
        add_child(writer, text, term, i);
    }
}

// A variable and its indices.
static void add_place(LeanWriter *writer, Text *text, const Term *read) {
    add_name(writer, text, read);
    add(text, lean_terms(writer, read, 0, read->count));
}

static void add_expected(LeanWriter *writer, Text *text, Value expected) {
    if (expected.kind == VALUE_NONE) {
        add(text, "none");
    } else {
        text_format(text, " (some %s)", railway_lean_value(writer, expected));
    }
}

static void add_call(LeanWriter *writer, Text *text, const Term *call) {
    text_format(text, " ⟨%s, %s,", railway_variant(call) != 0 ? "true" : "false",
                railway_lean_name(writer, call->name));
    text_format(text, " %s⟩", railway_lean_names(writer, call));
}

static void add_search(LeanWriter *writer, Text *text, const Term *search) {
    add_name(writer, text, search);
    add(text, lean_integer(writer, search->value));
    add_child(writer, text, search, 0);
    add_expected(writer, text, search->count > 2 ? search->children[2]->value : value_none());
    add_child(writer, text, search, 1);
}

static void add_items(LeanWriter *writer, Text *text, const Term *print) {
    text_append(text, " [");
    for (size_t i = 0; i < print->count; i++) {
        const Term *item = print->children[i];
        text_append(text, i == 0 ? "" : ", ");
        if (item->constructor == RAILWAY_TEXT) {
            text_format(text, ".text %s",
                        lean_string(writer, item->value.string->bytes, item->value.string->length));
        } else {
            text_format(text, ".datum %s", lean_term(writer, item));
        }
    }
    text_append(text, "]");
}

// The head, the name if the term has one, and the children.
static void write_regular(LeanWriter *writer, Text *text, const Term *term, bool named) {
    text_append(text, heads[term->constructor]);
    if (named) {
        add_name(writer, text, term);
    }
    add_children(writer, text, term);
}

static void write_expression(LeanWriter *writer, Text *text, const Term *term) {
    switch (term->constructor) {
    case RAILWAY_LITERAL:
        text_format(text, ".value %s", railway_lean_value(writer, term->value));
        break;
    case RAILWAY_READ:
        text_append(text, ".read");
        add_place(writer, text, term);
        break;
    case RAILWAY_LOGIC:
        text_format(text, ".logic %s", operator_names[railway_variant(term)]);
        add_children(writer, text, term);
        break;
    case RAILWAY_BINARY:
        text_format(text, ".apply (.binary %s) %s", operator_names[railway_variant(term)],
                    lean_terms(writer, term, 0, term->count));
        break;
    default:
        text_format(text, ".apply %s %s", heads[term->constructor],
                    lean_terms(writer, term, 0, term->count));
    }
}

static void write_atom(LeanWriter *writer, Text *text, const Term *term) {
    switch (term->constructor) {
    case RAILWAY_UPDATE:
        text_append(text, ".update");
        add_place(writer, text, term->children[0]);
        add(text, operator_names[railway_variant(term)]);
        add_child(writer, text, term, 1);
        break;
    case RAILWAY_SWAP:
        text_append(text, ".swap");
        add_place(writer, text, term->children[0]);
        add_place(writer, text, term->children[1]);
        break;
    case RAILWAY_PUSH:
        text_append(text, ".push");
        add_name(writer, text, term->children[1]);
        add_place(writer, text, term->children[0]);
        break;
    case RAILWAY_POP:
        text_append(text, ".pop");
        add_place(writer, text, term->children[0]);
        add_name(writer, text, term->children[1]);
        break;
    case RAILWAY_PROMOTE:
        text_append(text, ".promote");
        add_name(writer, text, term->children[0]);
        add_name(writer, text, term->children[1]);
        break;
    case RAILWAY_PRINT:
        text_append(text, ".print");
        add_flag(text, railway_variant(term) != 0);
        add_items(writer, text, term);
        break;
    case RAILWAY_RETURN:
        text_append(text, ".return_");
        add(text, railway_lean_names(writer, term->children[0]));
        add(text, railway_lean_names(writer, term->children[1]));
        break;
    case RAILWAY_BROKEN:
        text_format(text, ".broken %s", railway_lean_kind(writer, term->name));
        break;
    default:
        write_regular(writer, text, term, true);
    }
}

// A plain if or loop, whose closing condition is written even where the program leaves it empty.
static void add_bracketed(LeanWriter *writer, Text *text, const Term *term, size_t blocks) {
    for (size_t i = 0; i <= blocks; i++) {
        add_child(writer, text, term, i);
    }
    add(text, lean_term(writer, railway_condition(term, true)));
}

static void write_statement(LeanWriter *writer, Text *text, const Term *term) {
    const bool mono = railway_has(term, RAILWAY_MONO);
    switch (term->constructor) {
    case RAILWAY_IF:
    case RAILWAY_LOOP: {
        const bool loop = term->constructor == RAILWAY_LOOP;
        if (mono) {
            text_append(text, loop ? ".monoLoop" : ".monoIf");
            add_children(writer, text, term);
        } else {
            text_append(text, loop ? ".loop false" : ".if_");
            add_bracketed(writer, text, term, loop ? 1 : 2);
        }
        break;
    }
    case RAILWAY_AGAIN:
        text_append(text, ".loop true");
        add_bracketed(writer, text, term->children[0], 1);
        break;
    case RAILWAY_TRY:
        text_append(text, ".try_");
        add_name(writer, text, term);
        add_child(writer, text, term, 0);
        add_expected(writer, text, term->value);
        add_child(writer, text, term, 1);
        break;
    case RAILWAY_CHAIN:
        text_format(text, ".chain %s", railway_lean_names(writer, term->children[0]));
        add_child(writer, text, term, 1);
        add(text, railway_lean_names(writer, term->children[2]));
        break;
    case RAILWAY_CALL:
        text_append(text, ".call");
        add_call(writer, text, term);
        break;
    case RAILWAY_WALK:
        text_append(text, ".walk");
        add_name(writer, text, term);
        add_child(writer, text, term, 0);
        add(text, lean_integer(writer, term->value));
        add_child(writer, text, term, 1);
        add_child(writer, text, term, 2);
        break;
    case RAILWAY_SEARCH:
        text_append(text, ".search");
        add_search(writer, text, term);
        break;
    case RAILWAY_ASSERT:
        text_append(text, ".assert");
        add_children(writer, text, term);
        add_flag(text, railway_variant(term) != 0);
        break;
    default:
        write_regular(writer, text, term, term->constructor == RAILWAY_FOR);
    }
}

static void write_view(LeanWriter *writer, Text *text, const Term *view) {
    const Items *parts = view->value.items;
    if (railway_variant(view) == RAILWAY_VIEW_RANGE) {
        text_format(text, ".range %s %s %s", lean_rational(writer, parts->at[0]),
                    lean_rational(writer, parts->at[1]), lean_integer(writer, parts->at[2]));
    } else if (railway_variant(view) == RAILWAY_VIEW_FIXED) {
        text_format(text, ".fixed %s",
                    lean_values(writer, parts->at, parts->count, railway_lean_value));
    } else {
        // A cell is named as in a state: `x`, `&x` or `::x`.
        static const char *const cells[] = {".own", ".lent", ".global"};
        const size_t mark = view->name[0] == ':' ? 2 : view->name[0] == '&';
        text_format(text, ".part (%s %s) %s", cells[mark],
                    railway_lean_name(writer, view->name + mark),
                    lean_values(writer, parts->at, parts->count, lean_integer));
    }
}

static void write_frame(LeanWriter *writer, Text *text, const Term *term) {
    switch (term->constructor) {
    case RAILWAY_THEN:
        text_format(text, ".then_ %s", railway_lean_run(writer, term->children[1]));
        break;
    case RAILWAY_GUARD:
        text_append(text, ".guard");
        add_child(writer, text, term, 1);
        break;
    case RAILWAY_REWINDING:
        text_append(text, ".rewinding");
        break;
    case RAILWAY_TURNED:
        text_format(text, ".turned .%s", railway_direction_names[railway_variant(term)]);
        break;
    case RAILWAY_VISIT:
        text_append(text, ".visit");
        add_name(writer, text, term);
        add_child(writer, text, term, 1);
        add(text, lean_integer(writer, term->value));
        break;
    case RAILWAY_ATTEMPT:
        text_format(text, ".attempt %s", railway_lean_value(writer, term->value));
        add_search(writer, text, term->children[1]);
        break;
    case RAILWAY_UNTRY:
        text_append(text, ".untry");
        add_name(writer, text, term->children[1]);
        add_children(writer, text, term->children[1]);
        break;
    case RAILWAY_CHAINING:
        text_format(text, ".chain %s", railway_lean_names(writer, term->children[1]));
        break;
    default:
        text_append(text, ".call");
        add_call(writer, text, term->children[1]);
        add(text, railway_lean_memory(writer, term->state));
    }
}

void railway_lean_write_term(LeanWriter *writer, Text *text, const Term *term) {
    if (railway_is_expression(term)) {
        write_expression(writer, text, term);
    } else if (railway_is_atom(term)) {
        text_append(text, ".atom (");
        write_atom(writer, text, term);
        text_append(text, ")");
    } else if (term->constructor < RAILWAY_VIEW) {
        write_statement(writer, text, term);
    } else if (term->constructor == RAILWAY_VIEW) {
        write_view(writer, text, term);
    } else if (term->constructor == RAILWAY_STAGED) {
        text_append(text, ".pending");
        add_child(writer, text, term, 0);
        add(text, lean_terms(writer, term, 1, term->count));
    } else {
        text_append(text, ".inside (");
        write_frame(writer, text, term);
        text_format(text, ") %s", railway_lean_run(writer, term->children[0]));
    }
}
