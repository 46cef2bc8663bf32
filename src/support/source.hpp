// The one way in for text: bytes as people save them become UTF-8 with "\n" line ends.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "support/diagnostic.hpp"
#include "support/limits.hpp"

namespace lrcheck {

/// Text and where it stands: a whole file, or a block within one, such as a grammar in a suite.
struct Source {
  std::string file;
  std::string text;
  std::size_t first_line = 1;  ///< The line of `file` on which `text` starts.
  std::size_t indent = 0;      ///< Columns of `file` to the left of every line of `text`.
  bool one_line = false;       ///< All of `text` stands on `first_line`, its line ends escaped.

  /// The place in `file` of a position that counts within `text`.
  Location locate(Position within) const;
  /// The place in `file` of the byte at `offset`. Takes time linear in `offset`.
  Location locate_offset(std::size_t offset) const;
};

/// Takes UTF-8, UTF-16 and UTF-32 with or without a byte-order mark, and else Windows-1252; CRLF
/// and CR end lines too. Throws InputError, with what it seems to be, for data that is no text.
std::string decode_text(std::string_view bytes, const std::string& file);

/// Reads and decodes a file, or standard input for "-". Throws InputError.
Source read_source(const std::string& path, const Limits& limits);

/// Undoes what word processors and slides do to typed text: no-break and other spaces, curly
/// quotes, primes, dashes and arrows become plain ones (every arrow "→", every epsilon "ε"). A
/// character becomes one character, so columns stay as they were.
std::string plain_punctuation(std::string_view text);

}  // namespace lrcheck
