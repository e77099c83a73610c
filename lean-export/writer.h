// Writes one program's certificate. The parts that depend on a language's model are its dialect.
#ifndef LOCKSTEP_LEAN_WRITER_H
#define LOCKSTEP_LEAN_WRITER_H

#include "semantics/core/lockstep.h"

// The parts of a model, as lean-export/LANGUAGE/parts.txt names them.
typedef enum LeanPart {
    LEAN_PART_MODEL,
    LEAN_PART_INTERPRETER,
    LEAN_PART_TOTALITY,
    LEAN_PART_THEOREMS,
    LEAN_PART_SHORT, // A small model that stands in place of all the others.
    LEAN_PART_COUNT,
} LeanPart;

typedef struct LeanWriter {
    const struct LeanDialect *dialect;
    const Program *program;
    const Run *run;           // The finished run, on which all the evaluators agreed.
    const Derivation *tree;   // Its big-step derivation; NULL when that is too large to write out.
    ValueStack input, output; // The values of its input and output events, oldest first.
    size_t declarations;      // Its EVENT_DECLAREs.
    bool needs[LEAN_PART_COUNT]; // A dialect sets the parts that its theorems use.

    Text text; // The body of the namespace so far.
    Arena arena;
    Names keys; // Of what lean_remember has been given.
    const char **remembered;
    size_t remembered_capacity, next_name;
} LeanWriter;

// A hook that returns text returns it in the writer's arena. It may add definitions on the way.
typedef struct LeanDialect {
    const char *model_namespace; // "Jtv"

    // One node, with lean_term for its children: `.add (.var "x") t3`.
    void (*write_term)(LeanWriter *writer, Text *text, const Term *term);
    const char *(*term_type)(const Term *term);
    // The whole proposition of a node. It starts with the name of the relation that has the
    // node's rule as a constructor: `Exec Φ t3 s1 (.normal s2)`.
    const char *(*judgment)(LeanWriter *writer, const Derivation *node);

    // Adds the definitions that judgments and the two claims below refer to, `program` among them.
    void (*define_program)(LeanWriter *writer);
    // What `theorem run` states, with the final state and the output as literals. It must be equal
    // by unfolding to the judgment of the tree's root.
    const char *(*run_claim)(LeanWriter *writer);
    // Its proof by the sound interpreter, for when there is no tree.
    const char *(*interpreter_proof)(LeanWriter *writer);
    // What `theorem trace` states. Its proof is `.cons step₁ (.cons step₂ … .nil)`.
    const char *(*trace_claim)(LeanWriter *writer);

    // The rest may be NULL.

    // Proves one node's judgment by the interpreter, so that a long run can be split into pieces.
    // NULL for a node whose judgment the interpreter does not cover.
    const char *(*piece_proof)(LeanWriter *writer, const Derivation *node);
    // Likewise for `count` passes of a loop, from `node` on, given a lemma for the rest of it.
    const char *(*passes_proof)(LeanWriter *writer, const Derivation *node, size_t count,
                                const char *rest);
    // Adds further theorems, after `run`.
    void (*add_theorems)(LeanWriter *writer);
    // Writes the whole certificate for LEAN_PART_SHORT and returns true, if the program suits it.
    bool (*write_short)(LeanWriter *writer);
    // Why the model cannot certify this run, or NULL.
    const char *(*refusal)(LeanWriter *writer);
} LeanDialect;

void lean_writer_free(LeanWriter *writer);

// Each of these gives text that can stand as an argument, so with brackets where it needs them.

const char *lean_term(LeanWriter *writer, const Term *term);
// `[t1, t2]`, of the children from `first` to before `end`.
const char *lean_terms(LeanWriter *writer, const Term *term, size_t first, size_t end);
const char *lean_string(LeanWriter *writer, const char *bytes, size_t length);
const char *lean_name(LeanWriter *writer, const char *name);
// An Int, of any of the three integer kinds; and a Rat, of an integer or a rational.
const char *lean_integer(LeanWriter *writer, Value integer);
const char *lean_rational(LeanWriter *writer, Value number);
// `.divisionByZero` for "division-by-zero", and `.zeroError` for "ZeroError".
const char *lean_constructor(LeanWriter *writer, const char *kind);

typedef const char *LeanValueWriter(LeanWriter *writer, Value value);

const char *lean_values(LeanWriter *writer, const Value *values, size_t count,
                        LeanValueWriter *write);
// `[("x", v), …]`
const char *lean_bindings(LeanWriter *writer, const Bindings *bindings, LeanValueWriter *write);
const char *lean_snapshot(LeanWriter *writer, const Snapshot *snapshot, LeanValueWriter *write);
// The first `count` outputs, newest first. Each is defined on top of the one before, so that states
// do not repeat them. `type` is that of the whole list.
const char *lean_output(LeanWriter *writer, size_t count, const char *type, LeanValueWriter *write);
// All the output, newest first, as one literal.
const char *lean_whole_output(LeanWriter *writer, LeanValueWriter *write);
// The number in the snapshot's latest note of this name, or 0.
size_t lean_note(const Snapshot *snapshot, const char *name);

// A name for `def NAME : type := body`. The same body always gets the same name.
const char *lean_define(LeanWriter *writer, const char *prefix, const char *type, const char *body);
// Likewise for a theorem.
const char *lean_lemma(LeanWriter *writer, const char *claim, const char *proof);
// The body itself if it is short, and else a name for it.
const char *lean_share(LeanWriter *writer, const char *prefix, const char *type, const char *body);
// A place to keep the text of the thing at `address`. It holds NULL at first, and is valid until
// the next call of any function here.
const char **lean_remember(LeanWriter *writer, const void *address);
// Likewise for a text, which must not start with a digit or hold " := ".
const char **lean_remember_text(LeanWriter *writer, const char *key);
// Frees the text and gives a copy in the arena.
const char *lean_keep(LeanWriter *writer, Text *text);
// Appends `-- ` lines, in which nothing that the text holds can end the comment.
void lean_comment(Text *text, const char *bytes, size_t length);

#endif
