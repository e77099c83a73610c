// The big-step rules for atomic statements, blocks, do and calls: ⟨d, S, σ⟩ ⇓ o.
#include "semantics/railway/big_step.h"

bool railway_begin(RailwayState *state, RailwayDirection direction, const Term *term) {
    const Part inputs[] = {part_term(term), part_word(railway_direction_names[direction]),
                           part_state(state->snapshot)};
    return recorder_open(state->recorder, &railway_judgments[RAILWAY_JUDGMENT_STATEMENT], inputs,
                         3) ||
           run_recorder_full(state->run, term);
}

/// operands(S, d) = e₁, …, eₙ    ⟦eᵢ⟧(σ) = vᵢ for i < j    ⟦eⱼ⟧(σ) = error κ
/// ───────────────────────────────────────────────────────────────────────── B-Operand-Error
/// ⟨d, S, σ⟩ ⇓ ⟨error κ, σ⟩
RailwayFlow railway_big_operand_error(RailwayState *state, RailwayDirection direction) {
    railway_mention_direction(state, direction);
    return railway_pass_error(state, RAILWAY_B_OPERAND_ERROR);
}

/// ⟦eᵢ⟧(σ) = vᵢ    effect(d(A), v…, σ) fails with κ
/// ──────────────────────────────────────────────── B-Atom-Fail
/// ⟨d, A, σ⟩ ⇓ ⟨error κ, σ⟩
static inline RailwayFlow perform(RailwayState *state, RailwayAction action, RailwayEffect *effect,
                                  size_t count) {
    if (!effect(state, action, value_stack_top(&state->operands, count))) {
        return railway_conclude(state, RAILWAY_B_ATOM_FAIL,
                                railway_raise_instead(state, action, RAILWAY_B_ATOM_FAIL));
    }
    value_stack_truncate(&state->operands, state->operands.count - count);
    return railway_conclude(state, action.rule, RAILWAY_NORMAL);
}

