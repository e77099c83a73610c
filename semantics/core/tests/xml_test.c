#include "semantics/core/xml.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static const char schema[] = "spec/schema/suite.rng";

static void expect_error(const char *source, XmlStatus status, const char *part) {
    XmlDocument document;
    assert_int_equal(xml_read(&document, "a.xml", source, strlen(source), schema), status);
    assert_null(document.root);
    if (strstr(text_string(&document.error), part) == NULL) {
        fail_msg("%s", text_string(&document.error));
    }
    xml_free(&document);
}

static void expect_language(const char *bytes, size_t length, const char *language) {
    XmlDocument document;
    assert_int_equal(xml_read(&document, "a.xml", bytes, length, schema), XML_ACCEPTED);
    assert_string_equal(xml_attribute(document.root, "language"), language);
    xml_free(&document);
}

static void any_text_comes_back(void **state) {
    (void)state;
    static const char output[] = "\0<&>]]> \x1B[0m\r\n\t\xC3\xA9\xEF\xBF\xBF\x01";
    Text text = {0};
    XmlWriter writer;
    xml_writer_to_text(&writer, &text);
    xml_open(&writer, "suite");
    xml_write_number(&writer, "version", 1);
    xml_write_attribute(&writer, "language", "\"\x1B\n\xE9");
    xml_open(&writer, "case");
    xml_write_attribute(&writer, "file", "");
    xml_write_attribute(&writer, "outcome", "ok");
    xml_write_element(&writer, "output", output, sizeof output - 1);
    xml_writer_finish(&writer);

    XmlDocument document;
    assert_int_equal(xml_read(&document, "a.xml", text.bytes, text.length, schema), XML_ACCEPTED);
    assert_string_equal(xml_attribute(document.root, "language"), "\"␛\né");
    const xmlNode *only = xml_child(document.root, "case");
    assert_int_equal(xml_line(only), 3);
    assert_string_equal(xml_attribute(only, "file"), "");
    assert_null(xml_attribute(only, "kind"));
    assert_null(xml_next(only, NULL));
    text_truncate(&text, 0);
    xml_content(&text, xml_child(only, "output"));
    assert_int_equal(text.length, sizeof output - 1);
    assert_memory_equal(text.bytes, output, text.length);
    xml_free(&document);
    text_free(&text);
}

static void encodings_are_read(void **state) {
    (void)state;
    static const char stale[] =
        "<?xml version='1.0' encoding='UTF-8'?><suite version='1' language='\xE9'/>";
    expect_language(stale, strlen(stale), "é");
    char wide[2 * sizeof stale] = "\xFF\xFE";
    for (size_t i = 0; stale[i] != '\0'; i++) {
        wide[2 + 2 * i] = stale[i];
    }
    expect_language(wide, sizeof wide, "é");
    static const char greek[] =
        "<?xml version='1.0' encoding='ISO-8859-7'?><suite version='1' language='\xF3'/>";
    expect_language(greek, strlen(greek), "σ");
}

static void errors_name_the_line(void **state) {
    (void)state;
    expect_error("<suite version='1' language='x'>\r\n\r\n<case>", XML_INVALID, "a.xml:3: error");
    expect_error("<suite version='1' language='x'>\n<box/></suite>", XML_INVALID, "a.xml:2: error");
    expect_error("<suite version='1' language='x'>\n<case file='a' outcome='ok'/>\n<case/></suite>",
                 XML_INVALID, "a.xml:3: error");
    expect_error("", XML_INVALID, "a.xml:1: error");
}

static void entities_and_depth_are_refused(void **state) {
    (void)state;
    expect_error("<!DOCTYPE suite [<!ENTITY a 'b'>]><suite version='1' language='&a;'/>",
                 XML_INVALID, "DOCTYPE is not allowed");
    expect_error("<!DOCTYPE suite SYSTEM 'absent.dtd'><suite/>", XML_INVALID, "DOCTYPE");
    Text deep = {0};
    text_repeat(&deep, "<a>", 201);
    expect_error(deep.bytes, XML_PAST_LIMIT, "more than 200 deep");
    text_free(&deep);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_text_comes_back),
        cmocka_unit_test(encodings_are_read),
        cmocka_unit_test(errors_name_the_line),
        cmocka_unit_test(entities_and_depth_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
