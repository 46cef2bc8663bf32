// Filling a command's flags from its arguments.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "cli/command.hpp"

namespace lrcheck {

/// Gives the command's help instead where the arguments ask for it. Throws InputError.
std::optional<std::string> read_arguments(Command& command, std::span<const std::string> arguments);

}  // namespace lrcheck
