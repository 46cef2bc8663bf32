#include "libfuzzer/exercise.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  lrcheck::testing::exercise_reader(data, size, lrcheck::Notation::arrow);
  return 0;
}
