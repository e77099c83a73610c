#include "semantics/core/libxml.h"

#include "semantics/core/guard.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stddef.h>
#include <string.h>

#if LIBXML_VERSION >= 21400
static const char library_name[] = "libxml2.so.16";
#else
static const char library_name[] = "libxml2.so.2";
#endif

#define FUNCTION(name)                                                                             \
    { #name, offsetof(Libxml, name) }

static const struct {
    const char *name;
    size_t offset;
} functions[] = {
    FUNCTION(xmlAddChild),
    FUNCTION(xmlCtxtReadMemory),
    FUNCTION(xmlDocCopyNode),
    FUNCTION(xmlDocDumpMemoryEnc),
    FUNCTION(xmlDocGetRootElement),
    FUNCTION(xmlFirstElementChild),
    FUNCTION(xmlFreeDoc),
    FUNCTION(xmlFreeNode),
    FUNCTION(xmlFreeParserCtxt),
    FUNCTION(xmlFreeTextWriter),
    FUNCTION(xmlGetLineNo),
    FUNCTION(xmlIsBlankNode),
    FUNCTION(xmlNewDocText),
    FUNCTION(xmlNewParserCtxt),
    FUNCTION(xmlNewTextWriter),
    FUNCTION(xmlNextElementSibling),
    FUNCTION(xmlOutputBufferCreateIO),
    FUNCTION(xmlRelaxNGFree),
    FUNCTION(xmlRelaxNGFreeParserCtxt),
    FUNCTION(xmlRelaxNGFreeValidCtxt),
    FUNCTION(xmlRelaxNGNewMemParserCtxt),
    FUNCTION(xmlRelaxNGNewValidCtxt),
    FUNCTION(xmlRelaxNGParse),
    FUNCTION(xmlRelaxNGSetValidStructuredErrors),
    FUNCTION(xmlRelaxNGValidateDoc),
    FUNCTION(xmlRelaxNGValidateFullElement),
    FUNCTION(xmlRelaxNGValidatePopElement),
    FUNCTION(xmlRelaxNGValidatePushElement),
    FUNCTION(xmlReplaceNode),
    FUNCTION(xmlSAX2StartElementNs),
    FUNCTION(xmlSetStructuredErrorFunc),
    FUNCTION(xmlStopParser),
    FUNCTION(xmlTextWriterEndDocument),
    FUNCTION(xmlTextWriterEndElement),
    FUNCTION(xmlTextWriterSetIndent),
    FUNCTION(xmlTextWriterSetIndentString),
    FUNCTION(xmlTextWriterStartDocument),
    FUNCTION(xmlTextWriterStartElement),
    FUNCTION(xmlTextWriterWriteAttribute),
    FUNCTION(xmlTextWriterWriteFormatRaw),
    FUNCTION(xmlTextWriterWriteRaw),
    FUNCTION(xmlTextWriterWriteString),
    FUNCTION(xmlUnlinkNode),
};

enum { FUNCTION_COUNT = sizeof functions / sizeof *functions };

_Static_assert(FUNCTION_COUNT * sizeof(void *) == sizeof(Libxml), "each function needs a row");

// A loaded library belongs to the whole process, so this state does too.
static pthread_once_t once = PTHREAD_ONCE_INIT;
static Libxml loaded;
static char problem[500];

static void load(void) {
    void *library = dlopen(library_name, RTLD_LAZY);
    void *function = library;
    for (size_t i = 0; i < FUNCTION_COUNT && function != NULL; i++) {
        function = dlsym(library, functions[i].name);
        memcpy((char *)&loaded + functions[i].offset, &function, sizeof function);
    }
    if (function == NULL) {
        (void)snprintf(problem, sizeof problem, "XML needs libxml2, which cannot be loaded: %s",
                       dlerror());
    }
}

const Libxml *libxml(void) {
    pthread_once(&once, load);
    if (libxml_is_missing()) {
        guard_trip(problem);
    }
    return &loaded;
}

bool libxml_is_missing(void) {
    return problem[0] != '\0';
}
