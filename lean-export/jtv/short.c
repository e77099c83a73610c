// The short certificate of an integer expression, in the words of DataExpr.lean.
#include "lean-export/jtv/dialect.h"
#include "semantics/jtv/syntax.h"

// A larger expression goes to the whole model, which splits it into shallow definitions.
enum { HIGHEST_SHORT_TERM = 50 };

static bool is_integer_expression(const Term *term) {
    if (term->constructor == JTV_LITERAL) {
        return term->value.kind == VALUE_INTEGER;
    }
    bool all = term->constructor == JTV_VARIABLE || term->constructor == JTV_ADD ||
               term->constructor == JTV_NEGATE;
    for (size_t i = 0; all && i < term->count; i++) {
        all = is_integer_expression(term->children[i]);
    }
    return all;
}

// The syntax tree, and the integer that it denotes in a state σ.
typedef struct Forms {
    const char *syntax, *meaning;
} Forms;

static Forms forms_of(LeanWriter *writer, const Term *term) {
    Arena *arena = &writer->arena;
    if (term->constructor == JTV_LITERAL) {
        const char *number = lean_integer(writer, term->value);
        return (Forms){arena_format(arena, "DataExpr.lit %s", number), number};
    }
    if (term->constructor == JTV_VARIABLE) {
        const char *name = lean_name(writer, term->name);
        return (Forms){arena_format(arena, "DataExpr.var %s", name),
                       arena_format(arena, "σ %s", name)};
    }
    const Forms first = forms_of(writer, term->children[0]);
    if (term->constructor == JTV_NEGATE) {
        return (Forms){arena_format(arena, "DataExpr.neg (%s)", first.syntax),
                       arena_format(arena, "(-%s)", first.meaning)};
    }
    const Forms second = forms_of(writer, term->children[1]);
    return (Forms){arena_format(arena, "DataExpr.add (%s) (%s)", first.syntax, second.syntax),
                   arena_format(arena, "(%s + %s)", first.meaning, second.meaning)};
}

bool jtv_lean_write_short(LeanWriter *writer) {
    const Term *root = writer->program->root;
    const Bindings *variables = &writer->run->final_state;
    bool suits = root->height <= HIGHEST_SHORT_TERM && is_integer_expression(root);
    for (size_t i = 0; i < variables->count; i++) {
        suits &= variables->at[i].value.kind == VALUE_INTEGER;
    }
    if (!suits) {
        return false;
    }
    const Forms forms = forms_of(writer, root);
    Text *text = &writer->text;
    text_format(text, "def expression : DataExpr := %s\n\ndef state : State := fun %s =>",
                forms.syntax, variables->count == 0 ? "_" : "name");
    for (size_t i = 0; i < variables->count; i++) {
        text_format(text, " if name = %s then %s else", lean_name(writer, variables->at[i].name),
                    lean_integer(writer, variables->at[i].value));
    }
    text_format(text,
                " 0\n\ntheorem value : evalDataExpr expression state = %s := by decide +kernel\n\n"
                "theorem totality (σ : State) : ∃ n : Int, evalDataExpr expression σ = n :=\n"
                "  ⟨%s, rfl⟩\n",
                lean_integer(writer, writer->run->result), forms.meaning);
    return true;
}
