// Statements, definitions and whole programs.
//
// Each program uses only a random few of the features, so that one fault in an implementation does
// not hide all the others. Every loop counts, and a function calls only earlier ones or counts
// down, so every program ends.
#include "semantics/jtv/format.h"
#include "semantics/jtv/generator_state.h"

enum {
    DEEPEST_BLOCK = 3,
    DATA_DEPTH = 2,
    CONDITION_DEPTH = 2,
    ALL_VARIABLES = (1 << JTV_MOST_VARIABLES) - 1
};

static const JtvShape any_shape = {VALUE_NONE, VALUE_NONE};
static const JtvShape integer_shape = {VALUE_INTEGER, VALUE_NONE};

static void write_statement(JtvWriter *writer);

static void start_line(JtvWriter *writer, const char *words) {
    text_repeat(writer->text, "    ", writer->depth);
    jtv_write(writer, words);
}

static void end_line(JtvWriter *writer) {
    jtv_write(writer, jtv_sometimes(writer, JTV_HAS_SEMICOLON, 40) ? ";\n" : "\n");
}

static void open_block(JtvWriter *writer) {
    jtv_write(writer, " {\n");
    writer->depth++;
}

static void close_block(JtvWriter *writer, const char *after) {
    writer->depth--;
    start_line(writer, "}");
    jtv_write(writer, after);
}

static bool may_talk(const JtvWriter *writer) {
    return writer->function == NULL || writer->function->talks;
}

static bool may_loop(const JtvWriter *writer) {
    return writer->function == NULL || writer->function->purity != JTV_TOTAL;
}

static void start_assignment(JtvWriter *writer, int variable) {
    start_line(writer, writer->names[variable]);
    jtv_write(writer, " = ");
}

static void write_right_side(JtvWriter *writer, JtvShape shape) {
    const JtvHeader *header = jtv_choose_function(writer, JTV_UNMARKED, shape);
    if (header != NULL && header->purity == JTV_UNMARKED && random_chance(writer->random, 50)) {
        jtv_write_call(writer, header, NULL, 1);
    } else if (shape.kind == VALUE_STRING && may_talk(writer) &&
               jtv_sometimes(writer, JTV_HAS_INPUT, 50)) {
        jtv_write(writer, "input()");
    } else {
        jtv_write_data(writer, shape, DATA_DEPTH);
    }
}

static void write_assignment(JtvWriter *writer, int variable, JtvShape shape) {
    start_assignment(writer, variable);
    write_right_side(writer, shape);
    end_line(writer);
    writer->readable |= 1U << variable;
}

static void write_return(JtvWriter *writer) {
    const JtvShape result = writer->function == NULL ? integer_shape : writer->function->result;
    if (result.kind == VALUE_UNIT || jtv_mischief(writer)) {
        start_line(writer, "return\n");
        return;
    }
    start_line(writer, "return ");
    write_right_side(writer, result);
    end_line(writer);
}

// What a block assigns may not be there afterwards, so only mischief reads it.
static void write_statements(JtvWriter *writer, bool may_return) {
    const JtvVariableSet before = writer->readable;
    for (size_t count = 1 + random_below(writer->random, 2); count > 0; count--) {
        write_statement(writer);
    }
    if (may_return && (writer->function != NULL || writer->uses[JTV_HAS_TOP_LEVEL_RETURN]) &&
        random_chance(writer->random, 25)) {
        write_return(writer);
    }
    writer->readable = jtv_mischief(writer) ? writer->readable : before;
}

static void write_print(JtvWriter *writer) {
    start_line(writer, "print(");
    jtv_write_data(writer, jtv_choose_shape(writer), DATA_DEPTH);
    while (random_chance(writer->random, 20)) {
        jtv_write(writer, ", ");
        jtv_write_data(writer, jtv_choose_shape(writer), 1);
    }
    jtv_write(writer, ")");
    end_line(writer);
}

// A stored condition is a Bool, which the other names may not be, so it has a name of its own.
static void write_stored_condition(JtvWriter *writer) {
    start_line(writer, "t = (");
    jtv_write_condition(writer, CONDITION_DEPTH);
    jtv_write(writer, ")\n");
    start_line(writer, "print(t)\n");
}

static void write_if(JtvWriter *writer) {
    start_line(writer, "if ");
    jtv_write_condition(writer, CONDITION_DEPTH);
    open_block(writer);
    write_statements(writer, true);
    if (random_chance(writer->random, 50)) {
        close_block(writer, " else");
        open_block(writer);
        write_statements(writer, true);
    }
    close_block(writer, "\n");
}

