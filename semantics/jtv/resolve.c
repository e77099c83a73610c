// Turns names into slots and function numbers, and notes what each definition contains.
#include "semantics/jtv/analysis.h"

#include <stdlib.h>
#include <string.h>

typedef struct Resolver {
    Program *program;
    JtvAnalysis *analysis;
    size_t definition_capacity;
    Names aliases;
    TermList imports; // By the alias's number.

    const char *module;
    JtvDefinition *definition;
    const Term *logging_block;
    // The locals that are certainly assigned here, and the order in which they became so.
    bool *assigned;
    size_t assigned_capacity;
    TermList assignments;
} Resolver;

static const char *qualified(Resolver *resolver, const char *module, const char *name) {
    return module == NULL ? name : arena_format(&resolver->program->arena, "%s.%s", module, name);
}

static void collect_definition(Resolver *resolver, Term *term, const char *module) {
    JtvAnalysis *analysis = resolver->analysis;
    analysis->definitions = memory_reserve(analysis->definitions, &resolver->definition_capacity,
                                           analysis->definition_count + 1, sizeof(JtvDefinition));
    term->slot = (int32_t)analysis->definition_count;
    analysis->definitions[analysis->definition_count++] = (JtvDefinition){
        .term = term,
        .function = names_add(&analysis->function_names, qualified(resolver, module, term->name))};
}

static void collect(Resolver *resolver, Term *term, const char *module) {
    if (term->constructor == JTV_SEQ) {
        collect(resolver, term->children[0], module);
        collect(resolver, term->children[1], module);
    } else if (term->constructor == JTV_MODULE) {
        collect(resolver, term->children[0], term->name);
    } else if (term->constructor == JTV_DEFINE) {
        collect_definition(resolver, term, module);
    } else if (term->constructor == JTV_IMPORT && term->count > 0 &&
               names_find(&resolver->aliases, term->children[0]->name) == NAME_ABSENT) {
        names_add(&resolver->aliases, term->children[0]->name);
        term_list_push(&resolver->imports, term);
    }
}

static void group_by_name(Resolver *resolver) {
    JtvAnalysis *analysis = resolver->analysis;
    analysis->functions = arena_allocate(&resolver->program->arena,
                                         analysis->function_names.count * sizeof(JtvFunction));
    for (size_t i = 0; i < analysis->definition_count; i++) {
        JtvDefinition *definition = &analysis->definitions[i];
        JtvFunction *function = &analysis->functions[definition->function];
        if (function->first == NULL || definition->term->detail < function->purity) {
            function->purity = definition->term->detail;
        }
        *(function->first == NULL ? &function->first : &function->last->next_of_name) = definition;
        function->last = definition;
    }
}

// The enclosing module's own function first, then the name as written, then through an alias.
static int32_t find_function(Resolver *resolver, const char *name) {
    const Names *names = &resolver->analysis->function_names;
    int32_t found = names_find(names, qualified(resolver, resolver->module, name));
    found = found == NAME_ABSENT ? names_find(names, name) : found;
    const char *dot = strchr(name, '.');
    if (found == NAME_ABSENT && dot != NULL) {
        const char *prefix = arena_string(&resolver->program->arena, name, (size_t)(dot - name));
        const int32_t alias = names_find(&resolver->aliases, prefix);
        if (alias != NAME_ABSENT && resolver->imports.at != NULL) {
            found =
                names_find(names, qualified(resolver, resolver->imports.at[alias]->name, dot + 1));
        }
    }
    return found;
}

static bool calls_builtin(Resolver *resolver, const Term *term, const char *name) {
    return (term->constructor == JTV_CALL || term->constructor == JTV_INVOKE) &&
           strcmp(term->name, name) == 0 && find_function(resolver, name) == NAME_ABSENT;
}

static void report_unknown_function(Resolver *resolver, const Term *call) {
    Program *program = resolver->program;
    const Names *names = &resolver->analysis->function_names;
    Diagnostic *diagnostic = jtv_require(program, false, JTV_T_ARGUMENTS, "unknown-function",
                                         call->span, "there is no function %s", call->name);
    if (diagnostic == &program->overflow) {
        return;
    }
    const char *near = names_nearest(names->at, names->count, call->name);
    for (size_t i = 0; i < names->count; i++) {
        const char *dot = strchr(names->at[i], '.');
        near = dot != NULL && strcmp(dot + 1, call->name) == 0 ? names->at[i] : near;
    }
    if (near != NULL) {
        diagnostic->hint = arena_format(&program->arena, "did you mean %s?", near);
    } else if (resolver->definition != NULL &&
               names_find(&resolver->definition->locals, call->name) != NAME_ABSENT) {
        diagnostic->hint = "a value is never code, so a variable cannot be called";
    }
}

