#include "conformance/words.h"

#include <stdlib.h>
#include <string.h>

static const char white_space[] = " \t\r\n";

const char *words_keep(Arena *arena, const char *string) {
    return arena_string(arena, string, strlen(string));
}

static const char *trim(Arena *arena, const char *string) {
    const char *start = string + strspn(string, white_space);
    size_t length = strlen(start);
    while (length > 0 && strchr(white_space, start[length - 1]) != NULL) {
        length--;
    }
    return arena_string(arena, start, length);
}

const char *words_of_element(Arena *arena, const xmlNode *element) {
    Text content = {0};
    xml_content(&content, element);
    const char *trimmed = trim(arena, text_string(&content));
    text_free(&content);
    return trimmed;
}

const char *words_of_attribute(Arena *arena, const xmlNode *element, const char *name) {
    const char *value = xml_attribute(element, name);
    return value == NULL ? "" : trim(arena, value);
}

void words_add_all(Names *words, const Names *more) {
    for (size_t i = 0; i < more->count; i++) {
        names_add(words, more->at[i]);
    }
}

void words_add_list(Names *words, const char *const *list) {
    for (; list != NULL && *list != NULL; list++) {
        names_add(words, *list);
    }
}

void words_split(Names *words, Arena *arena, const char *string) {
    while (string != NULL && *(string += strspn(string, white_space)) != '\0') {
        const size_t length = strcspn(string, white_space);
        names_add(words, arena_string(arena, string, length));
        string += length;
    }
}

static int compare_words(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

void words_join(Text *text, const Names *words) {
    const char **sorted = memory_zeroed(words->count + 1, sizeof *sorted);
    for (size_t i = 0; i < words->count; i++) {
        sorted[i] = words->at[i];
    }
    qsort((void *)sorted, words->count, sizeof *sorted, compare_words);
    for (size_t i = 0; i < words->count; i++) {
        text_format(text, "%s%s", i == 0 ? "" : " ", sorted[i]);
    }
    free((void *)sorted);
}

void words_write(XmlWriter *writer, const char *attribute, const Names *words) {
    if (words->count > 0) {
        Text joined = {0};
        words_join(&joined, words);
        xml_write_attribute(writer, attribute, text_string(&joined));
        text_free(&joined);
    }
}

const char *words_shared(const Names *left, const Names *right) {
    for (size_t i = 0; i < left->count; i++) {
        if (names_find(right, left->at[i]) != NAME_ABSENT) {
            return left->at[i];
        }
    }
    return NULL;
}

const char *path_base(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash == NULL ? path : slash + 1;
}

const char *path_extension(const char *path) {
    const char *dot = strrchr(path_base(path), '.');
    return dot == NULL ? "" : dot + 1;
}

const char *path_folder(Arena *arena, const char *path) {
    const size_t length = (size_t)(path_base(path) - path);
    return length == 0 ? "." : arena_string(arena, path, length == 1 ? 1 : length - 1);
}

const char *path_resolve(Arena *arena, const char *path) {
    char *resolved = realpath(path, NULL);
    const char *kept = words_keep(arena, resolved == NULL ? path : resolved);
    free(resolved);
    return kept;
}