// The counter is set in the scope of the loop, and nothing else assigns it.
static void write_while(JtvWriter *writer) {
    const size_t counter = writer->depth;
    start_line(writer, "");
    text_format(writer->text, "w%zu = %zu\n", counter, random_below(writer->random, 4));
    start_line(writer, "");
    text_format(writer->text, "while w%zu", counter);
    if (jtv_sometimes(writer, JTV_HAS_COMPARISON, 70)) {
        jtv_write(writer, writer->uses[JTV_HAS_ORDERING] ? " > 0" : " != 0");
    }
    if (jtv_sometimes(writer, JTV_HAS_LOGIC, 40)) {
        jtv_write(writer, " && (");
        jtv_write_condition(writer, 1);
        jtv_write(writer, ")");
    }
    open_block(writer);
    start_line(writer, "");
    text_format(writer->text, "w%zu = w%zu + -1\n", counter, counter);
    write_statements(writer, true);
    close_block(writer, "\n");
}

static void write_loop_body(JtvWriter *writer, int variable) {
    const JtvVariableSet before = writer->readable;
    writer->readable |= variable < 0 ? 0 : 1U << variable;
    open_block(writer);
    write_statements(writer, true);
    close_block(writer, "\n");
    writer->readable = jtv_mischief(writer) ? writer->readable : before;
}

static int start_for(JtvWriter *writer, JtvShape element) {
    const int variable = jtv_choose_variable(writer, ALL_VARIABLES, element);
    start_line(writer, "for ");
    text_format(writer->text, "%s in ", variable < 0 ? "k" : writer->names[variable]);
    return variable;
}

static void write_for_range(JtvWriter *writer) {
    const int variable = start_for(writer, integer_shape);
    const int base = jtv_choose_variable(writer, writer->readable, integer_shape);
    if (base >= 0 && random_chance(writer->random, 40)) {
        text_format(writer->text, "%s..%s + ", writer->names[base], writer->names[base]);
    } else {
        jtv_write_one_of(writer, jtv_sometimes(writer, JTV_HAS_HEX, 30) ? "0x0..|0x1.."
                                                                        : "0..|0..|1..|-1..|2..");
    }
    jtv_write_one_of(writer, "0|1|2|3|3|-2");
    if (random_chance(writer->random, 35)) {
        jtv_write(writer, "..");
        if (random_chance(writer->random, 70)) {
            jtv_write_one_of(writer, "1|2|-1|-2|0");
        } else {
            jtv_write_data(writer, jtv_mischief(writer) ? jtv_choose_shape(writer) : integer_shape,
                           1);
        }
    }
    write_loop_body(writer, variable);
}

static void write_for_list(JtvWriter *writer) {
    const int list = jtv_choose_variable(writer, writer->readable, (JtvShape){.kind = VALUE_LIST});
    const JtvShape shape = list < 0 ? (JtvShape){VALUE_LIST, VALUE_INTEGER} : writer->shapes[list];
    const int variable = start_for(writer, (JtvShape){.kind = shape.element});
    jtv_write_data(writer, shape, 1);
    write_loop_body(writer, variable);
}

// Without a token, an update needs an inverse: text has no negation, and a Float would round.
static JtvVariableSet updatable(JtvWriter *writer, bool logged) {
    JtvVariableSet set = 0;
    for (size_t i = 0; i < writer->variable_count; i++) {
        const ValueKind kind = writer->shapes[i].kind;
        const bool exact = kind >= VALUE_INTEGER && kind <= VALUE_RATIONAL;
        const bool addable = kind >= VALUE_INTEGER && kind <= VALUE_STRING;
        if (exact || (logged && addable && kind < VALUE_SYMBOLIC) ||
            (addable && kind != VALUE_FLOAT && jtv_mischief(writer))) {
            set |= 1U << i;
        }
    }
    return set & writer->readable;
}

static void write_update(JtvWriter *writer, int variable, bool logged) {
    const ValueKind kind = writer->shapes[variable].kind;
    const bool rounds =
        kind == VALUE_INTEGER && writer->uses[JTV_HAS_FLOAT] && jtv_mischief(writer);
    writer->hidden = logged && kind < VALUE_SYMBOLIC ? 0 : 1U << variable;
    start_line(writer, writer->names[variable]);
    jtv_write_one_of(writer, " += | -= ");
    jtv_write_data(writer,
                   (JtvShape){.kind = rounds ? VALUE_FLOAT : jtv_choose_addend(writer, kind)}, 1);
    end_line(writer);
}

