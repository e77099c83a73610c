#include "semantics/core/xml.h"

#include "semantics/core/embedded.h"
#include "semantics/core/file.h"
#include "semantics/core/guard.h"
#include "semantics/core/libxml.h"
#include "semantics/core/limits.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistr.h>

static const char character_instruction[] = "character";

static const xmlChar *xml_string(const char *string) {
    return (const xmlChar *)string;
}

typedef struct Reading {
    XmlDocument *document;
    const char *name;
    XmlStatus status;
    long suspect_line; // For an error that comes without a line.
} Reading;

// Only the first error is kept: the rest usually follow from it.
static void report(Reading *reading, XmlStatus status, long line, const char *message) {
    if (reading->status != XML_ACCEPTED) {
        return;
    }
    reading->status = status;
    Text *error = &reading->document->error;
    text_append_visible(error, reading->name, strlen(reading->name));
    if (line > 0) {
        text_format(error, ":%ld", line);
    }
    static const char *const kinds[] = {"", "file", "xml", "limit"};
    text_format(error, ": error[%s]: ", kinds[status]);
    text_append_visible(error, message, strcspn(message, "\n"));
    text_append(error, "\n");
}

static void note_error(Reading *reading, const xmlError *error) {
    if (error->level >= XML_ERR_ERROR) {
        long line = error->node != NULL ? libxml()->xmlGetLineNo(error->node) : error->line;
        line = line > 0 ? line : reading->suspect_line;
        report(reading, error->code == XML_ERR_NO_MEMORY ? XML_PAST_LIMIT : XML_INVALID, line,
               error->message == NULL ? "this is not well-formed XML" : error->message);
    }
}

// libxml2 2.12 made the second parameter const.
#if LIBXML_VERSION >= 21200
typedef const xmlError *ReportedError;
#else
typedef xmlError *ReportedError;
#endif

static void note_parser_error(void *context, ReportedError error) {
    note_error(((xmlParserCtxt *)context)->_private, error);
}

static void note_schema_error(void *context, ReportedError error) {
    note_error(context, error);
}

static void refuse_doctype(void *context, const xmlChar *name, const xmlChar *public_id,
                           const xmlChar *system_id) {
    (void)name;
    (void)public_id;
    (void)system_id;
    xmlParserCtxt *parser = context;
    report(parser->_private, XML_INVALID, parser->input->line,
           "a DOCTYPE is not allowed, because entities are never expanded or fetched; remove it");
    libxml()->xmlStopParser(parser);
}

static void open_shallow_element(void *context, const xmlChar *name, const xmlChar *prefix,
                                 const xmlChar *uri, int namespace_count,
                                 const xmlChar **namespaces, int attribute_count, int defaulted,
                                 const xmlChar **attributes) {
    xmlParserCtxt *parser = context;
    if (parser->nodeNr >= LIMIT_XML_DEPTH) {
        report(parser->_private, XML_PAST_LIMIT, parser->input->line,
               "elements are nested more than 200 deep");
        libxml()->xmlStopParser(parser);
        return;
    }
    libxml()->xmlSAX2StartElementNs(context, name, prefix, uri, namespace_count, namespaces,
                                    attribute_count, defaulted, attributes);
}

// Editors change a file's encoding and leave its declaration alone, so a declaration is believed
// only where the bytes cannot speak for themselves.
static bool declares_legacy_encoding(const char *bytes, size_t length) {
    char declaration[100] = "";
    memcpy(declaration, bytes, length < sizeof declaration ? length : sizeof declaration - 1);
    declaration[strcspn(declaration, ">")] = '\0';
    const char *encoding = strstr(declaration, "encoding");
    if (strncmp(declaration, "<?xml", 5) != 0 || encoding == NULL) {
        return false;
    }
    encoding += strlen("encoding");
    encoding += strspn(encoding, " \t=\"'");
    return strncasecmp(encoding, "utf", 3) != 0 && u8_check(xml_string(bytes), length) != NULL;
}

