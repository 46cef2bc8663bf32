// YAML as a plain tree of text with places. Every scalar is the text as typed: `null`, `no` and
// `010` are not values here. Anchors and merge keys are resolved.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/source.hpp"

namespace lrcheck {

struct YamlEntry;

/// A node, cheap to copy. Accessors that take `what` throw a located InputError such as
/// "<what> must be a list" where the node is of another kind.
class YamlNode {
 public:
  enum class Kind { empty, scalar, list, map };
  struct Data;

  explicit YamlNode(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  Kind kind() const;
  Location location() const;

  /// An empty node gives "".
  const std::string& text(std::string_view what) const;
  /// The text with its place, for a reader that reports lines and columns of its own.
  Source source(std::string_view what) const;
  std::uint64_t number(std::string_view what) const;
  double decimal(std::string_view what) const;
  bool boolean(std::string_view what) const;
  /// The items of a list. An empty node has none, and any other node is a list of itself.
  std::vector<YamlNode> items() const;
  /// The entries of a map in file order; a repeated key is an error. An empty node has none.
  std::span<const YamlEntry> entries(std::string_view what) const;
  /// The value of `key` in a map, or null.
  const YamlNode* find(std::string_view key) const;
  /// An error with "did you mean" for each key of this map that is not among `known`. Keys that
  /// start with `x-` are the writer's own, and a place for anchors.
  Diagnostics unknown_keys(std::initializer_list<std::string_view> known,
                           std::string_view what) const;
  /// Throws those errors.
  void check_keys(std::initializer_list<std::string_view> known, std::string_view what) const;

  [[noreturn]] void fail(std::string message, std::string hint = {}) const;

 private:
  std::shared_ptr<const Data> data_;
};

struct YamlEntry {
  std::string name;
  YamlNode key;
  YamlNode value;
};

/// Reads one document. Throws InputError, with advice where a known trap is the likely cause.
YamlNode read_yaml(const Source& source, const Limits& limits);

/// `text` as a one-line YAML scalar that reads back the same, in a block or between brackets.
std::string yaml_scalar(std::string_view text);

}  // namespace lrcheck
