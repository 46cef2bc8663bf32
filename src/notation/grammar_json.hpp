// Grammars in JSON.
#pragma once

#include "grammar/grammar.hpp"
#include "support/json_fwd.hpp"

namespace lrcheck {

/// Start symbol, terminals, nonterminals and rules, without the start rule, its head and `$`. Where
/// precedence is declared, "precedence" lists the levels from the lowest, each with its
/// "associativity" (left, right, nonassoc or precedence) and "terminals", and a rule with %prec has
/// "prec".
Json grammar_json(const Grammar& grammar);

/// That, and under "draft" all else that `grammar_from_json` needs to give the same grammar back.
Json whole_grammar_json(const Grammar& grammar);

/// Throws std::exception where the JSON is not of that form.
Grammar grammar_from_json(const Json& json);

}  // namespace lrcheck
