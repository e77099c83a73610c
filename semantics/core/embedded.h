// Files of the project that the build copies into the program: schemas, page assets, Lean models.
#ifndef LOCKSTEP_CORE_EMBEDDED_H
#define LOCKSTEP_CORE_EMBEDDED_H

// The text of the file at this path from the project's root, or NULL.
const char *embedded_file(const char *path);

#endif
