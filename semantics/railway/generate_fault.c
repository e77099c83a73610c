#include "semantics/railway/generator.h"

#include <string.h>

// Each fails in whichever direction it runs, between `let n = 0; let row = [1]` and their removal.
typedef struct Fault {
    const char *features; // Those that it needs, each followed by a space.
    const char *text;
} Fault;

static const Fault faults[] = {
    {"", "n += missing"},
    {"", "n += 1 + row[2]"},
    {"", "println(2 * (1 / n))"},
    {"", "n += -row"},
    {"", "println(#n)"},
    {"", "n *= row[0] - 1"},
    {"", "row += 1"},
    {"", "let n = 1"},
    {"", "let t = 1; t += 1; unlet t = 1"},
    {"", "let t = 1"},
    {"logic ", "println(1 & row[1])"},
    {"range ", "println([0 to 1 by n])"},
    {"tensor ", "println([0 tensor [n, 1]])"},
    {"swap ", "swap n <=> row[1]"},
    {"swap interference ", "let t = [[1]]; swap t[0] <=> t[0][0]; unlet t = [[1]]"},
    {"push-pop ", "let t; push t => n; pop n => t; unlet t"},
    {"push-pop ", "pop row => t; pop row => u; push u => row; push t => row"},
    {"if ", "if (n == 0); n += 1; fi ()"},
    {"if ", "if (missing); n += 1; fi ()"},
    {"if ", "if (1); n += missing; fi ()"},
    {"loop ", "loop (1); n += 1; pool (1)"},
    {"loop ", "loop (n < 2); n += 1; pool (n == 5)"},
    {"loop ", "loop (n == 1); n += 1; pool (n == 0)"},
    {"loop ", "loop (missing); n += 1; pool (0)"},
    {"loop ", "loop (0); n += 1; pool (missing)"},
    {"loop ", "loop (1); n += missing; pool (0)"},
    {"loop ", "loop (0); n += missing; pool (1)"},
    {"for ", "for (t in n); rof"},
    {"for ", "for (n in row); rof"},
    {"for ", "for (t in row); t += 1; rof"},
    {"for ", "for (t in row); n += missing; rof"},
    {"for ", "for (t in row); unlet t = 1; let t = 1; rof"},
    {"for interference ", "for (t in [n]); n += 1; rof"},
    {"do ", "do; n += missing; undo"},
    {"do ", "do; yield; n += missing; undo"},
    {"do ", "do; let t = n; yield; n += 1; undo"},
    {"do mono ", "do; let .t; undo"},
    {"try ", "try (t in n); yrt; unlet t"},
    {"try ", "try (n in row); yrt"},
    {"try ", "try (t in row); n += missing; yrt; unlet t = 1"},
    {"try catch ", "try (t in row); catch (1); yrt; unlet t = 1"},
    {"try catch mono ", "try (t in row); let .t; catch (1); yrt; unlet t = 1"},
    {"try do ", "do; try (t in [0, 1]); yrt; yield; t += 1; undo"},
    {"try do ", "do; try (t in row); yrt; yield; unlet t = 1; undo"},
    {"try catch call mono ",
     "try (t in row); let .t; call keep(n, .t); unlet .t; catch (1); yrt; unlet t = 1"},
    {"loop do mono ", "do; let .t = 1; loop (.t); .t += missing; pool (); undo"},
    {"call ", "call absent()"},
    {"call mono ", "call keep(n, row)"},
    {"call ", "call leak(n)"},
    {"call ", "call leak()"},
    {"call ", "(missing) => call pass() => (missing)"},
    {"call ", "let t; (t) => call pass() => (n)"},
    {"call ", "(n) => call pass() => (t); unlet t"},
    {"call uncall ", "uncall leak()"},
};

static const char *const helpers[][2] = {
    {"keep", "func keep(n, .t)(); n += 1; return ()"},
    {"leak", "func leak()(); let t; return ()"},
    {"pass", "func pass()(n); n += 1; return (n)"},
};

static bool is_allowed(RailwayWriter *writer, const char *features) {
    for (const char *end; (end = strchr(features, ' ')) != NULL; features = end + 1) {
        const char *feature = arena_string(&writer->arena, features, (size_t)(end - features));
        if (!generator_allows(writer->generator, feature)) {
            return false;
        }
    }
    return true;
}

void railway_write_fault(RailwayWriter *writer) {
    const Fault *fault;
    do {
        fault = &faults[railway_roll(writer, sizeof faults / sizeof *faults)];
    } while (!is_allowed(writer, fault->features));
    for (size_t i = 0; i < sizeof helpers / sizeof *helpers; i++) {
        if (strstr(fault->text, helpers[i][0]) != NULL) {
            text_format(&writer->helpers, "%s; ", helpers[i][1]);
        }
    }
    const char *text = arena_format(
        &writer->arena, "let n; let row = [1]; %s; unlet row = [1]; unlet n", fault->text);
    if (is_allowed(writer, "call uncall ") && railway_chance(writer, 50)) {
        text_format(&writer->helpers, "func spoilt()(); %s; return (); ", text);
        text = "uncall spoilt()";
    }
    railway_write(writer, "%s", text);
}
