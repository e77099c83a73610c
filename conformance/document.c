#include "conformance/document.h"

#include "semantics/core/guard.h"
#include "semantics/core/libxml.h"

#include <stdlib.h>
#include <string.h>

bool document_problem(Text *problem, const char *path, const xmlNode *element, const char *kind,
                      const char *format, ...) {
    Text line = {0};
    text_append(&line, path);
    if (element != NULL) {
        text_format(&line, ":%zu", xml_line(element));
    }
    text_format(&line, ": error[%s]: ", kind);
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&line, format, arguments);
    va_end(arguments);
    text_append_visible(problem, line.bytes, line.length);
    text_append(problem, "\n");
    text_free(&line);
    return false;
}

bool document_open(XmlDocument *document, const char *path, const char *schema, Text *problem) {
    const bool accepted = xml_read_file(document, path, schema) == XML_ACCEPTED;
    text_append(problem, text_string(&document->error));
    return accepted;
}

static void append_space(XmlDocument *document, const char *space) {
    libxml()->xmlAddChild(libxml()->xmlDocGetRootElement(document->tree),
                          libxml()->xmlNewDocText(document->tree, (const xmlChar *)space));
}

void document_graft(XmlDocument *document, const xmlNode *old, const Text *fragment,
                    const char *schema, const char *name) {
    XmlDocument donor;
    if (xml_read(&donor, name, fragment->bytes, fragment->length, schema) != XML_ACCEPTED) {
        guard_trip("an element to be added does not fit in an XML file");
    }
    xmlNode *copy =
        libxml()->xmlDocCopyNode((xmlNode *)xml_child(donor.root, name), document->tree, 1);
    xml_free(&donor);
    xmlNode *root = libxml()->xmlDocGetRootElement(document->tree);
    if (old != NULL) {
        libxml()->xmlFreeNode(libxml()->xmlReplaceNode((xmlNode *)old, copy));
        return;
    }
    append_space(document,
                 root->last != NULL && libxml()->xmlIsBlankNode(root->last) ? "  " : "\n  ");
    libxml()->xmlAddChild(root, copy);
    append_space(document, "\n");
}

static void remove_node(xmlNode *node) {
    libxml()->xmlUnlinkNode(node);
    libxml()->xmlFreeNode(node);
}

void document_remove(XmlDocument *document, const char *name, const char *attribute,
                     const char *value) {
    const xmlNode *next;
    for (const xmlNode *at = xml_child(document->root, name); at != NULL; at = next) {
        next = xml_next(at, name);
        if (strcmp(xml_attribute(at, attribute), value) == 0) {
            if (at->prev != NULL && libxml()->xmlIsBlankNode(at->prev)) {
                remove_node(at->prev);
            }
            remove_node((xmlNode *)at);
        }
    }
}

void document_render(Text *text, const XmlDocument *document) {
    xmlChar *bytes = NULL;
    int length = 0;
    libxml()->xmlDocDumpMemoryEnc(document->tree, &bytes, &length, "UTF-8");
    if (bytes == NULL) {
        guard_trip("memory ran out");
    }
    text_append_bytes(text, (const char *)bytes, (size_t)length);
    free(bytes);
}
