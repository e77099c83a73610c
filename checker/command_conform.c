#include "checker/conform_add.h"
#include "checker/output.h"
#include "checker/registry.h"
#include "conformance/document.h"
#include "conformance/process.h"
#include "conformance/runner.h"
#include "conformance/words.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct ConformCommand {
    Harness harness;
    const CommandLine *line;
    WordList names, tags, rules;
    bool verbose, record, with_reference;
    const char *html_path, *output_path;
    Addition addition;

    Filter filter;
    Suite *suites;
    size_t suite_count, suite_capacity;
    Report report;
    Text plan;
} ConformCommand;

// Whether some implementation under test is for this language.
static bool is_tested(const Harness *harness, const Language *language) {
    for (size_t i = 0; i < harness->adapter_count; i++) {
        if (harness_language_of(harness, &harness->adapters[i]) == language) {
            return true;
        }
    }
    return harness->adapter_count == 0 &&
           (harness->language == NULL || harness->language == language);
}

static ExitStatus open_suite(ConformCommand *command, const char *path) {
    Harness *harness = &command->harness;
    command->suites = memory_reserve(command->suites, &command->suite_capacity,
                                     command->suite_count + 1, sizeof(Suite));
    Suite *suite = &command->suites[command->suite_count++];
    if (!suite_open(suite, path, &harness->problem) ||
        !suite_read_programs(suite, &harness->problem)) {
        return harness_complain(harness);
    }
    const Language *language = registry_named(suite->language_name);
    if (language == NULL) {
        document_problem(&harness->problem, path, suite->document.root, "suite",
                         "there is no language '%s'", suite->language_name);
        return harness_complain(harness);
    }
    if (harness->language == NULL && harness->adapter_names.count == 0 &&
        harness->adapter_count > 0) {
        harness->language = language;
    }
    if (!is_tested(harness, language)) {
        return command_error("usage", "%s is a %s suite, but %s is being tested", path,
                             language->name, harness_language_of(harness, harness->adapters)->name);
    }
    return EXIT_OK;
}

static ExitStatus open_suites(ConformCommand *command) {
    Harness *harness = &command->harness;
    const WordList *operands = &command->line->operands;
    ExitStatus status = EXIT_OK;
    for (size_t i = 0; status == EXIT_OK && i < operands->count; i++) {
        const char *path = conform_manifest_path(&harness->arena, operands->at[i]);
        if (access(path, F_OK) != 0 && registry_named(operands->at[i]) != NULL) {
            path = conform_shipped_manifest(&harness->arena, registry_named(operands->at[i]));
        }
        status = path == NULL ? EXIT_USAGE : open_suite(command, path);
    }
    for (size_t i = 0; status == EXIT_OK && operands->count == 0 && registry_at(i) != NULL; i++) {
        if (is_tested(harness, registry_at(i)->language)) {
            const char *path = conform_shipped_manifest(&harness->arena, registry_at(i)->language);
            status = path == NULL ? EXIT_USAGE : open_suite(command, path);
        }
    }
    return status;
}

static ExitStatus resolve_rule(ConformCommand *command, const char *name) {
    Names known = {0};
    bool found = false;
    for (size_t i = 0; i < command->suite_count; i++) {
        const RuleSet *rules = registry_named(command->suites[i].language_name)->rules;
        if (rule_find(rules, name) != NULL) {
            names_add(&command->filter.rules, rule_find(rules, name)->name);
            found = true;
        }
        for (size_t k = 0; k < rules->rule_count; k++) {
            names_add(&known, rules->rules[k].name);
        }
    }
    const char *near = names_nearest(known.at, known.count, name);
    names_free(&known);
    return found ? EXIT_OK
                 : command_error("usage", "there is no rule %s%s%s", name,
                                 near == NULL ? "" : "; the nearest is ", near == NULL ? "" : near);
}

static void run_sheet(ConformCommand *command, const Suite *suite, const Adapter *adapter) {
    const Language *language = registry_named(suite->language_name);
    Sheet *sheet = report_add_sheet(&command->report, language, suite->path,
                                    adapter == NULL ? "Lockstep" : adapter->name);
    text_format(&command->plan, "%s%zu %s cases on %s", command->plan.length == 0 ? "" : ", ",
                suite->count, language->name, sheet->implementation);
    if (adapter != NULL) {
        process_defer_interrupts();
    }
    runner_run(sheet, suite, adapter, &command->filter, &command->harness.pool);
    process_resume_interrupts();
}

