#include "conformance/findings.h"

#include "conformance/diff.h"
#include "conformance/words.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char *const fate_names[] = {"agreed", "differed", "rejected", "too-long",
                                         "unsupported"};

void findings_start(Findings *findings, const Language *language, const char *implementation,
                    uint64_t seed) {
    *findings = (Findings){.language = language, .seed = seed};
    findings->implementation = words_keep(&findings->arena, implementation);
    findings->rule_counts =
        arena_allocate(&findings->arena, language->rules->rule_count * sizeof(uint64_t));
}

static void free_finding(Finding *finding) {
    text_free(&finding->signature);
    text_free(&finding->source);
    text_free(&finding->input);
    text_free(&finding->summary);
    text_free(&finding->detail);
}

void findings_add(Findings *findings, Finding *finding) {
    for (size_t i = 0; i < findings->count; i++) {
        Finding *known = &findings->at[i];
        if (strcmp(text_string(&known->signature), text_string(&finding->signature)) == 0) {
            const uint64_t count = known->count + finding->count;
            const uint64_t presumed = known->presumed + finding->presumed;
            const bool better = finding->source.length != known->source.length
                                    ? finding->source.length < known->source.length
                                    : finding->origin < known->origin;
            free_finding(better ? known : finding);
            *known = better ? *finding : *known;
            known->count = count;
            known->presumed = presumed;
            return;
        }
    }
    findings->at =
        memory_reserve(findings->at, &findings->capacity, findings->count + 1, sizeof(Finding));
    findings->at[findings->count++] = *finding;
}

void findings_absorb(Findings *findings, Findings *other) {
    for (Fate fate = 0; fate < FATE_COUNT; fate++) {
        findings->fates[fate] += other->fates[fate];
        other->fates[fate] = 0;
    }
    for (size_t i = 0; i < findings->language->rules->rule_count; i++) {
        findings->rule_counts[i] += other->rule_counts[i];
        other->rule_counts[i] = 0;
    }
    while (other->count > 0) {
        findings_add(findings, &other->at[--other->count]);
    }
}

static int compare_findings(const void *left, const void *right) {
    const Finding *first = left;
    const Finding *second = right;
    if (first->count != second->count) {
        return first->count > second->count ? -1 : 1;
    }
    return strcmp(text_string(&first->signature), text_string(&second->signature));
}

void findings_sort(Findings *findings) {
    if (findings->count > 1) {
        qsort(findings->at, findings->count, sizeof(Finding), compare_findings);
    }
}

static uint64_t count_discarded(const Findings *findings) {
    const uint64_t *fates = findings->fates;
    return fates[FATE_REJECTED] + fates[FATE_TOO_LONG] + fates[FATE_UNSUPPORTED];
}

static bool all_discarded(const Findings *findings) {
    return findings->fates[FATE_AGREED] + findings->fates[FATE_DIFFERED] == 0 &&
           count_discarded(findings) > 0;
}

bool findings_passed(const Findings *findings) {
    return findings->fates[FATE_DIFFERED] == 0 && !all_discarded(findings);
}

// It becomes a file's name, and a merged report may come from anywhere.
void finding_name(Text *text, const Finding *finding) {
    const char *signature = text_string(&finding->signature);
    uint32_t hash = 2166136261U; // FNV-1a
    for (const char *at = signature; *at != '\0'; at++) {
        hash = (hash ^ (uint8_t)*at) * 16777619U;
    }
    text_format(text, "%.*s-%08" PRIx32, (int)strspn(signature, "abcdefghijklmnopqrstuvwxyz-"),
                signature, hash);
}

void findings_free(Findings *findings) {
    for (size_t i = 0; i < findings->count; i++) {
        free_finding(&findings->at[i]);
    }
    free(findings->at);
    arena_free(&findings->arena);
    *findings = (Findings){0};
}

static void render_detail(Text *text, const Finding *finding) {
    text_format(text, "shrunk from program %" PRIu64 "; %" PRIu64 " in this group", finding->origin,
                finding->count);
    if (finding->presumed > 0) {
        text_format(text, ", %" PRIu64 " of them by their features alone", finding->presumed);
    }
    text_format(text, "\n%s", text_string(&finding->detail));
}

static void render_totals(Text *text, const Findings *findings) {
    const uint64_t *fates = findings->fates;
    const uint64_t discarded = count_discarded(findings);
    text_format(text, "%s on ", findings->language->name);
    text_append_visible(text, findings->implementation, strlen(findings->implementation));
    text_format(text, ", seed %" PRIu64 ": %" PRIu64 " programs\n", findings->seed,
                fates[FATE_AGREED] + fates[FATE_DIFFERED] + discarded);
    text_format(text, "  agreed %" PRIu64 ", differed %" PRIu64 " in %zu group%s\n",
                fates[FATE_AGREED], fates[FATE_DIFFERED], findings->count,
                findings->count == 1 ? "" : "s");
    text_format(text,
                "  discarded %" PRIu64 ": rejected %" PRIu64 ", too long %" PRIu64
                ", unsupported %" PRIu64 "\n",
                discarded, fates[FATE_REJECTED], fates[FATE_TOO_LONG], fates[FATE_UNSUPPORTED]);
    text_append(text, all_discarded(findings) ? "  nothing was tested\n" : "");
}