static void write_updates(JtvWriter *writer, JtvVariableSet targets, bool logged) {
    open_block(writer);
    for (size_t count = 1 + random_below(writer->random, 3); count > 0 && targets != 0; count--) {
        const int variable = jtv_choose_variable(writer, targets, any_shape);
        if (writer->depth <= DEEPEST_BLOCK && jtv_sometimes(writer, JTV_HAS_IF, 15)) {
            writer->hidden = logged ? 0 : 1U << variable;
            start_line(writer, "if ");
            jtv_write_condition(writer, 1);
            write_updates(writer, 1U << variable, logged);
            if (random_chance(writer->random, 30)) {
                jtv_write(writer, " else");
                write_updates(writer, 1U << variable, logged);
            }
            jtv_write(writer, "\n");
        } else {
            write_update(writer, variable, logged);
        }
    }
    writer->hidden = 0;
    close_block(writer, "");
}

static void write_token_use(JtvWriter *writer, size_t token) {
    start_line(writer, random_chance(writer->random, 70) ? "reverse" : "abandon");
    text_format(writer->text, " u%zu\n", token);
}

static void write_token_block(JtvWriter *writer) {
    const JtvVariableSet targets = updatable(writer, true);
    const size_t token = writer->depth;
    start_line(writer, "reversible");
    write_updates(writer, targets, true);
    text_format(writer->text, " -> u%zu\n", token);
    const int variable = jtv_choose_variable(writer, targets, any_shape);
    if (variable >= 0 && random_chance(writer->random, 50)) {
        // Under mischief the variable has another type while the log is taken back.
        const bool retype = jtv_mischief(writer);
        write_assignment(writer, variable,
                         retype ? jtv_choose_shape(writer) : writer->shapes[variable]);
        write_token_use(writer, token);
        if (retype) {
            writer->readable &= ~(1U << variable);
            write_assignment(writer, variable, writer->shapes[variable]);
        }
    } else if (random_chance(writer->random, 80)) {
        write_token_use(writer, token);
    }
    if (jtv_mischief(writer)) {
        write_token_use(writer, token);
    }
}

static void write_reversal(JtvWriter *writer, const char *word) {
    start_line(writer, word);
    write_updates(writer, updatable(writer, false), false);
    jtv_write(writer, "\n");
}

// Each of these two returns false when the feature cannot stand here.
static bool write_call_statement(JtvWriter *writer) {
    const JtvHeader *header = jtv_choose_function(writer, JTV_UNMARKED, any_shape);
    if (writer->uses[JTV_HAS_STRING] && jtv_sometimes(writer, JTV_HAS_PARSE_INT, 25)) {
        start_line(writer, "parseInt(\"1\" + \"0\")");
    } else if (header != NULL) {
        start_line(writer, "");
        jtv_write_call(writer, header, NULL, 1);
    } else {
        return false;
    }
    end_line(writer);
    return true;
}

static bool write_feature(JtvWriter *writer, JtvFeature feature) {
    const bool nests = writer->depth < DEEPEST_BLOCK;
    if (feature == JTV_HAS_IF && nests) {
        write_if(writer);
    } else if (feature == JTV_HAS_WHILE && nests && may_loop(writer)) {
        write_while(writer);
    } else if (feature == JTV_HAS_FOR_RANGE && nests && may_loop(writer)) {
        write_for_range(writer);
    } else if (feature == JTV_HAS_FOR_LIST && nests && may_loop(writer)) {
        write_for_list(writer);
    } else if (feature == JTV_HAS_REVERSE || feature == JTV_HAS_REVERSIBLE) {
        write_reversal(writer, feature == JTV_HAS_REVERSE ? "reverse" : "reversible");
    } else if (feature == JTV_HAS_TOKEN) {
        write_token_block(writer);
    } else if (feature == JTV_HAS_COMPARISON && may_talk(writer)) {
        write_stored_condition(writer);
    } else if (feature == JTV_HAS_SKIP) {
        start_line(writer, "skip\n");
    } else if (feature == JTV_HAS_INPUT && may_talk(writer)) {
        start_line(writer, "input()\n");
    } else {
        return feature == JTV_HAS_CALL_STATEMENT && write_call_statement(writer);
    }
    return true;
}