RailwayFlow railway_big_atom(RailwayState *state, RailwayDirection direction, const Term *term,
                             RailwayConstructor acting, size_t count) {
    RailwayRule rule;
    RailwayEffect *effect;
    switch (acting) {
    case RAILWAY_LET:
        /// d(A) is let x = e    ⟦eᵢ⟧(σ) = vᵢ    declare(σ, x, v) = σ′
        /// ────────────────────────────────────────────────────────── B-Let
        /// ⟨d, A, σ⟩ ⇓ σ′
        rule = RAILWAY_B_LET;
        effect = railway_let;
        break;
    case RAILWAY_UNLET:
        /// d(A) is unlet x = e    ⟦eᵢ⟧(σ) = vᵢ    take(σ, x) = (u, σ′), and x is mono or u = v
        /// ──────────────────────────────────────────────────────────────────────────────── B-Unlet
        /// ⟨d, A, σ⟩ ⇓ σ′
        rule = RAILWAY_B_UNLET;
        effect = railway_unlet;
        break;
    case RAILWAY_UPDATE:
        /// d(A) is L op= e    ⟦eᵢ⟧(σ) = vᵢ    update(σ, L, op, v…) = σ′
        /// ──────────────────────────────────────────────────────────── B-Update
        /// ⟨d, A, σ⟩ ⇓ σ′
        rule = RAILWAY_B_UPDATE;
        effect = railway_update;
        break;
    case RAILWAY_SWAP:
        /// d(A) is swap L <=> M    ⟦eᵢ⟧(σ) = vᵢ    swap(σ, L, M, v…) = σ′
        /// ────────────────────────────────────────────────────────────── B-Swap
        /// ⟨d, A, σ⟩ ⇓ σ′
        rule = RAILWAY_B_SWAP;
        effect = railway_swap;
        break;
    case RAILWAY_PUSH:
        /// d(A) is push x => L    ⟦eᵢ⟧(σ) = vᵢ    push(σ, x, L, v…) = σ′
        /// ───────────────────────────────────────────────────────────── B-Push
        /// ⟨d, A, σ⟩ ⇓ σ′
        rule = RAILWAY_B_PUSH;
        effect = railway_push;
        break;
    case RAILWAY_POP:
        /// d(A) is pop L => x    ⟦eᵢ⟧(σ) = vᵢ    pop(σ, L, x, v…) = σ′
        /// ─────────────────────────────────────────────────────────── B-Pop
        /// ⟨d, A, σ⟩ ⇓ σ′
        rule = RAILWAY_B_POP;
        effect = railway_pop;
        break;
    case RAILWAY_PROMOTE:
        /// d(A) is promote m => x    take(σ, m) = (u, σ₁), and declare(σ₁, x, u) = σ′
        /// ────────────────────────────────────────────────────────────────────────── B-Promote
        /// ⟨d, A, σ⟩ ⇓ σ′
        rule = RAILWAY_B_PROMOTE;
        effect = railway_promote;
        break;
    case RAILWAY_FORGET:
        /// d(A) is forget x    take(σ, x) = (u, σ′)
        /// ──────────────────────────────────────── B-Forget
        /// ⟨d, A, σ⟩ ⇓ σ′
        rule = RAILWAY_B_FORGET;
        effect = railway_forget;
        break;
    case RAILWAY_PRINT:
        /// d(A) is print(…) or println(…)    ⟦eᵢ⟧(σ) = vᵢ    σ′ is σ with the items printed
        /// ──────────────────────────────────────────────────────────────────────────────── B-Print
        /// ⟨d, A, σ⟩ ⇓ σ′
        rule = RAILWAY_B_PRINT;
        effect = railway_print_items;
        break;
    case RAILWAY_GLOBAL:
        /// d(A) is global g = e    ⟦eᵢ⟧(σ) = vᵢ    σ′ is σ with the new global g holding v
        /// ─────────────────────────────────────────────────────────────────────────────── B-Global
        /// ⟨d, A, σ⟩ ⇓ σ′
        rule = RAILWAY_B_GLOBAL;
        effect = railway_global;
        break;
    case RAILWAY_RETURN:
        /// d(A) is the return of main
        /// σ′ = σ, whose plain variables are results or parameters, and which owns each result
        /// ─────────────────────────────────────────────────────────────────────────────── B-Return
        /// ⟨d, A, σ⟩ ⇓ σ′
        rule = RAILWAY_B_RETURN;
        effect = railway_return;
        break;
    default:
        rule = RAILWAY_B_ATOM_FAIL;
        effect = railway_broken;
    }
    return perform(state, (RailwayAction){term, rule, direction}, effect, count);
}

bool railway_begin_rewind(RailwayState *state, RailwayDirection direction, const Term *term) {
    return railway_begin(state, direction, railway_form(state, RAILWAY_REWIND, term, 1, &term)) &&
           railway_begin(state, RAILWAY_BACK, term);
}

/// ⟨back, S, σ⟩ ⇓ σ′
/// ─────────────────────────────── B-Rewind
/// ⟨d, rewind S, σ⟩ ⇓ ⟨caught, σ′⟩
///
/// ⟨back, S, σ⟩ ⇓ ⟨error κ, σ′⟩
/// ──────────────────────────────── B-Rewind-Error
/// ⟨d, rewind S, σ⟩ ⇓ ⟨error κ, σ′⟩
RailwayFlow railway_big_rewound(RailwayState *state, RailwayFlow flow) {
    return flow == RAILWAY_NORMAL ? railway_conclude(state, RAILWAY_B_REWIND, RAILWAY_CAUGHT)
                                  : railway_conclude(state, RAILWAY_B_REWIND_ERROR, flow);
}

static RailwayFlow derive(RailwayState *state, RailwayDirection direction, const Term *term);

