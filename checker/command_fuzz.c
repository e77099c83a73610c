#include "checker/harness.h"
#include "checker/output.h"
#include "checker/registry.h"
#include "conformance/fuzzer.h"
#include "conformance/process.h"
#include "conformance/words.h"
#include "semantics/core/limits.h"

#include <inttypes.h>
#include <string.h>

enum { DEFAULT_SEED = 1, DEFAULT_COUNT = 1000 };

typedef struct FuzzCommand {
    Harness harness;
    const CommandLine *line;
    Campaign campaign;
    uint64_t shown;
    const char *folder;
    bool no_save;
    Findings findings;
    Text plan;
} FuzzCommand;

static ExitStatus show_program(const FuzzCommand *command) {
    Generator generator;
    fuzzer_generate(&generator, &command->campaign, command->shown);
    const ExitStatus status = output_save(NULL, &generator.program);
    command_report(&generator.input);
    text_free(&generator.program);
    text_free(&generator.input);
    return status;
}

static void run_campaign(FuzzCommand *command) {
    const Campaign *campaign = &command->campaign;
    if (campaign->adapter != NULL) {
        process_defer_interrupts();
    }
    fuzzer_run(&command->findings, campaign, &command->harness.pool);
    process_resume_interrupts();
    text_format(&command->plan, "%" PRIu64 " %s programs from seed %" PRIu64 " on %s",
                campaign->count, campaign->language->name, campaign->seed,
                command->findings.implementation);
}

static ExitStatus merge_reports(FuzzCommand *command) {
    Harness *harness = &command->harness;
    const WordList *paths = &command->line->operands;
    Merge merge = {.find_language = registry_named};
    const bool merged = merge_open(&merge, paths->at, paths->count, "fuzzing", &harness->problem) &&
                        findings_read(&command->findings, &merge, &harness->problem);
    text_append(&command->plan, merged ? merge.plan : "");
    merge_free(&merge);
    return merged ? EXIT_OK : harness_complain(harness);
}

// Big-step alone gives the expected result, since the finding may be that the evaluators disagree.
static ExitStatus save_finding(FuzzCommand *command, Suite *suite, const Finding *finding) {
    const Language *language = command->findings.language;
    Text file = {0};
    finding_name(&file, finding);
    text_format(&file, ".%s", language->extensions[0]);
    const Specimen specimen = {
        .language = language,
        .path = arena_format(&command->harness.arena, "%s/%s", command->folder, file.bytes),
        .source = &finding->source,
        .input = &finding->input};
    const ProgramOptions options = reference_options(&specimen);
    Reference reference;
    reference_run_program(&reference, reference_load(&specimen, &options), specimen.input,
                          LIMIT_GENERATED_FUEL, LOCKSTEP_BIG);
    const ExitStatus status = output_save(specimen.path, specimen.source);
    suite_drop(suite, file.bytes);
    if (reference.answer.ending <= ENDING_REJECTED) {
        suite_put(suite, file.bytes, &specimen, &reference.answer, &reference.features);
    }
    reference_free(&reference);
    text_free(&file);
    return status;
}

static ExitStatus save_findings(FuzzCommand *command, Text *log) {
    Harness *harness = &command->harness;
    const Findings *findings = &command->findings;
    // Shards that run side by side would all write one manifest. Their merge saves instead.
    if (findings->count == 0 || command->no_save ||
        (command->folder == NULL && harness->shard != NULL)) {
        return EXIT_OK;
    }
    if (command->folder == NULL) {
        command->folder = arena_format(&harness->arena, "findings/%s", findings->language->name);
    }
    const char *manifest = arena_format(&harness->arena, "%s/suite.xml", command->folder);
    Suite suite = {0};
    ExitStatus status = harness_make_folder(harness, command->folder);
    if (status == EXIT_OK) {
        status = harness_open_manifest(harness, &suite, manifest, findings->language);
    }
    for (size_t i = 0; status == EXIT_OK && i < findings->count; i++) {
        status = save_finding(command, &suite, &findings->at[i]);
    }
    if (status == EXIT_OK) {
        status = harness_save_document(manifest, &suite.document);
    }
    if (status == EXIT_OK) {
        text_append(log, "  saved as cases of ");
        text_append_visible(log, manifest, strlen(manifest));
        text_append(log, "\n");
    }
    suite_free(&suite);
    return status;
}

