// The marker of each kind of question; `make_marker` chooses among them.
#pragma once

#include "grade/marker.hpp"

namespace lrcheck::grade {

std::unique_ptr<Marker> grammar_marker(const Question& question, const Limits& limits);
std::unique_ptr<Marker> lr_table_marker(const Question& question, const Limits& limits);
std::unique_ptr<Marker> ll_table_marker(const Question& question, const Limits& limits);
std::unique_ptr<Marker> relations_marker(const Question& question, const Limits& limits);
std::unique_ptr<Marker> functions_marker(const Question& question, const Limits& limits);
std::unique_ptr<Marker> items_marker(const Question& question, const Limits& limits);
std::unique_ptr<Marker> trace_marker(const Question& question, const Limits& limits);
std::unique_ptr<Marker> analysis_marker(const Question& question, const Limits& limits);
std::unique_ptr<Marker> class_marker(const Question& question, const Limits& limits);
std::unique_ptr<Marker> conflicts_marker(const Question& question, const Limits& limits);
std::unique_ptr<Marker> sets_marker(const Question& question, const Limits& limits);

}  // namespace lrcheck::grade