static void require_arguments(Resolver *resolver, const Term *call, uint32_t count) {
    jtv_require(resolver->program, call->count == count, JTV_T_ARGUMENTS, "arity", call->span,
                "%s takes %s, not %u", call->name, count == 0 ? "no arguments" : "one argument",
                call->count);
}

static void note_first(const Term **place, const Term *term) {
    *place = *place == NULL ? term : *place;
}

// Gives the three statement forms of input() their own constructors.
static void resolve_input(Resolver *resolver, Term *statement, JtvConstructor constructor) {
    const Term *call = constructor == JTV_INPUT_DISCARD ? statement : statement->children[0];
    if (calls_builtin(resolver, call, "input")) {
        require_arguments(resolver, call, 0);
        resolver->program->rule_counts[JTV_T_INPUT]++;
        statement->constructor = (uint16_t)constructor;
        statement->count = 0;
    }
}

static void resolve_call(Resolver *resolver, Term *call) {
    if (calls_builtin(resolver, call, "input")) {
        jtv_require(resolver->program, false, JTV_T_INPUT, "purity", call->span,
                    "input() cannot stand inside a Data expression")
            ->hint = "read the line first, as in line = input()";
    } else if (calls_builtin(resolver, call, "parseInt")) {
        require_arguments(resolver, call, 1);
        call->constructor = JTV_PARSE_INT;
    } else if ((call->slot = find_function(resolver, call->name)) == NAME_ABSENT) {
        report_unknown_function(resolver, call);
    } else if (resolver->definition != NULL) {
        term_list_push(&resolver->definition->calls, call);
    }
}

static void resolve_builtins(Resolver *resolver, Term *term) {
    if (term->constructor == JTV_ASSIGN || term->constructor == JTV_RETURN) {
        resolve_input(resolver, term,
                      term->constructor == JTV_ASSIGN ? JTV_INPUT_ASSIGN : JTV_INPUT_RETURN);
    } else if (term->constructor == JTV_INVOKE) {
        resolve_input(resolver, term, JTV_INPUT_DISCARD);
        if (term->count > 0 && calls_builtin(resolver, term, "parseInt")) {
            Term *call = term_copy(&resolver->program->arena, term);
            call->constructor = JTV_CALL;
            term->constructor = JTV_DISCARD;
            term->count = 1;
            term_set_child(term, 0, call);
        }
    }
}

static void give_slots(Resolver *resolver, Term *term, const char *name) {
    term->slot = term->outer_slot = names_add(&resolver->analysis->globals, name);
    if (resolver->definition != NULL) {
        Names *locals = &resolver->definition->locals;
        const size_t known = locals->count;
        term->slot = names_add(locals, name);
        resolver->assigned = memory_reserve(resolver->assigned, &resolver->assigned_capacity,
                                            locals->count, sizeof(bool));
        if (locals->count > known) {
            resolver->assigned[term->slot] = false;
        }
    }
}

static void resolve_read(Resolver *resolver, Term *term) {
    give_slots(resolver, term, term->name);
    if (resolver->definition != NULL && !resolver->assigned[term->slot]) {
        term_list_push(&resolver->definition->global_reads, term);
    }
}

static void resolve_write(Resolver *resolver, Term *term) {
    give_slots(resolver, term, term->name);
    if (resolver->definition != NULL && !resolver->assigned[term->slot]) {
        resolver->assigned[term->slot] = true;
        term_list_push(&resolver->assignments, term);
    }
}

// Tokens get names that no variable can have. A function's own also hold its name, so that a
// global token never shows through.
static void resolve_token(Resolver *resolver, Term *term) {
    const Term *owner = resolver->definition == NULL ? NULL : resolver->definition->term;
    give_slots(resolver, term,
               arena_format(&resolver->program->arena, "@%s",
                            qualified(resolver, owner == NULL ? NULL : owner->name, term->name)));
    term->link = owner;
}

static void resolve(Resolver *resolver, Term *term);

static void resolve_children(Resolver *resolver, Term *term, size_t count) {
    for (size_t i = 0; i < count; i++) {
        resolve(resolver, term->children[i]);
    }
}

// The branch may not run, so what it assigns is not certain afterwards.
static void resolve_branch(Resolver *resolver, Term *branch, Term *loop_variable) {
    const size_t before = resolver->assignments.count;
    if (loop_variable != NULL) {
        resolve_write(resolver, loop_variable);
    }
    resolve(resolver, branch);
    while (resolver->assignments.count > before) {
        resolver->assigned[resolver->assignments.at[--resolver->assignments.count]->slot] = false;
    }
}

