#include "conformance/scratch.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

int scratch_make(Text *path) {
    const char *setting = getenv("TMPDIR");
    const char *parent = setting == NULL || *setting == '\0' ? "/tmp" : setting;
    char *resolved = realpath(parent, NULL);
    text_format(path, "%s/lockstep-XXXXXX", resolved == NULL ? parent : resolved);
    free(resolved);
    return mkdtemp(path->bytes) == NULL ? errno : 0;
}

int scratch_write(const char *path, const Text *content) {
    const int file = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    int error = file < 0 ? errno : 0;
    for (size_t done = 0; error == 0 && done < content->length;) {
        const ssize_t length = write(file, content->bytes + done, content->length - done);
        error = length < 0 ? errno : 0;
        done += (size_t)length;
    }
    return file >= 0 && close(file) != 0 && error == 0 ? errno : error;
}

static void remove_entry(int parent, const char *name) {
    struct stat entry;
    if (fstatat(parent, name, &entry, AT_SYMLINK_NOFOLLOW) != 0 || !S_ISDIR(entry.st_mode)) {
        unlinkat(parent, name, 0);
        return;
    }
    // The implementation may have taken the permissions away.
    fchmodat(parent, name, 0700, 0);
    const int descriptor = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    DIR *folder = descriptor < 0 ? NULL : fdopendir(descriptor);
    if (folder != NULL) {
        for (const struct dirent *at; (at = readdir(folder)) != NULL;) {
            if (strcmp(at->d_name, ".") != 0 && strcmp(at->d_name, "..") != 0) {
                remove_entry(descriptor, at->d_name);
            }
        }
        closedir(folder);
    }
    unlinkat(parent, name, AT_REMOVEDIR);
}

void scratch_remove(const char *path) {
    remove_entry(AT_FDCWD, path);
}