static void plan_filter(Text *plan, const char *label, const Names *words) {
    if (words->count > 0) {
        text_format(plan, ", %s ", label);
        words_join(plan, words);
    }
}

static ExitStatus run_suites(ConformCommand *command) {
    const Harness *harness = &command->harness;
    ExitStatus status = open_suites(command);
    for (size_t i = 0; status == EXIT_OK && i < command->rules.count; i++) {
        status = resolve_rule(command, command->rules.at[i]);
    }
    for (size_t i = 0; status == EXIT_OK && i < command->suite_count; i++) {
        const Suite *suite = &command->suites[i];
        if (harness->adapter_count == 0 || command->with_reference) {
            run_sheet(command, suite, NULL);
        }
        for (size_t k = 0; k < harness->adapter_count; k++) {
            const Adapter *adapter = &harness->adapters[k];
            if (harness_language_of(harness, adapter) == registry_named(suite->language_name)) {
                run_sheet(command, suite, adapter);
            }
        }
    }
    plan_filter(&command->plan, "names", &command->filter.names);
    plan_filter(&command->plan, "tags", &command->filter.tags);
    plan_filter(&command->plan, "rules", &command->filter.rules);
    return status;
}

static ExitStatus merge_reports(ConformCommand *command) {
    Harness *harness = &command->harness;
    const WordList *paths = &command->line->operands;
    Merge merge = {.find_language = registry_named};
    const bool merged =
        merge_open(&merge, paths->at, paths->count, "conformance", &harness->problem) &&
        merge_read_report(&command->report, &merge, &harness->problem);
    text_append(&command->plan, merged ? merge.plan : "");
    merge_free(&merge);
    return merged ? EXIT_OK : harness_complain(harness);
}

// Cases that did not run keep their entries, and so do the reasons that somebody wrote.
static ExitStatus record_failures(ConformCommand *command, Text *log) {
    Adapter *adapter = &command->harness.adapters[0];
    if (adapter->path == NULL) {
        adapter_draft(adapter, harness_language_of(&command->harness, adapter)->name);
    }
    size_t added = 0;
    size_t removed = 0;
    size_t faults = 0;
    for (size_t i = 0; i < command->report.count; i++) {
        const Sheet *sheet = &command->report.sheets[i];
        faults += sheet_count(sheet, VERDICT_ADAPTER_FAULT);
        for (size_t k = 0; k < sheet->count; k++) {
            const Result *result = &sheet->results[k];
            if (result->verdict == VERDICT_UNEXPECTED_PASS) {
                adapter_record(adapter, result->name, NULL);
                removed++;
            } else if (verdict_is_departure(result->verdict) &&
                       verdict_fails_run(result->verdict)) {
                adapter_record(adapter, result->name, text_string(&result->summary));
                added++;
            }
        }
    }
    const char *path = command->output_path != NULL ? command->output_path : adapter->path;
    if (harness_save_document(path, &adapter->document) != EXIT_OK) {
        return EXIT_USAGE;
    }
    text_format(log, "known failures: %zu added and %zu removed in ", added, removed);
    text_append_visible(log, path, strlen(path));
    text_append(log, "\n");
    return faults == 0 ? EXIT_OK : EXIT_FAILED;
}

static bool save_reports(const ConformCommand *command) {
    const Harness *harness = &command->harness;
    const Report *report = &command->report;
    bool saved = harness_save(harness->junit_path, report_render_junit, report);
    saved &= harness_save(harness->tap_path, report_render_tap, report);
    saved &= harness_save(command->html_path, report_render_html, report);
    if (harness->report_path != NULL) {
        Text text = {0};
        merge_write_report(&text, report, harness->pool.shard, text_string(&command->plan));
        saved &= output_save(harness->report_path, &text) == EXIT_OK;
        text_free(&text);
    }
    return saved;
}

static bool is_standard_output(const char *path) {
    return path != NULL && strcmp(path, "-") == 0;
}

static ExitStatus conclude(ConformCommand *command) {
    const Harness *harness = &command->harness;
    size_t cases = 0;
    for (size_t i = 0; i < command->report.count; i++) {
        cases += command->report.sheets[i].count;
    }
    if (cases == 0 && harness->pool.shard.count == 1) {
        return command_error("usage", "no case is selected: %s", text_string(&command->plan));
    }
    const bool aside = harness_takes_output(harness) || is_standard_output(command->html_path) ||
                       is_standard_output(command->output_path);
    const ReportStyle style = {command->verbose, harness->coverage, harness_colour(aside)};
    Text text = {0};
    report_render_text(&text, &command->report, style);
    ExitStatus status = report_passed(&command->report) ? EXIT_OK : EXIT_FAILED;
    if (command->record) {
        status = record_failures(command, &text);
    }
    if (!harness_print(&text, aside)) {
        status = EXIT_USAGE;
    }
    text_free(&text);
    return save_reports(command) ? status : EXIT_USAGE;
}