static void write_statement(JtvWriter *writer) {
    static const JtvFeature features[] = {
        JTV_HAS_IF,         JTV_HAS_IF,    JTV_HAS_WHILE,      JTV_HAS_FOR_RANGE,
        JTV_HAS_FOR_LIST,   JTV_HAS_SKIP,  JTV_HAS_REVERSE,    JTV_HAS_TOKEN,
        JTV_HAS_REVERSIBLE, JTV_HAS_INPUT, JTV_HAS_COMPARISON, JTV_HAS_CALL_STATEMENT};
    for (size_t attempt = 0; attempt < 2; attempt++) {
        const JtvFeature feature =
            features[random_below(writer->random, sizeof features / sizeof *features)];
        if (jtv_sometimes(writer, feature, 80) && write_feature(writer, feature)) {
            return;
        }
    }
    if (may_talk(writer) && random_chance(writer->random, 45)) {
        write_print(writer);
    } else {
        const int variable = jtv_choose_variable(writer, ALL_VARIABLES, any_shape);
        write_assignment(writer, variable, writer->shapes[variable]);
    }
}

static void write_annotation(JtvWriter *writer, JtvShape shape) {
    if (shape.kind == VALUE_LIST) {
        text_format(writer->text, ": List<%s>", jtv_kind_name(shape.element));
    } else if (shape.kind == VALUE_TUPLE) {
        text_format(writer->text, ": (%s, Int)", jtv_kind_name(shape.element));
    } else if (shape.kind != VALUE_UNIT || random_chance(writer->random, 30)) {
        text_format(writer->text, ": %s", jtv_kind_name(shape.kind));
    }
}

static void choose_header(JtvWriter *writer, JtvHeader *header, const char *name) {
    *header = (JtvHeader){.name = name, .result = jtv_choose_shape(writer)};
    header->in_module = jtv_sometimes(writer, JTV_HAS_MODULE, 40);
    header->purity = random_chance(writer->random, 30) ? JTV_TOTAL : JTV_PURE;
    if (jtv_sometimes(writer, JTV_HAS_UNMARKED_CALL, 60)) {
        header->purity = JTV_UNMARKED;
        header->talks = jtv_sometimes(writer, JTV_HAS_CALL_STATEMENT, 70);
    }
    if (header->talks && random_chance(writer->random, 40)) {
        header->result = (JtvShape){.kind = VALUE_UNIT};
    }
    header->recursive = header->purity != JTV_TOTAL && !header->talks && writer->uses[JTV_HAS_IF] &&
                        jtv_sometimes(writer, JTV_HAS_RECURSION, 50);
    for (size_t i = 0; i < writer->variable_count; i++) {
        if (header->parameter_count < JTV_MOST_PARAMETERS && random_chance(writer->random, 30)) {
            header->parameters[header->parameter_count++] = i;
        }
    }
}

static void write_header(JtvWriter *writer, const JtvHeader *header) {
    static const char *const markers[] = {"fn ", "@pure fn ", "@total fn "};
    start_line(writer, markers[header->purity]);
    text_format(writer->text, "%s(%s", header->name, header->recursive ? "n: Int" : "");
    for (size_t i = 0; i < header->parameter_count; i++) {
        const size_t variable = header->parameters[i];
        jtv_write(writer, i == 0 && !header->recursive ? "" : ", ");
        jtv_write(writer, writer->names[variable]);
        if (random_chance(writer->random, 85)) {
            write_annotation(writer, writer->shapes[variable]);
        }
        writer->readable |= 1U << variable;
    }
    jtv_write(writer, ")");
    write_annotation(writer, header->result);
}

static void write_definition(JtvWriter *writer, size_t index) {
    const JtvHeader *header = &writer->functions[index];
    const JtvVariableSet globals = writer->readable;
    const size_t callable = writer->callable;
    if (header->in_module) {
        start_line(writer, "module M");
        open_block(writer);
    }
    writer->readable = header->reads;
    write_header(writer, header);
    open_block(writer);
    writer->function = header;
    writer->callable = index;
    for (size_t count = random_below(writer->random, 3); count > 0; count--) {
        write_statement(writer);
    }
    if (header->recursive) {
        start_line(writer, "if n");
        open_block(writer);
        start_line(writer, "return ");
        jtv_write_call(writer, header, "n + -1", 1);
        jtv_write(writer, "\n");
        close_block(writer, "\n");
    }
    if (!jtv_mischief(writer)) {
        write_return(writer);
    }
    close_block(writer, "\n");
    if (header->in_module) {
        close_block(writer, "\n");
    }
    writer->function = NULL;
    writer->callable = callable;
    writer->readable = globals;
}

// The checker believes an assignment that never runs: the variable is then unbound, or it holds a
// value of another type.
static void write_deception(JtvWriter *writer, int variable) {
    if (random_chance(writer->random, 70)) {
        write_assignment(writer, variable, jtv_choose_shape(writer));
    }
    writer->readable &= ~(1U << variable);
    start_line(writer, "if 0");
    open_block(writer);
    write_assignment(writer, variable, writer->shapes[variable]);
    close_block(writer, "\n");
}

