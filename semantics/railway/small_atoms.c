// The small-step rules for atomic statements whose operands are values.
#include "semantics/railway/small_step.h"

/// effect(d(A), v…, σ) fails with κ
/// ──────────────────────────────── S-Atom-Fail
/// ⟨d, A⟨v…⟩, σ⟩ → ⟨error κ, σ⟩
static inline void perform(RailwayMachine *machine, RailwayRule rule, RailwayEffect *effect) {
    const RailwayAction action = railway_action_of(machine, rule);
    if (effect(&machine->state, action, railway_operands_of(machine))) {
        railway_complete(machine, rule, RAILWAY_NORMAL);
    } else {
        railway_complete(machine, RAILWAY_S_ATOM_FAIL,
                         railway_raise_instead(&machine->state, action, RAILWAY_S_ATOM_FAIL));
    }
}

void railway_contract_atom(RailwayMachine *machine, RailwayConstructor acting) {
    switch (acting) {
    case RAILWAY_LET:
        /// d(A) is let x = e    declare(σ, x, v) = σ′
        /// ────────────────────────────────────────── S-Let
        /// ⟨d, A⟨v…⟩, σ⟩ → σ′
        perform(machine, RAILWAY_S_LET, railway_let);
        break;
    case RAILWAY_UNLET:
        /// d(A) is unlet x = e    take(σ, x) = (u, σ′), and x is mono or u = v
        /// ─────────────────────────────────────────────────────────────────── S-Unlet
        /// ⟨d, A⟨v…⟩, σ⟩ → σ′
        perform(machine, RAILWAY_S_UNLET, railway_unlet);
        break;
    case RAILWAY_UPDATE:
        /// d(A) is L op= e    update(σ, L, op, v…) = σ′
        /// ──────────────────────────────────────────── S-Update
        /// ⟨d, A⟨v…⟩, σ⟩ → σ′
        perform(machine, RAILWAY_S_UPDATE, railway_update);
        break;
    case RAILWAY_SWAP:
        /// d(A) is swap L <=> M    swap(σ, L, M, v…) = σ′
        /// ────────────────────────────────────────────── S-Swap
        /// ⟨d, A⟨v…⟩, σ⟩ → σ′
        perform(machine, RAILWAY_S_SWAP, railway_swap);
        break;
    case RAILWAY_PUSH:
        /// d(A) is push x => L    push(σ, x, L, v…) = σ′
        /// ───────────────────────────────────────────── S-Push
        /// ⟨d, A⟨v…⟩, σ⟩ → σ′
        perform(machine, RAILWAY_S_PUSH, railway_push);
        break;
    case RAILWAY_POP:
        /// d(A) is pop L => x    pop(σ, L, x, v…) = σ′
        /// ─────────────────────────────────────────── S-Pop
        /// ⟨d, A⟨v…⟩, σ⟩ → σ′
        perform(machine, RAILWAY_S_POP, railway_pop);
        break;
    case RAILWAY_PROMOTE:
        /// d(A) is promote m => x    take(σ, m) = (u, σ₁), and declare(σ₁, x, u) = σ′
        /// ────────────────────────────────────────────────────────────────────────── S-Promote
        /// ⟨d, A⟨v…⟩, σ⟩ → σ′
        perform(machine, RAILWAY_S_PROMOTE, railway_promote);
        break;
    case RAILWAY_FORGET:
        /// d(A) is forget x    take(σ, x) = (u, σ′)
        /// ──────────────────────────────────────── S-Forget
        /// ⟨d, A⟨v…⟩, σ⟩ → σ′
        perform(machine, RAILWAY_S_FORGET, railway_forget);
        break;
    case RAILWAY_PRINT:
        /// d(A) is print(…) or println(…)    σ′ is σ with the items printed
        /// ──────────────────────────────────────────────────────────────── S-Print
        /// ⟨d, A⟨v…⟩, σ⟩ → σ′
        perform(machine, RAILWAY_S_PRINT, railway_print_items);
        break;
    case RAILWAY_GLOBAL:
        /// d(A) is global g = e    σ′ is σ with the new global g holding v
        /// ─────────────────────────────────────────────────────────────── S-Global
        /// ⟨d, A⟨v…⟩, σ⟩ → σ′
        perform(machine, RAILWAY_S_GLOBAL, railway_global);
        break;
    case RAILWAY_RETURN:
        /// d(A) is the return of main
        /// σ′ = σ, whose plain variables are results or parameters, and which owns each result
        /// ─────────────────────────────────────────────────────────────────────────────── S-Return
        /// ⟨d, A⟨v…⟩, σ⟩ → σ′
        perform(machine, RAILWAY_S_RETURN, railway_return);
        break;
    default:
        perform(machine, RAILWAY_S_ATOM_FAIL, railway_broken);
    }
}
