// Changes to an XML file that somebody else wrote, which keep its comments and its layout.
#ifndef LOCKSTEP_CONFORMANCE_DOCUMENT_H
#define LOCKSTEP_CONFORMANCE_DOCUMENT_H

#include "semantics/core/xml.h"

// Appends `path:line: error[kind]: message`, and returns false.
bool document_problem(Text *problem, const char *path, const xmlNode *element, const char *kind,
                      const char *format, ...) __attribute__((format(printf, 5, 6)));
// Reads and validates. False, with the diagnostic appended, when that fails.
bool document_open(XmlDocument *document, const char *path, const char *schema, Text *problem);
// Copies the element `name` from the root of `fragment`, which follows `schema`, into the root of
// the document: in place of `old`, or at the end when that is NULL.
void document_graft(XmlDocument *document, const xmlNode *old, const Text *fragment,
                    const char *schema, const char *name);
// Removes, with their lines, the root's children of this name whose attribute has this value.
void document_remove(XmlDocument *document, const char *name, const char *attribute,
                     const char *value);
void document_render(Text *text, const XmlDocument *document);

#endif
