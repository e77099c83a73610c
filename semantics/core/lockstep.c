#include "semantics/core/lockstep.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static inline bool same_event(const Event *left, const Event *right) {
    return left->kind == right->kind && value_identical(left->value, right->value) &&
           value_identical(left->place, right->place) &&
           (left->name == right->name ||
            (left->name != NULL && right->name != NULL && strcmp(left->name, right->name) == 0));
}

static void queue_event(Side *side, const Event *event) {
    side->queue =
        memory_reserve(side->queue, &side->queue_capacity, side->queue_count + 1, sizeof(Event));
    side->queue[side->queue_count++] = *event;
    value_retain(event->place);
    value_retain(event->value);
}

// NULL when none is left.
static const Event *first_queued(const Side *side) {
    return side->queue_count == 0 ? NULL : &side->queue[side->queue_head];
}

static void drop_event(Side *side) {
    const Event *event = &side->queue[side->queue_head++];
    value_release(event->place);
    value_release(event->value);
    if (side->queue_head == side->queue_count) {
        side->queue_head = side->queue_count = 0;
    }
}

// An event is kept only if it is the wrong one, or comes early because its step had several.
static bool follow_event(void *context, const Event *event) {
    Side *side = context;
    side->run.paused = true;
    if (side->queue_count == 0 && side->awaited != NULL && same_event(side->awaited, event)) {
        side->awaited = NULL;
    } else {
        queue_event(side, event);
    }
    return true;
}

// Whether the side's next event is this one. If not, it is first in the queue.
static inline bool follows(Side *side, const Event *event) {
    if (side->queue_count == 0 && side->run.outcome == OUTCOME_RUNNING) {
        side->awaited = event;
        side->run.paused = false;
        side->machine->resume(side->state);
        const bool met = side->awaited == NULL;
        side->awaited = NULL;
        return met;
    }
    if (side->queue_count == 0 || !same_event(event, first_queued(side))) {
        return false;
    }
    drop_event(side);
    return true;
}

static Value take_line(void *context) {
    Side *side = context;
    const Value line = side->line;
    side->line = value_none();
    return line;
}

static Value share_line(void *context) {
    Lockstep *lockstep = context;
    const Observer *outer = &lockstep->options.observer;
    const Value line = outer->read_line == NULL ? value_none() : outer->read_line(outer->context);
    for (size_t i = 1; i < lockstep->side_count; i++) {
        value_replace(&lockstep->sides[i].line, value_retain(line));
    }
    return line;
}

static void describe_event(Text *text, Side *side, const Event *event) {
    static const char *const verbs[] = {"writes", "declares",     "prints",     "reads",
                                        "calls",  "returns from", "fails with", "ends:"};
    text_format(text, "  %s: ", side->title);
    if (event == NULL) {
        text_append(text, "has already ended\n");
        return;
    }
    if (event->rule != NULL) {
        text_format(text, "%s ", event->rule->name);
    }
    text_append(text, verbs[event->kind]);
    if (event->name != NULL) {
        text_format(text, " %s", event->name);
    }
    if (event->place.kind != VALUE_NONE) {
        text_format(text, " at %s", run_show(&side->run, event->place));
    }
    if (event->value.kind != VALUE_NONE) {
        text_format(text, "%s%s", event->name == NULL ? " " : " = ",
                    run_show(&side->run, event->value));
    }
    if (event->term != NULL) {
        text_append(text, " (");
        diagnostic_render_place(text, side->run.program->source, event->term->span);
        text_append(text, ")");
    }
    text_append(text, "\n");
}

static void disagree_on_event(Lockstep *lockstep, const Event *led, Side *side,
                              const Event *followed) {
    lockstep->disagreed = true;
    lockstep->disagreement_span = led->term == NULL ? (Span){0} : led->term->span;
    text_format(&lockstep->disagreement_title, "the evaluators disagree at event %" PRIu64,
                lockstep->events);
    describe_event(&lockstep->disagreement, &lockstep->sides[0], led);
    describe_event(&lockstep->disagreement, side, followed);
}

// A limit can belong to one evaluator alone, such as the C stack or the recorder. It ends the run
// and is no disagreement.
static bool adopt_limit(Run *leader, const Run *follower) {
    if (follower->outcome != OUTCOME_LIMIT) {
        return false;
    }
    leader->outcome = OUTCOME_LIMIT;
    leader->failure = follower->failure;
    return true;
}

static bool compare_event(void *context, const Event *event) {
    Lockstep *lockstep = context;
    Run *leader = &lockstep->sides[0].run;
    lockstep->events++;
    for (size_t i = 1; i < lockstep->side_count && leader->outcome != OUTCOME_LIMIT; i++) {
        Side *side = &lockstep->sides[i];
        // Lowered code pays for a loop pass only when it jumps back, so its fuel may last longer.
        const bool outlasts = leader->outcome == OUTCOME_FUEL &&
                              side->machine == leader->program->language->lowered_machine;
        if (run_wants(&side->run, event->kind) && !outlasts && !follows(side, event)) {
            if (!adopt_limit(leader, &side->run)) {
                disagree_on_event(lockstep, event, side, first_queued(side));
            }
            return false;
        }
    }
    const Observer *outer = &lockstep->options.observer;
    return (outer->events & event_bit(event->kind)) == 0 || outer->notify(outer->context, event);
}

