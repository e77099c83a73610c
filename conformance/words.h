// Lists of words and paths, as manifests, adapters and reports hold them.
#ifndef LOCKSTEP_CONFORMANCE_WORDS_H
#define LOCKSTEP_CONFORMANCE_WORDS_H

#include "semantics/core/names.h"
#include "semantics/core/xml.h"

const char *words_keep(Arena *arena, const char *string);
// The element's text, without the white space around it.
const char *words_of_element(Arena *arena, const xmlNode *element);
// The same for an attribute; "" when it is absent.
const char *words_of_attribute(Arena *arena, const xmlNode *element, const char *name);
void words_add_all(Names *words, const Names *more);
// The list ends with NULL.
void words_add_list(Names *words, const char *const *list);
// Adds the words between white space. NULL has none.
void words_split(Names *words, Arena *arena, const char *string);
// Appends them in alphabetical order, between spaces.
void words_join(Text *text, const Names *words);
// Writes words_join of them as an attribute, unless there are none.
void words_write(XmlWriter *writer, const char *attribute, const Names *words);
// The first of `left` that is also in `right`, or NULL.
const char *words_shared(const Names *left, const Names *right);

// What follows the last slash.
const char *path_base(const char *path);
// What follows the last dot of the base, or "".
const char *path_extension(const char *path);
// What precedes the base, without the slash; "." when there is nothing.
const char *path_folder(Arena *arena, const char *path);
// The path from the root, without links, if it exists; else as it is.
const char *path_resolve(Arena *arena, const char *path);

#endif
