// Operator-precedence relations as students write them: `<`, `·>`, `≐`, `</>`.
#pragma once

#include <optional>
#include <string_view>

#include "tables/operator_table.hpp"

namespace lrcheck::grade {

/// None unless the whole text can be read. "Accept" is read as no relation.
std::optional<Relations> read_relations(std::string_view text);

}  // namespace lrcheck::grade
