#include "checker/verify/tokens.h"

#include "checker/render/rich.h"
#include "checker/render/symbols.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unictype.h>

typedef struct Likeness {
    uint32_t character;
    const char *ascii;
} Likeness;

// What slides, word processors and character pickers give in place of our symbols.
static const Likeness likenesses[] = {
    {0x2010, "-"},  {0x2011, "-"},   {0x2012, "-"},  {0x2013, "-"},  {0x2014, "--"},
    {0x2212, "-"},  {0x2018, "'"},   {0x2019, "'"},  {0x2193, "=>"}, {0x27F9, "=>"},
    {0x27F6, "->"}, {0x27FC, "|->"}, {0x21E8, "=>"}, {0x21E9, "=>"}, {0x2329, "<"},
    {0x232A, ">"},  {0x3008, "<"},   {0x3009, ">"},  {0x2039, "<"},  {0x203A, ">"},
    {0x300A, "<<"}, {0x300B, ">>"},  {0x301A, "[["}, {0x301B, "]]"}, {0x1D70E, "s"},
    {0x1D70C, "r"}, {0x22EF, "..."}, {0x2254, ":="}, {0x200B, ""},   {0xFEFF, ""},
    {0x00AD, ""},   {0x2060, ""},
};

static const char *ascii_likeness(uint32_t character) {
    const Symbol *symbol = symbol_find(character);
    for (size_t i = 0; symbol == NULL && i < sizeof likenesses / sizeof *likenesses; i++) {
        if (likenesses[i].character == character) {
            return likenesses[i].ascii;
        }
    }
    return symbol == NULL ? NULL : symbol->ascii;
}

static uint32_t name_of_word(Lexicon *lexicon, const char *word) {
    static const char *const spelled[] = {"sigma", "rho"};
    const char *rest = word + 1;
    for (size_t i = 0; i < sizeof spelled / sizeof *spelled; i++) {
        rest =
            strncmp(word, spelled[i], strlen(spelled[i])) == 0 ? word + strlen(spelled[i]) : rest;
    }
    rest += *rest == '_';
    const bool respelled =
        rest > word + 1 && isalpha((uint8_t)*word) && rest[strspn(rest, "0123456789'")] == '\0';
    return (uint32_t)names_add(
        &lexicon->names, respelled ? arena_format(&lexicon->arena, "%c%s", *word, rest) : word);
}

static void add_token(Lexicon *lexicon, const char *word, bool spaced, bool symbolic) {
    int32_t number = names_find(&lexicon->words, word);
    if (number == NAME_ABSENT) {
        const char *kept = arena_string(&lexicon->arena, word, strlen(word));
        number = names_add(&lexicon->words, kept);
        lexicon->word_names = memory_reserve(lexicon->word_names, &lexicon->word_capacity,
                                             lexicon->words.count, sizeof(uint32_t));
        lexicon->word_names[number] = name_of_word(lexicon, kept);
    }
    lexicon->tokens =
        memory_reserve(lexicon->tokens, &lexicon->capacity, lexicon->count + 1, sizeof(Token));
    lexicon->tokens[lexicon->count++] = (Token){(uint32_t)number, spaced, symbolic};
}

void lexicon_add(Lexicon *lexicon, const char *word, bool symbolic) {
    add_token(lexicon, word, false, symbolic);
}

typedef struct Splitter {
    Lexicon *lexicon;
    const char *at, *end;
    bool spaced, symbolic; // Of the token that is being gathered in the lexicon's scratch text.
} Splitter;

// Reads `\u{1B}` as the one character that it stands for.
static uint32_t next_character(Splitter *splitter) {
    const size_t left = (size_t)(splitter->end - splitter->at);
    if (left > 4 && memcmp(splitter->at, "\\u{", 3) == 0) {
        size_t digits = 0;
        while (digits < 6 && 3 + digits < left - 1 && isxdigit((uint8_t)splitter->at[3 + digits])) {
            digits++;
        }
        if (digits > 0 && splitter->at[3 + digits] == '}') {
            const uint32_t escaped = (uint32_t)strtoul(splitter->at + 3, NULL, 16);
            splitter->at += digits + 4;
            return escaped;
        }
    }
    uint32_t character;
    splitter->at += text_decode(splitter->at, left, &character);
    return character;
}

static void gather(Splitter *splitter, uint32_t character) {
    Text encoded = {0};
    if (character >= ' ' && character <= '~') {
        text_append_character(&splitter->lexicon->scratch, character);
        return;
    }
    text_append_character(&encoded, character);
    rich_escape(&splitter->lexicon->scratch, encoded.bytes, encoded.length);
    text_free(&encoded);
}

