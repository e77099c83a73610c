#include "checker/render/tex.h"

#include "checker/render/symbols.h"
#include "semantics/core/embedded.h"

#include <ctype.h>
#include <string.h>

static const char packages[] = "amsmath,stmaryrd,graphicx,xcolor,ebproof";

void tex_begin(Text *tex, const Appearance *appearance) {
    if (appearance->fragment) {
        text_format(tex, "%% Needs \\usepackage[T1]{fontenc} and \\usepackage{%s}\n", packages);
    } else {
        text_append(tex, "\\documentclass[10pt]{article}\n\\usepackage[T1]{fontenc}\n"
                         "\\usepackage{lmodern}\n\\usepackage[margin=15mm,footskip=7mm,");
        if (appearance->width > TEX_LANDSCAPE_COLUMNS) {
            // A column is 1.85 mm.
            text_format(tex, "paperwidth=%zumm,paperheight=210mm",
                        30 + appearance->width * 19 / 10);
        } else {
            text_append(tex,
                        appearance->width > TEX_PORTRAIT_COLUMNS ? "a4paper,landscape" : "a4paper");
        }
        text_format(tex, "]{geometry}\n\\usepackage{%s}\n", packages);
    }
    text_append(tex, embedded_file("checker/assets/macros.tex"));
    if (!appearance->fragment) {
        text_append(tex, "\\setlength{\\parindent}{0pt}\n\\begin{document}\n\\raggedright\n");
    }
}

void tex_end(Text *tex, const Appearance *appearance) {
    text_append(tex, appearance->fragment ? "" : "\\end{document}\n");
}

static uint32_t take_character(const char **at, const char *end) {
    uint32_t character;
    *at += text_decode(*at, (size_t)(end - *at), &character);
    return character;
}

// Subscripts that follow one another are one subscript.
static void write_symbol(Text *tex, const Symbol *symbol, const char **at, const char *end) {
    if (!symbol_is_subscript(symbol)) {
        text_append(tex, symbol->latex);
        // A letter would run on into the command's name, and one may start the next run.
        text_append(tex, symbol->latex[0] == '\\' && (*at == end || isalpha((uint8_t) * *at)) ? " "
                                                                                              : "");
        return;
    }
    text_append(tex, "_{");
    for (const char *next = *at; symbol != NULL && symbol_is_subscript(symbol);) {
        text_append(tex, symbol->latex + 1);
        *at = next;
        symbol = next < end ? symbol_find(take_character(&next, end)) : NULL;
    }
    text_append(tex, "}");
}

static void write_ascii(Text *tex, char character, char next, bool code) {
    if (strchr("#$%&_{}", character) != NULL) {
        text_format(tex, "\\%c", character);
    } else if (strchr("\\^~\"", character) != NULL) {
        text_format(tex, "\\symbol{%d}", character);
    } else if (character == ' ' && code) {
        text_append(tex, "\\ ");
    } else if (character == '`' || (character == '\'' && code)) {
        text_append(tex, character == '`' ? "\\textasciigrave{}" : "\\textquotesingle{}");
    } else {
        text_append_bytes(tex, &character, 1);
        // The fonts would join these pairs into one sign.
        text_append(tex, next == character && strchr("-<>,'", character) != NULL ? "{}" : "");
    }
}

static void write_text(Text *tex, const RichRun *run) {
    const char *end = run->bytes + run->length;
    for (const char *at = run->bytes; at < end;) {
        const uint32_t character = take_character(&at, end);
        const Symbol *symbol = symbol_find(character);
        char base;
        if (character < 0x80) {
            write_ascii(tex, (char)character, *at, run->style == RICH_CODE);
        } else if (symbol != NULL) {
            text_append(tex, "${");
            write_symbol(tex, symbol, &at, end);
            text_append(tex, "}$");
        } else {
            text_append(tex, symbol_latin_command(character, &base));
            text_format(tex, "{%.1s}", (const char[]){base, '\0'});
        }
    }
}

