// What each target is made of, and what it promises.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "fuzz/trial.hpp"

namespace lrcheck::fuzz {

/// A program on PATH, and the Debian package that has it.
struct Requirement {
  std::string_view program;
  std::string_view package;
};

struct TargetInfo {
  std::string_view name;
  /// The first is the default, but `self` tries them all. Empty: any.
  std::vector<ParserKind> tables;
  PrecedencePromise promise = PrecedencePromise::simple;
  std::string_view extension;  ///< Of a grammar in its own syntax.
  std::string_view package{};
  std::vector<Requirement> programs{};
  std::vector<std::string_view> files{};  ///< Under adapters/; the first is run.
  std::size_t batch_size = 1;
  Leniency leniency = Leniency::none;
};

/// `self`, the tools, and last the user's command.
std::span<const TargetInfo> all_targets();
/// Throws InputError for a name that is not among them.
const TargetInfo& target_named(std::string_view name);

}  // namespace lrcheck::fuzz
