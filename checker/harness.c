#include "checker/harness.h"

#include "checker/loader.h"
#include "checker/output.h"
#include "checker/registry.h"
#include "conformance/document.h"
#include "conformance/implementation.h"
#include "conformance/words.h"
#include "semantics/core/limits.h"

#include <dirent.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void harness_start(Harness *harness) {
    const long processors = sysconf(_SC_NPROCESSORS_ONLN);
    *harness = (Harness){
        .jobs = processors < 1 ? 1 : (uint64_t)processors,
        .table = {
            {"--lang", "NAME", "the language", .string = &harness->language_name},
            {"--cmd", "'PROGRAM {}'", "test this command; {} stands for the program's file",
             .list = &harness->commands},
            {"--impl", "ADAPTER", "test through this adapter: a file, or a shipped one by name",
             .list = &harness->adapter_names},
            {"--timeout", "SECONDS", "for each command (10, or what the adapter says)",
             .string = &harness->timeout},
            {"--jobs", "N", "programs to try at once (one for each processor)",
             .number = &harness->jobs},
            {"--coverage", NULL, "show how often each rule was used", .flag = &harness->coverage},
            {"--junit", "FILE", "write JUnit XML", .string = &harness->junit_path},
            {"--tap", "FILE", "write TAP; - is standard output", .string = &harness->tap_path},
            {"--shard", "I/N", "do only the Ith of N shares of the work",
             .string = &harness->shard},
            {"--report", "FILE", "write a report for --merge", .string = &harness->report_path},
            {"--merge", NULL, "run nothing, and join the reports that are named",
             .flag = &harness->merge},
        }};
}

ExitStatus harness_complain(Harness *harness) {
    command_report(&harness->problem);
    text_truncate(&harness->problem, 0);
    return EXIT_USAGE;
}

static void show_progress(uint64_t done, uint64_t total) {
    (void)fputs("\r\033[K", stderr);
    if (done < total) {
        (void)fprintf(stderr, "%" PRIu64 " of %" PRIu64, done, total);
    }
}

static bool read_shard(const char *word, Shard *shard) {
    char *end;
    shard->index = strtoull(word, &end, 10);
    shard->count = *end == '/' ? strtoull(end + 1, &end, 10) : 0;
    return *end == '\0' && shard->index >= 1 && shard->index <= shard->count &&
           shard->count <= UINT32_MAX;
}

static void list_adapters(Text *text, Arena *arena, const char *path) {
    DIR *folder = opendir(path);
    Names names = {0};
    for (const struct dirent *at; folder != NULL && (at = readdir(folder)) != NULL;) {
        if (strcmp(path_extension(at->d_name), "xml") == 0) {
            names_add(&names, arena_string(arena, at->d_name, strlen(at->d_name) - strlen(".xml")));
        }
    }
    if (folder != NULL) {
        closedir(folder);
    }
    words_join(text, &names);
    names_free(&names);
}

// NULL after a report.
static const char *find_adapter(Harness *harness, const char *name) {
    struct stat file;
    if (strpbrk(name, "/.") != NULL || (stat(name, &file) == 0 && !S_ISDIR(file.st_mode))) {
        return name;
    }
    Text folder = {0};
    const char *path = NULL;
    if (command_data_path(&folder, "conformance/adapters")) {
        path = arena_format(&harness->arena, "%s/%s.xml", folder.bytes, name);
        if (access(path, F_OK) != 0) {
            Text known = {0};
            list_adapters(&known, &harness->arena, folder.bytes);
            command_error("usage", "there is no adapter '%s'; name a file, or one of: %s", name,
                          text_string(&known));
            text_free(&known);
            path = NULL;
        }
    }
    text_free(&folder);
    return path;
}

static bool open_adapter(Harness *harness, Adapter *adapter, const char *name) {
    const char *path = find_adapter(harness, name);
    if (path == NULL || !adapter_open(adapter, path, &harness->problem)) {
        return false;
    }
    const Language *language = registry_named(adapter->language_name);
    if (language == NULL) {
        return document_problem(&harness->problem, path, adapter->document.root, "adapter",
                                "there is no language '%s'", adapter->language_name);
    }
    if (harness->language != NULL && harness->language != language) {
        return document_problem(&harness->problem, path, adapter->document.root, "usage",
                                "this adapter is for %s, but --lang says %s", language->name,
                                harness->language->name);
    }
    return adapter_suits(adapter, language, &harness->problem);
}

static ExitStatus open_adapters(Harness *harness, double timeout) {
    const size_t files = harness->adapter_names.count;
    harness->adapter_count = files + harness->commands.count;
    harness->adapters = memory_zeroed(harness->adapter_count + 1, sizeof(Adapter));
    for (size_t i = 0; i < harness->adapter_count; i++) {
        Adapter *adapter = &harness->adapters[i];
        const bool opened =
            i < files
                ? open_adapter(harness, adapter, harness->adapter_names.at[i])
                : adapter_from_command(adapter, harness->commands.at[i - files], &harness->problem);
        if (!opened || !implementation_exists(adapter, &harness->problem)) {
            return harness_complain(harness);
        }
        adapter->timeout = timeout > 0 ? timeout : adapter->timeout;
    }
    return EXIT_OK;
}