static void write_math(Text *tex, const RichRun *run) {
    const char *end = run->bytes + run->length;
    for (const char *at = run->bytes; at < end;) {
        const char *start = at;
        const uint32_t character = take_character(&at, end);
        const Symbol *symbol = symbol_find(character);
        if (symbol != NULL) {
            write_symbol(tex, symbol, &at, end);
        } else if (character == 'D' && run->style == RICH_NAME) {
            text_append(tex, "\\mathcal{D}");
        } else if (character == '{' || character == '}') {
            text_format(tex, "\\%c", (char)character);
        } else if (character < 0x80 && strchr("#$%&_\\^~\"", (char)character) == NULL) {
            text_append_character(tex, character);
        } else {
            text_append(tex, "\\text{");
            write_text(tex, &(RichRun){.bytes = start, .length = (size_t)(at - start)});
            text_append(tex, "}");
        }
    }
}

static void write_run(Text *tex, const RichRun *run) {
    static const char *const openings[] = {
        [RICH_CODE] = "\\lockstepcode{", [RICH_MATH] = "",
        [RICH_NAME] = "\\lockstepname{", [RICH_PROSE] = "\\text{",
        [RICH_RULE] = "\\locksteprule{", [RICH_FAILURE] = "\\text{\\lockstepfailure{"};
    text_append(tex, openings[run->style]);
    (run->style == RICH_MATH || run->style == RICH_NAME ? write_math : write_text)(tex, run);
    text_repeat(tex, "}", (size_t)(run->style != RICH_MATH) + (run->style == RICH_FAILURE));
}

// Joins the runs of one style that follow `run`, so that the source reads well.
static bool next_joined(RichRun *run, Text *joined) {
    if (!rich_next(run)) {
        return false;
    }
    text_truncate(joined, 0);
    text_append_bytes(joined, run->bytes, run->length);
    for (RichRun next = *run; run->style != RICH_NAME && rich_next(&next) &&
                              next.style == run->style && next.redex == run->redex;
         *run = next) {
        text_append_bytes(joined, next.bytes, next.length);
    }
    run->bytes = joined->bytes;
    run->length = joined->length;
    return true;
}

void tex_math(Text *tex, const char *rich) {
    Text joined = {0};
    bool in_redex = false;
    for (RichRun run = {.rest = rich}; next_joined(&run, &joined);) {
        if (run.redex != in_redex) {
            text_append(tex, run.redex ? "\\lockstepredex{" : "}");
            in_redex = run.redex;
        }
        write_run(tex, &run);
    }
    text_append(tex, in_redex ? "}" : "");
    text_free(&joined);
}

void tex_paragraph(Text *tex, const char *rich) {
    Text joined = {0};
    for (RichRun run = {.rest = rich}; next_joined(&run, &joined);) {
        if (run.style == RICH_PROSE) {
            write_text(tex, &run);
        } else {
            text_append(tex, "${}");
            write_run(tex, &run);
            text_append(tex, "{}$");
        }
    }
    text_free(&joined);
}

static void write_lines(Text *tex, RichLines lines) {
    text_append(tex, lines.count > 1 ? "{\\begin{array}[b]{@{}c@{}}" : "{");
    for (size_t i = 0; i < lines.count; i++) {
        // The braces keep a bracket at the start of a line from being read as an option.
        text_append(tex, i == 0 ? "" : " \\\\\n    {}");
        tex_math(tex, lines.at[i]);
    }
    text_append(tex, lines.count > 1 ? "\\end{array}}\n" : "}\n");
}

static void write_box(Text *tex, const Box *box) {
    size_t count = 0;
    for (const Box *premise = box->first_premise; premise != NULL; premise = premise->next) {
        write_box(tex, premise);
        count++;
    }
    if (box->label != NULL) {
        text_format(tex, "  \\infer{%zu}[", count);
        tex_math(tex, box->label);
        text_append(tex, "]");
    } else if (count > 0) {
        text_format(tex, "  \\infer[no rule]{%zu}", count);
    } else {
        text_append(tex, "  \\hypo");
    }
    write_lines(tex, box->lines);
}

void tex_tree(Text *tex, const Box *root, const char *title) {
    text_append(tex, "\\locksteptree{");
    tex_paragraph(tex, title == NULL ? "" : title);
    text_append(tex, "}{\\begin{prooftree}[center=false]\n");
    write_box(tex, root);
    text_append(tex, "\\end{prooftree}}\n");
}
