// Each candidate is printed and parsed again, so what the oracle sees is always a real program.
// Edits of whole lines come after those of terms: they reach what the printer would normalise away.
#include "conformance/shrink.h"

#include "conformance/process.h"
#include "semantics/core/input.h"

#include <string.h>

enum { BUDGET = 3000, SLOW_COST = 250, RECORDED_NODES = 20000, WIDEST_JOINED_LINE = 80 };

typedef struct Shrinker {
    Specimen specimen;
    const Oracle *oracle;
    Vocabulary vocabulary;
    Text source, input;
    Program *program; // Of `source`.
    size_t weight;
    Recorder run; // Of `program`, once `recorded`.
    bool recorded;
    bool printed; // The fault has survived printing, so it does not depend on a spelling.
    size_t spent;
} Shrinker;

static bool exhausted(const Shrinker *shrinker) {
    return shrinker->spent >= BUDGET || process_interrupted();
}

static bool ask(Shrinker *shrinker, const Specimen *candidate) {
    const Reproduction result = shrinker->oracle->reproduces(shrinker->oracle->context, candidate);
    shrinker->spent += result >= REPRODUCTION_SLOW_NO ? SLOW_COST : 1;
    return result == REPRODUCTION_YES || result == REPRODUCTION_SLOW_YES;
}

// A total order, so shrinking ends.
static bool is_simpler(const Shrinker *shrinker, size_t weight, const Text *source) {
    if (weight != shrinker->weight) {
        return weight < shrinker->weight;
    }
    return source->length != shrinker->source.length
               ? source->length < shrinker->source.length
               : strcmp(text_string(source), text_string(&shrinker->source)) < 0;
}

static void forget_run(Shrinker *shrinker) {
    recorder_free(&shrinker->run);
    shrinker->run = (Recorder){.limit = RECORDED_NODES};
    shrinker->recorded = false;
}

// Frees the text. On success, terms of the earlier program are gone.
static bool try_source(Shrinker *shrinker, Text *source) {
    Specimen candidate = shrinker->specimen;
    candidate.source = source;
    const ProgramOptions options = reference_options(&candidate);
    Program *program = reference_load(&candidate, &options);
    const size_t weight =
        program_failed(program) ? SIZE_MAX : reduction_weight(&shrinker->vocabulary, program->root);
    if (exhausted(shrinker) || !is_simpler(shrinker, weight, source) ||
        !ask(shrinker, &candidate)) {
        program_free(program);
        text_free(source);
        return false;
    }
    forget_run(shrinker);
    program_free(shrinker->program);
    text_free(&shrinker->source);
    shrinker->program = program;
    shrinker->source = *source;
    shrinker->weight = weight;
    return true;
}

static Value supply_input(void *context) {
    return input_read_line(context);
}

static const Recorder *recorded_run(Shrinker *shrinker) {
    if (!shrinker->recorded) {
        const char *bytes = text_string(&shrinker->input);
        Input input = {.at = bytes, .end = bytes + shrinker->input.length};
        const LockstepOptions options = {.mode = LOCKSTEP_BIG,
                                         .fuel = shrinker->oracle->fuel,
                                         .observer = {.read_line = supply_input, .context = &input},
                                         .recorder = &shrinker->run};
        Lockstep lockstep;
        lockstep_run(&lockstep, shrinker->program, &options);
        lockstep_free(&lockstep);
        shrinker->recorded = true;
    }
    return &shrinker->run;
}

// Counts *index down through the terms in text order. NULL when there are too few.
static const Term *term_at(const Term *term, size_t *index) {
    if ((*index)-- == 0) {
        return term;
    }
    const Term *found = NULL;
    for (size_t i = 0; found == NULL && i < term->count; i++) {
        found = term_at(term->children[i], index);
    }
    return found;
}

static const Term *substitute(Arena *arena, const Term *term, const Term *old, const Term *new) {
    if (term == old) {
        return new;
    }
    for (size_t i = 0; i < term->count; i++) {
        const Term *child = substitute(arena, term->children[i], old, new);
        if (child != term->children[i]) {
            Term *copy = term_copy(arena, term);
            term_set_child(copy, i, child);
            return copy;
        }
    }
    return term;
}

// Changes only the expression's own text, and so keeps any spelling that the fault depends on.
static bool try_in_place(Shrinker *shrinker, const Term *old, const Term *new) {
    const Language *language = shrinker->specimen.language;
    const Text *whole = &shrinker->source;
    if (language->constructors[old->constructor].sort != SORT_EXPRESSION ||
        old->span.start >= old->span.end || old->span.end > whole->length) {
        return false;
    }
    Text source = {0};
    text_append_bytes(&source, whole->bytes, old->span.start);
    printer_term(&(Printer){.language = language, .text = &source, .as_source = true}, new);
    text_append(&source, whole->bytes + old->span.end);
    return try_source(shrinker, &source);
}

static bool try_term(Shrinker *shrinker, const Term *term, bool rewrite) {
    Arena arena = {0};
    TermList candidates = {0};
    if (rewrite) {
        reduction_rewrite(&candidates, &arena, &shrinker->vocabulary, term, recorded_run(shrinker));
    } else {
        reduction_cut(&candidates, &arena, &shrinker->vocabulary, term);
    }
    bool improved = false;
    for (size_t i = 0; !improved && i < candidates.count && !exhausted(shrinker); i++) {
        Text source = {0};
        printer_source(&source, shrinker->specimen.language,
                       substitute(&arena, shrinker->program->root, term, candidates.at[i]));
        improved = try_source(shrinker, &source);
        shrinker->printed |= improved;
        improved = improved || (rewrite && !shrinker->printed &&
                                try_in_place(shrinker, term, candidates.at[i]));
    }
    term_list_free(&candidates);
    arena_free(&arena);
    return improved;
}

