// What the static checks find out about a program.
#ifndef LOCKSTEP_JTV_ANALYSIS_H
#define LOCKSTEP_JTV_ANALYSIS_H

#include "semantics/jtv/syntax.h"

typedef struct JtvDefinition {
    const Term *term;
    int32_t function; // The number of its full name.
    Names locals;     // Parameters first.
    TermList calls;
    TermList global_reads;                  // Variables that it may read before assigning them.
    const Term *effect, *loop, *while_loop; // The first of each in its body, or NULL.
    struct JtvDefinition *next_of_name;
} JtvDefinition;

// All the definitions of one name. Any of them can be in force, so facts hold of them all.
typedef struct JtvFunction {
    JtvDefinition *first, *last;
    JtvPurity purity;   // The weakest marker.
    const Term *effect; // A print or input() that it can reach, or NULL.
    const Term *blame;  // A while or a recursive call that it can reach, or NULL if it halts.
    size_t visit;       // Scratch for searches of the call graph.
    bool being_searched;
} JtvFunction;

typedef struct JtvAnalysis {
    Names globals;
    Names function_names; // "f" and "M.f"
    JtvFunction *functions;
    JtvDefinition *definitions; // In text order.
    size_t definition_count;
    size_t visit;
} JtvAnalysis;

static inline JtvAnalysis *jtv_analysis(const Program *program) {
    return program->analysis;
}

// The definition's own variables, or the globals for NULL.
Names *jtv_scope(const Program *program, const Term *definition);
// Counts a use of a static rule, and reports against it when it does not hold. The result takes
// a hint either way.
Diagnostic *jtv_require(Program *program, bool holds, JtvRule rule, const char *kind, Span span,
                        const char *format, ...) __attribute__((format(printf, 6, 7)));
uint32_t jtv_line(const Program *program, const Term *term);

// The passes, in order. Each runs only if the earlier ones found no error.
void jtv_resolve(Program *program);
void jtv_check_effects(Program *program);
void jtv_check_reversals(Program *program);
void jtv_check_types(Program *program);

void jtv_free_analysis(void *analysis);
void jtv_describe(Text *text, const Program *program);
void jtv_invert(Text *text, Program *program);

#endif
