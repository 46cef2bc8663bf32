// The whole program: arguments in, exit status out.
#pragma once

#include <span>
#include <string>

namespace lrcheck {

/// `arguments` are without the program's own name.
int run_program(std::span<const std::string> arguments);

}  // namespace lrcheck