static RailwayFlow rewind_statement(RailwayState *state, RailwayDirection direction,
                                    const Term *term) {
    if (state->recorder != NULL && !railway_begin_rewind(state, direction, term)) {
        return RAILWAY_HALTED;
    }
    return railway_big_rewound(state, derive(state, RAILWAY_BACK, term));
}

// A rule either has its outcome, or ends in a last premise whose outcome will be its own. `derive`
// runs that premise in its loop, so a long block needs no stack.
typedef struct Next {
    RailwayFlow flow;
    const Term *last_premise;
} Next;

static inline Next done(RailwayFlow flow) {
    return (Next){flow, NULL};
}

static inline Next goes_on(RailwayState *state, RailwayRule rule, const Term *last_premise) {
    railway_go_on(state, rule);
    return (Next){RAILWAY_NORMAL, last_premise};
}

/// d(S₁, S₂) = (T₁, T₂)    ⟨d, T₁, σ⟩ ⇓ σ′    ⟨d, T₂, σ′⟩ ⇓ o    o is not caught
/// ───────────────────────────────────────────────────────────────────────────── B-Seq
/// ⟨d, S₁; S₂, σ⟩ ⇓ o
///
/// d(S₁, S₂) = (T₁, T₂)    ⟨d, T₁, σ⟩ ⇓ a
/// ────────────────────────────────────── B-Seq-Abrupt
/// ⟨d, S₁; S₂, σ⟩ ⇓ a
///
/// d(S₁, S₂) = (T₁, T₂)    ⟨d, T₁, σ⟩ ⇓ σ′    ⟨d, T₂, σ′⟩ ⇓ ⟨caught, σ″⟩    ⟨d, rewind T₁, σ″⟩ ⇓ o
/// ─────────────────────────────────────────────────────────────────────────────────── B-Seq-Caught
/// ⟨d, S₁; S₂, σ⟩ ⇓ o
static inline Next sequence(RailwayState *state, RailwayDirection direction, const Term *term) {
    const Term *first = term->children[0];
    const Term *second = term->children[1];
    RailwayFlow flow = railway_execute(state, direction, first);
    if (flow != RAILWAY_NORMAL) {
        return done(railway_conclude(state, RAILWAY_B_SEQ_ABRUPT, flow));
    }
    if (direction != RAILWAY_FORWARDS || !railway_has(second, RAILWAY_CATCHES)) {
        return goes_on(state, RAILWAY_B_SEQ, second);
    }
    flow = railway_execute(state, direction, second);
    if (flow != RAILWAY_CAUGHT) {
        return done(railway_conclude(state, RAILWAY_B_SEQ, flow));
    }
    railway_go_on(state, RAILWAY_B_SEQ_CAUGHT);
    return done(rewind_statement(state, direction, first));
}

// The same rules going back, where nothing is caught. The rest of a block is now the first premise,
// so this goes down the block and up again in place of recursing.
static RailwayFlow sequence_back(RailwayState *state, const Term *block) {
    const Term *term = block;
    while (term->children[1]->constructor == RAILWAY_SEQ && term->children[1]->link == term) {
        term = term->children[1];
        if (state->recorder != NULL && !railway_begin(state, RAILWAY_BACK, term)) {
            return RAILWAY_HALTED;
        }
    }
    RailwayFlow flow = railway_execute(state, RAILWAY_BACK, term->children[1]);
    for (;; term = term->link) {
        if (flow == RAILWAY_NORMAL) {
            railway_go_on(state, RAILWAY_B_SEQ);
            flow = railway_execute(state, RAILWAY_BACK, term->children[0]);
        } else {
            railway_conclude(state, RAILWAY_B_SEQ_ABRUPT, flow);
        }
        if (term == block) {
            return flow;
        }
    }
}