static bool pass_over_terms(Shrinker *shrinker, bool rewrite) {
    bool improved = false;
    for (size_t index = 0; !exhausted(shrinker);) {
        const Term *term = term_at(shrinker->program->root, &(size_t){index});
        if (term == NULL) {
            break;
        }
        if (try_term(shrinker, term, rewrite)) {
            improved = true;
        } else {
            index++;
        }
    }
    return improved;
}

static size_t next_line(const Text *text, size_t at) {
    at += strcspn(text_string(text) + at, "\n");
    return at + (at < text->length);
}

static size_t indentation(const Text *text, size_t at) {
    return strspn(text_string(text) + at, " \t");
}

// Past the line at `at`, the deeper ones after it, and the line that closes them.
static size_t end_of_block(const Text *text, size_t at) {
    const size_t second = next_line(text, at);
    size_t end = second;
    while (end < text->length && indentation(text, end) > indentation(text, at)) {
        end = next_line(text, end);
    }
    return end == second ? end : next_line(text, end);
}

static Text without(const Text *text, size_t start, size_t end) {
    Text rest = {0};
    text_append_bytes(&rest, text_string(text), start);
    text_append_bytes(&rest, text_string(text) + end, text->length - end);
    return rest;
}

static bool try_without(Shrinker *shrinker, size_t start, size_t end) {
    Text source = without(&shrinker->source, start, end);
    return try_source(shrinker, &source);
}

static bool pass_over_lines(Shrinker *shrinker) {
    const Text *source = &shrinker->source;
    bool improved = false;
    for (size_t at = 0; at < source->length && !exhausted(shrinker);) {
        const size_t line_end = next_line(source, at);
        const size_t block_end = end_of_block(source, at);
        // Two lines at once, for an assignment and its only use.
        if (try_without(shrinker, at, block_end) ||
            (block_end != line_end && try_without(shrinker, at, line_end)) ||
            (block_end < source->length &&
             try_without(shrinker, at, end_of_block(source, block_end)))) {
            improved = true;
        } else {
            at = line_end;
        }
    }
    return improved;
}

static void pass_over_input(Shrinker *shrinker) {
    for (size_t at = 0; at < shrinker->input.length && !exhausted(shrinker);) {
        Text input = without(&shrinker->input, at, next_line(&shrinker->input, at));
        Specimen candidate = shrinker->specimen;
        candidate.input = &input;
        if (ask(shrinker, &candidate)) {
            text_free(&shrinker->input);
            shrinker->input = input;
            forget_run(shrinker);
        } else {
            text_free(&input);
            at = next_line(&shrinker->input, at);
        }
    }
}

// Puts a block of one line beside its opening and its closing, where the syntax allows that.
static bool try_joining(Shrinker *shrinker, size_t at) {
    const Text *source = &shrinker->source;
    const size_t body = next_line(source, at);
    const size_t closing = next_line(source, body);
    const size_t end = next_line(source, closing);
    if (closing == end || indentation(source, body) <= indentation(source, at) ||
        indentation(source, closing) != indentation(source, at)) {
        return false;
    }
    const size_t inner = body + indentation(source, body);
    const size_t last = closing + indentation(source, closing);
    if ((body - at) + (closing - inner) + (end - last) > WIDEST_JOINED_LINE) {
        return false;
    }
    Text joined = {0};
    text_format(&joined, "%.*s %.*s %s", (int)body - 1, source->bytes, (int)(closing - inner) - 1,
                source->bytes + inner, source->bytes + last);
    return try_source(shrinker, &joined);
}

// The same for a block that has lost all its lines, and whose closing is one character.
static bool try_closing(Shrinker *shrinker, size_t at) {
    const Text *source = &shrinker->source;
    const size_t closing = next_line(source, at);
    const size_t last = closing + indentation(source, closing);
    return indentation(source, closing) == indentation(source, at) &&
           next_line(source, closing) == last + 2 && try_without(shrinker, closing - 1, last);
}

static void join_short_blocks(Shrinker *shrinker) {
    for (size_t at = 0; at < shrinker->source.length;) {
        at = try_joining(shrinker, at) || try_closing(shrinker, at)
                 ? 0
                 : next_line(&shrinker->source, at);
    }
}

void shrink(Text *source, Text *input, const Specimen *specimen, const Vocabulary *vocabulary,
            const Oracle *oracle) {
    Shrinker shrinker = {.specimen = *specimen,
                         .oracle = oracle,
                         .vocabulary = *vocabulary,
                         .run = {.limit = RECORDED_NODES}};
    text_append(&shrinker.source, text_string(specimen->source));
    text_append(&shrinker.input, text_string(specimen->input));
    shrinker.specimen.source = &shrinker.source;
    shrinker.specimen.input = &shrinker.input;
    const ProgramOptions options = reference_options(specimen);
    shrinker.program = reference_load(specimen, &options);
    shrinker.weight = reduction_weight(&shrinker.vocabulary, shrinker.program->root);

    // The cheap cuts first: the number of rewrites grows with the square of the size.
    while (pass_over_terms(&shrinker, false) || pass_over_lines(&shrinker) ||
           pass_over_terms(&shrinker, true)) {
    }
    pass_over_input(&shrinker);
    join_short_blocks(&shrinker);

    text_append(source, text_string(&shrinker.source));
    text_append(input, text_string(&shrinker.input));
    recorder_free(&shrinker.run);
    program_free(shrinker.program);
    text_free(&shrinker.source);
    text_free(&shrinker.input);
}
