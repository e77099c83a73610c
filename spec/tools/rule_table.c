// Validates a language's rules and writes their C table.
// Usage: rule_table SCHEMA RULES STEM, which writes STEM.h and STEM.c.
#include "spec/tools/c_string.h"

#include <ctype.h>
#include <libxml/parser.h>
#include <libxml/relaxng.h>
#include <stdbool.h>
#include <string.h>

typedef struct Output {
    FILE *header, *source;
    const xmlNode *root;
    const char *language;
} Output;

static bool is_named(const xmlNode *node, const char *name) {
    return node->type == XML_ELEMENT_NODE && strcmp((const char *)node->name, name) == 0;
}

// The first element of this name from `node` on, or NULL.
static const xmlNode *seek(const xmlNode *node, const char *name) {
    while (node != NULL && !is_named(node, name)) {
        node = node->next;
    }
    return node;
}

static const char *content(const xmlNode *node) {
    return node == NULL || node->children == NULL ? NULL : (const char *)node->children->content;
}

static const char *attribute(const xmlNode *node, const char *name) {
    return content((const xmlNode *)xmlHasProp(node, (const xmlChar *)name));
}

static void write_string(FILE *out, const char *string) {
    fputs(string == NULL ? "NULL" : "\"", out);
    for (const char *at = string; at != NULL && *at != '\0'; at++) {
        c_string_write_byte(out, (unsigned char)*at);
    }
    fputs(string == NULL ? ", " : "\", ", out);
}

// "jtv", "B-While-True" becomes "JTV_B_WHILE_TRUE".
static void write_constant(FILE *out, const char *prefix, const char *middle, const char *name) {
    char joined[256];
    snprintf(joined, sizeof joined, "%s_%s%s", prefix, middle, name == NULL ? "none" : name);
    for (const char *at = joined; *at != '\0'; at++) {
        fputc(*at == '-' ? '_' : toupper((unsigned char)*at), out);
    }
}

static void write_enumerator(FILE *out, const char *prefix, const char *middle, const char *name) {
    write_constant(out, prefix, middle, name);
    fputs(", ", out);
}

static void write_premises(FILE *out, const xmlNode *rule) {
    size_t count = 0;
    fputs("(const Premise[]){", out);
    for (const xmlNode *child = rule->children; child != NULL; child = child->next) {
        if (is_named(child, "premise") || is_named(child, "condition")) {
            const char *kind = attribute(child, "repeated") == NULL ? "SINGLE" : "REPEATED";
            fprintf(out, "{PREMISE_%s, ", is_named(child, "condition") ? "CONDITION" : kind);
            write_string(out, content(child));
            fputs("}, ", out);
            count++;
        }
    }
    fprintf(out, "%s}, %zu, ", count == 0 ? "{0}" : "", count);
}

static void write_rule(const Output *output, const xmlNode *rule) {
    FILE *out = output->source;
    const char *name = attribute(rule, "name");
    write_enumerator(output->header, output->language, "", name);
    fputs("\n", output->header);

    fputs("{", out);
    write_string(out, name);
    write_enumerator(out, output->language, "", name);
    fprintf(out, "&%s_judgments[", output->language);
    write_constant(out, output->language, "judgment_", attribute(rule->parent, "name"));
    fputs("], ", out);
    write_enumerator(out, "role", "", attribute(rule, "role"));
    write_premises(out, rule);
    write_string(out, content(seek(rule->children, "conclusion")));
    write_string(out, content(seek(rule->children, "prose")));
    write_string(out, content(seek(rule->children, "needs")));
    write_string(out, attribute(rule, "error"));
    write_string(out, attribute(rule, "instead-of"));
    write_string(out, attribute(rule, "failed"));
    fputs("},\n", out);
}

static void write_judgment(const Output *output, const xmlNode *judgment) {
    static const char *const strings[] = {"name", "title", "arrow", "form"};
    static const char *const choices[] = {"semantics", "style", "sort"};
    write_enumerator(output->header, output->language, "judgment_", attribute(judgment, "name"));
    fputs("{", output->source);
    for (size_t i = 0; i < sizeof strings / sizeof *strings; i++) {
        write_string(output->source, attribute(judgment, strings[i]));
    }
    write_string(output->source, content(seek(judgment->children, "prose")));
    for (size_t i = 0; i < sizeof choices / sizeof *choices; i++) {
        write_enumerator(output->source, choices[i], "", attribute(judgment, choices[i]));
    }
    fputs("},\n", output->source);
}

