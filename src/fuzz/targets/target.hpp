// The generator under test: lrcheck itself, a built-in adapter to a real tool, or a user's command.
#pragma once

#include <chrono>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "fuzz/trial.hpp"

namespace lrcheck::fuzz {

struct TargetChoice {
  std::string name;       ///< "self", a tool's name, or kCommandTarget.
  std::string command{};  ///< For kCommandTarget: a line for the shell, as the user gave it.
  std::chrono::seconds timeout{10};
};

inline constexpr std::string_view kSelfTarget = "self";
inline constexpr std::string_view kCommandTarget = "command";

/// Use one for each thread. Whatever it started or wrote goes with it.
class Target {
 public:
  virtual ~Target() = default;

  /// How many trials it is worth giving to `test` at once.
  virtual std::size_t batch_size() const { return 1; }
  /// Throws InputError if the target fails on the simplest grammar before it has answered any.
  virtual std::vector<Outcome> test(std::span<Trial> trials) = 0;
  /// Waits only a few times as long as the slowest answer took, so that hangs cost little.
  virtual void set_impatient(bool /*impatient*/) {}
  /// Gives each request a process of its own, so that no earlier request has a part in the answer.
  virtual void set_isolated(bool /*isolated*/) {}

  /// Throws InputError, with the package to install, if the tool is missing.
  virtual std::string version() = 0;
  /// The grammar as the tool itself reads it, or nothing if it has no such form.
  virtual std::string source(const Trial& trial) = 0;
};

/// Starts nothing yet.
std::unique_ptr<Target> make_target(const TargetChoice& choice);

}  // namespace lrcheck::fuzz
