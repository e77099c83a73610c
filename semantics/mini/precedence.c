// Warns of each chain of operators that the usual precedence would read differently, and shows
// both readings.
#include "semantics/mini/syntax.h"

// A longer chain is no easier to read with parentheses added.
enum { LONGEST_SHOWN_BYTES = 200 };

// a₀ op₁ a₁ … opₖ aₖ, as the applications that Mini makes of it.
typedef struct Chain {
    Arena *arena;
    TermList links; // Those still to be read. The last is the leftmost.
    const Term *atom;
} Chain;

static bool continues_chain(const Term *term) {
    return mini_is_binary(term->children[0]) && term->children[0]->span.start == term->span.start;
}

static const Term *like(Arena *arena, const Term *model, const Term *const *children) {
    Term *term = term_make(arena, MINI_APPLY, model->span, model->count, children);
    term->detail = model->detail;
    return term;
}

static bool is_bare_not(const Term *operand, const Term *parent) {
    return operand->constructor == MINI_APPLY && operand->detail == MINI_NOT &&
           (operand->span.start == parent->span.start || operand->span.end == parent->span.end);
}

// Precedence climbing, from the chain's current atom, which is an operand of `parent`.
static const Term *usual_reading(Chain *chain, const Term *parent, MiniLevel lowest) {
    const Term *left = chain->atom;
    if (is_bare_not(left, parent) && lowest <= MINI_LEVEL_NOT) {
        chain->atom = left->children[0];
        const Term *operand = usual_reading(chain, left, MINI_LEVEL_NOT);
        left = like(chain->arena, left, &operand);
    }
    while (chain->links.count > 0) {
        const Term *link = chain->links.at[chain->links.count - 1];
        const MiniLevel level = mini_operators[link->detail].usual_level;
        if (level < lowest) {
            break;
        }
        chain->links.count--;
        chain->atom = link->children[1];
        const Term *right = usual_reading(chain, link, level + 1);
        left = like(chain->arena, link, (const Term *[]){left, right});
    }
    return left;
}

static const char *printed(Arena *arena, const Term *term) {
    Text text = {0};
    printer_term(&(Printer){.language = &mini_language, .text = &text}, term);
    const char *result = arena_string(arena, text.bytes, text.length);
    text_free(&text);
    return result;
}

static const char *both_readings(Chain *chain) {
    const Term *whole = chain->links.at[0];
    if (whole->span.end - whole->span.start > LONGEST_SHOWN_BYTES) {
        return "add parentheses to say which reading you mean";
    }
    const Term *first = chain->links.at[chain->links.count - 1];
    chain->atom = first->children[0];
    const Term *usual = usual_reading(chain, first, MINI_LEVEL_OR);
    return arena_format(chain->arena, "Mini reads this as %s; for the usual reading, write %s",
                        printed(chain->arena, whole), printed(chain->arena, usual));
}

static void warn(Program *program, Chain *chain, const Term *culprit) {
    Diagnostic *diagnostic =
        program_report(program, SEVERITY_WARNING, "precedence", chain->links.at[0]->span,
                       "'%s' is applied before '%s' here, because Mini works from left to right",
                       mini_operators[culprit->children[0]->detail].symbol,
                       mini_operators[culprit->detail].symbol);
    if (diagnostic != &program->overflow) {
        diagnostic->hint = both_readings(chain);
    }
}

static void check_term(Program *program, const Term *term);

static void check_chain(Program *program, const Term *whole) {
    Chain chain = {.arena = &program->arena};
    const Term *culprit = NULL;
    for (const Term *link = whole; link != NULL;
         link = continues_chain(link) ? link->children[0] : NULL) {
        term_list_push(&chain.links, link);
        culprit = mini_misleads(link) ? link : culprit;
    }
    const size_t count = chain.links.count;
    if (culprit != NULL) {
        warn(program, &chain, culprit);
    }
    check_term(program, chain.links.at[count - 1]->children[0]);
    for (size_t i = count; i-- > 0;) {
        check_term(program, chain.links.at[i]->children[1]);
    }
    term_list_free(&chain.links);
}

static void check_term(Program *program, const Term *term) {
    if (mini_is_binary(term)) {
        check_chain(program, term);
        return;
    }
    for (size_t i = 0; i < term->count; i++) {
        check_term(program, term->children[i]);
    }
}

void mini_check_precedence(Program *program) {
    check_term(program, program->root);
}