// The term that S-While steps to is built once, so that the step allocates nothing.
static void unfold(Arena *arena, Term *loop) {
    const Term *again =
        term_make(arena, JTV_SEQ, loop->span, 2, (const Term *[]){loop->children[1], loop});
    const Term *leave = term_make(arena, JTV_SKIP, loop->span, 0, NULL);
    Term *test =
        term_make(arena, JTV_IF, loop->span, 3, (const Term *[]){loop->children[0], again, leave});
    test->link = loop;
    loop->link = test;
}

static void resolve_loop(Resolver *resolver, Term *loop) {
    const bool is_while = loop->constructor == JTV_WHILE;
    if (resolver->definition != NULL) {
        note_first(&resolver->definition->loop, loop);
        note_first(&resolver->definition->while_loop, is_while ? loop : NULL);
    }
    resolve_children(resolver, loop, loop->count - 1);
    resolve_branch(resolver, loop->children[loop->count - 1], is_while ? NULL : loop);
    if (is_while) {
        unfold(&resolver->program->arena, loop);
    }
}

static void resolve_definition(Resolver *resolver, Term *term) {
    resolver->definition = &resolver->analysis->definitions[term->slot];
    const Term *parameters = term->children[JTV_DEFINE_PARAMETERS];
    for (size_t i = 0; i < parameters->count; i++) {
        resolve_write(resolver, parameters->children[i]);
    }
    resolve(resolver, term->children[JTV_DEFINE_BODY]);
    resolver->definition = NULL;
    resolver->assignments.count = 0;
}

static bool mentions(const Term *expression, const char *name) {
    for (size_t i = 0; i < expression->count; i++) {
        if (mentions(expression->children[i], name)) {
            return true;
        }
    }
    return expression->constructor == JTV_VARIABLE && strcmp(expression->name, name) == 0;
}

static void resolve(Resolver *resolver, Term *term) {
    resolve_builtins(resolver, term);
    const JtvConstructor constructor = term->constructor;
    if (resolver->definition != NULL &&
        (constructor == JTV_PRINT || constructor == JTV_INPUT_ASSIGN ||
         constructor == JTV_INPUT_RETURN || constructor == JTV_INPUT_DISCARD)) {
        note_first(&resolver->definition->effect, term);
    }
    switch (constructor) {
    case JTV_VARIABLE:
        resolve_read(resolver, term);
        break;
    case JTV_CALL:
    case JTV_INVOKE:
        resolve_call(resolver, term);
        resolve_children(resolver, term, term->count);
        break;
    case JTV_ASSIGN:
    case JTV_INPUT_ASSIGN:
        resolve_children(resolver, term, term->count);
        resolve_write(resolver, term);
        break;
    case JTV_IF:
        resolve(resolver, term->children[0]);
        resolve_branch(resolver, term->children[1], NULL);
        resolve_branch(resolver, term->children[2], NULL);
        break;
    case JTV_WHILE:
    case JTV_FOR_RANGE:
    case JTV_FOR_LIST:
        resolve_loop(resolver, term);
        break;
    case JTV_DEFINE:
        resolve_definition(resolver, term);
        break;
    case JTV_MODULE:
        resolver->module = term->name;
        resolve(resolver, term->children[0]);
        resolver->module = NULL;
        break;
    case JTV_UPDATE:
        resolve(resolver, term->children[0]);
        resolve_read(resolver, term);
        term->link = resolver->logging_block;
        term->detail |= mentions(term->children[0], term->name) ? JTV_UPDATE_SNAPSHOT : 0;
        break;
    case JTV_REVERSIBLE:
        resolve_token(resolver, term);
        resolver->logging_block = term;
        resolve(resolver, term->children[0]);
        resolver->logging_block = NULL;
        break;
    case JTV_UNDO:
    case JTV_ABANDON:
        resolve_token(resolver, term);
        break;
    default:
        resolve_children(resolver, term, term->count);
    }
}

void jtv_resolve(Program *program) {
    JtvAnalysis *analysis = arena_allocate(&program->arena, sizeof *analysis);
    program->analysis = analysis;
    for (size_t i = 0; i < program->options.presets.count; i++) {
        names_add(&analysis->globals, program->options.presets.at[i].name);
    }
    Resolver resolver = {.program = program, .analysis = analysis};
    collect(&resolver, program->root, NULL);
    group_by_name(&resolver);
    resolve(&resolver, program->root);
    names_free(&resolver.aliases);
    term_list_free(&resolver.imports);
    term_list_free(&resolver.assignments);
    free(resolver.assigned);
}
