#include "checker/render/markup.h"

#include "semantics/core/embedded.h"

#include <string.h>

static void escape_bytes(Text *html, const char *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) {
        if (strchr("<>&\"'", bytes[i]) != NULL) {
            text_format(html, "&#%d;", bytes[i]);
        } else {
            text_append_bytes(html, bytes + i, 1);
        }
    }
}

void markup_escape(Text *html, const char *string) {
    Text printable = {0};
    rich_escape(&printable, string, strlen(string));
    escape_bytes(html, printable.bytes, printable.length);
    text_free(&printable);
}

void markup_begin(Text *html, const char *title, const char *style_path) {
    text_append(html, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                      "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                      "img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
                      "<link rel=\"icon\" href=\"data:,\">\n<title>");
    markup_escape(html, title);
    text_format(html, "</title>\n<style>\n%s%s</style>\n</head>\n<body>\n",
                embedded_file("checker/assets/common.css"), embedded_file(style_path));
}

void markup_formula(Text *html, const char *formula) {
    Text rich = {0};
    rich_append_formula(&rich, formula);
    text_append(html, "<span class=\"formula\">");
    for (RichRun run = {.rest = text_string(&rich)}; rich_next(&run);) {
        text_append(html, run.style == RICH_CODE ? "<code>" : "");
        escape_bytes(html, run.bytes, run.length);
        text_append(html, run.style == RICH_CODE ? "</code>" : "");
    }
    text_append(html, "</span>");
    text_free(&rich);
}

void markup_rule(Text *html, const Rule *rule) {
    text_format(html, "<figure class=\"rule-card\" id=\"%s\"><div class=\"schema\">", rule->name);
    text_append(html, "<div class=\"above\">");
    for (size_t i = 0; i < rule->premise_count; i++) {
        const Premise *premise = &rule->premises[i];
        text_append(html,
                    premise->kind == PREMISE_CONDITION ? "<span class=\"condition\">" : "<span>");
        markup_formula(html, premise->text);
        text_append(html, rich_premise_needs_dots(premise) ? " …</span>" : "</span>");
    }
    text_format(html, "</div><span class=\"rule\">%s</span><div class=\"below\">", rule->name);
    markup_formula(html, rule->conclusion);
    text_append(html, "</div></div><figcaption>");
    markup_escape(html, rule->prose);
    text_append(html, "</figcaption></figure>\n");
}
