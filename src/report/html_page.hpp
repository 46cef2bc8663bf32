// Self-contained HTML pages from the Mustache templates in reports/templates/, which escape all
// text by default. Every page shares one style sheet.
#pragma once

#include <string>

#include "grammar/tree.hpp"
#include "report/grid.hpp"
#include "report/json.hpp"

namespace lrcheck {

/// The template `name` (reports/templates/<name>.mustache), filled from `data`. Other templates
/// serve as its partials.
std::string render_template(const std::string& name, const Json& data);

/// A whole page around `body`, which is HTML.
std::string html_page(const std::string& title, const std::string& body);

/// Fragments, for a template to take unescaped.
std::string grid_html(const Grid& grid);
std::string tree_html(const Grammar& grammar, const Tree& tree);

}  // namespace lrcheck
