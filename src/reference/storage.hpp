// The two containers of the chart. Both keep their memory when emptied, since most inputs are short
// and come by the thousand.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace lrcheck::earley {

/// An array that grows block by block: unlike a vector it never holds two copies of a large chart.
template <class T>
class Blocks {
 public:
  std::uint32_t size() const { return size_; }
  T& operator[](std::uint32_t at) { return (*blocks_[at / kBlockSize])[at % kBlockSize]; }
  const T& operator[](std::uint32_t at) const {
    return (*blocks_[at / kBlockSize])[at % kBlockSize];
  }
  /// Gives the place of the new element.
  std::uint32_t add(const T& value) {
    if (size_ / kBlockSize == blocks_.size()) [[unlikely]] {
      blocks_.push_back(std::make_unique_for_overwrite<Block>());
    }
    (*this)[size_] = value;
    return size_++;
  }
  void truncate(std::uint32_t size) { size_ = size; }

 private:
  static constexpr std::uint32_t kBlockSize = 2048;
  using Block = std::array<T, kBlockSize>;

  std::vector<std::unique_ptr<Block>> blocks_;
  std::uint32_t size_ = 0;
};

/// A hash map from two small numbers, which is emptied in constant time.
template <class Value>
class PairMap {
 public:
  std::size_t size() const { return size_; }

  /// The value for a key, and whether it is new and so yet to be set. Valid until the next call.
  std::pair<Value&, bool> insert(std::size_t first, std::size_t second) {
    if (2 * size_ >= mask_) [[unlikely]]
      grow();
    const std::uint64_t key = key_of(first, second);
    Slot& slot = slots_[place_of(key)];
    if (slot.generation == generation_) return {slot.value, false};
    slot.key = key;
    slot.generation = generation_;
    ++size_;
    return {slot.value, true};
  }

  const Value* find(std::size_t first, std::size_t second) const {
    const Slot& slot = slots_[place_of(key_of(first, second))];
    return slot.generation == generation_ ? &slot.value : nullptr;
  }

  void clear() {
    size_ = 0;
    if (++generation_ == 0) *this = PairMap();
  }

 private:
  struct Slot {
    std::uint64_t key = 0;
    std::uint32_t generation = 0;  ///< A slot of an earlier generation is free.
    Value value{};
  };

  static std::uint64_t key_of(std::uint64_t first, std::uint64_t second) {
    return first << 32U | second;
  }

  std::size_t place_of(std::uint64_t key) const {
    std::size_t place = (key * 0x9E3779B97F4A7C15ULL >> 32U) & mask_;
    while (slots_[place].generation == generation_ && slots_[place].key != key) {
      place = (place + 1) & mask_;
    }
    return place;
  }

  void grow() {
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
    mask_ = slots_.size() - 1;
    for (const Slot& slot : old) {
      if (slot.generation == generation_) slots_[place_of(slot.key)] = slot;
    }
  }

  std::size_t mask_ = 63;
  std::vector<Slot> slots_ = std::vector<Slot>(mask_ + 1);
  std::size_t size_ = 0;
  std::uint32_t generation_ = 1;
};

}  // namespace lrcheck::earley
