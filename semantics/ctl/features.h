// The feature tags of CTL, and the generator that can leave each of them out.
#ifndef LOCKSTEP_CTL_FEATURES_H
#define LOCKSTEP_CTL_FEATURES_H

#include "semantics/ctl/syntax.h"

extern const char *const ctl_features[];

void ctl_add_features(Names *features, const Program *program);
void ctl_generate(Generator *generator);

#endif
