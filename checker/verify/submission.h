// An answer: a derivation or trace that somebody else wrote, as an outline or as XML.
//
// Its judgments stay lists of tokens. They are only ever matched against the true derivation, so no
// language needs a parser for its run-time forms.
#ifndef LOCKSTEP_CHECKER_VERIFY_SUBMISSION_H
#define LOCKSTEP_CHECKER_VERIFY_SUBMISSION_H

#include "checker/command.h"
#include "checker/render/index_map.h"
#include "checker/verify/tokens.h"

typedef struct SubmissionNode {
    uint32_t line, depth;
    const char *rule;   // As written: "?" for a blank, "..." for an unfinished node. Or NULL.
    const char *effect; // NULL where none is claimed.
    TokenRange judgment;
} SubmissionNode;

// What a name stands for: a phrase or a state, according to where it is used.
typedef struct SubmissionDefinition {
    uint32_t line;
    TokenRange body;
} SubmissionDefinition;

typedef enum SubmissionKind {
    SUBMISSION_UNKNOWN = -1,
    SUBMISSION_TREE,
    SUBMISSION_TRACE
} SubmissionKind;

typedef struct Submission {
    const Language *language;
    Source *source;
    Lexicon lexicon;
    bool is_xml;
    SubmissionKind kind;
    SubmissionNode *nodes;
    size_t count, capacity;
    SubmissionDefinition *definitions;
    size_t definition_count, definition_capacity;
    IndexMap definitions_by_name;

    // The first thing found wrong with it. The message is NULL until then.
    Diagnostic fault;
} Submission;

// It reports a file that cannot be read as an answer. Call submission_free whatever the status.
ExitStatus submission_read(Submission *answer, const Language *language, const char *path);
void submission_report_fault(const Submission *answer);
void submission_free(Submission *answer);

// Sets the fault unless there is one already. Always false.
bool submission_fail(Submission *answer, const char *kind, uint32_t line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
// The definition of the name at this token, if it has one.
bool submission_find(const Submission *answer, size_t token, uint32_t *definition);

// The rest is for the two readers.

bool submission_add_node(Submission *answer, SubmissionNode node);
bool submission_define(Submission *answer, size_t name_token, SubmissionDefinition definition);
void submission_read_outline(Submission *answer);
ExitStatus submission_read_xml(Submission *answer, const Text *bytes);

#endif
