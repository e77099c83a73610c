#include "checker/render/recording.h"

#include "checker/loader.h"
#include "checker/render/index_map.h"
#include "checker/render/rich.h"
#include "semantics/core/input.h"
#include "semantics/core/limits.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef enum Fold { FOLD_NONE, FOLD_EXPRESSIONS, FOLD_PASSES, FOLD_ALL } Fold;

#define NOT_GIVEN UINT64_MAX

void choice_start(Choice *choice, bool for_trees, bool for_traces) {
    *choice = (Choice){
        .depth = NOT_GIVEN, .line = NOT_GIVEN, .nth = 1, .first_step = 1, .last_step = NOT_GIVEN};
    Option *row = choice->table;
    if (for_trees) {
        *row++ =
            (Option){"--depth", "N", "show N levels, and fold the rest", .number = &choice->depth};
        *row++ = (Option){"--fold", "none|expressions|passes|all",
                          "fold expression premises, middle loop passes, or both",
                          .choice = &choice->fold};
    }
    *row++ = (Option){"--at", "LINE",
                      for_trees ? "only the statement on this line" : "only the steps on this line",
                      .number = &choice->line};
    *row++ = (Option){"--call", "NAME", "only a call of this function", .string = &choice->call};
    *row++ =
        (Option){"--nth", "N",
                 for_trees ? "which time, for --at or --call (1)" : "which call, for --call (1)",
                 .number = &choice->nth};
    if (for_traces) {
        *row++ = (Option){"--from", "N", "the first step to show", .number = &choice->first_step};
        *row++ = (Option){"--to", "N", "the last step to show", .number = &choice->last_step};
    }
    *row++ = (Option){"--max-nodes", "N", "nodes to allow, up to 2 million",
                      .number = &choice->node_limit};
    *row = loader_fuel_option(&choice->fuel);
}

static void repeat_number(Text *text, const char *option, uint64_t number, uint64_t usual) {
    if (number != usual) {
        text_format(text, " %s %" PRIu64, option, number);
    }
}

void choice_repeat(Text *text, const Choice *choice) {
    static const char *const folds[] = {"", " --fold expressions", " --fold passes", " --fold all"};
    repeat_number(text, "--depth", choice->depth, NOT_GIVEN);
    text_append(text, folds[choice->fold]);
    repeat_number(text, "--at", choice->line, NOT_GIVEN);
    if (choice->call != NULL) {
        text_format(text, " --call %s", choice->call);
    }
    repeat_number(text, "--nth", choice->nth, 1);
    repeat_number(text, "--from", choice->first_step, 1);
    repeat_number(text, "--to", choice->last_step, NOT_GIVEN);
    repeat_number(text, "--fuel", choice->fuel, LIMIT_DEFAULT_FUEL);
}

void shared_input_free(SharedInput *input) {
    value_stack_free(&input->lines);
}

static Value read_shared(SharedInput *input, size_t *lines_read) {
    if (*lines_read == input->lines.count && !input->ended) {
        const Value line = input_read_line(&(Input){.file = stdin});
        input->ended = line.kind == VALUE_NONE;
        value_stack_push(&input->lines, line);
    }
    return *lines_read < input->lines.count ? value_retain(input->lines.at[(*lines_read)++])
                                            : value_none();
}

// A run without recording, which finds a call at full speed.
typedef struct Survey {
    const Choice *choice;
    Selection *selection;
    bool trace;
    SharedInput *input;
    size_t lines_read;
    uint64_t events, calls;
    size_t depth; // Of calls, from the one that was found.
    IndexMap calls_by_place;
    Names functions;
    Arena arena;
} Survey;

static Value read_for_survey(void *context) {
    Survey *survey = context;
    return read_shared(survey->input, &survey->lines_read);
}

static void survey_call(Survey *survey, const Event *event) {
    if (names_find(&survey->functions, event->name) == NAME_ABSENT) {
        names_add(&survey->functions,
                  arena_string(&survey->arena, event->name, strlen(event->name)));
    }
    const uint64_t place = ((uint64_t)event->term->span.start << 32) + event->term->span.end + 1;
    uint32_t count = 0;
    if (strcmp(event->name, survey->choice->call) == 0) {
        index_map_find(&survey->calls_by_place, place, &count);
        index_map_set(&survey->calls_by_place, place, ++count);
        survey->calls++;
    }
    if (survey->calls == survey->choice->nth) {
        survey->selection->call = event->term;
        survey->selection->nth = count;
        survey->selection->first_event = survey->events;
        survey->depth = 1;
    }
}

