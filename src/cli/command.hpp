// What a command is: flags in, exit status out. Flags are plain data, which the argument parser,
// the man page and the shell completion all read.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "cli/console.hpp"

namespace lrcheck {

enum class ExitStatus {
  ok = 0,
  failed = 1,
  bad_input = 2,
  fault = 3,  ///< lrcheck's own parsers disagree.
  interrupted = 130,
};

struct Flag {
  /// "--jobs", or for a positional argument its name in capitals.
  std::string name;
  /// What the value is called in the help, such as "FILE"; empty for a switch or a positional.
  std::string value_name;
  std::string help;
  /// A vector of strings takes all remaining positionals, or a flag each time that it is given. A
  /// vector of numbers sets each of them.
  std::variant<bool*, std::string*, std::optional<std::string>*, std::vector<std::string>*,
               std::uint64_t*, std::optional<std::uint64_t>*, std::vector<std::uint64_t*>>
      target;
  bool required = false;
  std::vector<std::string> choices{};
  /// The heading that it stands under in the help; empty for the command's own.
  std::string group{};
};

using Flags = std::vector<Flag>;

struct CommandHelp {
  std::string name;
  std::string summary;
  std::string example;  ///< A command line that works from the top of the source tree.
};

class Command {
 public:
  virtual ~Command() = default;
  virtual CommandHelp help() const = 0;
  /// The flags point into this command.
  virtual Flags flags() = 0;
  /// InputError and LimitExceeded are printed, and give status 2.
  virtual ExitStatus run(Console& console) = 0;
};

/// In the order of the help.
std::vector<std::unique_ptr<Command>> all_commands();

/// Throws an InputError about the command line.
[[noreturn]] void fail_usage(std::string message, std::string hint = {});

}  // namespace lrcheck
