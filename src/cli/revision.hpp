// Files as they are on disk, or as they were in a revision that git holds.
#pragma once

#include <optional>
#include <string>

#include "support/source.hpp"

namespace lrcheck {

/// A path, or REV:path.
struct Version {
  std::optional<std::string> revision;  ///< Empty for git's index.
  std::string path;
};

/// An argument that names a file on disk is that file, whatever colons it holds.
Version parse_version(const std::string& argument);

/// The source bears the argument as its name. Throws InputError.
Source read_version(const Version& version, const Limits& limits);

}  // namespace lrcheck
