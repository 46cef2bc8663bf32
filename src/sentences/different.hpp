// Strings in the order in which they came, without repeats.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <utility>
#include <vector>

#include "grammar/grammar.hpp"
#include "support/random.hpp"

namespace lrcheck {

class DifferentStrings {
 public:
  /// Says whether the string is new.
  bool add(Tokens string) {
    std::uint64_t hash = 0;
    for (const SymbolId token : string) hash = mix_hash(hash, ord(token));
    for (auto [same, end] = places_.equal_range(hash); same != end; ++same) {
      if (strings_[same->second] == string) return false;
    }
    places_.emplace(hash, strings_.size());
    strings_.push_back(std::move(string));
    return true;
  }

  std::size_t size() const { return strings_.size(); }
  std::vector<Tokens> take() {
    places_.clear();
    return std::exchange(strings_, {});
  }

 private:
  std::vector<Tokens> strings_;
  std::unordered_multimap<std::uint64_t, std::size_t> places_;
};

}  // namespace lrcheck
