#include "conformance/fuzzer.h"

#include "conformance/process.h"
#include "conformance/shrink.h"
#include "conformance/words.h"
#include "semantics/core/limits.h"

#include <stdlib.h>
#include <string.h>

enum { REMEMBERED_PROGRAMS = 100000, SAMPLE_ATTEMPTS = 100, KEPT_AGREEMENTS = 20000 };
// How often shrinking must lead to a finding before other programs are presumed to do so.
enum { CONFIRMATIONS = 3 };

typedef struct Memo {
    const char *symptom; // Or NULL.
    bool slow;
} Memo;

// Feature sets, as bits.
typedef struct FeatureSets {
    uint64_t *at;
    size_t count, capacity;
} FeatureSets;

// It changes only between rounds, so results do not depend on the number of workers.
typedef struct Fuzzer {
    const Campaign *campaign;
    const char *path;
    Vocabulary vocabulary;
    Names features;
    Findings *findings;
    FeatureSets agreements;
    struct Worker *workers;
    size_t worker_count;
} Fuzzer;

typedef struct Worker {
    const Fuzzer *fuzzer;
    FeatureSets agreements;
    Findings findings;
    const char *symptom; // Of the program that is being shrunk.
    // Shrinking leads through the same small programs again and again.
    Names tried;
    Memo *memos;
    size_t memo_capacity;
    Arena arena;
} Worker;

void fuzzer_generate(Generator *generator, const Campaign *campaign, uint64_t number) {
    Random mixer = {campaign->seed};
    mixer.state = random_next(&mixer) + number;
    *generator = (Generator){.random = {random_next(&mixer)}};
    if (campaign->adapter != NULL) {
        generator->avoided = campaign->adapter->unsupported.names;
    }
    campaign->language->generate(generator);
}

static void forget_tried(Worker *worker) {
    names_free(&worker->tried);
    worker->tried = (Names){0};
    arena_free(&worker->arena);
    worker->arena = (Arena){0};
}

static Memo recall(Worker *worker, const Specimen *candidate) {
    if (worker->tried.count == REMEMBERED_PROGRAMS) {
        forget_tried(worker);
    }
    Text key = {0};
    text_format(&key, "%zu %s%s", candidate->input->length, text_string(candidate->input),
                text_string(candidate->source));
    int32_t index = names_find(&worker->tried, key.bytes);
    if (index == NAME_ABSENT) {
        Examination examination;
        examination_run(&examination, candidate, worker->fuzzer->campaign->adapter);
        index = names_add(&worker->tried, words_keep(&worker->arena, key.bytes));
        worker->memos = memory_reserve(worker->memos, &worker->memo_capacity, worker->tried.count,
                                       sizeof(Memo));
        worker->memos[index] = (Memo){examination.symptom, examination.actual.stopped};
        examination_free(&examination);
    }
    text_free(&key);
    return worker->memos[index];
}

static Reproduction reproduces(void *context, const Specimen *candidate) {
    Worker *worker = context;
    const Memo memo = recall(worker, candidate);
    if (memo.symptom != NULL && strcmp(memo.symptom, worker->symptom) == 0) {
        return memo.slow ? REPRODUCTION_SLOW_YES : REPRODUCTION_YES;
    }
    return memo.slow ? REPRODUCTION_SLOW_NO : REPRODUCTION_NO;
}

// Plumbing differs between two programs with one fault, so of the statements only features count.
static void add_operations(Names *names, const Language *language, const Term *term) {
    const Constructor *constructor = &language->constructors[term->constructor];
    if (constructor->sort == SORT_EXPRESSION && term->count > 0) {
        names_add(names, constructor->name);
    }
    for (size_t i = 0; i < term->count; i++) {
        add_operations(names, language, term->children[i]);
    }
}

static void sign(Text *signature, const Examination *examination) {
    const Reference *reference = &examination->reference;
    Names parts = {0};
    words_add_all(&parts, &reference->features);
    add_operations(&parts, reference->program->language, reference->program->root);
    text_format(signature, "%s %s/%s: ", examination->symptom, text_string(&reference->answer.kind),
                text_string(&examination->actual.kind));
    words_join(signature, &parts);
    names_free(&parts);
}

static uint64_t feature_bits(const Fuzzer *fuzzer, const Examination *examination) {
    const Names *features = &examination->reference.features;
    uint64_t bits = 0;
    for (size_t i = 0; i < features->count; i++) {
        bits |= UINT64_C(1) << ((uint32_t)names_find(&fuzzer->features, features->at[i]) % 64);
    }
    return bits;
}

static void add_feature_set(FeatureSets *sets, uint64_t features) {
    sets->at = memory_reserve(sets->at, &sets->capacity, sets->count + 1, sizeof *sets->at);
    sets->at[sets->count++] = features;
}

// Shrinking costs dozens of runs, and most differences come from a feature that never works.
static bool presume_duplicate(Worker *worker, const Examination *examination) {
    const Findings *known = worker->fuzzer->findings;
    const uint64_t features = feature_bits(worker->fuzzer, examination);
    for (size_t i = 0; i < known->count; i++) {
        const Finding *group = &known->at[i];
        if (group->masks && (group->features & ~features) == 0 &&
            strcmp(group->symptom, examination->symptom) == 0) {
            Finding copy = {.count = 1, .presumed = 1, .origin = UINT64_MAX};
            text_append(&copy.signature, text_string(&group->signature));
            text_append(&copy.source, text_string(&group->source));
            findings_add(&worker->findings, &copy);
            return true;
        }
    }
    return false;
}

