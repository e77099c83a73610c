#include "semantics/core/derivation.h"

#include <stdlib.h>
#include <string.h>

static const Part *keep_parts(Recorder *recorder, const Part *parts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (parts[i].kind == PART_VALUE) {
            arena_keep(&recorder->arena, parts[i].value);
        }
    }
    return arena_copy(&recorder->arena, parts, count * sizeof *parts);
}

static OpenNode *innermost(const Recorder *recorder) {
    return &recorder->open[recorder->open_count - 1];
}

bool recorder_open(Recorder *recorder, const Judgment *judgment, const Part *inputs, size_t count) {
    if (recorder->sink != NULL) {
        return recorder->sink->open(recorder->sink_context, judgment, inputs, count);
    }
    if (recorder->nodes >= recorder->limit) {
        return false;
    }
    Derivation *node = arena_allocate(&recorder->arena, sizeof *node);
    node->judgment = judgment;
    node->inputs = keep_parts(recorder, inputs, count);
    node->input_count = (uint8_t)count;

    const bool root = recorder->open_count == 0;
    Derivation **first = root ? &recorder->first : &innermost(recorder)->node->first_premise;
    Derivation **last = root ? &recorder->last : &innermost(recorder)->last_premise;
    *(*last == NULL ? first : &(*last)->next) = node;
    *last = node;

    recorder->open = memory_reserve(recorder->open, &recorder->open_capacity,
                                    recorder->open_count + 1, sizeof(OpenNode));
    recorder->open[recorder->open_count++] = (OpenNode){node, NULL, recorder->nodes++, false};
    return true;
}

void recorder_tail(Recorder *recorder, const Rule *rule) {
    if (recorder->sink != NULL) {
        recorder->sink->tail(recorder->sink_context, rule);
        return;
    }
    innermost(recorder)->node->rule = rule;
    innermost(recorder)->tail = true;
}

static void end_innermost(Recorder *recorder, const Part *outputs, size_t count) {
    const OpenNode *open = innermost(recorder);
    open->node->outputs = outputs;
    open->node->output_count = (uint8_t)count;
    open->node->size = (uint32_t)(recorder->nodes - open->nodes_before);
    recorder->open_count--;
}

void recorder_close(Recorder *recorder, const Rule *rule, const Part *outputs, size_t count) {
    if (recorder->sink != NULL) {
        recorder->sink->close(recorder->sink_context, rule, outputs, count);
        return;
    }
    innermost(recorder)->node->rule = rule;
    const Part *kept = keep_parts(recorder, outputs, count);
    do {
        end_innermost(recorder, kept, count);
    } while (recorder->open_count > 0 && innermost(recorder)->tail);
}

void recorder_set_effect(Recorder *recorder, const char *effect) {
    if (recorder->sink != NULL) {
        recorder->sink->set_effect(recorder->sink_context, effect);
    } else if (recorder->open_count > 0) {
        innermost(recorder)->node->effect = arena_string(&recorder->arena, effect, strlen(effect));
    }
}

void recorder_finish(Recorder *recorder) {
    while (recorder->open_count > 0) {
        end_innermost(recorder, NULL, 0);
    }
}

void recorder_free(Recorder *recorder) {
    arena_free(&recorder->arena);
    free(recorder->open);
    *recorder = (Recorder){0};
}
