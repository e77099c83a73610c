#include "checker/render/map_store.h"
#include "checker/render/rich.h"
#include "checker/render/symbols.h"
#include "semantics/core/random.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum { KEYS = 6, VERSIONS = 300 };

// Each version changes a random earlier one, and an array of its values is the model.
static void equal_maps_are_one_and_differences_are_exact(void **state) {
    (void)state;
    static const char *const keys[KEYS] = {"a", "b", "c", "d", "e", "f"};
    static const char *const values[] = {NULL, "0", "1"};
    static const char *models[VERSIONS][KEYS];
    Map maps[VERSIONS] = {MAP_EMPTY};
    MapStore store = {0};
    MapChanges changes = {0};
    Random random = {1};
    for (size_t i = 1; i < VERSIONS; i++) {
        const size_t base = random_below(&random, i);
        const size_t key = random_below(&random, KEYS);
        memcpy((void *)models[i], (void *)models[base], sizeof models[i]);
        models[i][key] = values[random_below(&random, 3)];
        maps[i] = map_set(&store, maps[base], keys[key], models[i][key]);
        for (size_t other = 0; other < i; other++) {
            size_t differences = 0;
            for (size_t k = 0; k < KEYS; k++) {
                differences += models[other][k] != models[i][k];
            }
            map_compare(&store, maps[other], maps[i], &changes);
            assert_int_equal(changes.count, differences);
            assert_int_equal(maps[other] == maps[i], differences == 0);
            for (size_t c = 0; c < changes.count; c++) {
                const char *wanted = models[i][changes.at[c].key[0] - 'a'];
                const char *after = changes.at[c].after;
                assert_string_equal(after == NULL ? "" : after, wanted == NULL ? "" : wanted);
            }
        }
    }
    free(changes.at);
    map_store_free(&store);
}

// Appends each character that is not a space, after its style and whether it is in the redex.
static void list_characters(Text *list, const char *rich) {
    for (RichRun run = {.rest = rich}; rich_next(&run);) {
        for (size_t i = 0; i < run.length; i++) {
            if (run.bytes[i] != ' ') {
                text_format(list, "%d%d%c", run.style, run.redex, run.bytes[i]);
            }
        }
    }
}

static void wrapping_keeps_the_width_the_text_and_the_styles(void **state) {
    (void)state;
    static const char *const pieces[] = {" ",    "x",       "word", ", ",  " ⇓ ",
                                         "世界", "e\u0301", "\x1B", "\xF5"};
    Random random = {2};
    for (size_t round = 0; round < 300; round++) {
        Text rich = {0};
        Text before = {0};
        Text after = {0};
        Arena arena = {0};
        for (size_t i = random_below(&random, 60); i > 0; i--) {
            rich_append(&rich, (RichStyle)random_below(&random, RICH_FAILURE + 1),
                        pieces[random_below(&random, sizeof pieces / sizeof *pieces)]);
            if (random_chance(&random, 5)) {
                rich_mark(&rich, RICH_REDEX);
            }
        }
        const size_t width = 2 + random_below(&random, 30);
        const RichLines lines = rich_wrap(&arena, text_string(&rich), width);
        for (size_t i = 0; i < lines.count; i++) {
            assert_in_range(rich_width(lines.at[i]), 0, width);
            list_characters(&after, lines.at[i]);
        }
        list_characters(&before, text_string(&rich));
        assert_string_equal(text_string(&after), text_string(&before));
        text_free(&rich);
        text_free(&before);
        text_free(&after);
        arena_free(&arena);
    }
}

static void bytes_that_are_not_text_cannot_pass_for_markup(void **state) {
    (void)state;
    Text rich = {0};
    rich_append(&rich, RICH_CODE, "a\xFD\xF6\xFF\n");
    RichRun run = {.rest = rich.bytes};
    assert_true(rich_next(&run));
    assert_string_equal(run.bytes, "a\uFFFD\uFFFD\uFFFD\\u{A}");
    assert_false(rich_next(&run));
    text_free(&rich);
}

// The table is searched by halves, which would lose a symbol that is out of order.
static void every_subscript_and_bracket_is_found(void **state) {
    (void)state;
    for (const uint32_t *at = U"±σρ…′₀₁₉ᵢⱼₖₙℓ→↦↩⇓≡⊥⋮▸✗⟦⟧⟨⟩⟪⟫"; *at != 0; at++) {
        assert_non_null(symbol_find(*at));
    }
    assert_null(symbol_find(U'é'));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equal_maps_are_one_and_differences_are_exact),
        cmocka_unit_test(wrapping_keeps_the_width_the_text_and_the_styles),
        cmocka_unit_test(bytes_that_are_not_text_cannot_pass_for_markup),
        cmocka_unit_test(every_subscript_and_bracket_is_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
