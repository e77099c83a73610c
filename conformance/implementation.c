#include "conformance/implementation.h"

#include "conformance/document.h"
#include "conformance/process.h"
#include "conformance/scratch.h"
#include "conformance/words.h"
#include "semantics/core/file.h"
#include "semantics/core/limits.h"

#include <stdlib.h>
#include <string.h>

// How shells and `env` tell that they could not start a program, or that a signal ended it.
enum {
    STATUS_NOT_EXECUTABLE = 126,
    STATUS_NOT_FOUND = 127,
    STATUS_SIGNAL = 128,
    SIGNAL_COUNT = 32
};
// Correct emitted code needs about the fuel of its source; this much more means that it loops.
enum { EMITTED_FUEL_FACTOR = 100, EMITTED_FUEL_BASE = 100000 };

typedef struct Trial {
    const Adapter *adapter;
    const Specimen *specimen;
    const char *scratch, *program, *folder, *input;
    Arena arena;
} Trial;

static const char *placeholder_value(const Trial *trial, const char *name) {
    if (*name == '\0') {
        return trial->program;
    }
    if (strcmp(name, "scratch") == 0) {
        return trial->scratch;
    }
    return strcmp(name, "folder") == 0 ? trial->folder
                                       : notes_find(&trial->adapter->variables, name);
}

// One pass, so that braces in a path are never taken for a placeholder. Unknown ones stay.
static const char *expand(Trial *trial, const char *word) {
    Text result = {0};
    while (*word != '\0') {
        const char *close = *word == '{' ? strchr(word, '}') : NULL;
        const char *value =
            close == NULL ? NULL
                          : placeholder_value(trial, arena_string(&trial->arena, word + 1,
                                                                  (size_t)(close - word - 1)));
        if (value == NULL) {
            text_append_bytes(&result, word++, 1);
        } else {
            text_append(&result, value);
            word = close + 1;
        }
    }
    const char *expanded = words_keep(&trial->arena, text_string(&result));
    text_free(&result);
    return expanded;
}

static bool mentions(const Adapter *adapter, const char *placeholder) {
    for (const Stage *stage = adapter->stages; stage != NULL; stage = stage->next) {
        for (size_t i = 0; i < stage->word_count; i++) {
            if (strstr(stage->words[i], placeholder) != NULL) {
                return true;
            }
        }
    }
    return false;
}

static const char **stage_words(Trial *trial, const Stage *stage) {
    const Specimen *specimen = trial->specimen;
    const size_t most = (stage->word_count + 1) * (specimen->argument_count + 1) + 1;
    const char **words = arena_allocate(&trial->arena, most * sizeof *words);
    size_t count = 0;
    for (size_t i = 0; i <= stage->word_count; i++) {
        const bool past_end = i == stage->word_count;
        if (past_end && stage == trial->adapter->stages && !mentions(trial->adapter, "{}")) {
            words[count++] = trial->program;
        }
        const bool arguments = past_end ? stage->next == NULL && trial->adapter->emits == NULL &&
                                              !mentions(trial->adapter, "{arguments}")
                                        : i > 0 && strcmp(stage->words[i], "{arguments}") == 0;
        for (size_t k = 0; arguments && k < specimen->argument_count; k++) {
            words[count++] = specimen->arguments[k];
        }
        if (!arguments && !past_end) {
            words[count++] = expand(trial, stage->words[i]);
        }
    }
    return words;
}

bool implementation_exists(const Adapter *adapter, Text *problem) {
    Trial trial = {.adapter = adapter};
    bool exists = true;
    for (const Stage *stage = adapter->stages; exists && stage != NULL; stage = stage->next) {
        // A word that keeps a placeholder names what only a run can make.
        const char *word = expand(&trial, stage->words[0]);
        const bool relative = stage->directory != NULL && strchr(word, '/') != NULL && *word != '/';
        Text path = {0};
        if (strchr(word, '{') == NULL && !relative && !process_find(&path, word)) {
            exists = document_problem(problem, adapter->path == NULL ? "lockstep" : adapter->path,
                                      NULL, "file", "cannot start '%s': %s", word,
                                      strchr(word, '/') != NULL ? "it is not an executable file"
                                                                : "it is not on PATH");
        }
        text_free(&path);
    }
    arena_free(&trial.arena);
    return exists;
}