ExitStatus harness_prepare(Harness *harness, const CommandLine *line) {
    harness->pool = (Pool){.shard = {1, 1}};
    harness->pool.workers = harness->jobs < LIMIT_JOBS ? harness->jobs : LIMIT_JOBS;
    const char *terminal = getenv("TERM");
    if (isatty(STDERR_FILENO) && (terminal == NULL || strcmp(terminal, "dumb") != 0)) {
        harness->pool.progress = show_progress;
    }
    if (harness->jobs == 0) {
        return options_misuse(line, "--jobs must be at least 1");
    }
    if (harness->shard != NULL && !read_shard(harness->shard, &harness->pool.shard)) {
        return options_misuse(line, "--shard takes I/N with I from 1 to N, not '%s'",
                              harness->shard);
    }
    char *end = NULL;
    const double timeout = harness->timeout == NULL ? 0 : strtod(harness->timeout, &end);
    if (end != NULL && (*end != '\0' || !(timeout > 0) || !isfinite(timeout))) {
        return options_misuse(line, "--timeout takes a number of seconds above 0, not '%s'",
                              harness->timeout);
    }
    if (harness->merge && (harness->shard != NULL || harness->language_name != NULL ||
                           harness->commands.count + harness->adapter_names.count > 0)) {
        return options_misuse(line, "--merge runs nothing, so it takes only reports to read, and "
                                    "options that say what to write");
    }
    if (harness->language_name != NULL &&
        (harness->language = loader_language_named(harness->language_name)) == NULL) {
        return EXIT_USAGE;
    }
    return open_adapters(harness, timeout);
}

const Language *harness_language_of(const Harness *harness, const Adapter *adapter) {
    if (harness->language != NULL) {
        return harness->language;
    }
    if (adapter != NULL && adapter->language_name == NULL) {
        // Beside an adapter, a bare command is one more implementation of its language.
        adapter = &harness->adapters[0];
    }
    return adapter != NULL && adapter->language_name != NULL
               ? registry_named(adapter->language_name)
               : registry_at(0)->language;
}

bool harness_takes_output(const Harness *harness) {
    const char *const paths[] = {harness->junit_path, harness->tap_path, harness->report_path};
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        if (paths[i] != NULL && strcmp(paths[i], "-") == 0) {
            return true;
        }
    }
    return false;
}

bool harness_colour(bool aside) {
    return command_colour(aside ? STDERR_FILENO : STDOUT_FILENO);
}

bool harness_print(const Text *text, bool aside) {
    if (aside) {
        command_report(text);
    }
    return aside || output_save(NULL, text) == EXIT_OK;
}

bool harness_save(const char *path, void (*render)(Text *, const Report *), const Report *report) {
    if (path == NULL) {
        return true;
    }
    Text text = {0};
    render(&text, report);
    const ExitStatus status = output_save(path, &text);
    text_free(&text);
    return status == EXIT_OK;
}

ExitStatus harness_open_manifest(Harness *harness, Suite *suite, const char *path,
                                 const Language *language) {
    if (access(path, F_OK) != 0) {
        suite_create(suite, path, language->name);
        return EXIT_OK;
    }
    if (suite_open(suite, path, &harness->problem) &&
        (registry_named(suite->language_name) == language ||
         document_problem(&harness->problem, path, suite->document.root, "usage",
                          "this suite is for %s, not for %s", suite->language_name,
                          language->name))) {
        return EXIT_OK;
    }
    return harness_complain(harness);
}

ExitStatus harness_save_document(const char *path, const XmlDocument *document) {
    Text text = {0};
    document_render(&text, document);
    const ExitStatus status = output_save(path, &text);
    text_free(&text);
    return status;
}

ExitStatus harness_make_folder(Harness *harness, const char *path) {
    if (access(path, F_OK) == 0) {
        return EXIT_OK;
    }
    const char *parent = path_folder(&harness->arena, path);
    if (strcmp(parent, path) != 0 && harness_make_folder(harness, parent) != EXIT_OK) {
        return EXIT_USAGE;
    }
    return mkdir(path, 0777) == 0 || errno == EEXIST
               ? EXIT_OK
               : command_error("file", "cannot make the folder %s: %s", path, strerror(errno));
}

void harness_free(Harness *harness) {
    for (size_t i = 0; i < harness->adapter_count; i++) {
        adapter_free(&harness->adapters[i]);
    }
    free(harness->adapters);
    word_list_free(&harness->adapter_names);
    word_list_free(&harness->commands);
    text_free(&harness->problem);
    arena_free(&harness->arena);
}
