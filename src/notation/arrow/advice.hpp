// Text that can be read as a grammar, but probably not as the one that its writer meant.
#pragma once

#include "notation/arrow/outline.hpp"
#include "notation/arrow/vocabulary.hpp"

namespace lrcheck::arrow {

/// Takes out a first line such as `Grammar:` above rules that have another arrow.
void remove_title(Outline& outline, ReadContext& reading);

/// Fails if there is no rule, or if several rules have run together on a line.
void check_rules_are_apart(const Outline& outline, const Vocabulary& vocabulary,
                           ReadContext& reading);

/// Warns of EBNF, of ranges such as `0 | ... | 9`, of a `|` that was meant as a terminal, and of a
/// `/` that was meant as a `|`.
void warn_of_other_notations(const Outline& outline, const Vocabulary& vocabulary,
                             ReadContext& reading);

}  // namespace lrcheck::arrow
