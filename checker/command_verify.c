#include "checker/loader.h"
#include "checker/output.h"
#include "checker/render/figure.h"
#include "checker/verify/compare.h"
#include "semantics/core/limits.h"

#include <string.h>

typedef struct VerifyCommand {
    Choice choice;
    int kind;
    const char *output_path;
    SharedInput input;
} VerifyCommand;

static ExitStatus announce(const VerifyCommand *command, const Submission *answer,
                           const Tree *tree) {
    size_t count = 0;
    for (size_t node = 0; node < tree->count;
         node = tree->is_trace ? tree_end(tree, node) : node + 1) {
        count++;
    }
    Text verdict = {0};
    text_append_visible(&verdict, answer->source->name, strlen(answer->source->name));
    text_append(&verdict, ": correct, ");
    rich_append_count(&verdict, count, tree->is_trace ? "step\n" : "node\n",
                      tree->is_trace ? "steps\n" : "nodes\n");
    const ExitStatus status = output_save(command->output_path, &verdict);
    text_free(&verdict);
    return status;
}

// The derivation of a run that fails can be right too, so the run's own outcome gives no status.
static ExitStatus judge(const VerifyCommand *command, Submission *answer,
                        const Recording *recording) {
    Glossary glossary;
    View view;
    glossary_start(&glossary, recording->tree.program, FIGURE_WIDEST);
    view_start(&view, recording, &glossary, &(Appearance){.derivations = true});
    const bool right = compare_answer(answer, &view);
    view_free(&view);
    glossary_free(&glossary);
    if (!right) {
        submission_report_fault(answer);
        return EXIT_FAILED;
    }
    return announce(command, answer, &recording->tree);
}

static ExitStatus verify(VerifyCommand *command, const Program *program, const char *path) {
    Submission answer;
    ExitStatus status = submission_read(&answer, program->language, path);
    if (status == EXIT_OK) {
        const SubmissionKind kind =
            command->kind == SUBMISSION_UNKNOWN ? answer.kind : command->kind;
        Recording recording;
        status = recording_make(&recording, program, kind == SUBMISSION_TRACE || program->lowered,
                                &command->choice, LIMIT_DERIVATION_NODES, &command->input);
        status = status == EXIT_OK ? judge(command, &answer, &recording) : status;
        recording_free(&recording);
    }
    submission_free(&answer);
    return status;
}

ExitStatus command_verify(Words words) {
    Loader loader;
    loader_start(&loader);
    loader.options.to_run = true;
    VerifyCommand command = {.kind = SUBMISSION_UNKNOWN};
    choice_start(&command.choice, true, true);
    const Option options[] = {
        {"--semantics", "big|small", "whether it is a tree or a trace, where its rules do not tell",
         .choice = &command.kind},
        output_option(&command.output_path),
        {0},
    };
    CommandLine line = {"verify", "FILE ANSWER [-- ARG...]",
                        "Checks an outline or XML derivation, and names the first wrong node.\n"
                        "If it shows only part of the run, choose that part as for tree or steps.",
                        .tables = {loader.table, options, command.choice.table}};
    Program *program = NULL;
    ExitStatus status =
        options_parse(&line, words) ? loader_load_one(&loader, &line, 1, &program) : line.status;
    if (program != NULL) {
        status = verify(&command, program, line.operands.at[line.operands.count - 1]);
    }
    program_free(program);
    shared_input_free(&command.input);
    options_free(&line);
    loader_free(&loader);
    return status;
}