static void parse(Reading *reading, const char *bytes, size_t length) {
    // With no entities and a bounded depth, lifting libxml2's own limits only allows long texts.
    int options = XML_PARSE_NONET | XML_PARSE_BIG_LINES | XML_PARSE_HUGE | XML_PARSE_NOCDATA |
                  XML_PARSE_COMPACT;
    Text decoded = {0};
    if (!declares_legacy_encoding(bytes, length)) {
        file_decode(&decoded, bytes, length);
        bytes = text_string(&decoded);
        length = decoded.length;
        options |= XML_PARSE_IGNORE_ENC;
    }
    xmlParserCtxt *parser = libxml()->xmlNewParserCtxt();
    if (parser == NULL) {
        guard_trip("memory ran out");
    }
    parser->_private = reading;
    parser->sax->serror = note_parser_error;
    parser->sax->internalSubset = refuse_doctype;
    parser->sax->startElementNs = open_shallow_element;
    libxml()->xmlSetStructuredErrorFunc(reading, note_schema_error);
    reading->document->tree =
        libxml()->xmlCtxtReadMemory(parser, bytes, (int)length, NULL, NULL, options);
    libxml()->xmlSetStructuredErrorFunc(NULL, NULL);
    if (reading->document->tree == NULL) {
        report(reading, XML_INVALID, 1, "the file holds no XML");
    }
    libxml()->xmlFreeParserCtxt(parser);
    text_free(&decoded);
}

static void ignore_error(void *context, ReportedError error) {
    (void)context;
    (void)error;
}

// The first element that the schema refuses, or NULL.
static const xmlNode *find_invalid(xmlRelaxNGValidCtxt *validator, xmlNode *element) {
    const int pushed = libxml()->xmlRelaxNGValidatePushElement(validator, element->doc, element);
    if (pushed == 0) {
        return libxml()->xmlRelaxNGValidateFullElement(validator, element->doc, element) == 1
                   ? NULL
                   : element;
    }
    const xmlNode *invalid = pushed == 1 ? NULL : element;
    for (xmlNode *at = libxml()->xmlFirstElementChild(element); at != NULL && invalid == NULL;
         at = libxml()->xmlNextElementSibling(at)) {
        invalid = find_invalid(validator, at);
    }
    return invalid != NULL ||
                   libxml()->xmlRelaxNGValidatePopElement(validator, element->doc, element) == 1
               ? invalid
               : element;
}

static xmlRelaxNGValidCtxt *make_validator(xmlRelaxNG *schema, xmlStructuredErrorFunc handler,
                                           Reading *reading) {
    xmlRelaxNGValidCtxt *validator = libxml()->xmlRelaxNGNewValidCtxt(schema);
    if (validator == NULL) {
        guard_trip("memory ran out");
    }
    libxml()->xmlRelaxNGSetValidStructuredErrors(validator, handler, reading);
    return validator;
}

// libxml2 gives no line for some errors, such as a missing attribute, so the element is found
// first.
static void report_invalid(Reading *reading, xmlRelaxNG *schema) {
    xmlDoc *tree = reading->document->tree;
    xmlRelaxNGValidCtxt *validator = make_validator(schema, ignore_error, reading);
    const xmlNode *invalid = find_invalid(validator, libxml()->xmlDocGetRootElement(tree));
    reading->suspect_line = invalid == NULL ? 0 : libxml()->xmlGetLineNo(invalid);
    libxml()->xmlRelaxNGFreeValidCtxt(validator);

    // The search leaves marks that make libxml2 skip elements, and only a whole pass clears them.
    validator = make_validator(schema, ignore_error, reading);
    libxml()->xmlRelaxNGValidateDoc(validator, tree);
    libxml()->xmlRelaxNGFreeValidCtxt(validator);

    validator = make_validator(schema, note_schema_error, reading);
    libxml()->xmlRelaxNGValidateDoc(validator, tree);
    report(reading, XML_INVALID, reading->suspect_line, "it does not follow its schema");
    libxml()->xmlRelaxNGFreeValidCtxt(validator);
}

static void validate(Reading *reading, const char *schema_path) {
    const char *source = embedded_file(schema_path);
    xmlRelaxNGParserCtxt *parser =
        source == NULL ? NULL : libxml()->xmlRelaxNGNewMemParserCtxt(source, (int)strlen(source));
    xmlRelaxNG *schema = parser == NULL ? NULL : libxml()->xmlRelaxNGParse(parser);
    if (schema == NULL) {
        report(reading, XML_UNREADABLE, 0, "its schema cannot be loaded");
    } else {
        xmlRelaxNGValidCtxt *validator = make_validator(schema, ignore_error, reading);
        if (libxml()->xmlRelaxNGValidateDoc(validator, reading->document->tree) != 0) {
            report_invalid(reading, schema);
        }
        libxml()->xmlRelaxNGFreeValidCtxt(validator);
    }
    libxml()->xmlRelaxNGFree(schema);
    libxml()->xmlRelaxNGFreeParserCtxt(parser);
}

