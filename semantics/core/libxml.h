// libxml2, loaded on first use. It brings ICU and the C++ library with it, and linking them would
// double the start-up time of every command, most of which touch no XML.
#ifndef LOCKSTEP_CORE_LIBXML_H
#define LOCKSTEP_CORE_LIBXML_H

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/relaxng.h>
#include <libxml/xmlwriter.h>
#include <stdbool.h>

typedef struct Libxml {
    __typeof__(xmlAddChild) *xmlAddChild;
    __typeof__(xmlCtxtReadMemory) *xmlCtxtReadMemory;
    __typeof__(xmlDocCopyNode) *xmlDocCopyNode;
    __typeof__(xmlDocDumpMemoryEnc) *xmlDocDumpMemoryEnc;
    __typeof__(xmlDocGetRootElement) *xmlDocGetRootElement;
    __typeof__(xmlFirstElementChild) *xmlFirstElementChild;
    __typeof__(xmlFreeDoc) *xmlFreeDoc;
    __typeof__(xmlFreeNode) *xmlFreeNode;
    __typeof__(xmlFreeParserCtxt) *xmlFreeParserCtxt;
    __typeof__(xmlFreeTextWriter) *xmlFreeTextWriter;
    __typeof__(xmlGetLineNo) *xmlGetLineNo;
    __typeof__(xmlIsBlankNode) *xmlIsBlankNode;
    __typeof__(xmlNewDocText) *xmlNewDocText;
    __typeof__(xmlNewParserCtxt) *xmlNewParserCtxt;
    __typeof__(xmlNewTextWriter) *xmlNewTextWriter;
    __typeof__(xmlNextElementSibling) *xmlNextElementSibling;
    __typeof__(xmlOutputBufferCreateIO) *xmlOutputBufferCreateIO;
    __typeof__(xmlRelaxNGFree) *xmlRelaxNGFree;
    __typeof__(xmlRelaxNGFreeParserCtxt) *xmlRelaxNGFreeParserCtxt;
    __typeof__(xmlRelaxNGFreeValidCtxt) *xmlRelaxNGFreeValidCtxt;
    __typeof__(xmlRelaxNGNewMemParserCtxt) *xmlRelaxNGNewMemParserCtxt;
    __typeof__(xmlRelaxNGNewValidCtxt) *xmlRelaxNGNewValidCtxt;
    __typeof__(xmlRelaxNGParse) *xmlRelaxNGParse;
    __typeof__(xmlRelaxNGSetValidStructuredErrors) *xmlRelaxNGSetValidStructuredErrors;
    __typeof__(xmlRelaxNGValidateDoc) *xmlRelaxNGValidateDoc;
    __typeof__(xmlRelaxNGValidateFullElement) *xmlRelaxNGValidateFullElement;
    __typeof__(xmlRelaxNGValidatePopElement) *xmlRelaxNGValidatePopElement;
    __typeof__(xmlRelaxNGValidatePushElement) *xmlRelaxNGValidatePushElement;
    __typeof__(xmlReplaceNode) *xmlReplaceNode;
    __typeof__(xmlSAX2StartElementNs) *xmlSAX2StartElementNs;
    __typeof__(xmlSetStructuredErrorFunc) *xmlSetStructuredErrorFunc;
    __typeof__(xmlStopParser) *xmlStopParser;
    __typeof__(xmlTextWriterEndDocument) *xmlTextWriterEndDocument;
    __typeof__(xmlTextWriterEndElement) *xmlTextWriterEndElement;
    __typeof__(xmlTextWriterSetIndent) *xmlTextWriterSetIndent;
    __typeof__(xmlTextWriterSetIndentString) *xmlTextWriterSetIndentString;
    __typeof__(xmlTextWriterStartDocument) *xmlTextWriterStartDocument;
    __typeof__(xmlTextWriterStartElement) *xmlTextWriterStartElement;
    __typeof__(xmlTextWriterWriteAttribute) *xmlTextWriterWriteAttribute;
    __typeof__(xmlTextWriterWriteFormatRaw) *xmlTextWriterWriteFormatRaw;
    __typeof__(xmlTextWriterWriteRaw) *xmlTextWriterWriteRaw;
    __typeof__(xmlTextWriterWriteString) *xmlTextWriterWriteString;
    __typeof__(xmlUnlinkNode) *xmlUnlinkNode;
} Libxml;

// Trips the guard if the library cannot be loaded.
const Libxml *libxml(void) __attribute__((returns_nonnull));
// Whether that has happened.
bool libxml_is_missing(void);

#endif
