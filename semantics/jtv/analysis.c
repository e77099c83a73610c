#include "semantics/jtv/analysis.h"

#include <stdlib.h>

Names *jtv_scope(const Program *program, const Term *definition) {
    JtvAnalysis *analysis = jtv_analysis(program);
    return definition == NULL ? &analysis->globals
                              : &analysis->definitions[definition->slot].locals;
}

Diagnostic *jtv_require(Program *program, bool holds, JtvRule rule, const char *kind, Span span,
                        const char *format, ...) {
    program->rule_counts[rule]++;
    if (holds) {
        return &program->overflow;
    }
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&message, format, arguments);
    va_end(arguments);
    Diagnostic *diagnostic =
        program_report(program, SEVERITY_ERROR, kind, span, "%s", text_string(&message));
    diagnostic->rule = &jtv_rules[rule];
    text_free(&message);
    return diagnostic;
}

uint32_t jtv_line(const Program *program, const Term *term) {
    return source_position(program->source, term->span.start).line;
}

void jtv_free_analysis(void *analysis) {
    JtvAnalysis *own = analysis;
    for (size_t i = 0; i < own->definition_count; i++) {
        names_free(&own->definitions[i].locals);
        term_list_free(&own->definitions[i].calls);
        term_list_free(&own->definitions[i].global_reads);
    }
    names_free(&own->globals);
    names_free(&own->function_names);
    free(own->definitions);
}
