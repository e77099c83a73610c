// `tree` and `steps`.
#include "checker/loader.h"
#include "checker/output.h"
#include "checker/render/formats.h"
#include "checker/render/sheet.h"
#include "checker/render/tex.h"
#include "checker/render/width.h"
#include "semantics/core/limits.h"

#include <unistd.h>

typedef enum Format {
    FORMAT_NOT_GIVEN = -1,
    FORMAT_TEXT,
    FORMAT_OUTLINE,
    FORMAT_LATEX,
    FORMAT_HTML,
    FORMAT_SVG,
    FORMAT_XML,
} Format;

typedef enum Blank { BLANK_NOT_GIVEN = -1, BLANK_BOTH, BLANK_RULES, BLANK_RESULTS } Blank;

// Where a format has no width of its own, these decide which phrases are long enough for a name.
enum { PICTURE_COLUMNS = 120, PAGE_COLUMNS = 100, DATA_COLUMNS = 400 };

typedef struct TreeCommand {
    bool trace;
    Choice choice;
    Appearance appearance;
    int format, blank;
    uint64_t width;
    bool ascii, exercise;
    const char *output_path;
    SharedInput input;
} TreeCommand;

static const char *find_misuse(const TreeCommand *command) {
    const Format format = command->format;
    if (command->ascii && format != FORMAT_TEXT && format != FORMAT_OUTLINE &&
        format != FORMAT_SVG) {
        return "--ascii is for the text, outline and svg formats";
    }
    if (command->appearance.fragment && format != FORMAT_LATEX) {
        return "--fragment is for the latex format";
    }
    if (command->exercise && (format == FORMAT_HTML || format == FORMAT_XML)) {
        return "an exercise comes as outline, text, latex or svg";
    }
    return NULL;
}

static ExitStatus settle_appearance(TreeCommand *command, const CommandLine *line) {
    command->exercise |= command->blank != BLANK_NOT_GIVEN;
    if (command->format == FORMAT_NOT_GIVEN) {
        command->format = command->exercise ? FORMAT_OUTLINE : FORMAT_TEXT;
    }
    if (find_misuse(command) != NULL) {
        return options_misuse(line, "%s", find_misuse(command));
    }
    Appearance *appearance = &command->appearance;
    appearance->blank_rules = command->exercise && command->blank != BLANK_RESULTS;
    appearance->blank_results = command->exercise && command->blank != BLANK_RULES;
    appearance->charset = command->ascii ? CHARSET_ASCII : CHARSET_UNICODE;
    appearance->charset = command->format == FORMAT_LATEX ? CHARSET_LATEX : appearance->charset;
    appearance->colour = command->output_path == NULL && command_colour(STDOUT_FILENO);
    const size_t usual[] = {
        [FORMAT_TEXT] = width_of_text(command->output_path),
        [FORMAT_OUTLINE] = PICTURE_COLUMNS,
        [FORMAT_LATEX] = command->trace ? TEX_PORTRAIT_COLUMNS : TEX_LANDSCAPE_COLUMNS,
        [FORMAT_HTML] = PAGE_COLUMNS,
        [FORMAT_SVG] = PICTURE_COLUMNS,
        [FORMAT_XML] = DATA_COLUMNS,
    };
    return width_settle(line, command->width, usual[command->format], &appearance->width);
}

static void write_text(FILE *file, View *view) {
    Sheet sheet = {.appearance = &view->appearance};
    sheet_add_view(&sheet, view);
    sheet_write_text(file, &sheet);
    sheet_free(&sheet);
}

static void write_outline(FILE *file, const TreeCommand *command, View *view) {
    Text options = {0};
    text_append(&options, command->trace ? " --semantics small" : "");
    choice_repeat(&options, &command->choice);
    outline_write(file, view, text_string(&options));
    text_free(&options);
}

