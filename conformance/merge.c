#include "conformance/merge.h"

#include "conformance/document.h"
#include "conformance/words.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

uint64_t merge_number(const xmlNode *element, const char *attribute) {
    return strtoull(xml_attribute(element, attribute), NULL, 10);
}

static bool check_shard(const Merge *merge, size_t index, const char *root, Text *problem) {
    const xmlNode *element = merge->documents[index].root;
    const xmlNode *first = merge->documents[0].root;
    const char *path = merge->paths[index];
    if (!xml_is(element, root)) {
        return document_problem(problem, path, element, "merge", "this is not a %s report", root);
    }
    if (strcmp(xml_attribute(element, "plan"), xml_attribute(first, "plan")) != 0 ||
        merge_number(element, "shards") != merge_number(first, "shards")) {
        return document_problem(problem, path, element, "merge",
                                "it comes from another run than %s: %s in %s shards, not %s in %s",
                                merge->paths[0], xml_attribute(element, "plan"),
                                xml_attribute(element, "shards"), xml_attribute(first, "plan"),
                                xml_attribute(first, "shards"));
    }
    const uint64_t shard = merge_number(element, "shard");
    if (shard == 0 || shard > merge_number(element, "shards")) {
        return document_problem(problem, path, element, "merge", "the run has no shard %" PRIu64,
                                shard);
    }
    for (size_t i = 0; i < index; i++) {
        if (merge_number(merge->documents[i].root, "shard") == shard) {
            return document_problem(problem, path, element, "merge",
                                    "shard %" PRIu64 " is also in %s", shard, merge->paths[i]);
        }
    }
    return true;
}

// A missing shard would hide its failures.
static bool order_shards(Merge *merge, Text *problem) {
    const uint64_t shards = merge_number(merge->documents[0].root, "shards");
    for (size_t wanted = 0; wanted < shards; wanted++) {
        size_t at = wanted;
        while (at < merge->count &&
               merge_number(merge->documents[at].root, "shard") != wanted + 1) {
            at++;
        }
        if (at == merge->count) {
            return document_problem(problem, "lockstep", NULL, "merge",
                                    "the report of shard %zu/%" PRIu64 " is missing", wanted + 1,
                                    shards);
        }
        const XmlDocument document = merge->documents[at];
        const char *path = merge->paths[at];
        merge->documents[at] = merge->documents[wanted];
        merge->paths[at] = merge->paths[wanted];
        merge->documents[wanted] = document;
        merge->paths[wanted] = path;
    }
    return true;
}

bool merge_open(Merge *merge, const char *const *paths, size_t count, const char *root,
                Text *problem) {
    if (count == 0) {
        return document_problem(problem, "lockstep", NULL, "usage",
                                "--merge needs the files that --report wrote");
    }
    merge->documents = memory_zeroed(count, sizeof *merge->documents);
    merge->paths = memory_zeroed(count, sizeof *merge->paths);
    merge->count = count;
    for (size_t i = 0; i < count; i++) {
        merge->paths[i] = paths[i];
        if (!document_open(&merge->documents[i], paths[i], "spec/schema/report.rng", problem) ||
            !check_shard(merge, i, root, problem)) {
            return false;
        }
    }
    merge->plan = xml_attribute(merge->documents[0].root, "plan");
    return order_shards(merge, problem);
}

void merge_free(Merge *merge) {
    for (size_t i = 0; i < merge->count; i++) {
        xml_free(&merge->documents[i]);
    }
    free(merge->documents);
    free((void *)merge->paths);
    *merge = (Merge){0};
}

const Language *merge_language(const Merge *merge, size_t shard, const xmlNode *element,
                               Text *problem) {
    const char *name = xml_attribute(element, "language");
    const Language *language = merge->find_language(name);
    if (language == NULL) {
        document_problem(problem, merge->paths[shard], element, "merge",
                         "there is no language '%s'", name);
    }
    return language;
}

void merge_add_coverage(uint64_t *rule_counts, const Language *language, const xmlNode *element) {
    for (const xmlNode *at = xml_child(element, "rule"); at != NULL; at = xml_next(at, "rule")) {
        const Rule *rule = rule_find(language->rules, xml_attribute(at, "name"));
        if (rule != NULL) {
            rule_counts[rule->index] += merge_number(at, "count");
        }
    }
}

