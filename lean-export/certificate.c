#include "lean-export/certificate.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { STEPS_PER_LINE = 6 };

typedef struct Job {
    LeanWriter writer;
    const LeanOptions *options;
    Input *input;
    size_t replayed; // Lines that a repeated run has read.
    Lockstep first, recorded, traced;
    Recorder tree, trace;
} Job;

static bool keep_event(void *context, const Event *event) {
    LeanWriter *writer = &((Job *)context)->writer;
    if (event->kind == EVENT_DECLARE) {
        writer->declarations++;
    } else {
        value_stack_push(event->kind == EVENT_INPUT ? &writer->input : &writer->output,
                         value_retain(event->value));
    }
    return true;
}

static Value read_line(void *context) {
    return input_read_line(((Job *)context)->input);
}

static Value replay_line(void *context) {
    Job *job = context;
    const ValueStack *lines = &job->writer.input;
    return job->replayed < lines->count ? value_retain(lines->at[job->replayed++]) : value_none();
}

static bool has_outcome(const Lockstep *lockstep) {
    const OutcomeKind outcome = lockstep->sides[0].run.outcome;
    return !lockstep->disagreed && (outcome == OUTCOME_OK || outcome == OUTCOME_ERROR);
}

// False when the derivation does not fit the recorder.
static bool record(Job *job, Lockstep *lockstep, LockstepMode mode, Recorder *recorder) {
    job->replayed = 0;
    const LockstepOptions options = {
        mode, job->options->fuel, {.read_line = replay_line, .context = job}, recorder};
    lockstep_run(lockstep, job->writer.program, &options);
    return has_outcome(lockstep);
}

// A repeated premise takes all the children that the single ones leave.
static void append_premises(Text *proof, const Rule *rule, const char *const *names, size_t count) {
    size_t singles = 0;
    for (size_t i = 0; i < rule->premise_count; i++) {
        singles += rule->premises[i].kind == PREMISE_SINGLE;
    }
    const size_t repeats = count > singles ? count - singles : 0;
    size_t next = 0;
    for (size_t i = 0; i < rule->premise_count; i++) {
        if (rule->premises[i].kind == PREMISE_SINGLE && next < count) {
            text_format(proof, " %s", names[next++]);
        } else if (rule->premises[i].kind == PREMISE_REPEATED) {
            for (size_t j = 0; j < repeats && next < count; j++) {
                text_format(proof, " (.cons %s", names[next++]);
            }
            text_append(proof, " .nil");
            text_repeat(proof, ")", repeats);
        }
    }
}

// Some passes of a long loop that make a piece, and the node for the rest of that loop.
typedef struct Stretch {
    size_t passes;
    const Derivation *rest;
} Stretch;

static Stretch stretch_from(const LeanDialect *dialect, const Derivation *node,
                            size_t piece_nodes) {
    Stretch stretch = {0, node};
    while (piece_nodes > 0 && dialect->passes_proof != NULL && node->rule->role == ROLE_PASS &&
           stretch.rest->rule == node->rule) {
        const Derivation *last = stretch.rest->first_premise;
        while (last->next != NULL) {
            last = last->next;
        }
        if (node->size - last->size > piece_nodes) {
            break;
        }
        stretch = (Stretch){stretch.passes + 1, last};
    }
    return stretch;
}

// One shallow lemma for each node, premises first. A judgment that recurs is proved once. A subtree
// of up to `piece_nodes` nodes is left to the interpreter.
static const char *prove(LeanWriter *writer, const Derivation *node, size_t piece_nodes) {
    const char *piece =
        node->size <= piece_nodes ? writer->dialect->piece_proof(writer, node) : NULL;
    if (piece != NULL) {
        return lean_lemma(writer, writer->dialect->judgment(writer, node), piece);
    }
    const Stretch stretch = stretch_from(writer->dialect, node, piece_nodes);
    if (stretch.passes > 0) {
        const char *rest = prove(writer, stretch.rest, piece_nodes);
        return lean_lemma(writer, writer->dialect->judgment(writer, node),
                          writer->dialect->passes_proof(writer, node, stretch.passes, rest));
    }
    size_t count = 0;
    for (const Derivation *at = node->first_premise; at != NULL; at = at->next) {
        count++;
    }
    const char **premises = arena_allocate(&writer->arena, count * sizeof *premises);
    count = 0;
    for (const Derivation *at = node->first_premise; at != NULL; at = at->next) {
        premises[count++] = prove(writer, at, piece_nodes);
    }
    const char *claim = writer->dialect->judgment(writer, node);
    Text proof = {0};
    text_format(&proof, "by\n  apply %.*s.«%s»", (int)strcspn(claim, " "), claim, node->rule->name);
    append_premises(&proof, node->rule, premises, count);
    text_append(&proof, " <;> first | decide +kernel | eq_refl");
    return lean_lemma(writer, claim, lean_keep(writer, &proof));
}

static void prove_trace(LeanWriter *writer, const Derivation *first) {
    Text chain = {0};
    size_t count = 0;
    for (const Derivation *step = first; step != NULL; step = step->next, count++) {
        text_format(&chain, "%s.cons %s <|", count % STEPS_PER_LINE == 0 ? "\n  " : " ",
                    prove(writer, step, 0));
    }
    const char *claim = writer->dialect->trace_claim(writer);
    text_format(&writer->text,
                "\n/-- The same run in %zu small steps. -/\ntheorem trace : %s :=%s .nil\n", count,
                claim, text_string(&chain));
    text_free(&chain);
}

