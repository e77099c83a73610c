// A rule's score is the correlation between using it and failing, times the share of its cases that
// fail. So a rule that every case uses scores nothing, and a merely common one little.
// The failures that the best rule accounts for are then set aside, which lets a
// second fault show instead of the rules that merely keep company with the first.
#include "conformance/suspects.h"

#include <math.h>
#include <stdlib.h>

typedef enum Standing { STANDING_ASIDE, STANDING_PASSING, STANDING_FAILING } Standing;

static bool uses(const Result *result, const Rule *rule) {
    return names_find(&result->rules, rule->name) != NAME_ABSENT;
}

static double score(Suspect *suspect, const Sheet *sheet, const Standing *standings) {
    double failing = 0;
    double passing = 0;
    for (size_t i = 0; i < sheet->count; i++) {
        const bool used = uses(&sheet->results[i], suspect->rule);
        failing += standings[i] == STANDING_FAILING;
        passing += standings[i] == STANDING_PASSING;
        suspect->failing += used && standings[i] == STANDING_FAILING;
        suspect->passing += used && standings[i] == STANDING_PASSING;
    }
    const double users = (double)(suspect->failing + suspect->passing);
    const double spread = failing * passing * users * (failing + passing - users);
    const double excess = (double)suspect->failing * passing - (double)suspect->passing * failing;
    return spread > 0 ? excess / sqrt(spread) * (double)suspect->failing / users : 0;
}

// Small-step rules would only repeat the big-step ones. Of two that score the same, a rule that
// runs is the likelier fault than a static one.
static Suspect best_suspect(const Sheet *sheet, const Standing *standings) {
    static const double weights[] = {[SEMANTICS_STATIC] = 0.999,
                                     [SEMANTICS_BIG] = 1,
                                     [SEMANTICS_SMALL] = 0,
                                     [SEMANTICS_MACHINE] = 0.998};
    const RuleSet *rules = sheet->language->rules;
    Suspect best = {0};
    double best_score = 0;
    for (size_t i = 0; i < rules->rule_count; i++) {
        Suspect suspect = {.rule = &rules->rules[i]};
        const double weight = weights[suspect.rule->judgment->semantics];
        const double value = weight > 0 ? weight * score(&suspect, sheet, standings) : 0;
        if (value > best_score) {
            best = suspect;
            best_score = value;
        }
    }
    return best;
}

size_t suspects_rank(Suspect suspects[SUSPECTS_MOST], const Sheet *sheet, bool with_known) {
    Standing *standings = memory_zeroed(sheet->count + 1, sizeof *standings);
    for (size_t i = 0; i < sheet->count; i++) {
        const Verdict verdict = sheet->results[i].verdict;
        if (verdict == VERDICT_PASS || verdict == VERDICT_UNEXPECTED_PASS) {
            standings[i] = STANDING_PASSING;
        } else if (verdict_is_departure(verdict) &&
                   (with_known || verdict != VERDICT_KNOWN_FAILURE)) {
            standings[i] = STANDING_FAILING;
        }
    }
    size_t count = 0;
    for (; count < SUSPECTS_MOST; count++) {
        suspects[count] = best_suspect(sheet, standings);
        if (suspects[count].rule == NULL) {
            break;
        }
        for (size_t i = 0; i < sheet->count; i++) {
            if (standings[i] == STANDING_FAILING &&
                uses(&sheet->results[i], suspects[count].rule)) {
                standings[i] = STANDING_ASIDE;
            }
        }
    }
    free(standings);
    return count;
}