// The implementation gets a copy, so it cannot spoil the suite. A program that imports others has
// to stay beside them.
static int write_files(Trial *trial, const Reference *reference) {
    const Adapter *adapter = trial->adapter;
    const Specimen *specimen = trial->specimen;
    Arena *arena = &trial->arena;
    const bool imports = reference->program->source->next != NULL;
    const char *extension = adapter->wrapper_extension != NULL ? adapter->wrapper_extension
                                                               : path_extension(specimen->path);
    trial->input = arena_format(arena, "%s/input", trial->scratch);
    trial->program = arena_format(arena, "%s/program.%s", trial->scratch, extension);
    trial->folder =
        imports ? path_resolve(arena, path_folder(arena, specimen->path)) : trial->scratch;
    int error = scratch_write(trial->input, specimen->input);
    if (error == 0 && adapter->wrapper_before != NULL) {
        Text wrapped = {0};
        text_append(&wrapped, adapter->wrapper_before);
        file_decode(&wrapped, text_string(specimen->source), specimen->source->length);
        text_append(&wrapped, adapter->wrapper_after);
        error = scratch_write(trial->program, &wrapped);
        text_free(&wrapped);
    } else if (imports) {
        trial->program = path_resolve(arena, specimen->path);
    } else if (error == 0) {
        error = scratch_write(trial->program, specimen->source);
    }
    return error;
}

static bool matches(const regex_t *pattern, const Text *text, Text *group) {
    regmatch_t found[2];
    if (pattern == NULL) {
        return true;
    }
    if (regexec(pattern, text_string(text), 2, found, 0) != 0) {
        return false;
    }
    if (found[1].rm_so >= 0) {
        text_truncate(group, 0);
        text_append_bytes(group, text_string(text) + found[1].rm_so,
                          (size_t)(found[1].rm_eo - found[1].rm_so));
    }
    return true;
}

static bool apply_clause(Answer *answer, const Clause *clause, const Process *process) {
    const bool fits =
        process->end == PROCESS_SIGNALLED
            ? clause->signal == process->code
            : clause->signal == 0 && (clause->statuses == NULL || clause->statuses[process->code]);
    Text group = {0};
    const bool applies = fits && matches(clause->output, &process->output, &group) &&
                         matches(clause->message, &process->message, &group);
    if (applies) {
        answer->ending = clause->ending;
        const char *mark = strstr(clause->kind, "\\1");
        if (mark == NULL) {
            text_append(&answer->kind, clause->kind);
        } else {
            text_format(&answer->kind, "%.*s%s%s", (int)(mark - clause->kind), clause->kind,
                        text_string(&group), mark + 2);
        }
    }
    text_free(&group);
    return applies;
}

static void read_status(Answer *answer, const Stage *stage, const Process *process) {
    const bool signalled = process->end == PROCESS_SIGNALLED;
    const int code = process->code;
    if (signalled || code != 0) {
        text_format(&answer->cause, signalled ? "signal %d" : "exit status %d", code);
    }
    for (const Clause *clause = stage->clauses; clause != NULL; clause = clause->next) {
        if (apply_clause(answer, clause, process)) {
            return;
        }
    }
    if (signalled || (code > STATUS_SIGNAL && code < STATUS_SIGNAL + SIGNAL_COUNT)) {
        answer->ending = ENDING_CRASH;
    } else if (code == STATUS_NOT_EXECUTABLE || code == STATUS_NOT_FOUND) {
        answer->ending = ENDING_FAULT;
    } else if (code != 0 && stage->clauses != NULL) {
        answer->ending = ENDING_FAULT;
        text_append(&answer->cause, ", which no <when> covers");
    } else if (code != 0) {
        answer->ending = stage->next == NULL ? ENDING_FAILED : ENDING_REJECTED;
    }
}

static void read_process(Answer *answer, const Trial *trial, const Stage *stage,
                         const Process *process, const char *name) {
    answer->stopped = process->end == PROCESS_TIMED_OUT || process->end == PROCESS_FLOODED;
    switch (process->end) {
    case PROCESS_EXITED:
    case PROCESS_SIGNALLED:
        read_status(answer, stage, process);
        break;
    case PROCESS_NOT_STARTED:
        answer->ending = ENDING_FAULT;
        text_format(&answer->cause, "cannot start %s: %s", name, strerror(process->code));
        break;
    case PROCESS_TIMED_OUT:
        answer->ending = ENDING_TIMEOUT;
        text_format(&answer->cause, "stopped after %g s", trial->adapter->timeout);
        break;
    case PROCESS_FLOODED:
        answer->ending = ENDING_INVALID;
        text_format(&answer->cause, "stopped after %d MB of output", LIMIT_CAPTURED_BYTES >> 20);
        break;
    case PROCESS_INTERRUPTED:
        answer->ending = ENDING_FAULT;
        text_append(&answer->cause, "interrupted");
        break;
    }
}

