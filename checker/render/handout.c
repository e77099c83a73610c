#include "checker/render/handout.h"

#include "checker/render/markup.h"
#include "checker/render/sheet.h"
#include "checker/render/tex.h"

#include <string.h>

typedef struct Writer {
    FILE *file;
    const Handout *handout;
    const Appearance *appearance;
    Text text, rich;
    Arena arena;
    Sheet sheet;
} Writer;

// What each format does with the parts of a handout.
typedef struct Format {
    void (*introduction)(Writer *writer, const RuleSet *set);
    void (*judgment)(Writer *writer, const Judgment *judgment);
    void (*rule)(Writer *writer, const Rule *rule);
} Format;

static Writer start(FILE *file, const Handout *handout) {
    return (Writer){file, handout, &handout->appearance,
                    .sheet = {.appearance = &handout->appearance}};
}

static void write_parts(Writer *writer, const Format *format) {
    const Handout *handout = writer->handout;
    const RuleSet *set = handout->language->rules;
    if (handout->only != NULL) {
        format->rule(writer, handout->only);
        return;
    }
    format->introduction(writer, set);
    for (size_t i = 0; i < set->rule_count; i++) {
        const Rule *rule = &set->rules[i];
        if ((handout->semantics & 1U << rule->judgment->semantics) == 0) {
            continue;
        }
        if (i == 0 || rule[-1].judgment != rule->judgment) {
            format->judgment(writer, rule->judgment);
        }
        format->rule(writer, rule);
    }
}

static void flush(Writer *writer) {
    (void)fwrite(text_string(&writer->text), 1, writer->text.length, writer->file);
    text_truncate(&writer->text, 0);
}

static void finish(Writer *writer) {
    flush(writer);
    text_free(&writer->text);
    text_free(&writer->rich);
    arena_free(&writer->arena);
    sheet_free(&writer->sheet);
}

// Plain text.

static void add_prose(Writer *writer, const char *prose, size_t indent) {
    rich_append(&writer->rich, RICH_PROSE, prose);
    sheet_add_paragraph(&writer->sheet, &writer->rich, indent);
}

static void add_heading(Writer *writer, const char *heading, const char *underline) {
    sheet_skip_row(&writer->sheet);
    add_prose(writer, heading, 0);
    text_repeat(&writer->rich, underline, text_width(heading, strlen(heading)));
    sheet_add_paragraph(&writer->sheet, &writer->rich, 0);
    sheet_skip_row(&writer->sheet);
}

static void text_introduction(Writer *writer, const RuleSet *set) {
    add_heading(writer, arena_format(&writer->arena, "The rules of %s", set->title), "=");
    add_prose(writer, set->about, 0);
    add_heading(writer, "Notation", "-");
    for (size_t i = 0; i < set->notation_count; i++) {
        add_prose(writer, set->notations[i].symbol, 0);
        add_prose(writer, set->notations[i].meaning, 4);
    }
}

static void text_judgment(Writer *writer, const Judgment *judgment) {
    sheet_skip_row(&writer->sheet);
    add_heading(writer, arena_format(&writer->arena, "%s: %s", judgment->title, judgment->form),
                "-");
    add_prose(writer, judgment->prose, 0);
}

static void text_rule(Writer *writer, const Rule *rule) {
    sheet_skip_row(&writer->sheet);
    sheet_add_box(&writer->sheet, figure_of_rule(&writer->arena, rule, writer->appearance), 0);
    add_prose(writer, rule->prose, 4);
}

void handout_write_text(FILE *file, const Handout *handout) {
    Writer writer = start(file, handout);
    write_parts(&writer, &(Format){text_introduction, text_judgment, text_rule});
    sheet_write_text(file, &writer.sheet);
    finish(&writer);
}

// Markdown.

static void markdown_prose(Writer *writer, const char *prose, const char *after) {
    for (; *prose != '\0'; prose++) {
        text_append(&writer->text, strchr("\\`*_[]<>|&#", *prose) != NULL ? "\\" : "");
        text_append_bytes(&writer->text, prose, 1);
    }
    text_append(&writer->text, after);
}

static void markdown_introduction(Writer *writer, const RuleSet *set) {
    text_format(&writer->text,
                "# The rules of %s\n\n`make rule-pages` generates this page from "
                "[%s.xml](%s.xml).\n\n",
                set->title, writer->handout->language->name, writer->handout->language->name);
    markdown_prose(writer, set->about, "\n\n## Notation\n\n| Symbol | Meaning |\n|---|---|\n");
    for (size_t i = 0; i < set->notation_count; i++) {
        text_append(&writer->text, "| ");
        markdown_prose(writer, set->notations[i].symbol, " | ");
        markdown_prose(writer, set->notations[i].meaning, " |\n");
    }
}

static void markdown_judgment(Writer *writer, const Judgment *judgment) {
    text_format(&writer->text, "\n## %s\n\n`%s`\n\n", judgment->title, judgment->form);
    markdown_prose(writer, judgment->prose, "\n");
}