static bool survey_event(void *context, const Event *event) {
    Survey *survey = context;
    survey->events++;
    if (survey->depth == 0) {
        if (event->kind == EVENT_CALL) {
            survey_call(survey, event);
        }
        return survey->depth == 0 || survey->trace;
    }
    survey->depth += (size_t)(event->kind == EVENT_CALL) - (size_t)(event->kind == EVENT_RETURN);
    if (survey->depth == 0) {
        survey->selection->last_event = survey->events - 1;
    }
    return survey->depth > 0;
}

static ExitStatus report_missing_call(const Survey *survey) {
    const char *name = survey->choice->call;
    if (survey->calls > 0) {
        return command_error(
            "usage", "--nth %" PRIu64 ": the run has only %" PRIu64 " call%s of %s",
            survey->choice->nth, survey->calls, survey->calls == 1 ? "" : "s", name);
    }
    const char *near = names_nearest(survey->functions.at, survey->functions.count, name);
    return command_error("usage", "--call: the run never calls %s%s%s", name,
                         near == NULL ? "" : "; the nearest is ", near == NULL ? "" : near);
}

static ExitStatus select_call(Recording *recording, const Choice *choice, Selection *selection) {
    const bool trace = recording->tree.is_trace;
    Survey survey = {choice, selection, trace, .input = recording->input};
    const LockstepOptions options = {
        .mode = trace ? LOCKSTEP_SMALL : LOCKSTEP_BIG,
        .fuel = choice->fuel,
        .observer = {EVENTS_ALL, survey_event, read_for_survey, &survey},
    };
    Lockstep lockstep;
    lockstep_run(&lockstep, recording->tree.program, &options);
    ExitStatus status = EXIT_OK;
    if (selection->call == NULL) {
        command_conclude(&lockstep);
        status = report_missing_call(&survey);
    }
    lockstep_free(&lockstep);
    index_map_free(&survey.calls_by_place);
    names_free(&survey.functions);
    arena_free(&survey.arena);
    return status;
}

static ExitStatus select_line(const Source *source, uint64_t line, Selection *selection) {
    if (line == 0 || line > source->line_count) {
        return command_error("usage", "--at: %s has no line %" PRIu64, source->name, line);
    }
    selection->has_line = true;
    selection->line =
        (Span){source->line_starts[line - 1],
               line < source->line_count ? source->line_starts[line] : source->length};
    return EXIT_OK;
}

static const char *find_misuse(const Choice *choice, const Program *program, bool trace) {
    const bool has_line = choice->line != NOT_GIVEN;
    if (program->lowered && !trace) {
        return "this is code for a machine, which has steps but no tree; try `lockstep steps`";
    }
    if (choice->depth == 0 || choice->nth == 0 || choice->first_step == 0) {
        return "--depth, --nth and --from count from 1";
    }
    if (choice->first_step > choice->last_step) {
        return "--from must not be greater than --to";
    }
    if (has_line && choice->call != NULL) {
        return "give --at or --call, not both";
    }
    if (choice->nth != 1 && choice->call == NULL && (trace || !has_line)) {
        return trace ? "--nth needs --call" : "--nth needs --at or --call";
    }
    if (trace ? choice->depth != NOT_GIVEN || choice->fold != FOLD_NONE
              : choice->first_step != 1 || choice->last_step != NOT_GIVEN) {
        return "--depth and --fold are for trees, and --from and --to are for steps";
    }
    return NULL;
}

static ExitStatus make_selection(Recording *recording, const Choice *choice, Selection *selection) {
    const Program *program = recording->tree.program;
    const char *misuse = find_misuse(choice, program, recording->tree.is_trace);
    if (misuse != NULL) {
        return command_error("usage", "%s", misuse);
    }
    if (choice->node_limit > 0) {
        selection->node_limit = choice->node_limit < LIMIT_DERIVATION_NODES
                                    ? choice->node_limit
                                    : LIMIT_DERIVATION_NODES;
    }
    selection->depth = choice->depth;
    selection->fold_expressions = choice->fold == FOLD_EXPRESSIONS || choice->fold == FOLD_ALL;
    selection->fold_passes = choice->fold == FOLD_PASSES || choice->fold == FOLD_ALL;
    selection->nth = choice->nth;
    selection->first_step = choice->first_step;
    selection->last_step = choice->last_step;
    if (choice->line != NOT_GIVEN) {
        return select_line(program->source, choice->line, selection);
    }
    return choice->call == NULL ? EXIT_OK : select_call(recording, choice, selection);
}

static bool count_event(void *context, const Event *event) {
    (void)event;
    ((Recording *)context)->capture.events++;
    return true;
}

static Value read_for_recording(void *context) {
    Recording *recording = context;
    return read_shared(recording->input, &recording->lines_read);
}

