#include "checker/loader.h"
#include "checker/output.h"
#include "checker/registry.h"
#include "checker/render/handout.h"
#include "checker/render/tex.h"
#include "checker/render/width.h"

#include <stdlib.h>
#include <unistd.h>

typedef enum RulesFormat { RULES_TEXT, RULES_MARKDOWN, RULES_LATEX, RULES_HTML } RulesFormat;

enum { MARKDOWN_COLUMNS = 96 };

typedef struct RulesCommand {
    int format, semantics;
    uint64_t width;
    bool ascii, fragment;
    const char *output_path;
} RulesCommand;

static ExitStatus report_unknown_rule(const Language *language, const char *name) {
    const RuleSet *set = language->rules;
    const char *near = rule_nearest(set, name);
    return near == NULL
               ? command_error("usage", "%s has no rule '%s'; `lockstep rules %s` lists them",
                               set->title, name, language->name)
               : command_error("usage", "%s has no rule '%s'; the nearest is %s", set->title, name,
                               near);
}

static ExitStatus choose_rules(const CommandLine *line, Handout *handout) {
    if (line->operands.count == 0 || line->operands.count > 2) {
        Text known = {0};
        registry_list(&known);
        options_misuse(line, "rules takes a language (%s) and at most one rule",
                       text_string(&known));
        text_free(&known);
        return EXIT_USAGE;
    }
    handout->language = loader_language_named(line->operands.at[0]);
    if (handout->language == NULL) {
        return EXIT_USAGE;
    }
    if (line->operands.count == 2) {
        handout->only = rule_find(handout->language->rules, line->operands.at[1]);
        if (handout->only == NULL) {
            return report_unknown_rule(handout->language, line->operands.at[1]);
        }
    }
    return EXIT_OK;
}

static ExitStatus choose_appearance(const RulesCommand *command, const CommandLine *line,
                                    Appearance *appearance) {
    if (command->ascii && command->format != RULES_TEXT) {
        return options_misuse(line, "--ascii is for the text format");
    }
    if (command->fragment && command->format != RULES_LATEX) {
        return options_misuse(line, "--fragment is for the latex format");
    }
    const size_t usual[] = {width_of_text(command->output_path), MARKDOWN_COLUMNS,
                            TEX_PORTRAIT_COLUMNS, TEX_PORTRAIT_COLUMNS};
    appearance->fragment = command->fragment;
    appearance->charset = command->ascii ? CHARSET_ASCII : CHARSET_UNICODE;
    appearance->charset = command->format == RULES_LATEX ? CHARSET_LATEX : appearance->charset;
    appearance->colour = command->format == RULES_TEXT && command->output_path == NULL &&
                         command_colour(STDOUT_FILENO);
    return width_settle(line, command->width, usual[command->format], &appearance->width);
}

static ExitStatus show_rules(const RulesCommand *command, const CommandLine *line) {
    static void (*const writers[])(FILE *, const Handout *) = {
        handout_write_text, handout_write_markdown, handout_write_latex, handout_write_html};
    // The choices of --semantics are "all" and then those of Semantics, in its order.
    Handout handout = {.semantics = command->semantics == 0 ? ~0U : 1U << (command->semantics - 1)};
    Output output;
    if (choose_rules(line, &handout) != EXIT_OK ||
        choose_appearance(command, line, &handout.appearance) != EXIT_OK ||
        output_open(&output, command->output_path) != EXIT_OK) {
        return EXIT_USAGE;
    }
    writers[command->format](output.file, &handout);
    return output_close(&output, true);
}

ExitStatus command_rules(Words words) {
    RulesCommand command = {0};
    const Option options[] = {
        {"--format", "text|markdown|latex|html", "the format (text)", .choice = &command.format},
        {"--semantics", "all|static|big|small|machine", "which rules (all)",
         .choice = &command.semantics},
        width_option(&command.width),
        {"--ascii", NULL, "spell the symbols in ASCII", .flag = &command.ascii},
        {"--fragment", NULL, "LaTeX to \\input, not a whole document", .flag = &command.fragment},
        output_option(&command.output_path),
        {0},
    };
    CommandLine line = {"rules", "LANGUAGE [RULE]",
                        "Prints a language's inference rules as a handout, or one of them.",
                        .tables = {options}};
    const ExitStatus status =
        options_parse(&line, words) ? show_rules(&command, &line) : line.status;
    options_free(&line);
    return status;
}