static void end_token(Splitter *splitter) {
    Text *token = &splitter->lexicon->scratch;
    if (token->length > 0) {
        add_token(splitter->lexicon, token->bytes, splitter->spaced, splitter->symbolic);
        text_truncate(token, 0);
        splitter->spaced = false;
        splitter->symbolic = false;
    }
}

static bool is_curly_quote(uint32_t character) {
    return character == U'“' || character == U'”' || character == U'„';
}

// Inside a string nothing is respelled, and a curly quote ends only a string that one began.
static void split_string(Splitter *splitter, bool curly) {
    end_token(splitter);
    gather(splitter, '"');
    while (splitter->at < splitter->end) {
        const uint32_t character = next_character(splitter);
        if (character == '"' || (curly && is_curly_quote(character))) {
            gather(splitter, '"');
            break;
        }
        gather(splitter, character);
        if (character == '\\' && splitter->at < splitter->end &&
            (*splitter->at == '"' || *splitter->at == '\\')) {
            gather(splitter, (uint32_t)*splitter->at++);
        }
    }
    end_token(splitter);
}

static void split_character(Splitter *splitter, uint32_t character, bool respelled) {
    const bool in_word = splitter->lexicon->scratch.length > 0;
    if (uc_is_alnum(character) || character == '_' || (character == '\'' && in_word) ||
        uc_is_general_category(character, UC_CATEGORY_M)) {
        gather(splitter, character);
        splitter->symbolic |= respelled;
        return;
    }
    end_token(splitter);
    if (uc_is_property_white_space(character)) {
        splitter->spaced = true;
    } else {
        gather(splitter, character);
        end_token(splitter);
    }
}

TokenRange lexicon_split(Lexicon *lexicon, const char *bytes, size_t length) {
    const uint32_t first = (uint32_t)lexicon->count;
    Splitter splitter = {lexicon, bytes, bytes + length, false, false};
    while (splitter.at < splitter.end) {
        const uint32_t character = next_character(&splitter);
        const char *ascii = character < 0x80 ? NULL : ascii_likeness(character);
        if (character == '"' || is_curly_quote(character)) {
            split_string(&splitter, character != '"');
        } else if (ascii == NULL) {
            split_character(&splitter, character, false);
        }
        for (; ascii != NULL && *ascii != '\0'; ascii++) {
            split_character(&splitter, (uint32_t)*ascii, true);
        }
    }
    end_token(&splitter);
    return (TokenRange){first, (uint32_t)lexicon->count};
}

const char *lexicon_word(const Lexicon *lexicon, size_t token) {
    return lexicon->words.at[lexicon->tokens[token].word];
}

bool lexicon_starts_with(const Lexicon *lexicon, TokenRange range, const char *characters) {
    for (; *characters != '\0'; characters++, range.first++) {
        const char *word = range.first < range.end ? lexicon_word(lexicon, range.first) : "";
        if (word[0] != *characters || word[1] != '\0') {
            return false;
        }
    }
    return true;
}

uint32_t lexicon_arrow(const Lexicon *lexicon, TokenRange range) {
    static const char *const arrows[] = {"==>", "-->", "=>", "->", "||", "="};
    for (size_t i = 0; i < sizeof arrows / sizeof *arrows; i++) {
        if (lexicon_starts_with(lexicon, range, arrows[i])) {
            return (uint32_t)strlen(arrows[i]);
        }
    }
    return 0;
}

bool lexicon_is_word(const Lexicon *lexicon, size_t token) {
    const char *word = lexicon_word(lexicon, token);
    uint32_t first;
    text_decode(word, strlen(word), &first);
    return uc_is_alpha(first);
}

int lexicon_nesting(const Lexicon *lexicon, size_t token) {
    const char first = *lexicon_word(lexicon, token);
    return (strchr("([{", first) != NULL) - (strchr(")]}", first) != NULL);
}

void lexicon_join(Text *text, const Lexicon *lexicon, TokenRange range, bool as_spaced) {
    for (size_t i = range.first; i < range.end; i++) {
        text_append(text, i > range.first && (!as_spaced || lexicon->tokens[i].spaced) ? " " : "");
        text_append(text, lexicon_word(lexicon, i));
    }
}

void lexicon_free(Lexicon *lexicon) {
    arena_free(&lexicon->arena);
    text_free(&lexicon->scratch);
    names_free(&lexicon->words);
    names_free(&lexicon->names);
    free(lexicon->word_names);
    free(lexicon->tokens);
}