static const char *find_misuse(const ConformCommand *command) {
    const Harness *harness = &command->harness;
    const bool adding = command->addition.programs.count > 0;
    if (adding && (harness->adapter_count > 0 || harness->merge)) {
        return "--add takes its results from Lockstep, so it goes without --cmd, --impl and "
               "--merge";
    }
    if (!adding && (command->addition.input_path != NULL || command->line->after_dashes.count)) {
        return "--input and arguments after -- go with --add";
    }
    if (command->record && (harness->adapter_count != 1 || command->with_reference)) {
        return "--record needs exactly one implementation";
    }
    if (command->record && harness->shard != NULL) {
        return "--record goes without --shard, since shards would overwrite each other's lists";
    }
    if (command->record && harness->adapters[0].path == NULL && command->output_path == NULL) {
        return "--record with --cmd writes a new adapter; name it with -o FILE";
    }
    if (!command->record && command->output_path != NULL) {
        return "-o goes with --record; reports go to --junit, --tap, --html or --report";
    }
    if (harness->merge && command->names.count + command->tags.count + command->rules.count > 0) {
        return "--merge takes no filters; give them to the shards";
    }
    return NULL;
}

static ExitStatus execute(ConformCommand *command) {
    ExitStatus status = harness_prepare(&command->harness, command->line);
    if (status != EXIT_OK) {
        return status;
    }
    if (find_misuse(command) != NULL) {
        return options_misuse(command->line, "%s", find_misuse(command));
    }
    for (size_t i = 0; i < command->names.count; i++) {
        names_add(&command->filter.names, command->names.at[i]);
    }
    for (size_t i = 0; i < command->tags.count; i++) {
        words_split(&command->filter.tags, &command->harness.arena, command->tags.at[i]);
    }
    if (command->addition.programs.count > 0) {
        command->addition.tags = &command->filter.tags;
        return conform_add(&command->harness, command->line, &command->addition);
    }
    status = command->harness.merge ? merge_reports(command) : run_suites(command);
    return status == EXIT_OK ? conclude(command) : status;
}

static void free_command(ConformCommand *command) {
    report_free(&command->report);
    for (size_t i = 0; i < command->suite_count; i++) {
        suite_free(&command->suites[i]);
    }
    free(command->suites);
    names_free(&command->filter.names);
    names_free(&command->filter.tags);
    names_free(&command->filter.rules);
    word_list_free(&command->names);
    word_list_free(&command->tags);
    word_list_free(&command->rules);
    word_list_free(&command->addition.programs);
    text_free(&command->plan);
    harness_free(&command->harness);
}

ExitStatus command_conform(Words words) {
    ConformCommand command = {0};
    harness_start(&command.harness);
    const Option options[] = {
        {"--html", "FILE", "write a matrix of implementations against features",
         .string = &command.html_path},
        {"--reference", NULL, "test Lockstep too, beside the other implementations",
         .flag = &command.with_reference},
        {"--name", "PATTERN", "only cases whose name holds or matches this",
         .list = &command.names},
        {"--tag", "TAG", "only cases with this tag; with --add, a further tag",
         .list = &command.tags},
        {"--rule", "RULE", "only cases that use this rule", .list = &command.rules},
        {"--verbose", NULL, "list every case, and known failures in full",
         .flag = &command.verbose},
        {"--record", NULL, "write the failures into the adapter as known ones",
         .flag = &command.record},
        {"-o", "FILE", "with --record, write the adapter here", .string = &command.output_path},
        {"--add", "PROGRAM", "make a case from Lockstep's result, in SUITE or beside PROGRAM",
         .list = &command.addition.programs},
        {"--input", "FILE", "with --add, the program's standard input",
         .string = &command.addition.input_path},
        {0},
    };
    CommandLine line = {"conform", "[SUITE...]",
                        "Runs conformance suites on Lockstep or on another implementation.",
                        .tables = {command.harness.table, options}};
    command.line = &line;
    const ExitStatus status = options_parse(&line, words) ? execute(&command) : line.status;
    free_command(&command);
    options_free(&line);
    return status;
}