XmlStatus xml_read(XmlDocument *document, const char *name, const char *bytes, size_t length,
                   const char *schema) {
    *document = (XmlDocument){0};
    Reading reading = {document, name, XML_ACCEPTED, 0};
    if (length > LIMIT_XML_BYTES) {
        report(&reading, XML_PAST_LIMIT, 0, "an XML file may have at most 64 MB");
    } else {
        parse(&reading, bytes, length);
    }
    if (reading.status == XML_ACCEPTED) {
        validate(&reading, schema);
    }
    if (reading.status == XML_ACCEPTED) {
        document->root = libxml()->xmlDocGetRootElement(document->tree);
    }
    return reading.status;
}

XmlStatus xml_read_file(XmlDocument *document, const char *path, const char *schema) {
    Text bytes = {0};
    const int error = file_read(path, LIMIT_XML_BYTES, &bytes);
    XmlStatus status = XML_UNREADABLE;
    if (error == 0 || error == EFBIG) {
        status = xml_read(document, path, text_string(&bytes), bytes.length, schema);
    } else {
        *document = (XmlDocument){0};
        report(&(Reading){document, path, XML_ACCEPTED, 0}, status, 0, strerror(error));
    }
    text_free(&bytes);
    return status;
}

void xml_free(XmlDocument *document) {
    if (document->tree != NULL) {
        libxml()->xmlFreeDoc(document->tree);
    }
    text_free(&document->error);
    *document = (XmlDocument){0};
}

bool xml_is(const xmlNode *element, const char *name) {
    return element->type == XML_ELEMENT_NODE &&
           (name == NULL || strcmp((const char *)element->name, name) == 0);
}

static const xmlNode *element_from(const xmlNode *node, const char *name) {
    while (node != NULL && !xml_is(node, name)) {
        node = node->next;
    }
    return node;
}

const xmlNode *xml_child(const xmlNode *element, const char *name) {
    return element_from(element->children, name);
}

const xmlNode *xml_next(const xmlNode *element, const char *name) {
    return element_from(element->next, name);
}

size_t xml_line(const xmlNode *element) {
    const long line = libxml()->xmlGetLineNo(element);
    return line < 0 ? 0 : (size_t)line;
}

const char *xml_attribute(const xmlNode *element, const char *name) {
    for (const xmlAttr *at = element->properties; at != NULL; at = at->next) {
        if (strcmp((const char *)at->name, name) == 0) {
            // Without entities, a value is at most one text node.
            return at->children == NULL ? "" : (const char *)at->children->content;
        }
    }
    return NULL;
}

void xml_content(Text *text, const xmlNode *element) {
    for (const xmlNode *at = element == NULL ? NULL : element->children; at; at = at->next) {
        if (at->type == XML_TEXT_NODE) {
            text_append(text, (const char *)at->content);
        } else if (at->type == XML_PI_NODE && at->content != NULL &&
                   strcmp((const char *)at->name, character_instruction) == 0) {
            text_append_character(text, (uint32_t)strtoul((const char *)at->content, NULL, 16));
        }
    }
}

// It never tells libxml2 of a failure, which would print a message of its own.
static int deliver(void *context, const char *bytes, int length) {
    XmlWriter *writer = context;
    if (writer->text != NULL) {
        text_append_bytes(writer->text, bytes, (size_t)length);
    } else if (!writer->failed) {
        writer->failed = fwrite(bytes, 1, (size_t)length, writer->file) != (size_t)length;
    }
    return length;
}

static void start_writer(XmlWriter *writer) {
    xmlOutputBuffer *buffer = libxml()->xmlOutputBufferCreateIO(deliver, NULL, writer, NULL);
    writer->writer = buffer == NULL ? NULL : libxml()->xmlNewTextWriter(buffer);
    if (writer->writer == NULL) {
        guard_trip("memory ran out");
    }
    libxml()->xmlTextWriterSetIndent(writer->writer, 1);
    libxml()->xmlTextWriterSetIndentString(writer->writer, xml_string("  "));
    libxml()->xmlTextWriterStartDocument(writer->writer, NULL, "UTF-8", NULL);
}

void xml_writer_to_text(XmlWriter *writer, Text *text) {
    *writer = (XmlWriter){.text = text};
    start_writer(writer);
}