static void write_notation(const Output *output, const xmlNode *notation) {
    fputs("{", output->source);
    write_string(output->source, attribute(notation, "symbol"));
    write_string(output->source, content(notation));
    fputs("},\n", output->source);
}

// Visits the elements of this name at any depth, and counts them.
static size_t write_each(const Output *output, const xmlNode *parent, const char *name,
                         void (*write)(const Output *, const xmlNode *)) {
    size_t count = 0;
    for (const xmlNode *node = parent->children; node != NULL; node = node->next) {
        if (is_named(node, name)) {
            write(output, node);
            count++;
        } else if (node->type == XML_ELEMENT_NODE) {
            count += write_each(output, node, name, write);
        }
    }
    return count;
}

static void write_tables(const Output *output) {
    const char *language = output->language;
    const int initial = toupper((unsigned char)language[0]);
    fprintf(output->header, "#pragma once\n#include \"semantics/core/rule.h\"\ntypedef enum {\n");
    fprintf(output->source, "#include \"%s_rules.h\"\nconst Judgment %s_judgments[] = {\n",
            language, language);
    const size_t judgments = write_each(output, output->root, "judgment", write_judgment);

    fprintf(output->header, "} %c%sJudgment;\ntypedef enum {\n", initial, language + 1);
    fprintf(output->source, "};\nconst Rule %s_rules[] = {\n", language);
    const size_t rules = write_each(output, output->root, "rule", write_rule);

    fprintf(output->header,
            "} %c%sRule;\nextern const Judgment %s_judgments[];\nextern const Rule %s_rules[];\n"
            "extern const RuleSet %s_rule_set;\n",
            initial, language + 1, language, language, language);
    fputs("};\nstatic const Notation notations[] = {\n", output->source);
    const size_t notations = write_each(output, output->root, "notation", write_notation);

    fprintf(output->source, "{0}};\nconst RuleSet %s_rule_set = {", language);
    write_string(output->source, attribute(output->root, "title"));
    write_string(output->source, content(seek(output->root->children, "about")));
    fprintf(output->source, "notations, %zu, %s_judgments, %zu, %s_rules, %zu};\n", notations,
            language, judgments, language, rules);
}

static bool is_valid(const char *schema_path, xmlDoc *document) {
    xmlRelaxNGParserCtxt *parser = xmlRelaxNGNewParserCtxt(schema_path);
    xmlRelaxNG *schema = xmlRelaxNGParse(parser);
    xmlRelaxNGValidCtxt *validator = xmlRelaxNGNewValidCtxt(schema);
    const bool valid = schema != NULL && xmlRelaxNGValidateDoc(validator, document) == 0;
    xmlRelaxNGFreeValidCtxt(validator);
    xmlRelaxNGFree(schema);
    xmlRelaxNGFreeParserCtxt(parser);
    return valid;
}

static FILE *create(const char *stem, const char *extension) {
    char path[4096];
    snprintf(path, sizeof path, "%s.%s", stem, extension);
    FILE *file = fopen(path, "w");
    if (file == NULL) {
        perror(path);
    }
    return file;
}

int main(int count, char **arguments) {
    if (count != 4) {
        fputs("usage: rule_table SCHEMA RULES STEM\n", stderr);
        return 2;
    }
    xmlDoc *document = xmlReadFile(arguments[2], NULL, XML_PARSE_NONET | XML_PARSE_NOCDATA);
    if (document == NULL || !is_valid(arguments[1], document)) {
        return 1;
    }
    const xmlNode *root = xmlDocGetRootElement(document);
    const Output output = {create(arguments[3], "h"), create(arguments[3], "c"), root,
                           attribute(root, "language")};
    if (output.header == NULL || output.source == NULL || output.language == NULL) {
        return 1;
    }
    write_tables(&output);
    xmlFreeDoc(document);
    xmlCleanupParser();
    return (fclose(output.header) | fclose(output.source)) != 0;
}
