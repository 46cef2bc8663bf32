// Shrinks a failing grammar and its input until no edit of edits.hpp, and no cut of the input,
// leaves the same fault. The result depends only on the example and on the target's answers.
#pragma once

#include "fuzz/result.hpp"
#include "fuzz/targets/target.hpp"

namespace lrcheck::fuzz {

/// The example is a true failure at every step, so one that Interrupted cut short can be kept.
void shrink(Example& example, Target& target, const Limits& limits);

}  // namespace lrcheck::fuzz
