// Numbers stay small because no two of unbounded size are ever multiplied.
#include "semantics/railway/generator.h"

RailwayVariables railway_pick(RailwayWriter *writer, RailwayVariables set) {
    for (size_t skip = railway_roll(writer, (size_t)__builtin_popcountll(set)); skip > 0; skip--) {
        set &= set - 1;
    }
    return set & -set;
}

const char *railway_variable_name(RailwayWriter *writer, RailwaySite site, RailwayVariables one) {
    const char *stem = (site.arrays & one) != 0 ? "a" : "x";
    return arena_format(&writer->arena, "%s%d", (site.monos & one) != 0 ? ".m" : stem,
                        __builtin_ctzll(one));
}

RailwaySite railway_without(RailwaySite site, RailwayVariables hidden) {
    site.numbers &= ~hidden;
    site.arrays &= ~hidden;
    site.monos &= ~hidden;
    site.writable &= ~hidden;
    return site;
}

static const char *some_literal(RailwayWriter *writer) {
    static const char *const unusual[] = {
        "1/2", "2/3", "-7/4", "-1", "-5", "4294967296", "9223372036854775807"};
    return railway_chance(writer, 20)
               ? unusual[railway_roll(writer, sizeof unusual / sizeof *unusual)]
               : arena_format(&writer->arena, "%zu", railway_roll(writer, 10));
}

static const char *place_of_depth(RailwayWriter *writer, RailwaySite site, RailwayVariables one,
                                  size_t depth) {
    const char *name = railway_variable_name(writer, site, one);
    writer->used |= one;
    if ((site.arrays & one) == 0) {
        return name;
    }
    if (depth == 0 || railway_chance(writer, 70)) {
        return arena_format(&writer->arena, "%s[%d]", name, (int)railway_roll(writer, 6) - 3);
    }
    return arena_format(&writer->arena, "%s[%s %% 3]", name,
                        railway_some_number(writer, railway_without(site, one), depth - 1));
}

const char *railway_some_place(RailwayWriter *writer, RailwaySite site, RailwayVariables one) {
    return place_of_depth(writer, site, one, 1);
}

static const char *some_comparison(RailwayWriter *writer, RailwaySite site, size_t depth) {
    const size_t choice =
        RAILWAY_LESS + railway_roll(writer, RAILWAY_OPERATOR_COUNT - RAILWAY_LESS);
    const char *left = railway_some_number(writer, site, depth);
    return arena_format(&writer->arena, "(%s %s %s)", left, railway_operators[choice].symbol,
                        railway_some_number(writer, site, depth));
}

static const char *some_operation(RailwayWriter *writer, RailwaySite site, size_t depth) {
    static const char *const by_constant[] = {"* 3",     "* -1/2", "/ 2",  "// 2",
                                              "// -3/2", "% 5",    "% -4", "% 3/2"};
    static const char *const powers[] = {"2", "-2", "0", "1/2"};
    static const char *const connectives[] = {"&", "|", "^"};
    Arena *arena = &writer->arena;
    const char *left = railway_some_number(writer, site, depth);
    switch (railway_roll(writer, 8)) {
    case 0:
        return arena_format(
            arena, "(%s %s)", left,
            by_constant[railway_roll(writer, sizeof by_constant / sizeof *by_constant)]);
    case 1:
        return arena_format(arena, "(%s // 1 %% 4 * %s)", left,
                            railway_some_number(writer, site, depth));
    case 2:
        return arena_format(arena, "((%s // 1 %% 4 + 1) ** %s)", left,
                            powers[railway_roll(writer, 4)]);
    case 3:
        return arena_format(arena, "%s%s", railway_chance(writer, 70) ? "-" : "!", left);
    case 4: {
        const char *connective =
            connectives[railway_enabled(writer, "logic") ? railway_roll(writer, 3) : 2];
        return arena_format(arena, "(%s %s %s)", left, connective,
                            railway_some_number(writer, site, depth));
    }
    default: {
        const char *sign = railway_chance(writer, 50) ? "+" : "-";
        return arena_format(arena, "(%s %s %s)", left, sign,
                            railway_some_number(writer, site, depth));
    }
    }
}

const char *railway_some_number(RailwayWriter *writer, RailwaySite site, size_t depth) {
    if (depth > 0 && railway_chance(writer, 55)) {
        return railway_chance(writer, 10) ? some_comparison(writer, site, depth - 1)
                                          : some_operation(writer, site, depth - 1);
    }
    const RailwayVariables one = railway_pick(writer, site.numbers | site.arrays | site.monos);
    if (one == 0 || railway_chance(writer, 30)) {
        return some_literal(writer);
    }
    if ((site.arrays & one) != 0 && railway_chance(writer, 15)) {
        writer->used |= one;
        return arena_format(&writer->arena, "#%s", railway_variable_name(writer, site, one));
    }
    return place_of_depth(writer, site, one, depth);
}

const char *railway_some_condition(RailwayWriter *writer, RailwaySite site) {
    return railway_chance(writer, 75) ? some_comparison(writer, site, 1)
                                      : railway_some_number(writer, site, 2);
}

const char *railway_some_array(RailwayWriter *writer, RailwaySite site) {
    Arena *arena = &writer->arena;
    const RailwayVariables one = railway_pick(writer, site.arrays);
    if (one != 0 && railway_chance(writer, 40)) {
        writer->used |= one;
        return railway_variable_name(writer, site, one);
    }
    const char *first = railway_some_number(writer, site, 1);
    if (railway_enabled(writer, "range") && railway_chance(writer, 50)) {
        static const char *const ends[] = {"+ 3", "+ 5 by 2", "- 3 by -1", "+ 3/2 by 1/2", "+ 9/4"};
        const size_t kinds = railway_enabled(writer, "fractional-range") ? 5 : 3;
        return arena_format(arena, "[%s to %s %s]", first, first,
                            ends[railway_roll(writer, kinds)]);
    }
    if (railway_enabled(writer, "tensor") && railway_chance(writer, 25)) {
        return arena_format(arena, "[%s tensor [3]]", first);
    }
    const char *second = railway_some_number(writer, site, 1);
    return arena_format(arena, "[%s, %s, %s]", first, second, railway_some_number(writer, site, 0));
}
