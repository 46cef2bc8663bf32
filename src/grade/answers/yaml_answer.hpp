// An answer that is given in YAML as a list or a map, written out as the text that its reader
// takes.
#pragma once

#include "grade/assignment.hpp"
#include "support/yaml.hpp"

namespace lrcheck::grade {

/// Throws InputError where the node is nested more deeply than any answer is.
Source answer_from_yaml(const YamlNode& node, Ask ask);

}  // namespace lrcheck::grade
