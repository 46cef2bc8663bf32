// The lines that pass between lrcheck and an adapter: a JSON request for each grammar, and a JSON
// answer. The built-in adapters also take a list of requests on one line, and answer with a list.
#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "fuzz/trial.hpp"

namespace lrcheck::fuzz {

/// A line that is no answer to the request. The message says what is wrong with it.
class Nonsense : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// With its line end. One trial is sent as it is, and several as a list.
std::string request_line(std::span<const Trial* const> trials);

/// An answer for each trial. Throws Nonsense.
std::vector<Answer> read_answers(std::string_view line, std::span<const Trial* const> trials);

/// Whether some of the output looks like an answer, to whatever request.
bool holds_answer(std::string_view output);

}  // namespace lrcheck::fuzz