static void describe_binding(Text *text, Side *side, size_t index) {
    const Bindings *state = &side->run.final_state;
    if (index < state->count) {
        text_format(text, "  %s: %s = %s\n", side->title, state->at[index].name,
                    run_show(&side->run, state->at[index].value));
    } else {
        text_format(text, "  %s: has no further variable\n", side->title);
    }
}

static void compare_stores(Lockstep *lockstep, Side *side) {
    const Bindings *led = &lockstep->sides[0].run.final_state;
    const Bindings *followed = &side->run.final_state;
    size_t i = 0;
    while (i < led->count && i < followed->count &&
           strcmp(led->at[i].name, followed->at[i].name) == 0 &&
           value_identical(led->at[i].value, followed->at[i].value)) {
        i++;
    }
    if (i < led->count || i < followed->count) {
        lockstep->disagreed = true;
        text_format(&lockstep->disagreement_title,
                    "the evaluators disagree on the final state, after event %" PRIu64,
                    lockstep->events);
        describe_binding(&lockstep->disagreement, &lockstep->sides[0], i);
        describe_binding(&lockstep->disagreement, side, i);
    }
}

static void add_follower(Lockstep *lockstep, const Program *program, const Machine *machine) {
    Side *side = &lockstep->sides[lockstep->side_count++];
    *side = (Side){.title = machine->title, .machine = machine};
    run_start(&side->run, program, lockstep->options.fuel,
              (Observer){machine->events, follow_event, take_line, side});
    side->state = machine->start(&side->run);
}

static void lead(Side *leader) {
    if (leader->machine == NULL) {
        leader->run.program->language->big_step(&leader->run);
    } else {
        leader->state = leader->machine->start(&leader->run);
        leader->machine->resume(leader->state);
        leader->machine->finish(leader->state);
    }
    if (leader->run.recorder != NULL) {
        recorder_finish(leader->run.recorder);
    }
}

void lockstep_run(Lockstep *lockstep, const Program *program, const LockstepOptions *options) {
    const Language *language = program->language;
    *lockstep = (Lockstep){.options = *options, .side_count = 1};
    Side *leader = &lockstep->sides[0];
    Observer observer = options->observer;
    if (program->lowered) {
        leader->machine = language->lowered_machine;
    } else if (options->mode == LOCKSTEP_SMALL) {
        leader->machine = language->small_step;
    } else if (options->mode == LOCKSTEP_BOTH) {
        observer = (Observer){EVENTS_ALL, compare_event, share_line, lockstep};
        add_follower(lockstep, program, language->small_step);
        if (language->lowered_machine != NULL) {
            add_follower(lockstep, program, language->lowered_machine);
        }
    }
    leader->title = leader->machine == NULL ? "big-step" : leader->machine->title;
    run_start(&leader->run, program, options->fuel, observer);
    leader->run.recorder = options->recorder;
    lead(leader);

    const OutcomeKind outcome = leader->run.outcome;
    for (size_t i = 1; i < lockstep->side_count; i++) {
        Side *side = &lockstep->sides[i];
        side->machine->finish(side->state);
        if (!lockstep->disagreed && side->machine->has_store && outcome != OUTCOME_LIMIT &&
            outcome != OUTCOME_STOPPED) {
            compare_stores(lockstep, side);
        }
    }
}

void lockstep_render_failure(Text *text, const Lockstep *lockstep, bool colour) {
    const Run *run = &lockstep->sides[0].run;
    if (lockstep->disagreed) {
        const Diagnostic diagnostic = {.severity = SEVERITY_ERROR,
                                       .kind = "disagreement",
                                       .span = lockstep->disagreement_span,
                                       .message = text_string(&lockstep->disagreement_title)};
        diagnostic_render(text, run->program->source, &diagnostic, colour);
        text_append(text, text_string(&lockstep->disagreement));
        text_append(text, "  This is a fault in Lockstep, not in the program.\n");
    } else if (run->outcome != OUTCOME_OK && run->outcome != OUTCOME_STOPPED) {
        run_render_failure(text, run, colour);
    }
}

uint64_t lockstep_rule_count(const Lockstep *lockstep, const Rule *rule) {
    uint64_t count = lockstep->sides[0].run.program->rule_counts[rule->index];
    for (size_t i = 0; i < lockstep->side_count; i++) {
        count += lockstep->sides[i].run.rule_counts[rule->index];
    }
    return count;
}

void lockstep_free(Lockstep *lockstep) {
    for (size_t i = 0; i < lockstep->side_count; i++) {
        Side *side = &lockstep->sides[i];
        while (side->queue_count > 0) {
            drop_event(side);
        }
        free(side->queue);
        value_release(side->line);
        run_free(&side->run);
    }
    text_free(&lockstep->disagreement);
    text_free(&lockstep->disagreement_title);
}
