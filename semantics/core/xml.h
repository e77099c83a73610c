// The one place that reads and writes XML.
//
// XML 1.0 cannot hold most control characters, even as references. In element text each is carried
// as a processing instruction with its code in hexadecimal, `<?character 1B?>`, which schemas and
// other readers pass over. In an attribute it becomes a visible picture (␛).
#ifndef LOCKSTEP_CORE_XML_H
#define LOCKSTEP_CORE_XML_H

#include "semantics/core/arena.h"
#include "semantics/core/text.h"

#include <libxml/tree.h>
#include <libxml/xmlwriter.h>
#include <stdio.h>

typedef enum XmlStatus { XML_ACCEPTED, XML_UNREADABLE, XML_INVALID, XML_PAST_LIMIT } XmlStatus;

typedef struct XmlDocument {
    xmlDoc *tree;
    const xmlNode *root; // NULL unless it was accepted.
    Text error;          // `file:line: error[xml]: message`, with a final line break.
} XmlDocument;

// Reads any encoding that file_decode knows or the file declares, and validates against the
// embedded schema, such as "spec/schema/suite.rng". A DOCTYPE is refused, so there are no entities
// to expand or fetch. Call xml_free whatever the status.
XmlStatus xml_read(XmlDocument *document, const char *name, const char *bytes, size_t length,
                   const char *schema);
XmlStatus xml_read_file(XmlDocument *document, const char *path, const char *schema);
void xml_free(XmlDocument *document);

// The first child element, or the next sibling element, of this name; of any name for NULL.
const xmlNode *xml_child(const xmlNode *element, const char *name);
const xmlNode *xml_next(const xmlNode *element, const char *name);
bool xml_is(const xmlNode *element, const char *name);
size_t xml_line(const xmlNode *element);
// It lives as long as the document. NULL when absent.
const char *xml_attribute(const xmlNode *element, const char *name);
// Appends the text directly inside the element, which may be NULL.
void xml_content(Text *text, const xmlNode *element);

// Writes indented UTF-8. It must stay where it is until xml_writer_finish.
typedef struct XmlWriter {
    xmlTextWriter *writer;
    Text *text;
    FILE *file;
    Text scratch;
    bool failed; // A write to the file failed, and ferror will say so too.
} XmlWriter;

// Both write the XML declaration.
void xml_writer_to_text(XmlWriter *writer, Text *text);
void xml_writer_to_file(XmlWriter *writer, FILE *file);
// Closes the elements that are still open.
void xml_writer_finish(XmlWriter *writer);

void xml_open(XmlWriter *writer, const char *name);
void xml_close(XmlWriter *writer);
void xml_write_attribute(XmlWriter *writer, const char *name, const char *value);
void xml_write_number(XmlWriter *writer, const char *name, uint64_t value);
// Bytes that are not UTF-8 are read as text_append_decoded does.
void xml_write_text(XmlWriter *writer, const char *bytes, size_t length);
// Between these, no line break or indentation is added, so text and elements can be mixed.
void xml_start_mixed(XmlWriter *writer);
void xml_end_mixed(XmlWriter *writer);
// An element that holds only text.
void xml_write_element(XmlWriter *writer, const char *name, const char *bytes, size_t length);

#endif