void findings_render(Text *text, const Findings *findings, bool coverage, bool colour) {
    for (size_t i = 0; i < findings->count; i++) {
        const Finding *finding = &findings->at[i];
        text_append(text, colour ? "\033[1;31m" : "");
        finding_name(text, finding);
        text_append(text, colour ? "\033[0m: " : ": ");
        text_append_visible(text, finding->summary.bytes, finding->summary.length);
        text_append(text, "\n");
        Text detail = {0};
        render_detail(&detail, finding);
        diff_indent(text, &detail, "  ");
        text_append(text, "\n");
        text_free(&detail);
    }
    if (coverage) {
        report_render_coverage(text, findings->language, findings->rule_counts);
    }
    render_totals(text, findings);
}

void findings_to_report(Report *report, const Findings *findings) {
    Sheet *sheet = report_add_sheet(report, findings->language, "fuzz", findings->implementation);
    Result *result = sheet_add_result(sheet);
    result->name = "generated programs";
    if (all_discarded(findings)) {
        result->verdict = VERDICT_FAIL;
        text_append(&result->summary, "every one was discarded");
    }
    for (size_t i = 0; i < findings->count; i++) {
        Text name = {0};
        finding_name(&name, &findings->at[i]);
        result = sheet_add_result(sheet);
        result->name = words_keep(&result->arena, name.bytes);
        result->verdict = VERDICT_FAIL;
        text_append(&result->summary, text_string(&findings->at[i].summary));
        render_detail(&result->detail, &findings->at[i]);
        text_free(&name);
    }
}

static void write_text(XmlWriter *writer, const char *name, const Text *text) {
    xml_write_element(writer, name, text_string(text), text->length);
}

void findings_write(Text *text, const Findings *findings, Shard shard, const char *plan) {
    XmlWriter writer;
    merge_write_root(&writer, text, "fuzzing", shard, plan);
    xml_write_attribute(&writer, "language", findings->language->name);
    xml_write_attribute(&writer, "implementation", findings->implementation);
    xml_write_number(&writer, "seed", findings->seed);
    for (Fate fate = 0; fate < FATE_COUNT; fate++) {
        xml_write_number(&writer, fate_names[fate], findings->fates[fate]);
    }
    for (size_t i = 0; i < findings->count; i++) {
        const Finding *finding = &findings->at[i];
        xml_open(&writer, "finding");
        xml_write_attribute(&writer, "signature", text_string(&finding->signature));
        xml_write_number(&writer, "count", finding->count);
        xml_write_number(&writer, "presumed", finding->presumed);
        xml_write_number(&writer, "origin", finding->origin);
        xml_write_attribute(&writer, "summary", text_string(&finding->summary));
        write_text(&writer, "program", &finding->source);
        write_text(&writer, "input", &finding->input);
        write_text(&writer, "detail", &finding->detail);
        xml_close(&writer);
    }
    merge_write_coverage(&writer, findings->language, findings->rule_counts);
    xml_writer_finish(&writer);
}

bool findings_read(Findings *findings, const Merge *merge, Text *problem) {
    const xmlNode *first = merge->documents[0].root;
    const Language *language = merge_language(merge, 0, first, problem);
    if (language == NULL) {
        return false;
    }
    findings_start(findings, language, xml_attribute(first, "implementation"),
                   merge_number(first, "seed"));
    for (size_t shard = 0; shard < merge->count; shard++) {
        const xmlNode *root = merge->documents[shard].root;
        for (Fate fate = 0; fate < FATE_COUNT; fate++) {
            findings->fates[fate] += merge_number(root, fate_names[fate]);
        }
        merge_add_coverage(findings->rule_counts, language, root);
        for (const xmlNode *at = xml_child(root, "finding"); at; at = xml_next(at, "finding")) {
            Finding finding = {.count = merge_number(at, "count"),
                               .presumed = merge_number(at, "presumed"),
                               .origin = merge_number(at, "origin")};
            text_append(&finding.signature, xml_attribute(at, "signature"));
            text_append(&finding.summary, xml_attribute(at, "summary"));
            xml_content(&finding.source, xml_child(at, "program"));
            xml_content(&finding.input, xml_child(at, "input"));
            xml_content(&finding.detail, xml_child(at, "detail"));
            findings_add(findings, &finding);
        }
    }
    findings_sort(findings);
    return true;
}