/// c is mono    ⟦c⟧(σ) = v    truth(v) picks the branch S    ⟨d, S, σ⟩ ⇓ o
/// ─────────────────────────────────────────────────────────────────────── B-If-Mono
/// ⟨d, if (c) S₁ else S₂ fi (), σ⟩ ⇓ o
static Next mono_if(RailwayState *state, RailwayDirection direction, const Term *term) {
    bool truth;
    return railway_test(state, term->children[0], &truth)
               ? goes_on(state, RAILWAY_B_IF_MONO, term->children[truth ? 1 : 2])
               : done(railway_big_operand_error(state, direction));
}

/// σ has no mono variable    ⟨back, S, σ⟩ ⇓ o
/// ────────────────────────────────────────── B-Undo
/// ⟨d, undo S, σ⟩ ⇓ o
///
/// σ has a mono variable
/// ────────────────────────────────────────────────── B-Undo-Mono
/// ⟨d, undo S, σ⟩ ⇓ ⟨error RailwayDirectionChange, σ⟩
static RailwayFlow undo(RailwayState *state, RailwayDirection direction, const Term *statement,
                        const Term *block) {
    if (state->recorder != NULL &&
        !railway_begin(state, direction, railway_form(state, RAILWAY_UNDO, statement, 1, &block))) {
        return RAILWAY_HALTED;
    }
    if (!railway_can_turn(state, statement)) {
        return railway_start_error(state, RAILWAY_B_UNDO_MONO, direction, statement);
    }
    railway_go_on(state, RAILWAY_B_UNDO);
    return railway_execute(state, RAILWAY_BACK, block);
}

/// d is not back    ⟨d, S₁, σ⟩ ⇓ σ₁    ⟨d, S₂, σ₁⟩ ⇓ σ₂    ⟨d, undo S₁, σ₂⟩ ⇓ o
/// ──────────────────────────────────────────────────────────────────────────── B-Do
/// ⟨d, do S₁ yield S₂ undo, σ⟩ ⇓ o
///
/// ⟨redo, S₁, σ⟩ ⇓ σ₁    ⟨back, undo (S₁; S₂), σ₁⟩ ⇓ o
/// ─────────────────────────────────────────────────── B-Do-Back
/// ⟨back, do S₁ yield S₂ undo, σ⟩ ⇓ o
///
/// d′ is redo when d is back, and d otherwise    ⟨d′, S₁, σ⟩ ⇓ a
/// ───────────────────────────────────────────────────────────── B-Do-Abrupt
/// ⟨d, do S₁ yield S₂ undo, σ⟩ ⇓ a
///
/// d is not back    ⟨d, S₁, σ⟩ ⇓ σ₁    ⟨d, S₂, σ₁⟩ ⇓ ⟨caught, σ₂⟩    ⟨d, rewind S₁, σ₂⟩ ⇓ o
/// ───────────────────────────────────────────────────────────────────────────────── B-Yield-Caught
/// ⟨d, do S₁ yield S₂ undo, σ⟩ ⇓ o
///
/// d is not back    ⟨d, S₁, σ⟩ ⇓ σ₁    ⟨d, S₂, σ₁⟩ ⇓ ⟨error κ, σ₂⟩
/// ─────────────────────────────────────────────────────────────── B-Yield-Error
/// ⟨d, do S₁ yield S₂ undo, σ⟩ ⇓ ⟨error κ, σ₂⟩
static RailwayFlow do_yield_undo(RailwayState *state, RailwayDirection direction,
                                 const Term *term) {
    const Term *block = term->children[0];
    RailwayFlow flow =
        railway_execute(state, direction == RAILWAY_BACK ? RAILWAY_REDO : direction, block);
    if (flow != RAILWAY_NORMAL) {
        return railway_conclude(state, RAILWAY_B_DO_ABRUPT, flow);
    }
    if (direction == RAILWAY_BACK) {
        railway_go_on(state, RAILWAY_B_DO_BACK);
        return undo(state, direction, term, term->link);
    }
    flow = railway_execute(state, direction, term->children[1]);
    if (flow == RAILWAY_NORMAL) {
        railway_go_on(state, RAILWAY_B_DO);
        return undo(state, direction, term, block);
    }
    if (flow == RAILWAY_CAUGHT) {
        railway_go_on(state, RAILWAY_B_YIELD_CAUGHT);
        return rewind_statement(state, direction, block);
    }
    return railway_conclude(state, RAILWAY_B_YIELD_ERROR, flow);
}

