// The rules that a case's inputs miss, in words.
#pragma once

#include <string>

#include "suite/result.hpp"

namespace lrcheck {

/// A line for each of the first `most`, with its place and an input that would use it.
std::string missed_rules_text(const Grammar& grammar, const Coverage& coverage, std::size_t most);

}  // namespace lrcheck
