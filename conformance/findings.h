// The result of fuzzing: how many programs met each fate, and the differences in their groups.
#ifndef LOCKSTEP_CONFORMANCE_FINDINGS_H
#define LOCKSTEP_CONFORMANCE_FINDINGS_H

#include "conformance/examination.h"
#include "conformance/merge.h"

// The smallest program of a group.
typedef struct Finding {
    Text signature; // The symptom, a space, and what the shrunk program is made of.
    uint64_t count;
    uint64_t presumed; // Of those, the ones that were placed here without being shrunk.
    uint64_t origin;   // The number of the generated program.
    Text source, input, summary, detail;

    // While fuzzing only.
    const char *symptom;
    uint64_t features; // One bit for each.
    bool masks;        // Every program that has these features differs, as far as is known.
} Finding;

typedef struct Findings {
    const Language *language;
    const char *implementation;
    uint64_t seed;
    uint64_t fates[FATE_COUNT];
    uint64_t *rule_counts; // By Rule.index.
    Finding *at;
    size_t count, capacity;
    Arena arena;
} Findings;

void findings_start(Findings *findings, const Language *language, const char *implementation,
                    uint64_t seed);
// Takes the finding. The result does not depend on the order of the calls.
void findings_add(Findings *findings, Finding *finding);
// Moves all that `other` holds into `findings`.
void findings_absorb(Findings *findings, Findings *other);
// The most frequent first.
void findings_sort(Findings *findings);
// Nothing differed, and not every program was discarded.
bool findings_passed(const Findings *findings);
// "wrong-output-3fa2c1d0": the same in every run that finds it.
void finding_name(Text *text, const Finding *finding);
void findings_free(Findings *findings);

void findings_render(Text *text, const Findings *findings, bool coverage, bool colour);
// For JUnit and TAP: one case for the programs that agreed, and one for each finding.
void findings_to_report(Report *report, const Findings *findings);
void findings_write(Text *text, const Findings *findings, Shard shard, const char *plan);
// Starts `findings` from the shards. False with a whole diagnostic in `problem`.
bool findings_read(Findings *findings, const Merge *merge, Text *problem);

#endif
