#include "checker/render/width.h"

#include "checker/render/figure.h"

#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { USUAL_COLUMNS = 80 };

#define NOT_GIVEN (UINT64_MAX - 1)

Option width_option(uint64_t *asked) {
    *asked = NOT_GIVEN;
    return (Option){"--width", "COLUMNS", "the width to fit, from 50 to 1000", .number = asked};
}

size_t width_of_text(const char *output_path) {
    struct winsize window;
    if (output_path == NULL && ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0 &&
        window.ws_col > 0) {
        return window.ws_col;
    }
    const char *variable = getenv("COLUMNS");
    const long columns = variable == NULL ? 0 : strtol(variable, NULL, 10);
    return columns > 0 ? (size_t)columns : USUAL_COLUMNS;
}

ExitStatus width_settle(const CommandLine *line, uint64_t asked, size_t usual, size_t *width) {
    if (asked < FIGURE_NARROWEST) {
        return options_misuse(line, "--width must be at least %d, to leave room for a rule's name",
                              FIGURE_NARROWEST);
    }
    const uint64_t wanted = asked == NOT_GIVEN ? usual : asked;
    *width = wanted > FIGURE_WIDEST ? FIGURE_WIDEST : (size_t)wanted;
    *width = *width < FIGURE_NARROWEST ? FIGURE_NARROWEST : *width;
    return EXIT_OK;
}
