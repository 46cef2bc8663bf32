// Where YAML as people type it differs from YAML as it is defined.
#pragma once

#include <string>
#include <string_view>

#include "support/source.hpp"

namespace lrcheck {

/// Makes plain the no-break spaces, dashes and curly quotes that stand where YAML's own punctuation
/// is meant. Those within a text stay.
std::string plain_yaml_syntax(std::string_view text);

/// The spelling of null that stands at `offset` as a key, or as a value; else nothing.
std::string_view null_word_at(std::string_view text, std::size_t offset, bool as_key);

/// A syntax error, moved to its likely cause and with advice.
Diagnostic explain_yaml_error(const Source& source, Location location, const std::string& message);

}  // namespace lrcheck
