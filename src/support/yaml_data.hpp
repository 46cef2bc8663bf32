// What a YamlNode holds, shared between the reader that builds nodes and their accessors.
#pragma once

#include "support/yaml.hpp"

namespace lrcheck {

struct YamlDocument {
  Source source;
  bool ascii = true;
};

struct YamlNode::Data {
  Kind kind = Kind::empty;
  std::shared_ptr<const YamlDocument> document;
  std::size_t offset = 0;      ///< In bytes.
  std::size_t line = 0;        ///< From 0.
  std::size_t line_start = 0;  ///< In bytes.
  std::string text{};
  std::vector<YamlNode> items{};
  std::vector<YamlEntry> entries{};
  Diagnostics repeated_keys{};
  /// Why the text is not what was typed, which is an error once someone asks for it.
  std::string trap{};
  bool holds_anchor = false;  ///< On itself, or on a node within it.

  Location location() const;
};

inline constexpr const char* kQuoteAdvice =
    "put the text in quotes, as in '* a', '[ a ]', '! a', '# a' or 'a : b'";

}  // namespace lrcheck
