// Cuts a long run into pieces that the kernel can check one at a time.
#include "lean-export/railway/dialect.h"
#include "semantics/railway/syntax.h"

#include <stdlib.h>

enum {
    PIECE_NODES = 1000,
    // What a piece counts for in the one above it, which keeps the pieces that one recalls few.
    RECALL_NODES = 50,
    // A longer run is left in one piece.
    RECORDED_NODES = 200000,
};

// A piece that is proved, and that no other has recalled yet.
typedef struct Piece {
    const char *lemma;
    size_t depth;
} Piece;

typedef struct Pieces {
    Piece *at;
    size_t count, capacity;
} Pieces;

// Proves the node at `depth`, using up the pieces from `first` on, which all lie below it.
static const char *prove_with(LeanWriter *writer, Pieces *pieces, size_t first, size_t depth) {
    Text text = {0};
    text_append(&text, "Sound.exec (");
    while (pieces->count > first) {
        Piece *highest = &pieces->at[first];
        for (size_t i = first; i < pieces->count; i++) {
            highest = pieces->at[i].depth < highest->depth ? &pieces->at[i] : highest;
        }
        if (highest->depth > depth) {
            text_format(&text, ".levels %zu <| ", highest->depth - depth);
            depth = highest->depth;
        }
        text_format(&text, ".recall %s <| ", highest->lemma);
        *highest = pieces->at[--pieces->count];
    }
    // This fuel bounds the height of a derivation. The kernel pays only for what it uses.
    text_append(&text, ".run (10 ^ 12)) (by decide +kernel)");
    return lean_keep(writer, &text);
}

// Returns the work that the statement's node leaves to the piece that it is in.
static size_t cut(LeanWriter *writer, Pieces *pieces, const Derivation *node, size_t depth) {
    const size_t first = pieces->count;
    size_t work = 1;
    for (const Derivation *at = node->first_premise; at != NULL; at = at->next) {
        work += railway_is_expression(derivation_subject(at)) ? at->size
                                                              : cut(writer, pieces, at, depth + 1);
    }
    if (work < PIECE_NODES || depth == 0) {
        return work;
    }
    const char *claim = writer->dialect->judgment(writer, node);
    const char *lemma = lean_lemma(writer, claim, prove_with(writer, pieces, first, depth));
    pieces->at = memory_reserve(pieces->at, &pieces->capacity, pieces->count + 1, sizeof(Piece));
    pieces->at[pieces->count++] = (Piece){lemma, depth};
    return RECALL_NODES;
}

const char *railway_lean_prove_in_pieces(LeanWriter *writer) {
    Recorder recorder = {.limit = RECORDED_NODES};
    const LockstepOptions options = {LOCKSTEP_BIG, writer->run->first_fuel, {0}, &recorder};
    Lockstep lockstep = {0};
    lockstep_run(&lockstep, writer->program, &options);
    Pieces pieces = {0};
    if (lockstep.sides[0].run.outcome == writer->run->outcome) {
        cut(writer, &pieces, recorder.first, 0);
    }
    const char *proof = prove_with(writer, &pieces, 0, 0);
    free(pieces.at);
    lockstep_free(&lockstep);
    recorder_free(&recorder);
    return proof;
}
