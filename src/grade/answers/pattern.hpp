// Regular expressions on string views. RE2 takes linear time, whatever a submission holds.
#pragma once

#include <string_view>

#include <re2/re2.h>

namespace lrcheck::grade {

/// Moves `text` past a match at its start, if there is one.
template <class... Groups>
bool take_match(std::string_view& text, const RE2& pattern, Groups*... groups) {
  re2::StringPiece rest(text.data(), text.size());
  if (!RE2::Consume(&rest, pattern, groups...)) return false;
  text.remove_prefix(text.size() - rest.size());
  return true;
}

/// Moves `text` past the first match in it, if there is one.
template <class... Groups>
bool find_match(std::string_view& text, const RE2& pattern, Groups*... groups) {
  re2::StringPiece rest(text.data(), text.size());
  if (!RE2::FindAndConsume(&rest, pattern, groups...)) return false;
  text.remove_prefix(text.size() - rest.size());
  return true;
}

}  // namespace lrcheck::grade
