// The overview, the man page and the shell completion, all made from the commands' own flags.
#pragma once

#include <string>

namespace lrcheck {

std::string overview();
std::string man_page();
/// For bash, zsh or fish. Throws InputError for another shell.
std::string completion(const std::string& shell);

}  // namespace lrcheck