static size_t lemmas_when_split(const LeanDialect *dialect, const Derivation *node) {
    if (node->size <= LEAN_PIECE_NODES) {
        return 1;
    }
    const Stretch stretch = stretch_from(dialect, node, LEAN_PIECE_NODES);
    if (stretch.passes > 0) {
        return 1 + lemmas_when_split(dialect, stretch.rest);
    }
    size_t count = 1;
    for (const Derivation *at = node->first_premise; at != NULL; at = at->next) {
        count += lemmas_when_split(dialect, at);
    }
    return count;
}

static bool can_split(const LeanWriter *writer, const Derivation *tree) {
    return writer->dialect->piece_proof != NULL && tree != NULL && tree->size > LEAN_PIECE_NODES &&
           lemmas_when_split(writer->dialect, tree) <= LEAN_SPLIT_LEMMAS;
}

// `recorded` is the derivation, if it was small enough to record.
static void prove_run(LeanWriter *writer, const Derivation *recorded, Text *method) {
    const LeanDialect *dialect = writer->dialect;
    writer->needs[LEAN_PART_MODEL] = true;
    dialect->define_program(writer);
    text_append(&writer->text, "\n");
    const char *proof;
    if (writer->tree != NULL) {
        proof = prove(writer, writer->tree, 0);
        text_format(method, "an explicit derivation of %" PRIu32 " nodes", writer->tree->size);
    } else if (can_split(writer, recorded)) {
        proof = prove(writer, recorded, LEAN_PIECE_NODES);
        writer->needs[LEAN_PART_INTERPRETER] = true;
        text_append(method, "the sound interpreter, run by the kernel on pieces that rules join");
    } else {
        proof = dialect->interpreter_proof(writer);
        writer->needs[LEAN_PART_INTERPRETER] = true;
        text_append(method, "the sound interpreter, run by the kernel");
    }
    const char *claim = dialect->run_claim(writer);
    text_format(&writer->text, "%s/-- The run, with its result. -/\ntheorem run : %s :=\n  %s\n",
                writer->tree == NULL ? "" : "\n", claim, proof);
}

static CertificateStatus write_theorems(Job *job, Certificate *certificate, Text *report) {
    LeanWriter *writer = &job->writer;
    const LeanDialect *dialect = writer->dialect;
    const LeanOptions *options = job->options;
    if (options->allow_short && !options->trace && dialect->write_short != NULL &&
        dialect->write_short(writer)) {
        writer->needs[LEAN_PART_SHORT] = true;
        text_append(&certificate->method, "evaluation in the kernel");
        return CERTIFICATE_WRITTEN;
    }
    if (options->trace && !record(job, &job->traced, LOCKSTEP_SMALL, &job->trace)) {
        lockstep_render_failure(report, &job->traced, false);
        text_append(report,
                    "  hint: without --trace, a long run is certified by the interpreter\n");
        return CERTIFICATE_PAST_LIMIT;
    }
    const Derivation *recorded = NULL;
    if (!writer->program->lowered && record(job, &job->recorded, LOCKSTEP_BIG, &job->tree)) {
        recorded = job->tree.first;
        writer->tree = recorded->size <= options->tree_nodes ? recorded : NULL;
    }
    const char *refusal = dialect->refusal == NULL ? NULL : dialect->refusal(writer);
    if (refusal != NULL) {
        const Diagnostic diagnostic = {SEVERITY_ERROR, "unsupported", .message = refusal};
        diagnostic_render(report, writer->program->source, &diagnostic, false);
        return CERTIFICATE_REFUSED;
    }
    prove_run(writer, recorded, &certificate->method);
    if (options->trace) {
        text_append(&writer->text, "\n");
        prove_trace(writer, job->trace.first);
        text_append(&certificate->method, ", and a chain of small steps");
    }
    if (dialect->add_theorems != NULL) {
        dialect->add_theorems(writer);
    }
    return CERTIFICATE_WRITTEN;
}

CertificateStatus certificate_make(Certificate *certificate, const Program *program,
                                   const LeanDialect *dialect, const LeanOptions *options,
                                   Input *input, Text *report) {
    *certificate = (Certificate){.language = program->language,
                                 .dialect = dialect,
                                 .source_name = memory_copy_string(program->source->name)};
    Job job = {.writer = {.dialect = dialect, .program = program},
               .options = options,
               .input = input,
               .tree.limit =
                   options->tree_nodes > LEAN_SPLIT_NODES ? options->tree_nodes : LEAN_SPLIT_NODES,
               .trace.limit = LEAN_TRACE_NODES};
    const unsigned events =
        event_bit(EVENT_OUTPUT) | event_bit(EVENT_INPUT) | event_bit(EVENT_DECLARE);
    const LockstepOptions run_options = {
        LOCKSTEP_BOTH, options->fuel, {events, keep_event, read_line, &job}, NULL};
    lockstep_run(&job.first, program, &run_options);
    job.writer.run = &job.first.sides[0].run;

    CertificateStatus status;
    if (has_outcome(&job.first)) {
        lean_comment(&job.writer.text, program->source->text, program->source->length);
        text_append(&job.writer.text, "\n");
        status = write_theorems(&job, certificate, report);
    } else {
        lockstep_render_failure(report, &job.first, false);
        status = job.first.disagreed ? CERTIFICATE_DISAGREEMENT : CERTIFICATE_PAST_LIMIT;
    }
    certificate->body = job.writer.text;
    job.writer.text = (Text){0};
    memcpy(certificate->needs, job.writer.needs, sizeof certificate->needs);

    lean_writer_free(&job.writer);
    lockstep_free(&job.first);
    lockstep_free(&job.recorded);
    lockstep_free(&job.traced);
    recorder_free(&job.tree);
    recorder_free(&job.trace);
    return status;
}

void certificate_free(Certificate *certificate) {
    free(certificate->source_name);
    text_free(&certificate->method);
    text_free(&certificate->body);
}
