// Reports as XML (spec/schema/report.rng), and the joining of a run's shards.
#ifndef LOCKSTEP_CONFORMANCE_MERGE_H
#define LOCKSTEP_CONFORMANCE_MERGE_H

#include "conformance/report.h"

// Every shard of one run, each once, in their order.
typedef struct Merge {
    XmlDocument *documents;
    const char **paths;
    size_t count;
    const char *plan;
    const Language *(*find_language)(const char *name); // The caller sets it.
} Merge;

// Functions that return false have put a whole diagnostic into `problem`.

// `root` is "conformance" or "fuzzing". Call merge_free whatever it returns.
bool merge_open(Merge *merge, const char *const *paths, size_t count, const char *root,
                Text *problem);
bool merge_read_report(Report *report, const Merge *merge, Text *problem);
void merge_write_report(Text *text, const Report *report, Shard shard, const char *plan);
void merge_free(Merge *merge);

// The parts that both kinds of report have.
void merge_write_root(XmlWriter *writer, Text *text, const char *root, Shard shard,
                      const char *plan);
void merge_write_coverage(XmlWriter *writer, const Language *language, const uint64_t *rule_counts);
void merge_add_coverage(uint64_t *rule_counts, const Language *language, const xmlNode *element);
const Language *merge_language(const Merge *merge, size_t shard, const xmlNode *element,
                               Text *problem);
uint64_t merge_number(const xmlNode *element, const char *attribute);

#endif