static void read_result(Result *result, const xmlNode *element) {
    Arena *arena = &result->arena;
    result->name = words_keep(arena, xml_attribute(element, "name"));
    result->position = merge_number(element, "position");
    result->milliseconds = merge_number(element, "milliseconds");
    const char *verdict = words_of_attribute(arena, element, "verdict");
    while (result->verdict + 1 < VERDICT_COUNT &&
           strcmp(verdict_name(result->verdict), verdict) != 0) {
        result->verdict++;
    }
    words_split(&result->tags, arena, xml_attribute(element, "tags"));
    words_split(&result->rules, arena, xml_attribute(element, "rules"));
    text_append(&result->summary, words_of_attribute(arena, element, "summary"));
    xml_content(&result->detail, element);
}

// Shards of one plan have the same sheets in the same order, though their paths may differ.
bool merge_read_report(Report *report, const Merge *merge, Text *problem) {
    for (size_t shard = 0; shard < merge->count; shard++) {
        const xmlNode *element = xml_child(merge->documents[shard].root, "sheet");
        for (size_t i = 0; element != NULL; i++, element = xml_next(element, "sheet")) {
            const Language *language = merge_language(merge, shard, element, problem);
            if (language == NULL) {
                return false;
            }
            Sheet *sheet = i < report->count
                               ? &report->sheets[i]
                               : report_add_sheet(report, language, xml_attribute(element, "suite"),
                                                  xml_attribute(element, "implementation"));
            for (const xmlNode *at = xml_child(element, "result"); at;
                 at = xml_next(at, "result")) {
                read_result(sheet_add_result(sheet), at);
            }
            merge_add_coverage(sheet->rule_counts, sheet->language, element);
        }
    }
    for (size_t i = 0; i < report->count; i++) {
        sheet_settle(&report->sheets[i]);
    }
    return true;
}

void merge_write_root(XmlWriter *writer, Text *text, const char *root, Shard shard,
                      const char *plan) {
    xml_writer_to_text(writer, text);
    xml_open(writer, root);
    xml_write_attribute(writer, "version", "1");
    xml_write_number(writer, "shard", shard.index);
    xml_write_number(writer, "shards", shard.count);
    xml_write_attribute(writer, "plan", plan);
}

void merge_write_coverage(XmlWriter *writer, const Language *language,
                          const uint64_t *rule_counts) {
    for (size_t i = 0; i < language->rules->rule_count; i++) {
        if (rule_counts[i] > 0) {
            xml_open(writer, "rule");
            xml_write_attribute(writer, "name", language->rules->rules[i].name);
            xml_write_number(writer, "count", rule_counts[i]);
            xml_close(writer);
        }
    }
}

static void write_result(XmlWriter *writer, const Result *result) {
    xml_open(writer, "result");
    xml_write_attribute(writer, "name", result->name);
    xml_write_number(writer, "position", result->position);
    xml_write_attribute(writer, "verdict", verdict_name(result->verdict));
    xml_write_number(writer, "milliseconds", result->milliseconds);
    words_write(writer, "tags", &result->tags);
    words_write(writer, "rules", &result->rules);
    if (result->summary.length > 0) {
        xml_write_attribute(writer, "summary", result->summary.bytes);
    }
    xml_write_text(writer, text_string(&result->detail), result->detail.length);
    xml_close(writer);
}

void merge_write_report(Text *text, const Report *report, Shard shard, const char *plan) {
    XmlWriter writer;
    merge_write_root(&writer, text, "conformance", shard, plan);
    for (size_t i = 0; i < report->count; i++) {
        const Sheet *sheet = &report->sheets[i];
        xml_open(&writer, "sheet");
        xml_write_attribute(&writer, "language", sheet->language->name);
        xml_write_attribute(&writer, "suite", sheet->suite);
        xml_write_attribute(&writer, "implementation", sheet->implementation);
        for (size_t k = 0; k < sheet->count; k++) {
            write_result(&writer, &sheet->results[k]);
        }
        merge_write_coverage(&writer, sheet->language, sheet->rule_counts);
        xml_close(&writer);
    }
    xml_writer_finish(&writer);
}