static void keep_output(Text *output, const Adapter *adapter, const Text *written) {
    Text line = {0};
    for (size_t at = 0; at < written->length;) {
        const char *start = written->bytes + at;
        const char *end = adapter->ignored ? memchr(start, '\n', written->length - at) : NULL;
        const size_t length = end == NULL ? written->length - at : (size_t)(end - start) + 1;
        bool ignored = false;
        for (const Clause *clause = adapter->ignored; clause && !ignored; clause = clause->next) {
            text_truncate(&line, 0);
            text_append_bytes(&line, start, length - (end != NULL));
            ignored = regexec(clause->output, text_string(&line), 0, NULL, 0) == 0;
        }
        text_append_bytes(output, start, ignored ? 0 : length);
        at += length;
    }
    text_free(&line);
}

// Without the scratch folder's random name, so that two runs give the same report.
static void keep_message(Text *message, const Trial *trial, const Text *written) {
    enum { MESSAGE_BYTES = 1 << 16 };
    const size_t length = strlen(trial->scratch);
    for (size_t at = 0; at < written->length && message->length < MESSAGE_BYTES; at++) {
        const char *here = written->bytes + at;
        if (strncmp(here, trial->scratch, length) == 0 && here[length] == '/') {
            at += length;
        } else {
            text_append_bytes(message, here, 1);
        }
    }
}

static void run_stages(Answer *answer, Trial *trial) {
    const Stage *stage = trial->adapter->stages;
    for (; stage != NULL && answer->ending == ENDING_OK; stage = stage->next) {
        const bool runs_program = stage->next == NULL && trial->adapter->emits == NULL;
        const ProcessRequest request = {
            .words = stage_words(trial, stage),
            .directory = stage->directory == NULL ? NULL : expand(trial, stage->directory),
            .input_path = runs_program ? trial->input : "/dev/null",
            .scratch = trial->scratch,
            .timeout = trial->adapter->timeout,
        };
        Process process;
        process_run(&process, &request);
        answer_free(answer);
        read_process(answer, trial, stage, &process, request.words[0]);
        keep_message(&answer->message, trial, &process.message);
        if (runs_program || (stage->next == NULL && answer->ending == ENDING_OK)) {
            keep_output(&answer->output, trial->adapter, &process.output);
        } else {
            keep_message(&answer->message, trial, &process.output);
        }
        if (answer->ending == ENDING_FAILED && !runs_program) {
            answer->ending = ENDING_REJECTED;
        }
        process_free(&process);
    }
}

static void run_emitted(Answer *answer, Trial *trial, const Reference *reference) {
    Specimen emitted = *trial->specimen;
    emitted.path = arena_format(&trial->arena, "emitted.%s", trial->adapter->emits);
    emitted.source = &answer->output;
    Reference machine;
    reference_run(&machine, &emitted,
                  reference->fuel_used * EMITTED_FUEL_FACTOR + EMITTED_FUEL_BASE);
    if (program_failed(machine.program)) {
        machine.answer.ending = ENDING_INVALID;
        text_truncate(&machine.answer.kind, 0);
        text_truncate(&machine.answer.cause, 0);
        text_append(&machine.answer.cause, "it emitted code that the machine refuses");
    }
    text_append(&machine.answer.message, "the emitted code:\n");
    text_append_bytes(&machine.answer.message, answer->output.bytes, answer->output.length);
    answer_free(answer);
    *answer = machine.answer;
    machine.answer = (Answer){0};
    reference_free(&machine);
}

void implementation_run(Answer *answer, const Adapter *adapter, const Specimen *specimen,
                        const Reference *reference) {
    *answer = (Answer){0};
    Text scratch = {0};
    int error = scratch_make(&scratch);
    Trial trial = {.adapter = adapter, .specimen = specimen, .scratch = scratch.bytes};
    if (error == 0) {
        error = write_files(&trial, reference);
        if (error == 0) {
            run_stages(answer, &trial);
        }
        scratch_remove(scratch.bytes);
    }
    if (error != 0) {
        answer->ending = ENDING_FAULT;
        text_format(&answer->cause, "cannot write in %s: %s",
                    path_folder(&trial.arena, scratch.bytes), strerror(error));
    } else if (adapter->emits != NULL && answer->ending == ENDING_OK) {
        run_emitted(answer, &trial, reference);
    }
    arena_free(&trial.arena);
    text_free(&scratch);
}
