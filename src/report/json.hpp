// JSON for the values that several commands share.
#pragma once

#include <string>

#include <nlohmann/json_fwd.hpp>

#include "grammar/grammar.hpp"
#include "support/parallel.hpp"

namespace lrcheck {

/// Keys keep the order in which they were added.
using Json = nlohmann::ordered_json;

/// The version of every result file. A reader refuses a later one.
inline constexpr int kResultFormat = 1;

/// The keys that open a result: the format's version, the command, and for `run`, `grade` and
/// `fuzz` the shard.
Json result_header(const std::string& command);
Json result_header(const std::string& command, Shard shard);

/// Start symbol, terminals, nonterminals and rules, without the start rule, its head and `$`.
Json grammar_json(const Grammar& grammar);
/// That, and all else that `grammar_from_json` needs to give the same grammar back.
Json whole_grammar_json(const Grammar& grammar);
Grammar grammar_from_json(const Json& json);

Json location_json(const Location& location);
Json diagnostics_json(const Diagnostics& diagnostics);

/// Indented, with a final line end. Bytes that are no UTF-8 become U+FFFD.
std::string json_text(const Json& json);

}  // namespace lrcheck