// The page shows both semantics, so the program is run again for the other.
static void write_html(FILE *file, View *view) {
    const bool trace = view->tree->is_trace;
    Recording other;
    View other_view;
    if (!recording_make_companion(&other, view->recording)) {
        html_write(file, NULL, view, true);
    } else {
        view_start(&other_view, &other, view->glossary, &view->appearance);
        html_write(file, trace ? &other_view : view, trace ? view : &other_view, trace);
        view_free(&other_view);
    }
    recording_free(&other);
}

static void write_format(FILE *file, const TreeCommand *command, View *view) {
    switch (command->format) {
    case FORMAT_OUTLINE:
        write_outline(file, command, view);
        break;
    case FORMAT_LATEX:
        latex_write(file, view);
        break;
    case FORMAT_HTML:
        write_html(file, view);
        break;
    case FORMAT_SVG:
        svg_write(file, view);
        break;
    case FORMAT_XML:
        derivation_xml_write(file, view);
        break;
    default:
        write_text(file, view);
    }
}

// The tree of a run that failed is a whole result, so it is kept, and the status tells of the run.
static ExitStatus show(const TreeCommand *command, const Recording *recording) {
    Output output;
    if (output_open(&output, command->output_path) != EXIT_OK) {
        return EXIT_USAGE;
    }
    Glossary glossary;
    View view;
    glossary_start(&glossary, recording->tree.program, command->appearance.width);
    view_start(&view, recording, &glossary, &command->appearance);
    write_format(output.file, command, &view);
    view_free(&view);
    glossary_free(&glossary);
    return output_close(&output, true) == EXIT_OK ? recording_conclude(recording) : EXIT_USAGE;
}

static ExitStatus load_and_show(TreeCommand *command, Loader *loader, const CommandLine *line) {
    Program *program = NULL;
    ExitStatus status = settle_appearance(command, line);
    if (status == EXIT_OK) {
        status = loader_load_one(loader, line, 0, &program);
    }
    if (status == EXIT_OK) {
        const bool for_programs =
            command->format == FORMAT_OUTLINE || command->format == FORMAT_XML;
        Recording recording;
        status = recording_make(&recording, program, command->trace, &command->choice,
                                for_programs ? LIMIT_DERIVATION_NODES : LIMIT_DRAWN_NODES,
                                &command->input);
        status = status == EXIT_OK ? show(command, &recording) : status;
        recording_free(&recording);
    }
    program_free(program);
    return status;
}

static ExitStatus run_command(Words words, bool trace) {
    Loader loader;
    loader_start(&loader);
    loader.options.to_run = true;
    TreeCommand command = {.trace = trace, .format = FORMAT_NOT_GIVEN, .blank = BLANK_NOT_GIVEN};
    choice_start(&command.choice, !trace, trace);
    const Option options[] = {
        {"--format", "text|outline|latex|html|svg|xml", "the format (text)",
         .choice = &command.format},
        width_option(&command.width),
        {"--ascii", NULL, "spell the symbols in ASCII", .flag = &command.ascii},
        {"--fragment", NULL, "LaTeX to \\input, not a whole document",
         .flag = &command.appearance.fragment},
        {"--exercise", NULL, "leave blanks to fill in, for `verify`", .flag = &command.exercise},
        {"--blank", "both|rules|results", "what an exercise leaves blank (both)",
         .choice = &command.blank},
        output_option(&command.output_path),
        {0},
    };
    const Option trace_options[] = {
        {"--derivations", NULL, "show each step's own derivation",
         .flag = &command.appearance.derivations},
        {0},
    };
    CommandLine line = {
        trace ? "steps" : "tree",
        "FILE [-- ARG...]",
        trace ? "Prints the small-step sequence of a run."
              : "Prints the big-step derivation of a run.",
        .tables = {loader.table, options, command.choice.table, trace ? trace_options : NULL},
    };
    const ExitStatus status =
        options_parse(&line, words) ? load_and_show(&command, &loader, &line) : line.status;
    shared_input_free(&command.input);
    options_free(&line);
    loader_free(&loader);
    return status;
}

ExitStatus command_tree(Words words) {
    return run_command(words, false);
}

ExitStatus command_steps(Words words) {
    return run_command(words, true);
}
