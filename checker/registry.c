#include "checker/registry.h"

#include "lean-export/ctl/dialect.h"
#include "lean-export/jtv/dialect.h"
#include "lean-export/mini/dialect.h"
#include "lean-export/railway/dialect.h"
#include "semantics/ctl/syntax.h"
#include "semantics/jtv/syntax.h"
#include "semantics/mini/syntax.h"
#include "semantics/railway/syntax.h"

#include <string.h>
#include <strings.h>

static const Registration registrations[] = {
    {&jtv_language, &jtv_lean_dialect},
    {&mini_language, &mini_lean_dialect},
    {&railway_language, &railway_lean_dialect},
    {&ctl_language, &ctl_lean_dialect},
    {NULL, NULL},
};

const Registration *registry_at(size_t index) {
    return registrations[index].language == NULL ? NULL : &registrations[index];
}

const Language *registry_named(const char *name) {
    for (const Registration *at = registrations; at->language != NULL; at++) {
        if (strcasecmp(at->language->name, name) == 0) {
            return at->language;
        }
    }
    return NULL;
}

const Language *registry_for_path(const char *path) {
    const char *dot = strrchr(path, '.');
    for (const Registration *at = registrations; dot != NULL && at->language != NULL; at++) {
        for (const char *const *known = at->language->extensions; *known != NULL; known++) {
            if (strcasecmp(*known, dot + 1) == 0) {
                return at->language;
            }
        }
    }
    return NULL;
}

void registry_list(Text *text) {
    for (const Registration *at = registrations; at->language != NULL; at++) {
        text_format(text, "%s%s", at == registrations ? "" : ", ", at->language->name);
    }
}
