#include "checker/render/symbols.h"

#include <stdlib.h>
#include <uninorm.h>

// In order of code point.
static const Symbol symbols[] = {
    {U'±', true, "+-", "\\pm"},
    {U'·', false, ".", "\\cdot"},
    {U'×', true, "*", "\\times"},
    {U'Γ', false, "G", "\\Gamma"},
    {U'α', false, "alpha", "\\alpha"},
    {U'β', false, "beta", "\\beta"},
    {U'γ', false, "g", "\\gamma"},
    {U'ε', false, "eps", "\\varepsilon"},
    {U'κ', false, "k", "\\kappa"},
    {U'λ', false, "lambda", "\\lambda"},
    {U'π', false, "pi", "\\pi"},
    {U'ρ', false, "r", "\\rho"},
    {U'σ', false, "s", "\\sigma"},
    {U'τ', false, "tau", "\\tau"},
    {U'υ', false, "ups", "\\upsilon"},
    {U'ᵢ', false, "i", "_i"},
    {U'…', false, "...", "\\ldots"},
    {U'′', false, "'", "'"},
    {U'″', false, "''", "''"},
    {U'₀', false, "0", "_0"},
    {U'₁', false, "1", "_1"},
    {U'₂', false, "2", "_2"},
    {U'₃', false, "3", "_3"},
    {U'₄', false, "4", "_4"},
    {U'₅', false, "5", "_5"},
    {U'₆', false, "6", "_6"},
    {U'₇', false, "7", "_7"},
    {U'₈', false, "8", "_8"},
    {U'₉', false, "9", "_9"},
    {U'₊', false, "+", "_+"},
    {U'₋', false, "-", "_-"},
    {U'ₖ', false, "k", "_k"},
    {U'ₘ', false, "m", "_m"},
    {U'ₙ', false, "n", "_n"},
    {U'ℓ', false, "l", "\\ell"},
    {U'→', true, "->", "\\rightarrow"},
    {U'↦', true, "|->", "\\mapsto"},
    {U'↩', true, "<~", "\\hookleftarrow"},
    {U'⇒', true, "=>", "\\Rightarrow"},
    {U'⇓', true, "=>", "\\Downarrow"},
    {U'∅', false, "{}", "\\emptyset"},
    {U'∈', true, "in", "\\in"},
    {U'∉', true, "!in", "\\notin"},
    {U'∓', true, "-+", "\\mp"},
    {U'∖', true, "\\", "\\setminus"},
    {U'≠', true, "!=", "\\neq"},
    {U'≡', true, ":=", "\\equiv"},
    {U'≤', true, "<=", "\\leq"},
    {U'≥', true, ">=", "\\geq"},
    {U'⊕', true, "(+)", "\\oplus"},
    {U'⊙', true, "(.)", "\\odot"},
    {U'⊢', true, "|-", "\\vdash"},
    {U'⊥', false, "_|_", "\\bot"},
    {U'⋈', true, "><", "\\bowtie"},
    {U'⋮', false, ":", "\\vdots"},
    {U'▸', true, "|>", "\\triangleright"},
    {U'✗', false, "X", "\\boldsymbol{\\times}"},
    {U'⟦', false, "[[", "\\llbracket"},
    {U'⟧', false, "]]", "\\rrbracket"},
    {U'⟨', false, "<", "\\langle"},
    {U'⟩', false, ">", "\\rangle"},
    {U'⟪', false, "<<", "\\langle\\!\\langle"},
    {U'⟫', false, ">>", "\\rangle\\!\\rangle"},
    {U'ⱼ', false, "j", "_j"},
};

static int compare_character(const void *character, const void *symbol) {
    const uint32_t wanted = *(const uint32_t *)character;
    const uint32_t found = ((const Symbol *)symbol)->character;
    return (wanted > found) - (wanted < found);
}

const Symbol *symbol_find(uint32_t character) {
    return character < 0x80 ? NULL
                            : bsearch(&character, symbols, sizeof symbols / sizeof *symbols,
                                      sizeof *symbols, compare_character);
}

typedef struct Command {
    uint32_t character;
    const char *latex;
} Command;

static const Command letters[] = {
    {U'ß', "\\ss"},
    {U'æ', "\\ae"},
    {U'Æ', "\\AE"},
    {U'ø', "\\o"},
    {U'Ø', "\\O"},
    {U'œ', "\\oe"},
    {U'Œ', "\\OE"},
    {U'ł', "\\l"},
    {U'Ł', "\\L"},
    {U'ı', "\\i"},
    {U'£', "\\pounds"},
    {U'§', "\\S"},
    {U'€', "\\texteuro"},
    {U'°', "\\textdegree"},
    {U'¡', "\\textexclamdown"},
    {U'¿', "\\textquestiondown"},
    {U'‘', "\\textquoteleft"},
    {U'’', "\\textquoteright"},
    {U'“', "\\textquotedblleft"},
    {U'”', "\\textquotedblright"},
    {U'–', "\\textendash"},
    {U'—', "\\textemdash"},
    {0, NULL},
};

static const Command accents[] = {
    {0x300, "\\`"}, {0x301, "\\'"}, {0x302, "\\^"},  {0x303, "\\~"}, {0x304, "\\="},
    {0x306, "\\u"}, {0x307, "\\."}, {0x308, "\\\""}, {0x30A, "\\r"}, {0x30B, "\\H"},
    {0x30C, "\\v"}, {0x327, "\\c"}, {0, NULL},
};

static const char *find_command(const Command *commands, uint32_t character) {
    while (commands->latex != NULL && commands->character != character) {
        commands++;
    }
    return commands->latex;
}

const char *symbol_latin_command(uint32_t character, char *base) {
    ucs4_t parts[UC_DECOMPOSITION_MAX_LENGTH];
    const bool accented = uc_canonical_decomposition(character, parts) == 2 && parts[0] < 0x80;
    *base = (char)(accented ? parts[0] : 0);
    return accented ? find_command(accents, parts[1]) : find_command(letters, character);
}