static void choose_features(JtvWriter *writer, const Generator *generator) {
    static const size_t densities[] = {8, 8, 12, 12, 16, 20, 35, 75};
    static const JtvFeature common[] = {JTV_HAS_IF, JTV_HAS_COMPARISON, JTV_HAS_ORDERING,
                                        JTV_HAS_FUNCTION};
    const size_t density =
        densities[random_below(writer->random, sizeof densities / sizeof *densities)];
    bool *uses = writer->uses;
    for (JtvFeature feature = 0; feature < JTV_FEATURE_COUNT; feature++) {
        uses[feature] = random_chance(writer->random, density);
    }
    for (size_t i = 0; i < sizeof common / sizeof *common; i++) {
        uses[common[i]] |= random_chance(writer->random, 55);
    }
    for (JtvFeature feature = 0; feature < JTV_FEATURE_COUNT; feature++) {
        uses[feature] &= generator_allows(generator, jtv_features[feature]);
    }
    uses[JTV_HAS_FOR_LIST] &= uses[JTV_HAS_LIST];
    writer->mischief = random_chance(writer->random, 35) ? 15 : 0;
}

static void write_globals(JtvWriter *writer) {
    static const char *const short_names[] = {"a", "b", "c", "x", "y", "z"};
    static const char *const long_names[] = {"total", "index", "_tmp", "Sum2", "format", "value"};
    const char *const *names = random_chance(writer->random, 3) ? long_names : short_names;
    writer->variable_count = 2 + random_below(writer->random, JTV_MOST_VARIABLES - 1);
    for (size_t i = 0; i < writer->variable_count; i++) {
        writer->names[i] = names[i];
        writer->shapes[i] = i == 0 ? integer_shape : jtv_choose_shape(writer);
    }
    for (int i = 0; i < (int)writer->variable_count; i++) {
        if (writer->uses[JTV_HAS_IF] && jtv_mischief(writer)) {
            write_deception(writer, i);
        } else if (random_chance(writer->random, 70)) {
            write_assignment(writer, i, writer->shapes[i]);
        }
    }
}

// Returns how many definitions it wrote. Under mischief the last is left for the program's end.
static size_t write_functions(JtvWriter *writer) {
    static const char *const names[JTV_MOST_FUNCTIONS] = {"f", "g", "h", "p"};
    const size_t count =
        writer->uses[JTV_HAS_FUNCTION] ? 1 + random_below(writer->random, JTV_MOST_FUNCTIONS) : 0;
    for (size_t i = 0; i < count; i++) {
        choose_header(writer, &writer->functions[i], names[i]);
        writer->functions[i].reads = writer->readable;
        writer->callable = i + 1;
        if (i + 1 == count && jtv_mischief(writer)) {
            return i;
        }
        write_definition(writer, i);
    }
    return count;
}

static void write_item(JtvWriter *writer, size_t defined) {
    if (jtv_sometimes(writer, JTV_HAS_IMPORT, 10)) {
        jtv_write_one_of(writer, "import lib\n|import lib.sums as S\n");
    } else if (jtv_sometimes(writer, JTV_HAS_MODULE, 10)) {
        start_line(writer, "module N");
        open_block(writer);
        write_statement(writer);
        close_block(writer, "\n");
    } else if (defined > 0 && random_chance(writer->random, 3)) {
        write_definition(writer, random_below(writer->random, defined));
    } else {
        write_statement(writer);
    }
}

void jtv_generate(Generator *generator) {
    JtvWriter writer = {.random = &generator->random, .text = &generator->program};
    choose_features(&writer, generator);
    write_globals(&writer);
    const size_t defined = write_functions(&writer);
    for (size_t count = 2 + random_below(writer.random, 5); count > 0; count--) {
        write_item(&writer, defined);
    }
    for (size_t i = 0; i < writer.variable_count; i++) {
        if ((writer.readable >> i & 1) != 0) {
            text_format(writer.text, "print(%s)\n", writer.names[i]);
        }
    }
    if (defined < writer.callable) {
        write_definition(&writer, defined);
    }
    writer.text = &generator->input;
    for (size_t lines = writer.mischief > 0 ? 2 : 12; writer.uses[JTV_HAS_INPUT] && lines > 0;
         lines--) {
        jtv_write_one_of(&writer, "7\n|-12\n|\n|two words\n|é\n");
    }
}
