// Runs a suite on one implementation, and gives each case its verdict.
#ifndef LOCKSTEP_CONFORMANCE_RUNNER_H
#define LOCKSTEP_CONFORMANCE_RUNNER_H

#include "conformance/adapter.h"
#include "conformance/report.h"
#include "conformance/suite.h"

// A case must fit one word of each list that is not empty.
typedef struct Filter {
    Names names; // A part of the name, or a pattern with * ? or [ for the whole of it.
    Names tags, rules;
} Filter;

// With NULL for the adapter, the implementation is Lockstep itself.
void runner_run(Sheet *sheet, const Suite *suite, const Adapter *adapter, const Filter *filter,
                const Pool *pool);

#endif