static void describe(Finding *finding, const Fuzzer *fuzzer, const Examination *examination,
                     const Specimen *specimen) {
    finding->symptom = examination->symptom;
    finding->features = feature_bits(fuzzer, examination);
    text_append(&finding->source, text_string(specimen->source));
    text_append(&finding->input, text_string(specimen->input));
    sign(&finding->signature, examination);
    examination_explain(&finding->summary, &finding->detail, examination, specimen);
}

static void investigate(Worker *worker, const Examination *original, const Specimen *specimen,
                        uint64_t number) {
    Text source = {0};
    Text input = {0};
    worker->symptom = original->symptom;
    shrink(&source, &input, specimen, &worker->fuzzer->vocabulary,
           &(Oracle){reproduces, worker, LIMIT_GENERATED_FUEL});
    const Specimen small = {specimen->language, specimen->path, &source, &input, NULL, 0};
    Examination examination;
    examination_run(&examination, &small, worker->fuzzer->campaign->adapter);
    Finding finding = {.count = 1, .origin = number};
    if (examination.fate == FATE_DIFFERED) {
        describe(&finding, worker->fuzzer, &examination, &small);
    } else {
        describe(&finding, worker->fuzzer, original, specimen);
        text_append(&finding.detail, "not shrunk: the implementation's result varies by the run\n");
    }
    findings_add(&worker->findings, &finding);
    examination_free(&examination);
    text_free(&source);
    text_free(&input);
}

static void try_program(void *context, size_t number, uint64_t job) {
    const Fuzzer *fuzzer = context;
    Worker *worker = &fuzzer->workers[number];
    const Campaign *campaign = fuzzer->campaign;
    Generator generator;
    fuzzer_generate(&generator, campaign, job + 1);
    const Specimen specimen = {.language = campaign->language,
                               .path = fuzzer->path,
                               .source = &generator.program,
                               .input = &generator.input};
    Examination examination;
    examination_run(&examination, &specimen, campaign->adapter);
    worker->findings.fates[examination.fate]++;
    for (size_t i = 0;
         examination.fate <= FATE_DIFFERED && i < campaign->language->rules->rule_count; i++) {
        worker->findings.rule_counts[i] += examination.reference.rule_counts[i];
    }
    if (examination.fate == FATE_AGREED && fuzzer->agreements.count < KEPT_AGREEMENTS) {
        add_feature_set(&worker->agreements, feature_bits(fuzzer, &examination));
    } else if (examination.fate == FATE_DIFFERED && !process_interrupted() &&
               !presume_duplicate(worker, &examination)) {
        investigate(worker, &examination, &specimen, job + 1);
    }
    examination_free(&examination);
    text_free(&generator.program);
    text_free(&generator.input);
}

// From the first program that prints, because the one being shrunk may fail before it does.
static Vocabulary learn_vocabulary(Reference *sample, const Campaign *campaign, const char *path) {
    Vocabulary vocabulary = {.language = campaign->language};
    for (uint64_t number = 1;
         number <= SAMPLE_ATTEMPTS && (vocabulary.literal == NULL || vocabulary.printer == NULL);
         number++) {
        Generator generator;
        fuzzer_generate(&generator, campaign, number);
        const Specimen specimen = {campaign->language, path, &generator.program,
                                   &generator.input,   NULL, 0};
        reference_free(sample);
        reference_run(sample, &specimen, LIMIT_GENERATED_FUEL);
        vocabulary = reduction_vocabulary(sample);
        text_free(&generator.program);
        text_free(&generator.input);
    }
    return vocabulary;
}

static void review_round(void *context) {
    Fuzzer *fuzzer = context;
    Findings *findings = fuzzer->findings;
    for (size_t i = 0; i < fuzzer->worker_count; i++) {
        Worker *worker = &fuzzer->workers[i];
        findings_absorb(findings, &worker->findings);
        while (worker->agreements.count > 0) {
            add_feature_set(&fuzzer->agreements, worker->agreements.at[--worker->agreements.count]);
        }
    }
    findings_sort(findings);
    for (size_t i = 0; i < findings->count; i++) {
        Finding *group = &findings->at[i];
        group->masks = !fuzzer->campaign->shrinks_all && group->count >= CONFIRMATIONS;
        for (size_t k = 0; group->masks && k < fuzzer->agreements.count; k++) {
            group->masks = (group->features & ~fuzzer->agreements.at[k]) != 0;
        }
    }
}

void fuzzer_run(Findings *findings, const Campaign *campaign, const Pool *pool) {
    const Language *language = campaign->language;
    findings_start(findings, language,
                   campaign->adapter == NULL ? "Lockstep" : campaign->adapter->name,
                   campaign->seed);
    Fuzzer fuzzer = {.campaign = campaign, .findings = findings, .worker_count = pool->workers};
    fuzzer.path = arena_format(&findings->arena, "program.%s", language->extensions[0]);
    words_add_list(&fuzzer.features, language->features);
    Reference sample = {0};
    fuzzer.vocabulary = learn_vocabulary(&sample, campaign, fuzzer.path);
    fuzzer.workers = memory_zeroed(pool->workers, sizeof(Worker));
    for (size_t i = 0; i < pool->workers; i++) {
        fuzzer.workers[i].fuzzer = &fuzzer;
        findings_start(&fuzzer.workers[i].findings, language, "", campaign->seed);
    }
    pool_run(pool, campaign->count, try_program, review_round, &fuzzer);
    for (size_t i = 0; i < pool->workers; i++) {
        Worker *worker = &fuzzer.workers[i];
        findings_free(&worker->findings);
        forget_tried(worker);
        free(worker->memos);
        free(worker->agreements.at);
    }
    free(fuzzer.workers);
    free(fuzzer.agreements.at);
    names_free(&fuzzer.features);
    reference_free(&sample);
}
