// Splits judgments into tokens, so that spacing and the spelling of symbols do not matter.
//
// Every symbol is first respelled in ASCII. A token is then a word, a string, or one other
// character. Our own text goes the same way as the answer's, and the two are compared as numbers.
#ifndef LOCKSTEP_CHECKER_VERIFY_TOKENS_H
#define LOCKSTEP_CHECKER_VERIFY_TOKENS_H

#include "semantics/core/arena.h"
#include "semantics/core/names.h"
#include "semantics/core/text.h"

typedef struct Token {
    uint32_t word;
    bool spaced;   // There was space before it.
    bool symbolic; // Such as σ₁ or S₁: it cannot be a word of the program.
} Token;

typedef struct TokenRange {
    uint32_t first, end;
} TokenRange;

// A zeroed lexicon is ready.
typedef struct Lexicon {
    Arena arena;
    Text scratch;
    Names words;
    Names names;          // Words as names, under which σ₁, s1, s_1 and sigma1 are one.
    uint32_t *word_names; // By word.
    size_t word_capacity;
    Token *tokens;
    size_t count, capacity;
} Lexicon;

// Each appends to lexicon->tokens.
TokenRange lexicon_split(Lexicon *lexicon, const char *bytes, size_t length);
void lexicon_add(Lexicon *lexicon, const char *word, bool symbolic);

const char *lexicon_word(const Lexicon *lexicon, size_t token);
// Whether the range starts with these characters, each a token of its own.
bool lexicon_starts_with(const Lexicon *lexicon, TokenRange range, const char *characters);
// The number of tokens in the arrow that starts the range, or zero.
uint32_t lexicon_arrow(const Lexicon *lexicon, TokenRange range);
bool lexicon_is_word(const Lexicon *lexicon, size_t token);
// Appends the tokens with their own spacing, or else with one space between any two.
void lexicon_join(Text *text, const Lexicon *lexicon, TokenRange range, bool as_spaced);
void lexicon_free(Lexicon *lexicon);

// How a brace, bracket or parenthesis changes the depth of nesting.
int lexicon_nesting(const Lexicon *lexicon, size_t token);

#endif
