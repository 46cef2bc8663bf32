// The JSON type, without the cost of its header.
#pragma once

#include <nlohmann/json_fwd.hpp>

namespace lrcheck {

/// Keys keep the order in which they were added.
using Json = nlohmann::ordered_json;

}  // namespace lrcheck
