#include "checker/options.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { HELP_COLUMN = 28 };

void word_list_push(WordList *list, const char *word) {
    list->at = memory_reserve(list->at, &list->capacity, list->count + 1, sizeof *list->at);
    list->at[list->count++] = word;
}

void word_list_free(WordList *list) {
    free((void *)list->at);
    *list = (WordList){0};
}

void options_free(CommandLine *line) {
    word_list_free(&line->operands);
}

ExitStatus options_misuse(const CommandLine *line, const char *format, ...) {
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&message, format, arguments);
    va_end(arguments);
    command_error("usage", "%s", text_string(&message));
    text_free(&message);
    (void)fprintf(stderr, "usage: lockstep %s %s\n`lockstep %s --help` lists the options.\n",
                  line->name, line->synopsis, line->name);
    return EXIT_USAGE;
}

// Counts through all the tables. NULL after the last option.
static const Option *option_at(const CommandLine *line, size_t index) {
    for (size_t i = 0; i < sizeof line->tables / sizeof *line->tables; i++) {
        for (const Option *at = line->tables[i]; at != NULL && at->name != NULL; at++) {
            if (index-- == 0) {
                return at;
            }
        }
    }
    return NULL;
}

static void print_help(const CommandLine *line) {
    printf("usage: lockstep %s %s\n\n%s\n\n", line->name, line->synopsis, line->summary);
    const Option *option;
    for (size_t i = 0; (option = option_at(line, i)) != NULL; i++) {
        int used = printf("  %s %s", option->name, option->value == NULL ? "" : option->value);
        if (used > HELP_COLUMN - 2) {
            putchar('\n');
            used = 0;
        }
        printf("%*s%s\n", HELP_COLUMN - used, "", option->help);
    }
}

static const Option *find_option(const CommandLine *line, const char *word, size_t length) {
    char *name = memory_copy_string(word);
    name[length] = '\0';
    WordList known = {0};
    const Option *option;
    while ((option = option_at(line, known.count)) != NULL && strcmp(option->name, name) != 0) {
        word_list_push(&known, option->name);
    }
    if (option == NULL) {
        const char *near = names_nearest(known.at, known.count, name);
        options_misuse(line, "%s has no option %s%s%s", line->name, name,
                       near == NULL ? "" : "; the nearest is ", near == NULL ? "" : near);
    }
    word_list_free(&known);
    free(name);
    return option;
}

static bool read_number(const char *word, uint64_t *number) {
    if (strcmp(word, "unlimited") == 0) {
        *number = UINT64_MAX;
        return true;
    }
    char *end;
    errno = 0;
    *number = strtoull(word, &end, 10);
    return *word >= '0' && *word <= '9' && *end == '\0' && errno == 0;
}

static bool read_choice(const char *word, const char *choices, int *choice) {
    for (int position = 0;; position++) {
        const size_t length = strcspn(choices, "|");
        if (length == strlen(word) && strncmp(choices, word, length) == 0) {
            *choice = position;
            return true;
        }
        if (choices[length] == '\0') {
            return false;
        }
        choices += length + 1;
    }
}

static bool store_value(const CommandLine *line, const Option *option, const char *value) {
    if (option->string != NULL) {
        *option->string = value;
    } else if (option->list != NULL) {
        word_list_push(option->list, value);
    } else if (option->number != NULL && !read_number(value, option->number)) {
        options_misuse(line, "%s takes a whole number, not '%s'", option->name, value);
        return false;
    } else if (option->choice != NULL && !read_choice(value, option->value, option->choice)) {
        options_misuse(line, "%s takes %s, not '%s'", option->name, option->value, value);
        return false;
    }
    return true;
}

// Reads the option at *index, and its value.
static bool read_option(const CommandLine *line, Words words, size_t *index) {
    const char *word = words.at[*index];
    const size_t length = word[1] == '-' ? strcspn(word, "=") : strlen(word);
    const Option *option = find_option(line, word, length);
    if (option == NULL) {
        return false;
    }
    if (option->flag != NULL && word[length] == '=') {
        options_misuse(line, "%s takes no value", option->name);
        return false;
    }
    if (option->flag != NULL) {
        *option->flag = true;
        return true;
    }
    if (word[length] != '=' && ++*index == words.count) {
        options_misuse(line, "%s needs a value: %s", option->name, option->value);
        return false;
    }
    return store_value(line, option, word[length] == '=' ? word + length + 1 : words.at[*index]);
}

bool options_parse(CommandLine *line, Words words) {
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.at[i];
        if (strcmp(word, "--") == 0) {
            line->after_dashes = (Words){words.at + i + 1, words.count - i - 1};
            break;
        }
        if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            print_help(line);
            return false;
        }
        if (word[0] != '-' || word[1] == '\0') {
            word_list_push(&line->operands, word);
        } else if (!read_option(line, words, &i)) {
            line->status = EXIT_USAGE;
            return false;
        }
    }
    return true;
}
