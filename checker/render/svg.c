// A sheet as one SVG picture. Styles are attributes, which slide programs keep where they drop CSS.
#include "checker/render/formats.h"
#include "checker/render/sheet.h"
#include "semantics/core/xml.h"

#include <stdlib.h>
#include <string.h>

// In pixels. A monospaced letter is 0.6 of its font's size wide.
enum {
    FONT_SIZE = 15,
    LABEL_SIZE = 12,
    COLUMN = 9,
    TEXT_ROW = 21,
    BAR_ROW = 5,
    BASELINE = 15,
    MARGIN = 18,
};

static const char ink[] = "#1b1f24";

static void write_runs(XmlWriter *writer, const char *rich) {
    static const char *const fills[] = {[RICH_NAME] = "#7a2ea0",
                                        [RICH_PROSE] = "#57606a",
                                        [RICH_RULE] = "#0b5cad",
                                        [RICH_FAILURE] = "#c21f1f"};
    xml_start_mixed(writer);
    for (RichRun run = {.rest = rich}; rich_next(&run);) {
        const char *fill = run.redex ? "#a84300" : fills[run.style];
        if (fill != NULL) {
            xml_open(writer, "tspan");
            xml_write_attribute(writer, "fill", fill);
        }
        xml_write_text(writer, run.bytes, run.length);
        if (fill != NULL) {
            xml_close(writer);
        }
    }
    xml_end_mixed(writer);
}

static void write_text(XmlWriter *writer, const Mark *mark, size_t left, size_t top) {
    const bool label = mark->kind == MARK_LABEL;
    xml_open(writer, "text");
    xml_write_number(writer, "x", label ? left - COLUMN / 2 : left);
    xml_write_number(writer, "y", top + (label ? BAR_ROW + 2 : BASELINE));
    if (label) {
        xml_write_number(writer, "font-size", LABEL_SIZE);
    } else {
        // Symbols may come from another font, and this keeps them to their columns.
        xml_write_number(writer, "textLength", (uint64_t)mark->width * COLUMN);
    }
    xml_write_attribute(writer, "xml:space", "preserve");
    write_runs(writer, mark->rich);
    xml_close(writer);
}

static void write_rectangle(XmlWriter *writer, size_t left, size_t top, size_t width, size_t height,
                            const char *fill) {
    xml_open(writer, "rect");
    xml_write_number(writer, "x", left);
    xml_write_number(writer, "y", top);
    xml_write_number(writer, "width", width);
    xml_write_number(writer, "height", height);
    xml_write_attribute(writer, "fill", fill);
    xml_close(writer);
}

static void write_mark(XmlWriter *writer, const Mark *mark, size_t top) {
    const size_t left = MARGIN + (size_t)mark->column * COLUMN;
    const size_t width = (size_t)mark->width * COLUMN;
    if (mark->kind == MARK_BAR) {
        write_rectangle(writer, left, top + BAR_ROW / 2, width, 1, ink);
    } else if (mark->kind == MARK_UNDERLINE) {
        write_rectangle(writer, left, top, width, 2, "#e8890c");
    } else if (mark->width > 0) {
        write_text(writer, mark, left, top);
    }
}

// The top of each row, and then the bottom of the last. A row of nothing but bars is thin.
static size_t *find_rows(const Sheet *sheet, size_t *columns) {
    size_t *tops = memory_zeroed((size_t)sheet->rows + 1, sizeof *tops);
    tops[0] = MARGIN;
    size_t next = 0;
    for (uint32_t row = 0; row < sheet->rows; row++) {
        bool has_bar = false;
        bool has_text = false;
        for (; next < sheet->count && sheet->marks[next].row == row; next++) {
            const Mark *mark = &sheet->marks[next];
            const size_t end = (size_t)mark->column + mark->width;
            has_bar |= mark->kind == MARK_BAR;
            has_text |= mark->kind == MARK_TEXT;
            *columns = end > *columns ? end : *columns;
        }
        tops[row + 1] = tops[row] + (has_bar && !has_text ? BAR_ROW : TEXT_ROW);
    }
    return tops;
}

static void open_picture(XmlWriter *writer, const View *view, size_t width, size_t height) {
    Text text = {0};
    xml_open(writer, "svg");
    xml_write_attribute(writer, "xmlns", "http://www.w3.org/2000/svg");
    xml_write_number(writer, "width", width);
    xml_write_number(writer, "height", height);
    text_format(&text, "0 0 %zu %zu", width, height);
    xml_write_attribute(writer, "viewBox", text.bytes);
    xml_write_attribute(writer, "role", "img");
    xml_write_attribute(writer, "font-family", "'DejaVu Sans Mono', Menlo, Consolas, monospace");
    xml_write_number(writer, "font-size", FONT_SIZE);
    xml_write_attribute(writer, "fill", ink);
    text_truncate(&text, 0);
    text_append(&text, view->tree->is_trace ? "Steps of " : "Derivation of ");
    const char *name = view->tree->program->source->name;
    rich_escape(&text, name, strlen(name));
    xml_write_element(writer, "title", text.bytes, text.length);
    write_rectangle(writer, 0, 0, width, height, "white");
    text_free(&text);
}

void svg_write(FILE *file, View *view) {
    Sheet sheet = {.appearance = &view->appearance};
    sheet_add_view(&sheet, view);
    if (view_write_ending(&view->scratch, view)) {
        sheet_skip_row(&sheet);
        sheet_add_paragraph(&sheet, &view->scratch, 0);
    }
    sheet_sort(&sheet);
    size_t columns = 0;
    size_t *tops = find_rows(&sheet, &columns);
    XmlWriter writer;
    xml_writer_to_file(&writer, file);
    open_picture(&writer, view, MARGIN + columns * COLUMN + MARGIN, tops[sheet.rows] + MARGIN);
    for (size_t i = 0; i < sheet.count && !writer.failed; i++) {
        const Mark *mark = &sheet.marks[i];
        const size_t height = tops[mark->row + 1] - tops[mark->row];
        const bool centred = mark->kind == MARK_BAR || mark->kind == MARK_LABEL;
        write_mark(&writer, mark, tops[mark->row] + (centred ? (height - BAR_ROW) / 2 : 0));
    }
    xml_writer_finish(&writer);
    free(tops);
    sheet_free(&sheet);
}
