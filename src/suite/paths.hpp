// The files that suites name.
#pragma once

#include <string>
#include <vector>

#include "support/diagnostic.hpp"

namespace lrcheck {

std::string folder_of(const std::string& path);
/// The file's name without its extension.
std::string stem_of(const std::string& path);
/// `path` as seen from here, where it is relative to `folder`.
std::string path_from(const std::string& folder, const std::string& path);
/// `path` as seen from `folder`.
std::string path_relative_to(const std::string& folder, const std::string& path);
/// Whether both name one file that exists.
bool same_file(const std::string& a, const std::string& b);
bool file_exists(const std::string& path);
bool is_folder(const std::string& path);

/// The files in and under `folder`, sorted. Hidden ones and linked folders are passed over. Throws
/// InputError.
std::vector<std::string> files_under(const std::string& folder);

/// The files that match a glob, sorted. `**` stands for any depth of folders.
std::vector<std::string> files_matching(const std::string& folder, const std::string& pattern);

}  // namespace lrcheck
