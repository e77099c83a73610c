#include "checker/verify/submission.h"

#include "semantics/core/file.h"
#include "semantics/core/limits.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static Span line_span(const Source *source, uint32_t line) {
    line = line < 1 ? 1 : line;
    const uint32_t start =
        source->line_starts[line < source->line_count ? line - 1 : source->line_count - 1];
    const uint32_t indent = (uint32_t)strspn(source->text + start, " \t");
    return (Span){start + indent, start + (uint32_t)strcspn(source->text + start, "\n")};
}

bool submission_fail(Submission *answer, const char *kind, uint32_t line, const char *format, ...) {
    if (answer->fault.message != NULL) {
        return false;
    }
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&message, format, arguments);
    va_end(arguments);
    answer->fault = (Diagnostic){
        .severity = SEVERITY_ERROR,
        .kind = kind,
        .span = line_span(answer->source, line),
        .message = arena_string(&answer->lexicon.arena, message.bytes, message.length),
    };
    text_free(&message);
    return false;
}

void submission_report_fault(const Submission *answer) {
    Text report = {0};
    diagnostic_render(&report, answer->source, &answer->fault, command_colour(STDERR_FILENO));
    command_report(&report);
    text_free(&report);
}

static uint64_t name_key(const Submission *answer, size_t token) {
    return (uint64_t)answer->lexicon.word_names[answer->lexicon.tokens[token].word] + 1;
}

bool submission_find(const Submission *answer, size_t token, uint32_t *definition) {
    return index_map_find(&answer->definitions_by_name, name_key(answer, token), definition);
}

bool submission_define(Submission *answer, size_t name_token, SubmissionDefinition definition) {
    const char *name = lexicon_word(&answer->lexicon, name_token);
    uint32_t earlier;
    if (submission_find(answer, name_token, &earlier)) {
        return submission_fail(answer, "answer", definition.line,
                               "%s is already defined, on line %u", name,
                               answer->definitions[earlier].line);
    }
    if (definition.body.first == definition.body.end) {
        return submission_fail(answer, "answer", definition.line, "%s is defined as nothing", name);
    }
    index_map_set(&answer->definitions_by_name, name_key(answer, name_token),
                  (uint32_t)answer->definition_count);
    answer->definitions = memory_reserve(answer->definitions, &answer->definition_capacity,
                                         answer->definition_count + 1, sizeof definition);
    answer->definitions[answer->definition_count++] = definition;
    return true;
}

bool submission_add_node(Submission *answer, SubmissionNode node) {
    const uint32_t deepest = answer->count == 0 ? 0 : answer->nodes[answer->count - 1].depth + 1;
    if (node.depth > deepest) {
        return submission_fail(
            answer, "answer", node.line,
            "this node has depth %u, but no node of depth %u is there to conclude "
            "from it",
            node.depth, node.depth - 1);
    }
    answer->nodes =
        memory_reserve(answer->nodes, &answer->capacity, answer->count + 1, sizeof node);
    answer->nodes[answer->count++] = node;
    return true;
}

// An outline in ASCII may start with `<` too.
static bool looks_like_xml(const char *text) {
    text += strspn(text, " \t\n");
    return strncmp(text, "<?", 2) == 0 || strncmp(text, "<!-", 3) == 0 ||
           strncmp(text, "<!DOCTYPE", strlen("<!DOCTYPE")) == 0 ||
           strncmp(text, "<derivation", strlen("<derivation")) == 0;
}

static ExitStatus read_bytes(Submission *answer, const char *name, const Text *bytes) {
    answer->source = source_make(&answer->lexicon.arena, name, text_string(bytes), bytes->length);
    answer->is_xml = looks_like_xml(answer->source->text);
    if (answer->is_xml) {
        const ExitStatus status = submission_read_xml(answer, bytes);
        if (status != EXIT_OK) {
            return status;
        }
    } else {
        submission_read_outline(answer);
    }
    if (answer->count == 0) {
        submission_fail(answer, "answer", 1, "the answer has no judgment");
    }
    if (answer->fault.message != NULL) {
        submission_report_fault(answer);
        return EXIT_FAILED;
    }
    return EXIT_OK;
}

ExitStatus submission_read(Submission *answer, const Language *language, const char *path) {
    *answer = (Submission){.language = language, .kind = SUBMISSION_UNKNOWN};
    Text bytes = {0};
    const int error = file_read(path, LIMIT_XML_BYTES, &bytes);
    ExitStatus status = EXIT_LIMIT;
    if (error == EFBIG) {
        command_error("limit", "%s is larger than the %d MB that an answer may have", path,
                      LIMIT_XML_BYTES >> 20);
    } else if (error != 0) {
        status = command_error("file", "cannot read %s: %s", path, strerror(error));
    } else {
        status = read_bytes(answer, strcmp(path, "-") == 0 ? "<stdin>" : path, &bytes);
    }
    text_free(&bytes);
    return status;
}

void submission_free(Submission *answer) {
    lexicon_free(&answer->lexicon);
    free(answer->nodes);
    free(answer->definitions);
    index_map_free(&answer->definitions_by_name);
}
