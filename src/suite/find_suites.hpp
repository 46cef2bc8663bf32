// From the paths on a command line to suites.
#pragma once

#include <span>

#include "suite/spec.hpp"

namespace lrcheck {

/// A folder stands for the .yaml and .yml files in and under it, sorted, but for assignments, their
/// submissions, and the lexer files that suites name. A file counts once. Suites get unique names.
/// What cannot be read becomes a suite that holds the error.
std::vector<SuiteSpec> find_suites(std::span<const std::string> paths, const Limits& limits);

}  // namespace lrcheck