void xml_writer_to_file(XmlWriter *writer, FILE *file) {
    *writer = (XmlWriter){.file = file};
    start_writer(writer);
}

void xml_writer_finish(XmlWriter *writer) {
    libxml()->xmlTextWriterEndDocument(writer->writer);
    libxml()->xmlFreeTextWriter(writer->writer);
    writer->writer = NULL;
    text_free(&writer->scratch);
}

void xml_open(XmlWriter *writer, const char *name) {
    libxml()->xmlTextWriterStartElement(writer->writer, xml_string(name));
}

void xml_close(XmlWriter *writer) {
    libxml()->xmlTextWriterEndElement(writer->writer);
}

static bool is_forbidden(uint32_t character) {
    return (character < ' ' && character != '\t' && character != '\n' && character != '\r') ||
           character == 0xFFFE || character == 0xFFFF;
}

// The offset of the first forbidden character at or after `at`, or the length.
static size_t find_forbidden(const Text *text, size_t at) {
    while (at < text->length) {
        uint32_t character = (uint8_t)text->bytes[at];
        const size_t size =
            character < 0x80 ? 1 : text_decode(text->bytes + at, text->length - at, &character);
        if (is_forbidden(character)) {
            break;
        }
        at += size;
    }
    return at;
}

static Text *decode_to_scratch(XmlWriter *writer, const char *bytes, size_t length) {
    text_truncate(&writer->scratch, 0);
    text_append_decoded(&writer->scratch, bytes, length);
    return &writer->scratch;
}

void xml_write_attribute(XmlWriter *writer, const char *name, const char *value) {
    const Text *decoded = decode_to_scratch(writer, value, strlen(value));
    Text visible = {0};
    size_t done = 0;
    for (size_t at; (at = find_forbidden(decoded, done)) < decoded->length;) {
        uint32_t character;
        text_append_bytes(&visible, decoded->bytes + done, at - done);
        done = at + text_decode(decoded->bytes + at, decoded->length - at, &character);
        text_append_character(&visible, character < ' ' ? character + 0x2400 : 0xFFFD);
    }
    if (done > 0) {
        text_append(&visible, decoded->bytes + done);
    }
    libxml()->xmlTextWriterWriteAttribute(writer->writer, xml_string(name),
                                          xml_string(text_string(done > 0 ? &visible : decoded)));
    text_free(&visible);
}

void xml_write_number(XmlWriter *writer, const char *name, uint64_t value) {
    char digits[24];
    char *first = digits + sizeof digits;
    *--first = '\0';
    do {
        *--first = (char)('0' + value % 10);
        value /= 10;
    } while (value > 0);
    libxml()->xmlTextWriterWriteAttribute(writer->writer, xml_string(name), xml_string(first));
}

void xml_write_text(XmlWriter *writer, const char *bytes, size_t length) {
    Text *decoded = decode_to_scratch(writer, bytes, length);
    for (size_t done = 0; done < decoded->length;) {
        const size_t at = find_forbidden(decoded, done);
        if (at == decoded->length) {
            libxml()->xmlTextWriterWriteString(writer->writer, xml_string(decoded->bytes + done));
            return;
        }
        uint32_t character;
        const size_t size = text_decode(decoded->bytes + at, decoded->length - at, &character);
        decoded->bytes[at] = '\0';
        libxml()->xmlTextWriterWriteString(writer->writer, xml_string(decoded->bytes + done));
        // Written raw, because the indenting writer would add a line break to the text.
        libxml()->xmlTextWriterWriteFormatRaw(writer->writer, "<?%s %X?>", character_instruction,
                                              character);
        done = at + size;
    }
}

void xml_start_mixed(XmlWriter *writer) {
    libxml()->xmlTextWriterWriteRaw(writer->writer, xml_string(""));
    libxml()->xmlTextWriterSetIndent(writer->writer, 0);
}

void xml_end_mixed(XmlWriter *writer) {
    libxml()->xmlTextWriterSetIndent(writer->writer, 1);
    // After text, however short, the end tag is not indented.
    libxml()->xmlTextWriterWriteRaw(writer->writer, xml_string(""));
}

void xml_write_element(XmlWriter *writer, const char *name, const char *bytes, size_t length) {
    xml_open(writer, name);
    xml_write_text(writer, bytes, length);
    xml_close(writer);
}
