// A libFuzzer target for the front ends. $FUZZ_AS names a file whose extension picks the parser.
// What is accepted must also print, and run in lockstep without a disagreement.
#include "checker/registry.h"
#include "semantics/core/lockstep.h"

#include <stdlib.h>

enum { FUEL = 200 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    const char *name = getenv("FUZZ_AS");
    const Language *language = name == NULL ? NULL : registry_for_path(name);
    if (language == NULL) {
        abort();
    }
    Text text = {0};
    Program *program = program_load(language, name, (const char *)bytes, length,
                                    &(ProgramOptions){.to_run = true});
    program_render_diagnostics(&text, program, false);
    if (!program_failed(program)) {
        printer_source(&text, language, program->root);
        Lockstep lockstep;
        lockstep_run(&lockstep, program, &(LockstepOptions){.fuel = FUEL});
        lockstep_render_failure(&text, &lockstep, false);
        if (lockstep.disagreed) {
            abort();
        }
        lockstep_free(&lockstep);
    }
    program_free(program);
    text_free(&text);
    return 0;
}
