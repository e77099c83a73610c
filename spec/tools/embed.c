// Writes the C source of embedded_file to standard output. Usage: embed FILE...
#include "spec/tools/c_string.h"

int main(int count, char **paths) {
    puts("#include \"semantics/core/embedded.h\"\n#include <string.h>\n"
         "const char *embedded_file(const char *path) {");
    for (int i = 1; i < count; i++) {
        FILE *file = fopen(paths[i], "rb");
        if (file == NULL) {
            perror(paths[i]);
            return 1;
        }
        printf("if (strcmp(path, \"%s\") == 0) return\n\"", paths[i]);
        for (int byte; (byte = fgetc(file)) != EOF;) {
            c_string_write_byte(stdout, (unsigned char)byte);
            fputs(byte == '\n' ? "\"\n\"" : "", stdout);
        }
        puts("\";");
        fclose(file);
    }
    puts("return NULL;\n}");
    return fflush(stdout) != 0 || ferror(stdout);
}
