// Making names unique by numbering the repeats.
#pragma once

#include <string>
#include <unordered_map>

namespace lrcheck {

class NameBook {
 public:
  /// "a", then "a (2)", "a (3)".
  std::string unique(const std::string& wanted) {
    std::string name = wanted;
    while (!uses_.emplace(name, 1).second)
      name = wanted + " (" + std::to_string(++uses_[wanted]) + ")";
    return name;
  }

 private:
  std::unordered_map<std::string, std::size_t> uses_;
};

}  // namespace lrcheck