static void markdown_rule(Writer *writer, const Rule *rule) {
    text_format(&writer->text, "%s### %s\n\n```text\n", writer->handout->only == NULL ? "\n" : "",
                rule->name);
    flush(writer);
    Sheet sheet = {.appearance = writer->appearance};
    sheet_add_box(&sheet, figure_of_rule(&writer->arena, rule, writer->appearance), 0);
    sheet_write_text(writer->file, &sheet);
    sheet_free(&sheet);
    text_append(&writer->text, "```\n\n");
    markdown_prose(writer, rule->prose, "\n");
}

void handout_write_markdown(FILE *file, const Handout *handout) {
    Writer writer = start(file, handout);
    write_parts(&writer, &(Format){markdown_introduction, markdown_judgment, markdown_rule});
    finish(&writer);
}

// LaTeX.

static void latex_prose(Writer *writer, const char *before, const char *prose, const char *after) {
    rich_append(&writer->rich, RICH_PROSE, prose);
    rich_convert(&writer->rich, 0, CHARSET_LATEX);
    text_append(&writer->text, before);
    tex_paragraph(&writer->text, writer->rich.bytes);
    text_append(&writer->text, after);
    text_truncate(&writer->rich, 0);
}

static void latex_formula(Writer *writer, const char *before, const char *formula) {
    rich_append_formula(&writer->rich, formula);
    rich_convert(&writer->rich, 0, CHARSET_LATEX);
    text_format(&writer->text, "%s$", before);
    tex_math(&writer->text, writer->rich.bytes);
    text_append(&writer->text, "$");
    text_truncate(&writer->rich, 0);
}

static void latex_introduction(Writer *writer, const RuleSet *set) {
    latex_prose(writer, "\\section*{The rules of ", set->title, "}\n");
    latex_prose(writer, "", set->about, "\n\\subsection*{Notation}\n");
    for (size_t i = 0; i < set->notation_count; i++) {
        latex_formula(writer, "\\noindent\\parbox[t]{0.27\\linewidth}{\\raggedright\\lockstepfit{",
                      set->notations[i].symbol);
        latex_prose(writer, "}}\\hfill\\parbox[t]{0.71\\linewidth}{\\raggedright ",
                    set->notations[i].meaning, "\\strut}\\par\\smallskip\n");
    }
}

static void latex_judgment(Writer *writer, const Judgment *judgment) {
    latex_prose(writer, "\\subsection*{", judgment->title, "");
    latex_formula(writer, "\\hfill\\normalfont\\fbox{", judgment->form);
    latex_prose(writer, "}}\n", judgment->prose, "\n");
}

// A page may not end between a rule and its sentence.
static void latex_rule(Writer *writer, const Rule *rule) {
    text_append(&writer->text, "\\par\\bigskip\\medskip\\noindent\\begin{minipage}{\\linewidth}"
                               "\\setlength{\\bigskipamount}{4pt}\n");
    tex_tree(&writer->text, figure_of_rule(&writer->arena, rule, writer->appearance), NULL);
    latex_prose(writer, "\\centering\\small ", rule->prose, "\n\\end{minipage}\\par\n");
}

void handout_write_latex(FILE *file, const Handout *handout) {
    Writer writer = start(file, handout);
    tex_begin(&writer.text, writer.appearance);
    write_parts(&writer, &(Format){latex_introduction, latex_judgment, latex_rule});
    tex_end(&writer.text, writer.appearance);
    finish(&writer);
}

// HTML.

static void html_prose(Writer *writer, const char *before, const char *prose, const char *after) {
    text_append(&writer->text, before);
    markup_escape(&writer->text, prose);
    text_append(&writer->text, after);
}

static void html_introduction(Writer *writer, const RuleSet *set) {
    html_prose(writer, "<h1>The rules of ", set->title, "</h1>\n");
    html_prose(writer, "<p>", set->about, "</p>\n<nav>");
    for (size_t i = 0; i < set->judgment_count; i++) {
        if ((writer->handout->semantics & 1U << set->judgments[i].semantics) != 0) {
            html_prose(writer, "<a href=\"#", set->judgments[i].name, "\">");
            html_prose(writer, "", set->judgments[i].title, "</a>\n");
        }
    }
    text_append(&writer->text, "</nav>\n<h2>Notation</h2>\n<dl>\n");
    for (size_t i = 0; i < set->notation_count; i++) {
        text_append(&writer->text, "<dt>");
        markup_formula(&writer->text, set->notations[i].symbol);
        html_prose(writer, "</dt><dd>", set->notations[i].meaning, "</dd>\n");
    }
    text_append(&writer->text, "</dl>\n");
}

static void html_judgment(Writer *writer, const Judgment *judgment) {
    html_prose(writer, "<h2 id=\"", judgment->name, "\">");
    html_prose(writer, "", judgment->title, " ");
    markup_formula(&writer->text, judgment->form);
    html_prose(writer, "</h2>\n<p>", judgment->prose, "</p>\n");
}

static void html_rule(Writer *writer, const Rule *rule) {
    markup_rule(&writer->text, rule);
}

void handout_write_html(FILE *file, const Handout *handout) {
    Writer writer = start(file, handout);
    markup_begin(&writer.text,
                 arena_format(&writer.arena, "The rules of %s", handout->language->rules->title),
                 "checker/assets/handout.css");
    text_append(&writer.text, "<main>\n");
    write_parts(&writer, &(Format){html_introduction, html_judgment, html_rule});
    text_append(&writer.text, "</main>\n</body>\n</html>\n");
    finish(&writer);
}