/// d(x…, y…) = (p…, q…), and send(σ, p…) = σ₁    ⟨d, S, σ₁⟩ ⇓ σ₂    receive(σ₂, q…) = σ₃
/// ───────────────────────────────────────────────────────────────────────────────────── B-Chain
/// ⟨d, (x…) => S => (y…), σ⟩ ⇓ σ₃
///
/// d(x…, y…) = (p…, q…), and send(σ, p…) = σ₁    ⟨d, S, σ₁⟩ ⇓ ⟨error κ, σ₂⟩
/// ──────────────────────────────────────────────────────────────────────── B-Chain-Error
/// ⟨d, (x…) => S => (y…), σ⟩ ⇓ ⟨error κ, σ₂⟩
///
/// d(x…, y…) = (p…, q…), and send(σ, p…) fails with κ
/// ────────────────────────────────────────────────── B-Send-Fail
/// ⟨d, (x…) => S => (y…), σ⟩ ⇓ ⟨error κ, σ⟩
///
/// d(x…, y…) = (p…, q…), and send(σ, p…) = σ₁    ⟨d, S, σ₁⟩ ⇓ σ₂    receive(σ₂, q…) fails with κ
/// ───────────────────────────────────────────────────────────────────────────────── B-Receive-Fail
/// ⟨d, (x…) => S => (y…), σ⟩ ⇓ ⟨error κ, σ₂⟩
static RailwayFlow chain(RailwayState *state, RailwayDirection direction, const Term *term) {
    const RailwayAction action = {term, RAILWAY_B_CHAIN, direction};
    if (!railway_send(state, action)) {
        return railway_start_error(state, RAILWAY_B_SEND_FAIL, direction, term);
    }
    const RailwayFlow flow = railway_execute(state, direction, term->children[1]);
    if (flow != RAILWAY_NORMAL) {
        return railway_conclude(state, RAILWAY_B_CHAIN_ERROR, flow);
    }
    return railway_receive(state, action)
               ? railway_conclude(state, RAILWAY_B_CHAIN, RAILWAY_NORMAL)
               : railway_start_error(state, RAILWAY_B_RECEIVE_FAIL, direction, term);
}

/// enter(d, C, σ) = (S, d′, σ₁)    ⟨d′, S, σ₁⟩ ⇓ σ₂    leave(d, C, σ, σ₂) = σ′
/// ─────────────────────────────────────────────────────────────────────────── B-Call
/// ⟨d, C, σ⟩ ⇓ σ′
///
/// enter(d, C, σ) = (S, d′, σ₁)    ⟨d′, S, σ₁⟩ ⇓ ⟨error κ, σ₂⟩
/// ─────────────────────────────────────────────────────────── B-Call-Error
/// ⟨d, C, σ⟩ ⇓ ⟨error κ, σ₂⟩
///
/// enter(d, C, σ) fails with κ
/// ─────────────────────────── B-Enter-Fail
/// ⟨d, C, σ⟩ ⇓ ⟨error κ, σ⟩
///
/// enter(d, C, σ) = (S, d′, σ₁)    ⟨d′, S, σ₁⟩ ⇓ σ₂    leave(d, C, σ, σ₂) fails with κ
/// ─────────────────────────────────────────────────────────────────────────────────── B-Leave-Fail
/// ⟨d, C, σ⟩ ⇓ ⟨error κ, σ₂⟩
static RailwayFlow call(RailwayState *state, RailwayDirection direction, const Term *term) {
    const RailwayAction action = {term, RAILWAY_B_CALL, direction};
    const Term *body = railway_enter(state, action);
    if (body == NULL) {
        return railway_start_error(state, RAILWAY_B_ENTER_FAIL, direction, term);
    }
    const RailwayDirection inner = railway_callee_direction(term, direction);
    const RailwayFlow flow = railway_execute(state, inner, body);
    if (flow != RAILWAY_NORMAL) {
        return railway_conclude(state, RAILWAY_B_CALL_ERROR, flow);
    }
    return railway_leave(state, action)
               ? railway_conclude(state, RAILWAY_B_CALL, RAILWAY_NORMAL)
               : railway_start_error(state, RAILWAY_B_LEAVE_FAIL, inner, term);
}

