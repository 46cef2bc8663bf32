// Files of the source tree that are built into the binary.
#pragma once

#include <optional>
#include <string_view>

namespace lrcheck {

/// A file under reports/templates/ or adapters/, by its path from the top of the source tree.
std::optional<std::string_view> resource(std::string_view path);

/// "1.0.0"
std::string_view version();

}  // namespace lrcheck