static void record(Recording *recording, const Selection *selection, uint64_t fuel) {
    capture_start(&recording->capture, &recording->tree, selection);
    const LockstepOptions options = {
        .mode = recording->tree.is_trace ? LOCKSTEP_SMALL : LOCKSTEP_BOTH,
        .fuel = fuel,
        .observer = {EVENTS_ALL, count_event, read_for_recording, recording},
        .recorder = &recording->capture.recorder,
    };
    lockstep_run(&recording->lockstep, recording->tree.program, &options);
    capture_finish(&recording->capture);
}

static ExitStatus refuse(const Recording *recording) {
    const Capture *capture = &recording->capture;
    Text report = {0};
    text_append(&report, "lockstep: error[limit]: ");
    if (capture->end == CAPTURE_TOO_LONG) {
        text_format(&report,
                    "the run is too long to record: its states take more than %d MB\n"
                    "  hint: stop it sooner with --fuel N, or show an early part with %s\n",
                    LIMIT_RECORDING_BYTES >> 20,
                    recording->tree.is_trace ? "--to N or --call NAME"
                                             : "--at LINE or --call NAME");
    } else {
        text_format(&report, "the %s has more than ", recording->tree.is_trace ? "trace" : "tree");
        rich_append_count(&report, capture->selection.node_limit, "node", "nodes");
        text_format(&report, "\n  hint: show less with %s, --at LINE, --call NAME or --fuel N%s\n",
                    recording->tree.is_trace ? "--from N, --to N" : "--depth N, --fold all",
                    capture->selection.node_limit < LIMIT_DERIVATION_NODES
                        ? ", or allow more with --max-nodes N"
                        : "");
    }
    command_report(&report);
    text_free(&report);
    return EXIT_LIMIT;
}

static ExitStatus report_empty(const Recording *recording, const Choice *choice) {
    const ExitStatus status = recording_conclude(recording);
    if (recording->capture.matches > 0) {
        return command_error(
            "usage", "--nth %" PRIu64 ": the run gets there only %" PRIu64 " time%s", choice->nth,
            recording->capture.matches, recording->capture.matches == 1 ? "" : "s");
    }
    if (choice->line != NOT_GIVEN) {
        return command_error("usage", "--at: nothing that starts on line %" PRIu64 " is run",
                             choice->line);
    }
    if (choice->first_step > 1 || choice->last_step != NOT_GIVEN) {
        return command_error("usage", "no step is left to show; the run took %" PRIu64,
                             recording->tree.steps);
    }
    return status != EXIT_OK
               ? status
               : command_error("usage", "the program is a value, so it takes no step");
}

ExitStatus recording_make(Recording *recording, const Program *program, bool trace,
                          const Choice *choice, size_t usual_limit, SharedInput *input) {
    *recording = (Recording){.tree = {.program = program, .is_trace = trace},
                             .capture = {.tree = &recording->tree},
                             .input = input};
    Selection selection = selection_whole(usual_limit);
    const ExitStatus status = make_selection(recording, choice, &selection);
    if (status != EXIT_OK) {
        return status;
    }
    record(recording, &selection, choice->fuel);
    if (recording->lockstep.disagreed) {
        return command_conclude(&recording->lockstep);
    }
    if (recording->capture.end > CAPTURE_ENOUGH) {
        return refuse(recording);
    }
    return recording->tree.count == 0 ? report_empty(recording, choice) : EXIT_OK;
}

bool recording_make_companion(Recording *companion, const Recording *recording) {
    const Tree *tree = &recording->tree;
    *companion = (Recording){.tree = {.program = tree->program, .is_trace = !tree->is_trace},
                             .input = recording->input};
    if (tree->program->lowered) {
        return false;
    }
    Selection selection = selection_whole(recording->capture.selection.node_limit);
    if (!tree->is_trace) {
        // A step has a node for each frame around its redex, but takes only one row of the page.
        selection.node_limit = LIMIT_DERIVATION_NODES / 4;
        selection.first_event = tree->nodes[0].first_event;
        selection.last_event = tree->nodes[0].end_event;
    }
    record(companion, &selection, recording->lockstep.options.fuel);
    return !tree->is_trace || companion->capture.end == CAPTURE_WHOLE;
}

const Failure *recording_failure(const Recording *recording) {
    const Run *run = &recording->lockstep.sides[0].run;
    const bool failed = recording->capture.end == CAPTURE_WHOLE && run->outcome != OUTCOME_OK;
    return failed ? &run->failure : NULL;
}

ExitStatus recording_conclude(const Recording *recording) {
    return recording_failure(recording) == NULL ? EXIT_OK : command_conclude(&recording->lockstep);
}

void recording_free(Recording *recording) {
    if (recording->capture.tree != NULL) {
        lockstep_free(&recording->lockstep);
        capture_free(&recording->capture);
    }
}