static bool save_reports(const FuzzCommand *command) {
    const Harness *harness = &command->harness;
    Report report = {0};
    findings_to_report(&report, &command->findings);
    bool saved = harness_save(harness->junit_path, report_render_junit, &report);
    saved &= harness_save(harness->tap_path, report_render_tap, &report);
    report_free(&report);
    if (harness->report_path != NULL) {
        Text text = {0};
        findings_write(&text, &command->findings, harness->pool.shard, text_string(&command->plan));
        saved &= output_save(harness->report_path, &text) == EXIT_OK;
        text_free(&text);
    }
    return saved;
}

static ExitStatus conclude(FuzzCommand *command) {
    const bool aside = harness_takes_output(&command->harness);
    Text text = {0};
    findings_render(&text, &command->findings, command->harness.coverage, harness_colour(aside));
    bool written = save_findings(command, &text) == EXIT_OK;
    written &= harness_print(&text, aside);
    written &= save_reports(command);
    text_free(&text);
    if (!written) {
        return EXIT_USAGE;
    }
    return findings_passed(&command->findings) ? EXIT_OK : EXIT_FAILED;
}

static ExitStatus execute(FuzzCommand *command) {
    Harness *harness = &command->harness;
    const CommandLine *line = command->line;
    Campaign *campaign = &command->campaign;
    const ExitStatus status = harness_prepare(harness, line);
    if (status != EXIT_OK) {
        return status;
    }
    if (harness->merge) {
        return merge_reports(command) == EXIT_OK ? conclude(command) : EXIT_USAGE;
    }
    if (line->operands.count + line->after_dashes.count > 0) {
        return options_misuse(line, "fuzz takes no files, except reports after --merge");
    }
    if (harness->adapter_count > 1) {
        return options_misuse(line, "fuzz tests one implementation at a time");
    }
    if (campaign->count == 0 || campaign->count == UINT64_MAX) {
        return options_misuse(line, "--count takes a number of programs, at least 1");
    }
    campaign->adapter = harness->adapter_count == 0 ? NULL : harness->adapters;
    campaign->language = harness_language_of(harness, campaign->adapter);
    if (campaign->language->generate == NULL) {
        return command_error("usage", "%s has no program generator",
                             campaign->language->rules->title);
    }
    if (command->shown != UINT64_MAX) {
        return show_program(command);
    }
    run_campaign(command);
    return conclude(command);
}

ExitStatus command_fuzz(Words words) {
    FuzzCommand command = {.campaign = {.seed = DEFAULT_SEED, .count = DEFAULT_COUNT},
                           .shown = UINT64_MAX};
    harness_start(&command.harness);
    const Option options[] = {
        {"--seed", "N", "the same seed gives the same programs (1)",
         .number = &command.campaign.seed},
        {"--count", "N", "programs to generate (1000)", .number = &command.campaign.count},
        {"--save", "FOLDER", "the suite that findings are added to (findings/LANGUAGE)",
         .string = &command.folder},
        {"--no-save", NULL, "only report the findings", .flag = &command.no_save},
        {"--shrink-all", NULL, "also shrink differences that look like a known finding",
         .flag = &command.campaign.shrinks_all},
        {"--show", "N", "only print the Nth program, and its input on standard error",
         .number = &command.shown},
        {0},
    };
    CommandLine line = {"fuzz", "[--cmd 'PROGRAM {}' | --impl ADAPTER]",
                        "Compares generated programs on Lockstep's evaluators or on another "
                        "implementation,\nand shrinks each difference.",
                        .tables = {options, command.harness.table}};
    command.line = &line;
    const ExitStatus status = options_parse(&line, words) ? execute(&command) : line.status;
    findings_free(&command.findings);
    text_free(&command.plan);
    harness_free(&command.harness);
    options_free(&line);
    return status;
}
