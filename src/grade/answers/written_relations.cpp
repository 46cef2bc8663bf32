// Reading the marks of relations.
#include "grade/answers/written_relations.hpp"

#include "grade/answers/pattern.hpp"
#include "grade/answers/vocabulary.hpp"

namespace lrcheck::grade {

std::optional<Relations> read_relations(std::string_view text) {
  static const RE2 mark(R"([\s.·•⋅∙/,]*(<|⋖|≺|=|≐|≗|≖|>|⋗|≻)[\s.·•⋅∙/,*\x{307}]*)");
  if (is_among(text, {"a", "acc", "accept", "accepted", "✓"})) return Relations();
  Relations relations;
  for (std::string found; take_match(text, mark, &found);) {
    (is_among(found, {"<", "⋖", "≺"})   ? relations.less
     : is_among(found, {">", "⋗", "≻"}) ? relations.greater
                                        : relations.equal) = true;
  }
  return text.empty() ? std::optional(relations) : std::nullopt;
}

}  // namespace lrcheck::grade
