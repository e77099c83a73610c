#include "checker/loader.h"
#include "checker/output.h"
#include "semantics/core/input.h"

#include <inttypes.h>

typedef struct RunCommand {
    const Program *program;
    Output output;
    Text line;
    int mode;
    uint64_t fuel;
    bool show_state, show_statistics;
    const char *output_path;
} RunCommand;

static bool write_output(void *context, const Event *event) {
    RunCommand *command = context;
    text_truncate(&command->line, 0);
    command->program->language->print_output(&command->line, event->value);
    return output_write(&command->output, command->line.bytes, command->line.length);
}

static Value read_input(void *context) {
    // A prompt must be seen before the answer is awaited.
    (void)fflush(((RunCommand *)context)->output.file);
    return input_read_line(&(Input){.file = stdin});
}

static void write_result(RunCommand *command, Value result) {
    text_truncate(&command->line, 0);
    command->program->language->print_value(&command->line, result);
    text_append(&command->line, "\n");
    output_write(&command->output, command->line.bytes, command->line.length);
}

static void render_state(Text *text, const Run *run) {
    for (size_t i = 0; i < run->final_state.count; i++) {
        text_format(text, "%s = ", run->final_state.at[i].name);
        run->program->language->print_value(text, run->final_state.at[i].value);
        text_append(text, "\n");
    }
}

static void render_statistics(Text *text, const Lockstep *lockstep) {
    const Run *leader = &lockstep->sides[0].run;
    const RuleSet *rules = leader->program->language->rules;
    for (size_t i = 0; i < lockstep->side_count; i++) {
        const Side *side = &lockstep->sides[i];
        uint64_t count = side->run.steps;
        for (size_t rule = 0; side->machine == NULL && rule < rules->rule_count; rule++) {
            count += side->run.rule_counts[rule];
        }
        text_format(text, "%s: %" PRIu64 " %s\n", side->title, count,
                    side->machine == NULL ? "rule applications" : "steps");
    }
    text_format(text, "fuel used: %" PRIu64 "\n", leader->first_fuel - leader->fuel);
    if (lockstep->side_count > 1 && !lockstep->disagreed) {
        text_format(text, "lockstep: the evaluators agree on all %" PRIu64 " events\n",
                    lockstep->events - (leader->outcome == OUTCOME_LIMIT));
    }
}

static ExitStatus execute(RunCommand *command) {
    if (output_open(&command->output, command->output_path) != EXIT_OK) {
        return EXIT_USAGE;
    }
    const LockstepOptions options = {
        .mode = (LockstepMode)command->mode,
        .fuel = command->fuel,
        .observer = {event_bit(EVENT_OUTPUT), write_output, read_input, command},
    };
    Lockstep lockstep;
    lockstep_run(&lockstep, command->program, &options);
    const Run *run = &lockstep.sides[0].run;
    const bool succeeded = !lockstep.disagreed && run->outcome == OUTCOME_OK;
    if (succeeded && run->result.kind != VALUE_NONE) {
        write_result(command, run->result);
    }
    const ExitStatus written = output_close(&command->output, succeeded);
    const ExitStatus status = command_conclude(&lockstep);

    // Standard output is the program's alone.
    Text extra = {0};
    if (command->show_state) {
        render_state(&extra, run);
    }
    if (command->show_statistics) {
        render_statistics(&extra, &lockstep);
    }
    command_report(&extra);
    text_free(&extra);
    text_free(&command->line);
    lockstep_free(&lockstep);
    return written == EXIT_OK ? status : written;
}

ExitStatus command_run(Words words) {
    RunCommand command = {0};
    Loader loader;
    loader_start(&loader);
    loader.options.to_run = true;
    const Option options[] = {
        {"--semantics", "both|big|small", "which evaluators run (both)", .choice = &command.mode},
        loader_fuel_option(&command.fuel),
        {"--state", NULL, "show the final variables on standard error",
         .flag = &command.show_state},
        {"--stats", NULL, "show the work done on standard error", .flag = &command.show_statistics},
        {"--round-trip", NULL, "run a reversible program forwards, then backwards",
         .flag = &loader.options.round_trip},
        output_option(&command.output_path),
        {0},
    };
    CommandLine line = {"run", "FILE [-- ARG...]",
                        "Runs a program on both evaluators and checks that they agree.",
                        .tables = {loader.table, options}};
    Program *program = NULL;
    ExitStatus status =
        options_parse(&line, words) ? loader_load_one(&loader, &line, 0, &program) : line.status;
    if (program != NULL) {
        command.program = program;
        status = execute(&command);
    }
    program_free(program);
    options_free(&line);
    loader_free(&loader);
    return status;
}