static inline Next apply_rule(RailwayState *state, RailwayDirection direction, const Term *term) {
    if (railway_is_skipped(term, direction)) {
        /// S is skipped in d
        /// ───────────────── B-Mono-Skip
        /// ⟨d, S, σ⟩ ⇓ σ
        return done(railway_conclude(state, RAILWAY_B_MONO_SKIP, RAILWAY_NORMAL));
    }
    const bool mono = railway_has(term, RAILWAY_MONO);
    switch (term->constructor) {
    case RAILWAY_SKIP:
        /// ──────────────── B-Skip
        /// ⟨d, skip, σ⟩ ⇓ σ
        return done(railway_conclude(state, RAILWAY_B_SKIP, RAILWAY_NORMAL));
    case RAILWAY_SEQ:
        return direction == RAILWAY_BACK ? done(sequence_back(state, term))
                                         : sequence(state, direction, term);
    case RAILWAY_IF:
        return mono ? mono_if(state, direction, term)
                    : done(railway_big_if(state, direction, term));
    case RAILWAY_LOOP:
        return done(mono ? railway_big_mono_loop(state, direction, term)
                         : railway_big_loop(state, direction, term, false));
    case RAILWAY_FOR:
        return done(railway_big_for(state, direction, term));
    case RAILWAY_DO:
        return done(do_yield_undo(state, direction, term));
    case RAILWAY_TRY:
        return done(railway_big_try(state, direction, term));
    case RAILWAY_CATCH:
        return done(railway_big_catch(state, direction, term));
    case RAILWAY_CHAIN:
        return done(chain(state, direction, term));
    case RAILWAY_CALL:
        return done(call(state, direction, term));
    default:
        return done(railway_evaluate_all(state, term->link)
                        ? railway_big_atom(state, direction, term, railway_acts_as(term, direction),
                                           term->link->count)
                        : railway_big_operand_error(state, direction));
    }
}

// Concludes a judgment about `term` that has been begun.
static RailwayFlow derive(RailwayState *state, RailwayDirection direction, const Term *term) {
    for (;;) {
        const Next next = apply_rule(state, direction, term);
        if (next.last_premise == NULL) {
            return next.flow;
        }
        term = next.last_premise;
        if (state->recorder != NULL && !railway_begin(state, direction, term)) {
            return RAILWAY_HALTED;
        }
    }
}

RailwayFlow railway_execute(RailwayState *state, RailwayDirection direction, const Term *term) {
    return state->recorder == NULL || railway_begin(state, direction, term)
               ? derive(state, direction, term)
               : RAILWAY_HALTED;
}

void railway_big_step(Run *run) {
    RailwayState state;
    railway_state_start(&state, run);
    RailwayDirection direction;
    const Term *term = railway_next_leg(&state, &direction);
    Value result = value_none();
    if (railway_is_expression(term)) {
        result = railway_evaluate(&state, term);
    } else {
        while (term != NULL && railway_execute(&state, direction, term) == RAILWAY_NORMAL) {
            term = railway_next_leg(&state, &direction);
        }
    }
    run_end(run, result);
    value_release(result);
    railway_state_finish(&state);
}
